/* Routes the wires inside one box. */

#include "render/scene/shape.h"

/* Up to this many strands are all routed afresh after any change, so that the picture follows from
 * the document alone. Beyond it only those are that the change concerns. */
#define FEW_STRANDS 32
#define TOTAL_NODES 8000000 /* For the searches of all wires. */
#define FIELD_MARGIN 250.0

static void
add_pin (const HyShape *pin, HySide heading, HyField *field)
{
  HyPoint at = pin->item.origin;

  hy_field_add (field, HY_OBSTACLE_BOX, pin->item.box, pin);
  hy_field_add (field, HY_OBSTACLE_APPROACH,
                hy_rect_between (at, hy_point_step (at, heading, HY_CLEARANCE + 2)), pin);
}

static HyField *
dup_boxes (const HyShape *level, const HyRect *area)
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
    if (area == NULL || hy_rect_overlaps (child->item.box, *area))
      {
        hy_field_add (field, HY_OBSTACLE_BOX, child->item.box, child);
        HY_FOR_SHAPES (pin, child->pins)
          add_pin (pin, pin->item.side, field);
      }
  return field;
}

HyField *
hy_shape_dup_field (const HyShape *level, const HyRect *area)
{
  HyField *field = dup_boxes (level, area);

  HY_FOR_SHAPES (wire, level->wires)
    if (!wire->is_stale && (area == NULL || hy_rect_overlaps (wire->item.box, *area)))
      hy_shape_add_to_field (wire, field);
  return field;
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

/* Where these wires can go: near their ends, their bends and the boxes in between. */
static HyRect
get_range (const HyShape *level, GPtrArray *wires)
{
  HyRect range = { .width = -1 };

  HY_FOR_SHAPES (wire, wires)
    HY_FOR_SHAPES (end, wire->ends)
      if (wire->item.node->geometry != NULL)
        return hy_rect_grow (level->item.box, FIELD_MARGIN);
      else if (end != NULL)
        range = hy_rect_include (range, end->item.box);

  HyRect core = range;
  HY_FOR_SHAPES (child, level->children)
    if (hy_rect_overlaps (child->item.box, hy_rect_grow (core, HY_CLEARANCE)))
      range = hy_rect_union (range, child->item.box);
  return hy_rect_grow (range, FIELD_MARGIN);
}

static void
route (HyScene *self, HyShape *level, GPtrArray *stale)
{
  HyRect range = get_range (level, stale);
  g_autoptr (HyField) field =
      hy_shape_dup_field (level, stale->len < level->wires->len ? &range : NULL);
  HyMesh mesh = { level->item.origin, CLAMP (TOTAL_NODES / level->n_strands, 2000, 12000) };

  g_ptr_array_sort (stale, compare_turns);
  HY_FOR_SHAPES (wire, stale)
    hy_scene_route_wire (self, wire, field, mesh);

  /* Early wires knew nothing of later ones; those that came off badly get a second try. */
  if (level->n_strands <= 4 * FEW_STRANDS)
    HY_FOR_SHAPES (wire, stale)
      if (hy_shape_get_wire_cost (wire, field) >= 20)
        {
          hy_field_remove (field, wire);
          hy_scene_route_wire (self, wire, field, mesh);
        }
}

gboolean
hy_shape_has_too_many_wires (const HyShape *level)
{
  if (level->item.node->kind == HY_KIND_ARCHITECTURE)
    return level->n_strands > HY_MAX_ROUTED_STRANDS;
  return level->n_strands > CLAMP (6 * level->children->len, 250, HY_MAX_ROUTED_STRANDS);
}

void
hy_scene_route_level (HyScene *self, HyShape *level)
{
  gboolean was_tangled = level->is_tangled;

  level->is_tangled = hy_shape_has_too_many_wires (level);
  level->lost_shape |= level->is_tangled != was_tangled;

  g_autoptr (GPtrArray) stale = hy_shape_list_stale_wires (
      level, level->n_strands <= FEW_STRANDS || level->is_tangled != was_tangled);
  if (level->is_tangled)
    HY_FOR_SHAPES (wire, stale)
      hy_shape_route_straight (wire);
  else if (stale->len > 0)
    route (self, level, stale);

  HyRect wires = { .width = -1 };
  HY_FOR_SHAPES (wire, level->wires)
    if (wire->item.n_strands > 0)
      wires = hy_rect_include (wires, wire->item.box);
  if (wires.width >= 0 && !level->confines)
    {
      HyRect room = { wires.x - 5, wires.y - level->header, wires.width + 10,
                      wires.height + level->header + 5 };

      level->item.box = hy_rect_union (level->item.box, room);
      hy_scene_place_captions (self, level);
    }
  level->extent = hy_rect_include (wires, level->item.box);
}
