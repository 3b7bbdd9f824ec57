#include "sim/terms/derive.h"

static HyTermId
unary (HyTerms *terms, HyOp op, HyTermId a)
{
  return hy_terms_make (terms, op, a, HY_NO_TERM, HY_NO_TERM);
}

/* A derivative that is 0 wipes out its factor, even one that is undefined. */
static HyTermId
binary (HyTerms *terms, HyOp op, HyTermId a, HyTermId b)
{
  if ((op == HY_OP_MULTIPLY || op == HY_OP_DIVIDE) && hy_terms_is_constant (terms, a, 0))
    return a;
  if (op == HY_OP_MULTIPLY && hy_terms_is_constant (terms, b, 0))
    return b;
  if (op == HY_OP_SUBTRACT && a == b)
    return hy_terms_constant (terms, 0);
  if (op == HY_OP_SUBTRACT && hy_terms_is_constant (terms, a, 0))
    return unary (terms, HY_OP_NEGATE, b);
  return hy_terms_make (terms, op, a, b, HY_NO_TERM);
}

static HyTermId
square (HyTerms *terms, HyTermId a)
{
  return binary (terms, HY_OP_MULTIPLY, a, a);
}

/* Of y = f (a), given the derivative of a. */
static HyTermId
derive_function (HyTerms *t, HyOp op, HyTermId y, HyTermId a, HyTermId da)
{
  HyTermId one = hy_terms_constant (t, 1);

  switch (op)
    {
    case HY_OP_SIN:
      return binary (t, HY_OP_MULTIPLY, da, unary (t, HY_OP_COS, a));
    case HY_OP_COS:
      return unary (t, HY_OP_NEGATE, binary (t, HY_OP_MULTIPLY, da, unary (t, HY_OP_SIN, a)));
    case HY_OP_TAN:
      return binary (t, HY_OP_MULTIPLY, da, binary (t, HY_OP_ADD, one, square (t, y)));
    case HY_OP_ASIN:
    case HY_OP_ACOS:
      return binary (t, HY_OP_DIVIDE, op == HY_OP_ASIN ? da : unary (t, HY_OP_NEGATE, da),
                     unary (t, HY_OP_SQRT, binary (t, HY_OP_SUBTRACT, one, square (t, a))));
    case HY_OP_ATAN:
      return binary (t, HY_OP_DIVIDE, da, binary (t, HY_OP_ADD, one, square (t, a)));
    case HY_OP_SINH:
    case HY_OP_COSH:
      return binary (t, HY_OP_MULTIPLY, da,
                     unary (t, op == HY_OP_SINH ? HY_OP_COSH : HY_OP_SINH, a));
    case HY_OP_TANH:
      return binary (t, HY_OP_MULTIPLY, da, binary (t, HY_OP_SUBTRACT, one, square (t, y)));
    case HY_OP_EXP:
      return binary (t, HY_OP_MULTIPLY, da, y);
    case HY_OP_LOG:
      return binary (t, HY_OP_DIVIDE, da, a);
    case HY_OP_LOG10:
      return binary (t, HY_OP_DIVIDE, da,
                     binary (t, HY_OP_MULTIPLY, hy_terms_constant (t, G_LN10), a));
    case HY_OP_SQRT:
      return binary (t, HY_OP_DIVIDE, da, binary (t, HY_OP_ADD, y, y));
    default:
      return unary (t, HY_OP_NEGATE, da);
    }
}

static HyTermId
derive_power (HyTerms *t, HyTermId y, HyTermId a, HyTermId b, HyTermId da, HyTermId db)
{
  HyTermId lowered = binary (t, HY_OP_SUBTRACT, b, hy_terms_constant (t, 1));
  HyTermId by_base = binary (t, HY_OP_MULTIPLY, binary (t, HY_OP_MULTIPLY, da, b),
                             binary (t, HY_OP_POWER, a, lowered));

  if (hy_terms_is_constant (t, db, 0))
    return by_base;
  return binary (
      t, HY_OP_ADD, by_base,
      binary (t, HY_OP_MULTIPLY, db, binary (t, HY_OP_MULTIPLY, y, unary (t, HY_OP_LOG, a))));
}

static HyTermId
derive_operator (HyTerms *t, HyOp op, HyTermId y, HyTermId a, HyTermId b, HyTermId da, HyTermId db)
{
  switch (op)
    {
    case HY_OP_MULTIPLY:
      return binary (t, HY_OP_ADD, binary (t, op, da, b), binary (t, op, a, db));
    case HY_OP_DIVIDE:
      return binary (t, op, binary (t, HY_OP_SUBTRACT, da, binary (t, HY_OP_MULTIPLY, y, db)), b);
    case HY_OP_POWER:
      return derive_power (t, y, a, b, da, db);
    case HY_OP_ATAN2:
      return binary (t, HY_OP_DIVIDE,
                     binary (t, HY_OP_SUBTRACT, binary (t, HY_OP_MULTIPLY, da, b),
                             binary (t, HY_OP_MULTIPLY, a, db)),
                     binary (t, HY_OP_ADD, square (t, a), square (t, b)));
    case HY_OP_LATCH:
    case HY_OP_POLE:
      return da;
    default:
      return binary (t, op, da, db);
    }
}

HyTermId
hy_derive (const HyDeriver *self, HyTermId id)
{
  HyTermId result = hy_term_map_get (self->known, id);

  if (result != HY_NO_TERM)
    return result;

  HyTerm term = self->terms->items[id];
  guint arity = hy_op_get_arity (term.op);
  HyTermId derived[3] = { HY_NO_TERM };

  if ((term.traits & self->varying) == 0 || term.op == HY_OP_SIDE || term.op == HY_OP_LEVEL)
    return hy_terms_constant (self->terms, 0);
  for (guint i = term.op == HY_OP_IF; i < arity; i++)
    derived[i] = hy_derive (self, term.args[i]);

  if (arity == 0)
    result = self->derive_leaf (id, self->data);
  else if (term.op == HY_OP_IF)
    result = hy_terms_make (self->terms, HY_OP_IF, term.args[0], derived[1], derived[2]);
  else if (hy_terms_is_constant (self->terms, derived[0], 0)
           && hy_terms_is_constant (self->terms, derived[1], 0))
    result = derived[0];
  else if (arity == 1)
    result = derive_function (self->terms, term.op, id, term.args[0], derived[0]);
  else
    result = derive_operator (self->terms, term.op, id, term.args[0], term.args[1], derived[0],
                              derived[1]);
  hy_term_map_set (self->known, id, result);
  return result;
}
