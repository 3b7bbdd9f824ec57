/* Automatic layout. It writes geometry into the document, so while there is a history to keep, call
 * it inside a transaction. */
#pragma once

#include "model/document.h"

/* Places every state, junction and component within `top` that has no box, and moves no other.
 * Call it on the root of a freshly read document before taking its history mark, and the file does
 * not count as changed. */
void hy_arrange_missing (HyNode *top);

/* Lays out afresh all that is within `top`: the root, a chart or a state. With `show_equations` it
 * leaves room for them. */
void hy_arrange_all (HyNode *top, gboolean show_equations);
