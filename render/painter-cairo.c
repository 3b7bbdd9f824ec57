#include <pango/pangocairo.h>

#include "render/painter-backend.h"

typedef struct
{
  HyPainter painter;
  cairo_t *cr;
} CairoPainter;

static cairo_t *
get_cr (HyPainter *self)
{
  return ((CairoPainter *) self)->cr;
}

static void
set_color (cairo_t *cr, HyColor color)
{
  cairo_set_source_rgba (cr, color.red, color.green, color.blue, color.alpha);
}

static void
move_to (HyPainter *self, HyPoint point)
{
  cairo_move_to (get_cr (self), point.x, point.y);
}

static void
line_to (HyPainter *self, HyPoint point)
{
  cairo_line_to (get_cr (self), point.x, point.y);
}

static void
curve_to (HyPainter *self, HyPoint control1, HyPoint control2, HyPoint end)
{
  cairo_curve_to (get_cr (self), control1.x, control1.y, control2.x, control2.y, end.x, end.y);
}

static void
close_path (HyPainter *self)
{
  cairo_close_path (get_cr (self));
}

static void
draw (HyPainter *self, const HyColor *fill, const HyPen *pen)
{
  cairo_t *cr = get_cr (self);

  if (fill != NULL)
    {
      set_color (cr, *fill);
      cairo_fill_preserve (cr);
    }
  if (pen != NULL)
    {
      set_color (cr, pen->color);
      cairo_set_line_width (cr, pen->width);
      cairo_set_dash (cr, (double[]){ pen->dash, pen->dash / 2 }, pen->dash > 0 ? 2 : 0, 0);
      cairo_stroke_preserve (cr);
    }
  cairo_new_path (cr);
}

static void
fill_rects (HyPainter *self, const HyRect *rects, guint n_rects, HyColor color)
{
  cairo_t *cr = get_cr (self);

  /* One by one: in a single path Cairo would first work out where they overlap. */
  set_color (cr, color);
  for (guint i = 0; i < n_rects; i++)
    {
      cairo_rectangle (cr, rects[i].x, rects[i].y, rects[i].width, rects[i].height);
      cairo_fill (cr);
    }
}

static void
show_text (HyPainter *self, const HyText *text, HyPoint corner, HyColor color)
{
  cairo_t *cr = get_cr (self);

  set_color (cr, color);
  cairo_move_to (cr, corner.x, corner.y);
  pango_cairo_show_layout (cr, text->layout);
  cairo_new_path (cr);
}

static void
push_clip (HyPainter *self, HyRect rect)
{
  cairo_t *cr = get_cr (self);

  cairo_save (cr);
  cairo_rectangle (cr, rect.x, rect.y, rect.width, rect.height);
  cairo_clip (cr);
}

static void
push_transform (HyPainter *self, HyPoint offset, double scale)
{
  cairo_t *cr = get_cr (self);

  cairo_save (cr);
  cairo_translate (cr, offset.x, offset.y);
  cairo_scale (cr, scale, scale);
}

static void
pop (HyPainter *self)
{
  cairo_restore (get_cr (self));
}

static void
finish (HyPainter *self)
{
  pop (self);
  cairo_destroy (get_cr (self));
}

HyPainter *
hy_painter_new_for_cairo (cairo_t *cr)
{
  static const HyPainterBackend backend = { move_to,        line_to,    curve_to,  close_path,
                                            draw,           fill_rects, show_text, push_clip,
                                            push_transform, pop,        finish };
  CairoPainter *self = g_new0 (CairoPainter, 1);

  self->painter.backend = &backend;
  self->cr = cairo_reference (cr);
  cairo_save (cr);
  cairo_new_path (cr);

  /* With mitres Cairo has a fast way to stroke right angles. Sharper ones are cut off. */
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_MITER);
  cairo_set_miter_limit (cr, 1.5);
  return &self->painter;
}
