/* Looks for a run of a chart that its specification cannot follow. */
#pragma once

#include "sim/analysis/refinement/interface.h"
#include "sim/engine/run.h"

typedef struct
{
  HyRunSettings *settings; /* Of the chart's run. */
  double time;             /* By which the specification has been left behind. */
  char *message;           /* A sentence on what the two show then. */
} HyCounterexample;

void hy_counterexample_free (HyCounterexample *self);

/* Tries runs over those times for up to so many seconds, and counts them. NULL if it finds none. */
HyCounterexample *hy_search_counterexample (const HyInterface *interface, HyInterval times,
                                            double seconds, guint *n_runs,
                                            GCancellable *cancellable);

/* The settings of the search's run with that number, from 0: first the extremes of rates and
 * timing, then random ones, and with made-up values, at common times, for open inputs. */
HyRunSettings *hy_search_make_trial (const HyInterface *interface, HyInterval times, guint number);

/* The same times and inputs for the specification. */
HyRunSettings *hy_search_dup_spec_settings (const HyInterface *interface,
                                            const HyRunSettings *settings);

/* Judges one run against all that the specification might do. The deadline is monotonic time. */
HyCounterexample *hy_search_by_enclosure (const HyInterface *interface,
                                          const HyRunSettings *settings, gint64 deadline,
                                          GCancellable *cancellable);

/* FALSE also if z3 cannot show within that time that no two guards of a state overlap. */
gboolean hy_flat_is_deterministic (const HyFlat *flat, double seconds, GCancellable *cancellable);

/* Judges one run against the only run of a specification that has no choices. */
HyCounterexample *hy_search_by_comparison (const HyInterface *interface,
                                           const HyRunSettings *settings, gint64 deadline,
                                           GCancellable *cancellable);

/* Takes the run to a time as hy_run_advance() does, unless the deadline passes first. */
gboolean hy_search_advance (HyRun *run, double time, gint64 deadline, HyObserver observer,
                            gpointer data);

HyCounterexample *hy_counterexample_new (const HyRunSettings *settings, double time,
                                         const char *format, ...) G_GNUC_PRINTF (3, 4);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyCounterexample, hy_counterexample_free)
