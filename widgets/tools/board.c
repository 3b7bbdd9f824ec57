#include "widgets/tools/tool.h"

#define DRAG_THRESHOLD 4.0
#define END_REACH 11.0
#define JUNCTION_CORE 5.0
#define GESTURE_FLAGS (HY_FLAG_HOVERED | HY_FLAG_TARGET | HY_FLAG_REFUSED)

HyBoard *
hy_board_new (HyEditor *editor)
{
  HyBoard *self = g_new0 (HyBoard, 1);

  self->editor = g_object_ref (editor);
  self->document = hy_editor_get_document (editor);
  self->zoom = 1;
  return self;
}

void
hy_board_free (HyBoard *self)
{
  hy_board_cancel (self);
  g_free (self->naming.text);
  g_free (self->feedback.refusal);
  g_clear_pointer (&self->scene, hy_scene_free);
  g_object_unref (self->editor);
  g_free (self);
}

HyScene *
hy_board_get_scene (HyBoard *self)
{
  const HyNode *page = hy_editor_get_page (self->editor);
  HyId id = page != NULL ? page->id : HY_NO_ID;

  if (self->scene == NULL || self->page != id)
    {
      g_clear_pointer (&self->scene, hy_scene_free);
      self->page = id;
      self->scene = hy_scene_new (self->document, id);
      hy_scene_set_show_equations (self->scene, self->show_equations);
    }
  hy_scene_update (self->scene);
  return self->scene;
}

const HyFeedback *
hy_board_get_feedback (const HyBoard *self)
{
  return &self->feedback;
}

void
hy_board_set_show_equations (HyBoard *self, gboolean show)
{
  self->show_equations = show;
  hy_scene_set_show_equations (hy_board_get_scene (self), show);
}

void
hy_board_set_zoom (HyBoard *self, double zoom)
{
  self->zoom = zoom;
}

HyOverlay *
hy_board_get_overlay (HyBoard *self)
{
  return hy_editor_get_overlay (self->editor);
}

gboolean
hy_board_is_armed (HyBoard *self)
{
  return !g_str_equal (hy_editor_get_tool (self->editor), "select");
}

/* Handles are only for the hand that holds no tool and drags nothing. */
HyHit
hy_board_hit (HyBoard *self, HyPoint at)
{
  gboolean with_handles = !self->dragging && !hy_board_is_armed (self);
  HyHit hit = hy_scene_hit (hy_board_get_scene (self), at, self->zoom,
                            with_handles ? hy_board_get_overlay (self) : NULL);

  /* The next arrow often starts just where the last one ended. */
  if ((hit.part == HY_PART_START || hit.part == HY_PART_END) && hit.item->ref.id == self->fresh)
    return hy_scene_hit (self->scene, at, self->zoom, NULL);
  return hit;
}

const HyItem *
hy_board_get_pressed (HyBoard *self)
{
  return hy_scene_lookup_ref (hy_board_get_scene (self), self->ref);
}

HyNode *
hy_board_get_node (HyBoard *self, const HyItem *item)
{
  return item != NULL ? hy_document_lookup (self->document, item->ref.id) : NULL;
}

gboolean
hy_board_is_near_border (HyBoard *self, const HyItem *box, HyPoint at)
{
  double reach = HY_BORDER_REACH / self->zoom;

  return hy_rect_contains (hy_rect_grow (box->box, reach), at)
         && !hy_rect_contains (hy_rect_grow (box->box, -reach), at);
}

const HyItem *
hy_board_find_end (HyBoard *self, HyPoint at)
{
  HyScene *scene = hy_board_get_scene (self);
  const HyItem *nearest = NULL, *box = NULL;
  double distance = END_REACH / self->zoom;

  for (guint i = 0; i < hy_scene_get_n_items (scene); i++)
    {
      const HyItem *item = hy_scene_get_item (scene, i);

      if (item->kind == HY_ITEM_JUNCTION || hy_item_is_on_border (item))
        {
          if (hy_point_distance (item->origin, at) > distance)
            continue;
          distance = hy_point_distance (item->origin, at);
          nearest = item;
        }
      else if (item->kind == HY_ITEM_FRAME
               || (item->kind < HY_ITEM_NOTE
                   && hy_rect_contains (hy_rect_grow (item->box, HY_BORDER_REACH / self->zoom),
                                        at)))
        box = item;
    }
  return nearest != NULL ? nearest : box;
}

void
hy_board_show_arrow (HyBoard *self, HyPoint from, HyPoint to)
{
  self->feedback.has_arrow = hy_point_distance (from, to) > 1;
  self->feedback.arrow[0] = from;
  self->feedback.arrow[1] = to;
}

void
hy_board_mark_target (HyBoard *self, const HyItem *item, GError *error)
{
  if (item != NULL)
    hy_overlay_add (hy_board_get_overlay (self), item->ref,
                    error != NULL ? HY_FLAG_REFUSED : HY_FLAG_TARGET | HY_FLAG_HOVERED);
  if (error == NULL)
    return;
  g_free (self->feedback.refusal);
  self->feedback.refusal = g_strdup (error->message);
  g_error_free (error);
}

static void
clear_feedback (HyBoard *self)
{
  g_free (self->feedback.refusal);
  self->feedback = (HyFeedback){ .cursor = self->tool != NULL ? self->tool->cursor : NULL };
  hy_overlay_clear (hy_board_get_overlay (self), GESTURE_FLAGS);
}

void
hy_board_begin (HyBoard *self, const char *label)
{
  HyScene *scene = hy_board_get_scene (self);

  for (guint i = 0; i < hy_scene_get_n_items (scene); i++)
    self->last_old_id = MAX (self->last_old_id, hy_scene_get_item (scene, i)->ref.id);
  hy_editor_stop_merging (self->editor);
  hy_editor_begin (self->editor, label);
}

void
hy_board_end (HyBoard *self, const GError *error)
{
  if (error == NULL)
    {
      hy_editor_commit_merging (self->editor, self);
      return;
    }
  hy_editor_rollback (self->editor);
  hy_editor_say (self->editor, "%s", error->message);
}

static const HyTool *
get_connecting_tool (HyBoard *self)
{
  const HyNode *page = hy_editor_get_page (self->editor);

  return page != NULL && page->kind == HY_KIND_ARCHITECTURE ? &hy_tool_wire : &hy_tool_transition;
}

static const HyTool *
choose_for_item (HyBoard *self, const HyItem *item, HyPointer pointer)
{
  switch (item->kind)
    {
    case HY_ITEM_FRAME:
      return &hy_tool_band;
    case HY_ITEM_JUNCTION:
      return hy_point_distance (pointer.at, item->origin) <= JUNCTION_CORE ? &hy_tool_move
                                                                           : &hy_tool_transition;
    case HY_ITEM_PORT:
      return get_connecting_tool (self) == &hy_tool_wire ? &hy_tool_wire : &hy_tool_slide;
    case HY_ITEM_POINT:
      return &hy_tool_transition;
    case HY_ITEM_HISTORY:
      return &hy_tool_slide;
    case HY_ITEM_TRANSITION:
    case HY_ITEM_CHANNEL:
      return &hy_tool_label;
    default:
      return pointer.extend && item->is_open ? &hy_tool_band : &hy_tool_move;
    }
}

static const HyTool *
choose_tool (HyBoard *self, HyHit hit, HyPointer pointer)
{
  if (g_str_equal (hy_editor_get_tool (self->editor), "transition"))
    return get_connecting_tool (self);
  if (hy_board_is_armed (self))
    return &hy_tool_create;

  switch (hit.part)
    {
    case HY_PART_NONE:
      return &hy_tool_band;
    case HY_PART_HANDLE:
      return &hy_tool_resize;
    case HY_PART_WIRE:
    case HY_PART_BEND:
      return &hy_tool_bend;
    case HY_PART_START:
    case HY_PART_END:
      return get_connecting_tool (self);
    case HY_PART_BORDER:
      return hit.item->kind == HY_ITEM_NOTE ? &hy_tool_move : get_connecting_tool (self);
    default:
      return choose_for_item (self, hit.item, pointer);
    }
}

static void
hover (HyBoard *self)
{
  HyHit hit = hy_board_hit (self, self->pointer.at);
  const HyTool *tool = choose_tool (self, hit, self->pointer);

  if (hit.part == HY_PART_HANDLE)
    self->feedback.cursor = hit.left == hit.top ? "nwse-resize" : "nesw-resize";
  else if (tool != &hy_tool_move && tool != &hy_tool_band)
    self->feedback.cursor = tool->cursor;
  if (tool == &hy_tool_create)
    hy_board_preview (self, hy_editor_get_tool (self->editor), self->pointer.at);
  else if (hit.item != NULL && hit.item->kind != HY_ITEM_FRAME)
    hy_overlay_add (hy_board_get_overlay (self), hit.item->ref, HY_FLAG_HOVERED);
}

void
hy_board_press (HyBoard *self, HyPointer pointer)
{
  if (self->latched)
    return;
  hy_board_cancel (self);
  hy_board_cancel_naming (self);
  self->press = self->pointer = pointer;
  self->hit = hy_board_hit (self, pointer.at);
  self->tool = choose_tool (self, self->hit, pointer);
  self->ref = self->hit.item != NULL ? self->hit.item->ref : (HyItemRef){ self->page };
  self->hit.item = NULL;
}

void
hy_board_move (HyBoard *self, HyPointer pointer)
{
  self->pointer = pointer;
  clear_feedback (self);
  if (self->tool == NULL)
    {
      hover (self);
      return;
    }
  if (!self->dragging)
    {
      if (hy_point_distance (pointer.at, self->press.at) * self->zoom < DRAG_THRESHOLD
          || hy_board_get_pressed (self) == NULL)
        return;
      hy_board_begin (self, _ (self->tool->label));
      self->dragging = TRUE;
      self->state = self->tool->begin != NULL ? self->tool->begin (self) : NULL;
    }
  self->tool->update (self, self->state);
}

static void
end_gesture (HyBoard *self)
{
  if (self->state != NULL)
    self->tool->free (g_steal_pointer (&self->state));
  self->tool = NULL;
  self->dragging = self->latched = FALSE;
  clear_feedback (self);
}

void
hy_board_release (HyBoard *self, HyPointer pointer)
{
  const HyTool *tool = self->tool;

  if (tool == NULL)
    return;

  hy_board_move (self, pointer);
  self->latched = !self->dragging && !self->latched && tool == get_connecting_tool (self)
                  && hy_board_is_armed (self) && self->ref.id != self->page;
  if (self->latched)
    return;
  if (!self->dragging)
    {
      end_gesture (self);
      tool->click (self);
      return;
    }

  gboolean done = tool->finish == NULL || tool->finish (self, self->state);
  g_autofree char *refusal = g_steal_pointer (&self->feedback.refusal);
  end_gesture (self);
  if (done)
    hy_board_end (self, NULL);
  else
    hy_editor_rollback (self->editor);
  if (done && !pointer.extend)
    hy_editor_set_tool (self->editor, "select");
  else if (!done && refusal != NULL)
    hy_editor_say (self->editor, "%s", refusal);
}

void
hy_board_leave (HyBoard *self)
{
  if (self->latched)
    hy_board_cancel (self);
  if (self->tool == NULL)
    clear_feedback (self);
}

gboolean
hy_board_is_pressed (const HyBoard *self)
{
  return self->tool != NULL;
}

gboolean
hy_board_is_dragging (const HyBoard *self)
{
  return self->dragging;
}

gboolean
hy_board_cancel (HyBoard *self)
{
  gboolean was_dragging = self->dragging;

  if (self->tool == NULL)
    return FALSE;
  end_gesture (self);
  if (was_dragging)
    hy_editor_rollback (self->editor);
  return TRUE;
}
