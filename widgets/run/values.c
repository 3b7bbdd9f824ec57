/* What the page's signals are at the cursor, and why a selected arrow fires or not.
 * A click on a value plots it. */
#include <glib/gi18n.h>
#include <string.h>

#include "sim/trace/paths.h"
#include "sim/trace/value-text.h"
#include "widgets/run/parts.h"

#define MAX_ROWS 40
#define MAX_STATE_ROWS 12

#define HY_TYPE_VALUES (hy_values_get_type ())
G_DECLARE_FINAL_TYPE (HyValues, hy_values, HY, VALUES, GtkBox)

typedef struct
{
  HySignal signal;
  GtkWidget *button, *name, *value;
} Row;

struct _HyValues
{
  GtkBox parent_instance;

  HyRunController *controller;
  GtkWidget *header, *list, *guards;
  GArray *rows; /* Rows are kept for the next run; those that are hidden are not in use. */
  guint n_rows;
};

G_DEFINE_FINAL_TYPE (HyValues, hy_values, GTK_TYPE_BOX)

static Row
row_new (void)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  Row row = { .button =
                  g_object_new (GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, "focus-on-click",
                                FALSE, "tooltip-text", _ ("Show or Hide in the Plots"), NULL) };

  row.name = hy_box_add (box, hy_label_new (NULL, NULL));
  row.value = hy_box_add (box, hy_label_new (NULL, "numeric"));
  g_object_set (row.value, "hexpand", TRUE, "xalign", 1.0F, "ellipsize", PANGO_ELLIPSIZE_START,
                NULL);
  gtk_widget_add_css_class (row.button, "value-row");
  return row;
}

static void
add_row (HyValues *self, HySignal signal, const char *path, const char *name)
{
  if (self->n_rows == MAX_ROWS)
    return;
  if (self->n_rows == self->rows->len)
    {
      Row row = row_new ();

      g_array_append_val (self->rows, row);
      hy_box_add (self->list, row.button);
    }

  Row *row = &g_array_index (self->rows, Row, self->n_rows++);
  row->signal = signal;
  hy_label_update (row->name, name);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (row->button), "s", path);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (row->button), "win.plot-signal");
}

static void
add_rows (HyValues *self, const HyFlat *flat, const char *scope, guint page_machine)
{
  for (guint i = 0; i < flat->n_machines; i++)
    {
      const char *name = hy_path_get_rest (flat->machines[i].path, scope);

      if (name == NULL || !hy_flat_has_several_leaves (flat, i))
        continue;

      g_autofree char *path = hy_flat_dup_state_signal (flat, i);
      if (self->n_rows < MAX_STATE_ROWS)
        add_row (self, (HySignal){ HY_NONE, i }, path, *name != '\0' ? name : _ ("State"));
    }
  for (guint i = 0; i < flat->n_variables; i++)
    {
      const char *name = hy_path_get_rest (flat->variables[i].path, scope);

      if (name != NULL && flat->variables[i].kind != HY_VARIABLE_PARAM && *name != '\0'
          && (page_machine != HY_NONE || strchr (name, '.') == NULL))
        add_row (self, (HySignal){ i, HY_NONE }, flat->variables[i].path, name);
    }
}

static gboolean
has_row (HyValues *self, const HyTrace *trace, HySignal signal)
{
  for (guint i = 0; i < self->n_rows; i++)
    if (hy_trace_get_curve (trace, g_array_index (self->rows, Row, i).signal)
        == hy_trace_get_curve (trace, signal))
      return TRUE;
  return FALSE;
}

/* So that all that is plotted can be read without a pointer. */
static void
add_plotted_rows (HyValues *self, const HyTrace *trace)
{
  const GPtrArray *panels =
      hy_plot_get_setup (hy_run_controller_get_plot (self->controller))->panels;
  HySignal signal;

  for (guint i = 0; i < panels->len; i++)
    for (char **path = (char **) ((HyPanel *) panels->pdata[i])->signals->pdata; *path != NULL;
         path++)
      if (hy_flat_find_signal (hy_trace_get_flat (trace), *path, &signal, NULL)
          && !has_row (self, trace, signal))
        add_row (self, signal, *path, *path);
}

static char *
dup_value_text (const HyTrace *trace, HyMoment moment, HySignal signal)
{
  if (signal.variable != HY_NONE)
    return hy_trace_dup_value_text (trace, moment, signal.variable);

  guint leaf = hy_trace_get_leaf (trace, moment, signal.machine);
  return g_strdup (leaf != HY_NONE ? hy_trace_get_flat (trace)->states[leaf].path : "");
}

static void
update_values (HyValues *self)
{
  const HyTrace *trace = hy_run_controller_get_trace (self->controller);
  HyMoment moment = hy_run_controller_get_cursor (self->controller);
  g_autofree char *guards = hy_describe_selection (self->controller);

  hy_label_update (self->guards, guards);
  gtk_widget_set_visible (self->guards, *guards != '\0');
  gtk_widget_set_visible (self->header, self->n_rows > 0 || *guards != '\0');
  if (trace == NULL)
    return;

  g_autofree char *time = hy_trace_dup_time_text (trace, moment.time);
  g_autofree char *title = g_strdup_printf (hy_trace_is_thinned (trace, moment.time, moment.time)
                                                ? _ ("Rough values at %s")
                                                : _ ("Values at %s"),
                                            time);
  hy_label_update (gtk_widget_get_first_child (self->header), title);
  for (guint i = 0; i < self->n_rows; i++)
    {
      const Row *row = &g_array_index (self->rows, Row, i);
      g_autofree char *value = dup_value_text (trace, moment, row->signal);
      g_autofree char *both =
          g_strdup_printf ("%s = %s", gtk_label_get_label (GTK_LABEL (row->name)), value);

      hy_label_update (row->value, value);
      hy_widget_set_label (row->button, both);
    }
}

static void
update_rows (HyValues *self)
{
  const HyNode *page = hy_editor_get_page (hy_run_controller_get_editor (self->controller));
  const HyRunModel *model = hy_run_controller_get_run_model (self->controller);
  g_autofree char *path = hy_run_controller_dup_path (self->controller, page);
  guint machine = hy_run_controller_get_page_machine (self->controller);

  self->n_rows = 0;
  if (model != NULL)
    {
      const char *scope = machine != HY_NONE ? model->flat->machines[machine].path
                          : path != NULL     ? path
                                             : "";

      add_rows (self, model->flat, scope, machine);
      if (*scope == '\0')
        add_plotted_rows (self, hy_run_controller_get_trace (self->controller));
    }
  for (guint i = 0; i < self->rows->len; i++)
    gtk_widget_set_visible (g_array_index (self->rows, Row, i).button, i < self->n_rows);
  update_values (self);
}

GtkWidget *
hy_values_new (HyRunController *controller)
{
  HyValues *self = g_object_new (HY_TYPE_VALUES, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
  HyEditor *editor = hy_run_controller_get_editor (controller);

  hy_widget_hold_controller (self, controller);
  self->controller = controller;
  hy_widget_follow (self, controller, "replaced view-changed", G_CALLBACK (update_rows));
  hy_widget_follow (self, editor, "page-changed", G_CALLBACK (update_rows));
  hy_widget_follow (self, controller, "cursor-moved", G_CALLBACK (update_values));
  hy_widget_follow (self, editor, "selection-changed", G_CALLBACK (update_values));
  return GTK_WIDGET (self);
}

static void
hy_values_finalize (GObject *object)
{
  g_array_unref (HY_VALUES (object)->rows);
  G_OBJECT_CLASS (hy_values_parent_class)->finalize (object);
}

static void
hy_values_class_init (HyValuesClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_values_finalize;
}

static void
hy_values_init (HyValues *self)
{
  self->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  self->header = hy_box_add (self, hy_section_header_new (NULL));
  self->guards = hy_box_add (self, hy_paragraph_new ());
  self->list = hy_box_add (self, gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  gtk_widget_add_css_class (self->guards, "guards");
}
