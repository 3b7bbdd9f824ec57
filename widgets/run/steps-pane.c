/* Every step of the run, and beside them what the one at the cursor did. */
#include <glib/gi18n.h>

#include "sim/trace/value-text.h"
#include "widgets/run/parts.h"
#include "widgets/run/step-list.h"

#define TIME_DIGITS 7

#define HY_TYPE_STEPS_PANE (hy_steps_pane_get_type ())
G_DECLARE_FINAL_TYPE (HyStepsPane, hy_steps_pane, HY, STEPS_PANE, GtkBox)

struct _HyStepsPane
{
  GtkBox parent_instance;

  HyRunController *controller;
  HyStepList *list;
  GtkSingleSelection *selection;
  GtkWidget *view, *detail;
  gboolean stale, updating;
  guint64 n_forgotten;
};

G_DEFINE_FINAL_TYPE (HyStepsPane, hy_steps_pane, GTK_TYPE_BOX)

static void
make_row (HyStepsPane *self, GtkListItem *item)
{
  static const int widths[] = { 9, 8, 12, 7 };
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);

  for (guint i = 0; i < G_N_ELEMENTS (widths); i++)
    g_object_set (hy_box_add (row, hy_label_new (NULL, i == 0   ? "numeric"
                                                       : i == 2 ? NULL
                                                                : "dim-label")),
                  "width-chars", widths[i], "max-width-chars", widths[i], "hexpand", i > 0,
                  "xalign", i == 0 ? 1.0F : 0.0F, NULL);
  gtk_list_item_set_child (item, row);
}

static void
fill_row (HyStepsPane *self, GtkListItem *item)
{
  const HyTrace *trace = hy_run_controller_get_trace (self->controller);
  guint index = gtk_list_item_get_position (item);

  if (trace == NULL || index >= hy_step_log_get_count (hy_trace_get_steps (trace)))
    return;

  const HyFlat *flat = hy_trace_get_flat (trace);
  HyStep step = hy_step_log_get (hy_trace_get_steps (trace), index);
  const HyMachine *machine = &flat->machines[step.machine];
  HyNumberText time = hy_real_to_text (hy_trace_get_moment_after (trace, index).time, TIME_DIGITS);
  g_autofree char *ends =
      g_strdup_printf ("%s → %s", flat->states[step.from].name, flat->states[step.to].name);
  g_autofree char *names = hy_step_dup_names (&step, flat);
  const char *texts[] = { time.text, *machine->path != '\0' ? machine->path : machine->chart, ends,
                          names };
  GtkWidget *cell = gtk_widget_get_first_child (gtk_list_item_get_child (item));

  for (guint i = 0; cell != NULL; i++, cell = gtk_widget_get_next_sibling (cell))
    hy_label_update (cell, texts[i]);
}

static void
show_cursor (HyStepsPane *self, const HyTrace *trace)
{
  guint step = hy_run_controller_get_step (self->controller);
  guint n_steps = hy_run_controller_get_cursor (self->controller).n_steps;
  gboolean any = trace != NULL && hy_step_log_get_count (hy_trace_get_steps (trace)) > 0;
  g_autofree char *text =
      step != HY_NONE
          ? hy_describe_step (self->controller, step)
          : g_markup_printf_escaped ("<span alpha='60%%'>%s</span>",
                                     any ? _ ("Choose a step to see its guard and what it changed")
                                     : trace != NULL ? _ ("No transition was taken")
                                                     : _ ("Press F7 to take the first step"));

  hy_label_update (self->detail, text);
  gtk_single_selection_set_selected (self->selection,
                                     step != HY_NONE ? step : GTK_INVALID_LIST_POSITION);

  /* Chasing a fast run would make rows only to drop them. */
  if (any && hy_run_controller_get_state (self->controller) != HY_RUN_STATE_RUNNING)
    gtk_widget_activate_action (self->view, "list.scroll-to-item", "u", MAX (n_steps, 1) - 1);
}

static void
update (HyStepsPane *self)
{
  const HyTrace *trace = hy_run_controller_get_trace (self->controller);
  guint64 n_forgotten = trace != NULL ? hy_trace_get_n_forgotten_steps (trace) : 0;

  self->updating = TRUE;
  hy_step_list_resize (self->list,
                       trace != NULL ? hy_step_log_get_count (hy_trace_get_steps (trace)) : 0,
                       self->stale || n_forgotten != self->n_forgotten);
  self->stale = FALSE;
  self->n_forgotten = n_forgotten;
  show_cursor (self, trace);
  self->updating = FALSE;
}

static void
note_replacement (HyStepsPane *self)
{
  self->stale = TRUE;
}

static void
follow_selection (HyStepsPane *self)
{
  guint step = gtk_single_selection_get_selected (self->selection);

  if (!self->updating && step != GTK_INVALID_LIST_POSITION)
    hy_run_controller_seek_step (self->controller, step);
}

static void
reveal_step (HyStepsPane *self, guint index)
{
  const HyTrace *trace = hy_run_controller_get_trace (self->controller);
  HyStep step = hy_step_log_get (hy_trace_get_steps (trace), index);

  hy_run_controller_reveal (
      self->controller,
      &(HyNotice){ .origin = hy_trace_get_flat (trace)->transitions[step.segments[0]].origin,
                   .machine = step.machine });
}

GtkWidget *
hy_steps_pane_new (HyRunController *controller)
{
  HyStepsPane *self = g_object_new (HY_TYPE_STEPS_PANE, NULL);

  hy_widget_hold_controller (self, controller);
  self->controller = controller;
  g_signal_connect_object (controller, "replaced", G_CALLBACK (note_replacement), self,
                           G_CONNECT_SWAPPED);
  hy_widget_follow (self, controller, "progressed cursor-moved", G_CALLBACK (update));
  return GTK_WIDGET (self);
}

static void
hy_steps_pane_class_init (HyStepsPaneClass *klass)
{
}

static void
hy_steps_pane_init (HyStepsPane *self)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  self->list = g_object_new (HY_TYPE_STEP_LIST, NULL);
  self->selection = gtk_single_selection_new (G_LIST_MODEL (self->list));
  g_object_set (self->selection, "autoselect", FALSE, "can-unselect", TRUE, NULL);
  self->view = gtk_list_view_new (GTK_SELECTION_MODEL (self->selection), factory);
  self->detail = hy_paragraph_new ();
  hy_widget_set_label (self->view, _ ("Steps of the run"));
  gtk_widget_add_css_class (self->view, "steps");
  gtk_widget_add_css_class (self->detail, "step-detail");

  hy_box_add (self,
              g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->view, "hexpand", TRUE, NULL));
  hy_box_add (self, gtk_separator_new (GTK_ORIENTATION_VERTICAL));
  hy_box_add (self,
              g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->detail, "hexpand", FALSE,
                            "hscrollbar-policy", GTK_POLICY_NEVER, "width-request", 270, NULL));
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (make_row), self);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (fill_row), self);
  g_signal_connect_swapped (self->selection, "selection-changed", G_CALLBACK (follow_selection),
                            self);
  g_signal_connect_swapped (self->view, "activate", G_CALLBACK (reveal_step), self);
}
