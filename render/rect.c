#include "render/rect.h"

HyPoint
hy_rect_project (HyRect r, HySide side, HyPoint p, double inset)
{
  HyPoint on = hy_rect_clamp (hy_rect_around (hy_rect_center (r), MAX (r.width - 2 * inset, 0),
                                              MAX (r.height - 2 * inset, 0)),
                              p);

  if (hy_side_is_upright (side))
    on.x = side == HY_SIDE_LEFT ? r.x : r.x + r.width;
  else
    on.y = side == HY_SIDE_TOP ? r.y : r.y + r.height;
  return on;
}

HySide
hy_rect_nearest_side (HyRect r, HyPoint p)
{
  HySide best = HY_SIDE_RIGHT;

  for (HySide side = 1; side < HY_N_SIDES; side++)
    if (hy_point_distance (p, hy_rect_project (r, side, p, 1))
        < hy_point_distance (p, hy_rect_project (r, best, p, 1)))
      best = side;
  return best;
}

HyPoint
hy_segment_nearest (HyPoint a, HyPoint b, HyPoint p)
{
  HyPoint d = hy_point_subtract (b, a);
  double square = d.x * d.x + d.y * d.y;
  double t = square > 0 ? ((p.x - a.x) * d.x + (p.y - a.y) * d.y) / square : 0;

  t = CLAMP (t, 0, 1);
  return (HyPoint){ a.x + t * d.x, a.y + t * d.y };
}

gboolean
hy_segment_crosses (HyPoint a, HyPoint b, HyRect r)
{
  if (!hy_rect_overlaps (hy_rect_between (a, b), r))
    return FALSE;

  /* Only the segment's own normal can still separate the two. */
  HyPoint d = hy_point_subtract (b, a), c = hy_point_subtract (hy_rect_center (r), a);
  return fabs (d.x * c.y - d.y * c.x) <= (fabs (d.x) * r.height + fabs (d.y) * r.width) / 2;
}
