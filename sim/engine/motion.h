/* Values along the island's piece, at times that count from its start. Switches keep the values
 * that they had when the flow began. */
#pragma once

#include "sim/engine/island.h"

/* Made when first needed. Its inputs must have been evaluated when the flow began. */
const HyTape *hy_island_get_tape (HyIsland *self, HyTermId closed);
void hy_island_evaluate_inputs (HyIsland *self, const HyTape *tape);

double hy_island_measure_leaf (const HyIsland *self, HyTermId leaf, double since);
double hy_island_measure (HyIsland *self, HyTermId closed, double since);
void hy_island_run_tape (HyIsland *self, const HyTape *tape, double since);

/* The tape's results are in `bounds`. */
HyBound hy_island_bound (HyIsland *self, HyTermId closed, double from, double to);
void hy_island_bound_tape (HyIsland *self, const HyTape *tape, double from, double to);

/* How far rounding errors can move the value. */
double hy_island_measure_noise (HyIsland *self, HyTermId closed, double since);
