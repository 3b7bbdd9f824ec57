/* Works back from what a term must be to the ranges of its variables. */
#include <math.h>

#include "sim/analysis/refinement/search/box.h"

/* Stopping early only leaves a box wider than it might be. */
#define MOST_TERMS 200

typedef struct
{
  HyBox *box;
  int budget;
} Narrowing;

static gboolean confine (Narrowing *self, HyTermId id, HyInterval range);

static gboolean
meet (HyInterval *own, HyInterval other)
{
  *own = (HyInterval){ MAX (own->low, other.low), MIN (own->high, other.high) };
  return own->low <= own->high;
}

static gboolean
confine_variable (Narrowing *self, guint variable, HyInterval range)
{
  const HyEquation *equation = self->box->space->equations[variable];
  HyInterval *own = &self->box->values[variable];

  return meet (own, range)
         && (equation == NULL || equation->kind != HY_EQUATION_VALUE
             || confine (self, equation->term, *own));
}

static HyInterval
get_side (Narrowing *self, HyTermId id, HyTermId other)
{
  const gboolean *is_exact = self->box->space->is_exact;
  HyInterval range = hy_box_evaluate (self->box, id);

  return is_exact[id] && is_exact[other] ? range : hy_interval_blur (range);
}

static gboolean
order (Narrowing *self, HyTermId less, HyTermId greater)
{
  return confine (self, less, (HyInterval){ -INFINITY, get_side (self, greater, less).high })
         && confine (self, greater, (HyInterval){ get_side (self, less, greater).low, INFINITY });
}

static gboolean
confine_either (Narrowing *self, const HyTerm *term, HyInterval truth)
{
  g_autoptr (HyBox) other = hy_box_copy (self->box);
  gboolean first = confine (self, term->args[0], truth);
  Narrowing second = { other, self->budget };

  if (!confine (&second, term->args[1], truth))
    return first;

  self->budget = second.budget;
  for (guint i = 0; i < other->n_ranges; i++)
    self->box->values[i] =
        first ? hy_interval_join (self->box->values[i], other->values[i]) : other->values[i];
  return TRUE;
}

static gboolean
confine_condition (Narrowing *self, const HyTerm *term, gboolean truth)
{
  HyTermId a = term->args[0], b = term->args[1];
  HyInterval same = { truth, truth };

  if (term->op == HY_OP_NOT)
    return confine (self, a, (HyInterval){ !truth, !truth });
  if (term->op == HY_OP_AND || term->op == HY_OP_OR)
    return truth == (term->op == HY_OP_AND) ? confine (self, a, same) && confine (self, b, same)
                                            : confine_either (self, term, same);
  if (term->op == HY_OP_LESS || term->op == HY_OP_LESS_EQUAL)
    return truth ? order (self, a, b) : order (self, b, a);
  return truth != (term->op == HY_OP_EQUAL) || (order (self, a, b) && order (self, b, a));
}

/* Undoes one operation, with room for the rounding of both ways. */
static gboolean
confine_operand (Narrowing *self, HyTermId id, HyOp op, HyInterval a, HyInterval b)
{
  if (op == HY_OP_DIVIDE && b.low <= 0 && b.high >= 0)
    return TRUE;

  double size = op == HY_OP_ADD || op == HY_OP_SUBTRACT ? hy_interval_get_magnitude (b) : 0;
  double slack = isfinite (size) ? 1e-14 * size : 0;
  HyInterval range = hy_interval_apply (op, a, b);
  return confine (self, id,
                  (HyInterval){ range.low - 1e-14 * fabs (range.low) - slack,
                                range.high + 1e-14 * fabs (range.high) + slack });
}

static gboolean
confine_arithmetic (Narrowing *self, const HyTerm *term, HyInterval range)
{
  HyTermId a = term->args[0], b = term->args[1];
  HyInterval x = hy_box_evaluate (self->box, a), y = hy_box_evaluate (self->box, b);

  switch (term->op)
    {
    case HY_OP_NEGATE:
      return confine (self, a, (HyInterval){ -range.high, -range.low });
    case HY_OP_ABS:
      return confine (self, a, (HyInterval){ -range.high, range.high });
    case HY_OP_ADD:
      return confine_operand (self, a, HY_OP_SUBTRACT, range, y)
             && confine_operand (self, b, HY_OP_SUBTRACT, range, x);
    case HY_OP_SUBTRACT:
      return confine_operand (self, a, HY_OP_ADD, range, y)
             && confine_operand (self, b, HY_OP_SUBTRACT, x, range);
    case HY_OP_MULTIPLY:
      return confine_operand (self, a, HY_OP_DIVIDE, range, y)
             && confine_operand (self, b, HY_OP_DIVIDE, range, x);
    case HY_OP_DIVIDE:
      return confine_operand (self, a, HY_OP_MULTIPLY, range, y);
    default:
      return TRUE;
    }
}

static gboolean
confine (Narrowing *self, HyTermId id, HyInterval range)
{
  const HyFlat *flat = self->box->space->flat;
  const HyTerm *term = &flat->terms.items[id];

  if (self->budget-- <= 0)
    return TRUE;
  if (!meet (&range, hy_box_evaluate (self->box, id)))
    return FALSE;
  if (term->op == HY_OP_VARIABLE)
    return confine_variable (self, term->index, range);
  if (term->op == HY_OP_AGE && flat->states[term->index].parent != HY_NONE)
    return meet (&self->box->ages[term->index], range);
  if (term->op == HY_OP_NOT || (term->op >= HY_OP_LESS && term->op <= HY_OP_OR))
    return (range.low <= 0 && range.high >= 1) || confine_condition (self, term, range.low > 0);
  return hy_op_get_arity (term->op) == 0 || confine_arithmetic (self, term, range);
}

gboolean
hy_box_confine (HyBox *self, HyTermId id, HyInterval range)
{
  return confine (&(Narrowing){ self, MOST_TERMS }, id, range);
}

gboolean
hy_box_assume (HyBox *self, HyTermId condition, gboolean truth)
{
  return hy_box_confine (self, condition, (HyInterval){ truth, truth });
}

gboolean
hy_box_confine_variable (HyBox *self, guint variable, HyInterval range)
{
  return confine_variable (&(Narrowing){ self, MOST_TERMS }, variable, range);
}
