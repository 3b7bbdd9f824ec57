#include "sim/solver/multistep.h"

#include <math.h>
#include <string.h>
#include <sunlinsol/sunlinsol_klu.h>

#define FAR_AWAY 1e300
#define MOST_GROWTH 10

void
hy_multistep_init (HyMultistep *self, const HyStepperClass *class, const HyOde *ode,
                   double strictness)
{
  hy_sparsity_init (&self->sparsity, ode->dup_pattern (ode->data));
  self->context = hy_sundials_context_new ();
  self->y = hy_vector_new (ode->size, self->context);
  self->work = N_VClone (self->y);
  self->first_rates = N_VClone (self->y);
  self->matrix = hy_sparsity_new_matrix (&self->sparsity, self->context);
  self->solver = SUNLinSol_KLU (self->y, self->matrix, self->context);
  self->strictness = strictness;
  self->stepper = (HyStepper){ class, ode, .end = NV_DATA_S (self->y) };
}

void
hy_multistep_clear (HyMultistep *self)
{
  SUNLinSolFree (self->solver);
  SUNMatDestroy (self->matrix);
  N_VDestroy (self->y);
  N_VDestroy (self->work);
  N_VDestroy (self->first_rates);
  SUNContext_Free (&self->context);
  hy_sparsity_clear (&self->sparsity);
}

void
hy_multistep_start (HyMultistep *self, const double *y, const double *rates)
{
  memmove (NV_DATA_S (self->y), y, self->sparsity.size * sizeof (double));
  memcpy (NV_DATA_S (self->first_rates), rates, self->sparsity.size * sizeof (double));
  self->time = 0;
  self->next_length = self->stepper.proposal;
  self->order = 1;
}

gboolean
hy_multistep_evaluate (gpointer self, const double *y, double *rates)
{
  HyMultistep *multistep = self;
  const HyOde *ode = multistep->stepper.ode;

  ode->rates (ode->data, multistep->asked_time - multistep->time, y, rates);
  ode->stats->evaluations++;

  gboolean finite = hy_all_finite (rates, ode->size);
  multistep->met_undefined |= !finite;
  return finite;
}

gboolean
hy_multistep_differentiate (HyMultistep *self, const double *y, const double *rates,
                            double *entries)
{
  const HyOde *ode = self->stepper.ode;

  ode->stats->jacobians++;
  return hy_sparsity_differentiate (&self->sparsity, hy_multistep_evaluate, self, y, rates,
                                    MAX (ode->atol / ode->rtol, 1e-100), entries);
}

/* The first steps after a start are of low order and all err the same way, so they get less of the
 * tolerance. Otherwise each jump would cost as much accuracy as a long flow. */
int
hy_multistep_weigh (N_Vector y, N_Vector weights, void *data)
{
  const HyMultistep *self = data;
  const HyOde *ode = self->stepper.ode;
  const double *values = NV_DATA_S (y);
  double *results = NV_DATA_S (weights);
  gsize n = ode->size;
  double share = self->strictness * (self->order == 1 ? 0.03 : 1);
  double atol = share * ode->atol, rtol = MAX (share * ode->rtol, 1e-15);

  HY_FOR_VALUES (i, n)
    results[i] = 1 / (atol + rtol * fabs (values[i]));
  return 0;
}

/* SUNDIALS shortens the step after this one to fit a stop time, which by then has moved on. So a
 * limit that this step cannot reach is not passed on. */
double
hy_multistep_begin_step (HyMultistep *self, double limit, HyPiece *piece)
{
  memcpy (piece->coefficients, NV_DATA_S (self->y), piece->size * sizeof (double));
  self->met_undefined = FALSE;
  return self->next_length < limit ? FAR_AWAY : self->time + limit;
}

HyStepResult
hy_multistep_fail (HyMultistep *self, const HyPiece *piece)
{
  memcpy (NV_DATA_S (self->y), piece->coefficients, piece->size * sizeof (double));
  return self->met_undefined ? HY_STEP_UNDEFINED : HY_STEP_FAILED;
}

/* SUNDIALS gives derivatives at the end of the step; the piece is written about its start, whose
 * value it already has. */
HyStepResult
hy_multistep_end_step (HyMultistep *self, double length, double reached,
                       HyDerivativeGetter get_derivative, void *solver, HyPiece *piece)
{
  static const double binomials[HY_MAX_DEGREE + 1][HY_MAX_DEGREE + 1] = {
    { 1 }, { 1, 1 }, { 1, 2, 1 }, { 1, 3, 3, 1 }, { 1, 4, 6, 4, 1 }, { 1, 5, 10, 10, 5, 1 }
  };
  gsize n = piece->size;
  const double *restrict derivative = NV_DATA_S (self->work);
  double factor = 1;

  for (int k = 1; k <= self->order; k++)
    {
      factor *= length / k;
      get_derivative (solver, reached, k, self->work);
      memset (piece->coefficients + k * n, 0, n * sizeof (double));
      for (int j = 1; j <= k; j++)
        {
          double weight = ((k - j) % 2 == 0 ? factor : -factor) * binomials[k][j];
          double *restrict row = piece->coefficients + j * n;

          HY_FOR_VALUES (i, n)
            row[i] += weight * derivative[i];
        }
    }
  piece->length = length;
  piece->degree = self->order;
  self->time = reached;
  self->stepper.proposal =
      isinf (self->next_length) ? MOST_GROWTH * length : 1.001 * self->next_length;
  self->stepper.ode->stats->implicit_steps++;
  return HY_STEP_TAKEN;
}
