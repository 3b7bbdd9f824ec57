/* One run of a sweep. */
#include <math.h>

#include "sim/analysis/sweep/sweep.h"

static const char *const endings[] = {
  [HY_NOTICE_ZENO] = "zeno",
  [HY_NOTICE_ENDLESS_INSTANT] = "endless-instant",
  [HY_NOTICE_DEAD_END] = "dead-end",
  [HY_NOTICE_DEADLOCK] = "deadlock",
  [HY_NOTICE_DISAGREEMENT] = "disagreement",
  [HY_NOTICE_UNDEFINED] = "undefined",
  [HY_NOTICE_SOLVER] = "solver-failed",
};

typedef struct
{
  const HySweep *sweep;
  HyMonitor *monitor;
  HyOutcome *outcome;
} Watch;

static void
widen_bin (Watch *self, HyRun *run, guint bin, double from, double to)
{
  const HySweep *sweep = self->sweep;

  for (guint i = 0; i < sweep->signals->len; i++)
    {
      guint variable = g_array_index (sweep->signals, HySignal, i).variable;
      HyInterval *range = &self->outcome->ranges[i * sweep->n_bins + bin];

      if (variable != HY_NONE)
        *range = hy_interval_join (*range, hy_run_bound_value (run, variable, from, to).value);
    }
}

static void
observe (HyRun *run, const HyProgress *progress, gpointer data)
{
  Watch *self = data;
  const HyRunSettings *settings = self->sweep->settings;
  guint n_bins = self->sweep->n_bins;
  double from = self->outcome->end, to = progress->end;

  hy_monitor_observe (run, progress, self->monitor);
  if (n_bins == 0 || progress->kind != HY_PROGRESS_FLOW || to <= from)
    return;

  double width = (settings->until - settings->from) / n_bins;
  for (guint bin = MIN ((from - settings->from) / width, n_bins - 1); from < to; bin++)
    {
      double edge = bin + 1 < n_bins ? CLAMP (settings->from + (bin + 1) * width, from, to) : to;

      widen_bin (self, run, bin, from, edge);
      from = edge;
    }
  self->outcome->end = to;
}

static HyOutcome *
new_outcome (const HySweep *sweep, const double *params, guint64 seed)
{
  HyOutcome *self = g_new (HyOutcome, 1);
  guint n_signals = sweep->signals->len;

  *self = (HyOutcome){
    .seed = seed,
    g_memdup2 (params, sweep->axes->len * sizeof (double)),
    g_new (double, n_signals),
    g_new (HyInterval, n_signals * sweep->n_bins),
    .end = sweep->settings->from,
  };
  for (guint i = 0; i < n_signals; i++)
    self->finals[i] = NAN;
  for (guint i = 0; i < n_signals * sweep->n_bins; i++)
    self->ranges[i] = (HyInterval){ INFINITY, -INFINITY };
  return self;
}

void
hy_outcome_free (HyOutcome *self)
{
  if (self == NULL)
    return;

  g_clear_pointer (&self->verdicts, g_array_unref);
  g_free (self->params);
  g_free (self->finals);
  g_free (self->ranges);
  g_free (self->message);
  g_free (self);
}

static void
read_end (HyOutcome *self, const HySweep *sweep, HyRun *run)
{
  const HyNotice *stop = hy_run_get_stop (run);

  self->end = hy_run_get_time (run);
  self->ending = stop != NULL ? endings[stop->kind] : "finished";
  self->message = stop != NULL ? g_strdup (stop->message) : NULL;
  for (guint i = 0; i < sweep->signals->len; i++)
    {
      HySignal signal = g_array_index (sweep->signals, HySignal, i);

      if (signal.variable != HY_NONE)
        self->finals[i] = hy_run_get_value (run, signal.variable);
      else if (hy_run_get_leaf (run, signal.machine) != HY_NONE)
        self->finals[i] = hy_run_get_leaf (run, signal.machine);
    }
}

HyOutcome *
hy_sweep_try (const HySweep *self, const double *params, guint64 seed, GCancellable *cancellable)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (HyOutcome) outcome = new_outcome (self, params, seed);
  g_autoptr (HyRunSettings) settings = hy_sweep_dup_settings (self, params, seed);
  g_autoptr (HyMonitor) monitor = hy_monitor_new (self->requirements, self->flat, settings, &error);
  g_autoptr (HyRun) run =
      monitor != NULL ? hy_run_new (self->flat, settings, cancellable, &error) : NULL;

  if (run == NULL)
    {
      outcome->ending = "refused";
      outcome->message = g_strdup (error->message);
      return g_steal_pointer (&outcome);
    }

  hy_run_advance (run, settings->until,
                  self->requirements->len > 0 || self->n_bins > 0 ? observe : NULL,
                  &(Watch){ self, monitor, outcome });
  read_end (outcome, self, run);
  outcome->verdicts = hy_monitor_finish (monitor, cancellable);
  return outcome->verdicts != NULL ? g_steal_pointer (&outcome) : NULL;
}

double
hy_outcome_get_robustness (const HyOutcome *self, guint requirement)
{
  double least = NAN;

  for (guint i = 0; self->verdicts != NULL && i < self->verdicts->len; i++)
    if (requirement == HY_NONE || requirement == i)
      least = fmin (least, g_array_index (self->verdicts, HyVerdict, i).robustness);
  return least;
}

gboolean
hy_outcome_fails (const HyOutcome *self, guint requirement)
{
  for (guint i = 0; self->verdicts != NULL && i < self->verdicts->len; i++)
    if ((requirement == HY_NONE || requirement == i)
        && !g_array_index (self->verdicts, HyVerdict, i).holds)
      return TRUE;
  return FALSE;
}
