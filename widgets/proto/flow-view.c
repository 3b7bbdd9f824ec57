#include "widgets/proto/flow-view.h"

#include <glib/gi18n.h>
#include <math.h>

#include "widgets/controls.h"

#define LEAST_SCALE 0.05
#define MOST_SCALE 4.0
#define SCROLL_STEP 48

struct _HyFlowView
{
  AdwBin parent;
  GtkWidget *area;
  const HyFlowPicture *picture;
  HyPoint size;
  HyPoint center, drag_start; /* The point of the picture that is in the middle of the view. */
  double scale;               /* 0 while the picture is fitted. */
};

G_DEFINE_FINAL_TYPE (HyFlowView, hy_flow_view, ADW_TYPE_BIN)

static double
get_scale (HyFlowView *self)
{
  double fitting = fmin (gtk_widget_get_width (self->area) / self->size.x,
                         gtk_widget_get_height (self->area) / self->size.y);

  return self->scale > 0 ? self->scale : CLAMP (fitting, LEAST_SCALE / 10, 1.25);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  HyFlowView *self = data;
  AdwStyleManager *style = adw_style_manager_get_default ();
  const HyTheme *theme = hy_theme_get (adw_style_manager_get_dark (style),
                                       adw_style_manager_get_high_contrast (style));
  g_autoptr (HyPainter) painter = hy_painter_new_for_cairo (cr);

  hy_painter_rect (painter, (HyRect){ 0, 0, width, height }, 0);
  hy_painter_fill (painter, theme->background);
  if (self->picture == NULL)
    return;

  double scale = get_scale (self);
  hy_painter_push_transform (
      painter,
      (HyPoint){ width / 2.0 - scale * self->center.x, height / 2.0 - scale * self->center.y },
      scale);
  hy_flow_picture_paint (self->picture, painter, theme);
  hy_painter_pop (painter);
}

/* By a distance on the screen. */
static void
pan (HyFlowView *self, HyPoint from, double dx, double dy)
{
  double scale = get_scale (self);

  self->center = (HyPoint){ CLAMP (from.x + dx / scale, 0, self->size.x),
                            CLAMP (from.y + dy / scale, 0, self->size.y) };
  gtk_widget_queue_draw (self->area);
}

void
hy_flow_view_zoom (HyFlowView *self, double factor)
{
  self->scale = factor > 0 ? CLAMP (get_scale (self) * factor, LEAST_SCALE, MOST_SCALE) : 0;
  pan (self, factor > 0 ? self->center : (HyPoint){ self->size.x / 2, self->size.y / 2 }, 0, 0);
}

void
hy_flow_view_set_picture (HyFlowView *self, const HyFlowPicture *picture)
{
  HyPoint size = picture != NULL ? hy_flow_picture_get_size (picture) : self->size;
  gboolean is_like = size.x == self->size.x && size.y == self->size.y;

  self->picture = picture;
  self->size = size;
  if (!is_like)
    hy_flow_view_zoom (self, 0);
  gtk_widget_queue_draw (self->area);
}

static void
begin_drag (HyFlowView *self)
{
  self->drag_start = self->center;
  gtk_widget_grab_focus (self->area);
}

static void
drag (HyFlowView *self, double dx, double dy)
{
  pan (self, self->drag_start, -dx, -dy);
}

static gboolean
scroll (HyFlowView *self, double dx, double dy, GtkEventController *controller)
{
  GdkModifierType state = gtk_event_controller_get_current_event_state (controller);
  gboolean is_wheel =
      gtk_event_controller_scroll_get_unit (GTK_EVENT_CONTROLLER_SCROLL (controller))
      == GDK_SCROLL_UNIT_WHEEL;
  double step = is_wheel ? SCROLL_STEP : 1;

  if (state & GDK_CONTROL_MASK)
    hy_flow_view_zoom (self, pow (1.2, -dy * step / SCROLL_STEP));
  else if (state & GDK_SHIFT_MASK)
    pan (self, self->center, dy * step, dx * step);
  else
    pan (self, self->center, dx * step, dy * step);
  return TRUE;
}

static gboolean
press_key (HyFlowView *self, guint key)
{
  int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
      dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);

  pan (self, self->center, dx * SCROLL_STEP, dy * SCROLL_STEP);
  return dx != 0 || dy != 0;
}

static void
hy_flow_view_class_init (HyFlowViewClass *klass)
{
}

static void
hy_flow_view_init (HyFlowView *self)
{
  GtkGesture *gesture = gtk_gesture_drag_new ();
  GtkEventController *wheel =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->size = (HyPoint){ 1, 1 };
  self->area = g_object_new (GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG,
                             "focusable", TRUE, "vexpand", TRUE, NULL);
  hy_widget_set_label (self->area, _ ("Data-flow graph"));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->area), draw, self, NULL);
  adw_bin_set_child (ADW_BIN (self), self->area);

  g_signal_connect_swapped (gesture, "drag-begin", G_CALLBACK (begin_drag), self);
  g_signal_connect_swapped (gesture, "drag-update", G_CALLBACK (drag), self);
  g_signal_connect_swapped (wheel, "scroll", G_CALLBACK (scroll), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (press_key), self);
  gtk_widget_add_controller (self->area, GTK_EVENT_CONTROLLER (gesture));
  gtk_widget_add_controller (self->area, wheel);
  gtk_widget_add_controller (self->area, keys);
  g_signal_connect_object (adw_style_manager_get_default (), "notify",
                           G_CALLBACK (gtk_widget_queue_draw), self->area, G_CONNECT_SWAPPED);
}
