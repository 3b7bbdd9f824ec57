/* Many runs of one flat system: a grid of params, and several seeds at each of its points. Runs are
 * numbered from 1, with the last axis and then the seeds changing fastest. */
#pragma once

#include "sim/analysis/requirements/monitor.h"

typedef struct
{
  char *path;
  guint variable;
  guint64 count;
  double first, last;
  double *values; /* NULL for evenly spaced ones from `first` to `last`. */
} HyVariation;

/* Fill it in, then leave it alone while it runs. */
typedef struct
{
  HyFlat *flat;
  HyRunSettings *settings;
  GPtrArray *requirements;
  GArray *axes;    /* Of HyVariation. */
  GArray *signals; /* Of HySignal. */
  guint64 repeats; /* At each point. */
  guint n_bins;    /* Into which the run is cut for HyOutcome's `ranges`; may be 0. */
} HySweep;

typedef struct
{
  guint64 number, seed;
  double *params;     /* By axis. */
  double *finals;     /* By signal: a number, or the index of a leaf, or NaN. */
  HyInterval *ranges; /* By signal and then by bin; empty where the run did not get to. */
  GArray *verdicts;   /* Of HyVerdict; NULL if the run could not start. */
  double end;
  const char *ending; /* One fixed word, for scripts: "finished", "zeno"… */
  char *message;      /* Why it did not finish, or NULL. */
} HyOutcome;

/* Copies the settings, and takes references. */
HySweep *hy_sweep_new (const HyFlat *flat, const HyRunSettings *settings, GPtrArray *requirements);
void hy_sweep_free (HySweep *self);

/* The values are FIRST:LAST:COUNT or A,B,… */
gboolean hy_sweep_add_axis (HySweep *self, const char *path, const char *values, GError **error);
gboolean hy_sweep_set_repeats (HySweep *self, guint64 repeats, GError **error);

/* Fails if neither the first run nor the last can start, as with an input that has no values. */
gboolean hy_sweep_check (const HySweep *self, GError **error);
guint64 hy_sweep_count_runs (const HySweep *self);
double hy_variation_get_value (const HyVariation *self, guint64 index);

/* What decides a run: its seed, and a value for each axis in `params`. */
guint64 hy_sweep_describe (const HySweep *self, guint64 number, double *params);
HyRunSettings *hy_sweep_dup_settings (const HySweep *self, const double *params, guint64 seed);

/* One run, which need not be on the grid. NULL if cancelled. */
HyOutcome *hy_sweep_try (const HySweep *self, const double *params, guint64 seed,
                         GCancellable *cancellable);
void hy_outcome_free (HyOutcome *self);

/* Of one requirement, or with HY_NONE the least of all. NaN if the run was not judged. */
double hy_outcome_get_robustness (const HyOutcome *self, guint requirement);
gboolean hy_outcome_fails (const HyOutcome *self, guint requirement);

/* Makes `count` runs from the number `first` on, on `jobs` threads or with 0 on all cores. The sink
 * gets them in order, on the calling thread; it may keep one by stealing it. FALSE if cancelled. */
typedef void (*HyOutcomeSink) (HyOutcome **outcome, gpointer data);
gboolean hy_sweep_run (const HySweep *self, guint64 first, guint64 count, guint jobs,
                       HyOutcomeSink sink, gpointer data, GCancellable *cancellable);

/* Keeps the less robust of the two in `worst`, which starts as NULL. */
gboolean hy_outcome_keep_worst (HyOutcome **worst, HyOutcome **other, guint requirement);

/* Looks for a less robust run than `worst`, between the values of the evenly spaced axes and with
 * its seed. A better one replaces it and has the number 0. */
void hy_sweep_search (const HySweep *self, guint requirement, HyOutcome **worst,
                      GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HySweep, hy_sweep_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyOutcome, hy_outcome_free)
