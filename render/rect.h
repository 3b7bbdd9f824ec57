/* Points, rectangles and their sides. */
#pragma once

#include <math.h>

#include "model/geometry.h"

/* Also the direction that leads out through that side. */
typedef enum
{
  HY_SIDE_RIGHT,
  HY_SIDE_BOTTOM,
  HY_SIDE_LEFT,
  HY_SIDE_TOP,
} HySide;

#define HY_N_SIDES 4

static inline HyPoint
hy_point_add (HyPoint a, HyPoint b)
{
  return (HyPoint){ a.x + b.x, a.y + b.y };
}

static inline HyPoint
hy_point_subtract (HyPoint a, HyPoint b)
{
  return (HyPoint){ a.x - b.x, a.y - b.y };
}

static inline double
hy_point_distance (HyPoint a, HyPoint b)
{
  return sqrt ((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static inline HyPoint
hy_point_step (HyPoint from, HySide side, double length)
{
  return (HyPoint){ from.x + length * ((side == HY_SIDE_RIGHT) - (side == HY_SIDE_LEFT)),
                    from.y + length * ((side == HY_SIDE_BOTTOM) - (side == HY_SIDE_TOP)) };
}

static inline HySide
hy_side_opposite (HySide side)
{
  return (side + 2) % HY_N_SIDES;
}

static inline gboolean
hy_side_is_upright (HySide side)
{
  return side == HY_SIDE_LEFT || side == HY_SIDE_RIGHT;
}

static inline HyPoint
hy_rect_center (HyRect r)
{
  return (HyPoint){ r.x + r.width / 2, r.y + r.height / 2 };
}

static inline HyRect
hy_rect_around (HyPoint center, double width, double height)
{
  return (HyRect){ center.x - width / 2, center.y - height / 2, width, height };
}

static inline HyRect
hy_rect_between (HyPoint a, HyPoint b)
{
  return (HyRect){ MIN (a.x, b.x), MIN (a.y, b.y), fabs (a.x - b.x), fabs (a.y - b.y) };
}

static inline HyRect
hy_rect_grow (HyRect r, double by)
{
  return (HyRect){ r.x - by, r.y - by, r.width + 2 * by, r.height + 2 * by };
}

static inline HyRect
hy_rect_shift (HyRect r, HyPoint by)
{
  return (HyRect){ r.x + by.x, r.y + by.y, r.width, r.height };
}

static inline HyRect
hy_rect_union (HyRect a, HyRect b)
{
  double x = MIN (a.x, b.x), y = MIN (a.y, b.y);

  return (HyRect){ x, y, MAX (a.x + a.width, b.x + b.width) - x,
                   MAX (a.y + a.height, b.y + b.height) - y };
}

/* The same, but bounds of negative width are empty. */
static inline HyRect
hy_rect_include (HyRect bounds, HyRect r)
{
  return bounds.width < 0 ? r : hy_rect_union (bounds, r);
}

/* Touching is not overlapping, but a line inside a rectangle is. */
static inline gboolean
hy_rect_overlaps (HyRect a, HyRect b)
{
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

static inline gboolean
hy_rect_contains (HyRect r, HyPoint p)
{
  return p.x >= r.x && p.x <= r.x + r.width && p.y >= r.y && p.y <= r.y + r.height;
}

static inline gboolean
hy_rect_encloses (HyRect outer, HyRect inner)
{
  return hy_rect_contains (outer, (HyPoint){ inner.x, inner.y })
         && hy_rect_contains (outer, (HyPoint){ inner.x + inner.width, inner.y + inner.height });
}

/* The point of the rectangle, or of its inside, that is nearest. */
static inline HyPoint
hy_rect_clamp (HyRect r, HyPoint p)
{
  return (HyPoint){ CLAMP (p.x, r.x, r.x + r.width), CLAMP (p.y, r.y, r.y + r.height) };
}

HySide hy_rect_nearest_side (HyRect r, HyPoint p);

/* The point of a side that is nearest to `p` and at least `inset` from the corners. */
HyPoint hy_rect_project (HyRect r, HySide side, HyPoint p, double inset);

HyPoint hy_segment_nearest (HyPoint a, HyPoint b, HyPoint p);
gboolean hy_segment_crosses (HyPoint a, HyPoint b, HyRect r);
