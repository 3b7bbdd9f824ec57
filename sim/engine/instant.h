/* An instant, from the arrival of a flow to the start of the next. */
#pragma once

#include "sim/engine/island.h"

/* Leaves the island rested, finished or stopped. */
void hy_island_run_instant (HyIsland *self);
