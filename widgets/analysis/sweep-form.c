#include <glib/gi18n.h>
#include <math.h>

#include "model/error.h"
#include "model/number.h"
#include "widgets/analysis/parts.h"

#define N_AXES 2
#define MOST_VALUES 200
#define MOST_REPEATS 1000000
#define MOST_SIGNALS 12
#define N_BINS 240

typedef struct
{
  GtkWidget *param, *fields, *first, *last, *count;
  char *filled_for; /* The param that the range was suggested for. */
} AxisFields;

struct _HySweepForm
{
  GtkBox parent_instance;

  HyRunController *controller;
  AxisFields axes[N_AXES];
  GtkWidget *repeats, *random;
};

G_DEFINE_FINAL_TYPE (HySweepForm, hy_sweep_form, GTK_TYPE_BOX)

static void
announce (HySweepForm *self)
{
  g_signal_emit_by_name (self, "changed");
}

/* NULL for “Nothing”. */
static const char *
get_path (const AxisFields *axis)
{
  return gtk_drop_down_get_selected (GTK_DROP_DOWN (axis->param)) > 0
             ? hy_choice_get_text (axis->param)
             : NULL;
}

static double
round_off (double value)
{
  return g_ascii_strtod (hy_number_format_rounded (value, 2).text, NULL);
}

static void
suggest_range (HySweepForm *self, AxisFields *axis, const HyFlat *flat, guint variable)
{
  g_autofree double *values = hy_run_controller_dup_tuned_values (self->controller);
  HyType type = flat->variables[variable].type;
  double value = values[variable], reach = value != 0 ? fabs (value) / 4 : 1;
  HyInterval range = type == HY_TYPE_REAL
                         ? (HyInterval){ round_off (value - reach), round_off (value + reach) }
                         : (HyInterval){ value - 2, value + 2 };
  gboolean is_bool = type == HY_TYPE_BOOL;

  gtk_editable_set_text (GTK_EDITABLE (axis->first),
                         is_bool ? "false" : hy_number_format (range.low).text);
  gtk_editable_set_text (GTK_EDITABLE (axis->last),
                         is_bool ? "true" : hy_number_format (range.high).text);
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (axis->count), type == HY_TYPE_REAL ? 11
                                                            : is_bool            ? 2
                                                                                 : 5);
}

static void
follow_choices (HySweepForm *self)
{
  const HyRunModel *model = hy_run_controller_get_model (self->controller);

  for (AxisFields *axis = self->axes; axis < self->axes + N_AXES; axis++)
    {
      const char *path = get_path (axis);
      HySignal signal;

      gtk_widget_set_visible (axis->fields, path != NULL);
      if (path == NULL || model == NULL || g_strcmp0 (path, axis->filled_for) == 0
          || !hy_flat_find_signal (model->flat, path, &signal, NULL))
        continue;
      g_free (axis->filled_for);
      axis->filled_for = g_strdup (path);
      suggest_range (self, axis, model->flat, signal.variable);
    }
  announce (self);
}

static void
list_params (HySweepForm *self)
{
  const HyRunModel *model = hy_run_controller_get_model (self->controller);
  g_autoptr (GPtrArray) paths = g_ptr_array_new ();

  if (model == NULL)
    return;

  g_ptr_array_add (paths, _ ("Nothing"));
  for (guint i = 0; i < model->flat->n_variables; i++)
    if (model->flat->variables[i].kind == HY_VARIABLE_PARAM)
      g_ptr_array_add (paths, (gpointer) model->flat->variables[i].path);
  for (guint i = 0; i < N_AXES; i++)
    hy_choice_set_texts (self->axes[i].param, paths, i == 0 && paths->len > 1);
  follow_choices (self);
}

static void
add_signal (HySweep *sweep, guint variable)
{
  const HyVariable *variables = sweep->flat->variables;
  HySignal signal = { variable, HY_NONE };

  if (variable == HY_NONE || variables[variable].type == HY_TYPE_BOOL
      || sweep->signals->len == MOST_SIGNALS)
    return;
  for (guint i = 0; i < sweep->signals->len; i++)
    if (variables[g_array_index (sweep->signals, HySignal, i).variable].source
        == variables[variable].source)
      return;
  g_array_append_val (sweep->signals, signal);
}

/* Those that are plotted come first. */
static void
add_signals (HySweepForm *self, HySweep *sweep)
{
  const GPtrArray *panels =
      hy_plot_get_setup (hy_run_controller_get_plot (self->controller))->panels;
  HySignal signal;

  sweep->n_bins = N_BINS;
  for (guint i = 0; i < panels->len; i++)
    {
      const GPtrArray *paths = ((HyPanel *) panels->pdata[i])->signals;

      for (guint k = 0; k < paths->len; k++)
        if (hy_flat_find_signal (sweep->flat, paths->pdata[k], &signal, NULL))
          add_signal (sweep, signal.variable);
    }
  for (guint i = 0; i < sweep->flat->top_signals.count; i++)
    add_signal (sweep, hy_flat_get_item (sweep->flat, sweep->flat->top_signals, i));
}

static int
read_count (GtkWidget *spin)
{
  gtk_spin_button_update (GTK_SPIN_BUTTON (spin));
  return gtk_spin_button_get_value_as_int (GTK_SPIN_BUTTON (spin));
}

static gboolean
add_axis (HySweep *sweep, const AxisFields *axis, GError **error)
{
  g_autofree char *range =
      g_strdup_printf ("%s:%s:%d", gtk_editable_get_text (GTK_EDITABLE (axis->first)),
                       gtk_editable_get_text (GTK_EDITABLE (axis->last)), read_count (axis->count));

  return get_path (axis) == NULL || hy_sweep_add_axis (sweep, get_path (axis), range, error);
}

HySweep *
hy_sweep_form_dup_sweep (HySweepForm *self, GError **error)
{
  const HyFlat *flat;
  g_autoptr (HyRunSettings) settings = hy_run_controller_dup_next_run (self->controller, &flat);
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (GPtrArray) requirements =
      settings != NULL ? hy_requirements_new (
          hy_run_controller_get_model (self->controller)->document, flat, problems)
                       : NULL;

  if (requirements == NULL)
    {
      hy_refuse (error, "%s",
                 settings != NULL ? hy_problems_get_first_error (problems)->message
                                  : _ ("The model cannot run; the main window says why."));
      return NULL;
    }
  if (gtk_check_button_get_active (GTK_CHECK_BUTTON (self->random)))
    {
      settings->rates = HY_RATES_RANDOM;
      settings->timing = HY_TIMING_RANDOM;
      settings->choose = HY_CHOOSE_RANDOM;
    }

  g_autoptr (HySweep) sweep = hy_sweep_new (flat, settings, requirements);
  add_signals (self, sweep);
  for (guint i = 0; i < N_AXES; i++)
    if (!add_axis (sweep, &self->axes[i], error))
      return NULL;
  if (!hy_sweep_set_repeats (sweep, read_count (self->repeats), error)
      || !hy_sweep_check (sweep, error))
    return NULL;
  return g_steal_pointer (&sweep);
}

static GtkWidget *
add_field (HySweepForm *self, GtkWidget *box, const char *caption, const char *label,
           GtkWidget *field)
{
  GtkWidget *line = hy_box_add (box, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));

  gtk_widget_set_hexpand (hy_box_add (line, hy_label_new (caption, NULL)), TRUE);
  gtk_widget_set_size_request (field, 140, -1);
  gtk_editable_set_width_chars (GTK_EDITABLE (field), 6);
  gtk_editable_set_max_width_chars (GTK_EDITABLE (field), 6);
  hy_widget_set_label (field, label);
  g_signal_connect_object (field, "changed", G_CALLBACK (announce), self, G_CONNECT_SWAPPED);
  return hy_box_add (line, field);
}

static GtkWidget *
new_entry (void)
{
  return g_object_new (GTK_TYPE_ENTRY, "activates-default", TRUE, NULL);
}

/* The texts are a heading, and labels for the choice and the three fields. */
static void
add_axis_fields (HySweepForm *self, AxisFields *axis, const char *const texts[5])
{
  hy_box_add (self, hy_label_new (texts[0], "field-label"));
  axis->param = hy_box_add (self, hy_choice_new (texts[1]));
  axis->fields = hy_box_add (self, gtk_box_new (GTK_ORIENTATION_VERTICAL, 6));
  axis->first = add_field (self, axis->fields, _ ("From"), texts[2], new_entry ());
  axis->last = add_field (self, axis->fields, C_ ("end of a range", "To"), texts[3], new_entry ());
  axis->count = add_field (self, axis->fields, _ ("Values"), texts[4],
                           gtk_spin_button_new_with_range (1, MOST_VALUES, 1));
  gtk_widget_hide (axis->fields);
  g_signal_connect_object (axis->param, "notify::selected-item", G_CALLBACK (follow_choices), self,
                           G_CONNECT_SWAPPED);
}

/* Without randomness, further runs at a point would all be alike. */
static void
follow_repeats (HySweepForm *self)
{
  if (gtk_spin_button_get_value (GTK_SPIN_BUTTON (self->repeats)) > 1)
    gtk_check_button_set_active (GTK_CHECK_BUTTON (self->random), TRUE);
}

static void
hy_sweep_form_finalize (GObject *object)
{
  HySweepForm *self = HY_SWEEP_FORM (object);

  for (guint i = 0; i < N_AXES; i++)
    g_free (self->axes[i].filled_for);
  g_object_unref (self->controller);
  G_OBJECT_CLASS (hy_sweep_form_parent_class)->finalize (object);
}

static void
hy_sweep_form_class_init (HySweepFormClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_sweep_form_finalize;
  g_signal_new ("changed", HY_TYPE_SWEEP_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
}

static void
hy_sweep_form_init (HySweepForm *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "tool-part");
  add_axis_fields (self, &self->axes[0],
                   (const char *[]){ _ ("Vary across"), _ ("Parameter across"),
                                     _ ("First value across"), _ ("Last value across"),
                                     _ ("Number of values across") });
  add_axis_fields (self, &self->axes[1],
                   (const char *[]){ _ ("Vary upwards"), _ ("Parameter upwards"),
                                     _ ("First value upwards"), _ ("Last value upwards"),
                                     _ ("Number of values upwards") });

  hy_box_add (self, hy_label_new (_ ("At each point"), "field-label"));
  self->repeats = add_field (self, GTK_WIDGET (self), _ ("Runs"), _ ("Runs at each point"),
                             gtk_spin_button_new_with_range (1, MOST_REPEATS, 1));
  self->random = hy_box_add (self, gtk_check_button_new_with_label (_ ("Choose at random")));
  gtk_widget_set_tooltip_text (
      self->random,
      _ ("Draws rates, values, transitions and their times wherever the model leaves them open"));
  g_signal_connect_swapped (self->repeats, "value-changed", G_CALLBACK (follow_repeats), self);
  g_signal_connect_swapped (self->random, "toggled", G_CALLBACK (announce), self);
}

HySweepForm *
hy_sweep_form_new (HyRunController *controller)
{
  HySweepForm *self = g_object_new (HY_TYPE_SWEEP_FORM, NULL);

  self->controller = g_object_ref (controller);
  hy_widget_follow (self, controller, "prepared", G_CALLBACK (list_params));
  return self;
}
