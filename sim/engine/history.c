#include "sim/engine/history.h"

#include <math.h>
#include <string.h>

void
hy_history_copy (const HyHistory *self, HyHistory *copy)
{
  *copy = *self;
  copy->segments.items =
      g_memdup2 (self->segments.items, self->segments.capacity * sizeof (HySegment));
  copy->breaks.items = g_memdup2 (self->breaks.items, self->breaks.capacity * sizeof (guint));
}

void
hy_history_clear (HyHistory *self)
{
  g_free (self->segments.items);
  g_free (self->breaks.items);
  *self = (HyHistory){ 0 };
}

void
hy_history_add_break (HyHistory *self, double time, double value, double slope)
{
  if (self->segments.count > 0)
    HY_PUSH (self->breaks, self->segments.count);
  HY_PUSH (self->segments, ((HySegment){ time, 1, { value, slope } }));
}

static gboolean
is_constant (const HySegment *segment)
{
  for (int k = 1; k <= HY_MAX_DEGREE; k++)
    if (segment->c[k] != 0)
      return FALSE;
  return TRUE;
}

void
hy_history_add_segment (HyHistory *self, const HySegment *segment)
{
  HySegment *last = &self->segments.items[self->segments.count - 1];

  if (segment->start <= last->start)
    *last = *segment;
  else if (!is_constant (segment) || !is_constant (last) || segment->c[0] != last->c[0])
    HY_PUSH (self->segments, *segment);
}

static guint
end_of_stretch (const HyHistory *self)
{
  return self->next_break < self->breaks.count ? self->breaks.items[self->next_break]
                                               : self->segments.count;
}

void
hy_history_drop_future (HyHistory *self)
{
  self->segments.count = end_of_stretch (self);
  self->breaks.count = self->next_break;
}

double
hy_history_get_next_break (const HyHistory *self)
{
  return self->next_break < self->breaks.count ? self->segments.items[end_of_stretch (self)].start
                                               : INFINITY;
}

static guint
find_segment (const HyHistory *self, double time)
{
  guint low = self->first, high = end_of_stretch (self);

  if (low + 1 == high || time < self->segments.items[low + 1].start)
    return low;
  while (high - low > 1)
    {
      guint middle = (low + high) / 2;
      *(self->segments.items[middle].start <= time ? &low : &high) = middle;
    }
  return low;
}

static void
compact (HyHistory *self)
{
  if (self->first < 64 || self->first < self->segments.count / 2)
    return;

  self->segments.count -= self->first;
  memmove (self->segments.items, self->segments.items + self->first,
           self->segments.count * sizeof (HySegment));
  self->breaks.count -= self->next_break;
  for (guint i = 0; i < self->breaks.count; i++)
    self->breaks.items[i] = self->breaks.items[self->next_break + i] - self->first;
  self->first = self->next_break = 0;
}

void
hy_history_cross_break (HyHistory *self)
{
  self->first = self->breaks.items[self->next_break++];
  compact (self);
}

void
hy_history_forget_before (HyHistory *self, double time)
{
  self->first = find_segment (self, time);
  compact (self);
}

/* Gives the degree. */
static guint
differentiate (const HySegment *segment, guint order, double *c)
{
  guint degree = HY_MAX_DEGREE;

  memcpy (c, segment->c, sizeof segment->c);
  for (; order > 0; order--)
    {
      hy_polynomial_derive (c, degree, c);
      degree -= degree > 0;
      for (guint k = 0; k <= degree; k++)
        c[k] /= segment->length;
    }
  return degree;
}

static double
evaluate_segment (const HySegment *segment, double time, guint order)
{
  double c[HY_MAX_DEGREE + 1];
  guint degree = differentiate (segment, order, c);

  return hy_polynomial_evaluate (c, degree, (time - segment->start) / segment->length);
}

double
hy_history_evaluate (const HyHistory *self, double time, guint order)
{
  return evaluate_segment (&self->segments.items[find_segment (self, time)], time, order);
}

double
hy_history_evaluate_last (const HyHistory *self, double time, guint order)
{
  return evaluate_segment (&self->segments.items[self->segments.count - 1], time, order);
}

HyBound
hy_history_bound (const HyHistory *self, double from, double to, guint order)
{
  guint first = find_segment (self, from), last = find_segment (self, to);
  HyBound all = { { INFINITY, -INFINITY }, { INFINITY, -INFINITY } };

  for (guint i = first; i <= last; i++)
    {
      const HySegment *segment = &self->segments.items[i];
      double c[HY_MAX_DEGREE + 1];
      guint degree = differentiate (segment, order, c);
      double low = i == first ? from : segment->start, high = i == last ? to : segment[1].start;
      HyBound one = hy_bound_polynomial (c, degree, (low - segment->start) / segment->length,
                                         (high - segment->start) / segment->length);

      all.value = hy_interval_join (all.value, one.value);
      all.slope = hy_interval_join (all.slope, (HyInterval){ one.slope.low / segment->length,
                                                             one.slope.high / segment->length });
    }
  return all;
}
