/* Decides which wires inside one box need routing, and in what order. */

#include "render/place.h"
#include "render/scene/shape.h"

/* Up to this many strands are all routed afresh after any change, so that the picture follows from
 * the document alone. Beyond it only those are that the change concerns. */
#define FEW_STRANDS 32
#define TOTAL_EFFORT 4000000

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
  wire->name.rect = hy_rect_shift (wire->name.rect, by);
  wire->detail.rect = hy_rect_shift (wire->detail.rect, by);
  wire->spot.foot = hy_point_add (wire->spot.foot, by);
}

static void
add_pin (const HyShape *pin, HySide heading, HyField *field)
{
  HyPoint at = pin->item.origin;

  hy_field_add (field, HY_OBSTACLE_BOX, pin->item.box, pin);
  hy_field_add (field, HY_OBSTACLE_APPROACH,
                hy_rect_between (at, hy_point_step (at, heading, HY_CLEARANCE + 2)), pin);
}

static HyField *
dup_boxes (const HyShape *level)
{
  HyField *field = hy_field_new ();
  HyRect r = level->item.box;

  if (level->confines)
    {
      hy_field_add_walls (field, r);
      hy_field_add (field, HY_OBSTACLE_LABEL, (HyRect){ r.x, r.y, r.width, level->header }, NULL);
    }
  HY_FOR_SHAPES (pin, level->pins)
    {
      if (pin->item.kind == HY_ITEM_HISTORY)
        hy_field_add (field, HY_OBSTACLE_BOX, pin->item.box, pin);
      else
        add_pin (pin, hy_side_opposite (pin->item.side), field);
      if (pin->name.rect.width > 0)
        hy_field_add (field, HY_OBSTACLE_LABEL, pin->name.rect, pin);
    }
  HY_FOR_SHAPES (child, level->children)
    {
      hy_field_add (field, HY_OBSTACLE_BOX, child->item.box, child);
      HY_FOR_SHAPES (pin, child->pins)
        add_pin (pin, pin->item.side, field);
    }
  return field;
}

HyField *
hy_shape_dup_field (const HyShape *level)
{
  HyField *field = dup_boxes (level);

  HY_FOR_SHAPES (wire, level->wires)
    if (!wire->is_stale)
      hy_shape_add_to_field (wire, field);
  return field;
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

/* What the user placed comes first, then short wires, and last those that can go anywhere. */
static double
get_turn (const HyShape *wire)
{
  const HyShape *from = wire->ends->pdata[0], *to = wire->ends->pdata[wire->n_sources];

  if (wire->item.node->geometry != NULL && wire->item.node->geometry->n_marks > 0)
    return -1;
  if (from == NULL || to == NULL || from == to)
    return from == to ? 1e9 : 2e9;

  HyPoint near = hy_rect_clamp (from->item.box, hy_rect_center (to->item.box));
  HyPoint gap = hy_point_subtract (near, hy_rect_clamp (to->item.box, near));
  return round (fabs (gap.x) + fabs (gap.y) + 2 * fmin (fabs (gap.x), fabs (gap.y)));
}

static int
compare_turns (gconstpointer a, gconstpointer b)
{
  double first = get_turn (*(HyShape *const *) a), second = get_turn (*(HyShape *const *) b);

  return (first > second) - (first < second);
}

static void
route (HyScene *self, HyShape *level, GPtrArray *stale, guint n_strands)
{
  if (level->is_tangled)
    {
      HY_FOR_SHAPES (wire, stale)
        hy_shape_route_straight (wire);
      return;
    }

  g_autoptr (HyField) field = hy_shape_dup_field (level);
  int effort = CLAMP (TOTAL_EFFORT / n_strands, 1200, 10000);

  g_ptr_array_sort (stale, compare_turns);
  HY_FOR_SHAPES (wire, stale)
    hy_scene_route_wire (self, wire, field, effort);

  /* Early wires knew nothing of later ones; those that came off badly get a second try. */
  if (n_strands <= 4 * FEW_STRANDS)
    HY_FOR_SHAPES (wire, stale)
      if (hy_shape_get_wire_cost (wire, field) >= 20)
        {
          hy_field_remove (field, wire);
          hy_scene_route_wire (self, wire, field, effort);
        }
}

static void
grow_around_wires (HyScene *self, HyShape *frame)
{
  HyRect *r = &frame->item.box;

  HY_FOR_SHAPES (wire, frame->wires)
    if (wire->item.n_strands > 0)
      {
        HyRect room = hy_rect_grow (wire->item.box, 5);

        room.y -= frame->header - 5;
        room.height += frame->header - 5;
        *r = hy_rect_union (*r, room);
      }
  hy_scene_place_captions (self, frame);
}

guint
hy_shape_count_strands (const HyShape *level)
{
  guint n_strands = 0;

  HY_FOR_SHAPES (wire, level->wires)
    n_strands += wire->ends->len - 1;
  return n_strands;
}

gboolean
hy_shape_has_too_many_wires (const HyShape *level)
{
  if (level->item.node->kind == HY_KIND_ARCHITECTURE)
    return hy_shape_count_strands (level) > HY_MAX_ROUTED_STRANDS;
  return level->wires->len > CLAMP (6 * level->children->len, 250, HY_MAX_ROUTED_STRANDS);
}

void
hy_scene_route_level (HyScene *self, HyShape *level)
{
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (Move));
  g_autoptr (GPtrArray) stale = g_ptr_array_new ();
  HyPoint drift = hy_point_subtract (level->item.origin, level->routed_origin);
  HyRect inside = level->confines ? get_relative_box (level, level) : (HyRect){ 0 };
  gboolean changed = level->lost_shape;
  guint n_strands = hy_shape_count_strands (level);

  inside.y += level->header;
  for_each_obstacle (level, note_move, moves);
  HY_FOR_SHAPES (wire, level->wires)
    {
      if (drift.x != 0 || drift.y != 0)
        shift_wire (wire, drift);
      wire->is_stale |= !hy_geometry_equal (wire->routed_geometry, wire->item.node->geometry);
      changed |= wire->is_stale;
    }
  changed |= moves->len > 0 || differ (inside, level->routed_inside);

  gboolean tangled = hy_shape_has_too_many_wires (level);
  gboolean afresh = n_strands <= FEW_STRANDS || tangled != level->is_tangled;
  level->is_tangled = tangled;
  if (changed)
    HY_FOR_SHAPES (wire, level->wires)
      if ((wire->is_stale = afresh || wire->is_stale || is_disturbed (wire, moves)))
        g_ptr_array_add (stale, wire);
  if (stale->len > 0)
    route (self, level, stale, n_strands);

  if (moves->len > 0)
    for_each_obstacle (level, remember_box, NULL);
  level->routed_origin = level->item.origin;
  level->routed_inside = inside;
  level->lost_shape = FALSE;
  if (!level->confines)
    grow_around_wires (self, level);
}
