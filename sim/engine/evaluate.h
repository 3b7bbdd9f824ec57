/* Values at an instant. They are computed when asked for and kept until the world changes. */
#pragma once

#include "sim/engine/island.h"

/* A term of the flat system in the active states. */
double hy_island_evaluate (HyIsland *self, HyTermId open, HyMoment moment);
double hy_island_evaluate_late (HyIsland *self, HyTermId open);
double hy_island_evaluate_variable (HyIsland *self, guint variable);

/* The caller must look whether this asked for a slide. */
double hy_island_evaluate_closed (HyIsland *self, HyTermId closed, HyMoment moment);

/* Leaves their values from just after the instant in their registers. */
void hy_island_evaluate_all (HyIsland *self, const HyTermId *closed, guint count);

/* Within an evaluation, at its moment. */
double hy_island_compute (HyIsland *self, HyTermId closed);

HyTime hy_island_get_entry_time (const HyIsland *self, guint state);

/* Whether its register always holds its value. */
static inline gboolean
hy_term_is_stored (const HyTerm *term)
{
  return term->op <= HY_OP_VARIABLE || term->op == HY_OP_SLOT;
}

static inline gboolean
hy_is_true (double value)
{
  return value > 0;
}

static inline void
hy_island_drop_values (HyIsland *self)
{
  self->epoch = self->early_epoch = ++self->counter;
}

static inline void
hy_island_drop_decisions (HyIsland *self)
{
  self->world = self->epoch = self->early_epoch = ++self->counter;
}
