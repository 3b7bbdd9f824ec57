/* Private to painters: what a back end provides. */
#pragma once

#include "render/painter.h"

typedef struct
{
  void (*move_to) (HyPainter *self, HyPoint point);
  void (*line_to) (HyPainter *self, HyPoint point);
  void (*curve_to) (HyPainter *self, HyPoint control1, HyPoint control2, HyPoint end);
  void (*close) (HyPainter *self);
  void (*draw) (HyPainter *self, const HyColor *fill, const HyPen *pen); /* Either may be NULL. */
  void (*fill_rects) (HyPainter *self, const HyRect *rects, guint n_rects, HyColor color);
  void (*text) (HyPainter *self, const HyText *text, HyPoint corner, HyColor color);
  void (*push_clip) (HyPainter *self, HyRect rect);
  void (*push_transform) (HyPainter *self, HyPoint offset, double scale);
  void (*pop) (HyPainter *self);
  void (*finish) (HyPainter *self);
} HyPainterBackend;

/* The first member of each back end's own struct. */
struct HyPainter
{
  const HyPainterBackend *backend;
};
