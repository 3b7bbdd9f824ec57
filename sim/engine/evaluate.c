#include "sim/engine/evaluate.h"

#include "sim/engine/implicit.h"
#include "sim/engine/sides.h"
#include "sim/engine/signals.h"
#include "sim/engine/sliding.h"

HyTime
hy_island_get_entry_time (const HyIsland *self, guint state)
{
  const HyTermId *entered = self->shared->states[state].entered;

  return (HyTime){ self->values[entered[0]], self->values[entered[1]] };
}

/* Where both parts of a quotient vanish, their derivatives give its limit. */
static double
compute_pole (HyIsland *self, HyTermId quotient, HyTermId divisor_sign)
{
  double value = hy_island_compute (self, quotient);
  double sign = hy_island_compute (self, divisor_sign);
  HyTerm parts = self->terms.items[quotient];

  /* Just past a pole, the divisor can still be 0, or on its old side by rounding. */
  if (parts.op != HY_OP_DIVIDE || isnan (sign)
      || (sign * hy_island_compute (self, parts.args[1]) > 0 && !isnan (value)))
    return value;

  HyTermId above = parts.args[0], below = parts.args[1];
  for (int order = 0; order < 4; order++)
    {
      double numerator = hy_island_compute (self, above),
             denominator = hy_island_compute (self, below);

      if (order > 0 && fabs (denominator) > 1e-9)
        return numerator / denominator;
      if (!(fabs (numerator) <= 1e-9))
        return numerator * copysign (INFINITY, sign + 0.0);
      above = hy_regime_derive (hy_island_get_regime (self), self, above);
      below = hy_regime_derive (hy_island_get_regime (self), self, below);
      hy_island_fit (self);
    }
  return NAN;
}

G_GNUC_NO_INLINE static double
compute_special (HyIsland *self, HyTermId id, HyTerm term)
{
  double first;

  switch (term.op)
    {
    case HY_OP_AGE:
      return hy_time_since (self->now, hy_island_get_entry_time (self, term.index));
    case HY_OP_DELAY:
      return hy_island_evaluate_signal (self, term.index, 0);
    case HY_OP_UNKNOWN:
      return hy_island_solve_for (self, id);
    case HY_OP_LATCH:
      return hy_island_compute (self, term.args[1]);
    case HY_OP_POLE:
      return compute_pole (self, term.args[0], term.args[1]);
    case HY_OP_IF:
      first = hy_island_compute (self, term.args[0]);
      return isnan (first) ? first : hy_island_compute (self, term.args[first != 0 ? 1 : 2]);
    default:
      first = hy_island_compute (self, term.args[0]);
      return (term.traits & HY_MOVES ? hy_op_apply_extended : hy_op_apply) (
          term.op, first, hy_island_compute (self, term.args[1]), 0);
    }
}

static double
compute_comparison (HyIsland *self, HyOp op, guint8 traits, double a, double b)
{
  if (isnan (a) || isnan (b))
    return NAN;
  if (a != b && (traits & (HY_EARLY | HY_LATE)) == 0 && hy_island_find_pin (self, a, b, NULL))
    a = b;
  return op == HY_OP_LESS         ? a < b
         : op == HY_OP_LESS_EQUAL ? a <= b
                                  : (a == b) == (op == HY_OP_EQUAL);
}

static inline double compute (HyIsland *self, HyTermId id);

static double
compute_anew (HyIsland *self, HyTermId id)
{
  /* Deciding a switch can add terms, which moves them all. */
  const HyTerm *term = &self->terms.items[id];
  HyOp op = term->op;
  HyTermId second = term->args[1];
  guint8 traits = term->traits;
  double value;

  if ((op >= HY_OP_ADD && op <= HY_OP_DIVIDE) || (op >= HY_OP_LESS && op <= HY_OP_NOT_EQUAL))
    {
      double a = compute (self, term->args[0]), b = compute (self, second);

      value = op == HY_OP_MULTIPLY   ? a * b
              : op == HY_OP_ADD      ? a + b
              : op == HY_OP_SUBTRACT ? a - b
              : op == HY_OP_DIVIDE   ? a / b
                                     : compute_comparison (self, op, traits, a, b);
    }
  else if (op == HY_OP_AND || op == HY_OP_OR)
    {
      value = compute (self, term->args[0]);
      if (op == HY_OP_AND ? value == 0 : value > 0)
        value = op == HY_OP_OR;
      else
        value = hy_op_apply (op, value, compute (self, second), 0);
    }
  else if (op == HY_OP_SIDE || op == HY_OP_LEVEL)
    value = hy_island_compute_switch (self, id);
  else
    value = compute_special (self, id, *term);

  self->cells[id].evaluated = traits & HY_EARLY ? self->early_epoch : self->epoch;
  return self->values[id] = value;
}

static inline double
compute (HyIsland *self, HyTermId id)
{
  const HyTerm *term = &self->terms.items[id];

  if (hy_term_is_stored (term))
    return self->values[id];
  if (term->op == HY_OP_EVENT || term->op == HY_OP_ZENO)
    return self->moment == HY_MOMENT_AT ? self->values[id] : 0;
  if (self->cells[id].evaluated == (term->traits & HY_EARLY ? self->early_epoch : self->epoch))
    return self->values[id];
  return compute_anew (self, id);
}

double
hy_island_compute (HyIsland *self, HyTermId closed)
{
  return compute (self, closed);
}

static inline void
begin_evaluation (HyIsland *self, HyMoment moment)
{
  if (self->n_fitted < self->terms.count)
    hy_island_fit (self);
  if (self->moment != moment)
    self->early_epoch = ++self->counter;
  self->moment = moment;
}

double
hy_island_evaluate_closed (HyIsland *self, HyTermId closed, HyMoment moment)
{
  begin_evaluation (self, moment);
  return compute (self, closed);
}

void
hy_island_evaluate_all (HyIsland *self, const HyTermId *closed, guint count)
{
  begin_evaluation (self, HY_MOMENT_AFTER);
  for (guint i = 0; i < count; i++)
    {
      const HyTerm *term = &self->terms.items[closed[i]];

      /* Most ask which state is active. */
      if (term->op == HY_OP_EQUAL && self->terms.items[term->args[0]].op == HY_OP_SLOT
          && self->terms.items[term->args[1]].op == HY_OP_CONSTANT)
        self->values[closed[i]] = self->values[term->args[0]] == self->values[term->args[1]];
      else
        compute (self, closed[i]);
    }
}

static inline double
evaluate_open (HyIsland *self, HyTermId open, gboolean late, HyMoment moment)
{
  double value;

  do
    {
      HyTermId closed = hy_regime_close (hy_island_get_regime (self), self, open, late);

      begin_evaluation (self, moment);
      value = compute (self, closed);
    }
  while (self->wanted_slide.overrides.count > 0 && hy_island_take_up_slide (self));
  return value;
}

double
hy_island_evaluate (HyIsland *self, HyTermId open, HyMoment moment)
{
  return evaluate_open (self, open, FALSE, moment);
}

double
hy_island_evaluate_late (HyIsland *self, HyTermId open)
{
  return evaluate_open (self, open, TRUE, HY_MOMENT_AT);
}

double
hy_island_evaluate_variable (HyIsland *self, guint variable)
{
  double value;

  do
    value = hy_island_evaluate_closed (
        self, hy_regime_get_value (hy_island_get_regime (self), self, variable), HY_MOMENT_AT);
  while (self->wanted_slide.overrides.count > 0 && hy_island_take_up_slide (self));
  return value;
}
