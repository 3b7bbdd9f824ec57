/* Finds the wires of a level that a change concerns, and moves along those that need only that. */

#include "render/scene/shape.h"

typedef struct
{
  HyRect before, after;
} Move;

static gboolean
differ (HyRect a, HyRect b)
{
  return fabs (a.x - b.x) + fabs (a.y - b.y) + fabs (a.width - b.width) + fabs (a.height - b.height)
         > 1e-4;
}

static void
shift_wire (HyShape *wire, HyPoint by)
{
  for (HyStrand *strand = wire->item.strands;
       strand != NULL && strand < wire->item.strands + wire->item.n_strands; strand++)
    {
      for (guint i = 0; i < strand->n_points; i++)
        strand->points[i] = hy_point_add (strand->points[i], by);
      for (guint i = 0; i < strand->n_bends; i++)
        strand->bends[i] = hy_point_add (strand->bends[i], by);
    }
  wire->item.box = hy_rect_shift (wire->item.box, by);
  wire->item.label = wire->name.rect = hy_rect_shift (wire->name.rect, by);
  wire->detail.rect = hy_rect_shift (wire->detail.rect, by);
  wire->spot.foot = hy_point_add (wire->spot.foot, by);
}

/* A pin is seen from two levels, so each has its own memory of it. */
static HyRect *
get_routed_box (HyShape *shape, const HyShape *level)
{
  return shape->pins == NULL && shape->parent == level ? &shape->routed_inside : &shape->routed_box;
}

static void
for_each_obstacle (HyShape *level, void (*visit) (HyShape *, HyShape *, gpointer), gpointer data)
{
  HY_FOR_SHAPES (pin, level->pins)
    visit (pin, level, data);
  HY_FOR_SHAPES (child, level->children)
    if (child->is_dirty)
      {
        visit (child, level, data);
        HY_FOR_SHAPES (pin, child->pins)
          visit (pin, level, data);
      }
}

static void
note_move (HyShape *shape, HyShape *level, gpointer moves)
{
  Move move = { hy_rect_shift (*get_routed_box (shape, level), level->item.origin),
                shape->item.box };

  if (differ (move.before, move.after))
    g_array_append_val (moves, move);
}

static HyRect
get_relative_box (const HyShape *shape, const HyShape *level)
{
  return hy_rect_shift (shape->item.box, hy_point_subtract ((HyPoint){ 0, 0 }, level->item.origin));
}

static void
remember_box (HyShape *shape, HyShape *level, gpointer data)
{
  *get_routed_box (shape, level) = get_relative_box (shape, level);
}

/* Moves a wire along with its ends if they all moved alike, and says whether they did. */
static gboolean
follow_ends (HyShape *wire, HyPoint *by)
{
  gboolean first = TRUE;

  HY_FOR_SHAPES (end, wire->ends)
    if (end != NULL)
      {
        HyRect before = *get_routed_box (end, wire->parent),
               after = get_relative_box (end, wire->parent);

        if (first)
          *by = (HyPoint){ after.x - before.x, after.y - before.y };
        if (differ (hy_rect_shift (before, *by), after))
          return FALSE;
        first = FALSE;
      }
  if (by->x == 0 && by->y == 0)
    return TRUE;
  shift_wire (wire, *by);
  return wire->routed_geometry == NULL;
}

static gboolean
is_disturbed (HyShape *wire, GArray *moves)
{
  HyPoint by = { 0, 0 };

  if (!follow_ends (wire, &by))
    return TRUE;
  if (wire->parent->is_tangled)
    return FALSE;

  /* One with a detour may have made it for a box that has now left. */
  gboolean detours =
      by.x == 0 && by.y == 0 && wire->item.n_strands > 0 && wire->item.strands->n_points > 3;
  for (guint i = 0; i < moves->len; i++)
    {
      const Move *move = &g_array_index (moves, Move, i);

      if (hy_shape_touches (wire, hy_rect_grow (move->after, -HY_HISTORY_RADIUS / 2))
          || (detours && hy_shape_touches (wire, hy_rect_grow (move->before, HY_CLEARANCE + 1))))
        return TRUE;
    }
  return FALSE;
}

static HyRect
get_reach (GArray *moves)
{
  HyRect reach = g_array_index (moves, Move, 0).after;

  for (guint i = 0; i < moves->len; i++)
    reach = hy_rect_union (reach, hy_rect_union (g_array_index (moves, Move, i).before,
                                                 g_array_index (moves, Move, i).after));
  return hy_rect_grow (reach, 2 * HY_CLEARANCE);
}

GPtrArray *
hy_shape_list_stale_wires (HyShape *level, gboolean all_or_none)
{
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (Move));
  GPtrArray *stale = g_ptr_array_new ();
  HyPoint drift = hy_point_subtract (level->item.origin, level->routed_origin);
  HyRect inside = level->confines ? get_relative_box (level, level) : (HyRect){ 0 };

  inside.y += level->header;
  for_each_obstacle (level, note_move, moves);

  HyRect reach = moves->len > 0 ? get_reach (moves) : (HyRect){ 0 };
  HY_FOR_SHAPES (wire, level->wires)
    {
      if (drift.x != 0 || drift.y != 0)
        shift_wire (wire, drift);
      if (wire->is_dirty && !hy_geometry_equal (wire->routed_geometry, wire->item.node->geometry))
        wire->is_stale = TRUE;
      if (!wire->is_stale && !all_or_none && moves->len > 0
          && hy_rect_overlaps (wire->item.box, reach))
        wire->is_stale = is_disturbed (wire, moves);
      if (wire->is_stale)
        g_ptr_array_add (stale, wire);
      wire->is_dirty = FALSE;
    }
  if (all_or_none
      && (stale->len > 0 || moves->len > 0 || level->lost_shape
          || differ (inside, level->routed_inside)))
    {
      g_ptr_array_set_size (stale, 0);
      g_ptr_array_extend (stale, level->wires, NULL, NULL);
    }
  HY_FOR_SHAPES (wire, stale)
    wire->is_stale = TRUE;

  if (moves->len > 0)
    for_each_obstacle (level, remember_box, NULL);
  level->routed_origin = level->item.origin;
  level->routed_inside = inside;
  level->lost_shape = FALSE;
  return stale;
}
