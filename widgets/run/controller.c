/* The life of a run. */
#include <glib/gi18n.h>
#include <math.h>

#include "sim/trace/value-text.h"
#include "widgets/run/controller-private.h"

/* A run that ends sooner than this replaces the last one at a stroke, without flicker. */
#define PATIENCE_MICROSECONDS 40000

G_DEFINE_FINAL_TYPE (HyRunController, hy_run_controller, G_TYPE_OBJECT)

void
hy_run_controller_emit (HyRunController *self, const char *signal)
{
  g_signal_emit_by_name (self, signal);
}

static void
set_state (HyRunController *self, HyRunState state)
{
  gboolean ends = state >= HY_RUN_STATE_FINISHED && self->state < HY_RUN_STATE_FINISHED;

  self->state = self->trace != NULL || state == HY_RUN_STATE_RUNNING ? state : HY_RUN_STATE_NONE;
  hy_run_controller_emit (self, "progressed");
  if (ends && self->trace != NULL)
    hy_run_controller_emit (self, "ended");
}

static void
drop_runner (HyRunController *self)
{
  g_clear_pointer (&self->runner, hy_runner_free);
  g_clear_pointer (&self->coming_trace, hy_trace_unref);
  g_clear_pointer (&self->coming_model, hy_run_model_unref);
  self->breakpoint = HY_NO_ID;
}

static void
show_coming_run (HyRunController *self)
{
  if (self->trace != NULL && self->keeps_earlier)
    hy_plot_add_earlier (self->plot, self->trace);
  g_clear_pointer (&self->trace, hy_trace_unref);
  g_clear_pointer (&self->run_model, hy_run_model_unref);
  self->trace = g_steal_pointer (&self->coming_trace);
  self->run_model = g_steal_pointer (&self->coming_model);
  self->cursor = (HyMoment){ self->trace != NULL ? hy_trace_get_settings (self->trace)->from : 0 };
  self->keeps_earlier = self->marks_hidden = FALSE;
  self->n_forgotten_steps = 0;
  g_array_set_size (self->condition_hits, 0);
  hy_plot_set_trace (self->plot, self->trace);
  hy_run_controller_read_view (self);
  hy_run_controller_emit (self, "replaced");
}

void
hy_run_controller_reveal (HyRunController *self, const HyNotice *notice)
{
  const HyFlat *flat = hy_trace_get_flat (self->trace);

  hy_editor_reveal (self->editor, notice->origin.node,
                    notice->machine != HY_NONE ? flat->machines[notice->machine].path : NULL);
}

/* FALSE if there is nothing to show yet, or never will be. */
static gboolean
receive_coming_run (HyRunController *self, HyRunnerState state)
{
  const HyNotice *stop = hy_trace_get_stop (self->coming_trace);

  if (isnan (hy_trace_get_end (self->coming_trace)))
    {
      if (stop != NULL)
        hy_run_controller_say_refusal (self, stop->message);
      if (state == HY_RUNNER_RUNNING)
        return FALSE;
      drop_runner (self);
      set_state (self, HY_RUN_STATE_STOPPED);
      return FALSE;
    }
  if (state == HY_RUNNER_RUNNING && g_get_monotonic_time () - self->started < PATIENCE_MICROSECONDS)
    return FALSE;
  show_coming_run (self);
  return TRUE;
}

static void
follow_runner (HyRunController *self, HyRunnerState state, const HyHalt *halt)
{
  if (state == HY_RUNNER_STOPPED)
    drop_runner (self);
  hy_run_controller_follow (self, halt);
  if (self->wish != HY_START_NONE)
    return;

  /* While a slider moves, the page should stay where it is. */
  if (hy_trace_get_stop (self->trace) != NULL && self->start != HY_START_REPEAT)
    hy_run_controller_reveal (self, hy_trace_get_stop (self->trace));
  set_state (self, HY_RUN_STATE_RUNNING + state);

  while (self->n_queued_steps > 0 && self->state != HY_RUN_STATE_RUNNING)
    {
      self->n_queued_steps--;
      if (self->runner != NULL)
        hy_run_controller_step (self);
    }
}

static gboolean
collect (gpointer data)
{
  HyRunController *self = data;
  HyHalt halt;

  if (self->runner == NULL)
    return G_SOURCE_CONTINUE;

  HyRunnerState state = hy_runner_collect (self->runner, &halt);
  if (self->coming_trace == NULL || receive_coming_run (self, state))
    follow_runner (self, state, &halt);
  if (self->wish != HY_START_NONE && self->coming_trace == NULL)
    hy_run_controller_request (self, self->wish);
  return G_SOURCE_CONTINUE;
}

static void
announce_news (gpointer source)
{
  g_source_set_ready_time (source, 0);
}

static gboolean
dispatch_news (GSource *source, GSourceFunc callback, gpointer data)
{
  g_source_set_ready_time (source, -1);
  return callback (data);
}

void
hy_run_controller_send_breakpoints (HyRunController *self)
{
  const HyTrace *trace = self->coming_trace != NULL ? self->coming_trace : self->trace;

  if (self->runner != NULL && self->start != HY_START_REPEAT)
    hy_runner_set_breakpoints (
        self->runner,
        hy_breakpoints_new (hy_editor_get_document (self->editor), hy_trace_get_flat (trace)));
}

static void
go_on (HyRunController *self, gboolean single_step)
{
  self->breakpoint = HY_NO_ID;
  if (self->start != HY_START_REPEAT)
    self->wanted_time = INFINITY;
  hy_runner_set_speed (self->runner, self->start != HY_START_REPEAT ? self->speed : 0);
  (single_step ? hy_runner_step : hy_runner_resume) (self->runner);
  set_state (self, HY_RUN_STATE_RUNNING);
}

void
hy_run_controller_start (HyRunController *self, HyRunModel *model, HyTrace *trace, HyStart start)
{
  drop_runner (self);
  self->keeps_earlier |= self->run_model != NULL && self->run_model->revision != model->revision;
  self->coming_model = model;
  self->coming_trace = trace;
  self->start = start;
  self->started = g_get_monotonic_time ();
  self->runner = hy_runner_new (trace, announce_news, self->news);
  if (isnan (self->wanted_time))
    self->wanted_time = self->cursor.time;
  hy_run_controller_send_breakpoints (self);
  go_on (self, start == HY_START_STEP);
}

void
hy_run_controller_request (HyRunController *self, HyStart start)
{
  self->wish = start;
  self->n_queued_steps = 0;

  /* A slider can move faster than runs come in. If each were dropped, none would be seen. */
  if (start == HY_START_REPEAT && self->start == start && self->coming_trace != NULL)
    return;
  drop_runner (self);
  set_state (self, HY_RUN_STATE_RUNNING);
  hy_run_controller_proceed (self);
}

void
hy_run_controller_toggle (HyRunController *self)
{
  gboolean may_go_on = self->trace != NULL && !hy_run_controller_is_outdated (self);

  if (self->state == HY_RUN_STATE_RUNNING && self->runner == NULL)
    hy_run_controller_stop (self);
  else if (self->state == HY_RUN_STATE_RUNNING)
    hy_runner_pause (self->runner);
  else if (self->state != HY_RUN_STATE_PAUSED || !may_go_on)
    hy_run_controller_request (self, HY_START_RUN);
  else if (!hy_run_controller_seek_breakpoint (self))
    hy_run_controller_resume (self, FALSE);
}

void
hy_run_controller_resume (HyRunController *self, gboolean single_step)
{
  gboolean has_breakpoints = self->start != HY_START_REPEAT;

  self->start = single_step ? HY_START_STEP : HY_START_RUN;
  if (!has_breakpoints)
    hy_run_controller_send_breakpoints (self);
  go_on (self, single_step);
}

void
hy_run_controller_stop (HyRunController *self)
{
  self->wish = HY_START_NONE;
  drop_runner (self);
  set_state (self, HY_RUN_STATE_STOPPED);
}

void
hy_run_controller_extend (HyRunController *self)
{
  const HyRunSettings *settings = hy_trace_get_settings (self->trace);
  double until = 2 * settings->until - settings->from;

  if (!isfinite (until))
    return;
  hy_runner_extend (self->runner, until);
  hy_run_controller_resume (self, FALSE);
}

void
hy_run_controller_clear (HyRunController *self)
{
  hy_run_controller_stop (self);
  show_coming_run (self);
  hy_plot_clear_earlier (self->plot);
  hy_run_controller_follow (self, NULL);
  set_state (self, HY_RUN_STATE_NONE);
}

void
hy_run_controller_replay (HyRunController *self, const HyFlat *flat, const HyRunSettings *settings)
{
  self->wish = HY_START_NONE;
  self->wanted_time = INFINITY;
  hy_run_controller_start (
      self, hy_run_model_adopt (hy_editor_get_document (self->editor), flat, settings),
      hy_trace_new (flat, settings), HY_START_REPEAT);
}

void
hy_run_controller_restore_detail (HyRunController *self)
{
  HyTrace *trace = hy_trace_new (self->run_model->flat, hy_trace_get_settings (self->trace));

  hy_trace_set_focus (trace, hy_plot_get_times (self->plot));
  hy_run_controller_start (self, hy_run_model_ref (self->run_model), trace, HY_START_REPEAT);
}

void
hy_run_controller_set_speed (HyRunController *self, double speed)
{
  self->speed = speed;
  if (self->runner != NULL && self->start != HY_START_REPEAT)
    hy_runner_set_speed (self->runner, speed);
}

char *
hy_run_controller_dup_status (HyRunController *self)
{
  if (self->trace == NULL || self->coming_trace != NULL || self->wish != HY_START_NONE)
    return g_strdup (self->state == HY_RUN_STATE_RUNNING ? _ ("Starting…") : "");

  gboolean paused = self->state == HY_RUN_STATE_PAUSED;
  g_autofree char *time = hy_trace_dup_time_text (
      self->trace, paused ? self->cursor.time : hy_trace_get_end (self->trace));
  return g_strdup_printf (paused && self->breakpoint != HY_NO_ID ? _ ("Breakpoint at %s")
                          : paused                               ? _ ("Paused at %s")
                          : self->state == HY_RUN_STATE_RUNNING  ? _ ("Running, at %s")
                          : self->state == HY_RUN_STATE_FINISHED ? _ ("Finished at %s")
                          : hy_trace_get_stop (self->trace)      ? _ ("Stopped early at %s")
                                                                 : _ ("Stopped at %s"),
                          time);
}

HyEditor *
hy_run_controller_get_editor (HyRunController *self)
{
  return self->editor;
}

HyRunState
hy_run_controller_get_state (HyRunController *self)
{
  return self->state;
}

gboolean
hy_run_controller_is_racing (HyRunController *self)
{
  return self->state == HY_RUN_STATE_RUNNING
         && (self->speed == 0 || self->start == HY_START_REPEAT);
}

HyTrace *
hy_run_controller_get_trace (HyRunController *self)
{
  return self->trace;
}

const HyRunModel *
hy_run_controller_get_run_model (HyRunController *self)
{
  return self->run_model;
}

/* Green states would say more about the edited chart than is known. */
static void
follow_model (HyRunController *self)
{
  if (!hy_run_controller_is_outdated (self))
    return;
  self->marks_hidden = self->state != HY_RUN_STATE_RUNNING;
  hy_run_controller_mark_chart (self);
  hy_run_controller_emit (self, "progressed");
}

HyRunController *
hy_run_controller_new (HyEditor *editor)
{
  HyRunController *self = g_object_new (HY_TYPE_RUN_CONTROLLER, NULL);
  const struct
  {
    const char *signal;
    void (*follow) (HyRunController *);
  } connections[] = {
    { "changed", hy_run_controller_follow_document },
    { "model-changed", follow_model },
    { "problems-changed", hy_run_controller_follow_problems },
    { "page-changed", hy_run_controller_mark_chart },
    { "item-clicked", hy_run_controller_plot_selected_channel },
  };

  self->editor = g_object_ref (editor);
  for (gsize i = 0; i < G_N_ELEMENTS (connections); i++)
    g_signal_connect_object (editor, connections[i].signal, G_CALLBACK (connections[i].follow),
                             self, G_CONNECT_SWAPPED);
  hy_run_controller_follow_document (self);
  hy_run_controller_follow_problems (self);
  return self;
}

static void
hy_run_controller_finalize (GObject *object)
{
  HyRunController *self = HY_RUN_CONTROLLER (object);

  drop_runner (self);
  g_array_unref (self->condition_hits);
  g_free (self->overruled_input);
  g_source_destroy (self->news);
  g_source_unref (self->news);
  hy_plot_free (self->plot);
  g_clear_pointer (&self->trace, hy_trace_unref);
  g_clear_pointer (&self->run_model, hy_run_model_unref);
  g_clear_pointer (&self->model, hy_run_model_unref);
  g_clear_pointer (&self->refused, hy_run_model_unref);
  g_hash_table_unref (self->params);
  g_hash_table_unref (self->inputs);
  g_free (self->measured);
  g_object_unref (self->editor);
  G_OBJECT_CLASS (hy_run_controller_parent_class)->finalize (object);
}

static void
hy_run_controller_class_init (HyRunControllerClass *klass)
{
  static const char *const names[] = { "prepared", "replaced",     "progressed",
                                       "ended",    "cursor-moved", "view-changed" };

  G_OBJECT_CLASS (klass)->finalize = hy_run_controller_finalize;
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    g_signal_new (names[i], HY_TYPE_RUN_CONTROLLER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                  G_TYPE_NONE, 0);
}

static void
hy_run_controller_init (HyRunController *self)
{
  static const GSourceFuncs functions = { .dispatch = dispatch_news };

  self->plot = hy_plot_new ();
  self->params = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->inputs = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->condition_hits = g_array_new (FALSE, FALSE, sizeof (HyConditionHit));
  self->wanted_time = INFINITY;
  self->view_mark = G_MAXUINT64;

  /* After input and painting, so that a fast run cannot starve them. */
  self->news = g_source_new ((GSourceFuncs *) &functions, sizeof (GSource));
  g_source_set_priority (self->news, G_PRIORITY_DEFAULT_IDLE);
  g_source_set_callback (self->news, collect, self, NULL);
  g_source_attach (self->news, NULL);
}
