/* Where a run is to pause: on entering a state, on taking a transition, or when a condition comes
 * to hold. They are kept in the document: breakpoint="true", and <breakpoint> in its <view>. */
#pragma once

#include "sim/engine/probe.h"

typedef struct HyBreakpoints HyBreakpoints;

/* Those of the document that the flat system knows. Conditions with a fault are left out. */
HyBreakpoints *hy_breakpoints_new (const HyDocument *document, const HyFlat *flat);
void hy_breakpoints_free (HyBreakpoints *self);

/* A condition on signals, or what is wrong with it. */
HyProbe *hy_breakpoint_parse_condition (const HyFlat *flat, const char *text, GError **error);

/* The node whose breakpoint the step hits, or HY_NO_ID. */
HyId hy_breakpoints_match_step (const HyBreakpoints *self, const HyStep *step);

/* For a run that is under way: conditions that hold now must first cease to. */
void hy_breakpoints_join_run (HyBreakpoints *self, HyRun *run);

/* Looks from the run's time up to `*until`. If a condition comes to hold there, this gives its
 * node and cuts `*until` back to that moment. The run must then go on to `*until`. */
HyId hy_breakpoints_look_ahead (HyBreakpoints *self, HyRun *run, double *until);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyBreakpoints, hy_breakpoints_free)
