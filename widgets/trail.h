/* Instances of charts and defined states. A trail is an array of the HyIds of the components, and
 * of the states that use a definition, that lead from the top chart to one. */
#pragma once

#include "model/document.h"

/* The chart or defined state that holds a node, or is it; NULL for what belongs to the file. */
HyNode *hy_trail_get_owner (const HyNode *node);

/* The chart or defined state of this document that a node uses, or NULL. */
HyNode *hy_trail_get_used (const HyNode *node);

/* A trail to the owner of `node` that keeps as much of `near`, which may be NULL, as it can. NULL
 * if the top chart does not hold it. */
GArray *hy_trail_find (const HyNode *node, GArray *near);

/* Follows names such as "ehc.control" as far as they lead. */
GArray *hy_trail_parse (const HyDocument *document, const char *path);

/* The nodes from the top chart down to `node`: the steps and all the states between. A used chart
 * or definition is stood for by its user. Without a trail it starts at the node's owner. */
GPtrArray *hy_trail_expand (GArray *trail, const HyNode *node);

gboolean hy_trail_equal (GArray *a, GArray *b);
