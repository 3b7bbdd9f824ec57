/* Private to render/paint: what one frame is painted with. */
#pragma once

#include "render/paint.h"
#include "render/scene/shape.h"

#define HY_STATE_RADIUS 11.0

typedef struct
{
  HyScene *scene;
  HyPainter *painter;
  const HyTheme *theme;
  const HyViewport *viewport;
  const HyOverlay *overlay;
  HyRect visible; /* On the page. */
  double pixel;   /* The length on the page of one on screen. */
  gboolean shows_text;
  gboolean cuts_corners; /* Wires keep sharp bends, which are much quicker to draw. */
} HyBrush;

/* The line of an item, as its flags colour it. */
HyPen hy_brush_get_pen (const HyBrush *self, HyFlags flags);
HyColor hy_brush_get_fill (const HyBrush *self, const HyItem *box, HyFlags flags);
void hy_brush_write (const HyBrush *self, HyCaption *caption, HyColor color);

/* Adds an item's outline to the path. */
void hy_brush_trace (const HyBrush *self, const HyItem *item, double grow);
void hy_trace_line (HyPainter *painter, const HyPoint *points, guint n_points);

void hy_brush_paint_box (const HyBrush *self, HyShape *box, HyFlags flags);
void hy_brush_paint_pin (const HyBrush *self, HyShape *pin);
void hy_brush_paint_wire (const HyBrush *self, HyShape *wire, HyFlags flags);

/* Selection, targets, badges and values. */
void hy_brush_paint_overlay (const HyBrush *self);

/* In pixels and without the page's transform: all that is visible as plain rectangles and lines. */
void hy_brush_paint_overview (const HyBrush *self);
