/* Systems of equations f (x) = 0. */
#pragma once

#include "sim/flat/graph.h"

typedef void (*HyResiduals) (gpointer data, const double *x, double *f);

/* As many equations as unknowns, solved by KINSOL. */
typedef struct HyNewton HyNewton;

/* Takes over `pattern`, which leads from each equation to its unknowns. */
HyNewton *hy_newton_new (HyGraph *pattern, HyResiduals residuals, gpointer data);
void hy_newton_free (HyNewton *self);

/* Starts from `x`, and leaves it untouched if that is a solution already, or none is found. */
gboolean hy_newton_solve (HyNewton *self, double *x);

/* Moves `x` as little as it can to where the equations hold, or as near as it gets. */
void hy_project (guint n_equations, guint n_unknowns, HyResiduals residuals, gpointer data,
                 double *x);
