/* Finds places for new boxes among those that have one. */

#include "render/arrange/sketch.h"

#define GAP 90.0
#define KEEP_CLEAR 40.0

static gboolean
is_clear (GArray *taken, HyRect box)
{
  for (guint i = 0; i < taken->len; i++)
    if (hy_rect_overlaps (g_array_index (taken, HyRect, i), hy_rect_grow (box, KEEP_CLEAR)))
      return FALSE;
  return TRUE;
}

/* For each box, one that it has a wire to and that is not new. */
static GHashTable *
dup_neighbours (const HySketch *self, GHashTable *new_nodes)
{
  GHashTable *neighbours = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  gpointer end, other;

  g_hash_table_iter_init (&iter, self->partners);
  while (g_hash_table_iter_next (&iter, &end, &other))
    {
      HyShape *a = end, *b = other;

      a = a->pins != NULL ? a : a->parent;
      b = b->pins != NULL ? b : b->parent;

      const HyShape *known = g_hash_table_lookup (neighbours, a);
      if (b != self->frame && !g_hash_table_contains (new_nodes, b->item.node)
          && (known == NULL || b->item.ref.id < known->item.ref.id))
        g_hash_table_insert (neighbours, a, b);
    }
  return neighbours;
}

static gboolean
find_place_beside (const HyShape *neighbour, GArray *taken, HyRect *box)
{
  HyRect near = neighbour->item.box;

  for (HySide side = HY_SIDE_RIGHT; side <= HY_SIDE_BOTTOM; side++)
    {
      double reach =
          GAP + (side == HY_SIDE_RIGHT ? near.width + box->width : near.height + box->height) / 2;

      *box = hy_rect_around (hy_point_step (hy_rect_center (near), side, hy_snap (reach)),
                             box->width, box->height);
      if (is_clear (taken, *box))
        return TRUE;
    }
  return FALSE;
}

void
hy_sketch_fit_in (HySketch *self, GHashTable *nodes)
{
  g_autoptr (GHashTable) neighbours = dup_neighbours (self, nodes);
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (HyRect));

  HY_FOR_SHAPES (child, self->frame->children)
    if (!g_hash_table_contains (nodes, child->item.node))
      g_array_append_val (taken, child->item.box);

  HyRect all = g_array_index (taken, HyRect, 0);
  for (guint i = 1; i < taken->len; i++)
    all = hy_rect_union (all, g_array_index (taken, HyRect, i));

  double right = all.x + fmax (all.width, 200 * sqrt (g_hash_table_size (nodes)));
  HyPoint next = { right + 1, 0 };
  HY_FOR_SHAPES (child, self->frame->children)
    if (g_hash_table_contains (nodes, child->item.node))
      {
        const HyShape *neighbour = g_hash_table_lookup (neighbours, child);
        HyRect box = child->item.box;

        if (neighbour == NULL || !find_place_beside (neighbour, taken, &box))
          {
            box = (HyRect){ next.x, next.y, box.width, box.height };
            if (next.x > right || !is_clear (taken, box))
              box = (HyRect){ hy_snap (all.x), hy_snap (all.y + all.height + GAP), box.width,
                              box.height };
            next = (HyPoint){ hy_snap (box.x + box.width + GAP), box.y };
          }
        hy_sketch_move (self, child,
                        (HyPoint){ box.x - child->item.box.x, box.y - child->item.box.y });
        g_array_append_val (taken, box);
        all = hy_rect_union (all, box);
      }
}
