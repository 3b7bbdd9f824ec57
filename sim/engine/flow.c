#include "sim/engine/flow.h"

#include "sim/engine/evaluate.h"
#include "sim/engine/features.h"
#include "sim/engine/implicit.h"
#include "sim/engine/rates.h"

#define HUGE_VALUE 1e290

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
  hy_flow_find_features (self, island);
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
