/* Solves a comparison for one of its parts. */
#pragma once

#include "model/formats/network/formula.h"

/* What `unknown` equals if both sides of the comparison are equal. NULL unless they are linear in
 * it.
 */
HyExpr *hy_formula_solve (const HyExpr *comparison, const HyExpr *unknown);

/* How the left side grows against the right as `unknown` does. NaN unless that is a plain number.
 */
double hy_formula_get_slope (const HyExpr *comparison, const HyExpr *unknown);
