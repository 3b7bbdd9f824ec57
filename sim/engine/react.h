/* Lets the machines take their steps at an instant, upstream first, until all rest. */
#pragma once

#include "sim/engine/island.h"

typedef enum
{
  HY_PURPOSE_TAKE,
  HY_PURPOSE_TAKE_ZENO, /* Only transitions guarded by `zeno`. */
  HY_PURPOSE_FORCE_NEW, /* Lazy ones too, but not back to a configuration seen in this instant. */
  HY_PURPOSE_FORCE_ANY,
  HY_PURPOSE_PEEK,       /* Only tell whether a transition that is not lazy is enabled, */
  HY_PURPOSE_PEEK_AFTER, /* or would be just after the instant. */
  HY_PURPOSE_PEEK_LAZY,  /* Or a lazy one. */
  HY_PURPOSE_EXPLAIN,    /* Only note the conditions that keep steps from being taken. */
} HyPurpose;

void hy_island_react (HyIsland *self);

/* Whether the machine took a step, or could. */
gboolean hy_island_try_machine (HyIsland *self, guint machine, HyPurpose purpose);
gboolean hy_island_try_transition (HyIsland *self, guint transition, HyPurpose purpose);

/* Lists the transitions that leave the active states, by priority. */
void hy_island_list_candidates (const HyIsland *self, guint machine, HyIndexList *candidates);

void hy_island_stir (HyIsland *self, guint machine);
void hy_island_stir_all (HyIsland *self);

static inline gboolean
hy_purpose_takes (HyPurpose purpose)
{
  return purpose < HY_PURPOSE_PEEK;
}
