/* The values along one branch of a step, as terms of the values from before it. */
#pragma once

#include "sim/export/walk.h"

typedef struct
{
  const HyLayout *layout;
  const guint *before; /* NULL at the start of the run. */
  guint *now;
  guint source; /* The state at which the step began. */
  HyTermId guard;
  GArray *values; /* Of HyRule: what has been assigned, or was last given by an equation. */
  GArray *events;
  GHashTable *memo;
  guint line;
} HyTrail;

HyTrail *hy_trail_new (const HyLayout *layout, const guint *configuration, guint source);
HyTrail *hy_trail_copy (const HyTrail *self);
void hy_trail_free (HyTrail *self);

/* The slot of a machine, or of a state's history; NULL if the configuration has none. */
guint *hy_trail_get_leaf (const HyTrail *self, guint machine);
guint *hy_trail_get_history (const HyTrail *self, guint state);

HyTermId hy_trail_read (HyTrail *self, HyTermId term);
void hy_trail_assign (HyTrail *self, guint variable, HyTermId value);
void hy_trail_run (HyTrail *self, HySpan body);

/* Enters or leaves `state`, so that `leaf` is the innermost. */
void hy_trail_move (HyTrail *self, guint state, guint leaf);

void hy_trail_finish (HyTrail *self, gboolean arrived, GArray *outcomes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyTrail, hy_trail_free)
