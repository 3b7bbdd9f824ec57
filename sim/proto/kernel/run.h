/* Alternates flows and instants. */

static void
check_numbers (Model *m)
{
  for (int i = 0; i < N_NUMBERS; i++)
    if (!isfinite (*number_at (m, i)))
      fail (m, MODEL_UNDEFINED, number_name (m, i));
  if (m->solver.undefined)
    fail (m, MODEL_UNDEFINED, "if");
}

static void
take_steps (Model *m)
{
  bool left = false;

  if (!react_all (m) || m->status != MODEL_OK || !reach_zeno_point (m))
    return;

  for (int i = 0; i < N_COMPONENTS; i++)
    left |= leave_zeno_point (m, i);
  if (left)
    react_all (m);
  else
    fail (m, MODEL_ZENO, arrow_name (m, m->solver.last_arrow));
}

/* Once pre (x) has caught up with x, a guard may hold that did not. */
static bool
is_any_enabled (Model *m)
{
  for (int i = 0; i < N_COMPONENTS; i++)
    if (choose_at (m, leaf_of (m, i), JUST_AFTER) != NONE)
      return true;
  return false;
}

/* A pulse may begin there, which a long solver step would not see. */
static bool
is_leaving_kink (const Model *m)
{
  for (int i = 0; i < N_SURFACES; i++)
    {
      const ModelSurface *s = &m->surfaces[i];

      if (s->is_kink && s->watched && s->touching && s->side != 0)
        return true;
    }
  return false;
}

/* A variable whose derivative has changed since the solver last began. */
static const char *
name_flipped_rate (const Model *m)
{
  for (int i = 0; i < N_CONTINUOUS; i++)
    if (m->integrators[i].rate != m->integrators[i].slopes[0])
      return number_name (m, i);
  return "if";
}

/* The events must have been latched. */
static void
finish_instant (Model *m)
{
  refresh (m);
#if USES(events)
  note_arrivals (m);
#endif
  do
    {
      take_steps (m);
#if USES(events)
      spend_ticks (m);
      latch_events (m);
#endif
      if (!settle (m, EVERYWHERE))
        fail (m, MODEL_SLIDING, name_flipped_rate (m));
    }
  while (is_any_enabled (m) && may_work (m));
  check_numbers (m);

  for (int i = 0; i < N_COMPONENTS; i++)
    m->parked[i] = false;
  m->solver.first_met = NONE;
  m->solver.doubt = 0;
  m->solver.disturbed = false;
  m->solver.reach = fmin (m->solver.reach, m->solver.step) / 2;
  if (is_leaving_kink (m))
    m->solver.step = fmin (m->solver.step, 1e-6 * m->solver.step + 1e4 * blur (m));
#if USES(host)
  end_instant (m);
#endif
}

static void
take_instant (Model *m)
{
#if USES(host)
  begin_instant (m);
#endif
#if USES(events)
  latch_events (m);
#endif
#if USES(delays)
  drop_old_pieces (m, true);
#endif
  finish_instant (m);
}

static void
start (Model *m)
{
  m->solver.start = m->time;
  m->solver.first_met = NONE;
  m->solver.reach = m->solver.step / 16;
  refresh (m);
#if USES(events)
  latch_events (m);
#endif
  for (int i = 0; i < N_COMPONENTS; i++)
    take_step (m, i, first_arrow_of (m, i), false);
#if USES(events)
  latch_events (m);
#endif
#if USES(latch_initial_values)
  latch_initial_values (m);
#endif
  m->solver.started = true;
  finish_instant (m);
}

/* Whether an instant that was known to come is now. */
static bool
is_instant_due (Model *m)
{
  bool due = m->solver.disturbed;

#if USES(events)
  for (int i = 0; i < N_EVENTS; i++)
    due |= m->events[i].kind == TICKS && ticks_now (m, &m->events[i]);
#endif
#if USES(delays)
  for (int i = 0; i < N_DELAYS; i++)
    due |= next_jump (&m->delays[i], m->solver.elapsed + blur (m)) < m->solver.elapsed + blur (m);
#endif
#if USES(host)
  due |= next_input_time (m) <= m->solver.elapsed + blur (m);
#endif
  return due;
}

/* How far the next solver step may go. */
static double
find_stop (Model *m, double until)
{
  double horizon = m->solver.elapsed + 2 * longest_step (m);
  double stop = until < horizon ? until : horizon;

#if USES(events)
  stop = next_tick (m, stop);
#endif
#if USES(delays)
  for (int i = 0; i < N_DELAYS; i++)
    stop = next_jump (&m->delays[i], stop);
#endif
#if USES(host)
  stop = fmin (stop, next_input_time (m));
#endif
  return stop;
}

/* The solver can get no further. That is no fault if a guard is all but reached, as when a square
 * root is undefined beyond it. */
static bool
meet_near_surfaces (Model *m, int worst)
{
  abandon_step (m);
  evaluate (m, EVERYWHERE);
  for (int i = 0; i < N_SURFACES; i++)
    {
      const ModelSurface *s = &m->surfaces[i];

      if (s->watched && !s->touching && fabs (s->a - s->b) <= m->atol + noise (s))
        meet (m, i);
    }
  m->solver.step = 1e6 * m->solver.step;
  return m->solver.first_met != NONE || fail (m, MODEL_UNDEFINED, number_name (m, worst));
}

/* Solves for one step that meets the tolerance and is no longer than `room`. Gives its length, or
 * 0 and the variable at fault. */
static double
solve_within (Model *m, double room, int *worst)
{
  begin_solving (m);
  while (m->solver.step > blur (m) / 10 + DBL_MIN && may_work (m))
    {
      double h = longest_step (m) < room ? longest_step (m) : room;

      solve (m, h);

      double error = measure_error (m, h, worst);
#if USES(pace)
      if (error <= 1)
        error = fmax (error, measure_pace (m, h));
#endif
      double factor = error < 1e-4 ? 5 : fmax (0.2, 0.8 * pow (error, -0.2));
      if (factor < 1 || h * factor > m->solver.step)
        m->solver.step = h * factor;
      if (error <= 1)
        return h;
    }
  return 0;
}

/* Lets time pass for one solver step, to `stop` at most. Says whether it ends at a crossing. */
static bool
flow (Model *m, double stop)
{
  ModelSolver *s = &m->solver;
  int worst = 0;
  double room = stop - s->elapsed - s->rounding, h = solve_within (m, room, &worst), length = h;

  if (h == 0)
    return meet_near_surfaces (m, worst);

  bool crossed = N_SURFACES > 0 && find_crossing (m, h, &length);
#if USES(delays)
  bool moved = false;

  for (int i = 0; i < N_DELAYS; i++)
    {
      record_delay (m, &m->delays[i], h, length);
      moved |= m->delays[i].varies;
    }
  if (moved)
    visit (m, h, length, START);
#endif
  if (crossed)
    arrive (m, h, length);

  add_compensated (&s->elapsed, &s->rounding, length);
  look_ahead (m, 0);
#if USES(delays)
  drop_old_pieces (m, false);
#endif
  s->n_crowded = crossed && length <= 10 * blur (m) ? s->n_crowded + 1 : 0;
  if (s->n_crowded > 100)
    fail (m, MODEL_SLIDING, name_flipped_rate (m));
  return crossed;
}

/* Runs until so much time has elapsed since the start, the instant at that time included. */
static ModelStatus
advance (Model *m, double until)
{
  m->solver.work = 0;
  if (m->status == MODEL_OK && !m->solver.started)
    start (m);
  else if (m->status == MODEL_OK && m->solver.disturbed)
    take_instant (m);

  while (until - m->solver.elapsed > blur (m) && may_work (m))
    {
      bool crossed = flow (m, find_stop (m, until));

      if (m->status == MODEL_OK && (crossed || is_instant_due (m)))
        take_instant (m);
      else
        check_numbers (m);
#if USES(host)
      report_progress (m);
#endif
    }
  return m->status;
}
