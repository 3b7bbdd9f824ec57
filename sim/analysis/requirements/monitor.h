/* Judges requirements on one run. */
#pragma once

#include "sim/analysis/requirements/formula.h"

typedef struct
{
  gboolean holds;
  double robustness; /* NaN if the run never got going. */
  GArray *failures;  /* Of HyInterval, ascending: the times at which it fails. */
  char *caveat;      /* Whole sentences on why the verdict may mislead, or NULL. */
} HyVerdict;

typedef struct HyMonitor HyMonitor;

/* All arguments must outlive it. Fails if the settings make a window senseless. */
HyMonitor *hy_monitor_new (const GPtrArray *requirements, const HyFlat *flat,
                           const HyRunSettings *settings, GError **error);
void hy_monitor_free (HyMonitor *self);

/* A HyObserver whose data is the monitor, for all of a run with those settings. */
void hy_monitor_observe (HyRun *run, const HyProgress *progress, gpointer data);

/* Of HyVerdict, one for each requirement; NULL if cancelled. Where the robustness is no plain
 * extreme, this repeats the run to look closely at the values that decide it. */
GArray *hy_monitor_finish (HyMonitor *self, GCancellable *cancellable);

/* All of that, on a run of its own up to a time. */
GArray *hy_requirements_judge (const GPtrArray *requirements, const HyFlat *flat,
                               const HyRunSettings *settings, double until,
                               GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyMonitor, hy_monitor_free)
