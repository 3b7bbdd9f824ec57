#include "render/route/labels.h"

#include "render/route/router.h"

#define MAX_STEPS 12 /* From the middle of a segment to either end. */

typedef struct
{
  const HyField *field;
  HyPoint size;
  gconstpointer owner;
  HyLabelSpot best;
} Contest;

HyRect
hy_line_get_bounds (const HyPoint *points, guint n_points)
{
  HyRect bounds = hy_rect_around (points[0], 0, 0);

  for (guint i = 1; i < n_points; i++)
    bounds = hy_rect_union (bounds, hy_rect_around (points[i], 0, 0));
  return bounds;
}

HyRect
hy_label_beside (HyPoint foot, HySide side, double gap, HyPoint size)
{
  /* Text brings its own leading above and below. */
  double reach = hy_side_is_upright (side) ? size.x / 2 + gap + 3 : size.y / 2 + gap;

  return hy_rect_around (hy_point_step (foot, side, reach), size.x, size.y);
}

static void
enter (Contest *self, HyPoint foot, HySide side, double gap, double cost)
{
  if (cost >= self->best.cost)
    return;

  HyRect rect = hy_label_beside (foot, side, gap, self->size);
  cost += hy_field_get_label_cost (self->field, rect, self->owner);
  if (cost < self->best.cost)
    self->best = (HyLabelSpot){ rect, foot, side, cost };
}

/* A label on a line that another wire shares could be taken for that wire's. */
static double
get_doubt (const Contest *self, HyPoint foot)
{
  HY_FOR_OBSTACLES (obstacle, self->field)
    if (obstacle->kind == HY_OBSTACLE_LINE && obstacle->tags.owner != self->owner
        && hy_rect_contains (obstacle->rect, foot))
      return 150;
  return 0;
}

static void
try_segment (Contest *self, HyPoint a, HyPoint b, double gap, double base)
{
  HySide heading = hy_segment_get_heading (a, b);
  gboolean level = hy_side_is_upright (heading);
  double length = hy_point_distance (a, b), extent = level ? self->size.x : self->size.y;
  double reach = length / 2, step = MAX (6, reach / MAX_STEPS);

  base +=
      (level ? 0 : 10) + (level ? 0.08 : 0.5) * MAX (extent + 10 - length, 0) + 300 / (length + 20);
  for (int k = 0; k * step <= reach; k = k > 0 ? -k : 1 - k)
    {
      double shift = fabs (k * step), cost = base + 0.06 * shift;
      HyPoint foot = hy_point_step (a, heading, length / 2 + k * step);

      if (cost >= self->best.cost || -k * step > reach)
        break;
      cost += get_doubt (self, foot);
      enter (self, foot, level ? HY_SIDE_TOP : HY_SIDE_RIGHT, gap, cost);
      enter (self, foot, level ? HY_SIDE_BOTTOM : HY_SIDE_LEFT, gap, cost + 2);
    }
}

HyLabelSpot
hy_label_find_spot (const HyField *field, const HyPoint *points, guint n_points, HyPoint size,
                    gconstpointer owner)
{
  static const double gaps[] = { 3, 12, 24, 40, 64, 100 };
  HyRect area = hy_rect_grow (hy_line_get_bounds (points, n_points), MAX (size.x, size.y) + 120);
  g_autoptr (HyField) near = hy_field_cut (field, area, (HyTags){ 0 });
  Contest contest = { near, size, owner, { .cost = INFINITY } };

  for (gsize g = 0; g < G_N_ELEMENTS (gaps); g++)
    for (guint i = 1; i < n_points; i++)
      try_segment (&contest, points[i - 1], points[i], gaps[g], 10 * (gaps[g] - gaps[0]) + 0.5 * i);
  return contest.best;
}

HyRect
hy_label_find_start_spot (const HyField *field, const HyPoint *points, HyPoint size,
                          gconstpointer owner)
{
  HySide heading = hy_segment_get_heading (points[0], points[1]);
  gboolean level = hy_side_is_upright (heading);
  g_autoptr (HyField) near =
      hy_field_cut (field, hy_rect_around (points[0], 140, 140), (HyTags){ 0 });
  Contest contest = { near, size, owner, { .cost = INFINITY } };
  double gap = level ? 1.5 : 0;

  for (int along = 9; along < MIN (hy_point_distance (points[0], points[1]), 50) || along == 9;
       along += 6)
    {
      HyPoint foot = hy_point_step (points[0], heading, along);

      enter (&contest, foot, level ? HY_SIDE_TOP : HY_SIDE_RIGHT, gap, 2 * along);
      enter (&contest, foot, level ? HY_SIDE_BOTTOM : HY_SIDE_LEFT, gap, 2 * along + 1);
    }
  return contest.best.rect;
}
