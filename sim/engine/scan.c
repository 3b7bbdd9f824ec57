#include "sim/engine/scan.h"

#include <float.h>

#include "sim/engine/motion.h"

#define MOST_BOXES 4000
#define MOST_DEPTH 120
#define SHALLOW 8 /* Up to this depth, rounding errors are not worth measuring. */
#define N_SAMPLES 64
#define POLE_GAP 1e12

/* The gap, turned so that it is positive on the watched side. */
typedef struct
{
  HyIsland *island;
  const HyWatch *watch;
  double sign;
  double at_start; /* The gap at 0, if that was measured. */
  double floor;    /* For a fresh watch: how far below 0 rounding alone can take it. */
  guint n_boxes;
  double since, blur; /* What it found, as in a crossing. */
  gboolean jumps;
} Search;

static double
measure_gap (HyIsland *island, const HyWatch *watch, double since)
{
  double a = hy_island_measure (island, watch->a, since);

  return (a - (hy_island_measure (island, watch->b, since) + watch->level)) - watch->residue;
}

static double
measure_noise (HyIsland *island, const HyWatch *watch, double since)
{
  if (watch->kind == HY_WATCH_DIRECT)
    return 4 * DBL_EPSILON * fabs (watch->level);
  return hy_island_measure_noise (island, watch->a, since)
         + (watch->b != HY_NO_TERM ? hy_island_measure_noise (island, watch->b, since) : 0);
}

gboolean
hy_island_is_on_edge (HyIsland *self, const HyWatch *watch, double since)
{
  double gap = fabs (measure_gap (self, watch, since));

  /* At a pole, the error is as large as the value. */
  return gap <= 2 * measure_noise (self, watch, since)
         && (gap < 1 || gap < 0.5 * fabs (hy_island_measure (self, watch->a, since)));
}

static double
measure (Search *self, double since)
{
  double gap = self->sign * measure_gap (self->island, self->watch, since);

  /* A flow that starts on a pole gets its sign there from rounding. The instant knew better. */
  return since == 0 && gap < -POLE_GAP ? INFINITY : gap;
}

static gboolean
is_clear (const Search *self, double gap)
{
  return self->watch->fresh ? gap >= self->floor : gap > 0;
}

static HyScanResult
cross_at (Search *self, double since, double blur)
{
  self->since = since;
  self->blur = isfinite (blur) ? blur : 0;
  return HY_SCAN_CROSSED;
}

static HyScanResult
scan_direct (Search *self, double limit)
{
  const HyPiece *piece = self->island->piece;
  const HyWatch *watch = self->watch;
  double c[HY_MAX_DEGREE + 1], ends[HY_MAX_DEGREE + 1],
      noise = measure_noise (self->island, watch, 0);

  hy_piece_get_polynomial (piece, self->island->cells[watch->a].position - 1, c);
  c[0] = (c[0] - watch->level) - watch->residue;
  for (guint k = 0; k <= piece->degree; k++)
    c[k] *= self->sign;
  if (!is_clear (self, c[0]))
    return cross_at (self, 0, 0);

  guint n_turns = hy_polynomial_find_turns (c, piece->degree, limit / piece->length, ends);
  double low = 0, at_low = c[0];

  ends[n_turns] = limit / piece->length;
  for (guint i = 0; i <= n_turns; i++)
    {
      double high = ends[i], at_high = hy_polynomial_evaluate (c, piece->degree, high);

      /* Coming within rounding error at a turn is touching. */
      if (i < n_turns && at_low > noise && fabs (at_high) <= noise)
        return cross_at (self, high * piece->length, 0);
      if (!is_clear (self, at_high))
        {
          double root = at_low <= 0 ? low
                        : at_high == 0
                            ? high
                            : hy_polynomial_solve (c, piece->degree, low, high, at_low, at_high);
          return cross_at (self, root * piece->length,
                           at_low > 0 ? noise * (root - low) * piece->length / at_low : 0);
        }
      low = high;
      at_low = at_high;
    }
  return HY_SCAN_CLEAR;
}

/* False position, with the weights of Anderson and Björck. Gives a time just past the root. */
static HyScanResult
solve (Search *self, double low, double high, double at_high)
{
  double at_low = measure (self, low), slope = (at_low - at_high) / (high - low);
  double grain = DBL_EPSILON * self->island->now.high / 4;
  int moved = 0;

  if (!(at_low > 0))
    return cross_at (self, low, 0);
  for (int i = 0; i < 300 && at_high != 0 && high - low > 2 * (DBL_EPSILON * high + grain); i++)
    {
      double least = DBL_EPSILON * high + grain, share = at_low / (at_low - at_high);
      double next = low + (high - low) * (isnan (share) || (i > 8 && i % 2 == 0) ? 0.5 : share);

      next = CLAMP (next, low + least, high - least);
      double gap = measure (self, next);
      double *kept = gap > 0 ? &at_high : &at_low, *replaced = gap > 0 ? &at_low : &at_high;
      double weight = 1 - gap / *replaced;

      if (moved == (gap > 0 ? -1 : 1))
        *kept *= weight > 0 ? weight : 0.5;
      moved = gap > 0 ? -1 : 1;
      *replaced = gap;
      *(gap > 0 ? &low : &high) = next;
    }
  return cross_at (self, high, measure_noise (self->island, self->watch, high) / slope);
}

static HyBound
bound_gap (Search *self, double low, double high)
{
  const HyWatch *watch = self->watch;
  HyBound a = hy_island_bound (self->island, watch->a, low, high),
          b = hy_island_bound (self->island, watch->b, low, high);
  double shift = watch->level + watch->residue;

  b.value = (HyInterval){ b.value.low + shift, b.value.high + shift };
  return self->sign > 0 ? hy_bound_apply (HY_OP_SUBTRACT, &a, &b, NULL)
                        : hy_bound_apply (HY_OP_SUBTRACT, &b, &a, NULL);
}

/* For a box in which no more can be told apart. */
static HyScanResult
judge_smallest (Search *self, double middle, double high, double at_middle, double noise)
{
  double at_high = measure (self, high);

  if (!self->watch->fresh && fabs (at_middle) <= noise
      && fabs (at_middle) < 1e-6 * MAX (fabs (self->watch->level), 1))
    return cross_at (self, middle, 0);
  if (is_clear (self, at_high) || isnan (at_high))
    return HY_SCAN_CLEAR;
  self->jumps = fabs (at_high) > 1e-6 * MAX (fabs (self->watch->level), 1);
  return cross_at (self, high, 0);
}

/* Whether a gap that is clear may be so by rounding error alone, as at a double root. `scale` is
 * how large it gets nearby. */
static gboolean
grazes (Search *self, double gap, double scale, double since, guint depth)
{
  return !self->watch->fresh && (depth > SHALLOW || gap < 1e-6 * scale)
         && gap < 1e-9 * MAX (fabs (self->watch->level), 1)
         && gap <= measure_noise (self->island, self->watch, since);
}

/* The gap is known to be clear at `low`. */
static HyScanResult
search (Search *self, double low, double high, guint depth)
{
  HyBound bound = bound_gap (self, low, high);

  if (bound.slope.low >= 0
      || (is_clear (self, bound.value.low)
          && !grazes (self, bound.value.low, bound.value.high, high, depth)))
    return HY_SCAN_CLEAR;
  if (low == 0 && self->at_start < POLE_GAP && self->at_start + 2 * high * bound.slope.low > 0)
    return HY_SCAN_CLEAR;
  if (bound.slope.high <= 0)
    {
      double at_high = measure (self, high);

      if (!is_clear (self, at_high))
        return solve (self, low, high, at_high);
      return bound.slope.high == 0 && grazes (self, at_high, bound.value.high, high, depth)
                 ? cross_at (self, high, 0)
                 : HY_SCAN_CLEAR;
    }

  double middle = low + (high - low) / 2, at_middle = measure (self, middle);
  double reach = (high - middle) * hy_interval_get_magnitude (bound.slope);
  if (is_clear (self, at_middle - reach) && !grazes (self, at_middle - reach, reach, middle, depth))
    return HY_SCAN_CLEAR;

  double noise = depth > SHALLOW ? measure_noise (self->island, self->watch, middle) : 0;
  if (depth == MOST_DEPTH || high - low <= 2 * DBL_EPSILON * (high + self->island->now.high)
      || reach <= noise / 2)
    return judge_smallest (self, middle, high, at_middle, noise);
  if (++self->n_boxes > MOST_BOXES)
    {
      self->since = low;
      return HY_SCAN_GAVE_UP;
    }

  HyScanResult result = search (self, low, middle, depth + 1);
  return result != HY_SCAN_CLEAR ? result : search (self, middle, high, depth + 1);
}

static HyScanResult
scan_side (Search *self, double from, double limit, gboolean by_samples)
{
  if (self->watch->kind == HY_WATCH_DIRECT)
    return scan_direct (self, limit);
  if (!by_samples)
    {
      double at_start = self->at_start = self->watch->fresh ? NAN : measure (self, 0);

      self->jumps = at_start < -1e-6 * MAX (fabs (self->watch->level), 1);
      return at_start <= 0 ? cross_at (self, 0, 0) : search (self, 0, limit, 0);
    }

  for (int i = 1; i <= N_SAMPLES; i++)
    {
      double high = from + (limit - from) * i / N_SAMPLES, at_high = measure (self, high);

      if (self->watch->fresh)
        self->floor = -measure_noise (self->island, self->watch, high);
      if (!is_clear (self, at_high) && !isnan (at_high))
        return solve (self, from + (limit - from) * (i - 1) / N_SAMPLES, high, at_high);
    }
  return HY_SCAN_CLEAR;
}

/* A watch that is on neither side waits for the gap to leave 0 either way. */
static HyScanResult
scan_sides (HyIsland *island, const HyWatch *watch, double from, double limit, gboolean by_samples,
            HyCrossing *crossing)
{
  double floor = watch->fresh ? -measure_noise (island, watch, 0) : 0;
  HyScanResult first = HY_SCAN_CLEAR;

  for (int sign = -1; sign <= 1; sign += 2)
    {
      if (watch->side == -sign)
        continue;

      Search search = { island, watch, sign, NAN, floor };
      HyScanResult result = scan_side (&search, from, limit, by_samples);
      if (result == HY_SCAN_CLEAR)
        continue;
      first = result;
      crossing->since = limit = search.since;
      crossing->blur = search.blur;
      crossing->heading = (gint8) -sign;
      crossing->jumps = search.jumps;
    }
  return first;
}

HyScanResult
hy_island_scan (HyIsland *self, const HyWatch *watch, double limit, HyCrossing *crossing)
{
  return scan_sides (self, watch, 0, limit, FALSE, crossing);
}

HyScanResult
hy_island_sample (HyIsland *self, const HyWatch *watch, double from, double limit,
                  HyCrossing *crossing)
{
  return scan_sides (self, watch, from, limit, TRUE, crossing);
}
