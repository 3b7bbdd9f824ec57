/* Events, ticks and the values from just before an instant. */
#if USES(events)

enum
{
  PREVIOUS,
  CHANGES,
  RISES,
  FALLS,
  CROSSES,
  TICKS
};

/* The number of the last tick up to this instant. Each is computed afresh, so they do not drift. */
static double
count_ticks (const Model *m, const ModelEvent *e)
{
  return fmax (floor ((m->solver.elapsed + blur (m) - e->offset) / e->period), -1);
}

static bool
ticks_now (const Model *m, const ModelEvent *e)
{
  double count = count_ticks (m, e);

  return count >= e->n_spent && e->offset + count * e->period >= m->solver.elapsed - blur (m);
}
#if USES(happens)

static bool
happens (const Model *m, int event)
{
  const ModelEvent *e = &m->events[event];
  bool rises = e->before < 0 && (e->arrived || e->now >= 0);
  bool falls = e->before > 0 && (e->arrived || e->now <= 0);

  if (m->solver.moment != AT_INSTANT || !m->solver.started || e->used)
    return false;
  switch (e->kind)
    {
    case CHANGES:
      return e->now != e->before;
    case RISES:
      return rises;
    case FALLS:
      return falls;
    case CROSSES:
      return rises || falls;
    default:
      return ticks_now (m, e);
    }
}
#endif
#if USES(use_up)

static void
use_up (Model *m, int event)
{
  m->events[event].used |= happens (m, event);
}
#endif
#if USES(previous)

/* pre (x): while time passes, that is x itself. */
static double
previous (const Model *m, int event, double x)
{
  return m->solver.moment == FLOWING ? x : m->events[event].before;
}
#endif

static void
latch_events (Model *m)
{
  for (int i = 0; i < N_EVENTS; i++)
    {
      m->events[i].before = m->events[i].now;
      m->events[i].arrived = m->events[i].used = false;
    }
}

/* A caller who sets an input makes another instant at the same time, which has no ticks. */
static void
spend_ticks (Model *m)
{
  for (int i = 0; i < N_EVENTS; i++)
    if (m->events[i].kind == TICKS)
      m->events[i].n_spent = count_ticks (m, &m->events[i]) + 1;
}

/* An arrival at 0 stays an event even if a step then moves the value away. */
static void
note_arrivals (Model *m)
{
  for (int i = 0; i < N_EVENTS; i++)
    m->events[i].arrived = m->events[i].now == 0;
}

/* The first tick after this instant, if that is before `limit`. */
static double
next_tick (Model *m, double limit)
{
  for (int i = 0; i < N_EVENTS; i++)
    {
      const ModelEvent *e = &m->events[i];

      if (e->kind == TICKS && !(e->period > 4 * blur (m) && isfinite (e->period + e->offset)))
        fail (m, MODEL_BAD_TIME, "every");
      else if (e->kind == TICKS)
        limit = fmin (limit, e->offset + (count_ticks (m, e) + 1) * e->period);
    }
  return limit;
}
#endif
