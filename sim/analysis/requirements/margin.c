#include "sim/analysis/requirements/margin.h"

#include <float.h>
#include <math.h>

/* All relative. */
#define ROUNDING 1e-13
#define FOR_SIGNS 1e-10
#define FOR_VALUES 1e-8
#define ROUGH 1e-3

#define FIRST_SPLITS 2000000
#define SPLITS_PER_FLOW 200

typedef struct
{
  double time, value;
} Point;

void
hy_margin_init (HyMargin *self, const HyAtom *atom, const HyRunSettings *settings)
{
  double latest = MAX (fabs (settings->from), fabs (settings->until));

  *self = (HyMargin){
    atom,
    hy_timeline_new (ROUNDING * (settings->until - settings->from) + 4 * DBL_EPSILON * latest),
    .undefined_at = NAN,
    .seen = { INFINITY, -INFINITY },
    .time = settings->from,
    .budget = FIRST_SPLITS,
  };
}

void
hy_margin_clear (HyMargin *self)
{
  g_clear_pointer (&self->curve, hy_timeline_free);
}

static Point
measure (HyMargin *self, HyRun *run, double time)
{
  double value = hy_probe_evaluate (self->atom->margin, run, time);

  return (Point){ time, value == self->residue ? 0 : isinf (value) ? NAN : value };
}

static double
measure_size (HyMargin *self, HyRun *run, double time)
{
  double size = hy_probe_evaluate (self->atom->size, run, time);

  return isfinite (size) ? size : 0;
}

/* Where a guard stopped a flow at this very bound, rounding must not make it seem overstepped. */
static Point
settle (HyMargin *self, Point point, double noise)
{
  if (fabs (point.value) > noise || point.value == 0 || isnan (point.value))
    return point;

  self->residue = point.value;
  return (Point){ point.time, 0 };
}

static void
note (HyMargin *self, Point point)
{
  if (isnan (point.value))
    self->undefined_at = fmin (self->undefined_at, point.time);
  else
    self->seen = hy_interval_join (self->seen, (HyInterval){ point.value, point.value });
}

static void
add_point (HyMargin *self, Point point, double before)
{
  hy_timeline_add (self->curve, (HyCorner){ point.time, before, point.value, point.value });
}

/* Secant steps, with every third one a bisection to keep the bracket shrinking. */
static double
find_zero (HyMargin *self, HyRun *run, Point a, Point b)
{
  Point older = a, newer = b;
  double enough = self->curve->resolution / 8;

  for (guint i = 1; b.time - a.time > enough; i++)
    {
      double time =
          newer.time - newer.value * (newer.time - older.time) / (newer.value - older.value);

      if (fabs (time - newer.time) <= enough && time >= a.time && time <= b.time && i > 2)
        return time;
      if (!(time > a.time && time < b.time) || (i > 8 && i % 3 == 0))
        time = a.time + (b.time - a.time) / 2;
      if (time <= a.time || time >= b.time)
        break;

      older = newer;
      newer = measure (self, run, time);
      if (newer.value == 0)
        return time;
      *((newer.value < 0) == (a.value < 0) ? &a : &b) = newer;
    }
  return b.time;
}

static void
add_piece (HyMargin *self, HyRun *run, Point a, Point b)
{
  if (!self->focused && ((a.value < 0 && b.value > 0) || (a.value > 0 && b.value < 0)))
    {
      Point zero = { find_zero (self, run, a, b), 0 };

      if (b.time - zero.time <= self->curve->resolution)
        b.value = 0;
      else
        add_point (self, zero, 0);
    }
  add_point (self, b, b.value);
}

static gboolean
meets_focus (const HyMargin *self, HyInterval range)
{
  return (range.low <= self->focus.high && range.high >= self->focus.low)
         || (-range.high <= self->focus.high && -range.low >= self->focus.low);
}

/* Whether a straight line will do for a piece. */
static gboolean
accept (HyMargin *self, Point a, Point b, const HyBound *bound)
{
  HyNeed need = self->atom->need;
  double error = fmin ((b.time - a.time) * (bound->slope.high - bound->slope.low) / 4,
                       bound->value.high - bound->value.low);
  HyInterval range = { fmax (MIN (a.value, b.value) - error, bound->value.low),
                       fmin (MAX (a.value, b.value) + error, bound->value.high) };
  gboolean smooth = isfinite (bound->slope.high - bound->slope.low);

  if (isnan (a.value) || isnan (b.value))
    return isnan (a.value) && isnan (b.value) && (smooth || self->budget < FIRST_SPLITS - 1000);
  if (error <= (self->focused ? FOR_VALUES : FOR_SIGNS) * self->size)
    return TRUE;
  if (!smooth)
    return FALSE;
  if (self->focused)
    return !meets_focus (self, range);

  double slack = FOR_VALUES * self->size;
  if (bound->slope.low < 0 && bound->slope.high > 0
      && ((range.low <= 0 && range.high >= 0)
          || ((need & HY_NEED_LOWEST) && range.low < self->seen.low - slack)
          || ((need & HY_NEED_HIGHEST) && range.high > self->seen.high + slack)))
    return FALSE;
  if (need != HY_NEED_ALL)
    return TRUE;
  if (error > ROUGH * hy_interval_get_magnitude (self->seen))
    return FALSE;

  self->error = MAX (self->error, error);
  return TRUE;
}

static void
follow (HyMargin *self, HyRun *run, Point a, Point b, HyBound bound)
{
  if (accept (self, a, b, &bound))
    add_piece (self, run, a, b);
  else if (b.time - a.time <= 2 * self->curve->resolution || self->budget <= 0)
    {
      self->exhausted |= self->budget <= 0;
      add_point (self, b, a.value);
    }
  else
    {
      const HyProbe *probe = self->atom->margin;
      Point middle = measure (self, run, a.time + (b.time - a.time) / 2);

      self->budget--;
      self->size = fmax (self->size, fabs (middle.value));
      note (self, middle);
      follow (self, run, a, middle, hy_probe_bound (probe, run, a.time, middle.time));
      follow (self, run, middle, b, hy_probe_bound (probe, run, middle.time, b.time));
    }
}

/* How far the margin moves within the rounding of the time at which a flow ends. */
static double
get_slip (HyMargin *self, HyRun *run, Point end, const HyBound *flow)
{
  double rounding = ROUNDING * (end.time - self->curve->knots[0].time);

  if (fabs (end.value) > rounding * hy_interval_get_magnitude (flow->slope))
    return 0;

  HyBound last =
      hy_probe_bound (self->atom->margin, run, MAX (self->time, end.time - rounding), end.time);
  double slip = rounding * hy_interval_get_magnitude (last.slope);
  return isfinite (slip) ? slip : 0;
}

static void
observe_flow (HyMargin *self, HyRun *run, double end)
{
  Point start = { self->time, self->curve->knots[self->curve->count - 1].after };
  Point finish = measure (self, run, end);
  HyBound bound = hy_probe_bound (self->atom->margin, run, start.time, end);
  double size = measure_size (self, run, end);
  double travel = isfinite (start.value) ? fabs (start.value) : 0;

  self->size = MAX (self->size, size);
  self->budget = MIN (self->budget + SPLITS_PER_FLOW, FIRST_SPLITS);
  finish = settle (self, finish, ROUNDING * (size + travel) + get_slip (self, run, finish, &bound));
  note (self, start);
  note (self, finish);
  follow (self, run, start, finish, bound);
  self->time = end;
}

static void
observe_instant (HyMargin *self, HyRun *run, double time)
{
  const HyTimeline *curve = self->curve;
  const HyCorner *last = curve->count > 0 ? &curve->knots[curve->count - 1] : NULL;
  gboolean on_bound = last != NULL && last->before == 0;

  /* At a Zeno point, all that is left of the signal's size is rounding error. */
  double noise = ROUNDING * (measure_size (self, run, time) + on_bound * ROUNDING * self->size);
  Point point = settle (self, measure (self, run, time), noise);

  add_point (self, point, point.value);
}

void
hy_margin_observe (HyMargin *self, HyRun *run, const HyProgress *progress)
{
  if (progress->kind == HY_PROGRESS_INSTANT)
    observe_instant (self, run, progress->end);
  else if (progress->kind == HY_PROGRESS_FLOW && progress->end > self->time
           && self->curve->count > 0)
    observe_flow (self, run, progress->end);
}

static double
test_value (HyTest test, double value, double undefined)
{
  gboolean holds = test == HY_TEST_ZERO           ? value == 0
                   : test == HY_TEST_NOT_NEGATIVE ? value >= 0
                                                  : value > 0;

  return isnan (value) ? undefined : holds ? 1 : -1;
}

double
hy_margin_find_touch (const HyMargin *self)
{
  HyTest test = self->atom->test;

  for (guint i = 1; i < self->curve->count; i++)
    {
      const HyCorner *knot = &self->curve->knots[i];
      double touching = test_value (test, knot->before, 0);

      if (knot->before == 0 && touching != test_value (test, knot[-1].after, 0)
          && touching != test_value (test, knot->at, 0))
        return knot->time;
    }
  return NAN;
}

/* No piece changes its sign, so its middle speaks for it. */
static HyTimeline *
dup_steps (const HyMargin *self, double undefined, double scale)
{
  HyTimeline *result = hy_timeline_new (self->curve->resolution);
  HyTest test = self->atom->test;
  double before = 0;

  for (guint i = 0; i < self->curve->count; i++)
    {
      const HyCorner *knot = &self->curve->knots[i];
      double middle = i + 1 < self->curve->count ? knot->after + knot[1].before : knot->after;
      double after = scale * test_value (test, middle, undefined);

      hy_timeline_add (result, (HyCorner){ knot->time, before,
                                           scale * test_value (test, knot->at, undefined), after });
      before = after;
    }
  return result;
}

HyTimeline *
hy_margin_dup_truth (const HyMargin *self, double undefined)
{
  return dup_steps (self, undefined, 1);
}

static HyTimeline *
dup_values (const HyTimeline *curve, double sign, double undefined)
{
  HyTimeline *result = hy_timeline_new (curve->resolution);

  for (guint i = 0; i < curve->count; i++)
    {
      const HyCorner *knot = &curve->knots[i];
      gboolean gap_before = isnan (knot->before) || (i > 0 && isnan (knot[-1].after));
      gboolean gap_after = isnan (knot->after) || (i + 1 < curve->count && isnan (knot[1].before));

      hy_timeline_add (result, (HyCorner){ knot->time, gap_before ? undefined : sign * knot->before,
                                           isnan (knot->at) ? undefined : sign * knot->at,
                                           gap_after ? undefined : sign * knot->after });
    }
  return result;
}

HyTimeline *
hy_margin_dup_robustness (const HyMargin *self, double undefined)
{
  if (self->atom->test == HY_TEST_FLAG)
    return dup_steps (self, undefined, INFINITY);

  g_autoptr (HyTimeline) plain = dup_values (self->curve, 1, undefined * INFINITY);
  if (self->atom->test != HY_TEST_ZERO)
    return g_steal_pointer (&plain);

  g_autoptr (HyTimeline) negated = dup_values (self->curve, -1, undefined * INFINITY);
  return hy_timeline_min (plain, negated);
}
