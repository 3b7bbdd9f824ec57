/* The side conditions under which proofs about single components add up to one about the whole. */
#pragma once

#include "sim/analysis/refinement/proof/pairing.h"

/* `disturbs` tells whether a step of one component can break an invariant of another. */
void hy_prove_system (const HyPairing *pairing, const HyInterface *interface, gboolean disturbs,
                      HyProof *parent);
