/* Invariants, urgency, lazy transitions and labels. A step under these is tried, judged, and then
 * kept or taken back. */
#pragma once

#include "sim/engine/react.h"

/* For a transition whose guard holds. Tells whether the purpose was met. */
gboolean hy_island_try_constrained (HyIsland *self, guint transition, gboolean only_after,
                                    HyPurpose purpose);

/* The state whose invariant or urgency keeps time from passing, or HY_NONE. */
guint hy_island_find_blocker (HyIsland *self);

/* If time cannot pass, takes a lazy transition; failing that, notes the blocker. */
gboolean hy_island_force_step (HyIsland *self);

void hy_island_stop_deadlocked (HyIsland *self, guint state);
