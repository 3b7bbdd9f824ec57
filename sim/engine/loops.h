/* Steps that lead back to where they began, within one instant. */
#pragma once

#include "sim/engine/island.h"

/* If the machine's last step closed such a loop: goes on from a configuration that the flow leaves
 * at once, or slides, or meets a Zeno point. */
void hy_island_resolve_loop (HyIsland *self, guint machine);
