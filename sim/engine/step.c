#include "sim/engine/step.h"

#include <glib/gi18n.h>

#include "sim/engine/evaluate.h"
#include "sim/engine/events.h"
#include "sim/engine/implicit.h"
#include "sim/engine/journal.h"
#include "sim/engine/notice.h"
#include "sim/engine/regime.h"
#include "sim/engine/switches.h"

#define MOST_SEGMENTS 100000

gboolean
hy_island_is_defined (const HyIsland *self, guint variable)
{
  if (!self->shared->variables[variable].definable)
    return FALSE;

  const HyEquation *equation = hy_island_find_definition (self, variable);
  return equation != NULL && equation->kind == HY_EQUATION_VALUE;
}

/* A closed term, in the values from before the trial step. */
static HyTermId
cast_shadow (HyIsland *self, HyTermId closed)
{
  HyTermMap replacements = *self->shadow;

  replacements.pairs = g_memdup2 (replacements.pairs, replacements.size * sizeof (HyTermPair));
  closed = hy_island_substitute (self, closed, &replacements);
  hy_term_map_clear (&replacements);
  return closed;
}

void
hy_island_note_condition (HyIsland *self, HyTermId open)
{
  if (self->shadow != NULL)
    HY_PUSH (self->conditions,
             cast_shadow (self, hy_regime_close (hy_island_get_regime (self), self, open, FALSE)));
}

/* Values wait on `scratch`, each followed by its shadow, until all of a group are known. */
static void
push_pending (HyIsland *self, double value, HyTermId closed)
{
  HY_PUSH (self->scratch, value);
  if (self->shadow == NULL)
    HY_PUSH (self->scratch, HY_NO_TERM);
  else
    HY_PUSH (self->scratch, closed != HY_NO_TERM ? cast_shadow (self, closed)
                                                 : hy_terms_constant (&self->terms, value));
}

static void
store_pending (HyIsland *self, guint variable, guint at)
{
  HyTermId slot = self->shared->variables[variable].slot;

  hy_island_set_slot (self, slot,
                      hy_island_is_defined (self, variable) ? 0 : self->scratch.items[at],
                      HY_SLOT_PLAIN);
  if (self->flat->variables[variable].algebraic)
    {
      HyTermId guess = hy_island_get_unknown (self, variable, 0);
      self->values[guess] = self->scratch.items[at];
    }
  if (self->shadow != NULL)
    hy_term_map_set (self->shadow, slot, (HyTermId) self->scratch.items[at + 1]);
}

G_GNUC_NO_INLINE static double
choose_between (HyIsland *self, guint machine, const HyTerm *choice)
{
  double low = hy_island_evaluate (self, choice->args[0], HY_MOMENT_AT),
         high = hy_island_evaluate (self, choice->args[1], HY_MOMENT_AT);

  if (!(low <= high))
    return NAN;

  switch (self->shared->settings->rates)
    {
    case HY_RATES_MIN:
      return low;
    case HY_RATES_MAX:
      return high;
    case HY_RATES_MID:
      return (low + high) / 2;
    default:
      return low + hy_island_draw (self, machine) * (high - low);
    }
}

static void
push_assigned (HyIsland *self, guint machine, const HyAssignment *assignment, HyOrigin origin)
{
  const HyTerm *term = &self->flat->terms.items[assignment->term];
  const HyVariable *variable = &self->flat->variables[assignment->variable];
  gboolean chosen = term->op == HY_OP_CHOICE;
  double value = chosen ? choose_between (self, machine, term)
                        : hy_island_evaluate (self, assignment->term, HY_MOMENT_AT);

  if (!isfinite (value))
    hy_island_stop (
        self, HY_NOTICE_UNDEFINED, origin, machine,
        chosen ? _ ("At time %s, an action chooses “%s” from an empty or undefined interval. Write "
                    "its lower end first.")
               : _ ("At time %s, an action gives “%s” an infinite or undefined value. Look for a "
                    "division by zero, or a root or logarithm of a negative number."),
        hy_island_format_now (self).text, variable->path);
  push_pending (self, value,
                chosen || self->shadow == NULL
                    ? HY_NO_TERM
                    : hy_regime_close (hy_island_get_regime (self), self, assignment->term, FALSE));
}

static void
run_body (HyIsland *self, guint machine, HySpan body, HyOrigin origin)
{
  guint base = self->scratch.count, first = body.first;

  HY_FOR_SPAN (index, body)
    {
      push_assigned (self, machine, &self->flat->assignments[index], origin);
      if (self->flat->assignments[index].with_next)
        continue;
      for (guint k = first; k <= index && self->stop == NULL; k++)
        store_pending (self, self->flat->assignments[k].variable, base + 2 * (k - first));
      self->scratch.count = base;
      first = index + 1;
    }
}

static void
keep_algebraic_values (HyIsland *self)
{
  HY_FOR_ITEMS (variable, self->flat, self->part->variables)
    if (self->flat->variables[variable].algebraic)
      hy_island_set_slot (self, self->shared->variables[variable].slot,
                          hy_island_evaluate_variable (self, variable), HY_SLOT_HIDDEN);
}

/* Enters or leaves one state. A variable keeps the value that its equation last gave it. */
static void
move_leaf (HyIsland *self, guint state, guint leaf)
{
  const HyFlat *flat = self->flat;
  guint at = self->scratch.count, base = at;

  if (self->implicit && flat->states[state].equations.count > 0)
    keep_algebraic_values (self);

  HY_FOR_SPAN (index, flat->states[state].equations)
    {
      guint variable = flat->equations[index].variable;

      if (variable == HY_NONE || !self->shared->variables[variable].definable)
        continue;
      if (leaf == state && flat->equations[index].kind == HY_EQUATION_VALUE)
        push_pending (self, 0, HY_NO_TERM);
      else
        {
          double value = hy_island_evaluate_variable (self, variable);
          push_pending (self, value,
                        hy_regime_get_value (hy_island_get_regime (self), self, variable));
        }
    }

  hy_island_set_leaf (self, flat->states[state].machine, leaf);
  for (guint index = flat->states[state].equations.first; at < self->scratch.count; index++)
    if (flat->equations[index].variable != HY_NONE
        && self->shared->variables[flat->equations[index].variable].definable)
      {
        store_pending (self, flat->equations[index].variable, at);
        at += 2;
      }
  self->scratch.count = base;
}

static void
set_entry_time (HyIsland *self, guint state, HyTime time, HySlotKind kind)
{
  const HyTermId *entered = self->shared->states[state].entered;

  hy_island_set_slot (self, entered[0], time.high, kind);
  hy_island_set_slot (self, entered[1], time.low, kind);
}

/* Turns the time of entry into the age, to pause the timer, and the age back into such a time. */
static void
toggle_timer (HyIsland *self, guint state)
{
  if (self->shared->states[state].entered[0] == HY_NO_TERM)
    return;

  HyTime kept = hy_island_get_entry_time (self, state);
  set_entry_time (self, state, hy_time_add (hy_time_add (self->now, -kept.high), -kept.low),
                  HY_SLOT_MINOR);
}

static void
draw_rates (HyIsland *self, guint state)
{
  if (self->shared->settings->rates != HY_RATES_RANDOM)
    return;
  HY_FOR_SPAN (equation, self->flat->states[state].equations)
    if (self->shared->draws[equation] != HY_NO_TERM)
      hy_island_set_slot (self, self->shared->draws[equation],
                          hy_island_draw (self, self->flat->states[state].machine), HY_SLOT_HIDDEN);
}

static void
deactivate (HyIsland *self, guint index)
{
  const HyState *state = &self->flat->states[index];

  move_leaf (self, index, state->parent);
  if (self->shared->settings->timing == HY_TIMING_RANDOM)
    HY_FOR_ITEMS (transition, self->flat, state->outgoing)
      if (self->shared->transitions[transition].due != HY_NO_TERM)
        hy_island_set_slot (self, self->shared->transitions[transition].due, 0, HY_SLOT_HIDDEN);
}

static void
leave_state (HyIsland *self, guint index)
{
  const HyState *state = &self->flat->states[index];
  guint leaf = hy_island_get_leaf (self, state->machine);

  if (leaf != index && self->shared->states[index].history != HY_NO_TERM)
    hy_island_set_slot (self, self->shared->states[index].history, leaf, HY_SLOT_MINOR);
  for (; leaf != index; leaf = self->flat->states[leaf].parent)
    {
      toggle_timer (self, leaf);
      deactivate (self, leaf);
    }
  run_body (self, state->machine, state->exit, state->origin);
  deactivate (self, index);
}

static void
enter_state (HyIsland *self, guint index)
{
  const HyState *state = &self->flat->states[index];
  const HyStateRun *run = &self->shared->states[index];

  if (run->entered[0] != HY_NO_TERM)
    set_entry_time (self, index, self->now, HY_SLOT_MINOR);
  if (run->history != HY_NO_TERM)
    hy_island_set_slot (self, run->history, 0, HY_SLOT_MINOR);
  draw_rates (self, index);
  move_leaf (self, index, index);
  run_body (self, state->machine, state->entry, state->origin);
}

static void
resume (HyIsland *self, guint top, guint state)
{
  if (state == top)
    return;

  resume (self, top, self->flat->states[state].parent);
  toggle_timer (self, state);
  move_leaf (self, state, state);
}

static gboolean
branch_holds (HyIsland *self, guint transition, gboolean only_after)
{
  hy_island_note_condition (self, self->flat->transitions[transition].guard);
  return hy_island_test_guard (self, transition, HY_MOMENT_AT)
         || (only_after && hy_island_test_guard (self, transition, HY_MOMENT_AFTER));
}

/* These give the next segment, or HY_NONE when the step is over. */
static guint
choose_branch (HyIsland *self, const HyConnector *connector, gboolean only_after)
{
  guint otherwise = HY_NONE;

  HY_FOR_ITEMS (branch, self->flat, connector->outgoing)
    if (self->flat->transitions[branch].is_else)
      otherwise = MIN (otherwise, branch);
    else if (branch_holds (self, branch, only_after))
      return branch;
  if (otherwise != HY_NONE)
    return otherwise;

  g_autofree char *state = hy_flat_describe_state (self->flat, connector->state);
  hy_island_stop (self, HY_NOTICE_DEAD_END, connector->origin,
                  self->flat->states[connector->state].machine,
                  _ ("At time %s, a step cannot go on from “%s” in “%s”: none of its branches "
                     "holds. Add a branch with the guard “else”."),
                  hy_island_format_now (self).text, connector->name, state);
  return HY_NONE;
}

static guint
choose_initial (HyIsland *self, guint index, gboolean only_after)
{
  const HyState *state = &self->flat->states[index];

  if (state->initial == HY_NONE ? hy_flat_is_leaf (self->flat, index)
                                : branch_holds (self, state->initial, only_after))
    return state->initial;

  g_autofree char *name = hy_flat_describe_state (self->flat, index);
  hy_island_stop (self, HY_NOTICE_DEAD_END, state->origin, state->machine,
                  _ ("At time %s, a step enters “%s”, but no initial arrow there can be taken. "
                     "Give it one without a guard."),
                  hy_island_format_now (self).text, name);
  return HY_NONE;
}

static guint
arrive (HyIsland *self, const HyTransition *transition, gboolean only_after)
{
  if (transition->to_state != HY_NONE)
    {
      guint suspended =
          transition->to_history
              ? (guint) self->values[self->shared->states[transition->to_state].history]
              : 0;

      enter_state (self, transition->to_state);
      if (suspended == 0)
        return choose_initial (self, transition->to_state, only_after);
      resume (self, transition->to_state, suspended);
      return HY_NONE;
    }

  const HyConnector *connector = &self->flat->connectors[transition->to_connector];
  if (connector->kind == HY_KIND_ENTRYPOINT)
    {
      enter_state (self, connector->state);
      if (connector->outgoing.count == 0 && hy_flat_is_leaf (self->flat, connector->state))
        return HY_NONE;
    }
  else if (connector->kind == HY_KIND_EXITPOINT
           && self->flat->states[connector->state].parent != HY_NONE)
    leave_state (self, connector->state);
  return choose_branch (self, connector, only_after);
}

/* Whether it is a self-loop whose state takes no notice of being left and entered. */
static gboolean
is_bare_loop (const HyIsland *self, const HyTransition *transition)
{
  guint index = transition->from_state;

  if (index == HY_NONE || index != transition->to_state || self->constrained)
    return FALSE;

  const HyState *state = &self->flat->states[index];
  return state->end == index + 1 && state->initial == HY_NONE
         && state->equations.count + state->entry.count + state->exit.count == 0
         && self->shared->states[index].entered[0] == HY_NO_TERM;
}

static void
follow (HyIsland *self, guint machine, guint from, guint segment, gboolean only_after)
{
  guint first = self->segments.count;

  while (segment != HY_NONE && self->stop == NULL)
    {
      const HyTransition *transition = &self->flat->transitions[segment];

      if (self->segments.count - first > MOST_SEGMENTS)
        {
          g_autofree char *name = hy_flat_describe_transition (self->flat, segment);
          hy_island_stop (self, HY_NOTICE_ENDLESS_INSTANT, transition->origin, machine,
                          _ ("At time %s, a step goes round and round through %s and never reaches "
                             "a state. Give the loop a branch that leads out."),
                          hy_island_format_now (self).text, name);
          break;
        }
      HY_PUSH (self->segments, segment);
      hy_island_use_events (self, segment);
      run_body (self, machine, transition->body, transition->origin);
      if (is_bare_loop (self, transition))
        break;
      if (transition->from_state != HY_NONE)
        leave_state (self, transition->from_state);
      segment = arrive (self, transition, only_after);
    }
  if (self->stop == NULL)
    HY_PUSH (self->steps, ((HyStepRecord){ machine,
                                           from,
                                           hy_island_get_leaf (self, machine),
                                           { first, self->segments.count - first } }));
}

void
hy_island_take_step (HyIsland *self, guint index, gboolean only_after)
{
  const HyTransition *transition = &self->flat->transitions[index];
  guint root = self->flat->machines[transition->machine].states.first;

  /* For after() on a branch, the root's timer stands for that of the step's source. */
  if (self->shared->states[root].entered[0] != HY_NO_TERM)
    set_entry_time (self, root, hy_island_get_entry_time (self, transition->from_state),
                    HY_SLOT_HIDDEN);
  follow (self, transition->machine, hy_island_get_leaf (self, transition->machine), index,
          only_after);
}

void
hy_island_activate_root (HyIsland *self, guint machine)
{
  guint root = self->flat->machines[machine].states.first;

  draw_rates (self, root);
  HY_FOR_SPAN (index, self->flat->states[root].equations)
    if (self->flat->equations[index].kind == HY_EQUATION_VALUE)
      hy_island_set_slot (self, self->shared->variables[self->flat->equations[index].variable].slot,
                          0, HY_SLOT_PLAIN);
}

void
hy_island_take_initial_step (HyIsland *self, guint machine)
{
  guint root = self->flat->machines[machine].states.first;

  run_body (self, machine, self->flat->states[root].entry, self->flat->states[root].origin);
  follow (self, machine, HY_NONE, choose_initial (self, root, FALSE), FALSE);
}
