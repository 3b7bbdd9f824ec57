#include "sim/engine/flow.h"

#include "sim/engine/evaluate.h"
#include "sim/engine/implicit.h"
#include "sim/engine/motion.h"
#include "sim/engine/notice.h"
#include "sim/engine/rates.h"
#include "sim/engine/sides.h"

/* A feature is narrow if its slope within a piece can be this many times that at both ends. */
#define HIDDEN_STEEPNESS 8
#define HOP_TOLERANCES 1e5
#define HUGE_VALUE 1e290
/* A smaller first value is taken for a zero with rounding error, as of cos(pi / 2). */
#define LEAST_SCALE 1e-15

HyGraph *
hy_island_dup_pattern (HyIsland *self, const HyTermList *rows, const HyTermList *columns)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (HyEdge));
  HyTermMap numbers = { NULL };

  for (guint column = 0; column < columns->count; column++)
    hy_term_map_set (&numbers, columns->items[column], column + 1);
  for (guint row = 0; row < rows->count; row++)
    {
      HyTape tape;

      hy_tape_init (&tape, &self->terms, &rows->items[row], 1, HY_MOVES);
      hy_edges_add (edges, row, row);
      for (guint i = 0; i < tape.n_leaves; i++)
        {
          guint number = hy_term_map_get (&numbers, tape.leaves[i]);
          if (number != 0 && number != row + 1)
            hy_edges_add (edges, row, number - 1);
        }
      hy_tape_clear (&tape);
    }
  hy_term_map_clear (&numbers);
  return hy_graph_new (rows->count, edges, FALSE);
}

static HyGraph *
dup_pattern (gpointer data)
{
  HyIsland *island = data;

  return hy_island_dup_pattern (island, &island->flow->rates, &island->flow->states);
}

static void
place_leaves (HyIsland *island, const HyFlow *self, gboolean present)
{
  for (guint i = 0; i < self->states.count; i++)
    island->cells[self->states.items[i]].position = present ? (gint32) i + 1 : 0;
  for (guint i = 0; i < self->clocks.count; i++)
    island->cells[self->clocks.items[i]].position = present ? -1 : 0;
}

static void
add_root (HyFlow *self, HyIsland *island, HyTermId root)
{
  if (hy_island_has_trait (island, root, HY_EARLY | HY_LATE))
    HY_PUSH (self->switched, root);
}

static void
sort_variables (HyFlow *self, HyIsland *island, HyTermList *values)
{
  HY_FOR_ITEMS (variable, island->flat, island->part->variables)
    {
      HyTermId slot = island->shared->variables[variable].slot;
      HyTermId value = hy_regime_get_value (self->regime, island, variable);
      HyTermId rate = hy_island_has_trait (island, slot, HY_MOVES)
                          ? hy_regime_get_rate (self->regime, island, variable)
                          : island->zero;
      gboolean integrated = hy_island_has_trait (island, rate, HY_MOVES);

      if (value != slot)
        {
          HY_PUSH (self->defined, variable);
          HY_PUSH (*values, value);
        }
      if (rate != island->zero)
        {
          HY_PUSH (*(integrated ? &self->states : &self->clocks), slot);
          HY_PUSH (*(integrated ? &self->rates : &self->clock_rates), rate);
        }
      add_root (self, island, value);
      add_root (self, island, rate);
    }

  hy_regime_list_matches (self->regime, island);
  for (guint i = 0; i < self->regime->matches.count; i++)
    for (int k = 0; k < 2; k++)
      {
        HyTermId side =
            k == 0 ? self->regime->matches.items[i].a : self->regime->matches.items[i].b;
        HY_PUSH (*values, side);
        add_root (self, island, side);
      }
}

/* Gives the number of algebraic values, which come last. */
static guint
add_unknowns (HyFlow *self, HyIsland *island, HyTermList *values)
{
  const HyImplicit *implicit = self->implicit;

  for (guint i = 0; i < implicit->constraints.count; i++)
    {
      HY_PUSH (*values, implicit->constraints.items[i]);
      add_root (self, island, implicit->constraints.items[i]);
    }
  if (implicit->blocks.count == 0)
    return 0;

  const HyBlock *block = implicit->blocks.items[0];
  for (guint i = 0; i < implicit->lower.count; i++)
    {
      HY_PUSH (self->states, implicit->lower.items[i]);
      HY_PUSH (self->rates, hy_regime_derive (self->regime, island, implicit->lower.items[i]));
    }
  for (guint i = 0; i < block->unknowns.count; i++)
    {
      HY_PUSH (self->states, block->unknowns.items[i]);
      HY_PUSH (self->rates, block->residuals.items[i]);
      add_root (self, island, block->residuals.items[i]);
    }
  return block->unknowns.count;
}

static gboolean
can_be_narrow (const HyIsland *island, const HyInstruction *instruction)
{
  HyOp op = instruction->op;

  return (op >= HY_OP_ASIN && op <= HY_OP_SQRT) || op == HY_OP_POWER || op == HY_OP_ATAN2
         || (op == HY_OP_DIVIDE && hy_island_has_trait (island, instruction->b, HY_MOVES));
}

static void
find_features (HyFlow *self, HyIsland *island, const HyTape *tape)
{
  guint64 solved = ++island->counter;
  HyCell *cells = island->cells;

  for (guint i = 0; i < tape->n_leaves; i++)
    {
      const HyTerm *leaf = &island->terms.items[tape->leaves[i]];

      if (cells[tape->leaves[i]].position > 0)
        cells[tape->leaves[i]].visited = solved;
      else if (leaf->op == HY_OP_DELAY
               && island->signals.items[leaf->index / HY_SIGNAL_ORDERS].input != HY_NO_TERM)
        HY_PUSH (self->features, tape->leaves[i]);
    }
  for (guint i = 0; i < tape->n_code; i++)
    {
      const HyInstruction *at = &tape->code[i];

      if (cells[at->a].visited == solved || cells[at->b].visited == solved
          || cells[at->c].visited == solved)
        cells[at->to].visited = solved;
      else if (can_be_narrow (island, at))
        HY_PUSH (self->features, at->to);
    }
}

static void
list_inputs (HyFlow *self, const HyIsland *island, const HyTape *tape)
{
  for (guint i = 0; i < tape->n_inputs; i++)
    if (!hy_term_is_stored (&island->terms.items[tape->inputs[i]]))
      HY_PUSH (self->inputs, tape->inputs[i]);
}

static gboolean
may_overflow (const HyIsland *island, const HyTape *tape)
{
  g_autofree HyBound *bounds = tape->n_code > 0 ? g_new (HyBound, island->terms.count) : NULL;
  const HyBound any = { { -HUGE_VALUE, HUGE_VALUE } };
  gboolean bounded = TRUE;

  if (bounds == NULL)
    return FALSE;
  bounds[HY_NO_TERM] = any;
  for (guint i = 0; i < tape->n_leaves; i++)
    bounds[tape->leaves[i]] = any;
  for (guint i = 0; i < tape->n_inputs; i++)
    bounds[tape->inputs[i]] = island->terms.items[tape->inputs[i]].op == HY_OP_CONSTANT
                                  ? hy_bound_constant (island->values[tape->inputs[i]])
                                  : any;
  hy_tape_bound (tape, bounds);
  for (guint i = 0; i < tape->n_code; i++)
    bounded &= isfinite (hy_interval_get_magnitude (bounds[tape->code[i].to].value));
  return !bounded;
}

static void
compile (HyFlow *self, HyIsland *island, const HyTermList *values)
{
  hy_tape_init (&self->rate_tape, &island->terms, self->rates.items, self->rates.count, HY_MOVES);
  hy_tape_init (&self->value_tape, &island->terms, values->items, values->count, HY_MOVES);
  for (guint i = 0; i < self->rate_tape.n_leaves; i++)
    if (island->cells[self->rate_tape.leaves[i]].position <= 0)
      HY_PUSH (self->drivers, self->rate_tape.leaves[i]);

  self->may_overflow = may_overflow (island, &self->value_tape);
  list_inputs (self, island, &self->rate_tape);
  list_inputs (self, island, &self->value_tape);
  find_features (self, island, &self->rate_tape);
  for (guint i = 0; i < island->signals.count; i++)
    if (island->signals.items[i].input != HY_NO_TERM)
      find_features (
          self, island,
          hy_island_get_tape (island, hy_regime_close (self->regime, island,
                                                       island->signals.items[i].input, TRUE)));
  hy_tape_init (&self->feature_tape, &island->terms, self->features.items, self->features.count,
                HY_MOVES);
  island->regimes_weight +=
      self->rate_tape.n_code + self->value_tape.n_code + 8 * self->states.count;
}

static void
build_flow (HyIsland *island, HyRegime *regime)
{
  const HyRunSettings *settings = island->shared->settings;
  HyFlow *self = regime->flow = island->flow = g_new0 (HyFlow, 1);
  HyTermList values = { NULL };

  self->regime = regime;
  self->implicit = hy_regime_get_implicit (regime);
  sort_variables (self, island, &values);
  guint n_algebraic = self->implicit != NULL ? add_unknowns (self, island, &values) : 0;
  hy_island_fit (island);
  place_leaves (island, self, TRUE);
  compile (self, island, &values);
  g_free (values.items);

  self->ode = (HyOde){ self->states.count,
                       settings->rtol,
                       settings->atol,
                       hy_island_compute_rates,
                       dup_pattern,
                       island,
                       &island->shared->solver_stats,
                       n_algebraic };
  if (self->states.count == 0)
    return;

  self->routine = hy_shared_find_routine (island->shared, self);
  self->integrator =
      hy_integrator_new (&self->ode, settings->solver == HY_SOLVER_AUTO  ? HY_METHOD_AUTO
                                     : settings->solver == HY_SOLVER_BDF ? HY_METHOD_BDF
                                                                         : HY_METHOD_EXPLICIT);
}

void
hy_flow_free (HyFlow *self)
{
  if (self == NULL)
    return;

  hy_integrator_free (self->integrator);
  hy_routine_release (self->routine);
  hy_tape_clear (&self->rate_tape);
  hy_tape_clear (&self->value_tape);
  hy_tape_clear (&self->feature_tape);
  gpointer lists[] = { self->states.items,      self->rates.items,    self->clocks.items,
                       self->clock_rates.items, self->defined.items,  self->switched.items,
                       self->drivers.items,     self->features.items, self->inputs.items };
  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    g_free (lists[i]);
  g_free (self);
}

void
hy_island_leave_flow (HyIsland *self)
{
  if (self->flow != NULL)
    place_leaves (self, self->flow, FALSE);
  self->flow = NULL;
}

gboolean
hy_island_enter_flow (HyIsland *self)
{
  HyRegime *regime = hy_island_get_regime (self);

  if (self->flow != NULL && self->flow == regime->flow)
    return FALSE;

  hy_island_leave_flow (self);
  if (regime->flow == NULL)
    build_flow (self, regime);
  else
    place_leaves (self, self->flow = regime->flow, TRUE);
  return TRUE;
}

static double
evaluate_rate (HyIsland *self, HyTermId slot, HyTermId rate)
{
  double value = hy_island_evaluate_closed (self, rate, HY_MOMENT_AFTER);

  if (!isfinite (value))
    hy_island_stop_undefined_rate (self, hy_leaf_get_variable (&self->terms.items[slot]));
  return value;
}

/* A clock that runs on keeps its starting point, so that rounding errors do not pile up. */
static void
start_clock (HyIsland *self, HyTermId slot, double rate)
{
  HyClock *clock = &self->shared->variables[self->terms.items[slot].index].clock;

  if (clock->rate != rate || clock->latest != self->values[slot]
      || clock->latest_at != self->now.high)
    *clock = (HyClock){ self->now, self->values[slot], rate };
}

void
hy_island_note_first_values (HyIsland *self)
{
  HY_FOR_ITEMS (variable, self->flat, self->part->variables)
    if (hy_island_has_trait (self, self->shared->variables[variable].slot, HY_MOVES))
      self->peak = MAX (self->peak, fabs (self->values[self->shared->variables[variable].slot]));
  if (self->peak < LEAST_SCALE)
    self->peak = 0;
}

void
hy_island_scale_tolerance (HyIsland *self, const double *y)
{
  const HyRunSettings *settings = self->shared->settings;

  for (guint i = 0; i < self->flow->states.count && self->peak > 0; i++)
    self->peak = MAX (self->peak, fabs (y[i]));
  if (settings->rtol * self->peak >= settings->atol)
    self->peak = 0;
  self->flow->ode.atol = self->peak > 0 ? settings->rtol * self->peak : settings->atol;

  const HyRhythm *rhythm = self->accumulation.rhythm;
  if (rhythm != NULL && self->flow->ode.n_algebraic == 0
      && hy_time_since (self->now, rhythm->last) < 2 * rhythm->gaps[1])
    self->flow->ode.atol *= pow (MAX (rhythm->gaps[0] / rhythm->first_gap, 1e-6), 2);
}

/* How soon a watch that leaves its boundary is back there, if it never gets far. Otherwise 0. */
static double
find_hop (HyIsland *self)
{
  const HyRunSettings *settings = self->shared->settings;
  double duration = 0;

  for (guint i = 0; i < self->edges.count; i++)
    {
      const HyWatch *watch = &self->edges.items[i];
      HyTermId gap = hy_island_make_gap (self, watch->a, watch->b, 0);
      HyTermId rate = hy_regime_derive (self->flow->regime, self, gap);
      HyTermId bend = hy_regime_derive (self->flow->regime, self, rate);
      double speed = hy_island_evaluate_closed (self, rate, HY_MOMENT_AFTER);
      double back = -2 * speed / hy_island_evaluate_closed (self, bend, HY_MOMENT_AFTER);
      double size = fabs (hy_island_evaluate_closed (self, watch->a, HY_MOMENT_AFTER));

      if (watch->kind != HY_WATCH_RESTING
          && fabs (speed * back) < HOP_TOLERANCES * (settings->atol + settings->rtol * size))
        duration = MAX (duration, back);
    }
  return duration;
}

void
hy_island_start_flow (HyIsland *self, double scale)
{
  HyFlow *flow = self->flow;
  guint count = flow->states.count;

  /* A value at the edge of its domain was still defined at the instant. */
  for (guint i = 0; i < flow->defined.count && flow->switched.count > 0; i++)
    {
      double value = hy_island_evaluate_closed (
          self, hy_regime_get_value (flow->regime, self, flow->defined.items[i]), HY_MOMENT_AFTER);
      if (!isfinite (value))
        hy_island_stop_undefined (self, flow->defined.items[i], value);
    }
  for (guint i = 0; i < flow->clocks.count; i++)
    start_clock (self, flow->clocks.items[i],
                 evaluate_rate (self, flow->clocks.items[i], flow->clock_rates.items[i]));
  if (count == 0)
    return;

  if (hy_integrator_minds_hops (flow->integrator))
    hy_integrator_expect_hop (flow->integrator, find_hop (self));

  HY_RESERVE (self->scratch, 3 * count);
  double *y = self->scratch.items, *rates = y + count, *slopes = rates + count;
  guint first_algebraic = count - flow->ode.n_algebraic;

  for (guint i = first_algebraic; i < count; i++)
    slopes[i] = hy_island_evaluate_closed (
        self, hy_regime_derive (flow->regime, self, flow->states.items[i]), HY_MOMENT_AFTER);
  for (guint i = 0; i < count; i++)
    y[i] = self->values[flow->states.items[i]];
  hy_island_scale_tolerance (self, y);
  hy_island_compute_rates (self, 0, y, rates);
  self->shared->solver_stats.evaluations++;
  for (guint i = 0; i < count; i++)
    if (i >= first_algebraic)
      rates[i] = isfinite (slopes[i]) ? slopes[i] : 0;
    else if (!isfinite (rates[i]))
      {
        hy_island_drop_values (self);
        rates[i] = evaluate_rate (self, flow->states.items[i], flow->rates.items[i]);
      }
  if (self->stop == NULL)
    hy_integrator_start (flow->integrator, y, rates, scale);
}

static gboolean
hides_feature (HyIsland *self, double length)
{
  const HyFlow *flow = self->flow;

  HY_RESERVE (self->scratch, flow->features.count);
  for (int end = 0; end < 2; end++)
    {
      hy_island_bound_tape (self, &flow->feature_tape, end * length, end * length);
      for (guint i = 0; i < flow->features.count; i++)
        self->scratch.items[i] =
            MAX (end ? self->scratch.items[i] : 0,
                 hy_interval_get_magnitude (self->bounds[flow->features.items[i]].slope));
    }

  hy_island_bound_tape (self, &flow->feature_tape, 0, length);
  for (guint i = 0; i < flow->features.count; i++)
    {
      const HyBound *bound = &self->bounds[flow->features.items[i]];
      double steepest = hy_interval_get_magnitude (bound->slope);
      double least = MAX (MAX (bound->value.low, -bound->value.high), 0);
      double slack = 1e-4 * least
                     + (self->terms.items[flow->features.items[i]].op == HY_OP_DELAY
                            ? self->shared->settings->atol
                            : 1e-300);

      if (steepest > HIDDEN_STEEPNESS * self->scratch.items[i]
          && bound->value.high - bound->value.low > slack)
        return TRUE;
    }
  return FALSE;
}

double
hy_island_limit_by_features (HyIsland *self, double length)
{
  double shortest = MAX (1000 * hy_island_get_width (self), 1e-15 * length);

  while (self->flow->features.count > 0 && length > shortest && hides_feature (self, length))
    length /= 2;
  return length;
}
