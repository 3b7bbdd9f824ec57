/* Every step of the run, and beside them what the one at the cursor did. */
#include <glib/gi18n.h>
#include <math.h>

#include "sim/trace/value-text.h"
#include "widgets/run/parts.h"
#include "widgets/run/step-list.h"

#define N_COLUMNS 4
#define TABLE_SHARES 5 /* Of the width. */
#define DETAIL_SHARES 2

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
  guint n_frames_to_scroll;
};

G_DEFINE_FINAL_TYPE (HyStepsPane, hy_steps_pane, GTK_TYPE_BOX)

static GtkWidget *
row_new (void)
{
  static const int widths[N_COLUMNS] = { 8, 8, 12, 5 };
  static const char *const styles[N_COLUMNS] = { "numeric", "dim-label", NULL, "dim-label" };
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);

  for (guint i = 0; i < N_COLUMNS; i++)
    g_object_set (hy_box_add (row, hy_label_new (NULL, styles[i])), "width-chars", widths[i],
                  "max-width-chars", i > 0 ? widths[i] : -1, "hexpand", i > 0, "xalign",
                  i > 0 ? 0.0F : 1.0F, NULL);
  return row;
}

static void
write_row (GtkWidget *row, const char *const texts[N_COLUMNS])
{
  GtkWidget *cell = gtk_widget_get_first_child (row);

  for (guint i = 0; i < N_COLUMNS; i++, cell = gtk_widget_get_next_sibling (cell))
    hy_label_update (cell, texts[i]);
}

static void
make_row (HyStepsPane *self, GtkListItem *item)
{
  gtk_list_item_set_child (item, row_new ());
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
  const HyRunSettings *settings = hy_trace_get_settings (trace);
  HyNumberText time = hy_real_to_fixed_text (hy_trace_get_moment_after (trace, index).time,
                                             fmin (settings->until - settings->from, 100) / 1e6);
  g_autofree char *ends =
      g_strdup_printf ("%s → %s", flat->states[step.from].name, flat->states[step.to].name);
  g_autofree char *names = hy_step_dup_names (&step, flat);
  const char *texts[] = { time.text, *machine->path != '\0' ? machine->path : machine->chart, ends,
                          names, NULL };
  g_autofree char *label = g_strjoinv (" ", (char **) texts);
  GtkWidget *row = gtk_list_item_get_child (item);

  write_row (row, texts);
  hy_widget_set_label (gtk_widget_get_parent (row), g_strchomp (label));
}

/* A list can scroll to a row only once it has been laid out, so this goes on for two frames. */
static gboolean
scroll_to_cursor (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  HyStepsPane *self = HY_STEPS_PANE (widget);
  guint row = MAX (hy_run_controller_get_cursor (self->controller).n_steps, 1) - 1;

  if (row < g_list_model_get_n_items (G_LIST_MODEL (self->list)))
    gtk_widget_activate_action (self->view, "list.scroll-to-item", "u", row);
  return --self->n_frames_to_scroll > 0;
}

static void
show_cursor (HyStepsPane *self, const HyTrace *trace)
{
  guint step = hy_run_controller_get_step (self->controller);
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
  if (!any || hy_run_controller_is_racing (self->controller))
    return;
  if (self->n_frames_to_scroll == 0)
    gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_to_cursor, NULL, NULL);
  self->n_frames_to_scroll = 2;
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

  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE, "hexpand", TRUE, NULL);
  GtkWidget *table = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *aside = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *header = row_new ();

  /* In a scroller, so that it does not keep the window from getting narrow. */
  hy_box_add (table, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", header, "hscrollbar-policy",
                                   GTK_POLICY_EXTERNAL, "vscrollbar-policy", GTK_POLICY_NEVER,
                                   "focusable", FALSE, NULL));
  write_row (header,
             (const char *[]){ _ ("Time (s)"), _ ("Component"), _ ("States"), _ ("Transitions") });
  gtk_widget_add_css_class (header, "steps-header");
  hy_box_add (table,
              g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->view, "vexpand", TRUE, NULL));
  hy_box_add (aside, gtk_separator_new (GTK_ORIENTATION_VERTICAL));
  hy_box_add (aside, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->detail, "hexpand", TRUE,
                                   "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
  gtk_grid_attach (grid, table, 0, 0, TABLE_SHARES, 1);
  gtk_grid_attach (grid, aside, TABLE_SHARES, 0, DETAIL_SHARES, 1);
  hy_box_add (self, GTK_WIDGET (grid));
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (make_row), self);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (fill_row), self);
  g_signal_connect_swapped (self->selection, "selection-changed", G_CALLBACK (follow_selection),
                            self);
  g_signal_connect_swapped (self->view, "activate", G_CALLBACK (reveal_step), self);
}
