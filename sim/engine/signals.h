/* Delays and recorded inputs: values that are read from a history. */
#pragma once

#include "sim/engine/island.h"

void hy_islands_add_signals (HyIsland *islands, HyShared *shared);

/* Of a signal's leaf, at times that count from `now`. */
double hy_island_evaluate_signal (const HyIsland *self, guint leaf_index, double since);
HyBound hy_island_bound_signal (const HyIsland *self, guint leaf_index, double from, double to);

/* At the start of an instant: lets the jumps and kinks that are due come out. Tells if any did. */
gboolean hy_island_cross_breaks (HyIsland *self);
HyTime hy_island_find_next_break (const HyIsland *self);

/* At the end of an instant: notes the jumps and kinks in what goes into the delays. */
void hy_island_record_breaks (HyIsland *self);

/* A piece that is longer than a delay reads its own future, which is extrapolated. These tell how
 * long it may be, and whether the guess proved good; if not, the limit has become shorter. */
double hy_island_limit_by_delays (const HyIsland *self);
gboolean hy_island_confirm_delays (HyIsland *self, double length);

void hy_island_record_piece (HyIsland *self);
