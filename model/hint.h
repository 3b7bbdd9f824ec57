/* Where another tool had a box. It has other sizes than ours, so this only guides the layout. */
#pragma once

#include "model/node.h"

/* Takes the centre, in any unit. One that is not finite is no hint. */
void hy_node_set_hint (HyNode *self, HyPoint center);

/* NULL if there is none. */
const HyPoint *hy_node_get_hint (const HyNode *self);

void hy_node_forget_hint (HyNode *self);
