#include "widgets/tools/tool.h"

typedef struct
{
  HyId id;
  HyPoint origin; /* Of a wire, that of its parent. */
  HyGeometry *geometry;
} Spot;

struct HySpots
{
  HyBoard *board;
  GArray *boxes, *wires;
  HyRect bounds;
};

static gboolean
is_carried (const HyItem *item, GHashTable *ids)
{
  while (item != NULL && !g_hash_table_contains (ids, GUINT_TO_POINTER (item->ref.id)))
    item = item->parent;
  return item != NULL;
}

static gboolean
has_all_ends_carried (const HyItem *wire, GHashTable *ids)
{
  for (guint i = 0; i < wire->n_strands; i++)
    if ((wire->strands[i].from != NULL && !is_carried (wire->strands[i].from, ids))
        || (wire->strands[i].to != NULL && !is_carried (wire->strands[i].to, ids)))
      return FALSE;
  return TRUE;
}

static gboolean
is_movable (const HyItem *item)
{
  return item != NULL && item->kind != HY_ITEM_FRAME && item->kind <= HY_ITEM_JUNCTION;
}

HySpots *
hy_spots_new (HyBoard *board, GPtrArray *nodes)
{
  HySpots *self = g_new0 (HySpots, 1);
  HyScene *scene = hy_board_get_scene (board);
  g_autoptr (GHashTable) ids = g_hash_table_new (NULL, NULL);

  *self = (HySpots){ board, g_array_new (FALSE, FALSE, sizeof (Spot)),
                     g_array_new (FALSE, FALSE, sizeof (Spot)) };
  for (guint i = 0; i < nodes->len; i++)
    if (is_movable (hy_scene_lookup (scene, ((HyNode *) nodes->pdata[i])->id)))
      g_hash_table_add (ids, GUINT_TO_POINTER (((HyNode *) nodes->pdata[i])->id));

  for (guint i = 0; i < hy_scene_get_n_items (scene); i++)
    {
      const HyItem *item = hy_scene_get_item (scene, i);

      if (is_carried (item->parent, ids))
        continue;
      if (is_movable (item) && is_carried (item, ids))
        {
          HyRect box =
              item->kind == HY_ITEM_JUNCTION ? hy_rect_around (item->origin, 0, 0) : item->box;
          self->bounds = self->boxes->len > 0 ? hy_rect_union (self->bounds, box) : box;
          g_array_append_vals (self->boxes, &(Spot){ item->ref.id, item->origin }, 1);
        }
      else if (hy_item_is_wire (item) && item->node->geometry != NULL
               && has_all_ends_carried (item, ids))
        {
          Spot spot = { item->ref.id, item->parent->origin,
                        hy_geometry_copy (item->node->geometry) };
          g_array_append_val (self->wires, spot);
        }
    }
  return self;
}

HySpots *
hy_spots_new_selected (HyBoard *board)
{
  g_autoptr (GPtrArray) nodes = hy_editor_dup_selected_nodes (board->editor);

  return hy_spots_new (board, nodes);
}

void
hy_spots_free (HySpots *self)
{
  for (guint i = 0; i < self->wires->len; i++)
    hy_geometry_free (g_array_index (self->wires, Spot, i).geometry);
  g_array_unref (self->wires);
  g_array_unref (self->boxes);
  g_free (self);
}

GPtrArray *
hy_spots_dup_nodes (const HySpots *self)
{
  GPtrArray *nodes = g_ptr_array_new ();

  for (guint i = 0; i < self->boxes->len; i++)
    g_ptr_array_add (
        nodes, hy_document_lookup (self->board->document, g_array_index (self->boxes, Spot, i).id));
  return nodes;
}

HyRect
hy_spots_get_bounds (const HySpots *self)
{
  return self->bounds;
}

void
hy_spots_place (const HySpots *self, HyPoint by)
{
  HyScene *scene = hy_board_get_scene (self->board);

  for (guint i = 0; i < self->wires->len; i++)
    {
      const Spot *spot = &g_array_index (self->wires, Spot, i);
      HyNode *wire = hy_document_lookup (self->board->document, spot->id);
      const HyItem *parent = wire != NULL ? hy_scene_lookup (scene, wire->parent->id) : NULL;

      /* A wire that was cut at a border has lost its shape on purpose. */
      if (parent == NULL || wire->geometry == NULL)
        continue;
      hy_node_set_geometry (wire, spot->geometry);
      hy_place_shift_wire (wire,
                           hy_point_add (by, hy_point_subtract (spot->origin, parent->origin)));
    }
  for (guint i = 0; i < self->boxes->len; i++)
    {
      const Spot *spot = &g_array_index (self->boxes, Spot, i);
      hy_place_move (scene, hy_document_lookup (self->board->document, spot->id),
                     hy_point_add (spot->origin, by));
    }
}
