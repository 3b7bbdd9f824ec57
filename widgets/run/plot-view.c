/* The plots on screen, with their mouse and keys. */
#include <glib/gi18n.h>

#include "render/plot/axis.h"
#include "widgets/run/parts.h"

#define ZOOM_STEP 1.25
#define CURSOR_STEPS 100 /* Key presses across the view. */
#define SNAP_PIXELS 2

typedef enum
{
  DRAG_NONE,
  DRAG_CURSOR,
  DRAG_TIME,
  DRAG_VALUES,
} Drag;

#define HY_TYPE_PLOT_VIEW (hy_plot_view_get_type ())
G_DECLARE_FINAL_TYPE (HyPlotView, hy_plot_view, HY, PLOT_VIEW, AdwBin)

struct _HyPlotView
{
  AdwBin parent_instance;

  HyRunController *controller;
  HyPlot *plot;
  GtkWidget *area, *menu;
  HyPoint pointer;
  gboolean hovered;
  Drag drag;
  HyPoint start;
  HySpot grabbed;
  HyInterval range; /* That is being dragged, as it was. */
  double per_pixel;
};

G_DEFINE_FINAL_TYPE (HyPlotView, hy_plot_view, ADW_TYPE_BIN)

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  HyPlotView *self = data;
  AdwStyleManager *style = adw_style_manager_get_default ();
  HyMoment cursor = hy_run_controller_get_cursor (self->controller);
  g_autoptr (HyPainter) painter = hy_painter_new_for_cairo (cr);
  HyPlotLook look = {
    hy_theme_get (adw_style_manager_get_dark (style), adw_style_manager_get_high_contrast (style)),
    width,
    height,
    gtk_widget_get_scale_factor (self->area),
    &cursor,
    self->hovered && self->drag == DRAG_NONE ? &self->pointer : NULL,
  };

  if (hy_plot_get_trace (self->plot) != NULL)
    hy_plot_paint (self->plot, painter, &look);
}

static void
redraw (HyPlotView *self)
{
  gtk_widget_queue_draw (self->area);
}

static void
follow_view (HyPlotView *self)
{
  gtk_drawing_area_set_content_height (GTK_DRAWING_AREA (self->area),
                                       (int) hy_plot_get_least_height (self->plot));
  redraw (self);
}

static void
move_pointer (HyPlotView *self, double x, double y)
{
  self->pointer = (HyPoint){ x, y };
  self->hovered = TRUE;
  redraw (self);
}

static void
leave (HyPlotView *self)
{
  self->hovered = FALSE;
  redraw (self);
}

/* Never beyond the run, and all of it is no zoom. */
static void
show_times (HyPlotView *self, HyInterval times)
{
  const HyRunSettings *settings = hy_trace_get_settings (hy_plot_get_trace (self->plot));
  double length = times.high - times.low;
  double from = fmax (settings->from, fmin (times.low, settings->until - length));

  hy_plot_get_setup (self->plot)->times = length < (settings->until - settings->from) * (1 - 1e-9)
                                              ? (HyInterval){ from, from + length }
                                              : HY_AUTO_RANGE;
}

static HyInterval
shift (HyInterval range, double by)
{
  return (HyInterval){ range.low + by, range.high + by };
}

static void
zoom (HyPlotView *self, double time, double factor)
{
  show_times (self, hy_range_zoom (hy_plot_get_times (self->plot), time, factor));
  hy_run_controller_save_view (self->controller);
}

static void
pan (HyPlotView *self, double share)
{
  HyInterval times = hy_plot_get_times (self->plot);

  show_times (self, shift (times, share * (times.high - times.low)));
  hy_run_controller_save_view (self->controller);
}

/* Onto a step that lies within a pixel or two, unless others crowd round it. */
static void
seek (HyPlotView *self, double time)
{
  const HyTrace *trace = hy_plot_get_trace (self->plot);
  HyInterval times = hy_plot_get_times (self->plot);
  HyMoment early = hy_trace_find_moment (trace, time - SNAP_PIXELS * self->per_pixel);
  HyMoment late = hy_trace_find_moment (trace, time + SNAP_PIXELS * self->per_pixel);

  if (late.n_steps > early.n_steps
      && hy_trace_get_moment_after (trace, early.n_steps).time
             == hy_trace_get_moment_after (trace, late.n_steps - 1).time)
    time = hy_trace_get_moment_after (trace, early.n_steps).time;
  hy_run_controller_seek (self->controller, CLAMP (time, times.low, times.high));
}

static void
update_drag (HyPlotView *self, double dx, double dy)
{
  if (hy_plot_get_trace (self->plot) == NULL)
    return;
  if (self->drag == DRAG_CURSOR)
    seek (self, hy_plot_locate (self->plot, (HyPoint){ self->start.x + dx, self->start.y }).time);
  else if (self->drag == DRAG_TIME)
    show_times (self, shift (self->range, -dx * self->per_pixel));
  else if (self->drag == DRAG_VALUES && dy != 0)
    hy_plot_setup_set_range (hy_plot_get_setup (self->plot), self->grabbed.panel,
                             shift (self->range, -dy * self->per_pixel));
  redraw (self);
}

static void
begin_drag (HyPlotView *self, double x, double y, GtkGestureSingle *gesture)
{
  guint button = gtk_gesture_single_get_current_button (gesture);
  GdkModifierType keys =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));
  HySpot spot = hy_plot_locate (self->plot, (HyPoint){ x, y });

  gtk_widget_grab_focus (self->area);
  self->start = (HyPoint){ x, y };
  self->grabbed = spot;
  self->drag = DRAG_NONE;
  if (button == GDK_BUTTON_SECONDARY)
    return;

  if (spot.kind == HY_SPOT_SCALE)
    {
      self->drag = DRAG_VALUES;
      self->range = spot.range;
      self->per_pixel = (spot.range.low - spot.range.high) / spot.height;
    }
  else if (spot.kind == HY_SPOT_GRAPH || spot.kind == HY_SPOT_TIME)
    {
      self->drag = button == GDK_BUTTON_MIDDLE || keys & GDK_SHIFT_MASK ? DRAG_TIME : DRAG_CURSOR;
      self->range = hy_plot_get_times (self->plot);
      self->per_pixel = hy_plot_locate (self->plot, (HyPoint){ x + 1, y }).time - spot.time;
    }
  update_drag (self, 0, 0);
}

static void
show_menu (HyPlotView *self, const HySpot *spot, HyPoint at)
{
  g_autoptr (GMenuModel) model = hy_plot_menu_new (self->controller, spot);
  double x, y;

  g_clear_pointer (&self->menu, gtk_widget_unparent);
  self->menu = gtk_popover_menu_new_from_model_full (model, GTK_POPOVER_MENU_NESTED);
  gtk_widget_set_parent (self->menu, GTK_WIDGET (self));
  gtk_widget_set_halign (self->menu, GTK_ALIGN_START);
  gtk_widget_translate_coordinates (self->area, GTK_WIDGET (self), at.x, at.y, &x, &y);
  gtk_popover_set_has_arrow (GTK_POPOVER (self->menu), FALSE);
  gtk_popover_set_pointing_to (GTK_POPOVER (self->menu), &(GdkRectangle){ x, y, 1, 1 });
  gtk_popover_popup (GTK_POPOVER (self->menu));
}

static void
end_drag (HyPlotView *self)
{
  Drag drag = self->drag;

  self->drag = DRAG_NONE;
  if (drag == DRAG_TIME || drag == DRAG_VALUES)
    hy_run_controller_save_view (self->controller);
  redraw (self);
}

static void
release (HyPlotView *self, int n_presses, double x, double y, GtkGestureSingle *gesture)
{
  HySpot spot = hy_plot_locate (self->plot, (HyPoint){ x, y });

  if (gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_SECONDARY
      || spot.kind == HY_SPOT_NAME)
    show_menu (self, &spot, (HyPoint){ x, y });
  else if (n_presses == 2)
    gtk_widget_activate_action (self->area, "win.plot-fit", NULL);
}

/* Where the panels do not fit, the wheel alone scrolls them. */
static gboolean
scroll (HyPlotView *self, double dx, double dy, GtkEventController *wheel)
{
  GdkModifierType keys = gtk_event_controller_get_current_event_state (wheel);
  HySpot spot = hy_plot_locate (self->plot, self->pointer);
  gboolean overflows =
      gtk_widget_get_height (self->area) > gtk_widget_get_height (GTK_WIDGET (self));

  if (gtk_event_controller_scroll_get_unit (GTK_EVENT_CONTROLLER_SCROLL (wheel))
      == GDK_SCROLL_UNIT_SURFACE)
    dx /= 20, dy /= 20;

  if (keys & GDK_SHIFT_MASK || fabs (dx) > fabs (dy))
    pan (self, (dx + dy) / 10);
  else if (overflows && !(keys & GDK_CONTROL_MASK))
    return GDK_EVENT_PROPAGATE;
  else if (spot.kind == HY_SPOT_SCALE)
    {
      hy_plot_setup_set_range (hy_plot_get_setup (self->plot), spot.panel,
                               hy_range_zoom (spot.range, spot.value, pow (ZOOM_STEP, dy)));
      hy_run_controller_save_view (self->controller);
    }
  else if (spot.kind == HY_SPOT_GRAPH || spot.kind == HY_SPOT_TIME)
    {
      /* Several turns can come between two paintings, so the place counts and not its time. */
      HyInterval times = hy_plot_get_times (self->plot);
      zoom (self, times.low + spot.across * (times.high - times.low), pow (ZOOM_STEP, dy));
    }
  return GDK_EVENT_STOP;
}

static void
move_cursor (HyPlotView *self, double time)
{
  HyInterval times = hy_plot_get_times (self->plot);

  hy_run_controller_seek (self->controller, time);
  time = hy_run_controller_get_cursor (self->controller).time;
  if (time < times.low || time > times.high)
    pan (self, (time - times.low) / (times.high - times.low) - 0.5);
}

static gboolean
press_key (HyPlotView *self, guint key, guint code, GdkModifierType keys)
{
  HyInterval times = hy_plot_get_times (self->plot);
  double cursor = hy_run_controller_get_cursor (self->controller).time;
  double center = CLAMP (cursor, times.low, times.high), sign = key == GDK_KEY_Left ? -1 : 1;

  /* In mid-drag, a menu would take the pointer away and a zoom would move what it holds. */
  if (keys & (GDK_CONTROL_MASK | GDK_ALT_MASK) || self->drag != DRAG_NONE)
    return GDK_EVENT_PROPAGATE;

  if ((key == GDK_KEY_Left || key == GDK_KEY_Right) && keys & GDK_SHIFT_MASK)
    pan (self, sign / 10);
  else if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    move_cursor (self, cursor + sign * (times.high - times.low) / CURSOR_STEPS);
  else if (key == GDK_KEY_Home || key == GDK_KEY_End)
    move_cursor (self, key == GDK_KEY_Home ? -G_MAXDOUBLE : INFINITY);
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    zoom (self, center, 0.5);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    zoom (self, center, 2);
  else if (key == GDK_KEY_0 || key == GDK_KEY_KP_0)
    gtk_widget_activate_action (self->area, "win.plot-fit", NULL);
  else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && keys & GDK_SHIFT_MASK))
    show_menu (self, NULL, (HyPoint){ 80, 20 });
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static gpointer
attach (HyPlotView *self, gpointer controller, const char *signal, GCallback handler)
{
  if (gtk_event_controller_get_widget (controller) == NULL)
    gtk_widget_add_controller (self->area, controller);
  g_signal_connect_swapped (controller, signal, handler, self);
  return controller;
}

static void
add_controllers (HyPlotView *self)
{
  gpointer motion =
      attach (self, gtk_event_controller_motion_new (), "motion", G_CALLBACK (move_pointer));
  gpointer drag = attach (self, gtk_gesture_drag_new (), "drag-begin", G_CALLBACK (begin_drag));
  gpointer click = attach (self, gtk_gesture_click_new (), "released", G_CALLBACK (release));

  gtk_gesture_single_set_button (drag, 0);
  gtk_gesture_single_set_button (click, 0);
  attach (self, motion, "enter", G_CALLBACK (move_pointer));
  attach (self, motion, "leave", G_CALLBACK (leave));
  attach (self, drag, "drag-update", G_CALLBACK (update_drag));
  attach (self, drag, "drag-end", G_CALLBACK (end_drag));
  attach (self, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES), "scroll",
          G_CALLBACK (scroll));
  attach (self, gtk_event_controller_key_new (), "key-pressed", G_CALLBACK (press_key));
}

GtkWidget *
hy_plot_view_new (HyRunController *controller)
{
  HyPlotView *self = g_object_new (HY_TYPE_PLOT_VIEW, "hexpand", TRUE, "vexpand", TRUE, NULL);

  hy_widget_hold_controller (self, controller);
  self->controller = controller;
  self->plot = hy_run_controller_get_plot (controller);
  hy_widget_follow (self, controller, "view-changed", G_CALLBACK (follow_view));
  hy_widget_follow (self, controller, "progressed cursor-moved", G_CALLBACK (redraw));
  hy_widget_follow (self, adw_style_manager_get_default (), "notify", G_CALLBACK (redraw));
  return GTK_WIDGET (self);
}

static void
hy_plot_view_dispose (GObject *object)
{
  g_clear_pointer (&HY_PLOT_VIEW (object)->menu, gtk_widget_unparent);
  G_OBJECT_CLASS (hy_plot_view_parent_class)->dispose (object);
}

static void
hy_plot_view_class_init (HyPlotViewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = hy_plot_view_dispose;
}

static void
hy_plot_view_init (HyPlotView *self)
{
  self->area = g_object_new (GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG,
                             "focusable", TRUE, "name", "plots", NULL);
  gtk_accessible_update_property (
      GTK_ACCESSIBLE (self->area), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Plots"),
      GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
      _ ("The arrow keys move the time cursor; plus, minus and zero zoom."), -1);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->area), draw, self, NULL);
  add_controllers (self);
  adw_bin_set_child (ADW_BIN (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                                   GTK_POLICY_NEVER, "child", self->area, NULL));
}
