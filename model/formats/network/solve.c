#include "model/formats/network/solve.h"

#include <math.h>

/* What the operand `side` of `operation` equals, given that the whole equals `value`. */
static HyExpr *
undo (const HyExpr *operation, guint side, HyExpr *value)
{
  HyExprKind inverse;

  if (operation->kind == HY_EXPR_NEGATE)
    return hy_expr_new_unary (HY_EXPR_NEGATE, value);
  if (operation->kind == HY_EXPR_SUBTRACT && side == 1)
    return hy_expr_new_binary (HY_EXPR_SUBTRACT, hy_expr_copy (operation->args[0]), value);

  if (operation->kind == HY_EXPR_ADD)
    inverse = HY_EXPR_SUBTRACT;
  else if (operation->kind == HY_EXPR_SUBTRACT)
    inverse = HY_EXPR_ADD;
  else if (operation->kind == HY_EXPR_MULTIPLY)
    inverse = HY_EXPR_DIVIDE;
  else if (operation->kind == HY_EXPR_DIVIDE && side == 0)
    inverse = HY_EXPR_MULTIPLY;
  else
    {
      hy_expr_free (value);
      return NULL;
    }
  return hy_expr_new_binary (inverse, value, hy_expr_copy (operation->args[1 - side]));
}

static guint
find_side (const HyExpr *operation, const HyExpr *unknown)
{
  return operation->n_args > 1 && hy_formula_count (operation->args[1], unknown) > 0;
}

/* The sum or difference of two parts, of which NULL is 0. */
static HyExpr *
add (HyExprKind kind, HyExpr *a, HyExpr *b)
{
  if (a != NULL && b != NULL)
    return hy_expr_new_binary (kind, a, b);
  if (b != NULL && kind != HY_EXPR_ADD)
    return hy_expr_new_unary (HY_EXPR_NEGATE, b);
  return a != NULL ? a : b;
}

static HyExpr *
scale (HyExprKind kind, HyExpr *part, const HyExpr *by)
{
  return part != NULL ? hy_expr_new_binary (kind, part, hy_expr_copy (by)) : NULL;
}

/* A formula as factor * unknown + rest. */
typedef struct
{
  HyExpr *factor, *rest;
} Line;

/* A comparison counts as the difference of its sides. */
static Line
split (const HyExpr *formula, const HyExpr *unknown, gboolean *is_linear)
{
  HyExprKind kind = hy_expr_is_comparison (formula) ? HY_EXPR_SUBTRACT : formula->kind;

  if (hy_formula_equal (formula, unknown))
    return (Line){ hy_formula_number (1) };
  if (hy_formula_count (formula, unknown) == 0)
    return (Line){ NULL, hy_expr_copy (formula) };
  if (kind == HY_EXPR_ADD || kind == HY_EXPR_SUBTRACT || kind == HY_EXPR_NEGATE)
    {
      Line a =
          kind != HY_EXPR_NEGATE ? split (formula->args[0], unknown, is_linear) : (Line){ NULL };
      Line b = split (formula->args[formula->n_args - 1], unknown, is_linear);

      return (Line){ add (kind, a.factor, b.factor), add (kind, a.rest, b.rest) };
    }

  guint side = find_side (formula, unknown);
  if ((kind != HY_EXPR_MULTIPLY && (kind != HY_EXPR_DIVIDE || side == 1))
      || hy_formula_count (formula->args[1 - side], unknown) > 0)
    {
      *is_linear = FALSE;
      return (Line){ NULL };
    }

  Line line = split (formula->args[side], unknown, is_linear);
  return (Line){ scale (kind, line.factor, formula->args[1 - side]),
                 scale (kind, line.rest, formula->args[1 - side]) };
}

/* Gives the factor, or NULL. */
static HyExpr *
collect (const HyExpr *comparison, const HyExpr *unknown, HyExpr **rest)
{
  gboolean is_linear = TRUE;
  Line line = split (comparison, unknown, &is_linear);

  *rest = line.rest;
  if (!is_linear)
    g_clear_pointer (&line.factor, hy_expr_free);
  return line.factor;
}

double
hy_formula_get_slope (const HyExpr *comparison, const HyExpr *unknown)
{
  g_autoptr (HyExpr) rest = NULL;
  g_autoptr (HyExpr) factor = collect (comparison, unknown, &rest);

  return factor != NULL ? hy_formula_evaluate (factor, NULL, NULL) : NAN;
}

static HyExpr *
solve_collected (const HyExpr *comparison, const HyExpr *unknown)
{
  g_autoptr (HyExpr) rest = NULL;
  g_autoptr (HyExpr) factor = collect (comparison, unknown, &rest);

  if (factor == NULL || hy_formula_evaluate (factor, NULL, NULL) == 0)
    return NULL;
  if (rest == NULL)
    return hy_formula_number (0);
  return scale (HY_EXPR_DIVIDE, hy_expr_new_unary (HY_EXPR_NEGATE, g_steal_pointer (&rest)),
                factor);
}

HyExpr *
hy_formula_solve (const HyExpr *comparison, const HyExpr *unknown)
{
  if (hy_formula_count (comparison, unknown) != 1)
    return solve_collected (comparison, unknown);

  /* Undoing the operations around it keeps the formula as people would write it. */
  guint side = find_side (comparison, unknown);
  const HyExpr *holder = comparison->args[side];
  HyExpr *value = hy_expr_copy (comparison->args[1 - side]);

  while (value != NULL && !hy_formula_equal (holder, unknown))
    {
      side = find_side (holder, unknown);
      value = undo (holder, side, value);
      holder = holder->args[side];
    }
  return value;
}
