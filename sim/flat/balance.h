/* Whether implicit equations are as many as their unknowns. */
#pragma once

#include "sim/flat/flat.h"

/* Says what does not fit among these active equations, with the place, or gives NULL. */
char *hy_flat_explain_imbalance (const HyFlat *self, const guint *equations, guint count,
                                 HyOrigin *origin);

/* Checks the parts whose equations do not depend on states; the engine checks the others as it
 * comes to them. */
gboolean hy_flat_check_balance (const HyFlat *self, const HyDocument *document,
                                HyProblems *problems);

/* Whether the equation may be solved for this derivative, which it holds. */
static inline gboolean
hy_flat_may_drive (const HyFlat *self, const HyEquation *equation, guint variable)
{
  const HyVariable *driven = &self->variables[variable];

  return driven->kind == HY_VARIABLE_SHARED
         || (driven->declared_as != HY_KIND_INPUT
             && driven->machine == self->states[equation->state].machine);
}
