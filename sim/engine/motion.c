#include "sim/engine/motion.h"

#include <float.h>

#include "sim/engine/evaluate.h"
#include "sim/engine/flow.h"
#include "sim/engine/implicit.h"
#include "sim/engine/signals.h"

const HyTape *
hy_island_get_tape (HyIsland *self, HyTermId closed)
{
  guint number = hy_term_map_get (&self->tape_indices, closed);

  if (number == 0)
    {
      HyTape *tape = g_new (HyTape, 1);

      hy_island_fit (self);
      hy_tape_init (tape, &self->terms, &closed, 1, HY_MOVES);
      HY_PUSH (self->tapes, tape);
      hy_term_map_set (&self->tape_indices, closed, number = self->tapes.count);
    }
  return self->tapes.items[number - 1];
}

void
hy_island_evaluate_inputs (HyIsland *self, const HyTape *tape)
{
  hy_island_evaluate_all (self, tape->inputs, tape->n_inputs);
}

/* The polynomial, in time, for a derivative of an unknown that is higher than the solver follows.
 */
static guint
derive_unknown (const HyIsland *self, const HyTerm *leaf, double *c)
{
  for (guint i = 0; i < self->piece->size; i++)
    {
      const HyTerm *top = &self->terms.items[self->flow->states.items[self->piece->size - 1 - i]];
      guint degree = self->piece->degree;

      if (top->op != HY_OP_UNKNOWN || hy_leaf_get_variable (top) != hy_leaf_get_variable (leaf))
        continue;
      hy_piece_get_polynomial (self->piece, self->piece->size - 1 - i, c);
      for (guint k = 1; k <= degree; k++)
        c[k] /= pow (self->piece->length, k);
      for (guint order = top->index; order < leaf->index; order++)
        {
          hy_polynomial_derive (c, degree, c);
          degree -= MIN (degree, 1);
        }
      return degree;
    }
  c[0] = NAN;
  return 0;
}

G_GNUC_NO_INLINE static double
measure_rare_leaf (const HyIsland *self, HyTermId leaf, double since)
{
  const HyTerm *term = &self->terms.items[leaf];
  double c[HY_MAX_DEGREE + 1];

  if (term->op == HY_OP_UNKNOWN && self->piece != NULL)
    return hy_polynomial_evaluate (c, derive_unknown (self, term, c), since);
  if (term->op == HY_OP_AGE)
    return hy_time_since (self->now, hy_island_get_entry_time (self, term->index)) + since;
  return term->op == HY_OP_DELAY ? hy_island_evaluate_signal (self, term->index, since)
                                 : self->values[leaf];
}

double
hy_island_measure_leaf (const HyIsland *self, HyTermId leaf, double since)
{
  gint32 position = self->cells[leaf].position;

  if (position > 0)
    return self->piece != NULL
               ? hy_piece_evaluate (self->piece, position - 1, since / self->piece->length)
               : self->values[leaf];
  if (position < 0)
    {
      const HyClock *clock = &self->shared->variables[self->terms.items[leaf].index].clock;
      return clock->base + clock->rate * (hy_time_since (self->now, clock->since) + since);
    }
  if (leaf == self->time)
    return self->shared->settings->from + (self->now.high + (self->now.low + since));
  return measure_rare_leaf (self, leaf, since);
}

void
hy_island_run_tape (HyIsland *self, const HyTape *tape, double since)
{
  for (guint i = 0; i < tape->n_leaves; i++)
    self->values[tape->leaves[i]] = hy_island_measure_leaf (self, tape->leaves[i], since);
  hy_tape_run (tape, self->values);
}

double
hy_island_measure (HyIsland *self, HyTermId closed, double since)
{
  if (!hy_island_has_trait (self, closed, HY_MOVES))
    return self->values[closed];
  if (hy_op_get_arity (self->terms.items[closed].op) == 0)
    return hy_island_measure_leaf (self, closed, since);
  hy_island_run_tape (self, hy_island_get_tape (self, closed), since);
  return self->values[closed];
}

static HyBound
bound_leaf (const HyIsland *self, HyTermId leaf, double from, double to)
{
  const HyTerm *term = &self->terms.items[leaf];
  gint32 position = self->cells[leaf].position;

  if (position > 0 && self->piece != NULL)
    {
      double c[HY_MAX_DEGREE + 1], scale = 1 / self->piece->length;

      hy_piece_get_polynomial (self->piece, position - 1, c);
      HyBound bound = hy_bound_polynomial (c, self->piece->degree, from * scale, to * scale);
      bound.slope = (HyInterval){ bound.slope.low * scale, bound.slope.high * scale };
      return bound;
    }
  if (term->op == HY_OP_UNKNOWN && self->piece != NULL)
    {
      double c[HY_MAX_DEGREE + 1];
      return hy_bound_polynomial (c, derive_unknown (self, term, c), from, to);
    }
  if (term->op == HY_OP_DELAY)
    return hy_island_bound_signal (self, term->index, from, to);

  double first = hy_island_measure_leaf (self, leaf, from),
         last = hy_island_measure_leaf (self, leaf, to);
  double rate = position < 0 ? self->shared->variables[term->index].clock.rate
                             : term->op == HY_OP_TIME || term->op == HY_OP_AGE;
  return (HyBound){ { MIN (first, last), MAX (first, last) }, { rate, rate } };
}

static void
bound_inputs (HyIsland *self, const HyTape *tape)
{
  if (self->bounds == NULL)
    self->bounds = g_new0 (HyBound, self->n_registers);
  for (guint i = 0; i < tape->n_inputs; i++)
    self->bounds[tape->inputs[i]] = hy_bound_constant (self->values[tape->inputs[i]]);
}

void
hy_island_bound_tape (HyIsland *self, const HyTape *tape, double from, double to)
{
  bound_inputs (self, tape);
  for (guint i = 0; i < tape->n_leaves; i++)
    self->bounds[tape->leaves[i]] = bound_leaf (self, tape->leaves[i], from, to);
  hy_tape_bound (tape, self->bounds);
}

HyBound
hy_island_bound (HyIsland *self, HyTermId closed, double from, double to)
{
  if (!hy_island_has_trait (self, closed, HY_MOVES))
    return hy_bound_constant (self->values[closed]);
  if (hy_op_get_arity (self->terms.items[closed].op) == 0)
    return bound_leaf (self, closed, from, to);
  hy_island_bound_tape (self, hy_island_get_tape (self, closed), from, to);
  return self->bounds[closed];
}

static HyBound
blur (HyBound bound)
{
  double slack = DBL_EPSILON * hy_interval_get_magnitude (bound.value);

  return (HyBound){ { bound.value.low - slack, bound.value.high + slack } };
}

/* Each leaf and each result is widened by its rounding error, and the bounds carry that on. */
double
hy_island_measure_noise (HyIsland *self, HyTermId closed, double since)
{
  const HyTape *tape = hy_island_get_tape (self, closed);

  bound_inputs (self, tape);
  for (guint i = 0; i < tape->n_leaves; i++)
    self->bounds[tape->leaves[i]] =
        blur (hy_bound_constant (hy_island_measure_leaf (self, tape->leaves[i], since)));
  for (guint i = 0; i < tape->n_code; i++)
    {
      const HyInstruction *at = &tape->code[i];
      self->bounds[at->to] = blur (hy_bound_apply (at->op, &self->bounds[at->a],
                                                   &self->bounds[at->b], &self->bounds[at->c]));
    }

  double noise = self->bounds[closed].value.high - self->bounds[closed].value.low;
  return isfinite (noise) ? noise : 0;
}
