/* Components that can make each other jump react in document order, so grouping must keep it. */
#pragma once

#include "model/node.h"

/* The component before which one that stands for all `members` keeps every such pair in order. It
 * judges by channels alone, so it may refuse where the equations would allow it. */
gboolean hy_order_find_place (const HyNode *architecture, GPtrArray *members, HyNode **place,
                              GError **error);
