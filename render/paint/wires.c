/* Transitions and channels. */

#include "render/paint/brush.h"

#define CORNER_RADIUS 7.0
#define HEAD_LENGTH 10.0
#define HEAD_HALF_WIDTH 4.0
#define RING_RADIUS 4.0
#define DASH 6.0

static HyPoint
toward (HyPoint from, HyPoint to, double length)
{
  double distance = hy_point_distance (from, to), t = distance > 0 ? length / distance : 0;

  return (HyPoint){ from.x + t * (to.x - from.x), from.y + t * (to.y - from.y) };
}

/* From `first` to `last` in place of the line's own ends. */
static void
trace (HyPainter *painter, const HyPoint *points, guint n_points, HyPoint first, HyPoint last,
       double radius)
{
  hy_painter_move_to (painter, first.x, first.y);
  for (guint i = 1; i + 1 < n_points; i++)
    {
      HyPoint before = i > 1 ? points[i - 1] : first,
              after = i + 2 < n_points ? points[i + 1] : last;
      HyPoint corner = points[i];
      double r = fmin (
          radius, fmin (hy_point_distance (before, corner), hy_point_distance (corner, after)) / 2);
      HyPoint start = toward (corner, before, r);

      hy_painter_line_to (painter, start.x, start.y);
      if (r > 0)
        hy_painter_curve_to (painter, toward (corner, before, 0.45 * r),
                             toward (corner, after, 0.45 * r), toward (corner, after, r));
    }
  hy_painter_line_to (painter, last.x, last.y);
}

void
hy_trace_line (HyPainter *painter, const HyPoint *points, guint n_points)
{
  trace (painter, points, n_points, points[0], points[n_points - 1], CORNER_RADIUS / 2);
}

/* The line stops short of both its ends by the two gaps. */
static void
paint_line (HyPainter *painter, const HyPoint *points, guint n_points, HyPen pen, double radius,
            double start_gap, double end_gap, gboolean has_head)
{
  HyPoint end = points[n_points - 1], before = points[n_points - 2];
  HyPoint tip = toward (end, before, end_gap),
          notch = toward (end, before, end_gap + 0.72 * HEAD_LENGTH);
  HyPoint base = toward (end, before, end_gap + HEAD_LENGTH);
  HyPoint wing = toward ((HyPoint){ 0, 0 }, (HyPoint){ end.y - before.y, before.x - end.x },
                         HEAD_HALF_WIDTH + 0.4 * (pen.width - 1.4));

  trace (painter, points, n_points, toward (points[0], points[1], start_gap),
         has_head ? notch : tip, radius);
  hy_painter_stroke (painter, pen);
  if (!has_head)
    return;
  hy_painter_move_to (painter, tip.x, tip.y);
  hy_painter_line_to (painter, base.x + wing.x, base.y + wing.y);
  hy_painter_line_to (painter, notch.x, notch.y);
  hy_painter_line_to (painter, base.x - wing.x, base.y - wing.y);
  hy_painter_close (painter);
  hy_painter_fill (painter, pen.color);
}

void
hy_paint_arrow (HyPainter *painter, const HyPoint *points, guint n_points, HyPen pen)
{
  if (n_points >= 2)
    paint_line (painter, points, n_points, pen, CORNER_RADIUS, 0, 0, TRUE);
}

static double
get_gap (const HyItem *end)
{
  return end == NULL || end->kind == HY_ITEM_STATE ? 0 : end->box.width / 2;
}

static void
paint_dot (const HyBrush *self, HyPoint center, double radius, gboolean hollow, HyPen pen)
{
  hy_painter_circle (self->painter, center, radius);
  if (hollow)
    hy_painter_fill_and_stroke (self->painter, self->theme->background,
                                (HyPen){ pen.color, pen.width });
  else
    hy_painter_fill (self->painter, pen.color);
}

static void
paint_dots (const HyBrush *self, const HyShape *wire, HyPen pen)
{
  const HyStrand *strands = wire->item.strands;

  if (wire->is_initial)
    paint_dot (self, strands->points[0], HY_DOT_RADIUS, FALSE, pen);
  else if (wire->is_preemption)
    paint_dot (self, toward (strands->points[0], strands->points[1], RING_RADIUS),
               RING_RADIUS + (wire->is_strong ? 0.7 : 0), !wire->is_strong, pen);
  for (guint i = 1; i < wire->item.n_strands; i++)
    if (strands[i].to != NULL)
      paint_dot (self, strands[i].points[0], 3.5, FALSE, pen);
    else
      paint_dot (self, strands[i].points[strands[i].n_points - 1], RING_RADIUS, TRUE, pen);
}

/* Ties a label that found no room beside its wire to that wire. */
static void
paint_leader (const HyBrush *self, const HyShape *wire)
{
  HyRect label = wire->name.rect;
  HyPoint from = hy_rect_clamp (label, wire->spot.foot), to = wire->spot.foot;

  if (!wire->has_leader || !self->shows_text)
    return;
  hy_trace_line (self->painter, (HyPoint[]){ from, to }, 2);
  hy_painter_stroke (self->painter, (HyPen){ self->theme->dim, 0.6, 2 });
}

void
hy_brush_paint_wire (const HyBrush *self, HyShape *wire, HyFlags flags)
{
  HyPen pen = hy_brush_get_pen (self, flags);
  gboolean is_channel = wire->item.kind == HY_ITEM_CHANNEL;

  if (wire->item.n_strands == 0)
    return;
  if (flags & HY_FLAG_SELECTED)
    pen.color = self->theme->accent;
  else if (wire->parent->is_tangled && !(flags & HY_FLAG_ACTIVE))
    pen = (HyPen){ hy_color_with_alpha (pen.color, 0.35), pen.width * 0.7 };
  pen.dash = wire->is_dashed ? DASH : 0;

  for (guint i = 0; i < wire->item.n_strands; i++)
    {
      const HyStrand *strand = &wire->item.strands[i];

      paint_line (self->painter, strand->points, strand->n_points, pen,
                  is_channel || self->cuts_corners ? 0 : CORNER_RADIUS, get_gap (strand->from),
                  get_gap (strand->to) + (strand->to != NULL ? 0.5 : 0),
                  !wire->is_join && (i == 0 || strand->to != NULL));
    }
  paint_dots (self, wire, pen);
  paint_leader (self, wire);
  hy_brush_write (self, &wire->name,
                  (flags & HY_FLAG_ACTIVE) ? self->theme->active_text : pen.color);
  hy_brush_write (self, &wire->detail, self->theme->dim);
}
