/* Comparisons and the functions with kinks or jumps, each located in time. */
#if USES(sense)

static bool
met_at (const ModelSurface *s, double a, double b)
{
  return (a == s->met_a && b == s->met_b) || (a == s->met_b && b == s->met_a);
}

/* The sign of a - b. Two values whose crossing was located are equal, whatever rounding left. */
static double
sense (Model *m, int surface, double a, double b, bool just_after)
{
  ModelSurface *s = &m->surfaces[surface];

  s->a = a;
  s->b = b;
  if (m->solver.moment == FLOWING)
    return s->side;

  s->watched = true;
  s->touching = a == b || met_at (s, a, b);
  for (int i = m->solver.first_met; i != NONE && !s->touching; i = m->surfaces[i].next_met)
    s->touching = met_at (&m->surfaces[i], a, b);
  if (!s->touching)
    return s->side = sign (a - b);

  m->solver.touched = true;
  if (isnan (s->side))
    s->side = 0;
  return just_after ? s->side : 0;
}
#endif
#if USES(compare)

/* For guards and actions: -1, 0 or 1 as a is below, at or above b. */
static double
compare (Model *m, int surface, double a, double b)
{
  return sense (m, surface, a, b, m->solver.in_guard && m->solver.moment == JUST_AFTER);
}
#endif
#if USES(side)

/* Likewise for a switch in an equation, which at its own instant has its value from just after. */
static double
side (Model *m, int surface, double a, double b)
{
  double result = sense (m, surface, a, b, true);

  m->solver.undefined |= isnan (result) && !m->solver.in_guard;
  return result;
}
#endif
#if USES(watch_kink)

static void
watch_kink (Model *m, int surface, double a, double b)
{
  m->surfaces[surface].is_kink = true;
  sense (m, surface, a, b, true);
}
#endif
#if USES(located_min)

static double
located_min (Model *m, int surface, double a, double b)
{
  watch_kink (m, surface, a, b);
  return a < b || isnan (a) ? a : b;
}
#endif
#if USES(located_max)

static double
located_max (Model *m, int surface, double a, double b)
{
  watch_kink (m, surface, a, b);
  return a > b || isnan (a) ? a : b;
}
#endif
#if USES(located_abs)

static double
located_abs (Model *m, int surface, double x)
{
  watch_kink (m, surface, x, 0);
  return fabs (x);
}
#endif
#if USES(located_floor)

/* Takes two surfaces: the nearest whole number, and the next one on the side of x. */
static double
located_floor (Model *m, int surface, double x)
{
  double nearest = m->solver.moment == FLOWING ? m->surfaces[surface].b : round (x);
  bool below = sense (m, surface, x, nearest, m->solver.moment == JUST_AFTER) < 0;

  sense (m, surface + 1, x, below ? nearest - 1 : nearest + 1, true);
  return below ? nearest - 1 : nearest;
}
#endif
#if USES(located_mod)

static double
located_mod (Model *m, int surface, double a, double b)
{
  const ModelSurface *s = &m->surfaces[surface];
  double whole = located_floor (m, surface, a / b);

  return m->solver.moment != FLOWING && s->touching ? b * (s->b - whole) : a - b * whole;
}
#endif
