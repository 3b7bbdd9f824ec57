#include "sim/terms/interval.h"

#include <math.h>

#define MAX_DEGREE 8

static const HyInterval everything = { -INFINITY, INFINITY };
static const HyInterval zero = { 0, 0 };
static const HyInterval one = { 1, 1 };

static inline HyInterval
point (double x)
{
  return (HyInterval){ x, x };
}

static inline HyInterval
between (double a, double b)
{
  return a <= b ? (HyInterval){ a, b } : a > b ? (HyInterval){ b, a } : everything;
}

static inline HyInterval
around (double middle, double radius)
{
  return (HyInterval){ middle - radius, middle + radius };
}

static inline gboolean
is_zero (HyInterval a)
{
  return a.low == 0 && a.high == 0;
}

static inline gboolean
holds_zero (HyInterval a)
{
  return a.low <= 0 && a.high >= 0;
}

static inline HyInterval
negate (HyInterval a)
{
  return (HyInterval){ -a.high, -a.low };
}

static inline HyInterval
add (HyInterval a, HyInterval b)
{
  return between (a.low + b.low, a.high + b.high);
}

/* An unbounded end stands for a large number, so zero times it is zero. */
static inline double
product (double a, double b)
{
  return a == 0 || b == 0 ? 0 : a * b;
}

static inline HyInterval
multiply (HyInterval a, HyInterval b)
{
  HyInterval first = between (product (a.low, b.low), product (a.low, b.high));

  if (a.low == a.high)
    return first;
  return hy_interval_join (first, between (product (a.high, b.low), product (a.high, b.high)));
}

static HyInterval
invert (HyInterval a)
{
  if (a.low < 0 && a.high > 0)
    return everything;
  return (HyInterval){ a.high == 0 ? -INFINITY : 1 / a.high, a.low == 0 ? INFINITY : 1 / a.low };
}

static HyInterval
absolute (HyInterval a)
{
  return a.low >= 0    ? a
         : a.high <= 0 ? negate (a)
                       : (HyInterval){ 0, hy_interval_get_magnitude (a) };
}

static HyInterval
monotonic (double (*function) (double), HyInterval a)
{
  return between (function (a.low), function (a.high));
}

static HyInterval
clamp (HyInterval a, double low, double high)
{
  return (HyInterval){ CLAMP (a.low, low, high), CLAMP (a.high, low, high) };
}

static HyInterval
power (HyInterval a, double exponent)
{
  if (exponent == 0)
    return one;
  if (exponent < 0)
    return invert (power (a, -exponent));
  if (exponent != floor (exponent))
    a = clamp (a, 0, INFINITY);
  else if (exponent == 2 * floor (exponent / 2))
    a = absolute (a);

  if (exponent == 1)
    return a;
  if (exponent == 2)
    return (HyInterval){ a.low * a.low, a.high * a.high };
  return between (pow (a.low, exponent), pow (a.high, exponent));
}

/* Bounds sine and cosine together: each has an extreme where the other changes sign. */
static void
bound_circle (HyInterval a, HyInterval *sine, HyInterval *cosine)
{
  if (!(a.high - a.low < 3))
    {
      double middle = a.low / 2 + a.high / 2;
      HyInterval other_sine, other_cosine;

      *sine = *cosine = (HyInterval){ -1, 1 };
      if (!(a.high - a.low < 5.9) || middle == a.low || middle == a.high)
        return;
      bound_circle ((HyInterval){ a.low, middle }, sine, cosine);
      bound_circle ((HyInterval){ middle, a.high }, &other_sine, &other_cosine);
      *sine = hy_interval_join (*sine, other_sine);
      *cosine = hy_interval_join (*cosine, other_cosine);
      return;
    }

  /* Over a short stretch, one point and the largest bend do nearly as well as two. */
  double radius = (a.high - a.low) / 2;
  if (radius > 1e-4 && radius < 0.02 && fabs (a.low) < 1e6)
    {
      double s = sin (a.low + radius), c = cos (a.low + radius), bend = radius * radius;

      *sine = clamp (around (s, fabs (c) * radius + bend), -1, 1);
      *cosine = clamp (around (c, fabs (s) * radius + bend), -1, 1);
      return;
    }

  double s0 = sin (a.low), c0 = cos (a.low), s1 = sin (a.high), c1 = cos (a.high);
  *sine = between (s0, s1);
  *cosine = between (c0, c1);
  if ((c0 > 0) != (c1 > 0))
    *sine = hy_interval_join (*sine, point (c0 > 0 ? 1 : -1));
  if ((s0 > 0) != (s1 > 0))
    *cosine = hy_interval_join (*cosine, point (s0 > 0 ? -1 : 1));
}

static HyBound
chain (HyInterval value, HyInterval derivative, const HyBound *a)
{
  return (HyBound){ value, multiply (derivative, a->slope) };
}

static HyBound
stepwise (HyInterval value)
{
  return (HyBound){ value, value.low == value.high ? zero : everything };
}

static HyBound
truth (gboolean surely, gboolean possibly)
{
  return stepwise ((HyInterval){ surely, possibly });
}

static HyBound
bound_circular (HyOp op, const HyBound *a)
{
  HyInterval sine, cosine;

  bound_circle (a->value, &sine, &cosine);
  if (op == HY_OP_SIN)
    return chain (sine, cosine, a);
  if (op == HY_OP_COS)
    return chain (cosine, negate (sine), a);
  if (holds_zero (cosine))
    return (HyBound){ everything, everything };
  return chain (monotonic (tan, a->value), power (cosine, -2), a);
}

static HyBound
bound_unary (HyOp op, const HyBound *a)
{
  HyInterval x = a->value, y;

  switch (op)
    {
    case HY_OP_NOT:
      return truth (is_zero (x), holds_zero (x));
    case HY_OP_SIN:
    case HY_OP_COS:
    case HY_OP_TAN:
      return bound_circular (op, a);
    case HY_OP_ASIN:
    case HY_OP_ACOS:
      x = clamp (x, -1, 1);
      y = power (add (one, negate (power (x, 2))), -0.5);
      return op == HY_OP_ASIN ? chain (monotonic (asin, x), y, a)
                              : chain (monotonic (acos, x), negate (y), a);
    case HY_OP_ATAN:
      return chain (monotonic (atan, x), invert (add (one, power (x, 2))), a);
    case HY_OP_SINH:
      return chain (monotonic (sinh, x), monotonic (cosh, absolute (x)), a);
    case HY_OP_COSH:
      return chain (monotonic (cosh, absolute (x)), monotonic (sinh, x), a);
    case HY_OP_TANH:
      return chain (monotonic (tanh, x), power (monotonic (cosh, absolute (x)), -2), a);
    case HY_OP_EXP:
      y = monotonic (exp, x);
      return chain (y, y, a);
    case HY_OP_LOG:
      x = clamp (x, 0, INFINITY);
      return chain (monotonic (log, x), invert (x), a);
    case HY_OP_LOG10:
      x = clamp (x, 0, INFINITY);
      return chain (monotonic (log10, x), invert (multiply (point (G_LN10), x)), a);
    case HY_OP_SQRT:
      y = monotonic (sqrt, clamp (x, 0, INFINITY));
      return chain (y, is_zero (y) ? zero : invert (add (y, y)), a);
    case HY_OP_ABS:
      return chain (absolute (x),
                    (HyInterval){ x.low >= 0 ? 1 : -1, x.high > 0 || x.low >= 0 ? 1 : -1 }, a);
    default:
      return stepwise (between (hy_op_apply (op, x.low, 0, 0), hy_op_apply (op, x.high, 0, 0)));
    }
}

static HyBound
bound_product (const HyBound *a, const HyBound *b)
{
  return (HyBound){ multiply (a->value, b->value),
                    add (multiply (a->slope, b->value), multiply (a->value, b->slope)) };
}

static HyBound
bound_quotient (const HyBound *a, const HyBound *b)
{
  if (b->value.low < 0 && b->value.high > 0)
    return (HyBound){ everything, everything };

  HyInterval inverse = invert (b->value);
  HyInterval value = b->value.low == b->value.high
                         ? between (a->value.low / b->value.low, a->value.high / b->value.low)
                         : multiply (a->value, inverse);
  return (HyBound){ value,
                    multiply (inverse, add (a->slope, negate (multiply (value, b->slope)))) };
}

static HyBound
bound_power (const HyBound *a, const HyBound *b)
{
  double exponent = b->value.low;

  if (exponent < 0 && a->value.low < 0 && a->value.high > 0)
    return (HyBound){ everything, everything };
  if (exponent == b->value.high && is_zero (b->slope))
    return chain (power (a->value, exponent), multiply (b->value, power (a->value, exponent - 1)),
                  a);

  HyBound logarithm = bound_unary (HY_OP_LOG, a);
  HyBound scaled = bound_product (&logarithm, b);
  return bound_unary (HY_OP_EXP, &scaled);
}

static HyBound
bound_angle (const HyBound *y, const HyBound *x)
{
  if (x->value.low <= 0 && holds_zero (y->value) && (y->value.low < 0 || x->value.high >= 0))
    return (HyBound){ { -G_PI, G_PI }, everything };

  /* Away from the cut, the extremes lie at the corners. Adding 0 makes -0 positive. */
  double low = y->value.low + 0.0, high = y->value.high + 0.0;
  HyInterval value =
      hy_interval_join (between (atan2 (low, x->value.low), atan2 (low, x->value.high)),
                        between (atan2 (high, x->value.low), atan2 (high, x->value.high)));
  HyInterval turn = add (multiply (x->value, y->slope), negate (multiply (y->value, x->slope)));
  return (HyBound){ value,
                    multiply (turn, invert (add (power (x->value, 2), power (y->value, 2)))) };
}

static HyBound
bound_extreme (HyOp op, const HyBound *a, const HyBound *b)
{
  if (a->value.high <= b->value.low)
    return op == HY_OP_MIN ? *a : *b;
  if (b->value.high <= a->value.low)
    return op == HY_OP_MIN ? *b : *a;
  return (HyBound){ between (hy_op_apply (op, a->value.low, b->value.low, 0),
                             hy_op_apply (op, a->value.high, b->value.high, 0)),
                    hy_interval_join (a->slope, b->slope) };
}

static HyBound
bound_modulo (const HyBound *a, const HyBound *b)
{
  HyBound quotient = bound_quotient (a, b);
  HyBound whole = bound_unary (HY_OP_FLOOR, &quotient);

  if (whole.value.low != whole.value.high)
    return (HyBound){ hy_interval_join (zero, b->value), everything };

  HyBound multiple = bound_product (&whole, b);
  return hy_bound_apply (HY_OP_SUBTRACT, a, &multiple, NULL);
}

static HyBound
bound_binary (HyOp op, const HyBound *a, const HyBound *b)
{
  HyInterval x = a->value, y = b->value;
  gboolean same = x.low == y.high && x.high == y.low, apart = x.high < y.low || y.high < x.low;

  switch (op)
    {
    case HY_OP_POWER:
      return bound_power (a, b);
    case HY_OP_ATAN2:
      return bound_angle (a, b);
    case HY_OP_MIN:
    case HY_OP_MAX:
      return bound_extreme (op, a, b);
    case HY_OP_MOD:
      return bound_modulo (a, b);
    case HY_OP_LESS:
      return truth (x.high < y.low, x.low < y.high);
    case HY_OP_LESS_EQUAL:
      return truth (x.high <= y.low, x.low <= y.high);
    case HY_OP_EQUAL:
      return truth (same, !apart);
    case HY_OP_NOT_EQUAL:
      return truth (apart, !same);
    case HY_OP_AND:
      return truth (x.low > 0 && y.low > 0, x.high > 0 && y.high > 0);
    case HY_OP_OR:
      return truth (x.low > 0 || y.low > 0, x.high > 0 || y.high > 0);
    case HY_OP_LATCH:
    case HY_OP_POLE:
      return *a;
    default:
      return (HyBound){ everything, everything };
    }
}

HyBound
hy_bound_apply (HyOp op, const HyBound *a, const HyBound *b, const HyBound *c)
{
  switch (op)
    {
    case HY_OP_NEGATE:
      return (HyBound){ negate (a->value), negate (a->slope) };
    case HY_OP_ADD:
      return (HyBound){ add (a->value, b->value), add (a->slope, b->slope) };
    case HY_OP_SUBTRACT:
      return (HyBound){ add (a->value, negate (b->value)), add (a->slope, negate (b->slope)) };
    case HY_OP_MULTIPLY:
      return a == b ? chain (power (a->value, 2), add (a->value, a->value), a)
                    : bound_product (a, b);
    case HY_OP_DIVIDE:
      return bound_quotient (a, b);
    case HY_OP_IF:
      if (!holds_zero (a->value))
        return *b;
      return is_zero (a->value) ? *c
                                : (HyBound){ hy_interval_join (b->value, c->value), everything };
    default:
      return hy_op_get_arity (op) == 1 ? bound_unary (op, a) : bound_binary (op, a, b);
    }
}

HyBound
hy_bound_polynomial (const double *coefficients, guint degree, double from, double to)
{
  double shifted[MAX_DEGREE + 1] = { 0 };
  double middle = from + (to - from) / 2, radius = (to - from) / 2;

  /* Around the middle, the higher terms are small and can be bounded by their sizes. */
  for (guint k = 0; k <= degree; k++)
    shifted[k] = coefficients[k];
  for (guint i = 0; i < degree; i++)
    for (guint k = degree; k > i; k--)
      shifted[k - 1] += middle * shifted[k];

  double bend = 0, ahead = 0, behind = 0, spread = 0;
  for (guint k = degree; k >= 1; k--)
    {
      if (k >= 2)
        bend = (bend + k * fabs (shifted[k])) * radius;
      ahead = (ahead + shifted[k]) * radius;
      behind = (behind + shifted[k]) * -radius;
      spread = (spread + fabs (shifted[k])) * radius;
    }

  HyInterval slope = between (shifted[1] - bend, shifted[1] + bend);
  if (holds_zero (slope))
    return (HyBound){ between (shifted[0] - spread, shifted[0] + spread), slope };
  return (HyBound){ between (shifted[0] + behind, shifted[0] + ahead), slope };
}
