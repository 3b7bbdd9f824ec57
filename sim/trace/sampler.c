#include "sim/trace/sampler.h"

#include <float.h>
#include <math.h>

#define MAX_DEPTH 48
#define NOISE_SCALES 8
#define MAX_BATCH_KNOTS 1000000 /* Beyond these a curve is only outlined. */
#define VISIBLE 1e-4            /* Of a curve's range: the least spike that is hunted for. */

typedef struct
{
  const HySampler *sampler;
  HyCurveTip *tip;
} Flow;

/* Where a piece is too far from the curve, and how far; 0 if it is nowhere. */
typedef struct
{
  double time, size;
} Miss;

HyCurveTip
hy_curve_tip_start (guint curve)
{
  return (HyCurveTip){ curve, -INFINITY, NAN, -INFINITY, { INFINITY, -INFINITY } };
}

static gboolean
is_same (double a, double b)
{
  return a == b || (isnan (a) && isnan (b));
}

static void
add_piece (const HySampler *self, HyCurveTip *tip, HyKnot knot)
{
  if (!is_same (knot.value, tip->value) || knot.bulge[0] != 0 || knot.bulge[1] != 0)
    {
      if (tip->knot_time < tip->time && isfinite (tip->knot_time))
        hy_batch_add_knot (self->batch, tip->curve, (HyKnot){ tip->time, tip->value });
      hy_batch_add_knot (self->batch, tip->curve, knot);
      tip->knot_time = knot.time;
      if (isfinite (knot.value))
        tip->range = hy_interval_join (tip->range, (HyInterval){ knot.value, knot.value });
    }
  tip->time = knot.time;
  tip->value = knot.value;
}

void
hy_sampler_jump (const HySampler *self, HyCurveTip *tip, double time, double value)
{
  tip->time = time;
  add_piece (self, tip, (HyKnot){ time, value });
}

static double
read_value (const Flow *self, double time)
{
  return hy_run_get_value_at (self->sampler->run, self->tip->curve, time);
}

static double
get_miss (const Flow *self, const HyKnot *start, const HyKnot *end, double time)
{
  return read_value (self, time) - hy_knot_interpolate (start, end, time);
}

/* Through the values at a quarter and at three quarters. */
static void
fit_bulge (const Flow *self, const HyKnot *start, HyKnot *end)
{
  double length = end->time - start->time;
  double early = get_miss (self, start, end, start->time + length / 4);
  double late = get_miss (self, start, end, end->time - length / 4);

  end->bulge[0] = 8 * early - 8 * late / 3;
  end->bulge[1] = 8 * late - 8 * early / 3;
}

/* How much farther than the piece the curve might stray between two times, going by its slope. */
static double
get_leeway (const Flow *self, const HyKnot *start, const HyKnot *end, double from, double to)
{
  double length = end->time - start->time, polynomial[4];
  HyInterval slope = hy_run_bound_value (self->sampler->run, self->tip->curve, from, to).slope;

  hy_knot_get_polynomial (start, end, polynomial);
  HyInterval fitted = hy_bound_polynomial (polynomial, 3, (from - start->time) / length,
                                           (to - start->time) / length)
                          .slope;
  return (to - from) * fmax (slope.high - fitted.high / length, fitted.low / length - slope.low);
}

/* Samples can all miss a narrow pulse, but bounds cannot: they lead to it, half by half. */
static Miss
find_spike (const Flow *self, const HyKnot *start, const HyKnot *end, double tolerance)
{
  double from = start->time, to = end->time, leeway = get_leeway (self, start, end, from, to);
  double visible = fmax (tolerance, VISIBLE * (self->tip->range.high - self->tip->range.low));

  for (guint depth = 0; depth < MAX_DEPTH && leeway > visible; depth++)
    {
      double middle = from + (to - from) / 2;
      Miss miss = { middle, fabs (get_miss (self, start, end, middle)) };

      if (miss.size > 4 * tolerance)
        return miss;

      double early = get_leeway (self, start, end, from, middle);
      double late = get_leeway (self, start, end, middle, to);
      *(early >= late ? &to : &from) = middle;
      leeway = fmax (early, late);
    }
  return (Miss){ 0 };
}

/* What the values do beyond all that their slope allows is rounding error, which no piece could
 * follow. It shows only over a time in which the slope's bounds are tight and the rounding moves.
 */
static double
measure_noise (const Flow *self, double from, double length)
{
  double start = read_value (self, from), noise = 0;

  for (guint i = 0; i < NOISE_SCALES; i++)
    {
      double to = from + length / pow (30, i), change = read_value (self, to) - start;
      HyInterval slope = hy_run_bound_value (self->sampler->run, self->tip->curve, from, to).slope;
      double excess = fmax (change - slope.high * (to - from), slope.low * (to - from) - change);

      if (isfinite (excess))
        noise = fmax (noise, excess);
    }
  return noise;
}

static Miss
find_miss (const Flow *self, const HyKnot *start, const HyKnot *end, double noise)
{
  /* Neither is a simple fraction, so that no period can hide between them. */
  static const double checks[] = { 0.4812118, 0.9045085 };
  double length = end->time - start->time;
  double bulge = fabs (end->bulge[0]) + fabs (end->bulge[1]);
  double size = fmax (fabs (start->value), fabs (end->value)) + bulge / 8;
  double slope = (fabs (end->value - start->value) + bulge) / length;
  double tolerance = self->sampler->rtol * size + self->sampler->atol + noise
                     + 4 * DBL_EPSILON * fabs (end->time) * slope;

  for (guint i = 0; i < G_N_ELEMENTS (checks); i++)
    {
      double time = start->time + checks[i] * length;
      Miss miss = { time, fabs (get_miss (self, start, end, time)) };

      if (!(miss.size <= tolerance) || !isfinite (tolerance))
        return isfinite (miss.size + tolerance) ? miss : (Miss){ time, INFINITY };
    }
  return find_spike (self, start, end, tolerance);
}

static void
add_outline (const Flow *self, HyKnot end)
{
  const HySampler *sampler = self->sampler;
  HyInterval range =
      hy_run_bound_value (sampler->run, self->tip->curve, self->tip->time, end.time).value;

  add_piece (sampler, self->tip, (HyKnot){ self->tip->time, range.low });
  add_piece (sampler, self->tip, (HyKnot){ end.time, range.high });
  add_piece (sampler, self->tip, end);
  sampler->batch->coarse = MAX (sampler->batch->coarse, end.time);
}

static void
follow (const Flow *self, HyKnot end, guint depth, double noise, double last_miss)
{
  HyKnot start = { self->tip->time, self->tip->value }, fitted = end;
  double middle = start.time + (end.time - start.time) / 2;

  if (depth == MAX_DEPTH || middle <= start.time || middle >= end.time
      || (!isfinite (start.value) && !isfinite (end.value) && !isfinite (read_value (self, middle)))
      || (depth > 0 && g_cancellable_is_cancelled (self->sampler->cancellable)))
    {
      add_piece (self->sampler, self->tip, end);
      return;
    }

  fit_bulge (self, &start, &fitted);
  Miss miss = find_miss (self, &start, &fitted, noise);
  if (miss.size == 0)
    add_piece (self->sampler, self->tip, fitted);
  else if (self->sampler->batch->knots->len > MAX_BATCH_KNOTS)
    add_outline (self, end);
  else
    {
      /* Halving brings a piece 16 times nearer to a smooth curve, and no nearer to noise. */
      if (miss.size > last_miss / 4)
        {
          double reach = (end.time - start.time) / 30;
          double seen = fmax (measure_noise (self, miss.time, reach),
                              measure_noise (self, start.time, reach));

          noise = fmax (noise, 8 * seen);
        }
      follow (self, (HyKnot){ middle, read_value (self, middle) }, depth + 1, noise, miss.size);
      follow (self, end, depth + 1, noise, miss.size);
    }
}

void
hy_sampler_follow (const HySampler *self, HyCurveTip *tip, double until)
{
  Flow flow = { self, tip };

  if (until > tip->time)
    follow (&flow, (HyKnot){ until, read_value (&flow, until) }, 0, 0, INFINITY);
}
