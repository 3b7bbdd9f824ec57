/* Notices instants that accumulate. */

/* Whether the pauses between instants with steps, this one the last, have shrunk steadily and so
 * far that the next ones could not be followed. */
static bool
is_accumulating (const Model *m, double pause)
{
  const ModelSolver *s = &m->solver;
  double span = s->elapsed - s->shrinking_since, ratio = pause / s->pauses[1];
  double unevenness = pause * s->pauses[1] / (s->pauses[0] * s->pauses[0]);
  bool steady = s->n_shrinking >= 6 || (s->n_shrinking >= 1 && unevenness > 0.5 && unevenness < 2);

  /* Rounding soon hides the hops on a floor, unless that is at 0. */
  if (steady && pause < 1e-3 * (span + s->pauses[1]) && pause * ratio < 1e3 * s->doubt)
    return true;
  return s->n_shrinking >= 3 && pause < (s->landed ? 1e-10 : 1e-6) * span + 100 * blur (m)
         && pause + s->pauses[0] < 1e-3 * span * (1 - ratio);
}

/* Called at each instant with steps. If these accumulate, moves the time and the variables to their
 * limits, as for a geometric series, and gives true. */
static bool
reach_zeno_point (Model *m)
{
  ModelSolver *s = &m->solver;
  double pause = s->elapsed - s->last_instant;

  if (pause == 0)
    return false;

  /* Each pause is held against the last but one, since two kinds may alternate. */
  double ratio = pause / s->pauses[1], rest = ratio / (1 - ratio);
  s->n_shrinking = ratio < 1 ? s->n_shrinking + 1 : 0;
  if (s->n_shrinking == 0)
    {
      s->shrinking_since = s->last_instant;
      s->landed = false;
    }

  bool reached = is_accumulating (m, pause);
  for (int i = 0; i < N_CONTINUOUS; i++)
    {
      double *earlier = m->integrators[i].earlier, *x = number_at (m, i);

      if (reached)
        *x += (*x - earlier[1]) * rest;
      earlier[1] = earlier[0];
      earlier[0] = *x;
    }
  if (reached)
    {
      s->elapsed += (pause + s->pauses[0]) * rest;
      look_ahead (m, 0);
      refresh (m);
    }
  s->pauses[1] = s->pauses[0];
  s->pauses[0] = reached ? 0 : pause;
  s->last_instant = s->elapsed;
  return reached;
}
