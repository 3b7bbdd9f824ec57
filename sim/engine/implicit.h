/* Implicit equations and algebraic loops.
 *
 * When a regime is made, its equations are differentiated until they can be solved for the highest
 * derivatives of their unknowns (Pantelides). One that is linear in its only unknown is solved
 * symbolically. The rest go to KINSOL at instants and to IDA in flows. The equations as they were
 * before differentiation remain as constraints, onto which the flow is projected. */
#pragma once

#include "sim/engine/regime.h"
#include "sim/solver/nonlinear.h"

#define HY_UNKNOWN_ORDERS 16 /* An unknown's leaf has the index variable * this + order. */

/* As many equations as unknowns. */
typedef struct
{
  HyIsland *island;
  HyTermList unknowns, residuals;
  HyTape tape;
  HyNewton *newton;
} HyBlock;

struct HyImplicit
{
  char *flaw; /* Why the equations cannot be solved, or NULL. */
  HyOrigin origin;
  HyTermList constraints;
  HyIndexList constraint_equations;
  HyTape constraint_tape;
  HyTermList lower; /* Unknowns whose derivatives are unknowns too, so that they are integrated. */
  HY_LIST (HyBlock *)
  blocks; /* The equations, then their derivatives as far as anyone has asked. */
  gboolean solving, unsolved;

  /* While the regime is being closed: what was torn out of loops. */
  HyIndexList torn;
  HyTermList torn_residuals;
};

HyTermId hy_island_get_unknown (HyIsland *self, guint variable, guint order);

/* The variable of a slot or an unknown. */
static inline guint
hy_leaf_get_variable (const HyTerm *leaf)
{
  return leaf->op == HY_OP_UNKNOWN ? leaf->index / HY_UNKNOWN_ORDERS : leaf->index;
}

/* Closes all equations of a new regime, and sets its `implicit` if any remain to be solved. */
void hy_regime_analyse (HyRegime *self, HyIsland *island);
void hy_implicit_free (HyImplicit *self);
HyBlock *hy_block_new (HyIsland *island, HyTermList unknowns, HyTermList residuals);

/* That of the regime, or of the one in which it slides; NULL if it has none. */
HyImplicit *hy_regime_get_implicit (const HyRegime *self);

/* The value of an unknown at an instant. */
double hy_island_solve_for (HyIsland *self, HyTermId unknown);

/* On arrival: these bring the values back onto the constraints, and onto the equations. With
 * `holds_levels`, a value that has just arrived at a level stays there and the others give way. */
void hy_island_mend_drift (HyIsland *self, gboolean holds_levels);
void hy_island_polish_unknowns (HyIsland *self);

/* The constraint that the flow has left by more than so many tolerances, or HY_NONE. */
guint hy_island_find_drift (HyIsland *self, double since, double tolerances);

/* At the end of an instant: stops the run if its equations or constraints do not hold. */
void hy_island_check_implicit (HyIsland *self);

/* Solves <initially> for the variables that have no init. */
void hy_island_solve_initially (HyIsland *self);
