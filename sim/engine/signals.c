#include "sim/engine/signals.h"

#include "sim/engine/evaluate.h"
#include "sim/engine/motion.h"
#include "sim/engine/regime.h"

#define MOST_HALVINGS 16

static void
add_recording (HyIsland *self, const HyRecording *recording)
{
  const HySample *samples = (const HySample *) (gconstpointer) recording->samples->data;
  gboolean interpolated = self->flat->variables[recording->variable].type == HY_TYPE_REAL;
  double from = self->shared->settings->from;
  guint count = recording->samples->len;
  HySignalRun signal = { .moving_orders = interpolated };

  hy_history_add_break (&signal.history, samples[0].time - from, samples[0].value, 0);
  for (guint i = 0; i < count; i++)
    {
      double span = i + 1 < count ? samples[i + 1].time - samples[i].time : 0;
      double slope =
          interpolated && span > 0 ? (samples[i + 1].value - samples[i].value) / span : 0;

      if (slope != 0 || hy_history_evaluate_last (&signal.history, 0, 1) != 0
          || samples[i].value != hy_history_evaluate_last (&signal.history, 0, 0))
        hy_history_add_break (&signal.history, samples[i].time - from, samples[i].value, slope);
    }
  self->shared->variables[recording->variable].signal = self->signals.count;
  HY_PUSH (self->signals, signal);
}

/* A delayed bool or int only jumps. */
static gboolean
is_discrete (const HyFlat *flat, HyTermId id)
{
  const HyTerm *term = &flat->terms.items[id];

  if (term->op == HY_OP_VARIABLE)
    return flat->variables[term->index].type != HY_TYPE_REAL;
  if (term->op == HY_OP_DELAY)
    return is_discrete (flat, flat->delays[term->index].input);
  if (term->op == HY_OP_IF)
    return is_discrete (flat, term->args[1]) && is_discrete (flat, term->args[2]);
  return term->op == HY_OP_CONSTANT || term->op == HY_OP_NOT
         || (term->op >= HY_OP_SIGN && term->op <= HY_OP_ROUND)
         || (term->op >= HY_OP_LESS && term->op <= HY_OP_OR);
}

static void
add_delay (HyIsland *self, guint index)
{
  const HyDelay *delay = &self->flat->delays[index];
  HySignalRun signal = {
    .lag = hy_shared_evaluate_initially (self->shared, delay->length),
    .input = delay->input,
    .moving_orders = is_discrete (self->flat, delay->input) ? 0 : HY_MAX_DEGREE,
  };

  hy_history_add_break (&signal.history, -signal.lag,
                        hy_shared_evaluate_initially (self->shared, delay->initial), 0);
  self->shared->delay_signals[index] = self->signals.count;
  HY_PUSH (self->signals, signal);
}

void
hy_islands_add_signals (HyIsland *islands, HyShared *shared)
{
  const HyFlat *flat = shared->flat;

  for (guint i = 0; i < shared->settings->recordings->len; i++)
    {
      const HyRecording *recording = &g_array_index (shared->settings->recordings, HyRecording, i);
      add_recording (&islands[flat->variables[recording->variable].part], recording);
    }
  for (guint i = 0; i < flat->n_delays; i++)
    add_delay (&islands[flat->machines[flat->delays[i].machine].part], i);
}

double
hy_island_evaluate_signal (const HyIsland *self, guint leaf_index, double since)
{
  const HySignalRun *signal = &self->signals.items[leaf_index / HY_SIGNAL_ORDERS];

  return hy_history_evaluate (&signal->history, (self->now.high - signal->lag) + since,
                              leaf_index % HY_SIGNAL_ORDERS);
}

HyBound
hy_island_bound_signal (const HyIsland *self, guint leaf_index, double from, double to)
{
  const HySignalRun *signal = &self->signals.items[leaf_index / HY_SIGNAL_ORDERS];
  double start = self->now.high - signal->lag;

  return hy_history_bound (&signal->history, start + from, start + to,
                           leaf_index % HY_SIGNAL_ORDERS);
}

static HyTime
next_break_of (const HySignalRun *signal)
{
  return hy_time_add ((HyTime){ hy_history_get_next_break (&signal->history) }, signal->lag);
}

gboolean
hy_island_cross_breaks (HyIsland *self)
{
  gboolean crossed = FALSE;

  for (guint i = 0; i < self->signals.count; i++)
    while (hy_time_since (next_break_of (&self->signals.items[i]), self->now)
           <= hy_island_get_width (self))
      {
        hy_history_cross_break (&self->signals.items[i].history);
        crossed = TRUE;
      }
  return crossed;
}

HyTime
hy_island_find_next_break (const HyIsland *self)
{
  HyTime next = HY_NEVER;

  for (guint i = 0; i < self->signals.count; i++)
    next = hy_time_min (next, next_break_of (&self->signals.items[i]));
  return next;
}

static gboolean
differ (double a, double b, double slack)
{
  return !(fabs (a - b) <= slack) && !(isnan (a) && isnan (b));
}

static double
tolerance_at (const HyIsland *self, double value)
{
  return self->shared->settings->atol + self->shared->settings->rtol * fabs (value);
}

/* A kink that is too slight to matter over one more delay is not passed on, or each would come
 * round again for ever. */
void
hy_island_record_breaks (HyIsland *self)
{
  for (guint i = 0; i < self->signals.count; i++)
    {
      HySignalRun *signal = &self->signals.items[i];

      if (signal->input == HY_NO_TERM)
        continue;

      double value = hy_island_evaluate_late (self, signal->input), now = self->now.high;
      HyTermId closed = hy_regime_close (hy_island_get_regime (self), self, signal->input, TRUE);
      double slope = hy_island_evaluate_closed (
          self, hy_regime_derive (hy_island_get_regime (self), self, closed), HY_MOMENT_AFTER);
      double tolerance = tolerance_at (self, value);
      gboolean moves = hy_island_has_trait (self, closed, HY_MOVES);

      if (!isfinite (slope))
        slope = 0;
      if (signal->closed == HY_NO_TERM
          || (closed != signal->closed
              && (moves || hy_island_has_trait (self, signal->closed, HY_MOVES)))
          || differ (value, hy_history_evaluate_last (&signal->history, now, 0),
                     moves ? 1e-3 * tolerance : 0)
          || differ (slope, hy_history_evaluate_last (&signal->history, now, 1),
                     1e-4 * fabs (slope) + tolerance / signal->lag))
        {
          hy_history_add_break (&signal->history, now, value, slope);
          signal->reach = 0;
        }
      signal->closed = closed;
    }
}

static gboolean
is_recording (const HyIsland *self, const HySignalRun *signal)
{
  return signal->input != HY_NO_TERM && hy_island_has_trait (self, signal->closed, HY_MOVES);
}

double
hy_island_limit_by_delays (const HyIsland *self)
{
  double limit = INFINITY;

  for (guint i = 0; i < self->signals.count; i++)
    if (is_recording (self, &self->signals.items[i]))
      limit = MIN (limit, self->signals.items[i].lag + self->signals.items[i].reach);
  return limit;
}

gboolean
hy_island_confirm_delays (HyIsland *self, double length)
{
  gboolean confirmed = TRUE;

  for (guint i = 0; i < self->signals.count; i++)
    {
      HySignalRun *signal = &self->signals.items[i];
      double ahead = length - signal->lag, error = 0;

      if (!is_recording (self, signal))
        continue;
      for (int k = 0; k < 2 && ahead > 0; k++)
        {
          double since = k == 0 ? ahead : 0.62 * ahead;
          double value = hy_island_measure (self, signal->closed, since);
          double guess = hy_history_evaluate_last (&signal->history, self->now.high + since, 0);
          error = MAX (fabs (value - guess) / (10 * tolerance_at (self, value)), error);
        }

      if (error > 1 && signal->reach > 0)
        {
          signal->reach = ahead > signal->lag ? ahead * MAX (0.8 * pow (error, -0.2), 0.1) : 0;
          confirmed = FALSE;
        }
      else
        signal->reach = length * (error > 0 ? MIN (0.8 * pow (error, -0.2), 2) : 2);
    }
  return confirmed;
}

static void
record_stretch (HyIsland *self, HySignalRun *signal, double from, double length, guint halvings)
{
  HySegment segment = { self->now.high + from, length };
  double samples[HY_MAX_DEGREE + 1], size = 0;
  gboolean fits = TRUE;

  for (int i = 0; i <= HY_MAX_DEGREE; i++)
    {
      samples[i] = hy_island_measure (self, signal->closed, from + hy_polynomial_nodes[i] * length);
      size = MAX (size, fabs (samples[i]));
    }
  hy_polynomial_fit (samples, segment.c);
  for (int i = 0; i < 2; i++)
    {
      double at = i == 0 ? 0.21 : 0.53;
      double error = hy_polynomial_evaluate (segment.c, HY_MAX_DEGREE, at)
                     - hy_island_measure (self, signal->closed, from + at * length);
      fits &= !(fabs (error) > 0.1 * tolerance_at (self, size) + 1e-14 * size);
    }

  if (fits || halvings == MOST_HALVINGS)
    hy_history_add_segment (&signal->history, &segment);
  else
    {
      record_stretch (self, signal, from, length / 2, halvings + 1);
      record_stretch (self, signal, from + length / 2, length / 2, halvings + 1);
    }
}

void
hy_island_record_piece (HyIsland *self)
{
  for (guint i = 0; i < self->signals.count; i++)
    if (is_recording (self, &self->signals.items[i]) && self->length > hy_island_get_width (self))
      record_stretch (self, &self->signals.items[i], 0, self->length, 0);
  for (guint i = 0; i < self->signals.count; i++)
    hy_history_forget_before (&self->signals.items[i].history,
                              self->end.high - self->signals.items[i].lag);
}
