/* Evaluates a flow's rates: at first from its tape, and as machine code once that pays. Like
 * instances have the same tape, over registers with other values, and so share one routine. */
#pragma once

#include "sim/engine/flow.h"

HyRoutine *hy_shared_find_routine (HyShared *self, const HyFlow *flow);
void hy_routine_release (HyRoutine *self);

/* The `rates` of a HyOde whose data is the island. */
void hy_island_compute_rates (gpointer island, double since, const double *y, double *rates);
