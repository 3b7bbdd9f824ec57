/* The temporal operators, each in time proportional to the number of knots. */
#include <math.h>

#include "sim/analysis/requirements/timeline.h"

/* The curve as seen `by` ahead, and -infinity once that is past the end. With `from_left`, the
 * limit from the left stands in for the value at each time. */
static HyTimeline *
look_ahead (const HyTimeline *self, double by, gboolean from_left)
{
  HyTimeline *result = hy_timeline_new (self->resolution);
  double start = self->knots[0].time, end = hy_timeline_get_end (self);
  HyCorner beyond = { start, -INFINITY, -INFINITY, -INFINITY };
  guint cursor = 0;

  if (start + by > end + self->resolution)
    hy_timeline_add (result, beyond);
  else
    {
      HyCorner first = hy_timeline_sample (self, start + by, &cursor);

      hy_timeline_add (result, (HyCorner){ start, first.before, from_left ? first.before : first.at,
                                           first.after });
      for (const HyCorner *knot = self->knots + cursor; knot < self->knots + self->count; knot++)
        hy_timeline_add (result, (HyCorner){ knot->time - by, knot->before,
                                             from_left ? knot->before : knot->at, knot->after });
      result->knots[result->count - 1].after = -INFINITY;
    }

  beyond.time = end;
  if (end - hy_timeline_get_end (result) > self->resolution)
    hy_timeline_add (result, beyond);
  return result;
}

/* A window over the values of all knots, three for each. `queue` holds those that may yet become
 * the greatest, in descending order of value. */
typedef struct
{
  const HyTimeline *curve;
  guint *queue;
  guint head, tail, next;
} Peaks;

static double
get_item (const Peaks *self, guint item)
{
  const HyCorner *knot = &self->curve->knots[item / 3];

  if (item == 3 * self->curve->count - 1)
    return -INFINITY;
  return item % 3 == 0 ? knot->before : item % 3 == 1 ? knot->at : knot->after;
}

/* The greatest of the items from `first` up to but not including `end`. Neither may go back. */
static double
slide (Peaks *self, guint first, guint end)
{
  for (; self->next < end; self->next++)
    {
      while (self->tail > self->head
             && get_item (self, self->queue[self->tail - 1]) <= get_item (self, self->next))
        self->tail--;
      self->queue[self->tail++] = self->next;
    }
  while (self->head < self->tail && self->queue[self->head] < first)
    self->head++;
  return self->head < self->tail ? get_item (self, self->queue[self->head]) : -INFINITY;
}

/* Moves `passed` over the knots that an edge of the window has reached, and tells whether the edge
 * stands on one. */
static gboolean
pass_knots (const HyTimeline *self, double offset, double time, guint *passed)
{
  guint before = *passed;

  while (*passed < self->count && self->knots[*passed].time - offset <= time + self->resolution)
    ++*passed;
  return *passed > before && self->knots[*passed - 1].time - offset >= time - self->resolution;
}

/* The greatest value at or beside any knot in the window, which changes only in steps. */
static HyTimeline *
find_peaks (const HyTimeline *self, HyInterval window, gboolean open_end)
{
  HyTimeline *result = hy_timeline_new (self->resolution);
  g_autofree guint *queue = g_new (guint, 3 * self->count);
  Peaks peaks = { self, queue };
  double time = self->knots[0].time, end = hy_timeline_get_end (self), held = -INFINITY;

  for (guint entered = 0, left = 0;;)
    {
      gboolean entering = pass_knots (self, window.high, time, &entered);
      gboolean leaving = pass_knots (self, window.low, time, &left);
      HyCorner knot = { time, held };

      knot.at = slide (&peaks, 3 * left - 2 * leaving, 3 * entered - entering * (1 + open_end));
      knot.after = held = slide (&peaks, 3 * left, 3 * entered);
      hy_timeline_add (result, knot);
      if (time >= end - self->resolution)
        return result;

      time = left < self->count ? self->knots[left].time - window.low : end;
      if (entered < self->count)
        time = MIN (time, self->knots[entered].time - window.high);
    }
}

/* Between knots the curve is straight, so it is greatest at a knot or at an edge of the window. */
static HyTimeline *
find_greatest (const HyTimeline *self, HyInterval window, gboolean open_end)
{
  g_autoptr (HyTimeline) near = look_ahead (self, window.low, FALSE);
  g_autoptr (HyTimeline) far = look_ahead (self, window.high, open_end);
  g_autoptr (HyTimeline) edges = hy_timeline_max (near, far);
  g_autoptr (HyTimeline) peaks = find_peaks (self, window, open_end);

  return hy_timeline_max (edges, peaks);
}

static HyTimeline *
find_least (const HyTimeline *self, HyInterval window, gboolean open_end)
{
  g_autoptr (HyTimeline) negated = hy_timeline_new (self->resolution);

  negated->knots = g_memdup2 (self->knots, self->count * sizeof (HyCorner));
  negated->count = negated->capacity = self->count;
  hy_timeline_negate (negated);

  HyTimeline *result = find_greatest (negated, window, open_end);
  hy_timeline_negate (result);
  return result;
}

HyTimeline *
hy_timeline_eventually (const HyTimeline *self, HyInterval window)
{
  return find_greatest (self, window, FALSE);
}

HyTimeline *
hy_timeline_always (const HyTimeline *self, HyInterval window)
{
  return find_least (self, window, FALSE);
}

/* The times at which either curve has a knot or the two cross. */
static GArray *
list_turns (const HyTimeline *a, const HyTimeline *b)
{
  g_autoptr (HyTimeline) lower = hy_timeline_min (a, b);
  const HyTimeline *curves[3] = { a, b, lower };
  GArray *times = g_array_new (FALSE, FALSE, sizeof (double));
  guint next[3] = { 0 };

  for (;;)
    {
      double time = INFINITY;

      for (guint i = 0; i < 3; i++)
        if (next[i] < curves[i]->count)
          time = MIN (time, curves[i]->knots[next[i]].time);
      if (isinf (time))
        return times;
      g_array_append_val (times, time);
      for (guint i = 0; i < 3; i++)
        pass_knots (curves[i], 0, time, &next[i]);
    }
}

/* `a until b` is max (b, min (a, rest)), where `rest`, the best that waiting can give, is constant
 * between turns and follows from the end backwards. */
static HyTimeline *
until_ever (const HyTimeline *a, const HyTimeline *b)
{
  g_autoptr (GArray) times = list_turns (a, b);
  g_autofree HyCorner *samples = g_new (HyCorner, 2 * times->len);
  g_autoptr (HyTimeline) rest = hy_timeline_new (a->resolution);
  double ahead = -INFINITY;

  for (guint i = 0, in_a = 0, in_b = 0; i < times->len; i++)
    {
      samples[2 * i] = hy_timeline_sample (a, g_array_index (times, double, i), &in_a);
      samples[2 * i + 1] = hy_timeline_sample (b, g_array_index (times, double, i), &in_b);
    }

  for (guint i = times->len; i-- > 0;)
    {
      HyCorner p = samples[2 * i], q = samples[2 * i + 1];
      double waiting = i + 1 < times->len ? fmin (p.after, fmax (q.after, ahead)) : -INFINITY;
      double now = fmax (q.at, fmin (p.at, waiting));

      samples[2 * i] = (HyCorner){ p.time, fmin (p.before, fmax (q.before, now)), waiting, ahead };
      ahead = samples[2 * i].before;
    }
  for (guint i = 0; i < times->len; i++)
    hy_timeline_add (rest, samples[2 * i]);

  g_autoptr (HyTimeline) waited = hy_timeline_min (a, rest);
  return hy_timeline_max (b, waited);
}

HyTimeline *
hy_timeline_until (const HyTimeline *a, const HyTimeline *b, HyInterval window)
{
  g_autoptr (HyTimeline) ever = until_ever (a, b);
  g_autoptr (HyTimeline) later = look_ahead (ever, window.low, FALSE);
  g_autoptr (HyTimeline) in_time = hy_timeline_eventually (b, window);
  g_autoptr (HyTimeline) both = hy_timeline_min (later, in_time);

  if (window.low <= a->resolution)
    return g_steal_pointer (&both);

  g_autoptr (HyTimeline) meanwhile = find_least (a, (HyInterval){ 0, window.low }, TRUE);
  return hy_timeline_min (both, meanwhile);
}
