/* Finds the first moment in a solver step at which a watched comparison changes. */

enum
{
  START,
  MIDDLE,
  END
};

static double
noise (const ModelSurface *s)
{
  return 4 * DBL_EPSILON * (fabs (s->a) + fabs (s->b));
}

static bool
has_crossed (const ModelSurface *s)
{
  double gap = s->a - s->b;

  if (!s->watched)
    return false;
  if (isnan (gap) || isnan (s->side))
    return !isnan (gap) || !isnan (s->side);
  if (s->side == 0)
    return fabs (gap - s->origin) > noise (s);
  /* Rounding may have left it on the wrong side of where it starts. */
  if (s->touching)
    return s->side * gap < 0 && s->side * (gap - s->origin) < -noise (s);
  return s->side * gap <= 0;
}

/* Evaluates at `ahead` into the step h, keeps the gaps in that slot, and says if any has crossed.
 */
static bool
visit (Model *m, double h, double ahead, int slot)
{
  bool crossed = false;

  interpolate (m, h, ahead);
  evaluate (m, EVERYWHERE);
  for (int i = 0; i < N_SURFACES; i++)
    {
      m->surfaces[i].gaps[slot] = m->surfaces[i].a - m->surfaces[i].b;
      crossed |= has_crossed (&m->surfaces[i]);
    }
  return crossed;
}

/* Whether each gap is so straight, or so far from 0, that no crossing hides between its samples. */
static bool
is_resolved (const Model *m)
{
  for (int i = 0; i < N_SURFACES; i++)
    {
      const ModelSurface *s = &m->surfaces[i];
      const double *g = s->gaps;
      double bend = fabs (g[MIDDLE] - (g[START] + g[END]) / 2);
      bool is_far = s->side * g[START] > 8 * bend && s->side * g[MIDDLE] > 8 * bend
                    && s->side * g[END] > 8 * bend;

      if (s->watched && !s->touching && !is_far && bend > fabs (g[END] - g[START]) / 16 + noise (s))
        return false;
    }
  return true;
}

static void
move_gaps (Model *m, int from, int to)
{
  for (int i = 0; i < N_SURFACES; i++)
    m->surfaces[i].gaps[to] = m->surfaces[i].gaps[from];
}

/* Where between START and END, from 0 to 1, straight lines would first cross. */
static double
estimate_crossing (const Model *m)
{
  double first = INFINITY;

  for (int i = 0; i < N_SURFACES; i++)
    {
      const ModelSurface *s = &m->surfaces[i];

      if (s->watched && s->side * s->gaps[START] > 0 && s->side * s->gaps[END] <= 0)
        first = fmin (first, s->gaps[START] / (s->gaps[START] - s->gaps[END]));
    }
  return first <= 1 ? first : 0.5;
}

/* Narrows a crossing down to rounding error, by secants with a bisection now and then. */
static double
locate (Model *m, double h, double low, double high)
{
  bool crossed = false;

  for (int round = 0; high - low > 4 * DBL_EPSILON * high && high > 1e-20 * h; round++)
    {
      double share = round % 4 == 3 ? 0.5 : estimate_crossing (m), margin = DBL_EPSILON * high;

      /* Secants creep up from one side, so every other one aims past the crossing. */
      if (round % 2 == 1 && crossed == (share > 0.5))
        share = crossed ? 2 * share - 1 : fmin (2 * share, 0.5);

      double guess = fmin (fmax (low + share * (high - low), low + margin), high - margin);
      crossed = visit (m, h, guess, MIDDLE);
      move_gaps (m, MIDDLE, crossed ? END : START);
      *(crossed ? &high : &low) = guess;
    }
  return high;
}

/* Moves on past a stretch without crossings; says if one is due within the same instant. */
static bool
pass_stretch (Model *m, double length)
{
  double window = 2 * (blur (m) / length + 1e-13);
  bool is_due = false;

  for (int i = 0; i < N_SURFACES; i++)
    {
      ModelSurface *s = &m->surfaces[i];
      double distance = s->side * s->gaps[END];

      is_due |= s->watched && !s->touching
                && distance < window * s->side * (s->gaps[MIDDLE] - s->gaps[END]);
      s->touching &= !(distance > noise (s));
      s->gaps[START] = s->gaps[END];
    }
  return is_due;
}

/* Walks along the step h. At the first crossing it gives true, with the time in `length`. */
static bool
find_crossing (Model *m, double h, double *length)
{
  double *reach = &m->solver.reach;

  for (*length = 0; *length < h && may_work (m);)
    {
      double from = *length, to = from + *reach < h ? from + *reach : h, middle = (from + to) / 2;
      bool early = visit (m, h, middle, MIDDLE), late = visit (m, h, to, END);

      if (to - from > 1e-9 * h + 100 * blur (m) && !is_resolved (m))
        {
          *reach = (to - from) / 2;
          continue;
        }
      if (early || late)
        {
          move_gaps (m, MIDDLE, early ? END : START);
          *length = locate (m, h, early ? from : middle, early ? middle : to);
          return true;
        }
      /* An odd factor, so that the samples do not fall in with the period of a wave. */
      if (*reach < 1.7 * (to - from))
        *reach = 1.7 * (to - from);
      *length = to;
      if (pass_stretch (m, to - from) && to == h)
        return true;
    }
  return false;
}

/* From now on the two values count as equal. A variable that has reached a bound is put on it. */
static void
meet (Model *m, int surface)
{
  ModelSurface *s = &m->surfaces[surface];

  s->met_a = s->a;
  s->met_b = s->b;
  s->next_met = m->solver.first_met;
  m->solver.first_met = surface;
  for (int i = 0; i < N_CONTINUOUS; i++)
    if (*number_at (m, i) == s->a && s->a != 0)
      {
        *number_at (m, i) = s->b;
        m->solver.landed |= s->b == 0;
      }
}

/* Goes to the instant at `ahead` into the step h, and finds all that cross in it. */
static void
arrive (Model *m, double h, double ahead)
{
  visit (m, h, ahead / 2, MIDDLE);
  visit (m, h, ahead + blur (m) + 1e-13 * ahead, END);
  for (int i = 0; i < N_SURFACES; i++)
    m->surfaces[i].undecided = has_crossed (&m->surfaces[i]);
  visit (m, h, ahead, START);

  for (int i = 0; i < N_SURFACES; i++)
    {
      const ModelSurface *s = &m->surfaces[i];
      double slack = 4 * fabs (s->gaps[END] - s->gaps[START]) + 4 * noise (s);

      /* A gap that jumps over 0, as at a pole, is never 0. */
      if (s->undecided && s->side != 0 && fabs (s->gaps[START]) <= slack)
        {
          meet (m, i);
          m->solver.doubt =
              fmax (m->solver.doubt, ahead / 2 * noise (s) / (fabs (s->gaps[MIDDLE]) + noise (s)));
        }
    }
}
