/* The grid, alignment with neighbours, and free room. */
#include "widgets/tools/tool.h"

#define ROOM_GAP 50.0
#define ROOM_STEP 20.0
#define ROOM_RINGS 40

static double
to_grid (double value)
{
  return HY_GRID * round (value / HY_GRID);
}

HyPoint
hy_snap_point (HyBoard *board, HyPoint point)
{
  return board->pointer.freely ? point : (HyPoint){ to_grid (point.x), to_grid (point.y) };
}

/* Of HyRect; a junction counts as its centre. */
static GArray *
list_neighbours (HyBoard *board, const HyNode *parent, gboolean skip_selected)
{
  GArray *boxes = g_array_new (FALSE, FALSE, sizeof (HyRect));

  HY_FOR_CHILDREN (child, parent)
    {
      const HyItem *item = hy_scene_lookup (board->scene, child->id);

      if (item == NULL || item->kind > HY_ITEM_JUNCTION
          || (skip_selected && hy_editor_is_selected (board->editor, child->id)))
        continue;

      HyRect box = item->kind == HY_ITEM_JUNCTION ? hy_rect_around (item->origin, 0, 0) : item->box;
      g_array_append_val (boxes, box);
    }
  return boxes;
}

static HyRect
transpose (HyRect r)
{
  return (HyRect){ r.y, r.x, r.height, r.width };
}

/* How far to move across so that a centre or an edge lines up, preferring centres. */
static double
snap_across (HyRect box, GArray *neighbours, gboolean transposed, double reach, HyRect *guide)
{
  static const double fractions[] = { 0.5, 0, 1 };
  double shift = to_grid (box.x) - box.x, nearest = G_MAXDOUBLE;

  for (guint i = 0; i < neighbours->len; i++)
    {
      HyRect other = g_array_index (neighbours, HyRect, i);

      other = transposed ? transpose (other) : other;
      for (gsize j = 0; j < G_N_ELEMENTS (fractions); j++)
        {
          double line = other.x + fractions[j] * other.width;
          double off = line - (box.x + fractions[j] * box.width);
          double cost = fabs (off) + (j > 0) * reach + fabs (other.y - box.y) / 1000;

          if (fabs (off) > reach || cost >= nearest)
            continue;
          nearest = cost;
          shift = off;
          *guide = hy_rect_union ((HyRect){ line, other.y, 0, other.height },
                                  (HyRect){ line, box.y, 0, box.height });
        }
    }
  return shift;
}

HyPoint
hy_snap_box (HyBoard *board, HyRect box, const HyNode *parent, gboolean skip_selected)
{
  if (board->pointer.freely)
    return (HyPoint){ 0, 0 };

  g_autoptr (GArray) neighbours = list_neighbours (board, parent, skip_selected);
  double reach = MIN (HY_SNAP_REACH / board->zoom, 2 * HY_GRID);
  HyRect guides[2] = { { 0 } };
  HyPoint shift = { snap_across (box, neighbours, FALSE, reach, &guides[0]),
                    snap_across (transpose (box), neighbours, TRUE, reach, &guides[1]) };

  if (board->dragging)
    {
      board->feedback.guides[0] = guides[0];
      board->feedback.guides[1] = transpose (guides[1]);
    }
  return shift;
}

static gboolean
is_free (HyRect box, GArray *neighbours)
{
  for (guint i = 0; i < neighbours->len; i++)
    if (hy_rect_overlaps (hy_rect_grow (box, ROOM_GAP), g_array_index (neighbours, HyRect, i)))
      return FALSE;
  return TRUE;
}

HyRect
hy_snap_find_room (HyBoard *board, HyRect box, const HyNode *parent, gboolean skip_selected)
{
  static const HyPoint directions[] = { { 2, 0 }, { 0, 1 }, { 2, 1 } };
  g_autoptr (GArray) neighbours = list_neighbours (board, parent, skip_selected);
  HyRect all = box;

  for (int ring = 0; ring < ROOM_RINGS; ring++)
    for (gsize i = 0; i < G_N_ELEMENTS (directions); i++)
      {
        HyRect candidate = hy_rect_shift (box, (HyPoint){ ring * ROOM_STEP * directions[i].x,
                                                          ring * ROOM_STEP * directions[i].y });
        if (is_free (candidate, neighbours))
          return candidate;
      }
  for (guint i = 0; i < neighbours->len; i++)
    all = hy_rect_union (all, g_array_index (neighbours, HyRect, i));
  box.y += to_grid (all.y + all.height + 2 * ROOM_GAP - box.y);
  return box;
}
