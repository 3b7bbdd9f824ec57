#include "sim/engine/events.h"

#include <glib/gi18n.h>

#include "sim/engine/evaluate.h"
#include "sim/engine/journal.h"
#include "sim/engine/notice.h"
#include "sim/engine/sliding.h"
#include "sim/engine/switches.h"

G_GNUC_NO_INLINE static void
refuse_period (HyIsland *self, guint event, double period)
{
  for (guint index = 0; index < self->flat->n_transitions; index++)
    HY_FOR_ITEMS (named, self->flat, self->flat->transitions[index].events)
      if (named == event)
        {
          const HyTransition *transition = &self->flat->transitions[index];
          g_autofree char *name = hy_flat_describe_transition (self->flat, index);

          hy_island_stop (self, HY_NOTICE_UNDEFINED, transition->origin, transition->machine,
                          _ ("At time %s, “every” in the guard of %s has the period %s. Give it a "
                             "period above 0, and long enough to tell two ticks apart."),
                          hy_island_format_now (self).text, name, hy_number_format (period).text);
        }
}

/* Each tick is computed from its number, so ticks cannot drift. */
G_GNUC_NO_INLINE static HyTicks
compute_ticks (HyIsland *self, guint index)
{
  const HyEvent *event = &self->flat->events[index];
  double period = hy_island_evaluate (self, event->term, HY_MOMENT_AT);
  double offset = event->offset == event->term
                      ? period
                      : hy_island_evaluate (self, event->offset, HY_MOMENT_AT);
  double width = hy_island_get_width (self);

  if (!(period > 4 * width && isfinite (period) && isfinite (offset)))
    {
      refuse_period (self, index, period);
      return (HyTicks){ -INFINITY, INFINITY };
    }

  double count = floor ((self->now.high + width - offset) / period);
  if (count < 0)
    return (HyTicks){ -INFINITY, offset };
  if (offset == period)
    return (HyTicks){ (count + 1) * period, (count + 2) * period };
  return (HyTicks){ offset + count * period, offset + (count + 1) * period };
}

static gboolean
is_fixed (const HyFlat *flat, HyTermId id)
{
  const HyTerm *term = &flat->terms.items[id];

  return term->op == HY_OP_CONSTANT
         || (term->op == HY_OP_VARIABLE && flat->variables[term->index].kind == HY_VARIABLE_PARAM);
}

static const HyTicks *
find_ticks (HyIsland *self, guint index)
{
  HyEventRun *run = &self->shared->events[index];

  if (run->ticks_round != self->round)
    {
      const HyEvent *event = &self->flat->events[index];

      run->ticks = compute_ticks (self, index);
      if (is_fixed (self->flat, event->term) && is_fixed (self->flat, event->offset))
        run->ticks_round = self->round;
    }
  return &run->ticks;
}

HyTime
hy_island_find_next_tick (HyIsland *self, guint event)
{
  return (HyTime){ find_ticks (self, event)->next };
}

static gboolean
ticks_now (HyIsland *self, guint index)
{
  double last = find_ticks (self, index)->last, width = hy_island_get_width (self);
  double stamp = self->shared->settings->stamp;

  return last >= self->now.high - width || last > self->now.high - stamp + width;
}

static HyTermId
close_event (HyIsland *self, guint index)
{
  const HyEvent *event = &self->flat->events[index];
  /* As in an equation, a switch in the term has already jumped at its instant. */
  HyTermId closed = hy_regime_close (hy_island_get_regime (self), self, event->term, TRUE);

  if (event->kind == HY_EVENT_CHANGE)
    return closed;
  return hy_island_make (self, HY_OP_SIGN, closed, HY_NO_TERM, HY_NO_TERM, FALSE);
}

/* The value of a changing term, or the sign of one that crosses 0. */
static double
evaluate_event (HyIsland *self, guint index, HyMoment moment)
{
  double value;

  do
    value = hy_island_evaluate_closed (self, close_event (self, index), moment);
  while (hy_island_take_up_slide (self));
  return value;
}

/* The side from which the term has reached or passed 0 in this instant, or 0. */
G_GNUC_NO_INLINE static int
find_arrival (HyIsland *self, guint index)
{
  HyEventRun *run = &self->shared->events[index];

  if (run->arrived_in == self->instant)
    return run->arrival;
  if (!(fabs (run->before) > 0))
    return 0;

  double side = evaluate_event (self, index, HY_MOMENT_AT);
  if (side == 0)
    {
      run->arrival = (gint8) run->before;
      run->arrived_in = self->instant;
    }
  return side * run->before <= 0 ? (int) run->before : 0;
}

static gboolean
event_holds (HyIsland *self, guint index)
{
  const HyEventRun *run = &self->shared->events[index];

  if (!self->started || self->values[run->used_in] == (double) self->instant)
    return FALSE;

  switch (self->flat->events[index].kind)
    {
    case HY_EVENT_TICK:
      return ticks_now (self, index);
    case HY_EVENT_CHANGE:
      return fabs (evaluate_event (self, index, HY_MOMENT_AT) - run->before) > 0;
    case HY_EVENT_RISE:
      return find_arrival (self, index) < 0;
    case HY_EVENT_FALL:
      return find_arrival (self, index) > 0;
    default:
      return find_arrival (self, index) != 0;
    }
}

gboolean
hy_island_test_guard (HyIsland *self, guint index, HyMoment moment)
{
  const HyTransition *transition = &self->flat->transitions[index];
  gboolean any_event = FALSE;

  HY_FOR_ITEMS (event, self->flat, transition->events)
    {
      gboolean holds = moment == HY_MOMENT_AT && event_holds (self, event);

      self->values[self->shared->events[event].holds] = holds;
      any_event |= holds;
    }
  self->early_epoch = ++self->counter;
  self->touched_boundary = any_event;
  if (self->flat->terms.items[transition->guard].op == HY_OP_EVENT)
    return any_event;
  return hy_is_true (hy_island_evaluate (self, transition->guard, moment));
}

void
hy_island_use_events (HyIsland *self, guint transition)
{
  HY_FOR_ITEMS (event, self->flat, self->flat->transitions[transition].events)
    if (event_holds (self, event))
      hy_island_set_slot (self, self->shared->events[event].used_in, (double) self->instant,
                          HY_SLOT_PLAIN);
}

static gboolean
is_edge (const HyEvent *event)
{
  return event->kind != HY_EVENT_CHANGE && event->kind != HY_EVENT_TICK;
}

void
hy_island_note_arrivals (HyIsland *self, guint machine)
{
  HY_FOR_SPAN (event, self->flat->machines[machine].events)
    if (is_edge (&self->flat->events[event]))
      find_arrival (self, event);
}

static double
read_before_start (const HyTerm *leaf, gpointer data)
{
  HyIsland *self = data;

  if (leaf->op == HY_OP_VARIABLE || leaf->op == HY_OP_PRE)
    return self->flat->variables[leaf->index].kind == HY_VARIABLE_PARAM
               ? self->shared->initial[leaf->index]
               : self->shared->variables[leaf->index].shown;
  return hy_island_evaluate (self, (HyTermId) (leaf - self->flat->terms.items), HY_MOMENT_AT);
}

void
hy_island_start_events (HyIsland *self, guint machine)
{
  HY_FOR_SPAN (index, self->flat->machines[machine].events)
    {
      const HyEvent *event = &self->flat->events[index];
      double value = hy_terms_evaluate (&self->flat->terms, event->term, read_before_start, self);

      self->shared->events[index].before =
          is_edge (event) ? hy_op_apply (HY_OP_SIGN, value, 0, 0) : value;
    }
}

HyTermId
hy_island_latch_event (HyIsland *self, guint event)
{
  if (self->flat->events[event].kind == HY_EVENT_TICK)
    return HY_NO_TERM;
  if (!self->between_stamps)
    self->shared->events[event].before = evaluate_event (self, event, HY_MOMENT_AFTER);
  return close_event (self, event);
}
