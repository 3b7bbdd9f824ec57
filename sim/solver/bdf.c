/* CVODE's backward differentiation formulas, one step at a time. */
#include <cvode/cvode.h>
#include <math.h>

#include "sim/solver/multistep.h"

typedef struct
{
  HyMultistep base;
  void *cvode;
  double *jacobian;
} Bdf;

/* A positive result makes CVODE try a shorter step. */
static int
on_rates (double time, N_Vector y, N_Vector rates, void *data)
{
  HyMultistep *self = data;

  /* At the start they may be limits, as of sin(t) / t, which only the caller can take. */
  if (time == 0)
    {
      N_VScale (1, self->first_rates, rates);
      return 0;
    }
  self->asked_time = time;
  return hy_multistep_evaluate (self, NV_DATA_S (y), NV_DATA_S (rates)) ? 0 : 1;
}

/* Forms I - gamma J. The largest column sum of J bounds its quickest decay. */
static int
on_linear_system (double time, N_Vector y, N_Vector rates, SUNMatrix matrix,
                  sunbooleantype may_reuse, sunbooleantype *updated, double gamma, void *data,
                  N_Vector first, N_Vector second, N_Vector third)
{
  Bdf *self = data;
  const HyGraph *columns = self->base.sparsity.columns;
  double *entries = hy_sparsity_lay_out (&self->base.sparsity, matrix);

  *updated = !may_reuse;
  self->base.asked_time = time;
  if (!may_reuse
      && !hy_multistep_differentiate (&self->base, NV_DATA_S (y), NV_DATA_S (rates),
                                      self->jacobian))
    return 1;

  self->base.stepper.quickness = 0;
  for (guint column = 0; column < columns->n_nodes; column++)
    {
      double sum = 0;

      for (guint k = columns->starts[column]; k < columns->starts[column + 1]; k++)
        {
          entries[k] = (columns->targets[k] == column) - gamma * self->jacobian[k];
          sum += fabs (self->jacobian[k]);
        }
      self->base.stepper.quickness = MAX (self->base.stepper.quickness, sum);
    }
  return 0;
}

static void
bdf_start (HyStepper *stepper, const double *y, const double *rates)
{
  Bdf *self = (Bdf *) stepper;

  hy_multistep_start (&self->base, y, rates);
  CVodeReInit (self->cvode, 0, self->base.y);
}

static HyStepResult
bdf_step (HyStepper *stepper, double limit, HyPiece *piece)
{
  Bdf *self = (Bdf *) stepper;
  double stop = hy_multistep_begin_step (&self->base, limit, piece), reached = 0;
  long failures_before, failures;

  CVodeGetNumErrTestFails (self->cvode, &failures_before);
  if (self->base.time == 0)
    CVodeSetInitStep (self->cvode, MIN (stepper->proposal, limit));
  CVodeSetStopTime (self->cvode, stop);
  if (CVode (self->cvode, self->base.time + limit, self->base.y, &reached, CV_ONE_STEP) < 0
      || reached <= self->base.time)
    return hy_multistep_fail (&self->base, piece);

  CVodeGetLastOrder (self->cvode, &self->base.order);
  CVodeGetCurrentStep (self->cvode, &self->base.next_length);
  /* At a stop time, CVODE gives the length of the last step. */
  if (reached == stop)
    self->base.next_length = INFINITY;
  CVodeGetNumErrTestFails (self->cvode, &failures);
  stepper->ode->stats->rejected_steps += failures - failures_before;
  return hy_multistep_end_step (&self->base, reached == stop ? limit : reached - self->base.time,
                                reached, CVodeGetDky, self->cvode, piece);
}

static void
bdf_free (HyStepper *stepper)
{
  Bdf *self = (Bdf *) stepper;

  CVodeFree (&self->cvode);
  hy_multistep_clear (&self->base);
  g_free (self->jacobian);
  g_free (self);
}

HyStepper *
hy_bdf_stepper_new (const HyOde *ode)
{
  static const HyStepperClass class = { bdf_start, bdf_step, bdf_free };
  Bdf *self = g_new0 (Bdf, 1);

  hy_multistep_init (&self->base, &class, ode, 1);
  self->jacobian = g_new0 (double, self->base.sparsity.n_entries);
  self->cvode = CVodeCreate (CV_BDF, self->base.context);
#if SUNDIALS_VERSION_MAJOR < 7
  CVodeSetErrFile (self->cvode, NULL);
#endif
  CVodeSetUserData (self->cvode, self);
  CVodeInit (self->cvode, on_rates, 0, self->base.y);
  CVodeWFtolerances (self->cvode, hy_multistep_weigh);
  CVodeSetLinearSolver (self->cvode, self->base.solver, self->base.matrix);
  CVodeSetLinSysFn (self->cvode, on_linear_system);
  CVodeSetMaxErrTestFails (self->cvode, 40);
  CVodeSetMaxConvFails (self->cvode, 60);
  return &self->base.stepper;
}
