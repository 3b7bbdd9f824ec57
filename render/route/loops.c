#include "render/route/loops.h"

#include <string.h>

#include "render/route/labels.h"

#define LOOP_WIDTH 30
#define LOOP_DEPTH 26
#define STUB_LENGTH 30
#define MAX_SHIFTS 12

typedef struct
{
  HyField *field;
  HyPoint label_size;
  HyTags tags;
  HyPoint best[4];
  double best_cost;
} Contest;

static Contest
start_contest (const HyField *field, HyRect box, HyPoint label_size, HyTags tags)
{
  HyRect area = hy_rect_grow (box, MAX (label_size.x, label_size.y) + 200);

  return (Contest){ hy_field_cut (field, area, tags), label_size, tags, .best_cost = INFINITY };
}

static void
enter (Contest *self, const HyPoint *points, guint n_points, double cost)
{
  if (cost >= self->best_cost)
    return;
  cost += hy_field_get_line_cost (self->field, points, n_points, self->tags);
  if (cost < self->best_cost && self->label_size.x > 0)
    cost +=
        hy_label_find_spot (self->field, points, n_points, self->label_size, self->tags.owner).cost;
  if (cost < self->best_cost)
    {
      self->best_cost = cost;
      memcpy (self->best, points, n_points * sizeof (HyPoint));
    }
}

static void
end_contest (Contest *self, guint n_points, GArray *points)
{
  g_array_append_vals (points, self->best, n_points);
  g_array_unref (self->field);
}

/* The point so far clockwise from the middle of a side, if it is clear of the corners. */
static gboolean
find_foot (HyAnchor anchor, HySide side, double shift, HyPoint *foot)
{
  HyPoint center = hy_rect_center (anchor.rect);
  double length = hy_side_is_upright (side) ? anchor.rect.height : anchor.rect.width;

  *foot = anchor.kind == HY_ANCHOR_BOX ? hy_rect_project (anchor.rect, side, center, 0) : center;
  *foot = hy_point_step (*foot, (side + 1) % HY_N_SIDES, shift);
  return shift == 0 || (anchor.kind == HY_ANCHOR_BOX && fabs (shift) <= length / 2 - 10);
}

static void
try_loop (Contest *self, HyAnchor box, HySide side, double shift, double width, double depth,
          double cost)
{
  HyPoint p[4];
  gboolean fits = find_foot (box, side, shift - width / 2, &p[0]);

  if (!find_foot (box, side, shift + width / 2, &p[3]) || !fits)
    return;
  p[1] = hy_point_step (p[0], side, depth);
  p[2] = hy_point_step (p[3], side, depth);
  cost += 0.3 * fabs (shift) + depth + 0.2 * width;
  if (cost < self->best_cost)
    {
      HyRect tip = hy_rect_between (p[1], p[2]);
      enter (self, p, 4, cost + hy_field_get_label_cost (self->field, tip, self->tags.owner) / 2);
    }
}

void
hy_route_loop (const HyField *field, HyAnchor box, HyPoint label_size, HyTags tags, GArray *points)
{
  static const double dislike[HY_N_SIDES] = {
    [HY_SIDE_BOTTOM] = 6, [HY_SIDE_RIGHT] = 10, [HY_SIDE_LEFT] = 14
  };
  Contest contest = start_contest (field, box.rect, label_size, tags);

  for (int size = 0; size < 4; size++)
    for (int k = 0; k <= MAX_SHIFTS; k = k > 0 ? -k : 1 - k)
      for (HySide side = 0; side < HY_N_SIDES; side++)
        {
          double depth = LOOP_DEPTH + size * (label_size.y + 14);

          try_loop (&contest, box, side, 10 * k, LOOP_WIDTH, depth, dislike[side]);
          try_loop (&contest, box, side, 10 * k, 18, depth, dislike[side] + 30);
          try_loop (&contest, box, side, 10 * k, LOOP_WIDTH + 24 * size, depth, dislike[side]);
        }
  end_contest (&contest, 4, points);
}

void
hy_route_stub (const HyField *field, HyAnchor anchor, HyPoint label_size, HyTags tags,
               GArray *points)
{
  static const double dislike[HY_N_SIDES] = {
    [HY_SIDE_TOP] = 4, [HY_SIDE_BOTTOM] = 14, [HY_SIDE_RIGHT] = 18
  };
  Contest contest = start_contest (field, anchor.rect, label_size, tags);

  for (int k = 0; k <= MAX_SHIFTS; k = k > 0 ? -k : 1 - k)
    for (HySide side = 0; side < HY_N_SIDES; side++)
      for (int roomy = 0; roomy <= (label_size.x > 0); roomy++)
        {
          double room = hy_side_is_upright (side) ? label_size.x : label_size.y;
          HyPoint p[2];

          if (!(anchor.sides & (1 << side)) || !find_foot (anchor, side, 10 * k, &p[1]))
            continue;
          p[0] = hy_point_step (p[1], side, STUB_LENGTH + roomy * room);
          enter (&contest, p, 2,
                 dislike[side] + 3 * abs (k) + 5 * roomy
                     + hy_field_get_label_cost (contest.field, hy_rect_around (p[0], 10, 30),
                                                tags.owner));
        }
  end_contest (&contest, 2, points);
}
