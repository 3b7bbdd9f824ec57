#include "sim/engine/instant.h"

#include <glib/gi18n.h>

#include "sim/engine/departure.h"
#include "sim/engine/evaluate.h"
#include "sim/engine/events.h"
#include "sim/engine/flow.h"
#include "sim/engine/implicit.h"
#include "sim/engine/journal.h"
#include "sim/engine/lookahead.h"
#include "sim/engine/motion.h"
#include "sim/engine/notice.h"
#include "sim/engine/piece.h"
#include "sim/engine/react.h"
#include "sim/engine/scan.h"
#include "sim/engine/signals.h"
#include "sim/engine/sliding.h"
#include "sim/engine/step.h"
#include "sim/engine/watches.h"
#include "sim/engine/zeno.h"

#define MOST_REGIMES_WEIGHT 4000000
#define MOST_PRE_ROUNDS 100

/* A variable that has reached a fixed level gets exactly that value. */
static void
snap (HyIsland *self, const HyWatch *watch)
{
  const HyTerm *term = &self->terms.items[watch->a];

  if (term->op != HY_OP_VARIABLE || watch->b != HY_NO_TERM || self->cells[watch->a].position == 0
      || self->values[watch->a] == watch->level)
    return;
  self->values[watch->a] = watch->level;
  if (self->cells[watch->a].position < 0)
    {
      HyClock *clock = &self->shared->variables[term->index].clock;
      *clock = (HyClock){ self->now, watch->level, clock->rate, watch->level, self->now.high };
    }
}

static void
pin (HyIsland *self, const HyWatch *watch, int heading, gboolean overrules)
{
  double a = hy_island_measure (self, watch->a, 0),
         b = hy_island_measure (self, watch->b, 0) + watch->level;

  HY_PUSH (self->pins, ((HyPin){ a, b, (gint8) heading, 0, (gint8) (overrules ? heading : 0) }));
}

static void
pin_boundaries (HyIsland *self)
{
  guint kept = 0;

  for (guint i = 0; i < self->edges.count; i++)
    if (self->edges.items[i].kind == HY_WATCH_RESTING
        || hy_island_is_on_edge (self, &self->edges.items[i], 0))
      self->edges.items[kept++] = self->edges.items[i];
  self->edges.count = kept;

  if (self->flow->implicit != NULL)
    hy_island_mend_drift (self, FALSE);
  for (guint i = 0; i < self->edges.count; i++)
    snap (self, &self->edges.items[i]);
  for (guint i = 0; i < self->crossings.count; i++)
    snap (self, &self->crossings.items[i].watch);
  if (self->flow->implicit != NULL && self->crossings.count > 0)
    hy_island_mend_drift (self, TRUE);
  if (self->flow->implicit != NULL)
    hy_island_polish_unknowns (self);

  for (guint i = 0; i < self->edges.count; i++)
    pin (self, &self->edges.items[i], self->edges.items[i].side, FALSE);
  for (guint i = 0; i < self->crossings.count; i++)
    {
      const HyCrossing *crossing = &self->crossings.items[i];
      if (crossing->watch.a != HY_NO_TERM && !crossing->jumps)
        pin (self, &crossing->watch, crossing->heading, crossing->overrules);
    }
}

/* Brings the slots to where the flow has taken them. */
static void
arrive (HyIsland *self)
{
  HyFlow *flow = self->flow;

  hy_island_finish_piece (self);
  for (guint i = 0; i < flow->clocks.count; i++)
    {
      HyTermId slot = flow->clocks.items[i];
      HyClock *clock = &self->shared->variables[self->terms.items[slot].index].clock;

      clock->latest = self->values[slot] = hy_island_measure_leaf (self, slot, 0);
      clock->latest_at = self->now.high;
    }

  self->last_gap = hy_time_since (self->now, self->last_instant);
  self->last_instant = self->now;
  if (self->last_gap > hy_island_get_width (self))
    {
      self->instant++;
      self->pins.count = 0;
    }
  for (guint i = 0; i < self->pins.count; i++)
    self->pins.items[i].after = 0;
  pin_boundaries (self);

  for (guint i = 0; i < self->remembered.count; i++)
    {
      guint variable = self->remembered.items[i];
      double value =
          hy_island_measure (self, hy_regime_get_value (flow->regime, self, variable), 0);
      self->values[self->shared->variables[variable].before] = value;
    }
  if (self->reaches_limit)
    hy_island_take_limits (self);
}

static void
begin_round (HyIsland *self)
{
  self->round++;
  self->journal.count = self->configs.count = self->steps.count = self->segments.count = 0;
  self->changes.count = self->on_edge.count = 0;
  self->first_dirty = self->order.count;
  self->values[self->time] = hy_island_to_model_time (self, self->now);
  if (self->slides.count > 0)
    hy_island_dissolve_slides (self, 0);
  if (self->regimes_weight > MOST_REGIMES_WEIGHT)
    hy_island_forget_regimes (self);
  hy_island_drop_decisions (self);
}

static void
start (HyIsland *self)
{
  HyShared *shared = self->shared;

  HY_FOR_ITEMS (variable, self->flat, self->part->variables)
    {
      self->values[shared->variables[variable].slot] = shared->initial[variable];
      if (shared->variables[variable].before != HY_NO_TERM)
        self->values[shared->variables[variable].before] = shared->initial[variable];
    }
  for (guint i = 0; i < self->order.count; i++)
    hy_island_activate_root (self, self->order.items[i]);
  for (guint i = 0; i < self->order.count && self->stop == NULL; i++)
    hy_island_take_initial_step (self, self->order.items[i]);
  if (self->implicit && self->stop == NULL)
    hy_island_solve_initially (self);

  /* Just before the start, a variable has its init, or else the first value of its equation. */
  HY_FOR_ITEMS (variable, self->flat, self->part->variables)
    if (hy_regime_get_value (hy_island_get_regime (self), self, variable)
        != shared->variables[variable].slot)
      shared->variables[variable].shown = hy_island_evaluate_variable (self, variable);
  for (guint i = 0; i < self->remembered.count; i++)
    hy_island_set_slot (self, shared->variables[self->remembered.items[i]].before,
                        shared->variables[self->remembered.items[i]].shown, HY_SLOT_HIDDEN);
  for (guint i = 0; i < self->order.count; i++)
    hy_island_start_events (self, self->order.items[i]);
  hy_island_note_first_values (self);
  self->started = TRUE;
}

/* Only machines that something has happened to look at their guards. */
static void
stir_concerned (HyIsland *self, gboolean all)
{
  for (guint i = 0; i < self->crossings.count; i++)
    all |= self->crossings.items[i].watch.machine == HY_NONE;
  for (guint i = 0; i < self->order.count; i++)
    {
      HyMachineRun *run = &self->shared->machines[self->order.items[i]];

      run->stirred = run->only_after = FALSE;
      if (all || run->restless)
        hy_island_stir (self, self->order.items[i]);
    }
  for (guint i = 0; i < self->crossings.count && !all; i++)
    hy_island_stir (self, self->crossings.items[i].watch.machine);

  for (guint i = self->first_dirty; i < self->order.count; i++)
    if (self->shared->machines[self->order.items[i]].dirty
        && self->flat->machines[self->order.items[i]].events.count > 0)
      hy_island_note_arrivals (self, self->order.items[i]);
}

/* Just after the instant, pre(x) is x. Tells whether that is news. */
static gboolean
refresh_memories (HyIsland *self)
{
  guint base = self->scratch.count, n_entries = self->journal.count;

  for (guint i = 0; i < self->remembered.count; i++)
    HY_PUSH (self->scratch, hy_island_evaluate_variable (self, self->remembered.items[i]));
  for (guint i = 0; i < self->remembered.count; i++)
    if (!isnan (self->scratch.items[base + i]))
      hy_island_set_slot (self, self->shared->variables[self->remembered.items[i]].before,
                          self->scratch.items[base + i], HY_SLOT_MINOR);
  self->scratch.count = base;
  return self->journal.count > n_entries;
}

static void
react (HyIsland *self)
{
  HY_PUSH (self->configs, hy_island_mark (self));
  if (self->reaches_limit)
    hy_island_meet_accumulation (self);
  hy_island_react (self);

  for (int round = 0; self->remembered.count > 0 && self->stop == NULL && refresh_memories (self);
       round++)
    {
      guint variable = self->remembered.items[0];

      if (round == MOST_PRE_ROUNDS)
        hy_island_stop (
            self, HY_NOTICE_ENDLESS_INSTANT, hy_island_locate_variable (self, variable),
            self->flat->variables[variable].machine,
            _ ("At time %s, time cannot pass: “%s” and its value from just before keep changing "
               "each other. Use pre() in an action rather than in an equation."),
            hy_island_format_now (self).text, self->flat->variables[variable].path);
      HY_PUSH (self->configs, hy_island_mark (self));
      hy_island_stir_all (self);
      hy_island_react (self);
    }
}

static void
stop_mismatched (HyIsland *self, const HyMatch *match, double a, double b)
{
  const HyVariable *variable = &self->flat->variables[match->variable];

  if (match->agreement == HY_NONE)
    hy_island_stop (self, HY_NOTICE_DISAGREEMENT, hy_island_locate_variable (self, match->variable),
                    variable->machine,
                    _ ("At time %s, two components define the shared variable “%s” differently. "
                       "Let only one active equation define it."),
                    hy_island_format_now (self).text, variable->path);
  else
    hy_island_stop (
        self, HY_NOTICE_DISAGREEMENT, self->flat->agreements[match->agreement].origin, HY_NONE,
        _ ("At time %s, the sources of the channel “%s” disagree: one gives %s and another %s. "
           "Identified outputs must carry the same value; to add them, use a sum block."),
        hy_island_format_now (self).text, self->flat->agreements[match->agreement].channel,
        hy_number_format_rounded (a, 9).text, hy_number_format_rounded (b, 9).text);
}

/* Keeps each variable's value for those who ask, and checks that all are sound. */
static void
show_values (HyIsland *self)
{
  HyRegime *regime;

  do
    {
      regime = hy_island_get_regime (self);
      HY_FOR_ITEMS (variable, self->flat, self->part->variables)
        {
          HyVariableRun *run = &self->shared->variables[variable];
          run->shown = regime->values[run->local] == run->slot
                           ? self->values[run->slot]
                           : hy_island_evaluate_variable (self, variable);
        }
    }
  while (regime != hy_island_get_regime (self) && self->stop == NULL);
}

static void
check_values (HyIsland *self)
{
  const HyFlow *flow = self->flow;

  if (flow->implicit != NULL)
    hy_island_check_implicit (self);
  for (guint i = 0; i < flow->defined.count; i++)
    if (!isfinite (self->shared->variables[flow->defined.items[i]].shown))
      hy_island_stop_undefined (self, flow->defined.items[i],
                                self->shared->variables[flow->defined.items[i]].shown);
  for (guint i = 0; i < flow->regime->matches.count; i++)
    {
      const HyMatch *match = &flow->regime->matches.items[i];
      double a = hy_island_evaluate_closed (self, match->a, HY_MOMENT_AFTER),
             b = hy_island_evaluate_closed (self, match->b, HY_MOMENT_AFTER);

      if (!hy_island_values_match (self, a, b))
        stop_mismatched (self, match, a, b);
    }
}

static gboolean
is_between_stamps (const HyIsland *self)
{
  double stamp = self->shared->settings->stamp;

  return stamp > 0 && fabs (remainder (self->now.high, stamp)) > hy_island_get_width (self);
}

void
hy_island_run_instant (HyIsland *self)
{
  gboolean starting = !self->started;

  if (!starting)
    arrive (self);

  gboolean all = self->constrained || self->slides.count > 0 || self->crossings.count == 0
                 || self->remembered.count > 0;
  all |= self->signals.count > 0 && hy_island_cross_breaks (self);
  begin_round (self);
  self->between_stamps = is_between_stamps (self);
  if (starting)
    start (self);
  if (!self->between_stamps && self->stop == NULL)
    {
      stir_concerned (self, all);
      react (self);
    }

  if (self->stop == NULL && self->constrained && self->shared->settings->timing == HY_TIMING_RANDOM)
    hy_island_draw_times (self);
  show_values (self);
  if (self->stop == NULL)
    {
      if (self->signals.count > 0)
        hy_island_record_breaks (self);
      hy_island_set_watches (self);
      check_values (self);
      if (self->awaited == HY_NONE)
        hy_island_follow_rhythms (self);
    }

  self->reaches_limit = FALSE;
  self->shared->n_instants++;
  self->shared->n_crossings += self->crossings.count;
  self->shared->n_steps +=
      starting ? self->steps.count - MIN (self->order.count, self->steps.count) : self->steps.count;
  self->phase = self->stop != NULL ? HY_PHASE_STOPPED
                : self->shared->horizon - self->now.high <= hy_island_get_width (self)
                    ? HY_PHASE_FINISHED
                    : HY_PHASE_RESTED;
}
