#include "sim/terms/lower.h"

static const HyOp function_ops[HY_FUNCTION_DELAY] = {
  [HY_FUNCTION_SIN] = HY_OP_SIN,     [HY_FUNCTION_COS] = HY_OP_COS,
  [HY_FUNCTION_TAN] = HY_OP_TAN,     [HY_FUNCTION_ASIN] = HY_OP_ASIN,
  [HY_FUNCTION_ACOS] = HY_OP_ACOS,   [HY_FUNCTION_ATAN] = HY_OP_ATAN,
  [HY_FUNCTION_ATAN2] = HY_OP_ATAN2, [HY_FUNCTION_SINH] = HY_OP_SINH,
  [HY_FUNCTION_COSH] = HY_OP_COSH,   [HY_FUNCTION_TANH] = HY_OP_TANH,
  [HY_FUNCTION_EXP] = HY_OP_EXP,     [HY_FUNCTION_LOG] = HY_OP_LOG,
  [HY_FUNCTION_LOG10] = HY_OP_LOG10, [HY_FUNCTION_SQRT] = HY_OP_SQRT,
  [HY_FUNCTION_ABS] = HY_OP_ABS,     [HY_FUNCTION_SIGN] = HY_OP_SIGN,
  [HY_FUNCTION_MIN] = HY_OP_MIN,     [HY_FUNCTION_MAX] = HY_OP_MAX,
  [HY_FUNCTION_FLOOR] = HY_OP_FLOOR, [HY_FUNCTION_CEIL] = HY_OP_CEIL,
  [HY_FUNCTION_ROUND] = HY_OP_ROUND, [HY_FUNCTION_MOD] = HY_OP_MOD,
};

static const HyOp operator_ops[HY_EXPR_UNTIL + 1] = {
  [HY_EXPR_NEGATE] = HY_OP_NEGATE,
  [HY_EXPR_NOT] = HY_OP_NOT,
  [HY_EXPR_ADD] = HY_OP_ADD,
  [HY_EXPR_SUBTRACT] = HY_OP_SUBTRACT,
  [HY_EXPR_MULTIPLY] = HY_OP_MULTIPLY,
  [HY_EXPR_DIVIDE] = HY_OP_DIVIDE,
  [HY_EXPR_POWER] = HY_OP_POWER,
  [HY_EXPR_LESS] = HY_OP_LESS,
  [HY_EXPR_LESS_EQUAL] = HY_OP_LESS_EQUAL,
  [HY_EXPR_EQUAL] = HY_OP_EQUAL,
  [HY_EXPR_NOT_EQUAL] = HY_OP_NOT_EQUAL,
  [HY_EXPR_GREATER_EQUAL] = HY_OP_LESS_EQUAL,
  [HY_EXPR_GREATER] = HY_OP_LESS,
  [HY_EXPR_AND] = HY_OP_AND,
  [HY_EXPR_OR] = HY_OP_OR,
  [HY_EXPR_IF] = HY_OP_IF,
  [HY_EXPR_IMPLIES] = HY_OP_OR,
};

/* The operation, or HY_OP_CONSTANT if the expression is special. */
static HyOp
op_of (const HyExpr *expr)
{
  if (expr->kind != HY_EXPR_CALL)
    return operator_ops[expr->kind];
  return expr->function < HY_FUNCTION_DELAY ? function_ops[expr->function] : HY_OP_CONSTANT;
}

/* min and max take any number of arguments; halving keeps the term low. */
static HyTermId
lower_many (HyTerms *self, HyOp op, HyExpr *const *args, guint count, HyLowerSpecial special,
            gpointer data)
{
  if (count == 1)
    return hy_terms_lower (self, args[0], special, data);

  HyTermId left = lower_many (self, op, args, count / 2, special, data);
  HyTermId right = lower_many (self, op, args + count / 2, count - count / 2, special, data);
  return hy_terms_make (self, op, left, right, HY_NO_TERM);
}

HyTermId
hy_terms_lower (HyTerms *self, const HyExpr *expr, HyLowerSpecial special, gpointer data)
{
  HyTermId args[3] = { HY_NO_TERM };
  HyOp op = op_of (expr);

  if (expr->kind <= HY_EXPR_BOOL)
    return hy_terms_constant (self, expr->number);
  if (op == HY_OP_CONSTANT)
    return special (expr, data);
  if (op == HY_OP_MIN || op == HY_OP_MAX)
    return lower_many (self, op, expr->args, expr->n_args, special, data);

  for (guint i = 0; i < expr->n_args; i++)
    args[i] = hy_terms_lower (self, expr->args[i], special, data);
  if (expr->kind == HY_EXPR_IMPLIES)
    args[0] = hy_terms_make (self, HY_OP_NOT, args[0], HY_NO_TERM, HY_NO_TERM);
  if (expr->kind == HY_EXPR_GREATER || expr->kind == HY_EXPR_GREATER_EQUAL)
    return hy_terms_make (self, op, args[1], args[0], HY_NO_TERM);
  return hy_terms_make (self, op, args[0], args[1], args[2]);
}
