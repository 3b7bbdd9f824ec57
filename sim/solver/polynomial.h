/* Polynomials of low degree, with their coefficients lowest first. */
#pragma once

#include <glib.h>

#define HY_MAX_DEGREE 5

static inline double
hy_polynomial_evaluate (const double *c, guint degree, double x)
{
  double sum = c[degree];

  while (degree-- > 0)
    sum = sum * x + c[degree];
  return sum;
}

/* The derivative has one coefficient less; that of a constant is the constant 0. */
void hy_polynomial_derive (const double *c, guint degree, double *derivative);

/* The points inside (0, limit) at which the polynomial turns, ascending. Gives their number. */
guint hy_polynomial_find_turns (const double *c, guint degree, double limit, double *turns);

/* The root between two points at which the polynomial has these values of opposite sign. */
double hy_polynomial_solve (const double *c, guint degree, double low, double high, double at_low,
                            double at_high);

/* The polynomial of the highest degree through values at hy_polynomial_nodes, which span [0, 1]. */
extern const double hy_polynomial_nodes[HY_MAX_DEGREE + 1];
void hy_polynomial_fit (const double *values, double *c);
