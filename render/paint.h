/* Draws a scene. */
#pragma once

#include "render/overlay.h"
#include "render/theme.h"

/* The point p of the page is drawn at offset + zoom * p, in an area from 0,0 to width,height. */
typedef struct
{
  HyPoint offset;
  double zoom;
  double width, height;
  gboolean show_grid;
  gboolean full_detail; /* Keeps shapes and text that are too small to make out. */
} HyViewport;

/* Fills the whole area, the background too. The overlay may be NULL. */
void hy_scene_paint (HyScene *self, HyPainter *painter, const HyTheme *theme,
                     const HyViewport *viewport, const HyOverlay *overlay);

/* A line with round corners and a head, as for an arrow that is being dragged. */
void hy_paint_arrow (HyPainter *painter, const HyPoint *points, guint n_points, HyPen pen);
