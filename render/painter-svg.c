#include <math.h>

#include "model/number.h"
#include "render/painter-backend.h"

typedef struct
{
  HyPainter painter;
  GString *svg, *path;
  guint n_clips;
} SvgPainter;

static HyNumberText
number (double value)
{
  return hy_number_format (isfinite (value) ? round (value * 100) / 100 + 0.0 : 0);
}

static void
add_point (HyPainter *painter, char command, HyPoint point)
{
  g_string_append_printf (((SvgPainter *) painter)->path, "%c%s,%s", command, number (point.x).text,
                          number (point.y).text);
}

static void
move_to (HyPainter *self, HyPoint point)
{
  add_point (self, 'M', point);
}

static void
line_to (HyPainter *self, HyPoint point)
{
  add_point (self, ((SvgPainter *) self)->path->len > 0 ? 'L' : 'M', point);
}

static void
curve_to (HyPainter *self, HyPoint control1, HyPoint control2, HyPoint end)
{
  add_point (self, 'C', control1);
  add_point (self, ' ', control2);
  add_point (self, ' ', end);
}

static void
close_path (HyPainter *self)
{
  g_string_append_c (((SvgPainter *) self)->path, 'Z');
}

static void
add_color (GString *svg, const char *property, HyColor color)
{
  g_string_append_printf (svg, " %s=\"#%02lx%02lx%02lx\"", property, lround (255 * color.red),
                          lround (255 * color.green), lround (255 * color.blue));
  if (color.alpha < 1)
    g_string_append_printf (svg, " %s-opacity=\"%s\"", property, number (color.alpha).text);
}

static void
draw (HyPainter *painter, const HyColor *fill, const HyPen *pen)
{
  SvgPainter *self = (SvgPainter *) painter;

  if (self->path->len == 0)
    return;
  g_string_append_printf (self->svg, "<path d=\"%s\"", self->path->str);
  if (fill != NULL)
    add_color (self->svg, "fill", *fill);
  if (pen != NULL)
    {
      add_color (self->svg, "stroke", pen->color);
      g_string_append_printf (self->svg, " stroke-width=\"%s\"", number (pen->width).text);
      if (pen->dash > 0)
        g_string_append_printf (self->svg, " stroke-dasharray=\"%s %s\"", number (pen->dash).text,
                                number (pen->dash / 2).text);
    }
  g_string_append (self->svg, "/>\n");
  g_string_truncate (self->path, 0);
}

static void
fill_rects (HyPainter *self, const HyRect *rects, guint n_rects, HyColor color)
{
  for (guint i = 0; i < n_rects; i++)
    hy_painter_rect (self, rects[i], 0);
  draw (self, &color, NULL);
}

/* Each line is anchored as it is aligned, so that it stays in place in a substitute font. */
static void
add_line (GString *svg, const HyText *text, PangoLayoutIter *iter, HyPoint corner, HyColor color)
{
  const PangoLayoutLine *line = pango_layout_iter_get_line_readonly (iter);
  g_autofree char *words = g_strndup (text->string + line->start_index, line->length);
  double baseline = pango_units_to_double (pango_layout_iter_get_baseline (iter));

  if (line->length == 0)
    return;
  for (char *c = words; *c != '\0'; c++)
    if (g_ascii_iscntrl (*c))
      *c = ' ';

  g_autofree char *escaped = g_markup_escape_text (words, -1);
  g_string_append_printf (svg, "<text x=\"%s\" y=\"%s\" font-size=\"%s\"%s%s%s",
                          number (corner.x + (text->font.centered ? text->width / 2 : 0)).text,
                          number (corner.y + baseline).text, number (text->font.size).text,
                          text->font.centered ? " text-anchor=\"middle\"" : "",
                          text->font.bold ? " font-weight=\"bold\"" : "",
                          text->font.italic ? " font-style=\"italic\"" : "");
  add_color (svg, "fill", color);
  g_string_append_printf (svg, ">%s</text>\n", escaped);
}

static void
show_text (HyPainter *self, const HyText *text, HyPoint corner, HyColor color)
{
  PangoLayoutIter *iter = pango_layout_get_iter (text->layout);

  do
    add_line (((SvgPainter *) self)->svg, text, iter, corner, color);
  while (pango_layout_iter_next_line (iter));
  pango_layout_iter_free (iter);
}

static void
push_clip (HyPainter *painter, HyRect rect)
{
  SvgPainter *self = (SvgPainter *) painter;

  self->n_clips++;
  g_string_append_printf (self->svg,
                          "<clipPath id=\"clip%u\"><rect x=\"%s\" y=\"%s\" width=\"%s\" "
                          "height=\"%s\"/></clipPath>\n<g clip-path=\"url(#clip%u)\">\n",
                          self->n_clips, number (rect.x).text, number (rect.y).text,
                          number (MAX (rect.width, 0)).text, number (MAX (rect.height, 0)).text,
                          self->n_clips);
}

static void
push_transform (HyPainter *self, HyPoint offset, double scale)
{
  g_string_append_printf (((SvgPainter *) self)->svg,
                          "<g transform=\"translate(%s %s) scale(%s)\">\n", number (offset.x).text,
                          number (offset.y).text, hy_number_format (scale).text);
}

static void
pop (HyPainter *self)
{
  g_string_append (((SvgPainter *) self)->svg, "</g>\n");
}

static void
finish (HyPainter *painter)
{
  SvgPainter *self = (SvgPainter *) painter;

  g_string_append (self->svg, "</svg>\n");
  g_string_free (self->path, TRUE);
}

HyPainter *
hy_painter_new_for_svg (GString *svg, double width, double height)
{
  static const HyPainterBackend backend = { move_to,        line_to,    curve_to,  close_path,
                                            draw,           fill_rects, show_text, push_clip,
                                            push_transform, pop,        finish };
  SvgPainter *self = g_new0 (SvgPainter, 1);

  self->painter.backend = &backend;
  self->svg = svg;
  self->path = g_string_new (NULL);
  g_string_append_printf (svg,
                          "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                          "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%s\" height=\"%s\" "
                          "viewBox=\"0 0 %s %s\" fill=\"none\" stroke-miterlimit=\"1.5\" "
                          "font-family=\"Cantarell, sans-serif\" xml:space=\"preserve\">\n",
                          number (width).text, number (height).text, number (width).text,
                          number (height).text);
  return &self->painter;
}
