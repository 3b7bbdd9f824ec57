#include "sim/engine/watches.h"

#include "sim/engine/evaluate.h"
#include "sim/engine/events.h"
#include "sim/engine/flow.h"
#include "sim/engine/motion.h"
#include "sim/engine/react.h"
#include "sim/engine/sides.h"
#include "sim/engine/signals.h"
#include "sim/engine/sliding.h"
#include "sim/engine/switches.h"

typedef struct
{
  HyIsland *island;
  HyWatchList *watches;
  guint machine;
  guint8 traits; /* Of the switches to watch. */
  guint64 visit;
} Collector;

static double
evaluate (Collector *self, HyTermId closed)
{
  return hy_island_evaluate_closed (self->island, closed, HY_MOMENT_AFTER);
}

static void
make_restless (Collector *self)
{
  if (self->machine != HY_NONE)
    self->island->shared->machines[self->machine].restless = TRUE;
}

static void
keep_on_edge (Collector *self, const HyWatch *watch)
{
  HY_PUSH (self->island->edges, *watch);
  make_restless (self);
}

/* For a gap that changes at a fixed rate. */
static void
add_timer (Collector *self, HyWatch watch, double gap, HyTermId slope_term)
{
  HyIsland *island = self->island;
  double slope = evaluate (self, slope_term);

  if (island->terms.items[slope_term].op != HY_OP_CONSTANT)
    make_restless (self);
  if (watch.fresh && slope == 0)
    {
      watch.kind = HY_WATCH_RESTING;
      keep_on_edge (self, &watch);
    }
  if (watch.fresh || !(slope * watch.side < 0))
    return;

  watch.kind = HY_WATCH_TIMER;
  if (watch.a == island->time && watch.b == HY_NO_TERM)
    watch.due = hy_time_add ((HyTime){ watch.level }, -island->shared->settings->from);
  else
    watch.due = hy_time_add (island->now, MAX (-gap / slope, 0));
  HY_PUSH (*self->watches, watch);
}

static void
prepare_tapes (HyIsland *island, const HyWatch *watch)
{
  hy_island_evaluate_inputs (island, hy_island_get_tape (island, watch->a));
  if (watch->b != HY_NO_TERM)
    hy_island_evaluate_inputs (island, hy_island_get_tape (island, watch->b));
}

static void
add_watch (Collector *self, HyWatch watch, double gap)
{
  HyIsland *island = self->island;
  HyRegime *regime = island->flow->regime;

  watch.machine = self->machine;
  watch.residue = watch.fresh ? gap : 0;
  if (!hy_island_has_trait (island, watch.b, HY_MOVES))
    {
      watch.level += island->values[watch.b];
      watch.b = HY_NO_TERM;
    }
  if (watch.b != HY_NO_TERM || hy_op_get_arity (island->terms.items[watch.a].op) > 0)
    prepare_tapes (island, &watch);

  if (watch.kind != HY_WATCH_RESTING)
    {
      if (watch.b == HY_NO_TERM && island->cells[watch.a].position > 0)
        watch.kind = HY_WATCH_DIRECT;
      else
        {
          HyTermId slope =
              hy_regime_derive (regime, island, hy_island_make_gap (island, watch.a, watch.b, 0));
          if (!hy_island_has_trait (island, slope, HY_MOVES))
            {
              add_timer (self, watch, gap, slope);
              return;
            }
        }
      HY_PUSH (*self->watches, watch);
    }
  if (watch.fresh)
    keep_on_edge (self, &watch);
}

static void
watch_switch (Collector *self, HyTermId id)
{
  HySide side = hy_island_get_side (self->island, id);
  HyWatch watch = { side.resting ? HY_WATCH_RESTING : HY_WATCH_GENERAL,
                    side.a,
                    side.b,
                    id,
                    .side = side.after,
                    .fresh = side.on_boundary,
                    .level = side.level };

  if (isnan (side.gap))
    return;
  add_watch (self, watch, side.gap);

  /* A floor has a second boundary, one further on. */
  if (self->island->terms.items[id].op == HY_OP_LEVEL && side.after != 0)
    {
      watch.level += side.after;
      watch.side = (gint8) -side.after;
      watch.fresh = FALSE;
      add_watch (self, watch, side.gap - side.after);
    }
}

static void collect (Collector *self, HyTermId id);

/* While one operand settles an `and` or `or`, the other may do as it likes. */
static void
collect_logic (Collector *self, const HyTerm *term)
{
  HyIsland *island = self->island;
  double decisive = term->op == HY_OP_OR;
  gboolean swapped = hy_island_has_trait (island, term->args[0], HY_EARLY | HY_LATE)
                     && !hy_island_has_trait (island, term->args[1], HY_EARLY | HY_LATE);

  for (int i = 0; i < 2 && island->slides.count == 0; i++)
    if (evaluate (self, term->args[i ^ swapped]) == decisive)
      {
        collect (self, term->args[i ^ swapped]);
        return;
      }
  collect (self, term->args[0]);
  collect (self, term->args[1]);
}

static void
collect (Collector *self, HyTermId id)
{
  HyIsland *island = self->island;
  HyTerm term = island->terms.items[id];

  if ((term.traits & self->traits) == 0 || island->cells[id].visited == self->visit)
    return;
  island->cells[id].visited = self->visit;

  if (term.op == HY_OP_AND || term.op == HY_OP_OR)
    collect_logic (self, &term);
  else if (term.op == HY_OP_IF)
    {
      collect (self, term.args[0]);
      collect (self, term.args[evaluate (self, term.args[0]) != 0 ? 1 : 2]);
    }
  else if (term.op == HY_OP_EVENT && island->flat->events[term.index].kind == HY_EVENT_TICK)
    HY_PUSH (*self->watches, ((HyWatch){ HY_WATCH_TIMER, .machine = self->machine,
                                         .due = hy_island_find_next_tick (island, term.index) }));
  else
    {
      for (guint i = 0; i < hy_op_get_arity (term.op); i++)
        collect (self, term.args[i]);
      if (term.op == HY_OP_SIDE || term.op == HY_OP_LEVEL)
        watch_switch (self, id);
    }
}

static void
collect_root (Collector *self, HyTermId closed)
{
  if (self->island->n_fitted < self->island->terms.count)
    hy_island_fit (self->island);
  collect (self, closed);
}

static void
collect_open (Collector *self, HyTermId open)
{
  if (open != HY_NO_TERM)
    collect_root (self, hy_regime_close (self->island->flow->regime, self->island, open, FALSE));
}

static void
collect_states (Collector *self, guint leaf)
{
  const HyFlat *flat = self->island->flat;

  HY_FOR_ANCESTORS (state, flat, leaf)
    {
      collect_open (self, flat->states[state].invariant);
      collect_open (self, flat->states[state].urgent);
      HY_FOR_ITEMS (transition, flat, flat->states[state].outgoing)
        collect_open (self, flat->transitions[transition].guard);
    }
}

static void
watch_machine (HyIsland *self, guint machine)
{
  HyMachineRun *run = &self->shared->machines[machine];
  Collector collector = { self, &run->watches, machine, HY_EARLY | HY_LATE, ++self->counter };

  run->watches.count = 0;
  run->restless = FALSE;
  HY_FOR_SPAN (event, self->flat->machines[machine].events)
    collect_root (&collector, hy_island_latch_event (self, event));

  /* The equations' own switches are watched for all. */
  collector.traits = HY_EARLY;
  collect_states (&collector, hy_island_get_leaf (self, machine));
  collect_states (&collector, run->other_leaf);
}

/* A slide ends when one side's flow turns away. That is located a hair late, so that the instant
 * finds it turned. */
static void
watch_slide (Collector *self, int side, HyTermId pull, double spread)
{
  HyIsland *island = self->island;
  HyWatch watch = { HY_WATCH_GENERAL, pull, .side = (gint8) (side == 0 ? -1 : 1) };

  watch.level = -1e-12 * spread * watch.side;
  collect_root (self, pull);
  if (hy_island_has_trait (island, pull, HY_MOVES))
    add_watch (self, watch, evaluate (self, pull) - watch.level);
}

static HyTermId
blend_down (HyIsland *island, HyRegime *regime, HyRegime *origin, HyTermId closed)
{
  return regime == origin ? closed
                          : hy_regime_blend (regime, island,
                                             blend_down (island, regime->parent, origin, closed));
}

static void
watch_equations (HyIsland *self)
{
  HyFlow *flow = self->flow;
  Collector collector = { self, &self->watches, HY_NONE, HY_EARLY | HY_LATE, ++self->counter };

  self->watches.count = 0;
  for (guint i = flow->states.count - flow->ode.n_algebraic; i < flow->states.count; i++)
    evaluate (&collector, flow->states.items[i]);
  for (guint i = 0; i < flow->switched.count; i++)
    collect (&collector, flow->switched.items[i]);
  for (guint i = 0; i < self->conditions.count; i++)
    collect_root (&collector, self->conditions.items[i]);
  for (guint i = 0; i < self->signals.count; i++)
    if (self->signals.items[i].input != HY_NO_TERM)
      {
        HySignalRun *signal = &self->signals.items[i];

        signal->closed = hy_regime_close (flow->regime, self, signal->input, TRUE);
        collect_root (&collector, signal->closed);
        hy_island_evaluate_inputs (self, hy_island_get_tape (self, signal->closed));
      }

  for (HyRegime *regime = flow->regime; regime->parent != NULL; regime = regime->parent)
    {
      HyTermId pulls[2] = { blend_down (self, flow->regime, regime, regime->pulls[0]),
                            blend_down (self, flow->regime, regime, regime->pulls[1]) };
      double spread = fabs (evaluate (&collector, pulls[1]) - evaluate (&collector, pulls[0]));
      HyTermId surface = blend_down (self, flow->regime, regime, regime->slide.surface);
      HyTerm gap = self->terms.items[surface];
      HyWatch resting = { HY_WATCH_RESTING, surface, .fresh = TRUE };

      for (int side = 0; side < 2; side++)
        watch_slide (&collector, side, pulls[side], spread);
      if (gap.op == HY_OP_SUBTRACT)
        {
          resting.a = gap.args[0];
          resting.b = gap.args[1];
        }
      add_watch (&collector, resting, evaluate (&collector, surface));
    }
  hy_island_evaluate_all (self, flow->inputs.items, flow->inputs.count);
}

void
hy_island_find_next_stop (HyIsland *self)
{
  const HyRunSettings *settings = self->shared->settings;
  HyTime next = self->signals.count > 0 ? hy_island_find_next_break (self) : HY_NEVER;

  if (settings->stamp > 0)
    next = hy_time_min (
        next,
        (HyTime){ (floor ((self->now.high + hy_island_get_width (self)) / settings->stamp) + 1)
                  * settings->stamp });
  for (guint i = 0; i <= self->order.count; i++)
    {
      HyWatchList *watches = hy_island_get_watches (self, i);

      if (settings->stamp > 0)
        watches->count = self->edges.count = 0;
      for (guint k = 0; k < watches->count; k++)
        if (watches->items[k].kind == HY_WATCH_TIMER)
          next = hy_time_min (next, watches->items[k].due);
    }

  /* After a late start, the end is known less precisely than a tick that falls on it. */
  self->next_stop = hy_island_to_model_time (self, next) <= settings->until
                        ? next
                        : (HyTime){ self->shared->horizon };
}

/* Under random timing, each lazy transition that is enabled waits for the time drawn for it. */
static void
watch_draws (HyIsland *self)
{
  for (guint i = 0; i < self->order.count; i++)
    HY_FOR_ANCESTORS (state, self->flat, hy_island_get_leaf (self, self->order.items[i]))
      HY_FOR_ITEMS (transition, self->flat, self->flat->states[state].outgoing)
        {
          HyTime due = { self->values[self->shared->transitions[transition].due] };

          if (due.high > self->now.high + hy_island_get_width (self))
            HY_PUSH (self->watches, ((HyWatch){ HY_WATCH_TIMER, .machine = HY_NONE, .due = due }));
        }
}

void
hy_island_set_watches (HyIsland *self)
{
  /* A step that is enabled but for an invariant may become possible as the values move. */
  self->conditions.count = 0;
  for (guint i = 0; i < self->order.count && self->constrained; i++)
    hy_island_try_machine (self, self->order.items[i], HY_PURPOSE_EXPLAIN);

  do
    {
      gboolean changed = hy_island_enter_flow (self) || self->constrained;

      self->edges.count = 0;
      watch_equations (self);
      for (guint i = 0; i < self->order.count; i++)
        if (changed || self->shared->machines[self->order.items[i]].stirred)
          watch_machine (self, self->order.items[i]);
    }
  while ((hy_island_take_up_slide (self) || hy_island_get_regime (self) != self->flow->regime)
         && self->stop == NULL);

  if (self->constrained && self->shared->settings->timing == HY_TIMING_RANDOM)
    watch_draws (self);
  hy_island_find_next_stop (self);
}
