/* All drawing goes through a painter, so that screen, SVG, PDF and PNG show the same picture. */
#pragma once

#include <cairo.h>

#include "model/geometry.h"
#include "render/text.h"

typedef struct
{
  double red, green, blue, alpha;
} HyColor;

typedef struct
{
  HyColor color;
  double width;
  double dash; /* The length of a dash; 0 for a solid line. */
} HyPen;

typedef enum
{
  HY_ALIGN_START,
  HY_ALIGN_CENTER,
  HY_ALIGN_END,
} HyAlign;

typedef struct HyPainter HyPainter;

HyPainter *hy_painter_new_for_cairo (cairo_t *cr);

/* Appends to `svg`, with real <text>. The document is complete once the painter is freed. */
HyPainter *hy_painter_new_for_svg (GString *svg, double width, double height);
void hy_painter_free (HyPainter *self);

/* These add to the path. */
void hy_painter_move_to (HyPainter *self, double x, double y);
void hy_painter_line_to (HyPainter *self, double x, double y);
void hy_painter_curve_to (HyPainter *self, HyPoint control1, HyPoint control2, HyPoint end);
void hy_painter_close (HyPainter *self);
void hy_painter_rect (HyPainter *self, HyRect rect, double radius);
void hy_painter_circle (HyPainter *self, HyPoint center, double radius);

/* These draw the path and empty it. */
void hy_painter_fill (HyPainter *self, HyColor color);
void hy_painter_stroke (HyPainter *self, HyPen pen);
void hy_painter_fill_and_stroke (HyPainter *self, HyColor color, HyPen pen);

/* Many rectangles at once. With whole-numbered coordinates this is by far the fastest way. */
void hy_painter_fill_rects (HyPainter *self, const HyRect *rects, guint n_rects, HyColor color);

/* With its top left corner at `corner`. */
void hy_painter_text (HyPainter *self, const HyText *text, HyPoint corner, HyColor color);

/* Sets, draws and forgets a string; the alignments say which part of it lies at `at`. */
void hy_painter_string (HyPainter *self, HyTypesetter *typesetter, const char *string, HyFont font,
                        HyPoint at, HyAlign horizontal, HyAlign vertical, HyColor color);

/* Each lasts until its hy_painter_pop(). A point p is then drawn at offset + scale * p. */
void hy_painter_push_clip (HyPainter *self, HyRect rect);
void hy_painter_push_transform (HyPainter *self, HyPoint offset, double scale);
void hy_painter_pop (HyPainter *self);

static inline HyColor
hy_color_with_alpha (HyColor color, double alpha)
{
  color.alpha *= alpha;
  return color;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyPainter, hy_painter_free)
