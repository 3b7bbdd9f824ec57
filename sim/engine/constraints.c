#include "sim/engine/constraints.h"

#include <glib/gi18n.h>

#include "sim/engine/evaluate.h"
#include "sim/engine/events.h"
#include "sim/engine/journal.h"
#include "sim/engine/notice.h"
#include "sim/engine/step.h"

#define MOST_COMBINATIONS 4096

/* One transition, or one for each machine of a label. */
typedef struct
{
  HyIsland *island;
  HyPurpose purpose;
  guint initiator;
  HyIndexList parts;
  guint n_tried;
} Attempt;

static gboolean
holds (HyIsland *self, HyTermId condition, HyMoment moment)
{
  return hy_is_true (hy_island_evaluate (self, condition, moment));
}

static guint
find_blocker_in (HyIsland *self, guint machine)
{
  HY_FOR_ANCESTORS (index, self->flat, hy_island_get_leaf (self, machine))
    {
      const HyState *state = &self->flat->states[index];

      if (state->invariant != HY_NO_TERM && !holds (self, state->invariant, HY_MOMENT_AFTER))
        return index;
      if (state->urgent != HY_NO_TERM
          && (holds (self, state->urgent, HY_MOMENT_AT)
              || holds (self, state->urgent, HY_MOMENT_AFTER)))
        return index;
    }
  return HY_NONE;
}

guint
hy_island_find_blocker (HyIsland *self)
{
  guint blocker = HY_NONE;

  for (guint i = 0; i < self->order.count && blocker == HY_NONE && self->constrained; i++)
    if (self->shared->machines[self->order.items[i]].other_leaf == HY_NONE)
      blocker = find_blocker_in (self, self->order.items[i]);
  return blocker;
}

static gboolean
was_entered (const HyIsland *self, guint first_step, guint state)
{
  for (guint i = first_step; i < self->steps.count; i++)
    {
      const HyStepRecord *step = &self->steps.items[i];
      if (step->machine == self->flat->states[state].machine)
        return state == step->to || step->from < state
               || step->from >= self->flat->states[state].end;
    }
  return FALSE;
}

/* A state that stays active may stand at the open end of its invariant, since that is where time
 * stops. With `lasting`, those that were entered must also let time pass. */
static gboolean
invariants_hold (HyIsland *self, guint first_step, gboolean lasting)
{
  for (guint i = 0; i < self->order.count; i++)
    HY_FOR_ANCESTORS (state, self->flat, hy_island_get_leaf (self, self->order.items[i]))
      {
        HyTermId invariant = self->flat->states[state].invariant;

        if (invariant == HY_NO_TERM)
          continue;

        gboolean entered = was_entered (self, first_step, state);
        if ((!(entered && lasting) && holds (self, invariant, HY_MOMENT_AT))
            || holds (self, invariant, HY_MOMENT_AFTER)
            || (!entered && holds (self, invariant, HY_MOMENT_BEFORE)))
          continue;
        hy_island_note_condition (self, invariant);
        return FALSE;
      }
  return TRUE;
}

/* Each part runs on the values from before; then all that they wrote is written, in order. */
static void
take_jointly (HyIsland *self, const HyIndexList *parts, gboolean only_after)
{
  HY_LIST (HyJournalEntry) writes = { NULL };
  HyTermMap *shadow = self->shadow, own_shadow = { NULL };

  self->joining = TRUE;
  self->shadow = shadow != NULL ? &own_shadow : NULL;
  for (guint i = 0; i < parts->count && self->stop == NULL; i++)
    {
      HyConfig before = hy_island_mark (self);

      hy_island_take_step (self, parts->items[i], only_after);
      HyConfig after = hy_island_mark (self);
      hy_island_visit (self, &after, &before);
      for (guint k = before.n_entries; k < after.n_entries; k++)
        HY_PUSH (writes, self->journal.items[k]);
      self->journal.count = before.n_entries;
      if (shadow != NULL)
        hy_term_map_merge (shadow, &own_shadow);
    }
  self->joining = FALSE;
  self->shadow = shadow;

  for (guint i = 0; i < writes.count; i++)
    hy_island_set_slot (self, writes.items[i].slot, writes.items[i].other, writes.items[i].kind);
  self->regime = NULL;
  g_free (writes.items);
}

/* The first part that makes the step lazy, or HY_NONE. */
static guint
find_lazy_part (const Attempt *self)
{
  const HyFlat *flat = self->island->flat;
  guint label = flat->transitions[self->initiator].label;

  for (guint i = 0; i < self->parts.count && (label == HY_NONE || !flat->labels[label].urgent); i++)
    if (flat->transitions[self->parts.items[i]].lazy)
      return self->parts.items[i];
  return HY_NONE;
}

/* Under random timing, a guard that holds at this instant alone leaves nothing to draw. */
static gboolean
is_due (const Attempt *self, guint lazy)
{
  HyIsland *island = self->island;
  HyTiming timing = island->shared->settings->timing;

  if (timing != HY_TIMING_RANDOM || lazy == island->awaited)
    return timing == HY_TIMING_EARLIEST;

  double due = island->values[island->shared->transitions[lazy].due];
  if (due != 0)
    return due <= island->now.high + hy_island_get_width (island);
  for (guint i = 0; i < self->parts.count; i++)
    if (!hy_island_test_guard (island, self->parts.items[i], HY_MOMENT_AFTER))
      return TRUE;
  return FALSE;
}

static gboolean
suits_purpose (const Attempt *self, guint lazy)
{
  switch (self->purpose)
    {
    case HY_PURPOSE_TAKE:
      return lazy == HY_NONE || is_due (self, lazy);
    case HY_PURPOSE_PEEK:
    case HY_PURPOSE_PEEK_AFTER:
      return lazy == HY_NONE;
    case HY_PURPOSE_PEEK_LAZY:
      return lazy == self->initiator;
    case HY_PURPOSE_EXPLAIN:
      return lazy == HY_NONE || self->island->shared->settings->timing != HY_TIMING_LATEST;
    default:
      return TRUE;
    }
}

static gboolean
was_seen (const HyIsland *self)
{
  for (guint i = 0; i < self->configs.count; i++)
    if (self->configs.items[i].hashes[0] == self->hashes[0]
        && self->configs.items[i].hashes[1] == self->hashes[1])
      return TRUE;
  return FALSE;
}

static gboolean
try_parts (Attempt *self, gboolean only_after)
{
  HyIsland *island = self->island;
  guint lazy = find_lazy_part (self);

  if (!suits_purpose (self, lazy))
    return FALSE;

  gboolean forced = self->purpose == HY_PURPOSE_FORCE_NEW || self->purpose == HY_PURPOSE_FORCE_ANY;
  gboolean optional = lazy != HY_NONE && !forced && self->purpose != HY_PURPOSE_TAKE_ZENO;
  HyConfig before = hy_island_mark (island);
  HyTermMap shadow = { NULL };
  guint n_pins = island->pins.count;

  island->shadow = self->purpose == HY_PURPOSE_EXPLAIN ? &shadow : NULL;
  if (self->parts.count == 1)
    hy_island_take_step (island, self->parts.items[0], only_after);
  else
    take_jointly (island, &self->parts, only_after);

  gboolean allowed = island->stop == NULL && invariants_hold (island, before.n_steps, optional)
                     && self->purpose != HY_PURPOSE_EXPLAIN;
  if (allowed
      && ((optional && self->purpose == HY_PURPOSE_TAKE) || self->purpose == HY_PURPOSE_FORCE_NEW))
    allowed = !was_seen (island);
  island->shadow = NULL;
  hy_term_map_clear (&shadow);

  if (allowed && hy_purpose_takes (self->purpose))
    island->steps.items[before.n_steps].forced = forced;
  else
    {
      island->pins.count = n_pins;
      hy_island_roll_back (island, &before);
    }
  return allowed;
}

/* Chooses a transition for each further machine of the label, and tries each combination. */
static gboolean
try_partners (Attempt *self, const HyLabel *label, gboolean only_after)
{
  HyIsland *island = self->island;
  const HyTransition *own = &island->flat->transitions[self->initiator];
  HyIndexList candidates = { NULL };
  gboolean found = FALSE;

  if (self->parts.count == label->machines.count)
    return self->n_tried++ < MOST_COMBINATIONS && try_parts (self, only_after);

  guint machine = hy_flat_get_item (island->flat, label->machines, self->parts.count);
  if (machine == own->machine)
    HY_PUSH (candidates, self->initiator);
  else if (island->shared->machines[machine].other_leaf == HY_NONE)
    hy_island_list_candidates (island, machine, &candidates);

  for (guint i = 0;
       i < candidates.count && !found && island->stop == NULL && self->n_tried < MOST_COMBINATIONS;
       i++)
    {
      guint partner = candidates.items[i];

      if (island->flat->transitions[partner].label != own->label)
        continue;

      gboolean now = partner == self->initiator
                     || (self->purpose < HY_PURPOSE_PEEK_AFTER
                         && hy_island_test_guard (island, partner, HY_MOMENT_AT));
      if (!now && !hy_island_test_guard (island, partner, HY_MOMENT_AFTER))
        continue;
      HY_PUSH (self->parts, partner);
      found = try_partners (self, label, only_after || !now);
      self->parts.count--;
    }
  g_free (candidates.items);
  return found;
}

gboolean
hy_island_try_constrained (HyIsland *self, guint transition, gboolean only_after, HyPurpose purpose)
{
  guint label = self->flat->transitions[transition].label;
  Attempt attempt = { self, purpose, transition };

  if (label == HY_NONE)
    HY_PUSH (attempt.parts, transition);

  gboolean met = label == HY_NONE ? try_parts (&attempt, only_after)
                                  : try_partners (&attempt, &self->flat->labels[label], only_after);
  g_free (attempt.parts.items);
  return met;
}

gboolean
hy_island_force_step (HyIsland *self)
{
  self->blocker = hy_island_find_blocker (self);
  if (self->blocker == HY_NONE)
    return FALSE;

  guint blocked = self->flat->states[self->blocker].machine;
  for (HyPurpose purpose = HY_PURPOSE_FORCE_NEW; purpose <= HY_PURPOSE_FORCE_ANY; purpose++)
    {
      if (hy_island_try_machine (self, blocked, purpose))
        return TRUE;
      for (guint i = 0; i < self->order.count; i++)
        if (self->order.items[i] != blocked
            && hy_island_try_machine (self, self->order.items[i], purpose))
          return TRUE;
    }
  return self->stop != NULL;
}

void
hy_island_stop_deadlocked (HyIsland *self, guint state)
{
  g_autofree char *name = hy_flat_describe_state (self->flat, state);

  hy_island_stop (self, HY_NOTICE_DEADLOCK, self->flat->states[state].origin,
                  self->flat->states[state].machine,
                  _ ("At time %s the run is in a deadlock: the invariant or urgency of “%s” lets "
                     "no time pass, and no transition leads on. Add a way out that is enabled by "
                     "then, or widen the invariant."),
                  hy_island_format_now (self).text, name);
}
