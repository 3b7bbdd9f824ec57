/* A crowded view as rectangles on whole pixels, which need no anti-aliasing. */

#include "render/paint/brush.h"

#define MAX_SLANTED 150 /* Slanted lines are slow, so only a sample of them is drawn. */
#define MAX_NAMES 500

static HyPoint
to_screen (const HyBrush *self, HyPoint point)
{
  const HyViewport *view = self->viewport;

  return (HyPoint){ view->offset.x + view->zoom * point.x, view->offset.y + view->zoom * point.y };
}

static HyRect
to_pixels (const HyBrush *self, HyRect r)
{
  HyPoint a = to_screen (self, hy_rect_clamp (self->visible, (HyPoint){ r.x, r.y }));
  HyPoint b =
      to_screen (self, hy_rect_clamp (self->visible, (HyPoint){ r.x + r.width, r.y + r.height }));

  return (HyRect){ floor (a.x), floor (a.y), floor (b.x) - floor (a.x) + 1,
                   floor (b.y) - floor (a.y) + 1 };
}

static void
flush (const HyBrush *self, GArray *rects, HyColor color)
{
  hy_painter_fill_rects (self->painter, (HyRect *) (gpointer) rects->data, rects->len, color);
  g_array_set_size (rects, 0);
}

static void
paint_box (const HyBrush *self, const HyItem *item)
{
  HyFlags flags = hy_overlay_get (self->overlay, item->ref);
  HyRect outer = to_pixels (self, item->box), inner = hy_rect_grow (outer, -1);
  HyColor fill =
      item->kind == HY_ITEM_FRAME ? self->theme->background : hy_brush_get_fill (self, item, flags);

  hy_painter_fill_rects (self->painter, &outer, 1,
                         (flags & HY_FLAG_ACTIVE) ? self->theme->active : self->theme->dim);
  if (inner.width > 0 && inner.height > 0 && hy_item_is_resizable (item))
    hy_painter_fill_rects (self->painter, &inner, 1, fill);
}

static void
add_wire (const HyBrush *self, const HyItem *wire, GArray *rects)
{
  for (guint k = 0; k < wire->n_strands; k++)
    for (guint i = 1; i < wire->strands[k].n_points; i++)
      {
        HyPoint a = wire->strands[k].points[i - 1], b = wire->strands[k].points[i];
        HyRect line = hy_rect_between (a, b);

        if (!hy_rect_overlaps (line, self->visible))
          continue;
        if (a.x == b.x || a.y == b.y)
          {
            line = to_pixels (self, line);
            g_array_append_val (rects, line);
          }
        else
          {
            hy_trace_line (self->painter, (HyPoint[]){ to_screen (self, a), to_screen (self, b) },
                           2);
            hy_painter_stroke (self->painter,
                               (HyPen){ hy_color_with_alpha (self->theme->dim, 0.4), 1 });
          }
      }
}

static void
paint_level (const HyBrush *self, const HyShape *level, GArray *rects, GPtrArray *boxes)
{
  guint every = 1 + level->wires->len / MAX_SLANTED;

  for (guint i = 0; i < level->wires->len; i++)
    if (!level->is_tangled || i % every == 0)
      add_wire (self, level->wires->pdata[i], rects);
  flush (self, rects, self->theme->dim);
  HY_FOR_SHAPES (child, level->children)
    if (hy_rect_overlaps (child->item.box, self->visible))
      {
        paint_box (self, &child->item);
        g_ptr_array_add (boxes, child);
        if (child->item.is_open)
          paint_level (self, child, rects, boxes);
      }
}

void
hy_brush_paint_overview (const HyBrush *self)
{
  g_autoptr (GArray) rects = g_array_new (FALSE, FALSE, sizeof (HyRect));
  g_autoptr (GPtrArray) boxes = g_ptr_array_new ();

  paint_box (self, &self->scene->frame->item);
  paint_level (self, self->scene->frame, rects, boxes);
  if (boxes->len > MAX_NAMES)
    return;

  hy_painter_push_transform (self->painter, self->viewport->offset, self->viewport->zoom);
  HY_FOR_SHAPES (box, boxes)
    hy_brush_write (self, &box->name, self->theme->ink);
  hy_painter_pop (self->painter);
}
