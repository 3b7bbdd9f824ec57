/* Which part of the page is in view. */
#include "widgets/canvas/private.h"

#define LEAST_ZOOM 0.02
#define GREATEST_ZOOM 8.0
#define MARGIN 20.0
#define LEAST_SHOWN 60.0
#define PLAIN_TEXT_SIZE (11 * 96.0 / 72 * PANGO_SCALE) /* In pixels, as GTK gives it. */

HyPoint
hy_canvas_to_page (HyCanvas *self, HyPoint in_widget)
{
  return (HyPoint){ (in_widget.x - self->view.offset.x) / self->view.zoom,
                    (in_widget.y - self->view.offset.y) / self->view.zoom };
}

HyPoint
hy_canvas_to_widget (HyCanvas *self, HyPoint on_page)
{
  return hy_point_add (self->view.offset,
                       (HyPoint){ on_page.x * self->view.zoom, on_page.y * self->view.zoom });
}

HyRect
hy_canvas_rect_to_widget (HyCanvas *self, HyRect on_page)
{
  HyPoint corner = hy_canvas_to_widget (self, (HyPoint){ on_page.x, on_page.y });

  return (HyRect){ corner.x, corner.y, on_page.width * self->view.zoom,
                   on_page.height * self->view.zoom };
}

HyRect
hy_canvas_get_visible (HyCanvas *self)
{
  return hy_rect_between (
      hy_canvas_to_page (self, (HyPoint){ 0, 0 }),
      hy_canvas_to_page (self, (HyPoint){ self->view.width, self->view.height }));
}

static void
set_view (HyCanvas *self, HyPoint offset, double zoom)
{
  gboolean zoomed = zoom != self->view.zoom;

  self->view.offset = offset;
  self->view.zoom = zoom;
  self->needs_fit = self->is_fitted = FALSE;
  hy_board_set_zoom (self->board, zoom);
  if (zoomed)
    g_object_notify (G_OBJECT (self), "zoom");
  hy_canvas_allocate_field (self);
  hy_canvas_queue_stand_ins (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* How far a span may move, such that some of it stays between 0 and `room`. */
static double
limit_move (double by, double start, double length, double room)
{
  return by > 0 ? MIN (by, MAX (0, room - LEAST_SHOWN - start))
                : MAX (by, MIN (0, LEAST_SHOWN - start - length));
}

void
hy_canvas_pan (HyCanvas *self, HyPoint by)
{
  HyRect all =
      hy_canvas_rect_to_widget (self, hy_scene_get_bounds (hy_board_get_scene (self->board)));

  by.x = limit_move (by.x, all.x, all.width, self->view.width);
  by.y = limit_move (by.y, all.y, all.height, self->view.height);
  set_view (self,
            (HyPoint){ round (self->view.offset.x + by.x), round (self->view.offset.y + by.y) },
            self->view.zoom);
}

void
hy_canvas_zoom (HyCanvas *self, double zoom)
{
  HyPoint about =
      self->has_mouse ? self->mouse : (HyPoint){ self->view.width / 2, self->view.height / 2 };
  HyPoint fixed = hy_canvas_to_page (self, about);

  zoom = fabs (zoom - 1) < 0.01 ? 1 : CLAMP (zoom, LEAST_ZOOM, GREATEST_ZOOM);
  set_view (self, (HyPoint){ about.x - fixed.x * zoom, about.y - fixed.y * zoom }, zoom);
}

/* Who has asked for large text wants it in the chart too. */
static double
get_natural_zoom (HyCanvas *self)
{
  PangoContext *context = gtk_widget_get_pango_context (GTK_WIDGET (self));
  int size = pango_font_description_get_size (pango_context_get_font_description (context));

  return CLAMP (round (20 * size / PLAIN_TEXT_SIZE) / 20, 1, GREATEST_ZOOM);
}

void
hy_canvas_fit (HyCanvas *self)
{
  HyScene *scene = hy_board_get_scene (self->board);
  HyRect all = hy_scene_get_bounds (scene);
  double natural = get_natural_zoom (self);
  double zoom = MIN ((self->view.width - 2 * MARGIN) / MAX (all.width, 1),
                     (self->view.height - 2 * MARGIN) / MAX (all.height, 1));

  zoom = CLAMP (zoom, LEAST_ZOOM, natural);
  /* An empty page goes to the corner, and leaves the room to draw in. */
  if (hy_scene_get_n_items (scene) <= 1)
    set_view (self, (HyPoint){ MARGIN - all.x * natural, MARGIN - all.y * natural }, natural);
  /* A column of hundreds of ports would be a mere line, so its top is shown. */
  else if (all.height > 12 * all.width && all.width * natural < self->view.width)
    set_view (self,
              (HyPoint){ round (self->view.width / 2 - hy_rect_center (all).x * natural),
                         MARGIN - all.y * natural },
              natural);
  else
    set_view (self,
              (HyPoint){ round (self->view.width / 2 - hy_rect_center (all).x * zoom),
                         round (self->view.height / 2 - hy_rect_center (all).y * zoom) },
              zoom);
  self->is_fitted = TRUE;
}

/* The least move that brings a span, or its start if it is too long, between 0 and `room`. */
static double
move_into (double start, double length, double room)
{
  if (start < 0 || length > room)
    return -start;
  return MIN (0, room - start - length);
}

void
hy_canvas_show_rect (HyCanvas *self, HyRect on_page)
{
  HyRect r = hy_rect_grow (hy_canvas_rect_to_widget (self, on_page), MARGIN);
  HyRect room = { 0, 0, self->view.width, self->view.height };

  if (hy_rect_encloses (room, hy_rect_grow (r, -MARGIN)))
    return;
  set_view (
      self,
      hy_point_add (self->view.offset, (HyPoint){ round (move_into (r.x, r.width, room.width)),
                                                  round (move_into (r.y, r.height, room.height)) }),
      self->view.zoom);
}

void
hy_canvas_turn_page (HyCanvas *self)
{
  const HyNode *page = hy_editor_get_page (self->editor);
  HyId id = page != NULL ? page->id : HY_NO_ID, old = self->page;
  const HyViewport *known = g_hash_table_lookup (self->views, GUINT_TO_POINTER (id));

  self->page = id;
  /* A first chart that is made by drawing stays under the pointer. */
  if (self->view.width > 0 && (id == old || old == HY_NO_ID))
    return;

  hy_board_cancel (self->board);
  hy_canvas_close_field (self);
  self->has_caret = FALSE;
  if (!self->needs_fit && self->view.width > 0)
    g_hash_table_insert (self->views, GUINT_TO_POINTER (old),
                         g_memdup2 (&self->view, sizeof self->view));
  if (known != NULL)
    set_view (self, known->offset, known->zoom);
  self->needs_fit = known == NULL;
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}
