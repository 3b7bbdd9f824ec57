/* Drawing a channel from or to a port, the side of a box, or a wire; and moving one of its ends. */
#include "model/edit/add.h"
#include "model/edit/channels.h"
#include "model/edit/rename.h"
#include "model/library.h"
#include "widgets/tools/tool.h"

/* A port, or with none a side of `box`, where one is to be made. Without a box it is nowhere. */
typedef struct
{
  HyNode *box;
  HyPortRef ref;
  HyPoint at;
} End;

typedef struct
{
  HyNode *architecture;
  HyTyping *typing;
  GArray *fitting; /* Of HyItemRef. */
  HyNode *channel; /* If its end `from` is dragged. */
  End from, to;
  gboolean identify, slides;
} Drag;

static End
get_end (HyBoard *board, const HyItem *item, HyPoint at)
{
  gboolean is_port = item->kind == HY_ITEM_PORT;
  End end = { hy_board_get_node (board, is_port ? item->parent : item),
              .at = is_port ? item->origin : at };

  if (item->kind == HY_ITEM_FRAME && !hy_board_is_near_border (board, item, at))
    end.box = NULL;
  else
    end.ref = (HyPortRef){ end.box->kind == HY_KIND_COMPONENT ? end.box : NULL,
                           is_port ? (HyNode *) item->node : NULL };
  return end;
}

/* A wire stands for its source, or towards another source for its sink. */
static End
get_end_on_wire (HyBoard *board, const HyItem *wire, gboolean sink, HyPoint at)
{
  const HyItem *port = sink ? wire->strands[0].to : wire->strands[0].from;
  End end = port != NULL ? get_end (board, port, at) : (End){ NULL };

  end.at = at;
  return end;
}

static gboolean
check_side (End end, GError **error)
{
  const HyNode *chart = end.ref.component != NULL ? hy_component_get_chart (end.box) : end.box;

  return end.ref.port != NULL || (chart != NULL && !hy_library_holds (chart))
         || hy_refuse (error, _ ("%s cannot get more ports"), hy_node_get_name (end.box));
}

static gboolean
check_drop (const Drag *self, End to, gboolean identify, GError **error)
{
  if (!check_side (self->from, error) || !check_side (to, error))
    return FALSE;
  if (self->from.ref.port == NULL || to.ref.port == NULL)
    return TRUE;
  if (self->channel == NULL)
    return hy_edit_check_wire (self->typing, self->from.ref, to.ref, identify, error);
  return hy_edit_check_wire_end (self->typing, self->channel, self->from.ref, to.ref, error);
}

static gboolean
is_well_inside (const HyItem *box, HyPoint at)
{
  return hy_rect_contains (hy_rect_grow (box->box, -2 * HY_GRID), at);
}

/* Whether a port could be the start of the channel, or once that is known its other end. */
static gboolean
could_be_meant (const Drag *self, End end)
{
  if (self->from.box == NULL)
    return hy_port_ref_get_role (end.ref) == HY_PORT_SOURCE;
  if (self->from.ref.port != NULL)
    return end.box != self->from.box && check_drop (self, end, FALSE, NULL);
  return end.box != self->from.box && hy_port_ref_get_role (end.ref) == HY_PORT_SINK
         && hy_typing_get_channel (self->typing, end.ref) == NULL;
}

/* The middle of a component, and all of a block, stands for its nearest port that fits, if any. */
static const HyItem *
prefer_port (HyBoard *board, const Drag *self, const HyItem *item, HyPoint at)
{
  const HyItem *nearest = item;

  if (item->kind != HY_ITEM_COMPONENT
      || (!is_well_inside (item, at) && check_side (get_end (board, item, at), NULL)))
    return item;
  for (guint i = 0; i < hy_scene_get_n_items (board->scene); i++)
    {
      const HyItem *port = hy_scene_get_item (board->scene, i);

      if (port->kind == HY_ITEM_PORT && port->parent == item
          && (nearest == item
              || hy_point_distance (port->origin, at) < hy_point_distance (nearest->origin, at))
          && could_be_meant (self, get_end (board, port, at)))
        nearest = port;
    }
  return nearest;
}

static gpointer
wire_begin (HyBoard *board)
{
  Drag *self = g_new0 (Drag, 1);
  const HyItem *item = hy_board_get_pressed (board);
  HyHitPart part = board->hit.part;

  self->architecture = hy_editor_get_page (board->editor);
  self->typing = hy_typing_new (self->architecture);
  self->fitting = g_array_new (FALSE, FALSE, sizeof (HyItemRef));
  if (part == HY_PART_START || part == HY_PART_END)
    {
      const HyStrand *strand = &item->strands[board->hit.strand];
      const HyItem *port = part == HY_PART_START ? strand->from : strand->to;

      self->channel = hy_board_get_node (board, item);
      if (port != NULL)
        self->from = get_end (board, port, port->origin);
      self->from.at = strand->points[part == HY_PART_START ? strand->n_points - 1 : 0];
    }
  else if (item->kind == HY_ITEM_CHANNEL && item->n_strands > 0)
    self->from = get_end_on_wire (board, item, FALSE, board->press.at);
  else if (item->kind != HY_ITEM_NOTE && item->kind != HY_ITEM_CHANNEL)
    self->from = get_end (board, prefer_port (board, self, item, board->press.at), board->press.at);

  for (guint i = 0; self->from.box != NULL && i < hy_scene_get_n_items (board->scene); i++)
    {
      const HyItem *port = hy_scene_get_item (board->scene, i);

      if (port->kind == HY_ITEM_PORT && self->from.ref.port != NULL
          && check_drop (self, get_end (board, port, port->origin), FALSE, NULL))
        g_array_append_val (self->fitting, port->ref);
    }
  return self;
}

static void
wire_update (HyBoard *board, gpointer state)
{
  Drag *self = state;
  HyPoint at = board->pointer.at;
  const HyItem *item = hy_board_find_end (board, at), *wire = hy_board_hit (board, at).item;
  GError *error = NULL;

  for (guint i = 0; i < self->fitting->len; i++)
    hy_overlay_add (hy_board_get_overlay (board), g_array_index (self->fitting, HyItemRef, i),
                    HY_FLAG_TARGET);
  self->slides = hy_board_try_slide (board, item);
  self->identify = board->pointer.extend;
  item = prefer_port (board, self, item, at);
  self->to = get_end (board, item, at);
  if (self->slides || self->from.box == NULL)
    return;

  if (self->to.box == NULL && wire != NULL && wire->kind == HY_ITEM_CHANNEL && wire->n_strands > 0
      && self->channel == NULL && wire->ref.id != board->ref.id)
    {
      self->identify =
          self->from.ref.port != NULL && hy_port_ref_get_role (self->from.ref) == HY_PORT_SOURCE;
      self->to = get_end_on_wire (board, wire, self->identify, at);
      item = wire;
    }
  hy_board_show_arrow (board, self->from.at, self->to.at);

  /* Not having left the box yet is no mistake, and makes no port. */
  if (self->channel == NULL && self->to.box == self->from.box
      && (self->to.ref.port == self->from.ref.port || self->to.ref.port == NULL))
    self->to.box = NULL;
  if (self->to.box == NULL)
    return;
  if (!check_drop (self, self->to, self->identify, &error))
    self->to.box = NULL;
  hy_board_mark_target (board, item, error);
}

static void
place_new_port (HyBoard *board, End end)
{
  const HyItem *box = hy_scene_lookup (board->scene, end.box->id);

  /* Dropped deep inside a box, the port is left to find its own side. */
  if (end.ref.port != NULL && !is_well_inside (box, end.at))
    hy_place_port (board->scene, end.box, hy_node_get_name (end.ref.port),
                   hy_snap_point (board, end.at));
}

static gboolean
ensure_port (HyBoard *board, const Drag *self, End *end, HyPortRef other, GError **error)
{
  if (end->ref.port != NULL)
    return TRUE;
  end->ref = hy_edit_add_fitting_port (self->architecture, end->ref.component, other, error);
  place_new_port (board, *end);
  return end->ref.port != NULL;
}

/* A name is asked for where the new ports had none to take over. */
static void
offer_naming (HyBoard *board, HyNode *channel, HyNode *first, HyNode *second)
{
  hy_board_start_naming (board, first, (HyItemRef){ channel->id }, HY_NAMING_NAME);
  board->named[1] = second != NULL ? second->id : HY_NO_ID;
  board->named[2] = hy_node_get_name (channel) == NULL ? channel->id : HY_NO_ID;
}

/* Only a channel with a name is a signal of the run. If that of its source is taken, it has none.
 */
static void
name_after_source (HyNode *channel, HyPortRef a, HyPortRef b)
{
  HyPortRef source = hy_port_ref_get_role (b) == HY_PORT_SOURCE ? b : a;
  const HyNode *port =
      hy_library_holds (source.port) ? (source.port == a.port ? b : a).port : source.port;

  if (a.component != NULL && b.component != NULL && !hy_library_holds (port))
    hy_edit_rename (channel, hy_node_get_name (port), NULL);
}

static HyNode *
draw (HyBoard *board, Drag *self, GError **error)
{
  gboolean from_is_new = self->from.ref.port == NULL, to_is_new = self->to.ref.port == NULL;
  End *from = &self->from, *to = &self->to;

  if (from_is_new && to_is_new)
    {
      gboolean is_own = from->ref.component == NULL;
      from->ref.port = hy_edit_add (is_own ? from->box : hy_component_get_chart (from->box),
                                    is_own ? HY_KIND_INPUT : HY_KIND_OUTPUT, "signal");
      place_new_port (board, *from);
    }
  if (!ensure_port (board, self, from, to->ref, error)
      || !ensure_port (board, self, to, from->ref, error))
    return NULL;

  HyNode *channel = hy_edit_wire (self->architecture, from->ref, to->ref, self->identify, error);
  if (channel != NULL && from_is_new && to_is_new)
    offer_naming (board, channel, from->ref.port, to->ref.port);
  else if (channel != NULL && (from_is_new || to_is_new)
           && hy_library_holds ((from_is_new ? to : from)->ref.port))
    offer_naming (board, channel, (from_is_new ? from : to)->ref.port, NULL);
  else if (channel != NULL && channel->id > board->last_old_id)
    name_after_source (channel, from->ref, to->ref);
  return channel;
}

static HyNode *
move_end (HyBoard *board, Drag *self, GError **error)
{
  HyPortRef other = hy_edit_find_opposite_end (self->channel, self->from.ref);

  if (self->to.ref.port == NULL && other.port == NULL)
    return NULL;
  if (!ensure_port (board, self, &self->to, other, error))
    return NULL;
  return hy_edit_move_wire_end (self->channel, self->from.ref, self->to.ref, error);
}

static gboolean
wire_finish (HyBoard *board, gpointer state)
{
  Drag *self = state;
  GError *error = NULL;

  if (self->slides)
    hy_tool_slide.update (board, NULL);
  if (self->slides || self->from.box == NULL || self->to.box == NULL)
    return self->slides;

  HyNode *channel =
      self->channel != NULL ? move_end (board, self, &error) : draw (board, self, &error);
  hy_board_mark_target (board, NULL, error);
  if (channel == NULL)
    return FALSE;
  hy_editor_select (board->editor, channel->id);
  board->fresh = self->channel == NULL ? channel->id : HY_NO_ID;
  return TRUE;
}

static void
wire_free (gpointer state)
{
  Drag *self = state;

  hy_typing_free (self->typing);
  g_array_unref (self->fitting);
  g_free (self);
}

const HyTool hy_tool_wire = { N_ ("Connect"), "crosshair", hy_board_click, wire_begin,
                              wire_update,    wire_finish, wire_free };
