/* A function of a fast argument can hide a pulse or a wave between samples, so such arguments limit
 * the solver's steps. Each has a surface, which holds its samples and never crosses. */
#if USES(pace)

enum
{
  ANGLE = 1, /* Of a wave. */
  EXPONENT,  /* Of a function that turns near 0 and levels out far from it. */
  DIVISOR
};

/* Gives x, and has the solver take steps in which x changes little. */
static double
pace (Model *m, int surface, int kind, double x)
{
  m->surfaces[surface].pace = kind;
  return m->surfaces[surface].a = x;
}

/* How far a step has moved such an argument, as a share of how far it may. */
static double
measure_stride (const ModelSurface *s)
{
  const double *g = s->gaps;
  double stride = fabs (g[END] - g[START]) + 8 * fabs (g[MIDDLE] - (g[START] + g[END]) / 2);
  double nearest = fmin (fabs (g[START]), fmin (fabs (g[MIDDLE]), fabs (g[END])));

  if (!isfinite (stride))
    return 0;
  /* A divisor that reaches 0 is left to the error control. */
  if (s->pace == DIVISOR)
    return g[START] * g[END] > 0 && nearest > 0 ? stride / nearest : 0;
  return s->pace == ANGLE ? stride : stride / (1 + nearest / 2);
}

/* The worst of those in the step h, to the fifth power so that it grows like a step's error. */
static double
measure_pace (Model *m, double h)
{
  double worst = 0;
  bool sampled = false;

  for (int i = 0; i < N_SURFACES && h > 1e3 * blur (m); i++)
    if (m->surfaces[i].pace != 0)
      {
        if (!sampled)
          {
            visit (m, h, h / 2, MIDDLE);
            visit (m, h, h, END);
            sampled = true;
          }
        worst = fmax (worst, measure_stride (&m->surfaces[i]));
      }
  return worst * worst * worst * worst * worst;
}
#endif
