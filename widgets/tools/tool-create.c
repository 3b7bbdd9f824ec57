/* Making states, components, junctions, points, ports and notes by a click or a drag. */
#include "model/edit/add.h"
#include "widgets/tools/tool.h"

#define NOTE_WIDTH 140.0
#define NOTE_HEIGHT 40.0

typedef struct
{
  const char *tool;
  HyKind kind;
  HyPoint size;
} Product;

static const Product products[] = {
  { "state", HY_KIND_STATE, { HY_STATE_WIDTH, HY_STATE_HEIGHT } },
  { "junction", HY_KIND_JUNCTION },
  { "note", HY_KIND_NOTE, { NOTE_WIDTH, NOTE_HEIGHT } },
  { "entry", HY_KIND_ENTRYPOINT },
  { "exit", HY_KIND_EXITPOINT },
  { "input", HY_KIND_INPUT },
  { "output", HY_KIND_OUTPUT },
  { "shared", HY_KIND_SHARED },
  { "label", HY_KIND_LABEL },
  { "history", HY_N_KINDS },
};

static const Product *
find_product (const char *tool)
{
  for (gsize i = 0; i < G_N_ELEMENTS (products); i++)
    if (g_str_equal (products[i].tool, tool))
      return &products[i];
  return NULL;
}

/* The innermost state around a point that can take children, or else the page. */
static HyNode *
find_parent (HyBoard *board, HyPoint at)
{
  const HyItem *item = hy_scene_find_box (hy_board_get_scene (board), at, NULL, 0);

  while (item->parent != NULL
         && (item->kind != HY_ITEM_STATE || hy_node_get (item->node, HY_ATTR_USE) != NULL))
    item = item->parent;
  return hy_board_get_node (board, item);
}

static HyNode *
add_inside (HyBoard *board, HyNode *parent, HyKind kind, const char *chart_name, GError **error)
{
  const HyNode *chart = hy_lookup_chart (board->document, chart_name);

  if (kind == HY_KIND_NOTE)
    {
      HyNode *note = hy_node_add (parent, kind, NULL);
      hy_node_set (note, HY_ATTR_TEXT, _ ("Note"));
      return note;
    }
  if (kind == HY_KIND_STATE && parent->kind == HY_KIND_ARCHITECTURE)
    {
      if (chart != NULL || chart_name == NULL)
        return hy_edit_add_component (parent, chart, error);
      hy_refuse (error, _ ("This model has no chart “%s”"), chart_name);
    }
  else if (chart_name != NULL)
    hy_refuse (error, _ ("Blocks and charts can only be placed in an architecture"));
  else if (parent->kind == HY_KIND_ARCHITECTURE)
    hy_refuse (error, _ ("Junctions belong in a statechart"));
  else if (hy_edit_check_nesting (parent, 1, error))
    return hy_edit_add (parent, kind, NULL);
  return NULL;
}

static void
create_inside (HyBoard *board, HyKind kind, const char *chart, HyNode *parent, HyRect box,
               GError **error)
{
  HyNode *node = add_inside (board, parent, kind, chart, error);

  if (node == NULL)
    return;
  if (parent->id != board->page)
    hy_place_set_collapsed (parent, FALSE);
  if (kind == HY_KIND_JUNCTION)
    hy_place_move (board->scene, node, hy_rect_center (box));
  else
    hy_place_box (board->scene, node, box);
  hy_editor_select (board->editor, node->id);
  if (kind != HY_KIND_JUNCTION && chart == NULL)
    hy_board_start_naming (board, node, (HyItemRef){ node->id }, HY_NAMING_NAME);
}

static void
create_on_border (HyBoard *board, HyKind kind, HyPoint at, GError **error)
{
  const HyItem *item = hy_board_find_end (board, at);
  gboolean is_port = kind != HY_N_KINDS && hy_kind_is_port (kind);

  while (item->kind > HY_ITEM_COMPONENT || (is_port && item->kind == HY_ITEM_STATE))
    item = item->parent;

  HyNode *box = hy_board_get_node (board, item);
  HyNode *owner = box->kind == HY_KIND_COMPONENT ? hy_component_get_chart (box)
                  : is_port                      ? hy_node_get_chart (box)
                                                 : hy_node_get_content (box, NULL);
  if (!is_port && (box->kind != HY_KIND_STATE || owner == NULL))
    hy_refuse (error, _ ("Put this on the border of a state"));
  else if (owner == NULL || owner->document != board->document)
    hy_refuse (error, _ ("%s cannot get more ports"), hy_node_get_name (box));
  else if (kind == HY_N_KINDS)
    hy_place_port (board->scene, box, "history", at);
  else
    {
      HyNode *node = hy_edit_add (owner, kind, NULL);
      const char *name = g_intern_string (hy_node_get_name (node));

      hy_place_port (board->scene, box, name, at);
      hy_editor_select (board->editor, node->id);
      if (is_port)
        hy_board_start_naming (
            board, node, owner == box ? (HyItemRef){ node->id } : (HyItemRef){ box->id, name },
            HY_NAMING_NAME);
    }
}

static gboolean
sits_on_border (const Product *product)
{
  return product->size.x == 0 && product->kind != HY_KIND_JUNCTION;
}

static void
ensure_page (HyBoard *board, const char *chart)
{
  if (hy_editor_get_page (board->editor) != NULL)
    return;

  HyNode *page = hy_edit_add (hy_document_get_root (board->document),
                              chart != NULL ? HY_KIND_ARCHITECTURE : HY_KIND_STATECHART, NULL);
  hy_editor_set_page (board->editor, page->id, NULL);
}

static void
create (HyBoard *self, const char *tool, const char *chart, HyPoint center, gboolean exactly)
{
  const Product *product = find_product (tool);
  g_autoptr (GError) error = NULL;

  if (product == NULL)
    return;

  hy_board_begin (self, _ ("Add"));
  ensure_page (self, chart);
  hy_board_get_scene (self);

  HyNode *parent = exactly ? find_parent (self, center) : hy_editor_get_page (self->editor);
  HyRect box = hy_rect_around (center, product->size.x, product->size.y);
  box = hy_rect_shift (box, hy_snap_box (self, box, parent, FALSE));
  if (sits_on_border (product))
    create_on_border (self, product->kind, hy_snap_point (self, center), &error);
  else
    create_inside (self, product->kind, chart, parent,
                   exactly ? box : hy_snap_find_room (self, box, parent, FALSE), &error);
  hy_board_end (self, error);
}

void
hy_board_create (HyBoard *self, const char *tool, const char *chart, HyPoint at)
{
  create (self, tool, chart, at, TRUE);
}

void
hy_board_create_near (HyBoard *self, const char *tool, const char *chart, HyPoint near)
{
  create (self, tool, chart, near, FALSE);
}

void
hy_board_preview (HyBoard *self, const char *tool, HyPoint at)
{
  const Product *product = find_product (tool);

  if (product != NULL)
    self->feedback.ghost = hy_rect_around (hy_snap_point (self, at), MAX (product->size.x, HY_GRID),
                                           MAX (product->size.y, HY_GRID));
}

gboolean
hy_board_has_tool (const char *tool)
{
  return find_product (tool) != NULL || g_str_equal (tool, "select")
         || g_str_equal (tool, "transition");
}

static void
create_click (HyBoard *board)
{
  hy_board_create (board, hy_editor_get_tool (board->editor), NULL, board->pointer.at);
  if (!board->pointer.extend)
    hy_editor_set_tool (board->editor, "select");
}

static HyRect
get_dragged_box (HyBoard *board)
{
  return hy_rect_between (hy_snap_point (board, board->press.at),
                          hy_snap_point (board, board->pointer.at));
}

static void
create_update (HyBoard *board, gpointer state)
{
  const Product *product = find_product (hy_editor_get_tool (board->editor));

  if (product != NULL && product->size.x > 0)
    board->feedback.ghost = get_dragged_box (board);
}

/* A drag that is too short to mean a size is a click by an unsteady hand. */
static gboolean
create_finish (HyBoard *board, gpointer state)
{
  const Product *product = find_product (hy_editor_get_tool (board->editor));
  HyRect box = board->feedback.ghost;
  GError *error = NULL;

  if (box.width < 3 * HY_GRID && box.height < 3 * HY_GRID)
    {
      hy_board_create (board, hy_editor_get_tool (board->editor), NULL, board->pointer.at);
      return TRUE;
    }
  create_inside (board, product->kind, NULL, find_parent (board, board->press.at), box, &error);
  hy_board_mark_target (board, NULL, error);
  return board->feedback.refusal == NULL;
}

const HyTool hy_tool_create = { N_ ("Add"), "crosshair",   create_click,
                                NULL,       create_update, create_finish };
