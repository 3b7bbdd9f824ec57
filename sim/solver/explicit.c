/* The method of Dormand and Prince, of order 5, with Shampine's interpolant of order 4. */
#include <float.h>
#include <math.h>
#include <string.h>

#include "sim/solver/stepper.h"

#define N_STAGES 7
#define MOST_REJECTIONS 400
#define SAFETY 0.78

typedef struct
{
  HyStepper stepper;
  double *y, *next, *trial, *k[N_STAGES];
  double storage[];
} Explicit;

static void
explicit_start (HyStepper *stepper, const double *y, const double *rates)
{
  Explicit *self = (Explicit *) stepper;

  memmove (self->y, y, stepper->ode->size * sizeof (double));
  memcpy (self->k[0], rates, stepper->ode->size * sizeof (double));
}

G_ALWAYS_INLINE static inline void
compute_stages (Explicit *self, double h, gsize n)
{
  const HyOde *ode = self->stepper.ode;
  const double *restrict y = self->y, *k1 = self->k[0];
  double *k2 = self->k[1], *k3 = self->k[2], *k4 = self->k[3], *k5 = self->k[4], *k6 = self->k[5];
  double *trial = self->trial, *next = self->next;

  HY_FOR_VALUES (i, n)
    trial[i] = y[i] + h / 5 * k1[i];
  ode->rates (ode->data, h / 5, trial, k2);
  HY_FOR_VALUES (i, n)
    trial[i] = y[i] + h * (3.0 / 40) * k1[i] + h * (9.0 / 40) * k2[i];
  ode->rates (ode->data, h * 0.3, trial, k3);
  HY_FOR_VALUES (i, n)
    trial[i] = y[i] + h * (44.0 / 45 * k1[i] - 56.0 / 15 * k2[i]) + h * (32.0 / 9) * k3[i];
  ode->rates (ode->data, h * 0.8, trial, k4);
  HY_FOR_VALUES (i, n)
    trial[i] = y[i] + h * (19372.0 / 6561 * k1[i] - 25360.0 / 2187 * k2[i] + 64448.0 / 6561 * k3[i])
               - h * (212.0 / 729) * k4[i];
  ode->rates (ode->data, h * (8.0 / 9), trial, k5);
  HY_FOR_VALUES (i, n)
    trial[i] = y[i]
               + h
                     * (9017.0 / 3168 * k1[i] - 355.0 / 33 * k2[i] + 46732.0 / 5247 * k3[i]
                        + 49.0 / 176 * k4[i])
               - h * (5103.0 / 18656) * k5[i];
  ode->rates (ode->data, h, trial, k6);
  /* The weights sum to 1. Taken about k1, they give a constant rate exactly. */
  HY_FOR_VALUES (i, n)
    next[i] = y[i]
              + h
                    * (k1[i]
                       + (500.0 / 1113 * (k3[i] - k1[i]) + 125.0 / 192 * (k4[i] - k1[i])
                          - 2187.0 / 6784 * (k5[i] - k1[i]) + 11.0 / 84 * (k6[i] - k1[i])));
  ode->rates (ode->data, h, next, self->k[6]);
  ode->stats->evaluations += N_STAGES - 1;
}

/* Fills the piece, and gives the largest error in units of its tolerance, or NaN. */
G_ALWAYS_INLINE static inline double
interpolate (Explicit *self, double h, gsize n, HyPiece *piece)
{
  const double atol = self->stepper.ode->atol, rtol = self->stepper.ode->rtol;
  const double *ys = self->y, *nexts = self->next, *trial = self->trial;
  const double *k[] = {
    self->k[0], NULL, self->k[2], self->k[3], self->k[4], self->k[5], self->k[6]
  };
  double *restrict c = piece->coefficients;
  double worst = 0, poison = 0, rate_gap = 0, value_gap = 0;

#pragma omp simd if (n > HY_FEW_VALUES) reduction (max : worst) reduction (+ : poison, rate_gap, value_gap)
  for (gsize i = 0; i < n; i++)
    {
      double k1 = k[0][i], y = ys[i], next = nexts[i];
      double d3 = k[2][i] - k1, d4 = k[3][i] - k1, d5 = k[4][i] - k1;
      double d6 = k[5][i] - k1, d7 = k[6][i] - k1;
      double error = h
                     * (-71.0 / 16695 * d3 + 71.0 / 1920 * d4 - 17253.0 / 339200 * d5
                        + 22.0 / 525 * d6 - 1.0 / 40 * d7);
      double bow = h * (500.0 / 1113 * d3 + 125.0 / 192 * d4 - 2187.0 / 6784 * d5 + 11.0 / 84 * d6);
      double quartic = h
                       * (87487479700.0 / 32700410799 * d3 - 10690763975.0 / 1880347072 * d4
                          + 701980252875.0 / 199316789632 * d5 - 1453857185.0 / 822651844 * d6
                          + 69997945.0 / 29380423 * d7);
      double ratio = fabs (error) / (atol + rtol * MAX (fabs (y), fabs (next)));

      c[i] = y;
      c[n + i] = h * k1;
      c[2 * n + i] = 3 * bow - h * d7 + quartic;
      c[3 * n + i] = h * d7 - 2 * bow - 2 * quartic;
      c[4 * n + i] = quartic;
      worst = MAX (ratio, worst);
      poison += 0 * (error + next);
      rate_gap += fabs (d7 - d6);
      value_gap += fabs (next - trial[i]);
    }
  piece->length = h;
  piece->degree = 4;
  /* The last two stages lie at one time, so they show how fast differences decay. */
  self->stepper.quickness = value_gap > 0 ? rate_gap / value_gap : 0;
  return worst + poison;
}

/* In the smallest systems, loops would cost more than their sums. */
static double
try_step (Explicit *self, double h, HyPiece *piece)
{
  switch (self->stepper.ode->size)
    {
    case 1:
      compute_stages (self, h, 1);
      return interpolate (self, h, 1, piece);
    case 2:
      compute_stages (self, h, 2);
      return interpolate (self, h, 2, piece);
    default:
      compute_stages (self, h, self->stepper.ode->size);
      return interpolate (self, h, self->stepper.ode->size, piece);
    }
}

/* x^(-1/5) to a few percent, read off the bits of the number; pow() would take a fifth of a step.
 */
static double
inverse_fifth_root (double x)
{
  const gint64 one = G_GINT64_CONSTANT (0x3FF0000000000000) - (G_GINT64_CONSTANT (1) << 48);
  gint64 bits;

  memcpy (&bits, &x, sizeof bits);
  bits = one - (bits - one) / 5;
  memcpy (&x, &bits, sizeof x);
  return x;
}

static void
swap (double **a, double **b)
{
  double *first = *a;

  *a = *b;
  *b = first;
}

static HyStepResult
explicit_step (HyStepper *stepper, double limit, HyPiece *piece)
{
  Explicit *self = (Explicit *) stepper;
  double error = 0;

  for (int rejections = 0; rejections < MOST_REJECTIONS; rejections++)
    {
      double h = MIN (stepper->proposal, limit);

      if (h == 0)
        break;
      error = try_step (self, h, piece);

      double factor = isnan (error) ? 0.25 : SAFETY * inverse_fifth_root (error);
      if (error <= 1)
        {
          double next = h * MIN (factor, rejections > 0 ? 1 : 10);
          stepper->proposal = h == limit && factor >= 1 ? MAX (stepper->proposal, next) : next;
          swap (&self->y, &self->next);
          swap (&self->k[0], &self->k[N_STAGES - 1]);
          stepper->end = self->y;
          stepper->ode->stats->explicit_steps++;
          return HY_STEP_TAKEN;
        }
      stepper->proposal = h * MAX (factor, 0.1);
      stepper->ode->stats->rejected_steps++;
    }
  return isnan (error) ? HY_STEP_UNDEFINED : HY_STEP_FAILED;
}

static void
explicit_free (HyStepper *stepper)
{
  g_free (stepper);
}

HyStepper *
hy_explicit_stepper_new (const HyOde *ode)
{
  static const HyStepperClass class = { explicit_start, explicit_step, explicit_free };
  gsize n = ode->size;
  Explicit *self = g_malloc0 (sizeof (Explicit) + (N_STAGES + 3) * n * sizeof (double));

  self->stepper = (HyStepper){ &class, ode };
  self->y = self->storage;
  self->next = self->storage + n;
  self->trial = self->storage + 2 * n;
  for (gsize i = 0; i < N_STAGES; i++)
    self->k[i] = self->storage + (3 + i) * n;
  return &self->stepper;
}
