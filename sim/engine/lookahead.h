/* Random timing: a lazy transition fires at a time drawn uniformly from when it becomes enabled to
 * when it would be forced or disabled. That end is found by running on, and then going back. */
#pragma once

#include "sim/engine/island.h"

/* When the machines rest: draws for the lazy transitions that have become enabled. */
void hy_island_draw_times (HyIsland *self);
