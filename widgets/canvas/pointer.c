/* Mouse and touchpad, turned into the board's events or into moves of the view. */
#include "widgets/canvas/private.h"
#include "widgets/controls.h"

#define SCROLL_STEP 48.0
#define WHEEL_ZOOM 1.2
#define EDGE_SPEED 12.0

static HyPointer
get_pointer (HyCanvas *self)
{
  return (HyPointer){ hy_canvas_to_page (self, self->mouse),
                      (self->modifiers & GDK_SHIFT_MASK) != 0,
                      (self->modifiers & GDK_CONTROL_MASK) != 0, self->n_presses };
}

static void
note_mouse (HyCanvas *self, gpointer controller, double x, double y)
{
  self->mouse = (HyPoint){ x, y };
  self->has_mouse = TRUE;
  self->modifiers = gtk_event_controller_get_current_event_state (controller);
}

static double
get_edge_push (double at, double room)
{
  return CLAMP ((at < 0 ? -at : MIN (0, room - at)) / 3, -EDGE_SPEED, EDGE_SPEED);
}

/* The view follows a drag that leaves it. */
static gboolean
push_edges (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  HyCanvas *self = HY_CANVAS (widget);
  HyPoint by = { get_edge_push (self->mouse.x, self->view.width),
                 get_edge_push (self->mouse.y, self->view.height) };

  if (!self->button_held || !hy_board_is_dragging (self->board) || (by.x == 0 && by.y == 0))
    {
      self->edge_tick = 0;
      return G_SOURCE_REMOVE;
    }
  hy_canvas_pan (self, by);
  hy_board_move (self->board, get_pointer (self));
  return G_SOURCE_CONTINUE;
}

static gboolean
is_over_field (HyCanvas *self, double x, double y)
{
  graphene_rect_t bounds;

  return gtk_widget_get_visible (self->field)
         && gtk_widget_compute_bounds (self->field, GTK_WIDGET (self), &bounds)
         && graphene_rect_contains_point (&bounds, &GRAPHENE_POINT_INIT (x, y));
}

/* By the times of the events, so that a double-click counts however busy the window is. */
static void
count_press (HyCanvas *self, guint32 time)
{
  int most_time, most_distance;

  g_object_get (gtk_widget_get_settings (GTK_WIDGET (self)), "gtk-double-click-time", &most_time,
                "gtk-double-click-distance", &most_distance, NULL);
  gboolean repeats = time - self->press_time <= (guint32) most_time
                     && hy_point_distance (self->mouse, self->press_at) <= most_distance;
  self->n_presses = repeats ? self->n_presses + 1 : 1;
  self->press_time = time;
  self->press_at = self->mouse;
}

static void
begin_drag (GtkGestureDrag *gesture, double x, double y, HyCanvas *self)
{
  guint button = gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture));

  if (is_over_field (self, x, y))
    {
      gtk_gesture_set_state (GTK_GESTURE (gesture), GTK_EVENT_SEQUENCE_DENIED);
      return;
    }
  note_mouse (self, gesture, x, y);
  hy_canvas_close_field (self);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->button_held = TRUE;
  self->has_caret = FALSE;
  self->cursor = (HyItemRef){ HY_NO_ID };
  self->panning = button == GDK_BUTTON_MIDDLE || (button == GDK_BUTTON_PRIMARY && self->space_held);
  self->pan_from = hy_point_subtract (self->mouse, self->view.offset);
  if (button == GDK_BUTTON_PRIMARY && !self->panning)
    {
      count_press (self,
                   gtk_event_controller_get_current_event_time (GTK_EVENT_CONTROLLER (gesture)));
      hy_board_press (self->board, get_pointer (self));
    }
  hy_canvas_refresh (self);
}

static void
note_drag (HyCanvas *self, GtkGestureDrag *gesture, double dx, double dy)
{
  double x, y;

  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  note_mouse (self, gesture, x + dx, y + dy);
}

static void
update_drag (GtkGestureDrag *gesture, double dx, double dy, HyCanvas *self)
{
  note_drag (self, gesture, dx, dy);
  if (self->panning)
    hy_canvas_pan (
        self, hy_point_subtract (self->mouse, hy_point_add (self->pan_from, self->view.offset)));
  else if (hy_board_is_pressed (self->board))
    hy_board_move (self->board, get_pointer (self));
  if (self->edge_tick == 0 && hy_board_is_dragging (self->board))
    self->edge_tick = gtk_widget_add_tick_callback (GTK_WIDGET (self), push_edges, NULL, NULL);
  hy_canvas_refresh (self);
}

static void
end_drag (GtkGestureDrag *gesture, double dx, double dy, HyCanvas *self)
{
  guint button = gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture));

  if (self->board == NULL)
    return;
  self->panning = self->button_held = FALSE;
  if (!hy_gesture_was_released (GTK_GESTURE (gesture)))
    hy_board_cancel (self->board);
  else
    {
      note_drag (self, gesture, dx, dy);
      if (button == GDK_BUTTON_SECONDARY)
        hy_canvas_show_menu (self, hy_canvas_to_page (self, self->mouse));
      else if (button == GDK_BUTTON_PRIMARY)
        hy_board_release (self->board, get_pointer (self));
    }
  hy_canvas_refresh (self);
}

static void
move (GtkEventControllerMotion *controller, double x, double y, HyCanvas *self)
{
  /* GTK repeats the last motion whenever widgets change. */
  if (self->button_held || (self->has_caret && hy_board_is_pressed (self->board))
      || (self->has_mouse && x == self->mouse.x && y == self->mouse.y))
    return;
  note_mouse (self, controller, x, y);
  self->has_caret = FALSE;
  hy_board_move (self->board, get_pointer (self));
  hy_canvas_refresh (self);
}

static void
leave (HyCanvas *self)
{
  if (self->board == NULL)
    return;
  self->has_mouse = FALSE;
  hy_board_leave (self->board);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static gboolean
scroll (GtkEventControllerScroll *controller, double dx, double dy, HyCanvas *self)
{
  GdkModifierType state =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (controller));
  double step =
      gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL ? SCROLL_STEP : 1;

  if (state & GDK_CONTROL_MASK)
    hy_canvas_zoom (self, self->view.zoom * pow (WHEEL_ZOOM, -dy * step / SCROLL_STEP));
  else if (state & GDK_SHIFT_MASK)
    hy_canvas_pan (self, (HyPoint){ -(dx + dy) * step, 0 });
  else
    hy_canvas_pan (self, (HyPoint){ -dx * step, -dy * step });
  return TRUE;
}

static void
begin_pinch (HyCanvas *self)
{
  self->pinch_from = self->view.zoom;
  hy_board_cancel (self->board);
}

static void
pinch (GtkGestureZoom *gesture, double scale, HyCanvas *self)
{
  gtk_gesture_get_bounding_box_center (GTK_GESTURE (gesture), &self->mouse.x, &self->mouse.y);
  hy_canvas_zoom (self, self->pinch_from * scale);
}

/* What is wrong with an item, or else the guard and body that its name stands for. */
static char *
dup_tip (HyCanvas *self, const HyItem *item)
{
  const HyProblems *problems = hy_editor_get_problems (self->editor);

  for (guint i = 0; i < hy_problems_get_count (problems); i++)
    if (hy_scene_lookup_nearest (hy_board_get_scene (self->board),
                                 hy_problems_get (problems, i)->node)
        == item)
      return g_strdup (hy_problems_get (problems, i)->message);
  if (item->kind == HY_ITEM_TRANSITION && hy_node_get_name (item->node) != NULL)
    return hy_item_dup_description (item);
  return item->kind == HY_ITEM_JUNCTION || hy_item_is_on_border (item) ? hy_item_dup_title (item)
                                                                       : NULL;
}

static gboolean
show_tip (HyCanvas *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  if (by_keyboard || hy_board_is_pressed (self->board) || gtk_widget_get_visible (self->field))
    return FALSE;

  const HyItem *item =
      hy_scene_hit (hy_board_get_scene (self->board), hy_canvas_to_page (self, (HyPoint){ x, y }),
                    self->view.zoom, NULL)
          .item;
  g_autofree char *tip = item != NULL && !item->is_open ? dup_tip (self, item) : NULL;
  gtk_tooltip_set_text (tooltip, tip);
  return tip != NULL;
}

void
hy_canvas_init_pointer (HyCanvas *self)
{
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkGesture *zoom = gtk_gesture_zoom_new ();
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *wheel =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  gpointer controllers[] = { drag, zoom, motion, wheel };

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);

  g_signal_connect (drag, "drag-begin", G_CALLBACK (begin_drag), self);
  g_signal_connect (drag, "drag-update", G_CALLBACK (update_drag), self);
  g_signal_connect (drag, "drag-end", G_CALLBACK (end_drag), self);
  g_signal_connect_swapped (zoom, "begin", G_CALLBACK (begin_pinch), self);
  g_signal_connect (zoom, "scale-changed", G_CALLBACK (pinch), self);
  g_signal_connect (motion, "motion", G_CALLBACK (move), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (leave), self);
  g_signal_connect (wheel, "scroll", G_CALLBACK (scroll), self);
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
  g_signal_connect (self, "query-tooltip", G_CALLBACK (show_tip), NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (controllers); i++)
    gtk_widget_add_controller (GTK_WIDGET (self), controllers[i]);
}
