/* Decides what a flow must watch: just enough switches that no guard, invariant, event or equation
 * can change its mind unless one of them changes side. */
#pragma once

#include "sim/engine/island.h"

/* At the end of an instant: enters the flow, renews the watches that are out of date, latches the
 * events and finds the next stop. */
void hy_island_set_watches (HyIsland *self);
void hy_island_find_next_stop (HyIsland *self);

/* The watches of the equations for index 0, and then those of each machine. */
static inline HyWatchList *
hy_island_get_watches (HyIsland *self, guint index)
{
  return index == 0 ? &self->watches
                    : &self->shared->machines[self->order.items[index - 1]].watches;
}
