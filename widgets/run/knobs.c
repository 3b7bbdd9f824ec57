/* The sliders of the params in sight of the page, or those of the open inputs. */
#include <glib/gi18n.h>
#include <string.h>

#include "sim/trace/paths.h"
#include "widgets/run/knob.h"
#include "widgets/run/parts.h"

#define MAX_KNOBS 24

#define HY_TYPE_KNOBS (hy_knobs_get_type ())
G_DECLARE_FINAL_TYPE (HyKnobs, hy_knobs, HY, KNOBS, GtkBox)

struct _HyKnobs
{
  GtkBox parent_instance;

  HyRunController *controller;
  HyVariableKind kind;
  GtkWidget *header, *list, *more, *buttons;
  char *summary; /* Of what the knobs were made for. */
};

G_DEFINE_FINAL_TYPE (HyKnobs, hy_knobs, GTK_TYPE_BOX)

static void
tune (GtkWidget *knob, HyRunController *controller)
{
  hy_run_controller_tune (controller, gtk_widget_get_name (knob),
                          hy_knob_get_value (HY_KNOB (knob)));
}

/* Nearest first: those of the chart and the file, then those of each level below. */
static GArray *
list_variables (HyKnobs *self, const HyFlat *flat, const char *scope, gboolean *complete)
{
  GArray *variables = g_array_new (FALSE, FALSE, sizeof (guint));
  gboolean deeper = TRUE;

  for (guint depth = 0; deeper && variables->len <= MAX_KNOBS; depth++)
    {
      deeper = FALSE;
      for (guint i = 0; i < flat->n_variables; i++)
        {
          const char *path = flat->variables[i].path;
          const char *rest = strchr (path, '.') != NULL ? hy_path_get_rest (path, scope) : path;
          guint n_dots = 0;

          if (flat->variables[i].kind != self->kind || rest == NULL)
            continue;
          for (; *rest != '\0'; rest++)
            n_dots += *rest == '.';
          if (n_dots == depth)
            g_array_append_val (variables, i);
          deeper |= n_dots > depth;
        }
    }
  *complete = variables->len <= MAX_KNOBS;
  return g_array_set_size (variables, MIN (variables->len, MAX_KNOBS));
}

static void
rebuild (HyKnobs *self, const HyFlat *flat, const GArray *variables, const char *scope,
         const double *usual)
{
  g_autoptr (GtkSizeGroup) names = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  g_autoptr (GtkSizeGroup) units = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);

  hy_box_remove_all (self->list);
  for (guint i = 0; i < variables->len; i++)
    {
      guint index = g_array_index (variables, guint, i);
      const HyVariable *variable = &flat->variables[index];
      const char *rest = hy_path_get_rest (variable->path, scope);
      GtkWidget *knob = hy_knob_new (
          rest != NULL && *rest != '\0' ? rest : variable->path, variable->type, variable->unit,
          usual[index], self->kind == HY_VARIABLE_PARAM ? HY_KNOB_KEEPS_SIGN : HY_KNOB_EITHER_SIGN);

      gtk_widget_set_name (knob, variable->path);
      hy_knob_align (HY_KNOB (knob), names, units);
      g_signal_connect (hy_box_add (self->list, knob), "moved", G_CALLBACK (tune),
                        self->controller);
    }
}

static void
update (HyKnobs *self)
{
  const HyRunModel *model = hy_run_controller_get_model (self->controller);
  HyEditor *editor = hy_run_controller_get_editor (self->controller);
  const HyNode *page = hy_editor_get_page (editor);

  if (model == NULL || page == NULL)
    return;

  const HyNode *chart = hy_node_get_chart (page);
  g_autofree char *path = hy_editor_dup_path (editor, chart != NULL ? chart : page);
  const char *scope = path != NULL ? path : "";
  gboolean complete;
  g_autoptr (GArray) variables = list_variables (self, model->flat, scope, &complete);
  g_autofree double *usual = hy_run_settings_dup_initial_values (model->settings, model->flat);
  g_autofree double *values = hy_run_controller_dup_tuned_values (self->controller);
  g_autoptr (GString) summary = g_string_new (scope);

  for (guint i = 0; i < variables->len; i++)
    {
      guint index = g_array_index (variables, guint, i);
      const HyVariable *variable = &model->flat->variables[index];

      g_string_append_printf (summary, " %s %d %s %a", variable->path, variable->type,
                              variable->unit != NULL ? variable->unit : "", usual[index]);
    }
  if (g_strcmp0 (summary->str, self->summary) != 0)
    {
      g_free (self->summary);
      self->summary = g_strdup (summary->str);
      rebuild (self, model->flat, variables, scope, usual);
    }

  GtkWidget *knob = gtk_widget_get_first_child (self->list);
  for (guint i = 0; knob != NULL; i++, knob = gtk_widget_get_next_sibling (knob))
    hy_knob_set_value (HY_KNOB (knob), values[g_array_index (variables, guint, i)]);
  gtk_widget_set_visible (self->header, variables->len > 0);
  gtk_widget_set_visible (self->more, !complete && self->kind == HY_VARIABLE_PARAM);
  gtk_widget_set_opacity (self->buttons,
                          self->kind != HY_VARIABLE_PARAM
                              || hy_run_controller_has_tuned_params (self->controller));
}

static void
add_button (HyKnobs *self, GtkWidget *button, const char *tooltip)
{
  g_object_set (hy_box_add (self->buttons, button), "has-frame", FALSE, "tooltip-text", tooltip,
                NULL);
}

GtkWidget *
hy_knobs_new (HyRunController *controller, HyVariableKind kind)
{
  HyKnobs *self = g_object_new (HY_TYPE_KNOBS, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
  gboolean params = kind == HY_VARIABLE_PARAM;

  hy_widget_hold_controller (self, controller);
  self->controller = controller;
  self->kind = kind;
  self->header =
      hy_box_add (self, hy_section_header_new (params ? _ ("Parameters") : _ ("Inputs")));
  self->buttons = hy_box_add (self->header, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));
  if (params)
    {
      add_button (self, hy_text_button_new (_ ("Reset"), "win.reset-params"),
                  _ ("Go Back to the Model’s Own Values"));
      add_button (self, hy_text_button_new (_ ("Keep"), "win.keep-params"),
                  _ ("Save These Values With the Run Settings"));
    }
  else
    {
      add_button (self,
                  g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ ("Real Time"), "action-name",
                                "win.real-time", "valign", GTK_ALIGN_CENTER, NULL),
                  _ ("Run at a Pace That Leaves Time to Change the Inputs"));
      add_button (self, hy_text_button_new (_ ("Save…"), "win.save-inputs"),
                  _ ("Save What the Inputs Did, to Repeat the Run"));
    }
  self->list = hy_box_add (self, gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  self->more =
      hy_box_add (self, hy_label_new (_ ("Open a component to see the others"), "dim-label"));
  gtk_widget_hide (self->header);
  gtk_widget_hide (self->more);
  hy_widget_follow (self, controller, "prepared", G_CALLBACK (update));
  hy_widget_follow (self, hy_run_controller_get_editor (controller), "page-changed",
                    G_CALLBACK (update));
  return GTK_WIDGET (self);
}

static void
hy_knobs_finalize (GObject *object)
{
  g_free (HY_KNOBS (object)->summary);
  G_OBJECT_CLASS (hy_knobs_parent_class)->finalize (object);
}

static void
hy_knobs_class_init (HyKnobsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_knobs_finalize;
}

static void
hy_knobs_init (HyKnobs *self)
{
}
