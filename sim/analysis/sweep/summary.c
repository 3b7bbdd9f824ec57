#include "sim/analysis/sweep/summary.h"

#include <math.h>

struct HySummary
{
  HySweep *sweep;
  GMutex mutex;
  guint n_points, n_views; /* A view is that of one requirement, or the last that of all. */
  HyTally *tallies;        /* By point and then by view; the totals follow as one more point. */
  HyInterval *envelopes;
};

HySummary *
hy_summary_new (HySweep *sweep)
{
  HySummary *self = g_atomic_rc_box_new0 (HySummary);
  guint n_ranges = sweep->signals->len * sweep->n_bins;

  self->sweep = sweep;
  self->n_points = hy_sweep_count_runs (sweep) / sweep->repeats;
  self->n_views = sweep->requirements->len + 1;
  self->tallies = g_new (HyTally, (self->n_points + 1) * self->n_views);
  self->envelopes = g_new (HyInterval, n_ranges);
  for (guint i = 0; i < (self->n_points + 1) * self->n_views; i++)
    self->tallies[i] = (HyTally){ .robustness = NAN };
  for (guint i = 0; i < n_ranges; i++)
    self->envelopes[i] = (HyInterval){ INFINITY, -INFINITY };
  g_mutex_init (&self->mutex);
  return self;
}

HySummary *
hy_summary_ref (HySummary *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_summary (gpointer data)
{
  HySummary *self = data;

  g_mutex_clear (&self->mutex);
  hy_sweep_free (self->sweep);
  g_free (self->tallies);
  g_free (self->envelopes);
}

void
hy_summary_unref (HySummary *self)
{
  g_atomic_rc_box_release_full (self, clear_summary);
}

const HySweep *
hy_summary_get_sweep (const HySummary *self)
{
  return self->sweep;
}

static HyTally *
find_tally (HySummary *self, guint point, guint requirement)
{
  return &self->tallies[point * self->n_views + MIN (requirement, self->n_views - 1)];
}

/* A failure is most worth a look, then an early stop, and then the thinnest margin. */
static void
count (HyTally *tally, const HyOutcome *outcome, guint requirement)
{
  double robustness = hy_outcome_get_robustness (outcome, requirement);
  gboolean fails = hy_outcome_fails (outcome, requirement), stopped = outcome->message != NULL;
  gboolean is_thinner = robustness < tally->robustness;

  if (tally->done == 0
      || (tally->failed > 0 ? fails && is_thinner
                            : fails || (tally->stopped == 0 && (stopped || is_thinner))))
    tally->worst = outcome->number;
  tally->robustness = fmin (tally->robustness, robustness);
  tally->done++;
  tally->failed += fails;
  tally->stopped += stopped;
}

static void
take_outcome (HyOutcome **outcome, gpointer data)
{
  HySummary *self = data;
  guint point = ((*outcome)->number - 1) / self->sweep->repeats;

  g_mutex_lock (&self->mutex);
  for (guint view = 0; view < self->n_views; view++)
    {
      guint requirement = view + 1 < self->n_views ? view : HY_NONE;

      count (find_tally (self, point, requirement), *outcome, requirement);
      count (find_tally (self, self->n_points, requirement), *outcome, requirement);
    }
  for (guint i = 0; i < self->sweep->signals->len * self->sweep->n_bins; i++)
    self->envelopes[i] = hy_interval_join (self->envelopes[i], (*outcome)->ranges[i]);
  g_mutex_unlock (&self->mutex);
}

gboolean
hy_summary_run (HySummary *self, GCancellable *cancellable)
{
  guint64 done = hy_summary_get_total (self, HY_NONE).done;

  return hy_sweep_run (self->sweep, done + 1, hy_sweep_count_runs (self->sweep) - done, 0,
                       take_outcome, self, cancellable);
}

guint
hy_summary_get_length (const HySummary *self, guint axis)
{
  return axis < self->sweep->axes->len ? g_array_index (self->sweep->axes, HyVariation, axis).count
                                       : 1;
}

static HyTally
read_tally (HySummary *self, guint point, guint requirement)
{
  g_mutex_lock (&self->mutex);
  HyTally tally = *find_tally (self, point, requirement);
  g_mutex_unlock (&self->mutex);
  return tally;
}

HyTally
hy_summary_get_tally (HySummary *self, guint column, guint row, guint requirement)
{
  return read_tally (self, column * hy_summary_get_length (self, 1) + row, requirement);
}

HyTally
hy_summary_get_total (HySummary *self, guint requirement)
{
  return read_tally (self, self->n_points, requirement);
}

HyInterval *
hy_summary_dup_envelope (HySummary *self, guint signal)
{
  guint n_bins = self->sweep->n_bins;

  g_mutex_lock (&self->mutex);
  HyInterval *copy = g_memdup2 (self->envelopes + signal * n_bins, n_bins * sizeof (HyInterval));
  g_mutex_unlock (&self->mutex);
  return copy;
}

HyOutcome *
hy_summary_search (HySummary *self, guint requirement, GCancellable *cancellable)
{
  HyTally total = hy_summary_get_total (self, requirement);
  guint point = 0;
  double params[2];

  if (isnan (total.robustness))
    return NULL;

  while (read_tally (self, point, requirement).robustness != total.robustness)
    point++;

  guint64 seed =
      hy_sweep_describe (self->sweep, read_tally (self, point, requirement).worst, params);
  HyOutcome *worst = hy_sweep_try (self->sweep, params, seed, cancellable);
  if (worst != NULL)
    hy_sweep_search (self->sweep, requirement, &worst, cancellable);
  return worst;
}
