#include "sim/engine/journal.h"

#include <string.h>

#include "sim/engine/evaluate.h"
#include "sim/engine/sliding.h"

/* The finaliser of SplitMix64. */
static inline guint64
mix (guint64 x)
{
  x = (x ^ (x >> 30)) * G_GUINT64_CONSTANT (0xBF58476D1CE4E5B9);
  x = (x ^ (x >> 27)) * G_GUINT64_CONSTANT (0x94D049BB133111EB);
  return x ^ (x >> 31);
}

static inline guint64
hash_slot (HyTermId slot, double value)
{
  guint64 bits;

  value += 0.0;
  memcpy (&bits, &value, sizeof bits);
  return mix (bits + slot * G_GUINT64_CONSTANT (0x9E3779B97F4A7C15));
}

static inline void
change_world (HyIsland *self)
{
  if (self->slides.count > self->n_state_slides)
    hy_island_dissolve_slides (self, self->n_state_slides);
  hy_island_drop_decisions (self);
}

void
hy_island_set_slot (HyIsland *self, HyTermId slot, double value, HySlotKind kind)
{
  double old = self->values[slot];

  /* In a joint step the later writer wins, even with the old value. */
  if (old == value && !self->joining)
    return;

  HY_PUSH (self->journal, ((HyJournalEntry){ slot, kind, old }));
  self->values[slot] = value;
  if (kind != HY_SLOT_HIDDEN)
    self->hashes[kind] ^= hash_slot (slot, old) ^ hash_slot (slot, value);
  change_world (self);
}

void
hy_island_set_leaf (HyIsland *self, guint machine, guint state)
{
  const HyMachineRun *run = &self->shared->machines[machine];

  if (run->key != HY_NONE
      && self->shared->states[state].ruler
             != self->shared->states[hy_island_get_leaf (self, machine)].ruler)
    self->regime = NULL;
  hy_island_set_slot (self, run->leaf, state, HY_SLOT_PLAIN);
}

HyConfig
hy_island_mark (const HyIsland *self)
{
  return (HyConfig){ { self->hashes[0], self->hashes[1] },
                     self->journal.count,
                     self->steps.count,
                     self->segments.count,
                     self->changes.count };
}

static void
swap_entry (HyIsland *self, HyJournalEntry *entry)
{
  double value = self->values[entry->slot];

  self->values[entry->slot] = entry->other;
  entry->other = value;
}

void
hy_island_visit (HyIsland *self, const HyConfig *from, const HyConfig *to)
{
  for (guint i = from->n_entries; i > to->n_entries; i--)
    swap_entry (self, &self->journal.items[i - 1]);
  for (guint i = from->n_entries; i < to->n_entries; i++)
    swap_entry (self, &self->journal.items[i]);
  memcpy (self->hashes, to->hashes, sizeof self->hashes);
  self->regime = NULL;
  change_world (self);
}

void
hy_island_truncate (HyIsland *self, const HyConfig *config)
{
  self->journal.count = config->n_entries;
  self->steps.count = config->n_steps;
  self->segments.count = config->n_segments;
  self->changes.count = config->n_changes;
}

void
hy_island_roll_back (HyIsland *self, const HyConfig *config)
{
  HyConfig latest = hy_island_mark (self);

  hy_island_visit (self, &latest, config);
  hy_island_truncate (self, config);
}

double
hy_island_draw (HyIsland *self, guint machine)
{
  const HyMachineRun *run = &self->shared->machines[machine];
  double count = self->values[run->n_draws] + 1;

  hy_island_set_slot (self, run->n_draws, count, HY_SLOT_HIDDEN);
  return (double) (mix (mix (run->stream)
                        + (guint64) count * G_GUINT64_CONSTANT (0x9E3779B97F4A7C15))
                   >> 11)
         * 0x1p-53;
}
