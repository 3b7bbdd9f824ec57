/* An expression over a run's signals, such as a breakpoint's condition or one comparison of a
 * requirement. It only looks on, so it cannot change the run. */
#pragma once

#include "sim/engine/run.h"

typedef struct HyProbe HyProbe;

/* Names are looked up from `scope` outwards, as by hy_flat_lookup(); "" is the top chart. The whole
 * path of a state is true while that is active. Refuses unknown names, and terms with a memory:
 * events, after, delay, pre and derivatives. */
HyProbe *hy_probe_new (const HyFlat *flat, const char *scope, const HyExpr *expr, GError **error);
void hy_probe_free (HyProbe *self);

/* With values from anywhere, such as a trace. States are undefined. */
typedef double (*HyProbeReader) (guint variable, gpointer data);
double hy_probe_evaluate_with (const HyProbe *self, double time, HyProbeReader read, gpointer data);

/* The times are those that hy_run_get_value_at() allows. */
double hy_probe_evaluate (const HyProbe *self, HyRun *run, double time);
HyBound hy_probe_bound (const HyProbe *self, HyRun *run, double from, double to);

/* The first time in [from, to] at which a condition has that truth value, however briefly. */
gboolean hy_probe_find (const HyProbe *self, HyRun *run, gboolean truth, double from, double to,
                        double *time);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyProbe, hy_probe_free)
