#include "sim/engine/react.h"

#include <glib/gi18n.h>

#include "sim/engine/constraints.h"
#include "sim/engine/evaluate.h"
#include "sim/engine/events.h"
#include "sim/engine/journal.h"
#include "sim/engine/loops.h"
#include "sim/engine/notice.h"
#include "sim/engine/sliding.h"
#include "sim/engine/step.h"
#include "sim/engine/zeno.h"
#include "sim/flat/influence.h"

#define MOST_STEPS 10000
/* With no more machines than this, asking all is quicker than finding out whom a step concerns. */
#define FEW_MACHINES 4

void
hy_island_stir (HyIsland *self, guint machine)
{
  HyMachineRun *run = &self->shared->machines[machine];

  run->dirty = run->stirred = TRUE;
  self->first_dirty = MIN (self->first_dirty, run->rank);
}

void
hy_island_stir_all (HyIsland *self)
{
  for (guint i = 0; i < self->order.count; i++)
    hy_island_stir (self, self->order.items[i]);
}

static void
stir_readers (HyIsland *self, guint machine)
{
  HyMachineRun *run = &self->shared->machines[machine];

  if (self->constrained || self->order.count <= FEW_MACHINES || self->slides.count > 0)
    {
      hy_island_stir_all (self);
      return;
    }

  if (run->readers == NULL)
    {
      run->readers = g_array_new (FALSE, FALSE, sizeof (guint));
      hy_flat_list_readers (self->flat, machine, run->readers);
    }
  hy_island_stir (self, machine);
  for (guint i = 0; i < run->readers->len; i++)
    hy_island_stir (self, g_array_index (run->readers, guint, i));
  while (self->on_edge.count > 0)
    hy_island_stir (self, self->on_edge.items[--self->on_edge.count]);
}

/* Evaluates all variables, and with `record` lists those that differ from the last time. Nothing
 * that it finds out is kept, so that describing a run does not change it. */
static void
describe_values (HyIsland *self, gboolean record)
{
  guint n_pins = self->pins.count, n_slides = self->slides.count, first = self->changes.count,
        local = 0;
  HyNotice *stop = g_steal_pointer (&self->stop);

  HY_RESERVE (self->described, self->part->variables.count);
  HY_FOR_ITEMS (variable, self->flat, self->part->variables)
    {
      double before = record ? self->described.items[local] : 0,
             value = hy_island_evaluate_variable (self, variable);

      if (record && value != before && !(isnan (value) && isnan (before)))
        HY_PUSH (self->changes, ((HyValueChange){ variable, before, value }));
      self->described.items[local++] = value;
    }
  if (record)
    self->steps.items[self->steps.count - 1].changes =
        (HySpan){ first, self->changes.count - first };

  hy_notice_free (self->stop);
  self->stop = stop;
  self->pins.count = n_pins;
  hy_island_dissolve_slides (self, MAX (n_slides, self->n_state_slides));
  hy_island_drop_decisions (self);
}

static void
stop_endless (HyIsland *self, guint machine)
{
  g_autofree char *names = hy_island_list_transitions (self, self->steps.count - 100);
  HySpan segments = self->steps.items[self->steps.count - 1].segments;

  hy_island_stop (
      self, HY_NOTICE_ENDLESS_INSTANT,
      self->flat->transitions[self->segments.items[segments.first]].origin, machine,
      _ ("At time %s, time cannot pass: there are more than %d steps in one instant, by %s. A "
         "guard that still holds after its own step fires again, so let the step make it false: "
         "for a ball, write “h <= 0 and v < 0” or “falls(h)”, not “h <= 0”."),
      hy_island_format_now (self).text, MOST_STEPS, names);
}

/* Ever closer instants have run into one, sooner than the solver's error let them be followed. */
static void
collapse_accumulation (HyIsland *self)
{
  hy_island_dissolve_slides (self, 0);
  hy_island_roll_back (self, &self->configs.items[0]);
  self->configs.count = 1;
  self->round++;
  hy_island_take_limits (self);
  hy_island_drop_decisions (self);
  hy_island_meet_accumulation (self);
}

/* Books the steps from `first` on, which are one, or the parts of a joint one. */
static void
book_steps (HyIsland *self, guint first)
{
  guint machine = self->steps.items[first].machine;

  if (self->shared->settings->describe_steps)
    describe_values (self, TRUE);
  for (guint i = first; i < self->steps.count; i++)
    {
      HyMachineRun *run = &self->shared->machines[self->steps.items[i].machine];

      if (run->round != self->round)
        {
          run->round = self->round;
          run->n_steps = 0;
          run->first_config = self->configs.count - 1;
        }
      if (++run->n_steps > MOST_STEPS)
        stop_endless (self, self->steps.items[i].machine);
      stir_readers (self, self->steps.items[i].machine);
    }
  HY_PUSH (self->configs, hy_island_mark (self));
  if (self->shared->machines[machine].n_steps == MOST_STEPS / 100
      && self->accumulation.rhythm != NULL)
    collapse_accumulation (self);
  else if (self->shared->machines[machine].n_steps > 1 && self->stop == NULL)
    hy_island_resolve_loop (self, machine);
}

static void
find_zeno (const HyTerm *leaf, gpointer found)
{
  *(gboolean *) found |= leaf->op == HY_OP_ZENO;
}

/* Whether the guard holds at the instant or, failing that, just after it. */
static gboolean
guard_holds (HyIsland *self, guint index, HyPurpose purpose, gboolean *only_after)
{
  const HyTransition *transition = &self->flat->transitions[index];
  gboolean named = FALSE;

  if (purpose == HY_PURPOSE_TAKE_ZENO)
    {
      hy_terms_visit_leaves (&self->flat->terms, transition->guard, find_zeno, &named);
      if (!named)
        return FALSE;
    }

  *only_after = purpose >= HY_PURPOSE_PEEK_AFTER
                || (self->shared->machines[transition->machine].only_after && !named);
  if (!*only_after)
    {
      if (hy_island_test_guard (self, index, HY_MOMENT_AT))
        return TRUE;
      if (!self->touched_boundary)
        return FALSE;
    }
  if (self->order.count > FEW_MACHINES && hy_purpose_takes (purpose))
    HY_PUSH (self->on_edge, transition->machine);
  *only_after = TRUE;
  return hy_island_test_guard (self, index, HY_MOMENT_AFTER);
}

gboolean
hy_island_try_transition (HyIsland *self, guint transition, HyPurpose purpose)
{
  guint first = self->steps.count;
  gboolean only_after;

  if (!guard_holds (self, transition, purpose, &only_after) || self->stop != NULL)
    return FALSE;
  if (hy_purpose_takes (purpose) && self->shared->settings->describe_steps)
    describe_values (self, FALSE);

  if (self->constrained && !hy_island_try_constrained (self, transition, only_after, purpose))
    return FALSE;
  if (!hy_purpose_takes (purpose))
    return TRUE;

  if (!self->constrained)
    hy_island_take_step (self, transition, only_after);
  if (self->stop == NULL)
    book_steps (self, first);
  return TRUE;
}

static void
list_strong (const HyIsland *self, guint state, HyIndexList *candidates)
{
  if (state == HY_NONE)
    return;

  list_strong (self, self->flat->states[state].parent, candidates);
  HY_FOR_ITEMS (transition, self->flat, self->flat->states[state].outgoing)
    if (self->flat->transitions[transition].strong)
      HY_PUSH (*candidates, transition);
}

void
hy_island_list_candidates (const HyIsland *self, guint machine, HyIndexList *candidates)
{
  guint leaf = hy_island_get_leaf (self, machine);

  if (self->shared->machines[machine].preempts)
    list_strong (self, self->flat->states[leaf].parent, candidates);
  HY_FOR_ANCESTORS (state, self->flat, leaf)
    HY_FOR_ITEMS (transition, self->flat, self->flat->states[state].outgoing)
      if (state == leaf || !self->flat->transitions[transition].strong)
        HY_PUSH (*candidates, transition);
}

/* Moves one of the candidates that rank with the one at `at` and whose guards hold to that place,
 * at random. Nothing is drawn where there is no choice. */
static void
shuffle_in (HyIsland *self, guint at, HyPurpose purpose)
{
  const HyTransition *first = &self->flat->transitions[self->candidates.items[at]];
  gboolean is_leaf = hy_flat_is_leaf (self->flat, first->from_state), only_after;
  guint chosen = at, n_holding = 0;

  for (guint i = at; i < self->candidates.count; i++)
    {
      const HyTransition *other = &self->flat->transitions[self->candidates.items[i]];

      if (other->from_state != first->from_state || (!is_leaf && other->strong != first->strong))
        break;
      if (!guard_holds (self, self->candidates.items[i], purpose, &only_after))
        {
          if (i == at)
            return;
        }
      else if (++n_holding > 1 && hy_island_draw (self, first->machine) * n_holding < 1)
        chosen = i;
    }

  guint transition = self->candidates.items[chosen];
  self->candidates.items[chosen] = self->candidates.items[at];
  self->candidates.items[at] = transition;
}

gboolean
hy_island_try_machine (HyIsland *self, guint machine, HyPurpose purpose)
{
  gboolean random =
      self->shared->settings->choose == HY_CHOOSE_RANDOM && hy_purpose_takes (purpose);
  guint base = self->candidates.count;
  gboolean found = FALSE;

  if (self->shared->machines[machine].other_leaf != HY_NONE)
    return FALSE;

  hy_island_list_candidates (self, machine, &self->candidates);
  for (guint i = base; i < self->candidates.count && !found && self->stop == NULL; i++)
    {
      if (random)
        shuffle_in (self, i, purpose);
      found = hy_island_try_transition (self, self->candidates.items[i], purpose);
    }
  self->candidates.count = base;
  return found;
}

/* Machines that are downstream of each other take turns, in document order, until all rest. */
static void
react_group (HyIsland *self, guint first, guint end)
{
  for (gboolean busy = TRUE; busy && self->stop == NULL;)
    {
      busy = FALSE;
      for (guint rank = first; rank < end; rank++)
        {
          guint machine = self->order.items[rank];

          while (self->shared->machines[machine].dirty && self->stop == NULL)
            {
              self->shared->machines[machine].dirty = FALSE;
              busy |= hy_island_try_machine (self, machine, HY_PURPOSE_TAKE);
            }
        }
    }
}

static guint
group_at (const HyIsland *self, guint rank)
{
  return self->flat->machines[self->order.items[rank]].group;
}

static void
react_eagerly (HyIsland *self)
{
  while (self->first_dirty < self->order.count && self->stop == NULL)
    {
      guint first = self->first_dirty++, end = first + 1;

      if (!self->shared->machines[self->order.items[first]].dirty)
        continue;
      while (first > 0 && group_at (self, first - 1) == group_at (self, first))
        first--;
      while (end < self->order.count && group_at (self, end) == group_at (self, first))
        end++;
      react_group (self, first, end);
      if (self->first_dirty >= first)
        self->first_dirty = end;
    }
}

void
hy_island_react (HyIsland *self)
{
  while (self->stop == NULL)
    {
      react_eagerly (self);
      if (self->stop != NULL || (self->constrained && hy_island_force_step (self)))
        continue;
      if (self->n_state_slides == 0
          || (!self->slides_stale && self->configs.count == self->slid_config + 1))
        break;

      /* Steps that came after a slide began may have ended it. */
      hy_island_dissolve_slides (self, 0);
      hy_island_stir_all (self);
    }
}
