#include "render/hit.h"

#include "render/scene/shape.h"

/* In pixels. */
#define REACH 5.0
#define HANDLE_REACH 7.0
#define HANDLE_DISTANCE 4.0

HyPoint
hy_item_get_handle (const HyItem *self, gboolean left, gboolean top, double zoom)
{
  HyRect r = hy_rect_grow (self->box, HANDLE_DISTANCE / zoom);

  return (HyPoint){ left ? r.x : r.x + r.width, top ? r.y : r.y + r.height };
}

static HyHit
hit_handles (const HyItem *item, HyPoint point, double zoom)
{
  double reach = HANDLE_REACH / zoom;

  for (int corner = 0; corner < 4 && hy_item_is_resizable (item); corner++)
    {
      HyPoint at = hy_item_get_handle (item, corner % 2, corner / 2, zoom);
      if (hy_point_distance (at, point) <= reach)
        return (HyHit){ HY_PART_HANDLE, item, .left = corner % 2, .top = corner / 2, .at = at };
    }
  for (guint i = 0; i < item->n_strands; i++)
    {
      const HyStrand *strand = &item->strands[i];
      HyPoint first = strand->points[0], last = strand->points[strand->n_points - 1];

      for (guint k = 0; k < strand->n_bends; k++)
        if (hy_point_distance (strand->bends[k], point) <= reach)
          return (HyHit){ HY_PART_BEND, item, i, k, .at = strand->bends[k] };
      if ((i == 0 || strand->to != NULL) && hy_point_distance (last, point) <= reach)
        return (HyHit){ HY_PART_END, item, i, .at = last };
      if ((i == 0 || strand->from != NULL) && hy_point_distance (first, point) <= reach)
        return (HyHit){ HY_PART_START, item, i, .at = first };
    }
  return (HyHit){ HY_PART_NONE };
}

/* How far along a strand its point nearest to `point` is. */
static double
project (const HyStrand *strand, HyPoint point, HyPoint *nearest)
{
  double along = 0, length = 0;

  *nearest = strand->points[0];
  for (guint i = 1; i < strand->n_points; i++)
    {
      HyPoint on = hy_segment_nearest (strand->points[i - 1], strand->points[i], point);

      if (hy_point_distance (on, point) < hy_point_distance (*nearest, point))
        {
          *nearest = on;
          along = length + hy_point_distance (strand->points[i - 1], on);
        }
      length += hy_point_distance (strand->points[i - 1], strand->points[i]);
    }
  return along;
}

/* Replaces the hit if one of the wire's strands is nearer than `reach`, which then shrinks. */
static void
hit_strands (const HyItem *wire, HyPoint point, double *reach, HyHit *hit)
{
  for (guint i = 0; i < wire->n_strands; i++)
    {
      const HyStrand *strand = &wire->strands[i];
      HyPoint at, ignored;
      double along = project (strand, point, &at);

      if (hy_point_distance (at, point) > *reach)
        continue;
      *reach = hy_point_distance (at, point);
      *hit = (HyHit){ HY_PART_WIRE, wire, i, .at = at };
      while (hit->bend < strand->n_bends
             && project (strand, strand->bends[hit->bend], &ignored) < along)
        hit->bend++;
    }
}

static gboolean
is_on (const HyCaption *caption, HyPoint point)
{
  return caption->rect.width > 0 && hy_rect_contains (caption->rect, point);
}

static HyHit
hit_dots (const HyScene *self, HyPoint point, double reach)
{
  HyHit hit = { HY_PART_NONE };

  HY_FOR_SHAPES (shape, self->order)
    {
      const HyItem *item = &shape->item;
      gboolean is_start = shape->is_initial && item->n_strands > 0;

      if (!is_start && (hy_item_is_resizable (item) || hy_item_is_wire (item)))
        continue;

      HyPoint at = is_start ? item->strands->points[0] : item->origin;
      double distance =
          hy_point_distance (at, point) - (is_start ? HY_DOT_RADIUS : item->box.width / 2);
      if (distance <= reach)
        {
          reach = distance;
          hit = (HyHit){ is_start ? HY_PART_START : HY_PART_BODY, item, .at = at };
        }
    }
  return hit;
}

static HyHit
hit_wires (const HyScene *self, HyPoint point, double reach)
{
  HyHit hit = { HY_PART_NONE };

  HY_FOR_SHAPES (shape, self->order)
    if (shape->children == NULL && is_on (&shape->name, point))
      {
        if (hy_item_is_wire (&shape->item) || shape->parent->item.is_open)
          return (HyHit){ HY_PART_LABEL, &shape->item, .at = point };
      }
    else if (hy_item_is_wire (&shape->item)
             && hy_rect_contains (hy_rect_grow (shape->item.box, reach), point))
      hit_strands (&shape->item, point, &reach, &hit);
  return hit;
}

static HyHit
hit_boxes (const HyScene *self, HyPoint point, double reach)
{
  for (guint i = self->order->len; i > 0; i--)
    {
      const HyShape *shape = self->order->pdata[i - 1];
      const HyItem *item = &shape->item;
      HyRect r = item->box;

      if (!hy_item_is_resizable (item) || !hy_rect_contains (hy_rect_grow (r, reach), point))
        continue;
      if (item->kind == HY_ITEM_NOTE)
        return (HyHit){ HY_PART_BODY, item, .at = point };
      if (!hy_rect_contains (hy_rect_grow (r, -fmin (reach, fmin (r.width, r.height) / 6)), point))
        return (HyHit){ HY_PART_BORDER, item,
                        .at = hy_rect_project (r, hy_rect_nearest_side (r, point), point, 0) };
      if (is_on (&shape->detail, point) || is_on (&shape->terms, point))
        return (HyHit){ HY_PART_DETAIL, item, .at = point };
      return (HyHit){ is_on (&shape->name, point) ? HY_PART_LABEL : HY_PART_BODY, item,
                      .at = point };
    }
  return (HyHit){ HY_PART_NONE, .at = point };
}

HyHit
hy_scene_hit (const HyScene *self, HyPoint point, double zoom, const HyOverlay *overlay)
{
  g_autoptr (GArray) selected = hy_overlay_list (overlay, HY_FLAG_SELECTED);
  double reach = fmin (REACH / zoom, 3 * REACH);
  HyHit hit = { HY_PART_NONE };

  for (guint i = 0; i < selected->len && hit.part == HY_PART_NONE; i++)
    {
      const HyItem *item = hy_scene_lookup_ref (self, g_array_index (selected, HyItemRef, i));
      if (item != NULL)
        hit = hit_handles (item, point, zoom);
    }
  if (hit.part == HY_PART_NONE)
    hit = hit_dots (self, point, reach * 0.7);
  if (hit.part != HY_PART_NONE)
    return hit;

  /* Where a wire meets a border the border wins, so that another can be drawn from there. */
  HyHit box = hit_boxes (self, point, reach), wire = hit_wires (self, point, reach);
  if (wire.part == HY_PART_NONE
      || (wire.part == HY_PART_WIRE && box.item != NULL && box.item->kind != HY_ITEM_FRAME
          && (box.part == HY_PART_BORDER ? hy_point_distance (box.at, point)
                                               <= hy_point_distance (wire.at, point) + 2 / zoom
                                         : !box.item->is_open)))
    return box;
  return wire;
}

const HyItem *
hy_scene_find_box (const HyScene *self, HyPoint point, const HyOverlay *overlay, HyFlags skip)
{
  const HyShape *found = NULL, *inner = self->frame;

  while (inner != found)
    {
      found = inner;
      HY_FOR_SHAPES (child, found->children)
        if (child->item.kind <= HY_ITEM_COMPONENT && hy_rect_contains (child->item.box, point)
            && !(hy_overlay_get (overlay, child->item.ref) & skip))
          inner = child;
    }
  return (const HyItem *) found;
}

static void
list_enclosed (const HyShape *box, HyRect area, GArray *ids)
{
  const GPtrArray *groups[] = { box->children, box->wires, box->pins };

  for (gsize i = 0; i < G_N_ELEMENTS (groups); i++)
    HY_FOR_SHAPES (shape, groups[i])
      if (shape->item.ref.port == NULL && shape->item.box.width > 0
          && hy_rect_encloses (area, shape->item.box))
        g_array_append_val (ids, shape->item.ref.id);
      else if (shape->item.is_open && hy_rect_overlaps (area, shape->item.box))
        list_enclosed (shape, area, ids);
}

GArray *
hy_scene_list_enclosed (const HyScene *self, HyRect area)
{
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (HyId));

  if (self->frame != NULL)
    list_enclosed (self->frame, area, ids);
  return ids;
}
