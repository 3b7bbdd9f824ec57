/* Asks the z3 program whether a condition always holds. */
#pragma once

#include <gio/gio.h>

#include "sim/analysis/refinement/proof/logic.h"

typedef struct HySmt HySmt;

/* All questions together get that many seconds. */
HySmt *hy_smt_new (const HyLogic *logic, double seconds, GCancellable *cancellable);
void hy_smt_free (HySmt *self);

/* NULL if it does. Otherwise why that is not known, or where it does not; borrowed. */
const char *hy_smt_find_doubt (HySmt *self, HyTermId claim);

/* SMT-LIB text that answers "unsat" if the claim always holds, and otherwise goes on with one line
 * for each of the variables that it adds to `shown`. No name from the model appears in it. */
char *hy_smt_write_script (const HyLogic *logic, HyTermId claim, GArray *shown);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HySmt, hy_smt_free)
