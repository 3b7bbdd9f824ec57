/* Decides on which side of each surface the values are just after an instant. */

/* Tries ever longer solver steps until each pair of values that touch has parted. Says whether
 * a side has changed. */
static bool
probe (Model *m, int place)
{
  double longest = longest_step (m);
  bool changed = false, undecided = true;

  for (int i = 0; i < N_SURFACES; i++)
    m->surfaces[i].undecided = m->surfaces[i].watched && m->surfaces[i].touching;

  begin_solving (m);
  for (int power = -14; power <= 0 && undecided; power += 2)
    {
      double h = longest * pow (10, power);

      if (h <= blur (m) && power < 0)
        continue;
      solve (m, h);
      evaluate (m, place);
      undecided = false;
      for (int i = 0; i < N_SURFACES; i++)
        {
          ModelSurface *s = &m->surfaces[i];
          double drift = s->a - s->b - s->origin;
          double found = fabs (drift) > noise (s) ? sign (drift) : 0;

          if (s->undecided && (found != 0 || power == 0))
            {
              changed |= found != s->side;
              s->side = found;
              s->undecided = false;
            }
          undecided |= s->undecided;
        }
    }
  abandon_step (m);
  return changed;
}

/* Applies the equations during an instant and finds the sides that they and the guards at `place`
 * need. Sides decide the flow and the flow decides sides; gives false if they never agree. */
static bool
settle (Model *m, int place)
{
  bool changed = true;

  for (int round = 0;; round++)
    {
      for (int i = 0; i < N_SURFACES; i++)
        m->surfaces[i].watched = false;
      m->solver.touched = m->solver.undefined = false;
      m->solver.moment = JUST_AFTER;
      evaluate (m, place);
      m->solver.moment = AT_INSTANT;
      for (int i = 0; i < N_SURFACES; i++)
        m->surfaces[i].origin = m->surfaces[i].gaps[START] = m->surfaces[i].a - m->surfaces[i].b;

      if (!changed || !m->solver.touched)
        return true;
      if (round == 8 + 2 * N_SURFACES)
        return false;
      changed = probe (m, place);
    }
}

static void
refresh (Model *m)
{
  settle (m, NONE);
}
