/* Puts the points that an edit has made where their transition would cross the border anyway. */
#include "widgets/tools/tool.h"

#define POINT_GAP 20.0
#define MOST_TRIES 12
#define LEAST_RUN 40.0 /* Of a segment between a point and a substate. */
#define HEADING_HEIGHT 30.0

static gboolean
is_new_point (const HyBoard *board, const HyItem *item)
{
  return item != NULL && item->kind == HY_ITEM_POINT && item->ref.port == NULL
         && item->ref.id > board->last_old_id;
}

/* The item at which the way through a new point starts, or ends; NULL for an initial arrow. */
static const HyItem *
follow (const HyBoard *board, GHashTable *neighbours, const HyItem *item)
{
  for (guint n_left = g_hash_table_size (neighbours) + 1; n_left > 0 && is_new_point (board, item);
       n_left--)
    item = g_hash_table_lookup (neighbours, item);
  return item;
}

static HySide
find_side (HyRect box, HyPoint towards)
{
  HyPoint off = hy_point_subtract (towards, hy_rect_clamp (box, towards));

  if (off.x == 0 && off.y == 0)
    return hy_rect_nearest_side (box, towards);
  if (fabs (off.x) >= fabs (off.y))
    return off.x > 0 ? HY_SIDE_RIGHT : HY_SIDE_LEFT;
  return off.y > 0 ? HY_SIDE_BOTTOM : HY_SIDE_TOP;
}

static gboolean
is_crowded (GArray *taken, HyPoint at)
{
  for (guint i = 0; i < taken->len; i++)
    if (hy_point_distance (g_array_index (taken, HyPoint, i), at) < POINT_GAP - 1)
      return TRUE;
  return FALSE;
}

static void
place (HyBoard *board, const HyItem *point, const HyItem *inner, const HyItem *outer, GArray *taken)
{
  HyRect box = point->parent->box;
  HyPoint center = hy_rect_center (inner->box), at = center;
  HySide side = find_side (
      box, outer != NULL && outer != point->parent ? hy_rect_center (outer->box) : center);

  for (int i = 0; i < MOST_TRIES && (i == 0 || is_crowded (taken, at)); i++)
    {
      int steps = i % 2 == 1 ? (i + 1) / 2 : -i / 2;
      HyPoint along = hy_point_step (
          center, hy_side_is_upright (side) ? HY_SIDE_BOTTOM : HY_SIDE_RIGHT, steps * POINT_GAP);
      at = hy_rect_project (box, side, along, POINT_GAP);
    }
  g_array_append_val (taken, at);
  hy_place_port (board->scene, hy_board_get_node (board, point->parent),
                 hy_node_get_name (point->node), at);
}

void
hy_board_place_crossings (HyBoard *self)
{
  HyScene *scene = hy_board_get_scene (self);
  g_autoptr (GHashTable) before = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) after = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) points = g_ptr_array_new ();
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (HyPoint));

  for (guint i = 0; i < hy_scene_get_n_items (scene); i++)
    {
      const HyItem *item = hy_scene_get_item (scene, i);
      const HyStrand *strand = item->n_strands > 0 ? item->strands : NULL;

      if (is_new_point (self, item))
        g_ptr_array_add (points, (gpointer) item);
      else if (hy_item_is_on_border (item))
        g_array_append_val (taken, item->origin);
      if (strand != NULL && is_new_point (self, strand->to))
        g_hash_table_insert (before, (gpointer) strand->to, (gpointer) strand->from);
      if (strand != NULL && is_new_point (self, strand->from))
        g_hash_table_insert (after, (gpointer) strand->from, (gpointer) strand->to);
    }

  for (guint i = 0; i < points->len; i++)
    {
      const HyItem *point = points->pdata[i];
      gboolean enters = point->node->kind == HY_KIND_ENTRYPOINT;
      const HyItem *inner = follow (self, enters ? after : before, point);

      if (inner != NULL && g_hash_table_contains (after, point))
        place (self, point, inner, follow (self, enters ? before : after, point), taken);
    }
}

static gboolean
meets_sibling (HyScene *scene, const HyItem *state, HyRect box)
{
  HY_FOR_CHILDREN (sibling, state->node->parent)
    {
      const HyItem *item = hy_scene_lookup (scene, sibling->id);

      if (item != NULL && item != state && item->kind <= HY_ITEM_JUNCTION
          && hy_rect_overlaps (hy_rect_grow (box, LEAST_RUN), item->box))
        return TRUE;
    }
  return FALSE;
}

/* What the state should cover, so that the segment between its point and `inner` can be read. */
static HyRect
get_room (const HyItem *segment, const HyItem *point, const HyItem *inner)
{
  double label = hy_side_is_upright (point->side) ? segment->label.width : segment->label.height;
  double run = LEAST_RUN + HY_GRID * ceil (label / HY_GRID)
               + (point->side == HY_SIDE_TOP ? HEADING_HEIGHT : 0);

  return hy_rect_shift (inner->box, hy_point_step ((HyPoint){ 0, 0 }, point->side, run));
}

void
hy_board_make_room_at_crossings (HyBoard *self)
{
  HyScene *scene = hy_board_get_scene (self);
  g_autoptr (GHashTable) boxes = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  for (guint i = 0; i < hy_scene_get_n_items (scene); i++)
    {
      const HyItem *item = hy_scene_get_item (scene, i);
      if (item->n_strands == 0 || item->parent->kind != HY_ITEM_STATE)
        continue;

      const HyItem *from = item->strands->from, *to = item->strands->to;
      gboolean leaves = is_new_point (self, to) && to->parent == item->parent;
      const HyItem *point = leaves ? to : from, *inner = leaves ? from : to;
      if (!is_new_point (self, point) || point->parent != item->parent || inner == NULL
          || hy_item_is_on_border (inner))
        continue;

      HyNode *state = hy_board_get_node (self, item->parent);
      const HyRect *known = g_hash_table_lookup (boxes, state);
      HyRect box =
          hy_rect_union (known != NULL ? *known : item->parent->box, get_room (item, point, inner));
      if (!meets_sibling (scene, item->parent, box))
        g_hash_table_insert (boxes, state, g_memdup2 (&box, sizeof box));
    }

  GHashTableIter iter;
  gpointer state, box;
  for (g_hash_table_iter_init (&iter, boxes); g_hash_table_iter_next (&iter, &state, &box);)
    hy_place_box (hy_board_get_scene (self), state, *(HyRect *) box);
}
