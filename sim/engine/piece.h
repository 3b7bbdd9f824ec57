/* One piece of a flow: a step of the solver, cut at the first crossing in it. */
#pragma once

#include "sim/engine/island.h"

/* Computes the next piece, or stops the island. */
void hy_island_compute_piece (HyIsland *self);

/* Ends the pending piece early, at an instant. */
void hy_island_cut_piece (HyIsland *self, HyTime end);

/* Moves `now` to the end of the piece. */
void hy_island_finish_piece (HyIsland *self);

/* Whether two values that must be equal are, as far as the solver's tolerance can tell. */
gboolean hy_island_values_match (const HyIsland *self, double a, double b);
