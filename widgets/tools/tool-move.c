/* Dragging boxes, also into and out of states. They leave a state as soon as the pointer does, or
 * the state would stretch after them. One that is too small they enter only on the drop, so that
 * passing over it is calm. */
#include "model/edit/hierarchy.h"
#include "widgets/tools/tool.h"

typedef struct
{
  HyId id;
  HyRect box;
} Holder;

typedef struct
{
  HySpots *spots;
  GArray *holders; /* As they were at the press, from back to front. */
  HyNode *home;    /* The parent of what was pressed, before and now. */
  HyNode *level;
  HyNode *target;
  HyPoint by;
} Move;

static gboolean
is_dragged (HyBoard *board, const HyItem *item)
{
  while (item->parent != NULL && !hy_editor_is_selected (board->editor, item->ref.id))
    item = item->parent;
  return item->parent != NULL;
}

static gboolean
can_hold (const HyItem *item)
{
  return item->kind == HY_ITEM_STATE && hy_node_get (item->node, HY_ATTR_USE) == NULL
         && (item->node->geometry == NULL || !item->node->geometry->collapsed);
}

static gpointer
move_begin (HyBoard *board)
{
  Move *self = g_new0 (Move, 1);

  if (!is_dragged (board, hy_board_get_pressed (board)))
    hy_board_select_item (board, hy_board_get_pressed (board));
  self->spots = hy_spots_new_selected (board);
  self->holders = g_array_new (FALSE, FALSE, sizeof (Holder));
  for (guint i = 0; i < hy_scene_get_n_items (board->scene); i++)
    {
      const HyItem *item = hy_scene_get_item (board->scene, i);
      if (can_hold (item) && !is_dragged (board, item))
        g_array_append_vals (self->holders, &(Holder){ item->ref.id, item->box }, 1);
    }

  const HyItem *parent = hy_board_get_pressed (board)->parent;
  while (is_dragged (board, parent))
    parent = parent->parent;
  self->home = self->level = hy_board_get_node (board, parent);
  return self;
}

/* The innermost state under the pointer, of those that hold what is dragged or are that large. */
static HyNode *
find_target (HyBoard *board, const Move *self, HyRect least)
{
  for (guint i = self->holders->len; i-- > 0;)
    {
      const Holder *holder = &g_array_index (self->holders, Holder, i);
      HyNode *state = hy_document_lookup (board->document, holder->id);

      if (hy_rect_contains (holder->box, board->pointer.at)
          && ((holder->box.width >= least.width && holder->box.height >= least.height)
              || hy_node_is_within (self->home, state)))
        return state;
    }
  return hy_editor_get_page (board->editor);
}

/* Starts afresh, so that the history holds no more than the last position. */
static void
settle_in (HyBoard *board, Move *self, HyNode *level, GError **error)
{
  hy_document_rollback (board->document);
  hy_document_begin (board->document, _ (hy_tool_move.label));

  /* States that had grown around what is dragged stay as large as they are. */
  for (guint i = 0; i < self->holders->len; i++)
    {
      const Holder *holder = &g_array_index (self->holders, Holder, i);
      HyNode *state = hy_document_lookup (board->document, holder->id);

      if (hy_node_is_within (self->home, state))
        hy_place_box (hy_board_get_scene (board), state, holder->box);
    }

  g_autoptr (GPtrArray) nodes = hy_spots_dup_nodes (self->spots);
  self->level = level;
  if (level != self->home)
    hy_edit_reparent (nodes, level, error);
}

static void
place (HyBoard *board, const Move *self)
{
  hy_spots_place (self->spots, self->by);
  if (self->level != self->home)
    hy_board_place_crossings (board);
}

static void
move_update (HyBoard *board, gpointer state)
{
  Move *self = state;
  HyPoint by = hy_point_subtract (board->pointer.at, board->press.at);
  HyNode *level =
      find_target (board, self, hy_rect_grow (hy_spots_get_bounds (self->spots), 2 * HY_GRID));
  GError *error = NULL;
  gboolean is_first = self->target == NULL;

  self->target = find_target (board, self, (HyRect){ 0 });
  if (is_first || level != self->level)
    settle_in (board, self, level, &error);

  HyScene *scene = hy_board_get_scene (board);
  self->by =
      hy_point_add (by, hy_snap_box (board, hy_rect_shift (hy_spots_get_bounds (self->spots), by),
                                     self->target, TRUE));
  if (self->target != self->home && self->target->id != board->page)
    hy_board_mark_target (board, hy_scene_lookup (scene, self->target->id), NULL);
  hy_board_mark_target (board, NULL, error);
  place (board, self);
}

static gboolean
move_finish (HyBoard *board, gpointer state)
{
  Move *self = state;
  GError *error = NULL;

  settle_in (board, self, self->target, &error);
  if (error != NULL)
    {
      hy_board_mark_target (board, NULL, error);
      return FALSE;
    }
  place (board, self);
  if (self->level != self->home)
    hy_board_make_room_at_crossings (board);
  return TRUE;
}

static void
move_free (gpointer state)
{
  Move *self = state;

  hy_spots_free (self->spots);
  g_array_unref (self->holders);
  g_free (self);
}

const HyTool hy_tool_move = { N_ ("Move"), "move",      hy_board_click, move_begin,
                              move_update, move_finish, move_free };
