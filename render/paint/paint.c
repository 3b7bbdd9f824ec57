#include "render/paint/brush.h"

#define GRID_PITCH 20.0
#define MIN_TEXT_ZOOM 0.3

/* What a frame can draw in full within its time, and what is worth drawing so when it is small. */
#define MAX_DETAILED_ITEMS 1500
#define MAX_SMALL_ITEMS 400
#define MAX_ROUNDED_ITEMS 120
#define SMALL_ZOOM 0.55

HyPen
hy_brush_get_pen (const HyBrush *self, HyFlags flags)
{
  const HyTheme *theme = self->theme;
  double width =
      self->viewport->full_detail ? theme->line_width : MAX (theme->line_width, 0.8 * self->pixel);

  if (flags & HY_FLAG_ACTIVE)
    return (HyPen){ theme->active, width + 1 };
  return (HyPen){ theme->ink, width };
}

HyColor
hy_brush_get_fill (const HyBrush *self, const HyItem *box, HyFlags flags)
{
  const HyTheme *theme = self->theme;

  if (box->kind == HY_ITEM_NOTE)
    return theme->note;
  if (flags & HY_FLAG_ACTIVE)
    return box->is_open ? theme->active_group : theme->active_box;
  return box->kind == HY_ITEM_COMPONENT ? theme->component
         : box->is_open                 ? theme->group
                                        : theme->box;
}

void
hy_brush_write (const HyBrush *self, HyCaption *caption, HyColor color)
{
  HyRect r = caption->rect;

  if (!self->shows_text || r.width == 0 || !hy_rect_overlaps (r, self->visible))
    return;

  const HyText *text = hy_caption_get_text (caption, self->scene);
  hy_painter_text (self->painter, text, (HyPoint){ r.x, r.y + (r.height - text->height) / 2 },
                   color);
}

static void
paint_grid (const HyBrush *self)
{
  const HyViewport *view = self->viewport;
  g_autoptr (GArray) dots = g_array_new (FALSE, FALSE, sizeof (HyRect));
  double pitch = GRID_PITCH * view->zoom;

  while (pitch < 19)
    pitch *= 2;

  HyPoint first = { fmod (view->offset.x, pitch), fmod (view->offset.y, pitch) };
  for (int j = 0; first.y + j * pitch < view->height; j++)
    for (int i = 0; first.x + i * pitch < view->width; i++)
      {
        HyRect dot = { floor (first.x + i * pitch), floor (first.y + j * pitch), 1, 1 };
        g_array_append_val (dots, dot);
      }
  hy_painter_fill_rects (self->painter, (HyRect *) (gpointer) dots->data, dots->len,
                         self->theme->grid);
}

static GPtrArray *
list_visible (const HyBrush *self)
{
  GPtrArray *shapes = g_ptr_array_new ();

  HY_FOR_SHAPES (shape, self->scene->order)
    if (hy_rect_overlaps (shape->item.box, self->visible)
        || (shape->item.label.width > 0 && hy_rect_overlaps (shape->item.label, self->visible)))
      g_ptr_array_add (shapes, shape);
  return shapes;
}

static void
paint_shapes (const HyBrush *self, GPtrArray *shapes)
{
  HY_FOR_SHAPES (shape, shapes)
    {
      HyFlags flags = hy_overlay_get (self->overlay, shape->item.ref);

      if (hy_item_is_wire (&shape->item))
        hy_brush_paint_wire (self, shape, flags);
      else if (hy_item_is_on_border (&shape->item))
        hy_brush_paint_pin (self, shape);
      else
        hy_brush_paint_box (self, shape, flags);
    }
}

void
hy_scene_paint (HyScene *self, HyPainter *painter, const HyTheme *theme, const HyViewport *viewport,
                const HyOverlay *overlay)
{
  double zoom = viewport->zoom;
  HyRect visible = { -viewport->offset.x / zoom, -viewport->offset.y / zoom, viewport->width / zoom,
                     viewport->height / zoom };
  HyBrush brush = { self,     painter,
                    theme,    viewport,
                    overlay,  hy_rect_grow (visible, 4),
                    1 / zoom, viewport->full_detail || zoom >= MIN_TEXT_ZOOM };
  g_autoptr (GPtrArray) shapes = list_visible (&brush);
  gboolean detailed = viewport->full_detail
                      || shapes->len <= (zoom < SMALL_ZOOM ? MAX_SMALL_ITEMS : MAX_DETAILED_ITEMS);

  brush.cuts_corners = zoom < 0.8 && shapes->len > MAX_ROUNDED_ITEMS;
  hy_painter_fill_rects (painter,
                         &(HyRect){ 0, 0, ceil (viewport->width), ceil (viewport->height) }, 1,
                         theme->background);
  if (viewport->show_grid && detailed)
    paint_grid (&brush);
  if (!detailed)
    hy_brush_paint_overview (&brush);

  hy_painter_push_transform (painter, viewport->offset, zoom);
  if (detailed)
    paint_shapes (&brush, shapes);
  hy_brush_paint_overlay (&brush);
  hy_painter_pop (painter);
}
