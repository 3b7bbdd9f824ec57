#include "model/formats/network/formula.h"

#include <math.h>

#include "model/number.h"

HyExpr *
hy_formula_number (double value)
{
  gboolean whole = fabs (value) < 1e15 && value == floor (value);

  return hy_expr_new_literal (whole ? HY_EXPR_INT : HY_EXPR_REAL, value);
}

double
hy_formula_tidy (double value)
{
  return g_ascii_strtod (hy_number_format_rounded (value, 15).text, NULL);
}

HyExpr *
hy_formula_bool (gboolean value)
{
  return hy_expr_new_literal (HY_EXPR_BOOL, value != FALSE);
}

HyExpr *
hy_formula_call (HyFunction function, HyExpr *first, HyExpr *second_or_null)
{
  return hy_expr_new_call (function, second_or_null != NULL ? 2 : 1,
                           (HyExpr *[]){ first, second_or_null });
}

gboolean
hy_formula_is_bool (const HyExpr *self, gboolean value)
{
  return self != NULL && self->kind == HY_EXPR_BOOL && (self->number != 0) == value;
}

static HyExpr *
keep (HyExpr *kept, HyExpr *dropped)
{
  hy_expr_free (dropped);
  return kept;
}

HyExpr *
hy_formula_if (HyExpr *condition, HyExpr *then, HyExpr *otherwise)
{
  if (hy_formula_is_bool (condition, TRUE) || hy_formula_equal (then, otherwise))
    return keep (keep (then, otherwise), condition);
  if (hy_formula_is_bool (condition, FALSE))
    return keep (keep (otherwise, then), condition);
  return hy_expr_new (HY_EXPR_IF, 3, (HyExpr *[]){ condition, then, otherwise });
}

HyExpr *
hy_formula_not (HyExpr *condition)
{
  if (condition->kind == HY_EXPR_BOOL)
    return keep (hy_formula_bool (condition->number == 0), condition);
  if (condition->kind == HY_EXPR_NOT)
    return keep (hy_expr_copy (condition->args[0]), condition);
  return hy_expr_new_unary (HY_EXPR_NOT, condition);
}

static HyExpr *
connect (HyExprKind kind, HyExpr *a, HyExpr *b)
{
  gboolean neutral = kind == HY_EXPR_AND;

  if (a == NULL || b == NULL)
    return a != NULL ? a : b;
  if (hy_formula_is_bool (a, neutral) || hy_formula_is_bool (b, !neutral))
    return keep (b, a);
  if (hy_formula_is_bool (b, neutral) || hy_formula_is_bool (a, !neutral))
    return keep (a, b);
  return hy_expr_new_binary (kind, a, b);
}

HyExpr *
hy_formula_and (HyExpr *a, HyExpr *b)
{
  return connect (HY_EXPR_AND, a, b);
}

HyExpr *
hy_formula_or (HyExpr *a, HyExpr *b)
{
  return connect (HY_EXPR_OR, a, b);
}

HyExpr *
hy_formula_midpoint (HyExpr *low, HyExpr *high)
{
  double known =
      (hy_formula_evaluate (low, NULL, NULL) + hy_formula_evaluate (high, NULL, NULL)) / 2;

  if (low->kind == HY_EXPR_NEGATE && hy_formula_equal (low->args[0], high))
    known = 0;
  if (isfinite (known))
    return keep (keep (hy_formula_number (hy_formula_tidy (known)), low), high);
  return hy_expr_new_binary (HY_EXPR_DIVIDE, hy_expr_new_binary (HY_EXPR_ADD, low, high),
                             hy_formula_number (2));
}

GPtrArray *
hy_formula_array_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) hy_expr_free);
}

HyExpr *
hy_formula_all (GPtrArray *conditions)
{
  gsize count;
  g_autofree HyExpr **items = (HyExpr **) g_ptr_array_steal (conditions, &count);
  HyExpr *all = NULL, *run = NULL;

  for (gsize i = 0; i < count; i++)
    {
      run = hy_formula_and (run, items[i]);
      if ((i + 1) % HY_FORMULA_RUN == 0)
        all = hy_formula_and (all, g_steal_pointer (&run));
    }
  return hy_formula_and (all, run);
}

void
hy_formula_split (HyExpr *condition, GPtrArray *parts)
{
  if (condition == NULL || hy_formula_is_bool (condition, TRUE))
    hy_expr_free (condition);
  else if (condition->kind != HY_EXPR_AND)
    g_ptr_array_add (parts, condition);
  else
    {
      hy_formula_split (g_steal_pointer (&condition->args[0]), parts);
      hy_formula_split (g_steal_pointer (&condition->args[1]), parts);
      hy_expr_free (condition);
    }
}

gboolean
hy_formula_equal (const HyExpr *a, const HyExpr *b)
{
  if (a->kind != b->kind || a->number != b->number || a->function != b->function
      || a->n_args != b->n_args || g_strcmp0 (a->name, b->name) != 0)
    return FALSE;

  for (guint i = 0; i < a->n_args; i++)
    if (!hy_formula_equal (a->args[i], b->args[i]))
      return FALSE;
  return TRUE;
}

guint
hy_formula_count (const HyExpr *self, const HyExpr *part)
{
  guint count = 0;

  if (hy_formula_equal (self, part))
    return 1;
  for (guint i = 0; i < self->n_args; i++)
    count += hy_formula_count (self->args[i], part);
  return count;
}

HyExpr *
hy_formula_replace (const HyExpr *self, HyReplacer replace, gpointer data)
{
  HyExpr *result = replace (self, data);

  if (result != NULL || self->n_args == 0)
    return result != NULL ? result : hy_expr_copy (self);

  g_autofree HyExpr **args = g_new (HyExpr *, self->n_args);
  for (guint i = 0; i < self->n_args; i++)
    args[i] = hy_formula_replace (self->args[i], replace, data);
  result = hy_expr_new (self->kind, self->n_args, args);
  result->function = self->function;
  return result;
}

static double
call (HyFunction function, double a, double b)
{
  static double (*const plain[HY_N_FUNCTIONS]) (double) = {
    [HY_FUNCTION_SIN] = sin,     [HY_FUNCTION_COS] = cos,     [HY_FUNCTION_TAN] = tan,
    [HY_FUNCTION_ASIN] = asin,   [HY_FUNCTION_ACOS] = acos,   [HY_FUNCTION_ATAN] = atan,
    [HY_FUNCTION_SINH] = sinh,   [HY_FUNCTION_COSH] = cosh,   [HY_FUNCTION_TANH] = tanh,
    [HY_FUNCTION_EXP] = exp,     [HY_FUNCTION_LOG] = log,     [HY_FUNCTION_LOG10] = log10,
    [HY_FUNCTION_SQRT] = sqrt,   [HY_FUNCTION_ABS] = fabs,    [HY_FUNCTION_CEIL] = ceil,
    [HY_FUNCTION_FLOOR] = floor, [HY_FUNCTION_ROUND] = round,
  };

  switch (function)
    {
    case HY_FUNCTION_SIGN:
      return (a > 0) - (a < 0);
    case HY_FUNCTION_MIN:
      return MIN (a, b);
    case HY_FUNCTION_MAX:
      return MAX (a, b);
    case HY_FUNCTION_ATAN2:
      return atan2 (a, b);
    case HY_FUNCTION_MOD:
      return a - b * floor (a / b);
    default:
      return plain[function] != NULL ? plain[function](a) : NAN;
    }
}

static double
operate (const HyExpr *self, double a, double b)
{
  gboolean equal = fabs (a - b) <= 1e-12 * MAX (fabs (a), fabs (b));

  switch (self->kind)
    {
    case HY_EXPR_CALL:
      return call (self->function, a, b);
    case HY_EXPR_NEGATE:
      return -a;
    case HY_EXPR_NOT:
      return a == 0;
    case HY_EXPR_ADD:
      return a + b;
    case HY_EXPR_SUBTRACT:
      return a - b;
    case HY_EXPR_MULTIPLY:
      return a * b;
    case HY_EXPR_DIVIDE:
      return a / b;
    case HY_EXPR_POWER:
      return pow (a, b);
    case HY_EXPR_INTERVAL:
      return (a + b) / 2;
    case HY_EXPR_LESS:
      return a < b && !equal;
    case HY_EXPR_LESS_EQUAL:
      return a < b || equal;
    case HY_EXPR_EQUAL:
      return equal;
    case HY_EXPR_NOT_EQUAL:
      return !equal;
    case HY_EXPR_GREATER_EQUAL:
      return a > b || equal;
    case HY_EXPR_GREATER:
      return a > b && !equal;
    case HY_EXPR_AND:
    case HY_EXPR_OR:
      return b;
    default:
      return NAN;
    }
}

double
hy_formula_evaluate (const HyExpr *self, HyNameValue value_of, gpointer data)
{
  if (self->kind == HY_EXPR_NAME)
    return value_of != NULL ? value_of (self, data) : NAN;
  if (self->n_args == 0)
    return self->number;

  double a = hy_formula_evaluate (self->args[0], value_of, data);
  if (self->kind == HY_EXPR_IF && !isnan (a))
    return hy_formula_evaluate (self->args[a != 0 ? 1 : 2], value_of, data);

  double b = self->n_args > 1 ? hy_formula_evaluate (self->args[1], value_of, data) : 0;
  double decisive = self->kind == HY_EXPR_OR;
  if ((self->kind == HY_EXPR_AND || self->kind == HY_EXPR_OR) && (a == decisive || b == decisive))
    return decisive;
  return isnan (a) || isnan (b) ? NAN : operate (self, a, b);
}
