/* Items for those who use no pointer or see no picture. */
#pragma once

#include "render/scene.h"

/* Such as "State idle" or "Transition from idle to busy". */
char *hy_item_dup_title (const HyItem *self);

/* Its equations, guard or type, and where it lies; may be empty. */
char *hy_item_dup_description (const HyItem *self);

/* A point at which a press takes hold of the item. */
HyPoint hy_item_get_grip (const HyItem *self);
