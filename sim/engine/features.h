/* Keeps a solver from stepping over a narrow pulse in a function of time. */
#pragma once

#include "sim/engine/flow.h"

/* For a new flow, whose rate tape is made. */
void hy_flow_find_features (HyFlow *self, HyIsland *island);

/* The longest piece, up to `length`, that passes over no narrow feature. */
double hy_island_limit_by_features (HyIsland *self, double length);
