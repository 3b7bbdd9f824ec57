/* What the primitive nodes of an additive term do to the slots. */
#pragma once

#include "sim/proto/program/compiler.h"
#include "sim/proto/term/paths.h"

typedef struct
{
  HyCompiler *compiler;
  guint machine;
  GArray *actions;
  gboolean stale; /* Something has changed since the rules were applied. */
} HyActionList;

/* Adds the nodes from `point`, which comes after `ramification`, and gives the next ramification.
 */
const HyWaypoint *hy_action_list_follow (HyActionList *self, const HyWaypoint *point,
                                         const HyWaypoint *ramification);

/* The term that is the number of a state. */
HyTermId hy_compiler_get_state (HyCompiler *self, guint state);
