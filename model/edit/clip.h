/* Deep copies through text, which is itself a model file. */
#pragma once

#include "model/document.h"

/* Siblings with the arrows and wires between them, and the declarations, definitions and charts
 * that they need. NULL if nothing among the nodes can be copied. */
char *hy_edit_copy (GPtrArray *nodes);

/* Returns the new children of `parent`. Names are made unique. The declarations and definitions
 * that the copy needs are added unless the document has them. Components get their own copies of
 * their charts, so that changing one leaves the original alone.
 */
GPtrArray *hy_edit_paste (HyNode *parent, const char *text, GError **error);
