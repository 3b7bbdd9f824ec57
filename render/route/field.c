#include "render/route/field.h"

#define WALL_THICKNESS 1e5

HyField *
hy_field_new (void)
{
  return g_array_sized_new (FALSE, FALSE, sizeof (HyObstacle), 32);
}

void
hy_field_add (HyField *self, HyObstacleKind kind, HyRect rect, gconstpointer owner)
{
  HyObstacle obstacle = { kind, rect, { owner } };

  g_array_append_val (self, obstacle);
}

void
hy_field_add_line (HyField *self, const HyPoint *points, guint n_points, HyTags tags)
{
  for (guint i = 1; i < n_points; i++)
    {
      HyObstacle line = { HY_OBSTACLE_LINE, hy_rect_between (points[i - 1], points[i]), tags };
      g_array_append_val (self, line);
    }
}

void
hy_field_add_walls (HyField *self, HyRect inside)
{
  HyRect outside = hy_rect_grow (inside, WALL_THICKNESS);
  HyRect walls[] = {
    { outside.x, outside.y, WALL_THICKNESS, outside.height },
    { inside.x + inside.width, outside.y, WALL_THICKNESS, outside.height },
    { outside.x, outside.y, outside.width, WALL_THICKNESS },
    { outside.x, inside.y + inside.height, outside.width, WALL_THICKNESS },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (walls); i++)
    hy_field_add (self, HY_OBSTACLE_WALL, walls[i], NULL);
}

void
hy_field_remove (HyField *self, gconstpointer owner)
{
  guint kept = 0;

  HY_FOR_OBSTACLES (obstacle, self)
    if (obstacle->tags.owner != owner)
      g_array_index (self, HyObstacle, kept++) = *obstacle;
  g_array_set_size (self, kept);
}

static gboolean
is_at_end (const HyObstacle *self, HyTags tags)
{
  return self->tags.owner != NULL && self->kind != HY_OBSTACLE_LABEL
         && (self->tags.owner == tags.source || self->tags.owner == tags.target);
}

HyField *
hy_field_cut (const HyField *self, HyRect area, HyTags tags)
{
  HyField *part = hy_field_new ();

  HY_FOR_OBSTACLES (obstacle, self)
    if (hy_rect_overlaps (obstacle->rect, area) && !is_at_end (obstacle, tags))
      g_array_append_vals (part, obstacle, 1);
  return part;
}

double
hy_obstacle_get_overlap_cost (const HyObstacle *self, HyTags tags)
{
  if (tags.target != NULL && self->tags.target == tags.target)
    return 0.1;
  if (tags.source != NULL && self->tags.source == tags.source)
    return 7;
  return 15;
}

static double
get_segment_cost (const HyObstacle *obstacle, HyRect segment, HyTags tags)
{
  HyRect r = obstacle->rect;

  if (obstacle->kind < HY_OBSTACLE_LINE)
    return hy_rect_overlaps (segment, hy_rect_grow (r, -0.5)) ? HY_COST_FAULT : 0;

  gboolean level = segment.height == 0;
  if (level != (r.height == 0))
    return obstacle->kind == HY_OBSTACLE_LINE && hy_rect_overlaps (segment, r) ? HY_COST_CROSSING
                                                                               : 0;

  double apart = level ? fabs (segment.y - r.y) : fabs (segment.x - r.x);
  double shared = level ? MIN (segment.x + segment.width, r.x + r.width) - MAX (segment.x, r.x)
                        : MIN (segment.y + segment.height, r.y + r.height) - MAX (segment.y, r.y);
  if (shared <= 0 || apart > HY_CLEARANCE - 1)
    return 0;
  return shared * (apart < HY_SPACING - 1 ? hy_obstacle_get_overlap_cost (obstacle, tags) : 0.4);
}

double
hy_field_get_line_cost (const HyField *self, const HyPoint *points, guint n_points, HyTags tags)
{
  double cost = 0;

  HY_FOR_OBSTACLES (obstacle, self)
    if (obstacle->tags.owner != tags.owner && !is_at_end (obstacle, tags))
      for (guint i = 1; i < n_points; i++)
        cost += get_segment_cost (obstacle, hy_rect_between (points[i - 1], points[i]), tags);
  return cost;
}

double
hy_field_get_label_cost (const HyField *self, HyRect label, gconstpointer owner)
{
  HyRect near = { label.x - 10, label.y - 6, label.width + 20, label.height + 12 };
  HyRect close = hy_rect_grow (label, 1);
  double cost = 0;

  HY_FOR_OBSTACLES (obstacle, self)
    {
      gboolean is_own = obstacle->tags.owner == owner;

      if (!hy_rect_overlaps (obstacle->rect, near))
        continue;
      if (!hy_rect_overlaps (obstacle->rect, close))
        cost += is_own                                ? 0
                : obstacle->kind == HY_OBSTACLE_LINE  ? 50
                : obstacle->kind == HY_OBSTACLE_LABEL ? 12
                                                      : 4;
      else if (obstacle->kind < HY_OBSTACLE_LINE)
        cost += 2 * HY_COST_FAULT;
      else
        cost += obstacle->kind == HY_OBSTACLE_LINE ? 400 : 60;
    }
  return cost;
}
