/* Deep copies through text, which is itself a model file. */
#pragma once

#include "model/document.h"

/* Siblings with the arrows and wires between them, and the declarations, definitions and charts
 * that they need. NULL if nothing among the nodes can be copied. */
char *hy_edit_copy (GPtrArray *nodes);

/* Returns the new children of `parent`. Names are made unique. What the copy needs is added unless
 * the document has it already; a chart of the same name but other content comes under a new name.
 */
GPtrArray *hy_edit_paste (HyNode *parent, const char *text, GError **error);
