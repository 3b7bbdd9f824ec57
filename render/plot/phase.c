/* One curve against another. */
#include "render/plot/private.h"

#define MAX_STROKED_KNOTS 40000
#define MAX_PRINTED_KNOTS 400000
#define POINTS_IN_STROKE 200 /* A line that keeps crossing itself is slow to stroke in one go. */
#define PROBE 0.42 /* Where a piece's length is gauged: in its middle an S meets its chord. */
#define LEAST_STRIDE 2
#define N_DOTS 6000
#define GOLDEN 0.6180339887498949

typedef struct
{
  const HyEasel *easel;
  const HyFrame *frame;
  const HyCurve *x, *y;
  HyPen pen;
  guint n_points;
  HyPoint last;  /* NaN if the line is broken off. */
  GArray *jumps; /* Pairs of points. */
} Orbit;

static HyPoint
place (const Orbit *self, double (*read) (const HyCurve *, double), double time)
{
  return (HyPoint){ hy_axis_place (&self->frame->x, read (self->x, time)),
                    hy_axis_place (&self->frame->y, read (self->y, time)) };
}

static void
go_to (Orbit *self, HyPoint point, double least_stride)
{
  if (isnan (point.x + point.y))
    self->last = point;
  else if (!(hy_point_distance (point, self->last) < least_stride))
    {
      (isnan (self->last.x + self->last.y) ? hy_painter_move_to : hy_painter_line_to) (
          self->easel->painter, point.x, point.y);
      self->last = point;
      if (++self->n_points % POINTS_IN_STROKE != 0)
        return;
      hy_painter_stroke (self->easel->painter, self->pen);
      hy_painter_move_to (self->easel->painter, point.x, point.y);
    }
}

static double
get_next_knot_time (const HyCurve *curve, double time)
{
  gsize index = hy_curve_count_until (curve, time);

  return index < hy_curve_get_count (curve) ? hy_curve_get_knot (curve, index)->time : INFINITY;
}

static void
trace_piece (Orbit *self, double from, double until)
{
  HyPoint ends[] = { place (self, hy_curve_get_value_before, until),
                     place (self, hy_curve_get_value, until) };
  HyPoint probe = place (self, hy_curve_get_value, from + PROBE * (until - from));
  double length = hy_point_distance (self->last, probe) + hy_point_distance (probe, ends[0]);
  guint n_samples = 1 + (guint) fmin (fmax (length / 4, 0), 100);

  for (guint i = 1; i < n_samples; i++)
    go_to (self, place (self, hy_curve_get_value, from + (until - from) * i / n_samples),
           LEAST_STRIDE);
  if (hy_point_distance (ends[0], ends[1]) > 0.5)
    {
      go_to (self, ends[0], 0);
      g_array_append_vals (self->jumps, ends, 2);
      self->last.x = NAN;
    }
  go_to (self, ends[1], LEAST_STRIDE);
}

/* Joining samples of a long orbit would draw chords that it never took; dots all lie on it. */
static void
scatter (const Orbit *self, HyInterval times, HyColor color)
{
  g_autofree HyRect *dots = g_new (HyRect, N_DOTS);
  guint count = 0;

  for (guint i = 0; i < N_DOTS; i++)
    {
      double share = (i + fmod ((double) i * i * GOLDEN, 1)) / N_DOTS;
      HyPoint point =
          place (self, hy_curve_get_value, times.low + share * (times.high - times.low));

      if (!isnan (point.x + point.y))
        dots[count++] = (HyRect){ round (point.x) - 1, round (point.y) - 1, 2, 2 };
    }
  hy_painter_fill_rects (self->easel->painter, dots, count, color);
}

static gsize
count_knots (const HyCurve *curve, HyInterval times)
{
  return hy_curve_count_until (curve, times.high) - hy_curve_count_until (curve, times.low);
}

void
hy_easel_draw_orbit (const HyEasel *self, const HyFrame *frame, const HyCurve *x, const HyCurve *y,
                     HyInterval times, HyPen pen)
{
  g_autoptr (GArray) jumps = g_array_new (FALSE, FALSE, sizeof (HyPoint));
  Orbit orbit = { self, frame, x, y, pen, 0, { NAN, NAN }, jumps };

  if (x == NULL || y == NULL || !(times.low < times.high))
    return;
  if (count_knots (x, times) + count_knots (y, times)
      > (self->look->for_print ? MAX_PRINTED_KNOTS : MAX_STROKED_KNOTS))
    {
      scatter (&orbit, times, pen.color);
      return;
    }

  go_to (&orbit, place (&orbit, hy_curve_get_value, times.low), 0);
  for (double time = times.low; time < times.high;)
    {
      double next =
          fmin (times.high, fmin (get_next_knot_time (x, time), get_next_knot_time (y, time)));

      trace_piece (&orbit, time, next);
      time = next;
    }
  go_to (&orbit, place (&orbit, hy_curve_get_value, times.high), 0);
  hy_painter_stroke (self->painter, pen);

  for (guint i = 0; i < jumps->len; i++)
    (i % 2 == 0 ? hy_painter_move_to : hy_painter_line_to) (
        self->painter, g_array_index (jumps, HyPoint, i).x, g_array_index (jumps, HyPoint, i).y);
  hy_painter_stroke (self->painter, (HyPen){ pen.color, 1, 3 });
}
