/* Building and taking apart syntax trees, for translations. Arguments that are not const are taken
 * over. Where a condition may be NULL, that stands for none having been given. */
#pragma once

#include "model/expr/expr.h"

/* Sums and conjunctions are bracketed in runs of this length, to stay within the height limit. */
#define HY_FORMULA_RUN 1000

/* The most nodes that the formulas of one import may have, with all that is expanded in them. */
#define HY_FORMULA_BUDGET 8000000

/* Without the last digits, in which a middle such as that of 10 and 10.2 shows rounding. */
double hy_formula_tidy (double value);

/* An int if the value is whole. */
HyExpr *hy_formula_number (double value);
HyExpr *hy_formula_bool (gboolean value);
HyExpr *hy_formula_call (HyFunction function, HyExpr *first, HyExpr *second_or_null);
HyExpr *hy_formula_if (HyExpr *condition, HyExpr *then, HyExpr *otherwise);
HyExpr *hy_formula_not (HyExpr *condition);
HyExpr *hy_formula_and (HyExpr *a, HyExpr *b);
HyExpr *hy_formula_or (HyExpr *a, HyExpr *b);
HyExpr *hy_formula_midpoint (HyExpr *low, HyExpr *high);

/* An array that owns its formulas. */
GPtrArray *hy_formula_array_new (void);

/* The conjunction of the array's formulas, which it takes out. NULL if there are none. */
HyExpr *hy_formula_all (GPtrArray *conditions);

/* Adds the parts of a conjunction to the array, leaving out `true`. */
void hy_formula_split (HyExpr *condition, GPtrArray *parts);

gboolean hy_formula_is_bool (const HyExpr *self, gboolean value);
gboolean hy_formula_equal (const HyExpr *a, const HyExpr *b);
guint hy_formula_count (const HyExpr *self, const HyExpr *part);

/* A copy in which each part is replaced for which the function gives other than NULL. */
typedef HyExpr *(*HyReplacer) (const HyExpr *part, gpointer data);
HyExpr *hy_formula_replace (const HyExpr *self, HyReplacer replace, gpointer data);

/* True is 1 and unknown is NaN, as all names are without `value_of`. Values that differ by rounding
 * alone compare as equal. */
typedef double (*HyNameValue) (const HyExpr *name, gpointer data);
double hy_formula_evaluate (const HyExpr *self, HyNameValue value_of, gpointer data);
