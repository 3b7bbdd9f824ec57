/* One step of the Dormand-Prince 5(4) method, and the curve through it. */

static double
weigh_slopes (const ModelIntegrator *x, const double *weights, int count)
{
  double sum = 0;

  /* Measured from the first slope, so that a clock's steps are exact. */
  for (int i = 1; i < count; i++)
    sum += weights[i] * (x->slopes[i] - x->slopes[0]);
  return sum;
}

/* The equations must have been applied to the present values. */
static void
begin_solving (Model *m)
{
  m->solver.moment = FLOWING;
  for (int i = 0; i < N_CONTINUOUS; i++)
    {
      m->integrators[i].start = *number_at (m, i);
      m->integrators[i].slopes[0] = m->integrators[i].rate;
    }
}

/* One Dormand-Prince step of length h. It leaves the variables at its end. */
static void
solve (Model *m, double h)
{
  static const double times[7] = { 0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1 };
  static const double weights[7][6] = {
    { 0 },
    { 1.0 / 5 },
    { 3.0 / 40, 9.0 / 40 },
    { 44.0 / 45, -56.0 / 15, 32.0 / 9 },
    { 19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729 },
    { 9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656 },
    { 35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84 },
  };

  for (int stage = N_CONTINUOUS > 0 ? 1 : 6; stage < 7; stage++)
    {
      for (int i = 0; i < N_CONTINUOUS; i++)
        {
          ModelIntegrator *x = &m->integrators[i];
          double slope = times[stage] * x->slopes[0] + weigh_slopes (x, weights[stage], stage);

          *number_at (m, i) = x->end = x->start + h * slope;
        }
      look_ahead (m, times[stage] * h);
      apply_equations (m);
      for (int i = 0; i < N_CONTINUOUS; i++)
        m->integrators[i].slopes[stage] = m->integrators[i].rate;
    }
}

/* The largest error of that step as a share of the tolerance, and the variable that has it. */
static double
measure_error (const Model *m, double h, int *worst)
{
  static const double weights[7] = {
    71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40,
  };
  double largest = 0;

  for (int i = 0; i < N_CONTINUOUS; i++)
    {
      const ModelIntegrator *x = &m->integrators[i];
      double error = fabs (h * weigh_slopes (x, weights, 7)) / (m->atol + m->rtol * fabs (x->end));

      if (isnan (error) || isinf (x->end))
        error = INFINITY;
      if (error > largest)
        {
          largest = error;
          *worst = i;
        }
    }
  return largest;
}

/* Puts the variables where they are at `ahead` into the step of length h. */
static void
interpolate (Model *m, double h, double ahead)
{
  static const double weights[7] = {
    -12715105075.0 / 11282082432,  0,
    87487479700.0 / 32700410799,   -10690763975.0 / 1880347072,
    701980252875.0 / 199316789632, -1453857185.0 / 822651844,
    69997945.0 / 29380423,
  };
  double u = ahead / h;

  for (int i = 0; i < N_CONTINUOUS; i++)
    {
      const ModelIntegrator *x = &m->integrators[i];
      double rise = x->end - x->start, bow = h * x->slopes[0] - rise;
      double twist = rise - h * x->slopes[6] - bow + (1 - u) * h * weigh_slopes (x, weights, 7);

      *number_at (m, i) = u == 1 ? x->end : x->start + u * (rise + (1 - u) * (bow + u * twist));
    }
  look_ahead (m, ahead);
}

/* Goes back to where the step began. */
static void
abandon_step (Model *m)
{
  for (int i = 0; i < N_CONTINUOUS; i++)
    *number_at (m, i) = m->integrators[i].start;
  look_ahead (m, 0);
}

/* No step is longer than a delay, which can only give what it has been given. */
static double
longest_step (const Model *m)
{
  double h = m->solver.step;

#if USES(delays)
  for (int i = 0; i < N_DELAYS; i++)
    if (m->delays[i].length < h)
      h = m->delays[i].length;
#endif
  return h;
}
