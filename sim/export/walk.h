/* Follows the steps of machines with terms in place of values, along every branch. */
#pragma once

#include "sim/export/automata.h"

/* A configuration is an array: each machine's innermost active state, then for each state with a
 * history the leaf that it would resume, then the machine whose turn it is. */
typedef struct
{
  HyAutomata *automata;
  GHashTable *machine_slots, *history_slots; /* Index → slot + 1, for those in the automaton. */
  guint size;
} HyLayout;

typedef struct
{
  guint *configuration; /* NULL if the run stops on the way. */
  HyTermId guard;
  GArray *resets, *events;
  gboolean lazy;
} HyOutcome;

void hy_layout_init (HyLayout *self, HyAutomata *automata, const GArray *machines);
void hy_layout_clear (HyLayout *self);

/* Arrays of outcomes, which exclude each other or else are in order of priority. */
GArray *hy_outcomes_new (void);
void hy_walk_start (const HyLayout *layout, const GArray *machines, GArray *outcomes);
void hy_walk_transition (const HyLayout *layout, const guint *configuration, guint transition,
                         GArray *outcomes);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (HyLayout, hy_layout_clear)
