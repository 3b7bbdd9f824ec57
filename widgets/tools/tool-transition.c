/* Drawing a transition, and moving one of its ends. */
#include "model/edit/add.h"
#include "model/edit/transitions.h"
#include "widgets/tools/tool.h"

typedef struct
{
  HyNode *transition; /* If an end of one is dragged. */
  HyAttr end;         /* The end that follows the pointer. */
  HyVertex fixed;
  HyPoint anchor;
  gboolean has_left; /* Whether the pointer has been away from the state, as a self-loop needs. */

  enum
  {
    DROP_NOTHING,
    DROP_SLIDE,
    DROP_DOT,
    DROP_VERTEX,
    DROP_WAY_OUT,
  } drop;
  HyVertex vertex;
} Drag;

static HyVertex
get_vertex (HyBoard *board, const HyItem *item)
{
  HyVertex vertex = { hy_board_get_node (board, item) };

  if (item->kind == HY_ITEM_FRAME || item->kind == HY_ITEM_PORT)
    vertex.node = NULL;
  else if (item->kind == HY_ITEM_HISTORY)
    vertex.history = TRUE;
  else if (item->ref.port != NULL)
    vertex.point = (HyNode *) item->node;
  return vertex;
}

static gpointer
transition_begin (HyBoard *board)
{
  Drag *self = g_new0 (Drag, 1);
  const HyItem *item = hy_board_get_pressed (board);

  self->end = board->hit.part == HY_PART_START ? HY_ATTR_FROM : HY_ATTR_TO;
  if (board->hit.part == HY_PART_START || board->hit.part == HY_PART_END)
    {
      const HyStrand *strand = &item->strands[0];
      gboolean moves_start = self->end == HY_ATTR_FROM;

      self->transition = hy_board_get_node (board, item);
      self->fixed =
          hy_transition_get_vertex (self->transition, moves_start ? HY_ATTR_TO : HY_ATTR_FROM);
      self->anchor = strand->points[moves_start ? strand->n_points - 1 : 0];
      self->has_left = TRUE;
      return self;
    }

  if (hy_item_is_wire (item) || item->kind == HY_ITEM_NOTE)
    item = hy_board_find_end (board, board->press.at);
  self->fixed = get_vertex (board, item);
  self->anchor = hy_item_is_resizable (item) ? board->press.at : item->origin;
  return self;
}

static gboolean
is_initial_dot (const Drag *self)
{
  return self->transition != NULL && self->end == HY_ATTR_FROM
         && hy_node_get (self->transition, HY_ATTR_FROM) == NULL;
}

static void
judge_drop (HyBoard *board, Drag *self, const HyItem *item)
{
  GError *error = NULL;
  gboolean moves_start = self->end == HY_ATTR_FROM;
  const HyNode *inner =
      self->fixed.node != NULL || self->transition == NULL ? self->fixed.node : self->transition;

  self->vertex = get_vertex (board, item);
  if (item->kind == HY_ITEM_STATE && self->vertex.node != inner
      && hy_node_is_within (inner, self->vertex.node))
    {
      /* The blank inside of a state around the start is empty canvas; its border is a way out. */
      if (!hy_board_is_near_border (board, item, board->pointer.at) || self->fixed.node == NULL)
        return;
      self->drop = moves_start ? DROP_VERTEX : DROP_WAY_OUT;
    }
  else if (self->vertex.node == NULL || (self->vertex.node == self->fixed.node && !self->has_left))
    return;
  else if (hy_edit_check_transition (moves_start ? self->vertex : self->fixed,
                                     moves_start ? self->fixed : self->vertex, &error))
    self->drop = DROP_VERTEX;
  hy_board_mark_target (board, item, error);
}

static void
transition_update (HyBoard *board, gpointer state)
{
  Drag *self = state;
  const HyItem *item = hy_board_find_end (board, board->pointer.at);
  HyPoint tip = hy_item_is_resizable (item) ? board->pointer.at : item->origin;
  double travel = hy_point_distance (board->pointer.at, board->press.at);

  self->drop = DROP_NOTHING;
  self->has_left |= get_vertex (board, item).node != self->fixed.node
                    || (hy_board_is_armed (board) && travel > 2 * HY_GRID);
  if (is_initial_dot (self))
    {
      tip = hy_snap_point (board, board->pointer.at);
      hy_place_end (board->scene, self->transition, HY_ATTR_FROM, &tip);
      self->drop = DROP_DOT;
    }
  else if (hy_board_try_slide (board, item))
    self->drop = DROP_SLIDE;
  else
    {
      judge_drop (board, self, item);
      hy_board_show_arrow (board, self->end == HY_ATTR_TO ? self->anchor : tip,
                           self->end == HY_ATTR_TO ? tip : self->anchor);
    }
}

static gboolean
move_end (HyBoard *board, const Drag *self, GError **error)
{
  HyVertex old = hy_transition_get_vertex (self->transition, self->end);
  HyPoint at = hy_snap_point (board, board->pointer.at);

  /* Dropped on its own state again, the end is pinned to that spot. */
  if (old.node == self->vertex.node && old.point == self->vertex.point
      && old.history == self->vertex.history)
    {
      hy_place_end (board->scene, self->transition, self->end, &at);
      return TRUE;
    }
  hy_node_set_geometry (self->transition, NULL);
  return hy_edit_move_end (self->transition, self->end, self->vertex, error);
}

static gboolean
draw (HyBoard *board, const Drag *self, GError **error)
{
  HyNode *transition = hy_edit_connect (self->fixed, self->vertex, error);

  if (transition == NULL)
    return FALSE;
  hy_editor_select (board->editor, transition->id);
  board->fresh = transition->id;
  if (self->fixed.node != NULL)
    hy_board_start_naming (board, transition, (HyItemRef){ transition->id }, HY_NAMING_NAME);
  else
    hy_node_set_geometry (transition, NULL);
  return TRUE;
}

static gboolean
transition_finish (HyBoard *board, gpointer state)
{
  Drag *self = state;
  GError *error = NULL;

  if (self->drop == DROP_SLIDE)
    hy_tool_slide.update (board, NULL);
  if (self->drop < DROP_VERTEX)
    return self->drop != DROP_NOTHING;
  if (self->drop == DROP_WAY_OUT)
    {
      self->vertex.node = hy_edit_add (self->vertex.node, HY_KIND_EXITPOINT, NULL);
      hy_place_port (board->scene, self->vertex.node->parent, hy_node_get_name (self->vertex.node),
                     hy_snap_point (board, board->pointer.at));
    }

  gboolean done =
      self->transition != NULL ? move_end (board, self, &error) : draw (board, self, &error);
  hy_board_place_crossings (board);
  hy_board_mark_target (board, NULL, error);
  return done;
}

const HyTool hy_tool_transition = {
  N_ ("Connect"),    "crosshair",       hy_board_click, transition_begin,
  transition_update, transition_finish, g_free
};
