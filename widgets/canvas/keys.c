/* The keyboard. With a tool in hand, or after M, it steers a caret that works like the pointer. */
#include "render/place.h"
#include "widgets/canvas/private.h"

#define PAN_STEP 48.0

typedef struct
{
  const char *keys, *action, *target;
} Binding;

static const Binding canvas_bindings[] = {
  { "s|<Shift>s", "tool", "state" },
  { "t|<Shift>t", "tool", "transition" },
  { "j|<Shift>j", "tool", "junction" },
  { "e|<Shift>e", "tool", "entry" },
  { "x|<Shift>x", "tool", "exit" },
  { "h|<Shift>h", "tool", "history" },
  { "n|<Shift>n", "tool", "note" },
  { "i|<Shift>i", "tool", "input" },
  { "o|<Shift>o", "tool", "output" },
  { "c|<Shift>c", "collapse" },
  { "d|<Shift>d", "declare-names" },
  { "equal", "edit-equations" },
  { "BackSpace", "delete" },
  { NULL },
};

/* These work from any control of the window that holds no text and has no use for the key. */
static const Binding window_bindings[] = {
  { "<Control>x", "cut" },
  { "<Control>c", "copy" },
  { "<Control>v", "paste" },
  { "<Control>d", "duplicate" },
  { "<Control>a", "select-all" },
  { "Delete|KP_Delete", "delete" },
  { "F2", "rename" },
  { "<Shift>F2", "edit-equations" },
  { "<Alt>Down", "open-page" },
  { "<Control>g", "group" },
  { "<Control><Shift>g", "ungroup" },
  { "<Control>l", "arrange" },
  { "<Control>plus|<Control>equal|<Control>KP_Add", "zoom-in" },
  { "<Control>minus|<Control>KP_Subtract", "zoom-out" },
  { "<Control>1", "zoom-reset" },
  { NULL },
};

static gboolean
is_armed (HyCanvas *self)
{
  return !g_str_equal (hy_editor_get_tool (self->editor), "select");
}

static gboolean
activate_binding (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  HyCanvas *self = HY_CANVAS (widget);
  const Binding *binding = data;
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));

  /* An empty entry lets Ctrl+A through. */
  if (GTK_IS_TEXT (focus) || GTK_IS_TEXT_VIEW (focus) || self->menu != NULL)
    return FALSE;
  g_action_group_activate_action (G_ACTION_GROUP (self->actions), binding->action,
                                  binding->target != NULL ? g_variant_new_string (binding->target)
                                                          : NULL);
  return TRUE;
}

static void
bind_keys (HyCanvas *self, const Binding *bindings, GtkShortcutScope scope)
{
  gpointer shortcuts = g_object_new (GTK_TYPE_SHORTCUT_CONTROLLER, "scope", scope, NULL);

  for (const Binding *binding = bindings; binding->keys != NULL; binding++)
    gtk_shortcut_controller_add_shortcut (
        shortcuts,
        gtk_shortcut_new (gtk_shortcut_trigger_parse_string (binding->keys),
                          gtk_callback_action_new (activate_binding, (gpointer) binding, NULL)));
  gtk_widget_add_controller (GTK_WIDGET (self), shortcuts);
}

/* The item that the keyboard was led to while that is still selected, or else the selected one. */
static const HyItem *
get_current (HyCanvas *self)
{
  HyScene *scene = hy_board_get_scene (self->board);
  g_autoptr (GArray) refs =
      hy_overlay_list (hy_editor_get_overlay (self->editor), HY_FLAG_SELECTED);
  const HyItem *item = hy_scene_lookup_ref (scene, self->cursor);

  if (item != NULL
      && (self->has_caret || self->cursor.port != NULL
          || hy_editor_is_selected (self->editor, self->cursor.id)))
    return item;
  item = NULL;
  for (guint i = 0; i < refs->len && item == NULL; i++)
    item = hy_scene_lookup_ref (scene, g_array_index (refs, HyItemRef, i));
  return item;
}

static HyPoint
get_focus_point (HyCanvas *self)
{
  const HyItem *item = get_current (self);

  if (self->has_caret)
    return self->caret;
  return item != NULL ? hy_item_get_grip (item) : hy_rect_center (hy_canvas_get_visible (self));
}

static void
put_caret (HyCanvas *self, HyPoint at)
{
  self->has_caret = TRUE;
  self->caret = at;
  hy_canvas_show_rect (self, hy_rect_around (at, 0, 0));
  hy_board_move (self->board, (HyPointer){ at });
}

static void
go_to (HyCanvas *self, const HyItem *item, gboolean extend)
{
  HyItemRef ref = self->cursor = item->ref;

  if (self->has_caret || is_armed (self))
    put_caret (self, hy_item_get_grip (item));
  else
    {
      hy_canvas_show_rect (self, item->is_open ? item->label : item->box);
      if (!extend)
        hy_board_select_item (self->board, item);
      else if (!hy_editor_is_selected (self->editor, ref.id))
        hy_editor_toggle_selected (self->editor, ref.id);
    }
  hy_canvas_focus_item (self, ref);
}

/* Past the last item Tab leaves the canvas, unless something is being drawn. */
static gboolean
step_through (HyCanvas *self, int step)
{
  HyScene *scene = hy_board_get_scene (self->board);
  const HyItem *current = get_current (self);
  int n_items = (int) hy_scene_get_n_items (scene), index = step > 0 ? 0 : n_items;
  gboolean is_drawing = self->has_caret || is_armed (self);

  for (int i = 1; i < n_items; i++)
    if (hy_scene_get_item (scene, i) == current)
      index = i;
  for (int tried = 0; tried < n_items; tried++)
    {
      index = (index + step + n_items) % n_items;
      if (index == 0 && !is_drawing)
        break;
      if (index > 0 && !(is_drawing && hy_item_is_wire (hy_scene_get_item (scene, index))))
        {
          go_to (self, hy_scene_get_item (scene, index), FALSE);
          return TRUE;
        }
    }
  self->cursor = (HyItemRef){ HY_NO_ID };
  hy_board_select_item (self->board, NULL);
  return FALSE;
}

static void
go_towards (HyCanvas *self, HyPoint direction, gboolean extend)
{
  HyScene *scene = hy_board_get_scene (self->board);
  const HyItem *best = NULL;
  HyPoint from = get_focus_point (self);
  double least = G_MAXDOUBLE;

  for (guint i = 1; i < hy_scene_get_n_items (scene); i++)
    {
      const HyItem *item = hy_scene_get_item (scene, i);
      HyPoint d = hy_point_subtract (hy_item_get_grip (item), from);
      double along = d.x * direction.x + d.y * direction.y;
      double cost = along + 3 * fabs (d.x * direction.y - d.y * direction.x);

      if (hy_item_is_wire (item) || (extend && hy_item_is_on_border (item)) || along < 1
          || cost >= least)
        continue;
      least = cost;
      best = item;
    }
  if (best != NULL)
    go_to (self, best, extend);
}

static void
press_arrow (HyCanvas *self, HySide side, GdkModifierType state)
{
  HyPoint none = { 0, 0 };
  gboolean shift = (state & GDK_SHIFT_MASK) != 0;

  if (state & GDK_CONTROL_MASK)
    go_towards (self, hy_point_step (none, side, 1), shift);
  else if (self->has_caret || is_armed (self))
    put_caret (self, hy_point_step (get_focus_point (self), side, shift ? 5 * HY_GRID : HY_GRID));
  else if (get_current (self) != NULL)
    hy_board_nudge (self->board, hy_point_step (none, side, HY_GRID), shift);
  else
    hy_canvas_pan (self, hy_point_step (none, side, -PAN_STEP));
}

static void
press_enter (HyCanvas *self, gboolean shift)
{
  const char *tool = hy_editor_get_tool (self->editor);
  gboolean drags = !is_armed (self) || g_str_equal (tool, "transition");
  HyPointer pointer = { get_focus_point (self), shift, FALSE, 1 };

  if (!self->has_caret && !is_armed (self))
    hy_board_open (self->board);
  else if (!self->has_caret
           && g_strv_contains ((const char *[]){ "state", "junction", "note", NULL }, tool))
    g_action_group_activate_action (G_ACTION_GROUP (self->actions), "add",
                                    g_variant_new_string (tool));
  else if (!hy_board_is_pressed (self->board) && drags)
    {
      put_caret (self, pointer.at);
      hy_board_press (self->board, pointer);
    }
  else
    {
      if (!drags)
        hy_board_press (self->board, pointer);
      self->has_caret = FALSE;
      self->cursor = (HyItemRef){ HY_NO_ID };
      hy_board_release (self->board, pointer);
    }
}

static void
press_escape (HyCanvas *self)
{
  gboolean was_busy = hy_board_cancel (self->board) || self->has_caret || is_armed (self);

  self->has_caret = FALSE;
  self->cursor = (HyItemRef){ HY_NO_ID };
  hy_editor_set_tool (self->editor, "select");
  hy_canvas_end_carry (self, NULL);
  if (!was_busy)
    hy_board_select_item (self->board, NULL);
}

static gboolean
handle_key (HyCanvas *self, guint key, GdkModifierType state)
{
  static const guint arrows[HY_N_SIDES] = { GDK_KEY_Right, GDK_KEY_Down, GDK_KEY_Left, GDK_KEY_Up };
  gboolean shift = (state & GDK_SHIFT_MASK) != 0;

  for (HySide side = 0; side < HY_N_SIDES; side++)
    if (key == arrows[side])
      {
        press_arrow (self, side, state);
        return TRUE;
      }
  if (state & GDK_CONTROL_MASK)
    return FALSE;

  if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab)
    return step_through (self, shift ? -1 : 1);
  if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    press_enter (self, shift);
  else if (key == GDK_KEY_Escape)
    press_escape (self);
  else if (key == GDK_KEY_space)
    self->space_held = TRUE;
  else if (key == GDK_KEY_m)
    put_caret (self, get_focus_point (self));
  else if (!self->button_held && (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && shift)))
    hy_canvas_show_menu (self, get_focus_point (self));
  else
    return FALSE;
  return TRUE;
}

static gboolean
press_key (GtkEventControllerKey *controller, guint key, guint code, GdkModifierType state,
           HyCanvas *self)
{
  gboolean handled = FALSE;

  if (gtk_widget_get_visible (self->field))
    {
      handled = key == GDK_KEY_Escape || key == GDK_KEY_Tab;
      if (key == GDK_KEY_Escape)
        hy_board_cancel_naming (self->board);
      else if (handled)
        hy_canvas_close_field (self);
    }
  else if (!(state & GDK_ALT_MASK) && self->menu == NULL)
    handled = handle_key (self, key, state);
  if (handled)
    hy_canvas_refresh (self);
  return handled;
}

static void
release_key (GtkEventControllerKey *controller, guint key, guint code, GdkModifierType state,
             HyCanvas *self)
{
  if (key != GDK_KEY_space)
    return;
  self->space_held = FALSE;
  hy_canvas_refresh (self);
}

/* No transaction may stay open while the user works elsewhere. */
static void
lose_focus (HyCanvas *self)
{
  if (self->board == NULL)
    return;
  self->space_held = FALSE;
  if (!self->button_held)
    hy_board_cancel (self->board);
  self->has_caret = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
hy_canvas_init_keys (HyCanvas *self)
{
  GtkEventController *keys = gtk_event_controller_key_new (),
                     *focus = gtk_event_controller_focus_new ();

  bind_keys (self, canvas_bindings, GTK_SHORTCUT_SCOPE_LOCAL);
  bind_keys (self, window_bindings, GTK_SHORTCUT_SCOPE_GLOBAL);
  g_signal_connect (keys, "key-pressed", G_CALLBACK (press_key), self);
  g_signal_connect (keys, "key-released", G_CALLBACK (release_key), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (lose_focus), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  gtk_widget_add_controller (GTK_WIDGET (self), focus);
}
