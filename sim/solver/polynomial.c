#include "sim/solver/polynomial.h"

#include <float.h>
#include <math.h>

/* Chebyshev-Lobatto points. */
const double hy_polynomial_nodes[HY_MAX_DEGREE + 1] = {
  0, 0.09549150281252627, 0.3454915028125263, 0.6545084971874737, 0.9045084971874737, 1
};

void
hy_polynomial_derive (const double *c, guint degree, double *derivative)
{
  for (guint k = 1; k <= degree; k++)
    derivative[k - 1] = k * c[k];
  if (degree == 0)
    derivative[0] = 0;
}

/* Each step solves the quadratic that matches the polynomial, so free flight takes one. */
double
hy_polynomial_solve (const double *c, guint degree, double low, double high, double at_low,
                     double at_high)
{
  gboolean rising = at_high > at_low;
  double x = low + (high - low) * (at_low / (at_low - at_high));

  for (int i = 0; i < 300; i++)
    {
      double value = c[degree], slope = 0, bend = 0;

      for (guint k = degree; k-- > 0;)
        {
          bend = bend * x + slope;
          slope = slope * x + value;
          value = value * x + c[k];
        }
      if (value == 0)
        break;
      *((value > 0) == rising ? &high : &low) = x;

      double square = slope * slope, curve = 4 * value * bend;
      double change = fabs (curve) < 1e-9 * square
                          ? -value / slope
                          : -2 * value / (slope + copysign (sqrt (MAX (square - curve, 0)), slope));
      double next = x + change;
      if (fabs (change) <= 1e-7 * x && fabs (bend * change) <= 1e-4 * fabs (slope)
          && fabs (change) * fabs (change) <= 1e-18 * x * x)
        return CLAMP (next, low, high);
      x = next > low && next < high && i % 8 != 7 ? next : low + (high - low) / 2;
      if (high - low <= DBL_EPSILON * high)
        break;
    }
  return x;
}

guint
hy_polynomial_find_turns (const double *c, guint degree, double limit, double *turns)
{
  double slope[HY_MAX_DEGREE], ends[HY_MAX_DEGREE], reach = 0;

  while (degree > 0 && c[degree] == 0)
    degree--;
  if (degree < 2)
    return 0;

  hy_polynomial_derive (c, degree, slope);
  for (guint k = degree - 1; k > 0; k--)
    reach = (reach + fabs (slope[k])) * limit;
  if (!(fabs (slope[0]) <= reach))
    return 0;

  if (degree == 2)
    {
      turns[0] = -slope[0] / slope[1];
      return turns[0] > 0 && turns[0] < limit;
    }

  guint n_ends = hy_polynomial_find_turns (slope, degree - 1, limit, ends), count = 0;
  double low = 0, at_low = slope[0];
  ends[n_ends++] = limit;
  for (guint i = 0; i < n_ends; i++)
    {
      double at_high = hy_polynomial_evaluate (slope, degree - 1, ends[i]);

      if (at_high == 0 && i + 1 < n_ends)
        turns[count++] = ends[i];
      else if ((at_low < 0 && at_high > 0) || (at_low > 0 && at_high < 0))
        turns[count++] = hy_polynomial_solve (slope, degree - 1, low, ends[i], at_low, at_high);
      low = ends[i];
      at_low = at_high;
    }
  return count;
}

void
hy_polynomial_fit (const double *values, double *c)
{
  const double *nodes = hy_polynomial_nodes;

  /* Newton's divided differences, then multiplied out. */
  for (int i = 0; i <= HY_MAX_DEGREE; i++)
    c[i] = values[i];
  for (int k = 1; k <= HY_MAX_DEGREE; k++)
    for (int i = HY_MAX_DEGREE; i >= k; i--)
      c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - k]);
  for (int k = HY_MAX_DEGREE - 1; k >= 0; k--)
    for (int i = k; i < HY_MAX_DEGREE; i++)
      c[i] -= nodes[k] * c[i + 1];
}
