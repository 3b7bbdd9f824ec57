/* What a sweep with up to two axes has found so far, in memory that depends only on its grid. One
 * thread may run the sweep while others read. */
#pragma once

#include "sim/analysis/sweep/sweep.h"

/* The runs at one point of the grid, as one requirement or all of them see it. */
typedef struct
{
  guint64 done, failed, stopped;
  guint64 worst;     /* The number of the run most worth a look, or 0 if there is none yet. */
  double robustness; /* The least, or NaN. */
} HyTally;

typedef struct HySummary HySummary;

/* Takes over the sweep. */
HySummary *hy_summary_new (HySweep *sweep);
HySummary *hy_summary_ref (HySummary *self);
void hy_summary_unref (HySummary *self);
const HySweep *hy_summary_get_sweep (const HySummary *self);

/* Makes the runs that are still missing. FALSE if cancelled. */
gboolean hy_summary_run (HySummary *self, GCancellable *cancellable);

/* The number of values along an axis, which is 1 for one that the sweep lacks. */
guint hy_summary_get_length (const HySummary *self, guint axis);

/* HY_NONE stands for all requirements. */
HyTally hy_summary_get_tally (HySummary *self, guint column, guint row, guint requirement);
HyTally hy_summary_get_total (HySummary *self, guint requirement);

/* The values of a signal in all runs, by bin. */
HyInterval *hy_summary_dup_envelope (HySummary *self, guint signal);

/* The least robust run on the grid or, by a search, between its points. NULL if there is none. */
HyOutcome *hy_summary_search (HySummary *self, guint requirement, GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HySummary, hy_summary_unref)
