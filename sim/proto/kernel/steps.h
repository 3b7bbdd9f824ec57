/* The steps of the components in one instant. */

static int
choose_at (Model *m, int place, int moment)
{
  m->solver.moment = moment;
  m->solver.in_guard = true;

  int arrow = choose (m, place);
  m->solver.moment = AT_INSTANT;
  m->solver.in_guard = false;
  return arrow;
}

static int
choose_just_after (Model *m, int place)
{
  settle (m, place);
  return choose_at (m, place, JUST_AFTER);
}

/* The first arrow whose guard holds now or, if `late` allows, just after; `late` then says which.
 */
static int
pick (Model *m, int place, bool *late)
{
  m->solver.touched = false;

  int now = choose_at (m, place, AT_INSTANT), soon = NONE;
  if (*late)
    soon = m->solver.touched ? choose_just_after (m, place) : choose_at (m, place, JUST_AFTER);
  *late = soon != NONE && (now == NONE || soon < now);
  return *late ? soon : now;
}

/* Follows arrows from this one on until a leaf is reached. */
static void
take_step (Model *m, int component, int arrow, bool late)
{
#if USES(host)
  int first = arrow, from = leaf_of (m, component);

#endif
  m->solver.last_arrow = arrow;
  for (int count = 0; may_work (m); count++)
    {
      int place = follow (m, arrow);
      bool may_be_late = late;

      refresh (m);
      if (place == leaf_of (m, component))
        break;
      arrow = pick (m, place, &may_be_late);
      if (arrow == NONE || count == MOST_STEPS)
        fail (m, arrow == NONE ? MODEL_DEAD_END : MODEL_ENDLESS, place_name (m, place));
    }
#if USES(host)
  report_step (m, component, from, first);
#endif
}

/* A fingerprint of the states and values, to notice when they come back. */
static uint64_t
hash_configuration (const Model *m)
{
  const unsigned char *bytes = (const unsigned char *) VARIABLES;
  uint64_t hash = 0xcbf29ce484222325u;

  for (size_t i = 0; i < VARIABLES_SIZE; i++)
    hash = (hash ^ bytes[i]) * 0x100000001b3u;
#if USES(events)
  for (int i = 0; i < N_EVENTS; i++)
    hash = (hash ^ m->events[i].used) * 0x100000001b3u;
#endif
  return hash;
}

static void
save_configuration (Model *m)
{
  memcpy (SAVED_VARIABLES, VARIABLES, VARIABLES_SIZE);
#if USES(events)
  for (int i = 0; i < N_EVENTS; i++)
    m->events[i].was_used = m->events[i].used;
#endif
}

static void
restore_configuration (Model *m)
{
  memcpy (VARIABLES, SAVED_VARIABLES, VARIABLES_SIZE);
#if USES(events)
  for (int i = 0; i < N_EVENTS; i++)
    m->events[i].used = m->events[i].was_used;
#endif
  refresh (m);
}

/* Takes a transition guarded by `zeno`, if one is enabled. */
static bool
leave_zeno_point (Model *m, int component)
{
  int arrow = NONE;

#if USES(zeno)
  arrow = choose_at_zeno_point (m, leaf_of (m, component));
#endif
  if (arrow != NONE)
    take_step (m, component, arrow, false);
  return arrow != NONE;
}

/* The component has come round after so many steps since the saved configuration. It rests in the
 * first one from which the flow makes all guards false, or else stops with that status. */
static void
break_loop (Model *m, int component, int n_steps, ModelStatus status)
{
  restore_configuration (m);
#if USES(host)
  retract_steps (m, n_steps);
#endif
  for (int i = 0; i < n_steps && m->status == MODEL_OK; i++)
    {
      bool late = true;

      m->parked[component] = choose_just_after (m, leaf_of (m, component)) == NONE;
      if (m->parked[component])
        return;

      int arrow = pick (m, leaf_of (m, component), &late);
      take_step (m, component, arrow, late);
    }
  if (!leave_zeno_point (m, component))
    fail (m, status, arrow_name (m, m->solver.last_arrow));
}

/* Takes steps until none is enabled, and says whether there were any. */
static bool
react (Model *m, int component)
{
  uint64_t seen[100];
  int count = 0;

  if (m->parked[component] && choose_just_after (m, leaf_of (m, component)) == NONE)
    return false;

  for (; m->status == MODEL_OK; count++)
    {
      bool late = true;
      int arrow = pick (m, leaf_of (m, component), &late);

      if (arrow == NONE)
        break;
      if (count == MOST_STEPS)
        return fail (m, MODEL_ENDLESS, arrow_name (m, arrow));
      if (count == 1)
        save_configuration (m);
      if (count >= 1 && count <= 100)
        {
          seen[count - 1] = hash_configuration (m);
          for (int i = 0; i < count - 1; i++)
            if (seen[i] == seen[count - 1])
              {
                break_loop (m, component, count - 1,
                            count - 1 - i == 2 ? MODEL_SLIDING : MODEL_ZENO);
                return true;
              }
        }
      take_step (m, component, arrow, late);
    }
  return count > 0;
}

/* Upstream first, and each group until it rests. A step downstream may turn a flow and so enable a
 * guard upstream; then all get another turn. */
static bool
react_all (Model *m)
{
  bool stepped = false, again = true;

  for (int round = 0; again && m->status == MODEL_OK; round++)
    {
      again = false;
      for (int first = 0, end = 0; first < N_COMPONENTS && round < MOST_STEPS;)
        {
          bool moved = false;

          for (end = first; end < N_COMPONENTS && group_of (m, end) == group_of (m, first); end++)
            moved |= react (m, end);
          stepped |= moved;
          again |= moved && N_COMPONENTS > 1;
          if (moved && end > first + 1)
            round++;
          else
            first = end;
        }
      if (round >= MOST_STEPS)
        fail (m, MODEL_ENDLESS, arrow_name (m, m->solver.last_arrow));
    }
  return stepped;
}
