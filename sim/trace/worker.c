#include "sim/trace/worker.h"

#include <math.h>

#define SHIFT_MICROSECONDS 8000
#define SHIFT_KNOTS 100000
#define STRIDE_KNOTS 20000

typedef struct
{
  HyWorker *worker;
  HyShift *shift;
  HyRun *run;
  double goal;
  guint n_steps; /* In the batch, at the halt. */
} Work;

static guint
count_steps (const Work *self)
{
  return hy_step_log_get_count (&hy_recorder_get_batch (self->worker->recorder)->steps);
}

static void
halt (Work *self, HyId breakpoint, double time, guint n_steps)
{
  self->shift->halt = (HyHalt){ TRUE, breakpoint };
  self->goal = time;
  self->n_steps = n_steps;
}

static void
watch_conditions (Work *self, double next)
{
  double until = MIN (next, self->goal);
  HyId hit = hy_breakpoints_look_ahead (self->worker->breakpoints, self->run, &until);

  if (hit != HY_NO_ID)
    halt (self, hit, until, count_steps (self));
}

static void
watch_steps (Work *self, const HyProgress *instant, guint n_before)
{
  const HyBreakpoints *breakpoints = self->worker->breakpoints;

  for (guint i = 0; i < instant->n_steps && !self->shift->halt.happened; i++)
    {
      const HyStep *step = &instant->steps[i];
      HyId hit = breakpoints != NULL ? hy_breakpoints_match_step (breakpoints, step) : HY_NO_ID;

      n_before += step->from != HY_NONE;
      if (self->shift->single_step ? step->from != HY_NONE : hit != HY_NO_ID)
        halt (self, hit, instant->end, n_before);
    }
}

static gboolean
is_time_to_report (const Work *self, gint64 deadline)
{
  return g_atomic_int_get (self->shift->interrupted) || g_get_monotonic_time () > deadline
         || hy_recorder_get_batch (self->worker->recorder)->knots->len > SHIFT_KNOTS;
}

/* Goes through all that happens up to the goal, which it may bring nearer. */
static HyRunnerState
reach_goal (Work *self, gint64 deadline)
{
  HyWorker *worker = self->worker;

  for (;;)
    {
      double next = hy_run_peek_time (self->run);
      guint n_steps = count_steps (self);

      if (worker->breakpoints != NULL && !self->shift->halt.happened
          && next > hy_run_get_time (self->run))
        watch_conditions (self, next);
      if (next > self->goal && self->goal < worker->until)
        break;

      const HyProgress *progress = hy_recorder_next (worker->recorder);
      if (progress->kind >= HY_PROGRESS_FINISHED)
        return progress->kind == HY_PROGRESS_FINISHED ? HY_RUNNER_FINISHED : HY_RUNNER_STOPPED;
      if (progress->kind == HY_PROGRESS_INSTANT)
        watch_steps (self, progress, n_steps);
      if (is_time_to_report (self, deadline))
        self->goal = MIN (self->goal, progress->end);
    }
  hy_recorder_advance (worker->recorder, self->goal);
  return self->shift->halt.happened ? HY_RUNNER_PAUSED : HY_RUNNER_RUNNING;
}

void
hy_worker_take_orders (HyWorker *self, double until, HyBreakpoints *breakpoints,
                       const GArray *inputs)
{
  HyRun *run = hy_recorder_get_run (self->recorder);

  if (breakpoints != NULL)
    {
      hy_breakpoints_free (self->breakpoints);
      self->breakpoints = breakpoints;
      if (self->started)
        hy_breakpoints_join_run (breakpoints, run);
    }
  if (until > self->until)
    hy_run_extend (run, until);
  self->until = until;
  for (guint i = 0; i < inputs->len; i++)
    hy_recorder_set_input (self->recorder, g_array_index (inputs, HyParamValue, i).variable,
                           g_array_index (inputs, HyParamValue, i).value);
}

void
hy_worker_work (HyWorker *self, HyShift *shift)
{
  HyRun *run = hy_recorder_get_run (self->recorder);
  double start = hy_run_get_time (run);
  double farthest = MAX (start + self->stride, nextafter (start, INFINITY));
  Work work = { self, shift, run, CLAMP (MIN (farthest, shift->limit), start, self->until) };

  shift->state = reach_goal (&work, g_get_monotonic_time () + SHIFT_MICROSECONDS);
  if (shift->halt.happened)
    shift->halt.n_later_steps = count_steps (&work) - work.n_steps;
  self->started = TRUE;
}

HyBatch *
hy_worker_report (HyWorker *self)
{
  double start = self->reported;
  HyBatch *batch = hy_recorder_take_batch (self->recorder);
  double load = (double) batch->knots->len / STRIDE_KNOTS;

  /* One flow can hold any number of waves, so strides are kept to what few knots can draw. */
  if (batch->end > start)
    self->stride = (batch->end - start) / CLAMP (load, 1.0 / 16, 4);
  self->reported = batch->end;
  return batch;
}
