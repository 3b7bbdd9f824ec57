#include "sim/engine/lookahead.h"

#include <string.h>

#include "sim/engine/evaluate.h"
#include "sim/engine/instant.h"
#include "sim/engine/journal.h"
#include "sim/engine/notice.h"
#include "sim/engine/piece.h"
#include "sim/engine/react.h"
#include "sim/engine/signals.h"
#include "sim/engine/sliding.h"
#include "sim/engine/watches.h"

/* Copies of stretches of memory, and where each belongs. */
typedef struct
{
  gpointer *owner; /* The field that points at the memory, which may have moved by then. */
  gsize offset, size;
  gpointer copy;
} Block;

typedef struct
{
  HyIsland island;
  HY_LIST (Block) blocks;
  HyHistory *histories;
  guint64 n_instants, n_crossings, n_steps;
} Checkpoint;

static void
keep_block (Checkpoint *self, gpointer owner, gsize offset, gsize size)
{
  if (size > 0)
    HY_PUSH (self->blocks,
             ((Block){ owner, offset, size, g_memdup2 (*(char **) owner + offset, size) }));
}

#define KEEP_LIST(self, list)                                                                      \
  keep_block ((self), &(list).items, 0, (list).count * sizeof *(list).items)
#define KEEP_ITEM(self, array, index)                                                              \
  keep_block ((self), &(array), (index) * sizeof *(array), sizeof *(array))

static void
checkpoint_init (Checkpoint *self, HyIsland *island)
{
  HyShared *shared = island->shared;

  *self = (Checkpoint){ *island, .histories = g_new (HyHistory, island->signals.count + 1),
                        shared->n_instants, shared->n_crossings, shared->n_steps };
  keep_block (self, &island->values, 0, island->n_fitted * sizeof (double));
  KEEP_LIST (self, island->pins);
  KEEP_LIST (self, island->steps);
  KEEP_LIST (self, island->segments);
  KEEP_LIST (self, island->changes);
  KEEP_LIST (self, island->crossings);
  KEEP_LIST (self, island->signals);
  HY_FOR_ITEMS (variable, island->flat, island->part->variables)
    KEEP_ITEM (self, shared->variables, variable);
  HY_FOR_ITEMS (machine, island->flat, island->part->machines)
    HY_FOR_SPAN (event, island->flat->machines[machine].events)
      KEEP_ITEM (self, shared->events, event);
  for (guint i = 0; i < island->signals.count; i++)
    hy_history_copy (&island->signals.items[i].history, &self->histories[i]);
}

static void
checkpoint_restore (Checkpoint *self, HyIsland *island)
{
  const HyIsland *old = &self->island;

  for (guint i = 0; i < island->signals.count; i++)
    hy_history_clear (&island->signals.items[i].history);
  for (guint i = 0; i < self->blocks.count; i++)
    {
      Block *block = &self->blocks.items[i];
      memcpy ((char *) *block->owner + block->offset, block->copy, block->size);
      g_free (block->copy);
    }
  for (guint i = 0; i < island->signals.count; i++)
    island->signals.items[i].history = self->histories[i];
  g_free (self->blocks.items);
  g_free (self->histories);

  island->pins.count = old->pins.count;
  island->steps.count = old->steps.count;
  island->segments.count = old->segments.count;
  island->changes.count = old->changes.count;
  island->crossings.count = old->crossings.count;
  island->now = island->end = old->now;
  island->last_instant = old->last_instant;
  island->last_gap = old->last_gap;
  island->instant = old->instant;
  island->blocker = old->blocker;
  island->accumulation = old->accumulation;
  island->shared->n_instants = self->n_instants;
  island->shared->n_crossings = self->n_crossings;
  island->shared->n_steps = self->n_steps;

  g_clear_pointer (&island->stop, hy_notice_free);
  island->piece = NULL;
  island->regime = NULL;
  island->length = 0;
  island->stops_after_instant = island->stops_in_flow = FALSE;
  island->round++;
  island->journal.count = island->configs.count = 0;
  hy_island_dissolve_slides (island, 0);
  hy_island_drop_decisions (island);
}

static gboolean
is_waiting (HyIsland *self, guint transition)
{
  return hy_island_is_active (self, self->flat->transitions[transition].from_state)
         && hy_island_try_transition (self, transition, HY_PURPOSE_PEEK_LAZY);
}

/* Runs on for as long as the transition keeps the time that was drawn for it. */
static double
find_last_chance (HyIsland *self, guint transition)
{
  HyTermId due = self->shared->transitions[transition].due;
  Checkpoint checkpoint;

  hy_island_fit (self);
  checkpoint_init (&checkpoint, self);
  self->awaited = transition;
  self->values[due] = INFINITY;
  hy_island_record_breaks (self);
  hy_island_set_watches (self);
  self->phase = HY_PHASE_RESTED;

  for (guint n_hasty = 0; self->phase <= HY_PHASE_FLOWING && self->values[due] != 0
                          && n_hasty < 1000
                          && !g_cancellable_is_cancelled (self->shared->cancellable);)
    {
      if (self->phase == HY_PHASE_FLOWING)
        hy_island_finish_piece (self);
      hy_island_compute_piece (self);
      if (self->phase == HY_PHASE_PENDING && self->ends_in_instant)
        {
          hy_island_run_instant (self);
          n_hasty = self->last_gap <= 100 * hy_island_get_width (self) ? n_hasty + 1 : 0;
        }
      else if (self->phase == HY_PHASE_PENDING)
        self->phase = HY_PHASE_FLOWING;
    }

  double last = self->now.high;
  self->awaited = HY_NONE;
  checkpoint_restore (&checkpoint, self);
  return last;
}

void
hy_island_draw_times (HyIsland *self)
{
  gboolean looked_ahead = FALSE;

  for (guint i = 0; i < self->order.count && self->stop == NULL && self->blocker == HY_NONE; i++)
    HY_FOR_ANCESTORS (state, self->flat, hy_island_get_leaf (self, self->order.items[i]))
      HY_FOR_ITEMS (transition, self->flat, self->flat->states[state].outgoing)
        {
          HyTermId due = self->shared->transitions[transition].due;

          if (due == HY_NO_TERM)
            continue;
          if (!is_waiting (self, transition))
            hy_island_set_slot (self, due, 0, HY_SLOT_HIDDEN);
          else if (self->values[due] == 0 && self->awaited == HY_NONE)
            {
              double span = find_last_chance (self, transition) - self->now.high;
              double time = self->now.high + hy_island_draw (self, self->order.items[i]) * span;

              hy_island_set_slot (self, due, MAX (time, G_MINDOUBLE), HY_SLOT_HIDDEN);
              looked_ahead = TRUE;
            }
        }
  if (!looked_ahead)
    return;

  /* Slides were dissolved on the way, and a time drawn may be this very instant. */
  HY_PUSH (self->configs, hy_island_mark (self));
  hy_island_stir_all (self);
  hy_island_react (self);
  hy_island_draw_times (self);
}
