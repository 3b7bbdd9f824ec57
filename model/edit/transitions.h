/* Drawing transitions, within a level or across several. */
#pragma once

#include "model/scope.h"

/* Where an arrow may start or end. */
typedef struct
{
  HyNode *node;  /* A state, junction or point; NULL as the start of an initial arrow. */
  HyNode *point; /* A point of the definition that the state `node` uses. */
  gboolean history;
} HyVertex;

HyVertex hy_transition_get_vertex (const HyNode *self, HyAttr attr);

gboolean hy_edit_check_transition (HyVertex from, HyVertex to, GError **error);

/* Makes an entry or exit point at each border on the way. Returns the first segment, which is the
 * one to hold the guard. An initial arrow replaces the one that its level had. */
HyNode *hy_edit_connect (HyVertex from, HyVertex to, GError **error);

/* Moves the `from` or `to` of a transition, which keeps its id, and as far as can be its priority.
 */
gboolean hy_edit_move_end (HyNode *transition, HyAttr attr, HyVertex vertex, GError **error);
