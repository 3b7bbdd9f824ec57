/* States, components, notes, junctions, and what sits on borders. */

#include "render/paint/brush.h"

static double
get_radius (const HyItem *item)
{
  if (item->kind == HY_ITEM_FRAME)
    return item->node->kind == HY_KIND_ARCHITECTURE ? 2 : HY_STATE_RADIUS;
  if (item->kind == HY_ITEM_STATE)
    return HY_STATE_RADIUS;
  if (item->kind == HY_ITEM_PORT)
    return 0;
  return hy_item_is_resizable (item) ? 2 : item->box.width / 2;
}

void
hy_brush_trace (const HyBrush *self, const HyItem *item, double grow)
{
  HyRect r = hy_rect_grow (item->box, grow), view = hy_rect_grow (self->visible, 40);

  if (hy_item_is_wire (item))
    {
      for (guint i = 0; i < item->n_strands; i++)
        hy_trace_line (self->painter, item->strands[i].points, item->strands[i].n_points);
      return;
    }

  /* Cut to the view, since Cairo's fixed-point coordinates overflow on a huge box. */
  r = hy_rect_between (hy_rect_clamp (view, (HyPoint){ r.x, r.y }),
                       hy_rect_clamp (view, (HyPoint){ r.x + r.width, r.y + r.height }));
  hy_painter_rect (self->painter, r, get_radius (item) + grow);
}

/* →○ for an entry action and ○→ for an exit action, 18 wide. */
static void
paint_action_sign (const HyBrush *self, HyPoint left, gboolean is_entry)
{
  HyPainter *painter = self->painter;
  double tail = left.x + (is_entry ? 0 : 6), tip = tail + 11;

  hy_painter_circle (painter, (HyPoint){ left.x + (is_entry ? 14.5 : 3), left.y }, 2.8);
  hy_painter_move_to (painter, tail, left.y);
  hy_painter_line_to (painter, tip, left.y);
  hy_painter_move_to (painter, tip - 3.5, left.y - 3);
  hy_painter_line_to (painter, tip, left.y);
  hy_painter_line_to (painter, tip - 3.5, left.y + 3);
  hy_painter_stroke (painter, (HyPen){ self->theme->dim, 1 });
}

/* Two small linked states, as in UML. */
static void
paint_substates_sign (const HyBrush *self, HyPoint right)
{
  hy_painter_rect (self->painter, (HyRect){ right.x - 21, right.y - 2.5, 8, 5 }, 2);
  hy_painter_rect (self->painter, (HyRect){ right.x - 8, right.y - 2.5, 8, 5 }, 2);
  hy_painter_move_to (self->painter, right.x - 13, right.y);
  hy_painter_line_to (self->painter, right.x - 8, right.y);
  hy_painter_stroke (self->painter, (HyPen){ self->theme->dim, 1 });
}

static void
paint_signs (const HyBrush *self, const HyShape *box)
{
  HyRect r = box->item.box, name = box->name.rect;
  HyPoint entry = { r.x + 7, r.y + 11 }, exit = { r.x + r.width - 24, r.y + 11 };

  if (box->item.is_open)
    {
      entry = (HyPoint){ name.x + name.width + 8, name.y + name.height / 2 };
      exit = hy_point_step (entry, HY_SIDE_RIGHT, box->has_entry ? 24 : 0);
    }
  if (box->has_entry)
    paint_action_sign (self, entry, TRUE);
  if (box->has_exit)
    paint_action_sign (self, exit, FALSE);
  if (box->hides_substates)
    paint_substates_sign (self, (HyPoint){ r.x + r.width - 9, r.y + r.height - 8 });
}

void
hy_brush_paint_box (const HyBrush *self, HyShape *box, HyFlags flags)
{
  const HyItem *item = &box->item;
  const HyTheme *theme = self->theme;
  HyPen pen = hy_brush_get_pen (self, flags),
        thin = { pen.color, hy_brush_get_pen (self, 0).width };

  hy_brush_trace (self, item, 0);
  if (item->kind == HY_ITEM_JUNCTION)
    hy_painter_fill (self->painter, theme->ink);
  else if (item->kind == HY_ITEM_FRAME)
    hy_painter_stroke (self->painter, thin);
  else
    hy_painter_fill_and_stroke (self->painter, hy_brush_get_fill (self, item, flags),
                                item->kind == HY_ITEM_NOTE ? (HyPen){ theme->note_border, 1 }
                                                           : pen);

  if (item->is_open && item->kind == HY_ITEM_STATE)
    {
      hy_painter_move_to (self->painter, MAX (item->box.x, self->visible.x),
                          item->box.y + box->header);
      hy_painter_line_to (
          self->painter, MIN (item->box.x + item->box.width, self->visible.x + self->visible.width),
          item->box.y + box->header);
      hy_painter_stroke (self->painter,
                         (HyPen){ hy_color_with_alpha (pen.color, 0.5), thin.width * 0.7 });
    }
  hy_brush_write (self, &box->name, theme->ink);
  hy_brush_write (self, &box->detail, theme->dim);
  hy_brush_write (self, &box->terms, theme->dim);
  if (self->shows_text)
    paint_signs (self, box);
}

static void
trace_diamond (HyPainter *painter, HyPoint center, double radius)
{
  hy_painter_move_to (painter, center.x, center.y - radius);
  hy_painter_line_to (painter, center.x + radius, center.y);
  hy_painter_line_to (painter, center.x, center.y + radius);
  hy_painter_line_to (painter, center.x - radius, center.y);
  hy_painter_close (painter);
}

static void
trace_stroke (HyPainter *painter, HyPoint center, HyPoint from, HyPoint to)
{
  hy_painter_move_to (painter, center.x + from.x, center.y + from.y);
  hy_painter_line_to (painter, center.x + to.x, center.y + to.y);
}

void
hy_brush_paint_pin (const HyBrush *self, HyShape *pin)
{
  HyPainter *painter = self->painter;
  HyPen pen = hy_brush_get_pen (self, 0);
  HyPoint c = pin->item.origin;
  HyKind kind = pin->item.node != NULL ? pin->item.node->kind : HY_KIND_STATE;
  double arm = HY_POINT_RADIUS * G_SQRT2 / 2;

  if (kind == HY_KIND_SHARED || kind == HY_KIND_LABEL)
    trace_diamond (painter, c, HY_PORT_RADIUS + 1.5);
  else
    hy_brush_trace (self, &pin->item, 0);
  hy_painter_fill_and_stroke (
      painter,
      kind == HY_KIND_OUTPUT || kind == HY_KIND_SHARED ? pen.color : self->theme->background, pen);

  if (kind == HY_KIND_EXITPOINT)
    {
      trace_stroke (painter, c, (HyPoint){ -arm, -arm }, (HyPoint){ arm, arm });
      trace_stroke (painter, c, (HyPoint){ -arm, arm }, (HyPoint){ arm, -arm });
    }
  else if (pin->item.kind == HY_ITEM_HISTORY)
    {
      trace_stroke (painter, c, (HyPoint){ -3, -4.5 }, (HyPoint){ -3, 4.5 });
      trace_stroke (painter, c, (HyPoint){ 3, -4.5 }, (HyPoint){ 3, 4.5 });
      trace_stroke (painter, c, (HyPoint){ -3, 0 }, (HyPoint){ 3, 0 });
    }
  hy_painter_stroke (painter, pen);
  hy_brush_write (self, &pin->name,
                  pin->parent->item.is_open ? self->theme->ink : self->theme->dim);
}
