/* Proves refinement part by part: components side by side, then within each state its own flow, its
 * substates, and the context of arrows around them. */
#pragma once

#include <gio/gio.h>

#include "sim/analysis/refinement/interface.h"
#include "sim/analysis/refinement/proof/tree.h"

/* The result may have open claims. z3 gets that many seconds in all. */
HyProof *hy_prove (const HyInterface *interface, double seconds, GCancellable *cancellable);
