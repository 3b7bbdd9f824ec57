#include "sim/analysis/requirements/timeline.h"

#include <math.h>

HyTimeline *
hy_timeline_new (double resolution)
{
  HyTimeline *self = g_new0 (HyTimeline, 1);

  self->resolution = resolution;
  return self;
}

void
hy_timeline_free (HyTimeline *self)
{
  if (self != NULL)
    g_free (self->knots);
  g_free (self);
}

static gboolean
is_needless (const HyCorner *previous, const HyCorner *knot, const HyCorner *next)
{
  double value = knot->at;

  return previous->after == value && knot->before == value && knot->after == value
         && next->before == value;
}

void
hy_timeline_add (HyTimeline *self, HyCorner knot)
{
  HyCorner *last = self->count > 0 ? &self->knots[self->count - 1] : NULL;

  if (last != NULL && knot.time - last->time <= self->resolution)
    {
      last->at = knot.at;
      last->after = knot.after;
      return;
    }

  if (self->count > 1 && is_needless (last - 1, last, &knot))
    self->count--;
  if (self->count == self->capacity)
    {
      self->capacity = MAX (16, 2 * self->capacity);
      self->knots = g_renew (HyCorner, self->knots, self->capacity);
    }
  self->knots[self->count++] = knot;
}

static double
interpolate (double from, double to, double fraction)
{
  return isinf (from) ? from : from + (to - from) * fraction;
}

HyCorner
hy_timeline_sample (const HyTimeline *self, double time, guint *cursor)
{
  while (*cursor + 1 < self->count && self->knots[*cursor].time < time - self->resolution)
    ++*cursor;

  const HyCorner *next = &self->knots[*cursor];
  if (*cursor == 0 || next->time <= time + self->resolution)
    return (HyCorner){ time, next->before, next->at, next->after };

  const HyCorner *last = next - 1;
  double value =
      interpolate (last->after, next->before, (time - last->time) / (next->time - last->time));
  return (HyCorner){ time, value, value, value };
}

void
hy_timeline_negate (HyTimeline *self)
{
  for (HyCorner *knot = self->knots; knot < self->knots + self->count; knot++)
    *knot = (HyCorner){ knot->time, -knot->before, -knot->at, -knot->after };
}

static void
add_crossing (HyTimeline *result, const HyCorner from[2], const HyCorner to[2])
{
  double early = from[0].after - from[1].after, late = to[0].before - to[1].before;

  if (!((early < 0 && late > 0) || (early > 0 && late < 0)))
    return;

  double fraction = early / (early - late);
  double time = interpolate (from->time, to->time, fraction);
  double value = interpolate (from->after, to->before, fraction);
  if (time - from->time > result->resolution && to->time - time > result->resolution)
    hy_timeline_add (result, (HyCorner){ time, value, value, value });
}

static HyTimeline *
combine (const HyTimeline *a, const HyTimeline *b, double (*pick) (double, double))
{
  HyTimeline *result = hy_timeline_new (a->resolution);
  HyCorner last[2] = { 0 };

  for (guint i = 0, j = 0; i < a->count || j < b->count;)
    {
      double time = MIN (i < a->count ? a->knots[i].time : INFINITY,
                         j < b->count ? b->knots[j].time : INFINITY);
      guint in_a = MIN (i, a->count - 1), in_b = MIN (j, b->count - 1);
      HyCorner now[2] = { hy_timeline_sample (a, time, &in_a),
                          hy_timeline_sample (b, time, &in_b) };

      if (result->count > 0)
        add_crossing (result, last, now);
      hy_timeline_add (result, (HyCorner){ time, pick (now[0].before, now[1].before),
                                           pick (now[0].at, now[1].at),
                                           pick (now[0].after, now[1].after) });
      last[0] = now[0];
      last[1] = now[1];
      i += i < a->count && a->knots[i].time <= time + a->resolution;
      j += j < b->count && b->knots[j].time <= time + a->resolution;
    }
  return result;
}

HyTimeline *
hy_timeline_min (const HyTimeline *a, const HyTimeline *b)
{
  return combine (a, b, fmin);
}

HyTimeline *
hy_timeline_max (const HyTimeline *a, const HyTimeline *b)
{
  return combine (a, b, fmax);
}

static void
add_span (GArray *spans, guint first, double from, double to)
{
  HyInterval *last = spans->len > first ? &g_array_index (spans, HyInterval, spans->len - 1) : NULL;

  if (last != NULL && from <= last->high)
    last->high = MAX (last->high, to);
  else
    g_array_append_val (spans, ((HyInterval){ from, to }));
}

void
hy_timeline_find_false (const HyTimeline *self, HyInterval within, GArray *spans)
{
  double low = within.low, high = within.high, slack = self->resolution;
  guint first = spans->len;

  for (guint i = 0; i < self->count && self->knots[i].time <= high + slack; i++)
    {
      const HyCorner *knot = &self->knots[i];

      if (knot->at < 0 && knot->time >= low - slack)
        add_span (spans, first, knot->time, knot->time);
      if (knot->after < 0 && i + 1 < self->count && knot[1].time > low + slack
          && knot->time < high - slack)
        add_span (spans, first, MAX (knot->time, low), MIN (knot[1].time, high));
    }
}
