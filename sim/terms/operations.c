/* What each operation does to numbers. */
#include <math.h>

#include "sim/terms/terms.h"

static double
sign_of (double x)
{
  return isnan (x) ? x : (x > 0) - (x < 0);
}

static double
modulo (double a, double b)
{
  double rest = fmod (a, b);

  return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

static double (*const unary[HY_OP_ADD]) (double) = {
  [HY_OP_SIN] = sin,   [HY_OP_COS] = cos,     [HY_OP_TAN] = tan,      [HY_OP_ASIN] = asin,
  [HY_OP_ACOS] = acos, [HY_OP_ATAN] = atan,   [HY_OP_SINH] = sinh,    [HY_OP_COSH] = cosh,
  [HY_OP_TANH] = tanh, [HY_OP_EXP] = exp,     [HY_OP_LOG] = log,      [HY_OP_LOG10] = log10,
  [HY_OP_SQRT] = sqrt, [HY_OP_ABS] = fabs,    [HY_OP_SIGN] = sign_of, [HY_OP_FLOOR] = floor,
  [HY_OP_CEIL] = ceil, [HY_OP_ROUND] = round, [HY_OP_LEVEL] = floor,
};

/* The operations that would hide an undefined argument, given defined ones. */
static double
apply_to_defined (HyOp op, double a, double b)
{
  switch (op)
    {
    case HY_OP_NOT:
      return a == 0;
    case HY_OP_POWER:
      return b == 2 ? a * a : pow (a, b);
    case HY_OP_MIN:
      return MIN (a, b);
    case HY_OP_MAX:
      return MAX (a, b);
    case HY_OP_LESS:
      return a < b;
    case HY_OP_LESS_EQUAL:
      return a <= b;
    case HY_OP_EQUAL:
      return a == b;
    case HY_OP_NOT_EQUAL:
      return a != b;
    case HY_OP_AND:
      return 1;
    case HY_OP_OR:
      return 0;
    case HY_OP_SIDE:
      return (a > b) - (a < b);
    case HY_OP_ATAN2:
      return atan2 (a, b);
    case HY_OP_MOD:
      return modulo (a, b);
    case HY_OP_CHOICE:
      return (a + b) / 2;
    default:
      return unary[op](a);
    }
}

double
hy_op_apply (HyOp op, double a, double b, double c)
{
  switch (op)
    {
    case HY_OP_NEGATE:
      return -a;
    case HY_OP_ADD:
      return a + b;
    case HY_OP_SUBTRACT:
      return a - b;
    case HY_OP_MULTIPLY:
      return a * b;
    case HY_OP_DIVIDE:
      return a / b;
    case HY_OP_LATCH:
    case HY_OP_POLE:
      return a;
    case HY_OP_IF:
      return isnan (a) ? a : a != 0 ? b : c;
    case HY_OP_AND:
      if (a == 0 || b == 0)
        return 0;
      break;
    case HY_OP_OR:
      if (a > 0 || b > 0)
        return 1;
      break;
    default:
      break;
    }
  return isnan (a) || isnan (b) ? NAN : apply_to_defined (op, a, b);
}
