/* Where a term has a value. To z3 every term has one, but to a run the root of -1 has none. */
#include "sim/analysis/refinement/proof/logic.h"

/* Where the operation itself has a value, given that its arguments do. Infinity is one. */
static HyTermId
get_own_domain (HyLogic *self, HyTerm term)
{
  HyTermId a = term.args[0], b = term.args[1], other;

  switch (term.op)
    {
    case HY_OP_SQRT:
    case HY_OP_LOG:
    case HY_OP_LOG10:
      return hy_logic_make (self, HY_OP_LESS_EQUAL, self->zero, a);
    case HY_OP_ASIN:
    case HY_OP_ACOS:
      other = hy_logic_make (self, HY_OP_ABS, a, HY_NO_TERM);
      return hy_logic_make (self, HY_OP_LESS_EQUAL, other, hy_terms_constant (&self->terms, 1));
    case HY_OP_MOD:
      return hy_logic_make (self, HY_OP_NOT_EQUAL, b, self->zero);
    case HY_OP_DIVIDE:
      other = hy_logic_make (self, HY_OP_NOT_EQUAL, a, self->zero);
      return hy_logic_or (self, other, hy_logic_make (self, HY_OP_NOT_EQUAL, b, self->zero));
    case HY_OP_POWER:
      other =
          hy_logic_make (self, HY_OP_EQUAL, b, hy_logic_make (self, HY_OP_FLOOR, b, HY_NO_TERM));
      return hy_logic_or (self, other, hy_logic_make (self, HY_OP_LESS_EQUAL, self->zero, a));
    default:
      return self->yes;
    }
}

/* `false and` and `true or` decide, whatever the other side is. */
static HyTermId
get_deciding (HyLogic *self, HyOp op, HyTermId operand, HyTermId domain)
{
  return hy_logic_and (self, domain, op == HY_OP_AND ? hy_logic_not (self, operand) : operand);
}

HyTermId
hy_logic_get_domain (HyLogic *self, HyTermId id)
{
  HyTerm term = hy_logic_get (self, id);
  HyTermId inner[3] = { self->yes, self->yes, self->yes };

  for (guint i = 0; i < hy_logic_get_arity (term.op); i++)
    inner[i] = hy_logic_get_domain (self, term.args[i]);

  if (term.op == HY_OP_IF)
    return hy_logic_and (self, inner[0],
                         hy_terms_make (&self->terms, HY_OP_IF, term.args[0], inner[1], inner[2]));

  HyTermId domain = hy_logic_and (self, inner[0], inner[1]);
  if (term.op != HY_OP_AND && term.op != HY_OP_OR)
    return hy_logic_and (self, domain, get_own_domain (self, term));

  for (guint i = 0; i < 2 && domain != self->yes; i++)
    domain = hy_logic_or (self, domain, get_deciding (self, term.op, term.args[i], inner[i]));
  return domain;
}
