/* The hand-over between the two threads. It uses POSIX locks rather than GLib's, which are futexes
 * that ThreadSanitizer cannot see. */
#include "sim/trace/runner.h"

#include <math.h>
#include <pthread.h>

#include "model/error.h"
#include "sim/trace/worker.h"

#define MAX_WAITING_KNOTS 200000
#define MAX_WAITING_BATCHES 64
#define PACE_NANOSECONDS 10000000L
#define MAX_LAG_SECONDS 0.25 /* A paced run that falls behind does not race to catch up. */
#define FIRST_STRIDE 1e-5    /* Of the whole run. */

struct HyRunner
{
  HyTrace *trace; /* Only for the thread that gives the orders. */
  HyFlat *flat;
  HyRunSettings *settings;
  GCancellable *cancellable;
  int interrupted; /* Atomic: there are new orders. */

  pthread_mutex_t lock; /* Guards the rest. */
  pthread_cond_t changed;
  guint n_owners;
  HyRunnerNotify notify;
  gpointer notify_data;

  gboolean paused, single_step, stopping;
  double speed, until;
  HyBreakpoints *breakpoints;
  GArray *inputs;

  HyRunnerState state;
  HyHalt halt;
  GPtrArray *batches;
  guint n_waiting_knots;
};

/* Unlocks. */
static void
release (HyRunner *self)
{
  gboolean last = --self->n_owners == 0;

  pthread_mutex_unlock (&self->lock);
  if (!last)
    return;
  hy_breakpoints_free (self->breakpoints);
  g_array_unref (self->inputs);
  g_ptr_array_unref (self->batches);
  g_object_unref (self->cancellable);
  hy_run_settings_free (self->settings);
  hy_flat_unref (self->flat);
  pthread_cond_destroy (&self->changed);
  pthread_mutex_destroy (&self->lock);
  g_free (self);
}

static void
publish (HyRunner *self, HyRunnerState state, HyBatch *batch)
{
  self->state = state;
  if (batch != NULL)
    {
      self->n_waiting_knots += batch->knots->len;
      g_ptr_array_add (self->batches, batch);
    }
  if (self->notify != NULL)
    self->notify (self->notify_data);
  pthread_cond_broadcast (&self->changed);
}

/* FALSE if the run is to end. */
static gboolean
wait_for_work (HyRunner *self)
{
  for (;; pthread_cond_wait (&self->changed, &self->lock))
    if (self->stopping || self->state == HY_RUNNER_STOPPED)
      return FALSE;
    else if (self->state == HY_RUNNER_RUNNING && self->paused)
      publish (self, HY_RUNNER_PAUSED, NULL);
    else if (self->state == HY_RUNNER_RUNNING && self->n_waiting_knots < MAX_WAITING_KNOTS
             && self->batches->len < MAX_WAITING_BATCHES)
      return TRUE;
}

static void
wait_for_pace (HyRunner *self)
{
  struct timespec time;

  clock_gettime (CLOCK_MONOTONIC, &time);
  time.tv_sec += (time.tv_nsec + PACE_NANOSECONDS) / 1000000000L;
  time.tv_nsec = (time.tv_nsec + PACE_NANOSECONDS) % 1000000000L;
  if (!g_atomic_int_get (&self->interrupted))
    pthread_cond_timedwait (&self->changed, &self->lock, &time);
}

/* Where a paced run should be by now. */
typedef struct
{
  gint64 clock; /* 0 while it is not moving. */
  double time;
} Pace;

static double
keep_pace (Pace *self, double speed, double reached)
{
  gint64 now = g_get_monotonic_time ();
  double due = self->clock > 0 ? self->time + speed * (now - self->clock) / 1e6 : reached;

  *self = (Pace){ speed > 0 ? now : 0, CLAMP (due, reached, reached + speed * MAX_LAG_SECONDS) };
  return speed > 0 ? self->time : INFINITY;
}

/* Takes the orders, and works without the lock. */
static void
do_shift (HyRunner *self, HyWorker *worker, Pace *pace)
{
  HyRun *run = hy_recorder_get_run (worker->recorder);
  double speed = self->single_step ? 0 : self->speed, until = self->until;
  HyShift shift = { keep_pace (pace, speed, hy_run_get_time (run)), self->single_step,
                    &self->interrupted };
  HyBreakpoints *breakpoints = g_steal_pointer (&self->breakpoints);
  g_autoptr (GArray) inputs = self->inputs;

  self->inputs = g_array_new (FALSE, FALSE, sizeof (HyParamValue));
  g_atomic_int_set (&self->interrupted, FALSE);
  pthread_mutex_unlock (&self->lock);

  hy_worker_take_orders (worker, until, breakpoints, inputs);
  hy_worker_work (worker, &shift);
  HyBatch *batch = hy_worker_report (worker);

  pthread_mutex_lock (&self->lock);
  if (self->stopping)
    {
      /* It may have been cut off in the middle of a curve. */
      hy_batch_free (batch);
      return;
    }
  if (shift.state == HY_RUNNER_FINISHED && self->until > until)
    shift.state = shift.halt.happened ? HY_RUNNER_PAUSED : HY_RUNNER_RUNNING;
  if (shift.halt.happened)
    self->halt = shift.halt;

  gboolean ahead = shift.state == HY_RUNNER_RUNNING && batch->end >= shift.limit;
  publish (self, shift.state, batch);
  if (ahead)
    wait_for_pace (self);
  if (shift.state != HY_RUNNER_RUNNING || self->paused)
    pace->clock = 0;
}

static HyBatch *
describe_refusal (const HyRunner *self, const GError *error)
{
  HyBatch *batch = hy_batch_new ();

  hy_notices_add (batch->notices, &(HyNotice){ HY_NOTICE_UNDEFINED, self->settings->from,
                                               error->message, .machine = HY_NONE });
  return batch;
}

static gpointer
run_thread (gpointer data)
{
  HyRunner *self = data;
  const HyRunSettings *settings = self->settings;
  GError *error = NULL;
  HyWorker worker = { hy_recorder_new (self->flat, settings, self->cancellable, &error),
                      .until = settings->until, .reported = settings->from,
                      .stride = FIRST_STRIDE * (settings->until - settings->from) };
  Pace pace = { 0 };

  pthread_mutex_lock (&self->lock);
  while (error == NULL && wait_for_work (self))
    do_shift (self, &worker, &pace);
  pthread_mutex_unlock (&self->lock);

  HyBatch *refusal = error != NULL ? describe_refusal (self, error) : NULL;
  g_clear_error (&error);
  hy_breakpoints_free (worker.breakpoints);
  hy_recorder_free (worker.recorder);

  pthread_mutex_lock (&self->lock);
  publish (self, HY_RUNNER_STOPPED, refusal);
  release (self);
  return NULL;
}

HyRunner *
hy_runner_new (HyTrace *trace, HyRunnerNotify notify, gpointer data)
{
  HyRunner *self = g_new (HyRunner, 1);
  pthread_condattr_t attributes;

  *self = (HyRunner){ .trace = hy_trace_ref (trace),
                      .flat = hy_flat_ref (hy_trace_get_flat (trace)),
                      .settings = hy_run_settings_copy (hy_trace_get_settings (trace)),
                      .cancellable = g_cancellable_new (),
                      .n_owners = 2,
                      .notify = notify,
                      .notify_data = data,
                      .paused = TRUE,
                      .until = hy_trace_get_settings (trace)->until,
                      .inputs = g_array_new (FALSE, FALSE, sizeof (HyParamValue)),
                      .state = HY_RUNNER_PAUSED,
                      .batches = g_ptr_array_new_with_free_func ((GDestroyNotify) hy_batch_free) };
  pthread_mutex_init (&self->lock, NULL);
  pthread_condattr_init (&attributes);
  pthread_condattr_setclock (&attributes, CLOCK_MONOTONIC);
  pthread_cond_init (&self->changed, &attributes);
  pthread_condattr_destroy (&attributes);
  g_thread_unref (g_thread_new ("hy-run", run_thread, self));
  return self;
}

/* Orders are given between these two. */
static void
begin_order (HyRunner *self)
{
  pthread_mutex_lock (&self->lock);
}

static void
end_order (HyRunner *self)
{
  g_atomic_int_set (&self->interrupted, TRUE);
  pthread_cond_broadcast (&self->changed);
  pthread_mutex_unlock (&self->lock);
}

void
hy_runner_stop (HyRunner *self)
{
  begin_order (self);
  self->stopping = TRUE;
  if (self->state != HY_RUNNER_STOPPED)
    self->state = HY_RUNNER_RUNNING;
  g_cancellable_cancel (self->cancellable);
  end_order (self);
}

void
hy_runner_free (HyRunner *self)
{
  if (self == NULL)
    return;
  hy_runner_stop (self);
  g_clear_pointer (&self->trace, hy_trace_unref);
  pthread_mutex_lock (&self->lock);
  self->notify = NULL;
  release (self);
}

static void
go (HyRunner *self, gboolean single_step)
{
  begin_order (self);
  self->paused = FALSE;
  self->single_step = single_step;

  /* A halt that was not yet collected has not been seen, so it stands. */
  if (self->state == HY_RUNNER_PAUSED && !self->halt.happened)
    self->state = HY_RUNNER_RUNNING;
  end_order (self);
}

void
hy_runner_resume (HyRunner *self)
{
  go (self, FALSE);
}

void
hy_runner_step (HyRunner *self)
{
  go (self, TRUE);
}

void
hy_runner_pause (HyRunner *self)
{
  begin_order (self);
  self->paused = TRUE;
  end_order (self);
}

void
hy_runner_set_speed (HyRunner *self, double speed)
{
  begin_order (self);
  self->speed = speed;
  end_order (self);
}

void
hy_runner_extend (HyRunner *self, double until)
{
  begin_order (self);
  if (until > self->until && self->state == HY_RUNNER_FINISHED)
    self->state = HY_RUNNER_PAUSED;
  self->until = MAX (self->until, until);
  hy_trace_extend (self->trace, self->until);
  end_order (self);
}

void
hy_runner_set_breakpoints (HyRunner *self, HyBreakpoints *breakpoints)
{
  begin_order (self);
  hy_breakpoints_free (self->breakpoints);
  self->breakpoints = breakpoints;
  end_order (self);
}

void
hy_runner_set_input (HyRunner *self, guint variable, double value)
{
  HyParamValue input = { variable, value };

  begin_order (self);
  for (guint i = self->inputs->len; i-- > 0;)
    if (g_array_index (self->inputs, HyParamValue, i).variable == variable)
      g_array_remove_index (self->inputs, i);
  g_array_append_val (self->inputs, input);
  end_order (self);
}

HyRunnerState
hy_runner_collect (HyRunner *self, HyHalt *halt)
{
  pthread_mutex_lock (&self->lock);
  g_autoptr (GPtrArray) batches = self->batches;
  HyRunnerState state = self->state;

  self->batches = g_ptr_array_new_with_free_func ((GDestroyNotify) hy_batch_free);
  self->n_waiting_knots = 0;
  if (halt != NULL)
    *halt = self->halt;
  self->halt = (HyHalt){ FALSE };
  pthread_cond_broadcast (&self->changed);
  pthread_mutex_unlock (&self->lock);

  for (guint i = 0; i < batches->len && hy_trace_get_stop (self->trace) == NULL; i++)
    if (!hy_trace_add_batch (self->trace, batches->pdata[i]))
      {
        hy_runner_stop (self);
        state = HY_RUNNER_STOPPED;
      }
  return state;
}

HyRunnerState
hy_runner_wait (HyRunner *self, HyHalt *halt)
{
  HyRunnerState state;

  while ((state = hy_runner_collect (self, halt)) == HY_RUNNER_RUNNING)
    {
      pthread_mutex_lock (&self->lock);
      while (self->state == HY_RUNNER_RUNNING && self->batches->len == 0)
        pthread_cond_wait (&self->changed, &self->lock);
      pthread_mutex_unlock (&self->lock);
    }
  return state;
}

HyTrace *
hy_trace_record (const HyFlat *flat, const HyRunSettings *settings, GError **error)
{
  g_autoptr (HyTrace) trace = hy_trace_new (flat, settings);
  g_autoptr (HyRunner) runner = hy_runner_new (trace, NULL, NULL);

  hy_runner_resume (runner);
  hy_runner_wait (runner, NULL);

  /* Its thread is then done with the model, and does not outlast the caller. */
  hy_runner_stop (runner);
  hy_runner_wait (runner, NULL);
  if (!isnan (hy_trace_get_end (trace)))
    return g_steal_pointer (&trace);
  g_set_error_literal (error, HY_ERROR, HY_ERROR_INVALID, hy_trace_get_stop (trace)->message);
  return NULL;
}
