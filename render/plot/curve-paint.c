/* Curves over time, at a cost that goes with the pixels and not with the knots. Each column of
 * pixels shows the least and greatest value in it, so no spike is lost. */
#include "render/plot/private.h"

#define MAX_KNOTS_IN_COLUMN 6
#define MAX_INK 24 /* Widths of the graph that a stroked line may rise and fall in all. */
#define MAX_PRINTED_INK 150
#define BAND_OPACITY 0.7 /* Where it would hide other curves. */
#define STRAIGHT 0.04

typedef struct
{
  double from, until;
  double top, bottom; /* NaN without values. */
} Column;

static GArray *
list_columns (const HyEasel *self, const HyFrame *frame, const HyCurve *curve, HyInterval times)
{
  GArray *columns = g_array_sized_new (FALSE, FALSE, sizeof (Column), (guint) frame->box.width);
  double density = self->look->density;
  int pixel = (int) floor (hy_axis_place (&frame->x, times.low) * density);
  int last = (int) ceil (hy_axis_place (&frame->x, times.high) * density);

  for (double from = times.low; from < times.high;)
    {
      double until = ++pixel >= last ? times.high : hy_axis_read (&frame->x, pixel / density);
      HyInterval range = hy_curve_get_range (curve, from, until = CLAMP (until, from, times.high));
      Column column = { from, until, NAN, NAN };

      if (range.low <= range.high)
        {
          column.top = hy_axis_place (&frame->y, range.high);
          column.bottom = hy_axis_place (&frame->y, range.low);
        }
      g_array_append_val (columns, column);
      from = until;
    }
  return columns;
}

/* A line that leaves out the points at which it does not bend. */
typedef struct
{
  HyPainter *painter;
  gboolean drawing;
  HyPoint anchor, last;
  HyInterval slopes; /* From the anchor, that pass near all the points since. */
} Line;

static void
end_line (Line *self)
{
  if (self->drawing)
    hy_painter_line_to (self->painter, self->last.x, self->last.y);
  self->drawing = FALSE;
}

static void
extend_line (Line *self, double x, double y)
{
  if (isnan (y))
    {
      end_line (self);
      return;
    }
  if (!self->drawing)
    {
      hy_painter_move_to (self->painter, x, y);
      *self = (Line){ self->painter, TRUE, { x, y }, { x, y }, { -INFINITY, INFINITY } };
    }
  if (x == self->last.x && y == self->last.y)
    return;

  double slope = (y - self->anchor.y) / (x - self->anchor.x);
  if (x == self->last.x || self->last.x == self->anchor.x
      || !(slope >= self->slopes.low && slope <= self->slopes.high))
    {
      if (self->last.x != self->anchor.x || self->last.y != self->anchor.y)
        hy_painter_line_to (self->painter, self->last.x, self->last.y);
      self->anchor = self->last;
      self->slopes = (HyInterval){ -INFINITY, INFINITY };
    }

  double rise = y - self->anchor.y, run = x - self->anchor.x;
  self->slopes.low = fmax (self->slopes.low, (rise - STRAIGHT) / run);
  self->slopes.high = fmin (self->slopes.high, (rise + STRAIGHT) / run);
  self->last = (HyPoint){ x, y };
}

/* Through each knot if there are few, so that a jump stands upright at its own time. */
static void
trace_column (Line *line, const HyFrame *frame, const HyCurve *curve, const Column *column)
{
  gsize first = hy_curve_count_until (curve, column->from);
  gsize end = hy_curve_count_until (curve, column->until);
  double x = hy_axis_place (&frame->x, column->until);
  double y = hy_axis_place (&frame->y, hy_curve_get_value (curve, column->until));
  double start = line->drawing ? line->last.y : y;
  HyInterval drawn = { fmin (start, y), fmax (start, y) };

  for (gsize i = first; i < end && end - first <= MAX_KNOTS_IN_COLUMN; i++)
    {
      const HyKnot *knot = hy_curve_get_knot (curve, i);
      double place = hy_axis_place (&frame->y, knot->value);

      extend_line (line, hy_axis_place (&frame->x, knot->time), place);
      drawn = (HyInterval){ fmin (drawn.low, place), fmax (drawn.high, place) };
    }
  if (column->top < drawn.low - 0.25)
    extend_line (line, x, column->top);
  if (column->bottom > drawn.high + 0.25)
    extend_line (line, x, column->bottom);
  extend_line (line, x, y);
}

/* Filling is far quicker than stroking a line that keeps crossing the graph. */
static void
fill_columns (const HyEasel *self, const HyFrame *frame, const GArray *columns, HyPen pen)
{
  g_autofree HyRect *rects = g_new (HyRect, columns->len);
  double density = self->look->density, limit = frame->box.y + frame->box.height + 2;
  double left =
      floor (hy_axis_place (&frame->x, g_array_index (columns, Column, 0).from) * density);
  guint count = 0;

  for (guint i = 0; i < columns->len; i++)
    {
      const Column *column = &g_array_index (columns, Column, i);
      double top = round (fmax (column->top - pen.width / 2, frame->box.y - 2) * density);
      double bottom = round (fmin (column->bottom + pen.width / 2, limit) * density);

      if (!isnan (column->top) && bottom > top)
        rects[count++] =
            (HyRect){ (left + i) / density, top / density, 1 / density, (bottom - top) / density };
    }
  hy_painter_fill_rects (self->painter, rects, count, pen.color);
}

void
hy_easel_draw_curve (const HyEasel *self, const HyFrame *frame, const HyCurve *curve,
                     HyInterval times, HyPen pen)
{
  if (curve == NULL || !(times.low < times.high))
    return;

  g_autoptr (GArray) columns = list_columns (self, frame, curve, times);
  double ink = 0, x = hy_axis_place (&frame->x, times.low);
  for (guint i = 0; i < columns->len; i++)
    ink += fmin (frame->box.height, fmax (0, g_array_index (columns, Column, i).bottom
                                                 - g_array_index (columns, Column, i).top));
  if (ink > (self->look->for_print ? MAX_PRINTED_INK : MAX_INK) * frame->box.width)
    {
      pen.color.alpha *= frame->series->len > 1 ? BAND_OPACITY : 1;
      fill_columns (self, frame, columns, pen);
      return;
    }

  Line line = { self->painter };
  extend_line (&line, x, hy_axis_place (&frame->y, hy_curve_get_value_before (curve, times.low)));
  extend_line (&line, x, hy_axis_place (&frame->y, hy_curve_get_value (curve, times.low)));
  for (guint i = 0; i < columns->len; i++)
    trace_column (&line, frame, curve, &g_array_index (columns, Column, i));
  end_line (&line);
  hy_painter_stroke (self->painter, pen);
}

static HyInterval
get_covered_times (const HyFrame *frame, const HyCurve *curve)
{
  gsize count = hy_curve_get_count (curve);

  if (count == 0)
    return HY_AUTO_RANGE;
  return (HyInterval){ fmax (frame->x.range.low, hy_curve_get_knot (curve, 0)->time),
                       fmin (frame->x.range.high, hy_curve_get_knot (curve, count - 1)->time) };
}

void
hy_easel_draw_samples (const HyEasel *self, const HyFrame *frame, const HyCurve *curve, HyPen pen)
{
  gsize first = hy_curve_count_before (curve, frame->x.range.low);
  gsize end = hy_curve_count_until (curve, frame->x.range.high);

  if (end - first > (gsize) frame->box.width / 3)
    {
      pen.width = 1;
      hy_easel_draw_curve (self, frame, curve, get_covered_times (frame, curve), pen);
      return;
    }
  for (gsize i = first; i < end; i++)
    hy_painter_circle (self->painter,
                       (HyPoint){ hy_axis_place (&frame->x, hy_curve_get_knot (curve, i)->time),
                                  hy_axis_place (&frame->y, hy_curve_get_knot (curve, i)->value) },
                       2);
  hy_painter_fill (self->painter, pen.color);
}

void
hy_easel_draw_band (const HyEasel *self, const HyFrame *frame, const HyEnvelope *envelope,
                    HyColor color)
{
  HyInterval times = get_covered_times (frame, envelope->low);

  if (!hy_range_is_set (times))
    return;

  g_autoptr (GArray) columns = list_columns (self, frame, envelope->high, times);
  g_autoptr (GArray) lower = list_columns (self, frame, envelope->low, times);
  for (guint i = 0; i < columns->len; i++)
    g_array_index (columns, Column, i).bottom = g_array_index (lower, Column, i).bottom;
  fill_columns (self, frame, columns, (HyPen){ color, 1 });
}
