/* Chooses rows so that straight lines between them follow every signal. */
#include <math.h>
#include <string.h>

#include "app/cli/rows.h"

/* Fractions of the range that a signal has covered so far. */
#define CHORD_TOLERANCE 1e-3
#define BOUND_TOLERANCE 1e-2

/* Fractions of the run. A bound can be far too wide, so it alone never asks for very short rows. */
#define WIDEST_GAP (1.0 / 200)
#define NARROWEST_FOR_BOUND (1.0 / 50000)

#define MOST_HALVINGS 20

typedef struct
{
  const HyRows *rows;
  guint count;
  double length, time; /* Of the run, and of the last row. */
  gboolean started, jumped;
  double *last, *low, *high;
  double *scratch; /* One row for each depth of halving. */
} Curve;

static guint
get_variable (const Curve *self, guint index)
{
  return g_array_index (self->rows->plan->signals, HySignal, index).variable;
}

static void
widen_ranges (Curve *self, const double *values)
{
  for (guint i = 0; i < self->count; i++)
    {
      self->low[i] = fmin (self->low[i], values[i]);
      self->high[i] = fmax (self->high[i], values[i]);
    }
}

static void
write_row (Curve *self, double time, const double *values)
{
  hy_rows_write_row (self->rows, time, values);
  memcpy (self->last, values, self->count * sizeof *values);
  widen_ranges (self, values);
  self->time = time;
  self->started = TRUE;
}

/* States do not change within a flow. */
static void
sample (Curve *self, double time, double *values)
{
  for (guint i = 0; i < self->count; i++)
    values[i] = get_variable (self, i) != HY_NONE
                    ? hy_run_get_value_at (self->rows->run, get_variable (self, i), time)
                    : self->last[i];
  widen_ranges (self, values);
}

static gboolean
is_straight (const Curve *self, guint index, double end, double middle, double last)
{
  const HyRunSettings *settings = self->rows->plan->settings;
  double first = self->last[index];
  double noise = 10 * (settings->atol + settings->rtol * fabs (middle));
  double range = self->high[index] - self->low[index];

  if (fabs ((first + last) / 2 - middle) > CHORD_TOLERANCE * range + noise)
    return FALSE;
  if (end - self->time < NARROWEST_FOR_BOUND * self->length)
    return TRUE;

  /* A wave or a narrow pulse can hide between three points. */
  HyBound bound = hy_run_bound_value (self->rows->run, get_variable (self, index), self->time, end);
  double miss = (end - self->time) * (bound.slope.high - bound.slope.low) / 4;
  return !(fmin (miss, bound.value.high - bound.value.low) > BOUND_TOLERANCE * range + noise);
}

static gboolean
needs_halving (Curve *self, double end, const double *middle, const double *last)
{
  if (end - self->time > WIDEST_GAP * self->length)
    return TRUE;
  for (guint i = 0; i < self->count; i++)
    if (get_variable (self, i) != HY_NONE && !is_straight (self, i, end, middle[i], last[i]))
      return TRUE;
  return FALSE;
}

/* Writes the rows after the last one, up to and including that at `end`. */
static void
follow (Curve *self, double end, const double *values, guint depth)
{
  double half = self->time + (end - self->time) / 2;
  double *middle = self->scratch + depth * self->count;

  if (g_cancellable_is_cancelled (self->rows->cancellable))
    return;
  if (depth <= MOST_HALVINGS && half > self->time && half < end)
    {
      sample (self, half, middle);
      if (needs_halving (self, end, middle, values))
        {
          follow (self, half, middle, depth + 1);
          follow (self, end, values, depth + 1);
          return;
        }
    }
  write_row (self, end, values);
}

/* The values that all instants at this time have left, unless the last row has them. */
static void
settle (Curve *self)
{
  double time = hy_run_get_time (self->rows->run);

  hy_rows_read_values (self->rows, self->scratch);
  if (!self->started || time > self->time
      || memcmp (self->scratch, self->last, self->count * sizeof (double)) != 0)
    write_row (self, time, self->scratch);
  self->jumped = FALSE;
}

static void
observe (HyRun *run, const HyProgress *progress, Curve *self)
{
  if (progress->kind == HY_PROGRESS_FLOW && progress->end > self->time)
    {
      sample (self, progress->end, self->scratch);
      follow (self, progress->end, self->scratch, 1);
    }
  self->jumped |= progress->kind == HY_PROGRESS_INSTANT;
  if (self->rows->observer != NULL)
    self->rows->observer (run, progress, self->rows->data);
  if (self->jumped && hy_run_peek_time (run) > progress->end)
    settle (self);
}

void
hy_rows_write_curve (const HyRows *self)
{
  const HyRunSettings *settings = self->plan->settings;
  guint count = self->plan->signals->len;
  g_autofree double *memory = g_new0 (double, (MOST_HALVINGS + 5) * (gsize) count + 1);
  Curve curve = { self,
                  count,
                  settings->until - settings->from,
                  settings->from,
                  .last = memory,
                  memory + count,
                  memory + 2 * count,
                  memory + 3 * count };
  const HyProgress *progress;

  for (guint i = 0; i < count; i++)
    curve.low[i] = curve.high[i] = NAN;

  while ((progress = hy_run_next (self->run))->kind <= HY_PROGRESS_INSTANT)
    observe (self->run, progress, &curve);
  if (progress->kind == HY_PROGRESS_FINISHED)
    settle (&curve);
}
