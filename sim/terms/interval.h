/* Bounds on a value and on its slope over a stretch of time. They hold to rounding error. */
#pragma once

#include "sim/terms/terms.h"

typedef struct
{
  double low, high;
} HyInterval;

/* A truth value lies in [0, 1]. Where a value may jump, its slope is unbounded. A chord over a
 * stretch of length w misses the curve by at most w * (slope.high - slope.low) / 4. */
typedef struct
{
  HyInterval value, slope;
} HyBound;

/* Where an operation is undefined for part of its arguments, it is bounded over the rest. */
HyBound hy_bound_apply (HyOp op, const HyBound *a, const HyBound *b, const HyBound *c);

/* Of the polynomial with these coefficients, lowest first, for arguments from `from` to `to`. */
HyBound hy_bound_polynomial (const double *coefficients, guint degree, double from, double to);

static inline HyBound
hy_bound_constant (double value)
{
  return (HyBound){ { value, value }, { 0, 0 } };
}

static inline HyInterval
hy_interval_join (HyInterval a, HyInterval b)
{
  return (HyInterval){ MIN (a.low, b.low), MAX (a.high, b.high) };
}

static inline double
hy_interval_get_magnitude (HyInterval a)
{
  return MAX (-a.low, a.high);
}
