/* Renaming, with every use rewritten. */
#pragma once

#include "model/document.h"

/* Refuses a name that is ill-formed, that a sibling has, or with which some name in the document
 * would come to mean something else. An empty name takes an optional one away. A component that is
 * named after its chart, and is its only user, takes the chart's name along. */
gboolean hy_edit_rename (HyNode *node, const char *name, GError **error);
