#include "sim/engine/departure.h"

#include "sim/engine/evaluate.h"
#include "sim/engine/implicit.h"
#include "sim/engine/notice.h"
#include "sim/engine/rates.h"
#include "sim/engine/sides.h"

#define HOP_TOLERANCES 1e5
/* A smaller first value is taken for a zero with rounding error, as of cos(pi / 2). */
#define LEAST_SCALE 1e-15

static double
evaluate_rate (HyIsland *self, HyTermId slot, HyTermId rate)
{
  double value = hy_island_evaluate_closed (self, rate, HY_MOMENT_AFTER);

  if (!isfinite (value))
    hy_island_stop_undefined_rate (self, hy_leaf_get_variable (&self->terms.items[slot]));
  return value;
}

/* A clock that runs on keeps its starting point, so that rounding errors do not pile up. */
static void
start_clock (HyIsland *self, HyTermId slot, double rate)
{
  HyClock *clock = &self->shared->variables[self->terms.items[slot].index].clock;

  if (clock->rate != rate || clock->latest != self->values[slot]
      || clock->latest_at != self->now.high)
    *clock = (HyClock){ self->now, self->values[slot], rate };
}

void
hy_island_note_first_values (HyIsland *self)
{
  HY_FOR_ITEMS (variable, self->flat, self->part->variables)
    if (hy_island_has_trait (self, self->shared->variables[variable].slot, HY_MOVES))
      self->peak = MAX (self->peak, fabs (self->values[self->shared->variables[variable].slot]));
  if (self->peak < LEAST_SCALE)
    self->peak = 0;
}

void
hy_island_scale_tolerance (HyIsland *self, const double *y)
{
  const HyRunSettings *settings = self->shared->settings;

  for (guint i = 0; i < self->flow->states.count && self->peak > 0; i++)
    self->peak = MAX (self->peak, fabs (y[i]));
  if (settings->rtol * self->peak >= settings->atol)
    self->peak = 0;
  self->flow->ode.atol = self->peak > 0 ? settings->rtol * self->peak : settings->atol;

  const HyRhythm *rhythm = self->accumulation.rhythm;
  if (rhythm != NULL && self->flow->ode.n_algebraic == 0
      && hy_time_since (self->now, rhythm->last) < 2 * rhythm->gaps[1])
    self->flow->ode.atol *= pow (MAX (rhythm->gaps[0] / rhythm->first_gap, 1e-6), 2);
}

/* How soon a watch that leaves its boundary is back there, if it never gets far. Otherwise 0. */
static double
find_hop (HyIsland *self)
{
  const HyRunSettings *settings = self->shared->settings;
  double duration = 0;

  for (guint i = 0; i < self->edges.count; i++)
    {
      const HyWatch *watch = &self->edges.items[i];
      HyTermId gap = hy_island_make_gap (self, watch->a, watch->b, 0);
      HyTermId rate = hy_regime_derive (self->flow->regime, self, gap);
      HyTermId bend = hy_regime_derive (self->flow->regime, self, rate);
      double speed = hy_island_evaluate_closed (self, rate, HY_MOMENT_AFTER);
      double back = -2 * speed / hy_island_evaluate_closed (self, bend, HY_MOMENT_AFTER);
      double size = fabs (hy_island_evaluate_closed (self, watch->a, HY_MOMENT_AFTER));

      if (watch->kind != HY_WATCH_RESTING
          && fabs (speed * back) < HOP_TOLERANCES * (settings->atol + settings->rtol * size))
        duration = MAX (duration, back);
    }
  return duration;
}

void
hy_island_start_flow (HyIsland *self, double scale)
{
  HyFlow *flow = self->flow;
  guint count = flow->states.count;

  /* A value at the edge of its domain was still defined at the instant. */
  for (guint i = 0; i < flow->defined.count && flow->switched.count > 0; i++)
    {
      double value = hy_island_evaluate_closed (
          self, hy_regime_get_value (flow->regime, self, flow->defined.items[i]), HY_MOMENT_AFTER);
      if (!isfinite (value))
        hy_island_stop_undefined (self, flow->defined.items[i], value);
    }
  for (guint i = 0; i < flow->clocks.count; i++)
    start_clock (self, flow->clocks.items[i],
                 evaluate_rate (self, flow->clocks.items[i], flow->clock_rates.items[i]));
  if (count == 0)
    return;

  if (hy_integrator_minds_hops (flow->integrator))
    hy_integrator_expect_hop (flow->integrator, find_hop (self));

  HY_RESERVE (self->scratch, 3 * count);
  double *y = self->scratch.items, *rates = y + count, *slopes = rates + count;
  guint first_algebraic = count - flow->ode.n_algebraic;

  for (guint i = first_algebraic; i < count; i++)
    slopes[i] = hy_island_evaluate_closed (
        self, hy_regime_derive (flow->regime, self, flow->states.items[i]), HY_MOMENT_AFTER);
  for (guint i = 0; i < count; i++)
    y[i] = self->values[flow->states.items[i]];
  hy_island_scale_tolerance (self, y);
  hy_island_compute_rates (self, 0, y, rates);
  self->shared->solver_stats.evaluations++;
  for (guint i = 0; i < count; i++)
    if (i >= first_algebraic)
      rates[i] = isfinite (slopes[i]) ? slopes[i] : 0;
    else if (!isfinite (rates[i]))
      {
        hy_island_drop_values (self);
        rates[i] = evaluate_rate (self, flow->states.items[i], flow->rates.items[i]);
      }
  if (self->stop == NULL)
    hy_integrator_start (flow->integrator, y, rates, scale);
}
