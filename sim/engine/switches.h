/* Builds an island's terms so that all that moves is smooth between switches. */
#pragma once

#include "sim/engine/island.h"

/* Like hy_terms_make(). A switch that is `late` has, at its instant, its value from just after. */
HyTermId hy_island_make (HyIsland *self, HyOp op, HyTermId a, HyTermId b, HyTermId c,
                         gboolean late);

/* The term with others in place of those that `replacements` maps, to which it adds. */
HyTermId hy_island_substitute (HyIsland *self, HyTermId id, HyTermMap *replacements);

static inline HyTermId
hy_island_combine (HyIsland *self, HyOp op, HyTermId a, HyTermId b)
{
  return hy_terms_make (&self->terms, op, a, b, HY_NO_TERM);
}
