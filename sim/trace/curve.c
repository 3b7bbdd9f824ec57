/* Knots are kept in blocks, all full but the last. Each block, and each group of knots in it,
 * knows the range of the pieces that end at its knots. */
#include "sim/trace/curve.h"

#include <math.h>

#define GROUP 16
#define BLOCK 256
#define NO_RANGE ((HyInterval){ INFINITY, -INFINITY })

typedef struct
{
  HyInterval groups[BLOCK / GROUP];
  HyKnot knots[];
} Contents;

typedef struct
{
  double start;
  HyInterval range;
  Contents *contents;
} Block;

struct HyCurve
{
  Block *blocks;
  gsize count;
  guint n_blocks, block_room;
  guint knot_room; /* Of the first block, which starts small since most curves stay so. */
};

#define CONTENTS_SIZE(n_knots) (sizeof (Contents) + (n_knots) * sizeof (HyKnot))

void
hy_knot_get_polynomial (const HyKnot *start, const HyKnot *end, double coefficients[4])
{
  coefficients[0] = start->value;
  coefficients[1] = end->value - start->value + end->bulge[0];
  coefficients[2] = end->bulge[1] - 2 * end->bulge[0];
  coefficients[3] = end->bulge[0] - end->bulge[1];
}

double
hy_knot_interpolate (const HyKnot *start, const HyKnot *end, double time)
{
  if (time >= end->time || time <= start->time)
    return time >= end->time ? end->value : start->value;

  double s = (time - start->time) / (end->time - start->time), rest = 1 - s;
  return start->value + s * (end->value - start->value)
         + s * rest * (rest * end->bulge[0] + s * end->bulge[1]);
}

/* Where a stretch is lowest and highest. NaN fails every comparison, so it is left out. */
typedef struct
{
  HyInterval value, time;
} Extremes;

static void
note_value (Extremes *self, double time, double value)
{
  if (value < self->value.low)
    self->value.low = value, self->time.low = time;
  if (value > self->value.high)
    self->value.high = value, self->time.high = time;
}

/* Notes the turning points of a piece that lie between the two times. */
static void
note_turns (Extremes *self, const HyKnot *start, const HyKnot *end, double from, double until)
{
  double p[4];

  if (fabs (end->bulge[0]) + fabs (end->bulge[1]) <= fabs (end->value - start->value))
    return;

  hy_knot_get_polynomial (start, end, p);
  double q = -(p[2] + copysign (sqrt (p[2] * p[2] - 3 * p[3] * p[1]), p[2]));
  double turns[] = { q / (3 * p[3]), p[1] / q };
  for (guint i = 0; i < 2; i++)
    {
      double time = start->time + turns[i] * (end->time - start->time);
      if (time > MAX (from, start->time) && time < MIN (until, end->time))
        note_value (self, time, hy_knot_interpolate (start, end, time));
    }
}

static void
note_piece (Extremes *self, const HyKnot *start, const HyKnot *end)
{
  note_value (self, end->time, end->value);
  if (start != NULL)
    note_turns (self, start, end, -INFINITY, INFINITY);
}

HyCurve *
hy_curve_new (void)
{
  return g_new0 (HyCurve, 1);
}

void
hy_curve_free (HyCurve *self)
{
  if (self == NULL)
    return;
  for (guint i = 0; i < self->n_blocks; i++)
    g_free (self->blocks[i].contents);
  g_free (self->blocks);
  g_free (self);
}

gsize
hy_curve_get_count (const HyCurve *self)
{
  return self->count;
}

const HyKnot *
hy_curve_get_knot (const HyCurve *self, gsize index)
{
  return &self->blocks[index / BLOCK].contents->knots[index % BLOCK];
}

gsize
hy_curve_get_size (const HyCurve *self)
{
  return self->n_blocks * CONTENTS_SIZE (self->n_blocks > 1 ? BLOCK : self->knot_room)
         + self->block_room * sizeof (Block);
}

static void
put_knot (Block *block, guint index, const HyKnot *previous, HyKnot knot)
{
  HyInterval *group = &block->contents->groups[index / GROUP];
  Extremes extremes = { index % GROUP == 0 ? NO_RANGE : *group };

  if (index == 0)
    *block = (Block){ knot.time, NO_RANGE, block->contents };
  note_piece (&extremes, previous, &knot);
  block->contents->knots[index] = knot;
  *group = extremes.value;
  block->range = hy_interval_join (block->range, *group);
}

static void
make_room (HyCurve *self)
{
  if (self->count == (gsize) self->n_blocks * BLOCK)
    {
      if (self->n_blocks == self->block_room)
        {
          self->block_room = MAX (1, 2 * self->block_room);
          self->blocks = g_renew (Block, self->blocks, self->block_room);
        }
      self->knot_room = self->n_blocks > 0 ? BLOCK : 2;
      self->blocks[self->n_blocks++].contents = g_malloc (CONTENTS_SIZE (self->knot_room));
    }
  else if (self->count == self->knot_room && self->count < BLOCK)
    {
      self->knot_room *= 2;
      self->blocks->contents = g_realloc (self->blocks->contents, CONTENTS_SIZE (self->knot_room));
    }
}

void
hy_curve_append (HyCurve *self, HyKnot knot)
{
  make_room (self);
  if (!isfinite (knot.value))
    knot.value = NAN;
  put_knot (&self->blocks[self->count / BLOCK], self->count % BLOCK,
            self->count > 0 ? hy_curve_get_knot (self, self->count - 1) : NULL, knot);
  self->count++;
}

void
hy_curve_drop_after (HyCurve *self, double time)
{
  gsize kept = hy_curve_count_until (self, time);

  while (self->n_blocks > (kept + BLOCK - 1) / BLOCK)
    g_free (self->blocks[--self->n_blocks].contents);

  /* Appending the last block's knots again renews its ranges. */
  for (gsize i = kept - kept % BLOCK; i < kept; i++)
    put_knot (&self->blocks[i / BLOCK], i % BLOCK, i > 0 ? hy_curve_get_knot (self, i - 1) : NULL,
              *hy_curve_get_knot (self, i));
  self->count = kept;
}

gsize
hy_curve_count_until (const HyCurve *self, double time)
{
  gsize low = 0, high = self->n_blocks;

  while (low < high)
    if (self->blocks[(low + high) / 2].start <= time)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  if (low == 0)
    return 0;

  high = MIN (low * BLOCK, self->count);
  low = (low - 1) * BLOCK;
  while (low < high)
    if (hy_curve_get_knot (self, (low + high) / 2)->time <= time)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  return low;
}

gsize
hy_curve_count_before (const HyCurve *self, double time)
{
  return hy_curve_count_until (self, nextafter (time, -INFINITY));
}

static double
get_value_after_knots (const HyCurve *self, gsize n_knots, double time)
{
  if (n_knots == 0)
    return NAN;

  const HyKnot *last = hy_curve_get_knot (self, n_knots - 1);
  return n_knots == self->count
             ? last->value
             : hy_knot_interpolate (last, hy_curve_get_knot (self, n_knots), time);
}

double
hy_curve_get_value (const HyCurve *self, double time)
{
  return get_value_after_knots (self, hy_curve_count_until (self, time), time);
}

double
hy_curve_get_value_before (const HyCurve *self, double time)
{
  gsize n_knots = hy_curve_count_before (self, time);

  return n_knots > 0 ? get_value_after_knots (self, n_knots, time)
                     : hy_curve_get_value (self, time);
}

double
hy_curve_get_held_value (const HyCurve *self, double time)
{
  gsize n_knots = hy_curve_count_until (self, time);

  return n_knots > 0 ? hy_curve_get_knot (self, n_knots - 1)->value : NAN;
}

/* Of the whole pieces that end at the knots from `first`, which is not 0, to before `end`. */
static HyInterval
get_range_of_pieces (const HyCurve *self, gsize first, gsize end)
{
  Extremes extremes = { NO_RANGE };

  for (gsize i = first; i < end;)
    {
      const Block *block = &self->blocks[i / BLOCK];
      gsize n = i % BLOCK == 0 && i + BLOCK <= end   ? BLOCK
                : i % GROUP == 0 && i + GROUP <= end ? GROUP
                                                     : 1;

      if (n == 1)
        note_piece (&extremes, hy_curve_get_knot (self, i - 1), hy_curve_get_knot (self, i));
      else
        extremes.value = hy_interval_join (
            extremes.value, n == BLOCK ? block->range : block->contents->groups[i % BLOCK / GROUP]);
      i += n;
    }
  return extremes.value;
}

HyInterval
hy_curve_get_range (const HyCurve *self, double from, double until)
{
  gsize first = hy_curve_count_until (self, from), end = hy_curve_count_until (self, until);
  Extremes extremes = { get_range_of_pieces (self, first + 1, end) };
  gsize cut[] = { first, end };

  note_value (&extremes, from, get_value_after_knots (self, first, from));
  note_value (&extremes, until, get_value_after_knots (self, end, until));
  if (first < end)
    note_value (&extremes, from, hy_curve_get_knot (self, first)->value);
  for (guint i = 0; i < 2; i++)
    if (cut[i] > 0 && cut[i] < self->count)
      note_turns (&extremes, hy_curve_get_knot (self, cut[i] - 1), hy_curve_get_knot (self, cut[i]),
                  from, until);
  return extremes.value;
}

/* The end knots stay as they are, since the neighbouring pieces depend on them. */
static Block
merge_blocks (const HyKnot *previous, const Block pair[2])
{
  const guint n_runs = BLOCK / 2 - 1, n_pieces = 2 * BLOCK - 1;
  Block merged = { .contents = g_malloc (CONTENTS_SIZE (BLOCK)) };
  const HyKnot *knots = merged.contents->knots, *at = pair[0].contents->knots;
  guint n = 0, i = 1;

  put_knot (&merged, n++, previous, *at);
  for (guint run = 1; run <= n_runs; run++)
    {
      Extremes extremes = { NO_RANGE, { at->time, at->time } };

      for (; i <= run * n_pieces / n_runs; i++)
        {
          const HyKnot *next = &pair[i / BLOCK].contents->knots[i % BLOCK];
          note_piece (&extremes, at, next);
          at = next;
        }
      if (extremes.value.low > extremes.value.high)
        extremes.value = (HyInterval){ NAN, NAN };

      HyKnot both[] = { { extremes.time.low, extremes.value.low },
                        { extremes.time.high, extremes.value.high } };
      gboolean falls = both[1].time < both[0].time;
      for (guint k = 0; k < 2; k++, n++)
        put_knot (&merged, n, &knots[n - 1], both[k ^ falls]);
    }
  put_knot (&merged, n, &knots[n - 1], (HyKnot){ at->time, at->value });
  g_free (pair[0].contents);
  g_free (pair[1].contents);
  return merged;
}

void
hy_curve_thin (HyCurve *self, HyThinning *thinning)
{
  guint newest = self->n_blocks - (self->n_blocks + 7) / 8, kept = 0;

  for (guint i = 0; i < self->n_blocks; i++, kept++)
    {
      Block *block = &self->blocks[i];
      double end = i + 2 <= newest ? block[2].start : INFINITY;

      if (thinning->wanted == 0 || end - block->start > 2 * BLOCK * thinning->grain
          || (block->start < thinning->spared.high && end > thinning->spared.low))
        {
          self->blocks[kept] = *block;
          continue;
        }
      self->blocks[kept] =
          merge_blocks (kept > 0 ? hy_curve_get_knot (self, kept * BLOCK - 1) : NULL, block);
      thinning->wanted -= MIN (thinning->wanted, CONTENTS_SIZE (BLOCK));
      thinning->reach = MAX (thinning->reach, end);
      self->count -= BLOCK;
      i++;
    }
  self->n_blocks = kept;
}
