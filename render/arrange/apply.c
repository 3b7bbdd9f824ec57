/* Writes one layout into the document, and judges the picture that it gives. */

#include "render/arrange/sketch.h"

#define BOX_MARGIN 30.0
#define WIRE_MARGIN 14.0
#define SPARE_ROOM 300.0
#define COST_OF_BACKWARDS 35.0 /* Of a wire that leads onward but up or to the left. */

static HyRect
snap_outwards (HyRect r)
{
  return hy_rect_between (
      (HyPoint){ HY_GRID * floor (r.x / HY_GRID), HY_GRID * floor (r.y / HY_GRID) },
      (HyPoint){ HY_GRID * ceil ((r.x + r.width) / HY_GRID),
                 HY_GRID * ceil ((r.y + r.height) / HY_GRID) });
}

/* Gives the frame this place among its contents, which are shifted to bring its corner to 0,0. */
static void
set_frame (HySketch *self, HyRect frame)
{
  HyNode *holder = hy_sketch_get_node (self, self->frame);
  HyPoint back = { -frame.x, -frame.y };

  HY_FOR_CHILDREN (child, holder)
    hy_place_shift_wire (child, back);
  for (guint i = 0; i < self->shapes->len; i++)
    hy_topology_get_vertex (self->topology, i)->center =
        hy_point_add (hy_topology_get_vertex (self->topology, i)->center, back);
  hy_place_box (self->scene, holder, (HyRect){ 0, 0, frame.width, frame.height });
  hy_scene_update (self->scene);
}

/* The room that the wires from the frame's pins on one side need for their names. */
static double
get_pin_room (HySketch *self, HySide side)
{
  double room = 0;

  HY_FOR_SHAPES (pin, self->frame->pins)
    if (pin->item.side == side)
      room = fmax (room, pin->item.kind == HY_ITEM_PORT
                             ? hy_caption_get_size (&pin->name, self->scene).x + 30
                             : 20);
  HY_FOR_SHAPES (wire, self->frame->wires)
    HY_FOR_SHAPES (end, wire->ends)
      if (end != NULL && end->parent == self->frame && end->pins == NULL && end->item.side == side)
        room = fmax (room, hy_caption_get_size (&wire->name, self->scene).x
                               + (end->item.kind == HY_ITEM_PORT
                                      ? hy_caption_get_size (&end->name, self->scene).x + 30
                                      : 20));
  return room;
}

static HyRect
get_box_bounds (HySketch *self, gboolean with_loops)
{
  HyRect bounds = ((HyShape *) self->shapes->pdata[0])->item.box;
  double left = get_pin_room (self, HY_SIDE_LEFT), right = get_pin_room (self, HY_SIDE_RIGHT);

  HY_FOR_SHAPES (child, self->frame->children)
    if (child->item.kind != HY_ITEM_NOTE)
      {
        HyPoint size = hy_sketch_get_vertex (self, child)->size;

        bounds = hy_rect_union (bounds, child->item.box);
        if (with_loops)
          bounds = hy_rect_union (bounds, hy_rect_around (hy_rect_center (child->item.box), size.x,
                                                          2 * size.y - child->item.box.height));
      }
  bounds = hy_rect_grow (bounds, BOX_MARGIN);
  bounds.x -= left;
  bounds.width += left + right;
  return bounds;
}

static HyRect
add_header (const HySketch *self, HyRect inside)
{
  double header =
      self->frame->header - (hy_kind_is_chart (self->frame->item.node->kind) ? HY_GRID : 0);

  return snap_outwards (
      (HyRect){ inside.x, inside.y - header, inside.width, inside.height + header });
}

/* Wires may take what room they like, except on sides whose pins would draw them out. */
static HyRect
add_spare_room (HySketch *self, HyRect r)
{
  double left = get_pin_room (self, HY_SIDE_LEFT) > 0 ? 0 : SPARE_ROOM;
  double right = get_pin_room (self, HY_SIDE_RIGHT) > 0 ? 0 : SPARE_ROOM;
  double bottom = get_pin_room (self, HY_SIDE_BOTTOM) > 0 ? 2 * BOX_MARGIN : SPARE_ROOM;

  return (HyRect){ r.x - left, r.y - SPARE_ROOM, r.width + left + right,
                   r.height + SPARE_ROOM + bottom };
}

static HyRect
include_wires (const HySketch *self, HyRect bounds)
{
  HyRect frame = self->frame->item.box;

  HY_FOR_SHAPES (wire, self->frame->wires)
    if (wire->item.n_strands > 0)
      {
        HyRect r = hy_rect_grow (wire->item.box, WIRE_MARGIN);
        bounds = hy_rect_union (
            bounds,
            hy_rect_between (hy_rect_clamp (frame, (HyPoint){ r.x, r.y }),
                             hy_rect_clamp (frame, (HyPoint){ r.x + r.width, r.y + r.height })));
      }
  HY_FOR_SHAPES (pin, self->frame->pins)
    if (pin->is_placed && pin->item.kind == HY_ITEM_PORT && pin->name.rect.width > 0)
      bounds = hy_rect_union (bounds, (HyRect){ pin->name.rect.x, pin->name.rect.y - HY_GRID / 2,
                                                pin->name.rect.width, pin->name.rect.height });
  return bounds;
}

/* In a row along the bottom. */
static HyRect
place_notes (HySketch *self, HyRect bounds)
{
  HyPoint at = { hy_snap (bounds.x + BOX_MARGIN), hy_snap (bounds.y + bounds.height) };

  HY_FOR_SHAPES (note, self->frame->children)
    if (note->item.kind == HY_ITEM_NOTE)
      {
        HyRect r = { at.x, at.y, note->item.box.width, note->item.box.height };

        hy_place_move (self->scene, hy_sketch_get_node (self, note), at);
        bounds = hy_rect_union (bounds, hy_rect_grow (r, 20));
        at.x += hy_snap (r.width) + BOX_MARGIN;
      }
  return bounds;
}

static double
judge (const HySketch *self, gboolean *has_faults)
{
  g_autoptr (HyField) field = hy_shape_dup_field (self->frame, NULL);
  HyRect frame = self->frame->item.box;
  double badness =
      0.5 * fmax (frame.width / 1.9, frame.height) + 0.3 * sqrt (frame.width * frame.height);

  for (guint i = 0; i < self->topology->edges->len; i++)
    {
      const HyEdge *edge = hy_topology_get_edge (self->topology, i);
      const HyVertex *from = hy_topology_get_vertex (self->topology, edge->from),
                     *to = hy_topology_get_vertex (self->topology, edge->to);

      if (!edge->is_back && from->rank == HY_RANK_FREE && to->rank == HY_RANK_FREE
          && to->center.x + to->center.y < from->center.x + from->center.y)
        badness += COST_OF_BACKWARDS;
    }
  HY_FOR_SHAPES (wire, self->frame->wires)
    {
      double cost = hy_shape_get_wire_cost (wire, field);

      if (wire->is_initial && wire->item.n_strands > 0)
        badness += 0.2 * fmin (wire->item.box.x, 400);
      *has_faults |= hy_shape_is_covered (wire, field);
      badness += cost + (wire->name.string != NULL ? fmin (wire->spot.cost, 300) / 2 : 0);
      for (guint k = 0; k < wire->item.n_strands; k++)
        for (guint i = 1; i < wire->item.strands[k].n_points; i++)
          badness += HY_COST_BEND
                     + 0.1
                           * hy_point_distance (wire->item.strands[k].points[i - 1],
                                                wire->item.strands[k].points[i]);
    }
  return badness;
}

static void
route_afresh (HySketch *self)
{
  HY_FOR_SHAPES (wire, self->frame->wires)
    wire->is_stale = TRUE;
  hy_scene_route_level (self->scene, self->frame);
}

double
hy_sketch_apply (HySketch *self, gboolean is_across, gboolean route, gboolean *has_faults)
{
  HY_FOR_SHAPES (child, self->frame->children)
    if (child->item.kind != HY_ITEM_NOTE)
      {
        HyPoint center = hy_sketch_get_vertex (self, child)->center;
        HyPoint corner = { hy_snap (center.x), hy_snap (center.y) },
                middle = hy_rect_center (child->local);

        hy_place_move (
            self->scene, hy_sketch_get_node (self, child),
            hy_point_subtract (corner, (HyPoint){ hy_snap (middle.x), hy_snap (middle.y) }));
      }
  hy_scene_update (self->scene);
  if (self->frame->item.node->kind == HY_KIND_ARCHITECTURE)
    hy_sketch_straighten_channels (self);
  else
    hy_sketch_straighten_transitions (self);

  HyRect roomy = hy_rect_grow (get_box_bounds (self, TRUE), route ? 0 : HY_GRID);
  place_notes (self, route ? hy_rect_shift (roomy, (HyPoint){ 0, SPARE_ROOM }) : roomy);
  set_frame (self, add_header (self, route ? add_spare_room (self, roomy) : roomy));
  hy_sketch_put_frame_pins (self, is_across);
  hy_scene_update (self->scene);
  if (!route)
    return 0;

  route_afresh (self);
  if (hy_sketch_level_frame_pins (self))
    route_afresh (self);
  set_frame (
      self,
      add_header (self, place_notes (self, include_wires (self, get_box_bounds (self, FALSE)))));
  route_afresh (self);
  return judge (self, has_faults);
}
