/* Instants that come ever closer together, and their limit. */
#pragma once

#include "sim/engine/island.h"

/* At the end of an instant: follows the intervals between the firings of each transition and
 * switch, and sets `accumulation` if they shrink towards a limit. */
void hy_island_follow_rhythms (HyIsland *self);

/* On arrival at that limit: gives the variables theirs. */
void hy_island_take_limits (HyIsland *self);

/* Takes a transition guarded by `zeno`, of this machine if it has one, or stops the run. */
void hy_island_meet_accumulation (HyIsland *self);
gboolean hy_island_pass_zeno (HyIsland *self, guint machine);
