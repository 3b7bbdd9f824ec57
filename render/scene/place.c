#include "render/place.h"

#include "render/route/router.h"

char *
hy_mark_dup_bends_name (guint strand)
{
  return strand == 0 ? g_strdup (HY_MARK_BENDS) : g_strdup_printf (HY_MARK_BENDS " %u", strand);
}

gboolean
hy_mark_is_in_parent (const HyMark *mark)
{
  return g_str_has_prefix (mark->name, HY_MARK_BENDS) || g_str_equal (mark->name, HY_MARK_LABEL)
         || g_str_equal (mark->name, HY_MARK_START);
}

gboolean
hy_mark_read_border (const HyMark *mark, HyPoint *at, HySide *side)
{
  if (mark == NULL || mark->n_points != 2)
    return FALSE;
  *at = mark->points[0];
  *side = hy_segment_get_heading ((HyPoint){ 0, 0 }, mark->points[1]);
  return TRUE;
}

static void
set_mark (HyNode *node, const char *name, const HyPoint *points, guint n_points)
{
  g_autoptr (HyGeometry) geometry = hy_geometry_copy (node->geometry);

  hy_geometry_set_mark (geometry, name, points, n_points);
  hy_node_set_geometry (node, geometry);
}

void
hy_mark_write_border (HyNode *node, const char *name, HyPoint at, HySide side)
{
  set_mark (node, name, (HyPoint[]){ at, hy_point_step ((HyPoint){ 0, 0 }, side, 1) }, 2);
}

/* From the document where it says so, since the scene may be an edit behind. */
static HyPoint
get_origin (const HyScene *scene, const HyNode *node)
{
  if (node == NULL || node == hy_scene_get_page (scene) || hy_kind_is_chart (node->kind))
    return (HyPoint){ 0, 0 };
  if (node->geometry != NULL && node->geometry->has_box)
    return hy_point_add (get_origin (scene, node->parent),
                         (HyPoint){ node->geometry->box.x, node->geometry->box.y });

  const HyItem *item = hy_scene_lookup (scene, node->id);
  return item != NULL ? item->origin : get_origin (scene, node->parent);
}

static void
set_page_marks (const HyScene *scene, HyNode *wire, const char *name, const HyPoint *points,
                guint n_points)
{
  g_autofree HyPoint *relative = g_new (HyPoint, n_points);

  for (guint i = 0; i < n_points; i++)
    relative[i] = hy_point_subtract (points[i], get_origin (scene, wire->parent));
  set_mark (wire, name, relative, n_points);
}

static void
set_on_border (const HyScene *scene, const HyNode *box, HyNode *marked, const char *name,
               HyPoint at)
{
  const HyItem *item = hy_scene_lookup (scene, box->id);
  HyPoint origin = get_origin (scene, box);
  HyRect rect = item != NULL ? hy_rect_shift (item->box, hy_point_subtract (origin, item->origin))
                             : (HyRect){ origin.x, origin.y, HY_STATE_WIDTH, HY_STATE_HEIGHT };
  HySide side = hy_rect_nearest_side (rect, at);

  hy_mark_write_border (marked, name,
                        hy_point_subtract (hy_rect_project (rect, side, at, 0), origin), side);
}

void
hy_place_move (const HyScene *scene, HyNode *node, HyPoint origin)
{
  g_autoptr (HyGeometry) geometry = hy_geometry_copy (node->geometry);
  HyPoint corner = hy_point_subtract (origin, get_origin (scene, node->parent));

  if (node == hy_scene_get_page (scene))
    return;
  geometry->has_box = TRUE;
  geometry->box.x = corner.x;
  geometry->box.y = corner.y;
  hy_node_set_geometry (node, geometry);
}

static void
shift_marks (HyGeometry *geometry, gboolean of_ports, HyPoint by)
{
  for (HyMark *mark = geometry->marks; mark != NULL && mark < geometry->marks + geometry->n_marks;
       mark++)
    if (of_ports ? g_str_has_prefix (mark->name, HY_MARK_PORT)
                 : g_str_equal (mark->name, HY_MARK_BORDER))
      mark->points[0] = hy_point_add (mark->points[0], by);
    else if (!of_ports && hy_mark_is_in_parent (mark))
      for (guint i = 0; i < mark->n_points; i++)
        mark->points[i] = hy_point_add (mark->points[i], by);
}

void
hy_place_shift_wire (HyNode *wire, HyPoint by)
{
  if (wire->geometry == NULL)
    return;

  g_autoptr (HyGeometry) geometry = hy_geometry_copy (wire->geometry);
  if (geometry->has_box)
    geometry->box = hy_rect_shift (geometry->box, by);
  shift_marks (geometry, FALSE, by);
  hy_node_set_geometry (wire, geometry);
}

void
hy_place_box (const HyScene *scene, HyNode *node, HyRect box)
{
  g_autoptr (HyGeometry) geometry = hy_geometry_copy (node->geometry);
  HyPoint corner = hy_point_subtract ((HyPoint){ box.x, box.y }, get_origin (scene, node->parent));
  HyRect old = geometry->box;

  if (hy_kind_is_chart (node->kind))
    geometry->box = box;
  else if (node == hy_scene_get_page (scene))
    geometry->box = (HyRect){ old.x, old.y, box.x + box.width, box.y + box.height };
  else if (geometry->collapsed)
    geometry->box = (HyRect){ corner.x, corner.y, old.width, old.height };
  else
    {
      HyPoint back = { old.x - corner.x, old.y - corner.y };

      geometry->box = (HyRect){ corner.x, corner.y, box.width, box.height };
      if (geometry->has_box)
        {
          shift_marks (geometry, TRUE, back);
          HY_FOR_CHILDREN (child, node)
            hy_place_shift_wire (child, back);
        }
    }
  geometry->has_box = TRUE;
  hy_node_set_geometry (node, geometry);
}

/* The node that holds the place of a box's port, with the name of the mark. */
static HyNode *
find_port_mark (HyNode *box, const char *name, char **mark)
{
  gboolean is_architecture = box->kind == HY_KIND_ARCHITECTURE;
  HyNode *own =
      hy_node_find_named (box, is_architecture ? HY_NAMESPACE_VALUE : HY_NAMESPACE_VERTEX, name);

  if (own != NULL && (own->kind == HY_KIND_STATE || own->kind == HY_KIND_JUNCTION))
    own = NULL;
  *mark = own != NULL ? g_strdup (HY_MARK_BORDER) : g_strconcat (HY_MARK_PORT, name, NULL);
  return own != NULL ? own : box;
}

void
hy_place_port (const HyScene *scene, HyNode *box, const char *name, HyPoint at)
{
  g_autofree char *mark = NULL;
  HyNode *marked = find_port_mark (box, name, &mark);

  set_on_border (scene, box, marked, mark, at);
}

void
hy_place_forget_port (HyNode *box, const char *name)
{
  g_autofree char *mark = NULL;
  HyNode *marked = find_port_mark (box, name, &mark);

  set_mark (marked, mark, NULL, 0);
}

void
hy_place_bends (const HyScene *scene, HyNode *wire, guint strand, const HyPoint *bends,
                guint n_bends)
{
  g_autofree char *name = hy_mark_dup_bends_name (strand);

  set_page_marks (scene, wire, name, bends, n_bends);
}

void
hy_place_label (const HyScene *scene, HyNode *wire, const HyPoint *center)
{
  set_page_marks (scene, wire, HY_MARK_LABEL, center, center != NULL);
}

void
hy_place_end (const HyScene *scene, HyNode *transition, HyAttr end, const HyPoint *at)
{
  const char *text = hy_node_get (transition, end);
  const HyNode *state = hy_node_find_named (transition->parent, HY_NAMESPACE_VERTEX, text);

  if (text == NULL && end == HY_ATTR_FROM)
    set_page_marks (scene, transition, HY_MARK_START, at, at != NULL);
  else if (at != NULL && state != NULL && state->kind == HY_KIND_STATE)
    set_on_border (scene, state, transition, hy_attr_get_name (end), *at);
  else
    set_mark (transition, hy_attr_get_name (end), NULL, 0);
}

void
hy_place_set_collapsed (HyNode *state, gboolean collapsed)
{
  g_autoptr (HyGeometry) geometry = hy_geometry_copy (state->geometry);

  geometry->collapsed = collapsed;
  hy_node_set_geometry (state, geometry);
}
