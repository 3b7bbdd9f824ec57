/* Runs a sweep on other threads, shows it as it grows, and replays its runs in the main window. */
#include <glib/gi18n.h>

#include "model/number.h"
#include "widgets/analysis/parts.h"

#define REFRESH_MS 150

#define HY_TYPE_SWEEP_WINDOW (hy_sweep_window_get_type ())
G_DECLARE_FINAL_TYPE (HySweepWindow, hy_sweep_window, HY, SWEEP_WINDOW, AdwWindow)

struct _HySweepWindow
{
  AdwWindow parent_instance;

  HyRunController *controller;
  HySweepForm *form;
  HySweepView *view;
  GtkWidget *start, *search, *pages, *progress, *status;

  HySummary *summary;
  gboolean is_current;       /* Neither the form nor the model has changed since it was made. */
  GCancellable *cancellable; /* Not NULL while a thread works. */
  guint timer;
  gint64 started;
  guint64 done_before;
};

G_DEFINE_FINAL_TYPE (HySweepWindow, hy_sweep_window, ADW_TYPE_WINDOW)

typedef struct
{
  HySummary *summary;
  gboolean searches;
  guint requirement;
} Job;

static void
free_job (gpointer data)
{
  hy_summary_unref (((Job *) data)->summary);
  g_free (data);
}

static void
say (HySweepWindow *self, const char *text, gboolean is_error)
{
  hy_label_update (self->status, text);
  (is_error ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (self->status, "error");
}

static void
add_envelopes (HySweepWindow *self)
{
  HyTrace *trace = hy_run_controller_get_trace (self->controller);
  const HySweep *sweep = self->summary != NULL ? hy_summary_get_sweep (self->summary) : NULL;

  if (trace == NULL || sweep == NULL || hy_trace_get_flat (trace) != sweep->flat
      || !gtk_widget_get_visible (GTK_WIDGET (self)))
    return;

  double width = (sweep->settings->until - sweep->settings->from) / sweep->n_bins;
  g_autofree double *times = g_new (double, 3 * sweep->n_bins);
  double *low = times + sweep->n_bins, *high = low + sweep->n_bins;
  for (guint i = 0; i < sweep->signals->len; i++)
    {
      g_autofree HyInterval *bins = hy_summary_dup_envelope (self->summary, i);
      guint count = 0;

      for (; count < sweep->n_bins && bins[count].low <= bins[count].high; count++)
        {
          times[count] = sweep->settings->from + (count + 0.5) * width;
          low[count] = bins[count].low;
          high[count] = bins[count].high;
        }
      hy_plot_add_envelope (
          hy_run_controller_get_plot (self->controller),
          sweep->flat->variables[g_array_index (sweep->signals, HySignal, i).variable].path, count,
          times, low, high);
    }
  hy_run_controller_redraw (self->controller);
}

static void
replay (HySweepWindow *self, const double *params, guint64 seed)
{
  const HySweep *sweep = hy_summary_get_sweep (self->summary);
  g_autoptr (HyRunSettings) settings = hy_sweep_dup_settings (sweep, params, seed);
  g_autofree char *where = hy_sweep_describe_params (sweep, params);

  hy_editor_say (hy_run_controller_get_editor (self->controller),
                 _ ("Showing a run of the sweep: %s"), where);
  settings->describe_steps = TRUE;
  hy_run_controller_replay (self->controller, sweep->flat, settings);
  hy_analysis_show_plots (self->controller);
}

static void
on_picked (HySweepWindow *self, guint64 number)
{
  double params[2];
  guint64 seed = hy_sweep_describe (hy_summary_get_sweep (self->summary), number, params);

  replay (self, params, seed);
}

static gboolean
show_progress (gpointer data)
{
  HySweepWindow *self = data;
  HyTally total = hy_summary_get_total (self->summary, HY_NONE);
  guint64 count = hy_sweep_count_runs (hy_summary_get_sweep (self->summary));
  double seconds = (double) (g_get_monotonic_time () - self->started) / G_USEC_PER_SEC;
  HyNumberText done = hy_number_format (total.done), all = hy_number_format (count);
  g_autofree char *text = NULL;

  if (self->cancellable == NULL)
    text = g_strdup_printf (
        _ ("Runs made: %s of %s. Failing any requirement: %s. Stopped early: %s."), done.text,
        all.text, hy_number_format (total.failed).text, hy_number_format (total.stopped).text);
  else if (total.done == count)
    text = g_strdup (_ ("Searching for the least robust run…"));
  else if (total.done == self->done_before)
    text = g_strdup (_ ("Starting…"));
  else
    text = g_strdup_printf (_ ("Runs made: %s of %s. About %.0f s are left."), done.text, all.text,
                            seconds * (count - total.done) / (total.done - self->done_before));
  say (self, text, FALSE);
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->progress), (double) total.done / count);
  hy_sweep_view_refresh (self->view);
  return G_SOURCE_CONTINUE;
}

static void
show_state (HySweepWindow *self)
{
  gboolean is_busy = self->cancellable != NULL;

  gtk_button_set_label (GTK_BUTTON (self->start), is_busy ? _ ("_Stop") : _ ("_Start"));
  (is_busy ? gtk_widget_remove_css_class : gtk_widget_add_css_class) (self->start,
                                                                      "suggested-action");
  gtk_widget_set_sensitive (self->search, !is_busy);
  gtk_widget_set_opacity (self->progress, is_busy);
}

static void
work (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  gboolean searches = hy_summary_run (job->summary, cancellable) && job->searches;

  g_task_return_pointer (
      task, searches ? hy_summary_search (job->summary, job->requirement, cancellable) : NULL,
      (GDestroyNotify) hy_outcome_free);
}

static void
finish (GObject *source, GAsyncResult *result, gpointer data)
{
  HySweepWindow *self = HY_SWEEP_WINDOW (source);
  const Job *job = g_task_get_task_data (G_TASK (result));
  g_autoptr (HyOutcome) worst = g_task_propagate_pointer (G_TASK (result), NULL);

  g_clear_object (&self->cancellable);
  if (self->timer == 0)
    return;

  g_clear_handle_id (&self->timer, g_source_remove);
  show_progress (self);
  show_state (self);
  if (worst == NULL)
    return;

  g_autofree char *where =
      hy_sweep_describe_params (hy_summary_get_sweep (self->summary), worst->params);
  g_autofree char *text = g_strdup_printf (
      _ ("The least robust run found has robustness %s (%s). The plots show it."),
      hy_number_format_rounded (hy_outcome_get_robustness (worst, job->requirement), 4).text,
      where);
  say (self, text, FALSE);
  replay (self, worst->params, worst->seed);
}

/* A sweep that nothing has outdated goes on from where it was stopped. */
static gboolean
prepare (HySweepWindow *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (HySweep) sweep = hy_sweep_form_dup_sweep (self->form, &error);

  if (sweep == NULL)
    {
      say (self, error->message, TRUE);
      return FALSE;
    }
  if (self->is_current && sweep->flat == hy_summary_get_sweep (self->summary)->flat)
    return TRUE;

  g_clear_pointer (&self->summary, hy_summary_unref);
  self->summary = hy_summary_new (g_steal_pointer (&sweep));
  self->is_current = TRUE;
  hy_sweep_view_set_summary (self->view, self->summary);
  gtk_stack_set_visible_child (GTK_STACK (self->pages), GTK_WIDGET (self->view));
  return TRUE;
}

static void
stop (HySweepWindow *self)
{
  g_cancellable_cancel (self->cancellable);
}

static void
on_button (HySweepWindow *self, GtkWidget *button)
{
  if (self->cancellable != NULL)
    {
      stop (self);
      return;
    }
  if (!prepare (self))
    return;
  if (button == self->search && hy_summary_get_sweep (self->summary)->requirements->len == 0)
    {
      say (self, _ ("Only a model with a requirement has a least robust run."), TRUE);
      return;
    }

  Job job = { hy_summary_ref (self->summary), button == self->search,
              hy_sweep_view_get_requirement (self->view) };
  g_autoptr (GTask) task =
      g_task_new (self, hy_cancellable_renew (&self->cancellable), finish, NULL);
  self->started = g_get_monotonic_time ();
  self->done_before = hy_summary_get_total (self->summary, HY_NONE).done;
  self->timer = g_timeout_add (REFRESH_MS, show_progress, self);
  g_task_set_task_data (task, g_memdup2 (&job, sizeof job), free_job);
  g_task_run_in_thread (task, work);
  show_state (self);
}

static void
outdate (HySweepWindow *self)
{
  self->is_current = FALSE;
}

/* The thread holds the window, so this is where it learns that it is gone. It outlives the main
 * window then, and must let go of that. */
static void
hy_sweep_window_unrealize (GtkWidget *widget)
{
  HySweepWindow *self = HY_SWEEP_WINDOW (widget);

  stop (self);
  g_clear_handle_id (&self->timer, g_source_remove);
  gtk_window_set_transient_for (GTK_WINDOW (self), NULL);
  GTK_WIDGET_CLASS (hy_sweep_window_parent_class)->unrealize (widget);
}

static void
hy_sweep_window_finalize (GObject *object)
{
  HySweepWindow *self = HY_SWEEP_WINDOW (object);

  g_clear_pointer (&self->summary, hy_summary_unref);
  g_object_unref (self->controller);
  G_OBJECT_CLASS (hy_sweep_window_parent_class)->finalize (object);
}

static void
hy_sweep_window_class_init (HySweepWindowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_sweep_window_finalize;
  GTK_WIDGET_CLASS (klass)->unrealize = hy_sweep_window_unrealize;
}

static void
hy_sweep_window_init (HySweepWindow *self)
{
  g_object_set (self, "title", _ ("Sweep"), "default-width", 800, "default-height", 580, NULL);
  self->start = gtk_button_new_with_mnemonic (_ ("_Start"));
  self->search = gtk_button_new_with_mnemonic (_ ("Find _Least Robust"));
  self->view = hy_sweep_view_new ();
  self->progress = gtk_progress_bar_new ();
  self->status = hy_wrapping_label_new ("", "tool-status");
  self->pages = gtk_stack_new ();
  hy_widget_set_label (self->progress, _ ("Progress of the sweep"));
  gtk_widget_add_css_class (self->progress, "osd");
  gtk_widget_add_css_class (self->pages, "view");
  gtk_stack_add_child (GTK_STACK (self->pages),
                       g_object_new (ADW_TYPE_STATUS_PAGE, "title", _ ("No Runs Yet"),
                                     "description", _ ("Choose what to vary, and press Start."),
                                     NULL));
  gtk_stack_add_child (GTK_STACK (self->pages), GTK_WIDGET (self->view));
  g_signal_connect_swapped (self->start, "clicked", G_CALLBACK (on_button), self);
  g_signal_connect_swapped (self->search, "clicked", G_CALLBACK (on_button), self);
  g_signal_connect_swapped (self->view, "picked", G_CALLBACK (on_picked), self);
  g_signal_connect (self, "hide", G_CALLBACK (stop), NULL);
  show_state (self);
}

GtkWindow *
hy_sweep_window_new (HyRunController *controller)
{
  HySweepWindow *self = g_object_new (HY_TYPE_SWEEP_WINDOW, NULL);
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *sides = hy_box_add (content, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));
  AdwHeaderBar *bar = hy_tool_window_fill (ADW_WINDOW (self), content);

  self->controller = g_object_ref (controller);
  self->form = hy_sweep_form_new (controller);
  g_object_set (hy_box_add (sides, hy_scroller_new (GTK_WIDGET (self->form))), "hexpand", FALSE,
                "width-request", 240, NULL);
  hy_box_add (sides, gtk_separator_new (GTK_ORIENTATION_VERTICAL));
  hy_box_add (sides, self->pages);
  hy_box_add (content, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  hy_box_add (content, self->progress);
  hy_box_add (content, self->status);
  adw_header_bar_pack_start (bar, self->start);
  adw_header_bar_pack_start (bar, self->search);
  gtk_window_set_default_widget (GTK_WINDOW (self), self->start);

  g_signal_connect_swapped (self->form, "changed", G_CALLBACK (outdate), self);
  g_signal_connect_object (controller, "replaced", G_CALLBACK (add_envelopes), self,
                           G_CONNECT_SWAPPED);
  return GTK_WINDOW (self);
}
