/* Drags that change only geometry: sizes, bends, labels, and ports along their border. */
#include "widgets/tools/tool.h"

#define LEAST_SIZE 30.0

static HyRect *
dup_rect (HyRect rect)
{
  return g_memdup2 (&rect, sizeof rect);
}

static HyPoint
follow_pointer (HyBoard *board, HyPoint start)
{
  return hy_point_add (start, hy_point_subtract (board->pointer.at, board->press.at));
}

static gpointer
resize_begin (HyBoard *board)
{
  return dup_rect (hy_board_get_pressed (board)->box);
}

static void
resize_update (HyBoard *board, gpointer state)
{
  const HyRect *box = state;
  gboolean left = board->hit.left, top = board->hit.top;
  HyPoint fixed = { box->x + left * box->width, box->y + top * box->height };
  HyPoint corner =
      hy_snap_point (board, follow_pointer (board, (HyPoint){ box->x + !left * box->width,
                                                              box->y + !top * box->height }));
  HyNode *node = hy_board_get_node (board, hy_board_get_pressed (board));

  corner.x = left ? MIN (corner.x, fixed.x - LEAST_SIZE) : MAX (corner.x, fixed.x + LEAST_SIZE);
  corner.y = top ? MIN (corner.y, fixed.y - LEAST_SIZE) : MAX (corner.y, fixed.y + LEAST_SIZE);
  board->feedback.cursor = left == top ? "nwse-resize" : "nesw-resize";
  hy_place_box (board->scene, node, hy_rect_between (fixed, corner));
}

const HyTool hy_tool_resize = { N_ ("Resize"), NULL, hy_board_click, resize_begin,
                                resize_update, NULL, g_free };

static gpointer
bend_begin (HyBoard *board)
{
  const HyStrand *strand = &hy_board_get_pressed (board)->strands[board->hit.strand];
  GArray *bends = g_array_new (FALSE, FALSE, sizeof (HyPoint));

  g_array_append_vals (bends, strand->bends, strand->n_bends);
  if (board->hit.part == HY_PART_WIRE)
    g_array_insert_val (bends, board->hit.bend, board->press.at);
  hy_editor_select (board->editor, board->ref.id);
  return bends;
}

static void
bend_update (HyBoard *board, gpointer state)
{
  GArray *bends = state;

  g_array_index (bends, HyPoint, board->hit.bend) = hy_snap_point (board, board->pointer.at);
  hy_place_bends (hy_board_get_scene (board), hy_document_lookup (board->document, board->ref.id),
                  board->hit.strand, (const HyPoint *) (gpointer) bends->data, bends->len);
}

const HyTool hy_tool_bend = { N_ ("Bend"),
                              "pointer",
                              hy_board_click,
                              bend_begin,
                              bend_update,
                              NULL,
                              (GDestroyNotify) g_array_unref };

static gpointer
label_begin (HyBoard *board)
{
  hy_editor_select (board->editor, board->ref.id);
  return dup_rect (hy_board_get_pressed (board)->label);
}

static void
label_update (HyBoard *board, gpointer state)
{
  HyPoint center = follow_pointer (board, hy_rect_center (*(HyRect *) state));

  hy_place_label (hy_board_get_scene (board), hy_document_lookup (board->document, board->ref.id),
                  &center);
}

const HyTool hy_tool_label = { N_ ("Move Label"), "pointer", hy_board_click, label_begin,
                               label_update,      NULL,      g_free };

static void
slide_update (HyBoard *board, gpointer state)
{
  const HyItem *item = hy_board_get_pressed (board);

  hy_place_port (board->scene, hy_board_get_node (board, item->parent),
                 item->ref.port != NULL ? item->ref.port : hy_node_get_name (item->node),
                 hy_snap_point (board, board->pointer.at));
}

const HyTool hy_tool_slide = { N_ ("Move"), "move", hy_board_click, NULL, slide_update };

gboolean
hy_board_try_slide (HyBoard *self, const HyItem *hovered)
{
  const HyItem *item = hy_board_get_pressed (self);

  if (!hy_item_is_on_border (item) || hy_board_is_armed (self)
      || !hy_board_is_near_border (self, item->parent, self->pointer.at)
      || (hovered != NULL && hovered != item && hy_item_is_on_border (hovered)))
    return FALSE;

  HyRect box = item->parent->box;
  HyPoint at = hy_snap_point (self, self->pointer.at);
  self->feedback.ghost =
      hy_rect_around (hy_rect_project (box, hy_rect_nearest_side (box, at), at, 0), item->box.width,
                      item->box.height);
  self->feedback.cursor = hy_tool_slide.cursor;
  return TRUE;
}
