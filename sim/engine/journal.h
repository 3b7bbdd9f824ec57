/* Changes to slots within an instant, kept so that they can be taken back and made again. */
#pragma once

#include "sim/engine/island.h"

void hy_island_set_slot (HyIsland *self, HyTermId slot, double value, HySlotKind kind);
void hy_island_set_leaf (HyIsland *self, guint machine, guint state);

HyConfig hy_island_mark (const HyIsland *self);

/* Brings the slots to an earlier point, or back to a later one, and keeps the records. `from` is
 * the point at which they are. */
void hy_island_visit (HyIsland *self, const HyConfig *from, const HyConfig *to);

/* Forgets all that came after the point, at which the slots must be. */
void hy_island_truncate (HyIsland *self, const HyConfig *config);

/* Both: from the latest point to an earlier one for good. */
void hy_island_roll_back (HyIsland *self, const HyConfig *config);

/* Uniform in [0, 1), from the machine's own stream. */
double hy_island_draw (HyIsland *self, guint machine);
