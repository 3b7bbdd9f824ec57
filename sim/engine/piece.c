#include "sim/engine/piece.h"

#include <glib/gi18n.h>

#include "sim/engine/constraints.h"
#include "sim/engine/departure.h"
#include "sim/engine/features.h"
#include "sim/engine/flow.h"
#include "sim/engine/implicit.h"
#include "sim/engine/motion.h"
#include "sim/engine/notice.h"
#include "sim/engine/scan.h"
#include "sim/engine/signals.h"
#include "sim/engine/watches.h"

#define MOST_CRAWLING 2000
#define MOST_STALL_RETRIES 6
#define N_MATCH_SAMPLES 8
/* In tolerances. BDF errs by about one in each step, and by more after each restart. */
#define BDF_DRIFT 50

static double
width_at (const HyIsland *self, double since)
{
  return HY_INSTANT_WIDTH * (self->now.high + since);
}

/* Names the variable that holds the solver back, from the values that it reached. */
static void
stop_solver (HyIsland *self, const double *y, gboolean undefined)
{
  const HyFlow *flow = self->flow;
  g_autofree double *rates = g_new (double, flow->states.count);
  double quickest = -1;
  guint worst = 0;

  for (guint i = 0; i < flow->states.count; i++)
    self->values[flow->states.items[i]] = y[i];
  flow->ode.rates (self, 0, y, rates);
  for (guint i = 0; i < flow->states.count && quickest < INFINITY; i++)
    {
      double quickness = isfinite (rates[i])
                             ? fabs (rates[i]) / (flow->ode.atol / flow->ode.rtol + fabs (y[i]))
                             : INFINITY;

      if (fabs (y[i]) > 1e290)
        quickness = INFINITY;
      if (quickness > quickest)
        worst = i;
      quickest = MAX (quickest, quickness);
    }

  guint variable = hy_leaf_get_variable (&self->terms.items[flow->states.items[worst]]);
  if (fabs (y[worst]) > 1e6 * (1 + fabs (self->shared->variables[variable].shown)))
    hy_island_stop_undefined (self, variable, INFINITY);
  else if (undefined || quickest * self->now.high > 1e5)
    hy_island_stop_undefined_rate (self, variable);
  else
    hy_island_stop (
        self, HY_NOTICE_SOLVER, hy_island_locate_variable (self, variable),
        self->flat->variables[variable].machine,
        _ ("At time %s, the solver cannot follow “%s”, however short its steps. Check that its "
           "equations have a solution there, or loosen the tolerances rtol and atol."),
        hy_island_format_now (self).text, self->flat->variables[variable].path);
}

/* Takes a step of at most `limit`, and sets `length`. */
static gboolean
take_step (HyIsland *self, double limit)
{
  HyIntegrator *integrator = self->flow->integrator;

  for (;;)
    {
      double tried =
          integrator != NULL ? MIN (limit, hy_integrator_get_proposal (integrator)) : limit;
      double safe = hy_island_limit_by_features (self, tried);

      self->length = limit = safe < tried || self->flow->features.count > 0 ? safe : limit;
      if (integrator != NULL)
        {
          HyStepResult result = hy_integrator_step (integrator, limit);

          if (result != HY_STEP_TAKEN)
            {
              stop_solver (self, hy_integrator_get_piece (integrator)->coefficients,
                           result == HY_STEP_UNDEFINED);
              return FALSE;
            }
          self->piece = hy_integrator_get_piece (integrator);
          self->length = self->piece->length;
          if (self->flow->ode.atol < self->shared->settings->atol)
            hy_island_scale_tolerance (self, self->piece->coefficients);
        }

      limit = self->length < safe ? hy_island_limit_by_features (self, self->length) : self->length;
      if (limit == self->length
          && (self->signals.count == 0 || hy_island_confirm_delays (self, self->length)))
        return TRUE;
      limit = MIN (limit, hy_island_limit_by_delays (self));
      if (integrator != NULL)
        hy_integrator_retreat (integrator);
    }
}

static void
warn_of_sampling (HyIsland *self, const HyWatch *watch)
{
  guint subject = hy_island_find_subject (self, watch->a);
  HyOrigin origin = watch->machine != HY_NONE
                        ? self->flat->states[hy_island_get_leaf (self, watch->machine)].origin
                    : subject != HY_NONE ? hy_island_locate_variable (self, subject)
                                         : (HyOrigin){ HY_NO_ID };

  if (hy_island_claim_warning (self, "sampling", subject))
    hy_island_warn (
        self, origin, watch->machine,
        _ ("From time %s, a comparison on “%s” stays too near its boundary to be bounded, so it is "
           "only sampled, and a very brief crossing could be missed. Give it a margin."),
        hy_island_format_now (self).text,
        subject != HY_NONE ? self->flat->variables[subject].path : "time");
}

/* Gives the time up to which later watches need to be scanned. */
static double
scan_watch (HyIsland *self, HyWatch *watch, double limit)
{
  HyCrossing crossing;
  HyScanResult result = watch->sampled ? hy_island_sample (self, watch, 0, limit, &crossing)
                                       : hy_island_scan (self, watch, limit, &crossing);

  if (result == HY_SCAN_GAVE_UP)
    {
      /* While bounding gets on at all, the piece is cut where it got to. */
      if (crossing.since > 1e-4 * self->shared->horizon || crossing.since > 0.05 * limit)
        {
          self->restarts = TRUE;
          return self->length = crossing.since;
        }
      warn_of_sampling (self, watch);
      watch->sampled = TRUE;
      result = hy_island_sample (self, watch, crossing.since, limit, &crossing);
    }
  if (result == HY_SCAN_CLEAR)
    return limit;

  crossing.watch = *watch;
  HY_PUSH (self->crossings, crossing);
  self->length = MIN (self->length, crossing.since);
  return MIN (limit, crossing.since + width_at (self, crossing.since));
}

/* Cuts the piece at its first crossing. Tells whether a watch that starts on its boundary at once
 * goes the way that the derivatives denied. */
static gboolean
scan_watches (HyIsland *self)
{
  double limit = self->length + width_at (self, self->length);
  gboolean stalled = FALSE;
  guint kept = 0;

  self->crossings.count = 0;
  self->restarts = FALSE;
  for (guint i = 0; i <= self->order.count; i++)
    {
      HyWatchList *watches = hy_island_get_watches (self, i);

      for (HyWatch *watch = watches->items, *end = watch + watches->count; watch < end; watch++)
        if (watch->kind == HY_WATCH_GENERAL
            || (watch->kind == HY_WATCH_DIRECT && !hy_island_is_far (self, watch)))
          limit = scan_watch (self, watch, limit);
    }

  for (guint i = 0; i < self->crossings.count; i++)
    {
      HyCrossing *crossing = &self->crossings.items[i];

      if (crossing->since > limit)
        continue;
      crossing->overrules = crossing->watch.side == 0
                            || (crossing->watch.fresh && crossing->since <= width_at (self, 0));
      stalled |= crossing->overrules && crossing->watch.side != 0;
      self->crossings.items[kept++] = *crossing;
    }
  self->crossings.count = kept;
  return stalled;
}

gboolean
hy_island_values_match (const HyIsland *self, double a, double b)
{
  const HyRunSettings *settings = self->shared->settings;

  return fabs (a - b) <= 300
                             * (settings->atol
                                + MAX (settings->rtol, 3e-9) * MAX (MAX (fabs (a), fabs (b)), 0.1));
}

static gboolean
values_are_sound (HyIsland *self, double since)
{
  const HyFlow *flow = self->flow;
  gboolean sound = TRUE;

  hy_island_run_tape (self, &flow->value_tape, since);
  for (guint i = 0; i < flow->defined.count; i++)
    sound &= !isinf (
        self->values[flow->regime->values[self->shared->variables[flow->defined.items[i]].local]]);
  for (guint i = 0; i < flow->regime->matches.count; i++)
    sound &= hy_island_values_match (self, self->values[flow->regime->matches.items[i].a],
                                     self->values[flow->regime->matches.items[i].b]);
  return sound;
}

/* Cuts the piece where a value overflows or two that must agree part; the instant there stops. */
static void
check_values (HyIsland *self)
{
  guint n_samples = self->flow->regime->matches.count > 0 ? N_MATCH_SAMPLES : 1;
  double good = 0, bad = -1;

  for (guint i = 1; i <= n_samples && bad < 0; i++)
    {
      double since = self->length * (i < n_samples ? (i - 0.382) / n_samples : 1);
      *(values_are_sound (self, since) ? &good : &bad) = since;
    }
  if (bad < 0)
    return;

  for (int i = 0; i < 100 && bad - good > width_at (self, bad); i++)
    *(values_are_sound (self, (good + bad) / 2) ? &good : &bad) = (good + bad) / 2;
  if (bad < self->length)
    self->crossings.count = 0;
  self->length = bad;
  self->restarts = TRUE;
}

static void
add_due_timers (HyIsland *self)
{
  for (guint i = 0; i <= self->order.count; i++)
    {
      HyWatchList *watches = hy_island_get_watches (self, i);

      for (HyWatch *watch = watches->items, *end = watch + watches->count; watch < end; watch++)
        if (watch->kind == HY_WATCH_TIMER
            && hy_time_since (watch->due, self->end) <= width_at (self, self->length))
          HY_PUSH (self->crossings,
                   ((HyCrossing){ *watch, self->length, .heading = (gint8) -watch->side }));
    }
}

static void
end_piece (HyIsland *self, double remaining)
{
  gboolean reaches_stop = remaining - self->length <= width_at (self, self->length);

  self->end =
      reaches_stop && remaining > 0 ? self->next_stop : hy_time_add (self->now, self->length);
  self->ends_in_instant = reaches_stop || self->restarts || self->crossings.count > 0;
  if (reaches_stop)
    add_due_timers (self);
  self->phase = HY_PHASE_PENDING;
}

/* The way to the limit of a Zeno point is too short to integrate. */
static void
reach_limit (HyIsland *self, double remaining)
{
  if (self->piece != NULL)
    for (guint i = 0; i < self->piece->size; i++)
      self->values[self->flow->states.items[i]] = self->piece->coefficients[i];
  self->piece = NULL;
  self->crossings.count = 0;
  self->length = MIN (self->accumulation.remaining, remaining);
  self->restarts = self->reaches_limit = TRUE;
}

static void
clear_fresh_watches (HyIsland *self)
{
  for (guint i = 0; i <= self->order.count; i++)
    {
      HyWatchList *watches = hy_island_get_watches (self, i);

      for (HyWatch *watch = watches->items, *end = watch + watches->count; watch < end; watch++)
        if (watch->fresh && watch->side != 0 && !hy_island_is_on_edge (self, watch, self->length))
          watch->fresh = FALSE;
    }
}

static void
integrate (HyIsland *self, double remaining)
{
  HyIntegrator *integrator = self->flow->integrator;
  double limit =
      self->signals.count > 0 ? MIN (remaining, hy_island_limit_by_delays (self)) : remaining;

  for (int retries = 0; take_step (self, limit); retries++)
    {
      double stepped = self->length;

      if (!scan_watches (self))
        break;
      if (integrator != NULL && retries < MOST_STALL_RETRIES && stepped > 100 * width_at (self, 0))
        {
          hy_integrator_retreat (integrator);
          limit = stepped / 8;
          continue;
        }
      if (self->accumulation.rhythm != NULL)
        reach_limit (self, remaining);
      break;
    }
  if (self->stop != NULL)
    return;

  self->n_crawling = self->length <= width_at (self, 0) ? self->n_crawling + 1 : 0;
  if (self->n_crawling > MOST_CRAWLING && self->piece != NULL)
    stop_solver (self, self->piece->coefficients, FALSE);
  else if (self->flow->may_overflow || self->flow->regime->matches.count > 0)
    check_values (self);
  if (self->flow->implicit != NULL
      && hy_island_find_drift (self, self->length,
                               integrator != NULL && hy_integrator_uses_bdf (integrator) ? BDF_DRIFT
                                                                                         : 1)
             != HY_NONE)
    self->restarts = TRUE;
}

void
hy_island_compute_piece (HyIsland *self)
{
  double remaining = MAX (hy_time_since (self->next_stop, self->now), 0);

  self->follows_instant = self->phase == HY_PHASE_RESTED;
  self->restarts = FALSE;
  self->crossings.count = 0;
  if (self->follows_instant)
    {
      self->n_crawling = 0;
      if (self->blocker != HY_NONE)
        hy_island_stop_deadlocked (self, self->blocker);
      else
        hy_island_start_flow (self,
                              self->last_gap > 0 ? MIN (self->last_gap, remaining) : remaining);
      self->stops_after_instant = self->stop != NULL;
    }

  self->length = 0;
  if (self->stop == NULL && self->accumulation.certain)
    reach_limit (self, remaining);
  else if (self->stop == NULL && remaining > width_at (self, 0))
    integrate (self, remaining);

  if (self->stop != NULL)
    {
      self->phase = HY_PHASE_STOPPED;
      self->stops_in_flow = !self->stops_after_instant;
      self->piece = NULL;
      self->length = 0;
      self->end = self->now;
      return;
    }
  end_piece (self, remaining);
  if (!self->ends_in_instant && self->edges.count > 0)
    clear_fresh_watches (self);
}

void
hy_island_cut_piece (HyIsland *self, HyTime end)
{
  if (hy_time_since (self->end, end) > width_at (self, self->length))
    {
      self->length = MAX (hy_time_since (end, self->now), 0);
      self->end = hy_time_add (self->now, self->length);
      self->crossings.count = 0;
      self->reaches_limit = FALSE;
    }
  self->ends_in_instant = TRUE;
}

void
hy_island_finish_piece (HyIsland *self)
{
  const HyFlow *flow = self->flow;

  if (self->signals.count > 0)
    hy_island_record_piece (self);
  if (self->ends_in_instant && self->piece != NULL)
    {
      double fraction = self->length / self->piece->length;

      for (guint i = 0; i < flow->states.count; i++)
        self->values[flow->states.items[i]] = hy_piece_evaluate (self->piece, i, fraction);
      hy_integrator_note_cut (flow->integrator, self->length);
    }
  self->piece = NULL;
  self->now = self->end;
  self->length = 0;
}
