/* Changing the hierarchy. Transitions and channels survive, gaining and losing points and ports. */
#pragma once

#include "model/document.h"

/* Moves states and junctions into another state of their chart. Variables that would drop out of
 * sight move up to where both places see them. */
gboolean hy_edit_reparent (GPtrArray *nodes, HyNode *parent, GError **error);

/* Wraps sibling states and junctions in a new state, or components in a new architecture, and
 * returns the new state or component. The model runs as before. */
HyNode *hy_edit_group (GPtrArray *nodes, GError **error);

/* Dissolves a state or a sub-architecture into its parent, and returns what it held. The model runs
 * as before; where it could not, this is refused. */
GPtrArray *hy_edit_ungroup (HyNode *node, GError **error);
