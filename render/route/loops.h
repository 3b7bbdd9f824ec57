/* Lines of a fixed shape that only need a free place at one box. Both append HyPoints. */
#pragma once

#include "render/route/router.h"

/* Out of a box and back, with room for a label of this size. */
void hy_route_loop (const HyField *field, HyAnchor box, HyPoint label_size, HyTags tags,
                    GArray *points);

/* Straight into the anchor from a little way off. */
void hy_route_stub (const HyField *field, HyAnchor anchor, HyPoint label_size, HyTags tags,
                    GArray *points);
