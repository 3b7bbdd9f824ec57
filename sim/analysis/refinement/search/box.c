#include "sim/analysis/refinement/search/box.h"

#include <math.h>
#include <string.h>

#define RELATIVE_SLACK 1e-6
#define ABSOLUTE_SLACK 1e-8
#define RELATIVE_LAG 1e-7

static const HyInterval everything = { -INFINITY, INFINITY };

void
hy_space_init (HySpace *self, const HyFlat *flat, double start)
{
  *self = (HySpace){
    flat,
    start,
    { start, start },
    g_new0 (gboolean, flat->terms.count),
    g_new0 (const HyEquation *, flat->n_variables),
    g_new0 (guint8, flat->n_variables),
  };
  for (HyTermId id = 0; id < flat->terms.count; id++)
    {
      const HyTerm *term = &flat->terms.items[id];
      gboolean exact = term->op == HY_OP_CONSTANT || hy_op_get_arity (term->op) > 0;

      if (term->op == HY_OP_VARIABLE || term->op == HY_OP_PRE)
        exact = flat->variables[term->index].type != HY_TYPE_REAL
                || flat->variables[term->index].kind == HY_VARIABLE_PARAM;
      for (guint i = 0; i < hy_op_get_arity (term->op); i++)
        exact &= self->is_exact[term->args[i]];
      self->is_exact[id] = exact;
    }
}

void
hy_space_clear (HySpace *self)
{
  g_free (self->is_exact);
  g_free (self->equations);
  g_free (self->settled);
}

HyBox *
hy_box_new (HySpace *space)
{
  const HyFlat *flat = space->flat;
  guint n_ranges = 2 * flat->n_variables + flat->n_states;
  HyBox *self = g_malloc0 (sizeof (HyBox) + n_ranges * sizeof (HyInterval)
                           + flat->n_machines * sizeof (guint));

  self->space = space;
  self->n_ranges = n_ranges;
  self->past = self->values + flat->n_variables;
  self->ages = self->past + flat->n_variables;
  self->active = (guint *) (self->values + n_ranges);
  return self;
}

HyBox *
hy_box_copy (const HyBox *self)
{
  HyBox *copy = hy_box_new (self->space);

  memcpy (copy->values, self->values, self->n_ranges * sizeof (HyInterval));
  memcpy (copy->active, self->active, self->space->flat->n_machines * sizeof (guint));
  return copy;
}

void
hy_box_free (HyBox *self)
{
  g_free (self);
}

gboolean
hy_box_join (HyBox *self, const HyBox *other, gboolean widen)
{
  gboolean grew = FALSE;

  for (guint i = 0; i < self->n_ranges; i++)
    {
      HyInterval *own = &self->values[i], added = other->values[i];

      grew |= added.low < own->low || added.high > own->high;
      if (added.low < own->low)
        own->low = widen ? -INFINITY : added.low;
      if (added.high > own->high)
        own->high = widen ? INFINITY : added.high;
    }
  return grew;
}

double
hy_solver_error (double size)
{
  return RELATIVE_SLACK * fabs (size) + ABSOLUTE_SLACK;
}

HyInterval
hy_interval_blur (HyInterval a)
{
  return (HyInterval){ a.low - hy_solver_error (a.low), a.high + hy_solver_error (a.high) };
}

static HyInterval
mend (HyInterval a)
{
  return a.low <= a.high && a.low < INFINITY && a.high > -INFINITY ? a : everything;
}

HyInterval
hy_interval_apply (HyOp op, HyInterval a, HyInterval b)
{
  /* A negative number has powers only where the exponent is whole, which a range may include. */
  if (op == HY_OP_POWER && a.low < 0 && b.low != b.high)
    return everything;
  return mend (hy_bound_apply (op, &(HyBound){ a }, &(HyBound){ b }, NULL).value);
}

static HyInterval evaluate (const HyBox *self, HyTermId id, const HyInterval *values);

static gboolean
may_tick (const HyBox *self, const HyEvent *event)
{
  HyInterval period = evaluate (self, event->term, self->past);
  HyInterval offset = evaluate (self, event->offset, self->past);
  HyInterval time = hy_interval_blur (self->space->time);
  double first = self->space->start + offset.low;

  if (period.low != period.high || offset.low != offset.high || !(period.low > 0))
    return TRUE;
  return first + period.low * MAX (0, ceil ((time.low - first) / period.low)) <= time.high;
}

static gboolean
may_happen (const HyBox *self, const HyEvent *event)
{
  if (event->kind == HY_EVENT_TICK)
    return may_tick (self, event);

  HyInterval range = evaluate (self, event->term, self->past);
  if (event->kind == HY_EVENT_CHANGE)
    return range.low < range.high;

  /* A difference is blurred by the size of what it is the difference of. */
  const HyTerm *term = &self->space->flat->terms.items[event->term];
  if (term->op == HY_OP_SUBTRACT || term->op == HY_OP_ADD)
    range =
        hy_interval_apply (term->op, hy_interval_blur (evaluate (self, term->args[0], self->past)),
                           evaluate (self, term->args[1], self->past));
  range = hy_interval_blur (range);
  return range.low <= 0 && range.high >= 0;
}

/* A solver's curve runs ahead or behind, ever more as time goes on. */
static HyInterval
get_time (const HySpace *self)
{
  double lag = RELATIVE_LAG * (self->time.high - self->start);

  return (HyInterval){ self->time.low - lag, self->time.high + lag };
}

static HyInterval
evaluate_leaf (const HyBox *self, const HyTerm *leaf, const HyInterval *values)
{
  const HyFlat *flat = self->space->flat;

  switch (leaf->op)
    {
    case HY_OP_CONSTANT:
      return mend ((HyInterval){ leaf->number, leaf->number });
    case HY_OP_TIME:
      return get_time (self->space);
    case HY_OP_VARIABLE:
      return values[leaf->index];
    case HY_OP_PRE:
      return self->past[leaf->index];
    case HY_OP_AGE:
      return flat->states[leaf->index].parent != HY_NONE ? self->ages[leaf->index] : everything;
    case HY_OP_EVENT:
      return (HyInterval){ 0, may_happen (self, &flat->events[leaf->index]) };
    default:
      return everything;
    }
}

static HyInterval
evaluate (const HyBox *self, HyTermId id, const HyInterval *values)
{
  const HyTerm *term = &self->space->flat->terms.items[id];
  HyOp op = term->op;
  gboolean jumps = (op >= HY_OP_SIGN && op <= HY_OP_ROUND) || op == HY_OP_MOD || op == HY_OP_ATAN2
                   || (op >= HY_OP_LESS && op <= HY_OP_NOT_EQUAL);
  HyInterval args[3] = { 0 };

  if (hy_op_get_arity (op) == 0)
    return evaluate_leaf (self, term, values);

  for (guint i = 0; i < hy_op_get_arity (op); i++)
    {
      args[i] = evaluate (self, term->args[i], values);
      if (jumps && !self->space->is_exact[term->args[i]])
        args[i] = hy_interval_blur (args[i]);
    }
  if (op == HY_OP_CHOICE)
    return hy_interval_join (args[0], args[1]);
  if (op == HY_OP_IF)
    return args[0].low > 0     ? args[1]
           : args[0].high <= 0 ? args[2]
                               : hy_interval_join (args[1], args[2]);
  return hy_interval_apply (op, args[0], args[1]);
}

HyInterval
hy_box_evaluate (const HyBox *self, HyTermId id)
{
  return evaluate (self, id, self->values);
}

static void settle_variable (HyBox *self, guint variable);

static void
settle_leaf (const HyTerm *leaf, gpointer self)
{
  if (leaf->op == HY_OP_VARIABLE)
    settle_variable (self, leaf->index);
}

static void
settle_variable (HyBox *self, guint variable)
{
  HySpace *space = self->space;
  const HyEquation *equation = space->equations[variable];
  HyInterval before = self->values[variable];

  if (equation == NULL || equation->kind != HY_EQUATION_VALUE || space->settled[variable])
    return;

  /* In a loop of equations, the variable is read before it is known. */
  space->settled[variable] = TRUE;
  self->values[variable] = everything;
  hy_terms_visit_leaves (&space->flat->terms, equation->term, settle_leaf, self);
  self->values[variable] = hy_box_evaluate (self, equation->term);

  if (equation->state != HY_NONE
      && self->active[space->flat->states[equation->state].machine] == HY_NONE)
    self->values[variable] = hy_interval_join (self->values[variable], before);
}

static void
find_equations (HyBox *self)
{
  const HyFlat *flat = self->space->flat;
  const HyEquation **found = self->space->equations;

  memset (found, 0, flat->n_variables * sizeof *found);
  for (const HyEquation *at = flat->equations; at < flat->equations + flat->n_equations; at++)
    {
      const HyState *state = at->state != HY_NONE ? &flat->states[at->state] : NULL;
      guint active = state != NULL ? self->active[state->machine] : HY_NONE;
      const HyEquation *rival = found[at->variable];

      /* States come after those around them, so the later is the inner. */
      if ((state == NULL || state->parent == HY_NONE
           || (active >= at->state && active < state->end))
          && (rival == NULL || rival->state < at->state))
        found[at->variable] = at;
    }
}

void
hy_box_settle (HyBox *self)
{
  guint count = self->space->flat->n_variables;

  if (count == 0)
    return;

  find_equations (self);
  memset (self->space->settled, FALSE, count);
  for (guint i = 0; i < count; i++)
    settle_variable (self, i);
  for (guint i = 0; i < count; i++)
    self->past[i] = hy_interval_join (self->past[i], self->values[i]);
}
