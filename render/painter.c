#include "render/painter-backend.h"

/* How far along its tangents a quarter circle's control points lie. */
#define KAPPA 0.5522847498

void
hy_painter_free (HyPainter *self)
{
  if (self == NULL)
    return;
  self->backend->finish (self);
  g_free (self);
}

void
hy_painter_move_to (HyPainter *self, double x, double y)
{
  self->backend->move_to (self, (HyPoint){ x, y });
}

void
hy_painter_line_to (HyPainter *self, double x, double y)
{
  self->backend->line_to (self, (HyPoint){ x, y });
}

void
hy_painter_curve_to (HyPainter *self, HyPoint control1, HyPoint control2, HyPoint end)
{
  self->backend->curve_to (self, control1, control2, end);
}

void
hy_painter_close (HyPainter *self)
{
  self->backend->close (self);
}

void
hy_painter_rect (HyPainter *self, HyRect rect, double radius)
{
  static const HyPoint heading[] = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 }, { 1, 0 } };
  double right = rect.x + rect.width, bottom = rect.y + rect.height;
  HyPoint corners[] = {
    { right, rect.y }, { right, bottom }, { rect.x, bottom }, { rect.x, rect.y }
  };
  double r = MAX (0, MIN (radius, MIN (rect.width, rect.height) / 2)), k = r * (1 - KAPPA);

  hy_painter_move_to (self, rect.x + r, rect.y);
  for (guint i = 0; i < 4; i++)
    {
      HyPoint c = corners[i], in = heading[i], out = heading[i + 1];

      if (2 * r < (i % 2 == 0 ? rect.width : rect.height) || r == 0)
        hy_painter_line_to (self, c.x - r * in.x, c.y - r * in.y);
      if (r > 0)
        hy_painter_curve_to (self, (HyPoint){ c.x - k * in.x, c.y - k * in.y },
                             (HyPoint){ c.x + k * out.x, c.y + k * out.y },
                             (HyPoint){ c.x + r * out.x, c.y + r * out.y });
    }
  hy_painter_close (self);
}

void
hy_painter_circle (HyPainter *self, HyPoint center, double radius)
{
  hy_painter_rect (self, (HyRect){ center.x - radius, center.y - radius, 2 * radius, 2 * radius },
                   radius);
}

void
hy_painter_fill (HyPainter *self, HyColor color)
{
  self->backend->draw (self, &color, NULL);
}

void
hy_painter_stroke (HyPainter *self, HyPen pen)
{
  self->backend->draw (self, NULL, &pen);
}

void
hy_painter_fill_and_stroke (HyPainter *self, HyColor color, HyPen pen)
{
  self->backend->draw (self, &color, &pen);
}

void
hy_painter_fill_rects (HyPainter *self, const HyRect *rects, guint n_rects, HyColor color)
{
  self->backend->fill_rects (self, rects, n_rects, color);
}

void
hy_painter_text (HyPainter *self, const HyText *text, HyPoint corner, HyColor color)
{
  self->backend->text (self, text, corner, color);
}

void
hy_painter_string (HyPainter *self, HyTypesetter *typesetter, const char *string, HyFont font,
                   HyPoint at, HyAlign horizontal, HyAlign vertical, HyColor color)
{
  g_autoptr (HyText) text = hy_text_new (typesetter, string, font);
  HyPoint corner = { at.x - text->width * horizontal / 2, at.y - text->height * vertical / 2 };

  hy_painter_text (self, text, corner, color);
}

void
hy_painter_push_clip (HyPainter *self, HyRect rect)
{
  self->backend->push_clip (self, rect);
}

void
hy_painter_push_transform (HyPainter *self, HyPoint offset, double scale)
{
  self->backend->push_transform (self, offset, scale);
}

void
hy_painter_pop (HyPainter *self)
{
  self->backend->pop (self);
}
