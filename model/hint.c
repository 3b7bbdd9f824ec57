#include "model/hint.h"

#include <math.h>

#define MARK "hint"

static void
set_mark (HyNode *self, const HyPoint *points, guint n_points)
{
  g_autoptr (HyGeometry) geometry = hy_geometry_copy (self->geometry);

  hy_geometry_set_mark (geometry, MARK, points, n_points);
  hy_node_set_geometry (self, geometry);
}

void
hy_node_set_hint (HyNode *self, HyPoint center)
{
  if (isfinite (center.x) && isfinite (center.y))
    set_mark (self, &center, 1);
}

const HyPoint *
hy_node_get_hint (const HyNode *self)
{
  const HyMark *mark = hy_geometry_find_mark (self->geometry, MARK);

  return mark != NULL ? mark->points : NULL;
}

void
hy_node_forget_hint (HyNode *self)
{
  if (hy_node_get_hint (self) != NULL)
    set_mark (self, NULL, 0);
}
