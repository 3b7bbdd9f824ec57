/* The commands that change only geometry. */
#include "render/arrange.h"
#include "widgets/tools/commands.h"
#include "widgets/tools/tool.h"

static void
resize_selected (HyBoard *self, GPtrArray *nodes, HyPoint by)
{
  for (guint i = 0; i < nodes->len; i++)
    {
      HyNode *node = nodes->pdata[i];
      const HyItem *item = hy_scene_lookup (hy_board_get_scene (self), node->id);

      if (hy_item_is_resizable (item))
        hy_place_box (self->scene, node,
                      (HyRect){ item->box.x, item->box.y, MAX (item->box.width + by.x, HY_GRID),
                                MAX (item->box.height + by.y, HY_GRID) });
    }
}

void
hy_board_nudge (HyBoard *self, HyPoint by, gboolean resize)
{
  g_autoptr (HySpots) spots = hy_spots_new_selected (self);
  g_autoptr (GPtrArray) nodes = hy_spots_dup_nodes (spots);

  hy_editor_begin (self->editor, resize ? _ ("Resize") : _ ("Move"));
  if (resize)
    resize_selected (self, nodes, by);
  else
    hy_spots_place (spots, by);
  hy_editor_commit_merging (self->editor, nodes->len > 0 ? nodes->pdata[0] : NULL);
}

/* One for each selected box, since each moves by its own amount. */
static GPtrArray *
list_single_spots (HyBoard *self, HyRect *bounds)
{
  g_autoptr (HySpots) all = hy_spots_new_selected (self);
  g_autoptr (GPtrArray) nodes = hy_spots_dup_nodes (all);
  GPtrArray *singles = g_ptr_array_new_with_free_func ((GDestroyNotify) hy_spots_free);

  for (guint i = 0; i < nodes->len; i++)
    {
      g_autoptr (GPtrArray) one = g_ptr_array_new ();
      g_ptr_array_add (one, nodes->pdata[i]);
      g_ptr_array_add (singles, hy_spots_new (self, one));
    }
  *bounds = hy_spots_get_bounds (all);
  return singles;
}

static double
get_start (HyRect box, gboolean vertical)
{
  return vertical ? box.y : box.x;
}

static double
get_length (HyRect box, gboolean vertical)
{
  return vertical ? box.height : box.width;
}

static void
move_to (const HySpots *spots, gboolean vertical, double start)
{
  double by = start - get_start (hy_spots_get_bounds (spots), vertical);

  hy_spots_place (spots, (HyPoint){ vertical ? 0 : by, vertical ? by : 0 });
}

void
hy_board_align (HyBoard *self, const char *edge)
{
  static const char *const edges[] = { "left", "center", "right", "top", "middle", "bottom", NULL };
  HyRect bounds;
  g_autoptr (GPtrArray) singles = list_single_spots (self, &bounds);
  guint index = 0;

  while (edges[index] != NULL && !g_str_equal (edges[index], edge))
    index++;
  if (edges[index] == NULL)
    return;

  gboolean vertical = index >= 3;
  hy_board_begin (self, _ ("Align"));
  for (guint i = 0; i < singles->len; i++)
    {
      double slack = get_length (bounds, vertical)
                     - get_length (hy_spots_get_bounds (singles->pdata[i]), vertical);
      move_to (singles->pdata[i], vertical, get_start (bounds, vertical) + slack * (index % 3) / 2);
    }
  hy_board_end (self, NULL);
}

static int
compare_starts (gconstpointer a, gconstpointer b, gpointer vertical)
{
  double first = get_start (hy_spots_get_bounds (*(HySpots *const *) a), vertical != NULL);
  double second = get_start (hy_spots_get_bounds (*(HySpots *const *) b), vertical != NULL);

  return (first > second) - (first < second);
}

void
hy_board_distribute (HyBoard *self, const char *direction)
{
  gboolean vertical = g_str_equal (direction, "vertical");
  HyRect bounds;
  g_autoptr (GPtrArray) singles = list_single_spots (self, &bounds);
  double slack = get_length (bounds, vertical), start = get_start (bounds, vertical);

  if (singles->len < 3)
    return;
  g_ptr_array_sort_with_data (singles, compare_starts, GINT_TO_POINTER (vertical));
  for (guint i = 0; i < singles->len; i++)
    slack -= get_length (hy_spots_get_bounds (singles->pdata[i]), vertical);

  hy_board_begin (self, _ ("Distribute"));
  for (guint i = 0; i < singles->len; i++)
    {
      move_to (singles->pdata[i], vertical, start);
      start += get_length (hy_spots_get_bounds (singles->pdata[i]), vertical)
               + slack / (singles->len - 1);
    }
  hy_board_end (self, NULL);
}

void
hy_board_toggle_collapsed (HyBoard *self)
{
  g_autoptr (GPtrArray) nodes = hy_editor_dup_selected_nodes (self->editor);

  hy_board_begin (self, _ ("Collapse or Expand"));
  for (guint i = 0; i < nodes->len; i++)
    {
      HyNode *node = nodes->pdata[i];

      if (node->kind == HY_KIND_STATE && hy_node_find_kind (node, HY_KIND_STATE) != NULL)
        hy_place_set_collapsed (node, node->geometry == NULL || !node->geometry->collapsed);
    }
  hy_board_end (self, NULL);
}

void
hy_board_reroute (HyBoard *self)
{
  g_autoptr (GPtrArray) nodes = hy_editor_dup_selected_nodes (self->editor);

  hy_board_begin (self, _ ("Reroute"));
  for (guint i = 0; i < nodes->len; i++)
    {
      HyNode *node = nodes->pdata[i];

      if (node->kind == HY_KIND_TRANSITION || node->kind == HY_KIND_CHANNEL)
        hy_node_set_geometry (node, NULL);
    }
  hy_board_end (self, NULL);
}

void
hy_board_arrange (HyBoard *self)
{
  HyNode *page = hy_editor_get_page (self->editor);

  if (page == NULL)
    return;
  hy_board_begin (self, _ ("Arrange"));
  hy_arrange_all (page, self->show_equations);
  hy_board_end (self, NULL);
}
