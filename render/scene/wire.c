/* Routes one wire and places its label. */

#include "render/place.h"
#include "render/route/loops.h"
#include "render/scene/shape.h"

#define PARALLEL_PITCH 20.0

static const HyPoint value_size = { 50, 15 };

static gboolean
is_point (const HyShape *end)
{
  return end != NULL && end->item.kind != HY_ITEM_STATE;
}

static HyTags
get_tags (const HyShape *wire, const HyStrand *strand)
{
  return (HyTags){ wire, is_point ((const HyShape *) strand->from) ? strand->from : NULL,
                   is_point ((const HyShape *) strand->to) ? strand->to : NULL };
}

static HyAnchor
anchor_at (HyPoint point, guint sides)
{
  return (HyAnchor){ HY_ANCHOR_POINT, hy_rect_around (point, 0, 0), sides };
}

static const HyMark *
find_mark (const HyShape *wire, const char *name)
{
  return hy_geometry_find_mark (wire->item.node->geometry, name);
}

/* More than two spread over the height of their states, which leaves room for labels between. */
static double
get_parallel_offset (const HyShape *wire)
{
  const HyShape *from = wire->ends->pdata[0], *to = wire->ends->pdata[1];
  double pitch = PARALLEL_PITCH;

  if (wire->n_parallel > 2 && from != to)
    pitch *= floor (fmin (from->item.box.height, to->item.box.height) / wire->n_parallel / pitch);
  return pitch * (wire->rank - (wire->n_parallel - 1) / 2.0);
}

static HyAnchor
get_anchor (const HyShape *wire, const HyItem *end, HyAttr attr)
{
  HyPoint at;
  HySide side;

  if (end->kind == HY_ITEM_JUNCTION)
    return (HyAnchor){ HY_ANCHOR_POINT, end->box, HY_ALL_SIDES };
  if (end->kind != HY_ITEM_STATE)
    return anchor_at (
        end->origin,
        1 << (end->parent == wire->item.parent ? hy_side_opposite (end->side) : end->side));
  if (hy_mark_read_border (find_mark (wire, hy_attr_get_name (attr)), &at, &side))
    return anchor_at (hy_rect_project (end->box, side, hy_point_add (end->origin, at), 8),
                      1 << side);

  return (HyAnchor){ HY_ANCHOR_BOX, end->box, HY_ALL_SIDES, get_parallel_offset (wire) };
}

/* The stretch of the wire so far that is nearest to a further end. */
static HyAnchor
get_branch_anchor (const HyShape *wire, guint n_strands, HyPoint end)
{
  HyPoint nearest = wire->item.strands[0].points[0];

  for (const HyStrand *strand = wire->item.strands; strand < wire->item.strands + n_strands;
       strand++)
    for (guint i = 1; i < strand->n_points; i++)
      {
        HyPoint point = hy_segment_nearest (strand->points[i - 1], strand->points[i], end);
        if (hy_point_distance (point, end) < hy_point_distance (nearest, end))
          nearest = point;
      }
  return (HyAnchor){ HY_ANCHOR_WIRE, hy_rect_around (nearest, 200, 200), HY_ALL_SIDES };
}

static void
reverse (GArray *points)
{
  HyPoint *p = (HyPoint *) (gpointer) points->data;

  for (guint i = 0; i < points->len / 2; i++)
    {
      HyPoint other = p[points->len - 1 - i];
      p[points->len - 1 - i] = p[i];
      p[i] = other;
    }
}

/* A wire that the user has shaped gives way to boxes only. */
static void
route_leg (const HyField *field, HyAnchor from, HyAnchor to, HyTags tags, HyMesh mesh,
           GArray *points)
{
  g_autoptr (HyField) boxes = hy_field_new ();

  HY_FOR_OBSTACLES (obstacle, field)
    if (obstacle->kind <= HY_OBSTACLE_WALL || obstacle->tags.owner == tags.owner)
      g_array_append_vals (boxes, obstacle, 1);
  hy_route (boxes, from, to, tags, mesh, points);
}

static void
route_through_bends (const HyField *field, const HyStrand *strand, gboolean backwards,
                     HyAnchor from, HyAnchor to, HyTags tags, HyMesh mesh, GArray *points)
{
  for (guint i = 0; i < strand->n_bends; i++)
    {
      HyPoint bend = strand->bends[backwards ? strand->n_bends - 1 - i : i];
      guint onward = HY_ALL_SIDES;

      if (hy_rect_contains (from.rect, bend))
        continue;
      route_leg (field, from, anchor_at (bend, HY_ALL_SIDES), tags, mesh, points);
      if (points->len > 1)
        onward &=
            ~(1 << hy_segment_get_heading (bend, g_array_index (points, HyPoint, points->len - 2)));
      from = anchor_at (bend, onward);
    }
  if (strand->n_bends > 0)
    route_leg (field, from, to, tags, mesh, points);
  else
    hy_route (field, from, to, tags, mesh, points);
}

static void
route_first_strand (HyScene *self, HyShape *wire, const HyField *field, HyMesh mesh, GArray *points)
{
  const HyStrand *strand = wire->item.strands;
  const HyMark *start = wire->is_initial ? find_mark (wire, HY_MARK_START) : NULL;
  HyPoint label = hy_caption_get_size (&wire->name, self);
  HyTags tags = get_tags (wire, strand);

  if (strand->to == NULL)
    {
      hy_route_stub (field, get_anchor (wire, strand->from, HY_ATTR_FROM), label, tags, points);
      reverse (points);
      return;
    }

  HyAnchor to = get_anchor (wire, strand->to, HY_ATTR_TO);
  if (strand->from == NULL && start == NULL)
    {
      hy_route_stub (field, to, label, tags, points);
      return;
    }

  HyAnchor from =
      strand->from != NULL
          ? get_anchor (wire, strand->from, HY_ATTR_FROM)
          : anchor_at (hy_point_add (wire->item.parent->origin, start->points[0]), HY_ALL_SIDES);
  if (strand->from != strand->to || strand->n_bends > 0)
    route_through_bends (field, strand, FALSE, from, to, tags, mesh, points);
  else if (from.kind == HY_ANCHOR_BOX && to.kind == HY_ANCHOR_BOX)
    hy_route_loop (field, to, label, tags, points);
  else
    {
      /* A loop with a fixed end is led around a point out in front of that end. */
      HyAnchor fixed = from.kind == HY_ANCHOR_POINT ? from : to;
      HySide side = g_bit_nth_lsf (fixed.sides, -1);
      HyPoint bend = hy_point_step (hy_point_step (hy_rect_center (fixed.rect), side, 30),
                                    (side + 1) % HY_N_SIDES, 20);

      route_through_bends (field, &(HyStrand){ .bends = &bend, .n_bends = 1 }, FALSE, from, to,
                           tags, mesh, points);
    }
}

static void
route_branch (HyShape *wire, guint index, const HyField *field, HyMesh mesh, GArray *points)
{
  const HyStrand *strand = &wire->item.strands[index];
  gboolean is_sink = strand->to != NULL;
  const HyItem *end = is_sink ? strand->to : strand->from;
  HyPoint last =
      strand->n_bends == 0 ? end->origin : strand->bends[is_sink ? 0 : strand->n_bends - 1];

  route_through_bends (field, strand, is_sink, get_anchor (wire, end, HY_ATTR_TO),
                       get_branch_anchor (wire, index, last), get_tags (wire, strand), mesh,
                       points);
  if (is_sink)
    reverse (points);
}

/* Makes the strands, as yet without points. There are none if no end is known. */
static void
start_strands (HyShape *wire)
{
  const HyItem **ends = (const HyItem **) wire->ends->pdata;
  guint n_sources = wire->n_sources;

  hy_shape_clear_strands (wire);
  hy_geometry_free (wire->routed_geometry);
  wire->routed_geometry =
      wire->item.node->geometry != NULL ? hy_geometry_copy (wire->item.node->geometry) : NULL;
  wire->is_stale = wire->has_leader = FALSE;
  wire->item.box = wire->item.label = wire->name.rect = wire->detail.rect = (HyRect){ 0 };
  if (ends[0] == NULL && ends[n_sources] == NULL)
    return;

  wire->item.n_strands = wire->ends->len - 1;
  wire->item.strands = g_new0 (HyStrand, wire->item.n_strands);
  for (guint i = 0; i < wire->item.n_strands; i++)
    {
      HyStrand *strand = &wire->item.strands[i];
      g_autofree char *name = wire->routed_geometry != NULL ? hy_mark_dup_bends_name (i) : NULL;
      const HyMark *mark = name != NULL ? find_mark (wire, name) : NULL;

      strand->from = i < n_sources ? ends[i] : NULL;
      strand->to = i == 0 ? ends[n_sources] : i >= n_sources ? ends[i + 1] : NULL;
      strand->n_bends = mark != NULL ? MIN (mark->n_points, HY_MAX_BENDS) : 0;
      strand->bends = g_new (HyPoint, strand->n_bends);
      for (guint k = 0; k < strand->n_bends; k++)
        strand->bends[k] = hy_point_add (wire->item.parent->origin, mark->points[k]);
    }
}

static void
finish_strand (HyShape *wire, HyStrand *strand, GArray *points)
{
  if (points->len == 1)
    hy_line_append (points, hy_point_step (g_array_index (points, HyPoint, 0), HY_SIDE_RIGHT, 1));
  strand->n_points = points->len;
  strand->points = g_memdup2 (points->data, points->len * sizeof (HyPoint));
  g_array_set_size (points, 0);

  HyRect bounds =
      hy_rect_grow (hy_line_get_bounds (strand->points, strand->n_points), HY_DOT_RADIUS);
  wire->item.box = strand == wire->item.strands ? bounds : hy_rect_union (wire->item.box, bounds);
}

static void
place_label (HyScene *self, HyShape *wire, HyField *field, HyMesh mesh)
{
  HyPoint size = hy_caption_get_size (&wire->name, self);
  const HyMark *mark = find_mark (wire, HY_MARK_LABEL);

  if (size.x == 0 && wire->item.kind != HY_ITEM_CHANNEL)
    return;
  wire->spot.cost = INFINITY;
  for (guint i = 0; i < wire->item.n_strands && wire->spot.cost > 100; i++)
    {
      const HyStrand *strand = &wire->item.strands[i];
      HyLabelSpot spot = hy_label_find_spot (field, strand->points, strand->n_points,
                                             size.x > 0 ? size : value_size, wire);

      if (spot.cost < wire->spot.cost)
        wire->spot = spot;
    }
  if (size.x > 0 && mark != NULL)
    wire->name.rect =
        hy_rect_around (hy_point_add (wire->item.parent->origin, mark->points[0]), size.x, size.y);
  else if (size.x > 0 && (wire->spot.cost < HY_COST_FAULT || !hy_mesh_is_coarse (mesh)))
    {
      wire->name.rect = wire->spot.rect;
      wire->has_leader =
          hy_point_distance (hy_rect_clamp (wire->spot.rect, wire->spot.foot), wire->spot.foot)
          > 10;
    }
}

static void
add_caption (const HyShape *wire, const HyCaption *caption, HyField *field)
{
  if (caption->rect.width > 0)
    hy_field_add (field, HY_OBSTACLE_LABEL, caption->rect, wire);
}

/* The head and the initial dot keep labels off like a label. */
static void
add_strand (const HyShape *wire, const HyStrand *strand, HyField *field)
{
  hy_field_add_line (field, strand->points, strand->n_points, get_tags (wire, strand));
  if (wire->is_initial)
    hy_field_add (field, HY_OBSTACLE_LABEL, hy_rect_around (strand->points[0], 10, 10), wire);
}

void
hy_shape_add_to_field (const HyShape *wire, HyField *field)
{
  for (guint i = 0; i < wire->item.n_strands; i++)
    add_strand (wire, &wire->item.strands[i], field);
  add_caption (wire, &wire->name, field);
  add_caption (wire, &wire->detail, field);
}

/* Where the other of two parallel arrows runs best, which labels should leave free. */
static gboolean
reserve_partner_lane (const HyShape *wire, HyField *field)
{
  const HyPoint *points = wire->item.strands->points;

  if (wire->n_parallel != 2 || wire->item.strands->n_points != 2)
    return FALSE;

  HyPoint aside =
      hy_point_step ((HyPoint){ 0, 0 }, points[0].y == points[1].y ? HY_SIDE_BOTTOM : HY_SIDE_RIGHT,
                     -2 * get_parallel_offset (wire));
  hy_field_add (field, HY_OBSTACLE_LINE,
                hy_rect_shift (hy_rect_between (points[0], points[1]), aside), NULL);
  return TRUE;
}

void
hy_scene_route_wire (HyScene *self, HyShape *wire, HyField *field, HyMesh mesh)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (HyPoint));

  start_strands (wire);
  if (wire->item.n_strands == 0)
    return;
  for (guint i = 0; i < wire->item.n_strands; i++)
    {
      if (i == 0)
        route_first_strand (self, wire, field, mesh, points);
      else
        route_branch (wire, i, field, mesh, points);
      finish_strand (wire, &wire->item.strands[i], points);
      add_strand (wire, &wire->item.strands[i], field);
    }

  guint lane = field->len;
  gboolean has_lane = reserve_partner_lane (wire, field);
  if (wire->detail.string != NULL)
    {
      HyPoint size = { hy_caption_get_size (&wire->detail, self).x, 8 };

      wire->detail.rect = hy_label_find_start_spot (field, wire->item.strands->points, size, wire);
      wire->item.box = hy_rect_union (wire->item.box, wire->detail.rect);
      add_caption (wire, &wire->detail, field);
    }
  place_label (self, wire, field, mesh);
  if (has_lane)
    g_array_remove_index (field, lane);
  add_caption (wire, &wire->name, field);
  wire->item.label = wire->name.rect;
  if (wire->name.rect.width > 0)
    wire->item.box = hy_rect_union (wire->item.box, wire->name.rect);
}

/* Where the line from an end's centre towards a point leaves it. */
static HyPoint
get_exit (const HyItem *end, HyPoint toward)
{
  HyPoint center = hy_rect_center (end->box), d = hy_point_subtract (toward, center);
  double reach = fmax (2 * fabs (d.x) / end->box.width, 2 * fabs (d.y) / end->box.height);

  return end->kind != HY_ITEM_STATE || reach < 1
             ? center
             : (HyPoint){ center.x + d.x / reach, center.y + d.y / reach };
}

void
hy_shape_route_straight (HyShape *wire)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (HyPoint));
  g_autoptr (HyField) nothing = hy_field_new ();

  start_strands (wire);
  for (guint i = 0; i < wire->item.n_strands; i++)
    {
      HyStrand *strand = &wire->item.strands[i];
      const HyItem *from = strand->from != NULL ? strand->from : wire->item.strands->from;
      const HyItem *to = strand->to != NULL ? strand->to : wire->item.strands->to;
      HyAnchor only = get_anchor (wire, to != NULL ? to : from, HY_ATTR_TO);

      if (from == to && only.kind == HY_ANCHOR_BOX)
        hy_route_loop (nothing, only, (HyPoint){ 0, 0 }, (HyTags){ wire }, points);
      else if (from == NULL || to == NULL || from == to)
        hy_route_stub (nothing, only, (HyPoint){ 0, 0 }, (HyTags){ wire }, points);
      else
        {
          HyPoint after = strand->n_bends > 0 ? strand->bends[0] : hy_rect_center (to->box);
          HyPoint before =
              strand->n_bends > 0 ? strand->bends[strand->n_bends - 1] : hy_rect_center (from->box);
          HyPoint ends[] = { get_exit (from, after), get_exit (to, before) };

          g_array_append_val (points, ends[0]);
          g_array_append_vals (points, strand->bends, strand->n_bends);
          g_array_append_val (points, ends[1]);
        }
      finish_strand (wire, strand, points);
    }
}

static HyField *
dup_surroundings (const HyShape *wire, const HyField *field)
{
  HyField *near = hy_field_cut (field, hy_rect_grow (wire->item.box, HY_CLEARANCE), (HyTags){ 0 });

  hy_field_remove (near, wire);
  return near;
}

double
hy_shape_get_wire_cost (const HyShape *wire, const HyField *field)
{
  g_autoptr (HyField) near = dup_surroundings (wire, field);
  double cost =
      wire->name.rect.width > 0 ? hy_field_get_label_cost (near, wire->name.rect, wire) : 0;

  for (guint i = 0; i < wire->item.n_strands; i++)
    {
      const HyStrand *strand = &wire->item.strands[i];
      cost +=
          hy_field_get_line_cost (near, strand->points, strand->n_points, get_tags (wire, strand));
    }
  return cost;
}

gboolean
hy_shape_is_covered (const HyShape *wire, const HyField *field)
{
  g_autoptr (HyField) near = dup_surroundings (wire, field);
  const HyCaption *captions[] = { &wire->name, &wire->detail };

  HY_FOR_OBSTACLES (obstacle, near)
    {
      for (gsize i = 0; i < G_N_ELEMENTS (captions); i++)
        if (captions[i]->rect.width > 0 && obstacle->kind != HY_OBSTACLE_APPROACH
            && hy_rect_overlaps (captions[i]->rect, obstacle->rect))
          return TRUE;
      if (obstacle->kind <= HY_OBSTACLE_WALL
          && !g_ptr_array_find (wire->ends, obstacle->tags.owner, NULL)
          && hy_shape_touches (wire, hy_rect_grow (obstacle->rect, -0.5)))
        return TRUE;
    }
  return wire->item.n_strands > 0 && wire->name.string != NULL && wire->name.rect.width == 0;
}

gboolean
hy_shape_touches (const HyShape *wire, HyRect rect)
{
  if (!hy_rect_overlaps (wire->item.box, rect))
    return FALSE;
  for (guint k = 0; k < wire->item.n_strands; k++)
    for (guint i = 1; i < wire->item.strands[k].n_points; i++)
      if (hy_segment_crosses (wire->item.strands[k].points[i - 1], wire->item.strands[k].points[i],
                              rect))
        return TRUE;
  return wire->name.rect.width > 0 && hy_rect_overlaps (wire->name.rect, rect);
}
