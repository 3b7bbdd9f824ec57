/* Turns a syntax tree into terms. */
#pragma once

#include "model/expr/expr.h"
#include "sim/terms/terms.h"

/* Gives the term for what needs a scope or a memory: names, derivatives, `e?`, intervals, and the
 * functions from delay on. */
typedef HyTermId (*HyLowerSpecial) (const HyExpr *expr, gpointer data);

HyTermId hy_terms_lower (HyTerms *self, const HyExpr *expr, HyLowerSpecial special, gpointer data);
