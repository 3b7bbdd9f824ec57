/* Sets a flow going after an instant. */
#pragma once

#include "sim/engine/flow.h"

/* Starts the clocks and the solver from the slots; `scale` is how long the flow may well last. */
void hy_island_start_flow (HyIsland *self, double scale);

/* In a part whose values all start far below 1, atol would swamp them. It is scaled down until they
 * have grown, and also for the ever smaller motions before a Zeno point. */
void hy_island_note_first_values (HyIsland *self);
void hy_island_scale_tolerance (HyIsland *self, const double *y);
