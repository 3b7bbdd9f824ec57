/* IDA, one step at a time, for flows in which some values are bound by equations of index 1. */
#include <ida/ida.h>
#include <math.h>
#include <string.h>

#include "sim/solver/multistep.h"

/* Such flows are restarted whenever they drift off a constraint, so each step must err less. */
#define STRICTNESS 0.1

typedef struct
{
  HyMultistep base;
  void *ida;
  N_Vector slopes;
} Ida;

static guint
count_differential (const HyOde *ode)
{
  return ode->size - ode->n_algebraic;
}

static int
on_residuals (double time, N_Vector y, N_Vector slopes, N_Vector residuals, void *data)
{
  HyMultistep *self = data;

  self->asked_time = time;
  if (!hy_multistep_evaluate (self, NV_DATA_S (y), NV_DATA_S (residuals)))
    return 1;
  for (guint i = 0; i < count_differential (self->stepper.ode); i++)
    NV_Ith_S (residuals, i) -= NV_Ith_S (slopes, i);
  return 0;
}

static int
on_jacobian (double time, double scale, N_Vector y, N_Vector slopes, N_Vector residuals,
             SUNMatrix matrix, void *data, N_Vector rates, N_Vector second, N_Vector third)
{
  HyMultistep *self = data;
  const HyGraph *columns = self->sparsity.columns;
  double *entries = hy_sparsity_lay_out (&self->sparsity, matrix);

  self->asked_time = time;
  if (!hy_multistep_evaluate (self, NV_DATA_S (y), NV_DATA_S (rates))
      || !hy_multistep_differentiate (self, NV_DATA_S (y), NV_DATA_S (rates), entries))
    return 1;
  for (guint column = 0; column < count_differential (self->stepper.ode); column++)
    for (guint k = columns->starts[column]; k < columns->starts[column + 1]; k++)
      entries[k] -= columns->targets[k] == column ? scale : 0;
  return 0;
}

static void
ida_start (HyStepper *stepper, const double *y, const double *rates)
{
  Ida *self = (Ida *) stepper;

  hy_multistep_start (&self->base, y, rates);
  memcpy (NV_DATA_S (self->slopes), rates, stepper->ode->size * sizeof (double));
  IDAReInit (self->ida, 0, self->base.y, self->slopes);
}

static HyStepResult
ida_step (HyStepper *stepper, double limit, HyPiece *piece)
{
  Ida *self = (Ida *) stepper;
  double stop = hy_multistep_begin_step (&self->base, limit, piece), reached = 0;

  if (self->base.time == 0)
    IDASetInitStep (self->ida, MIN (stepper->proposal, limit));
  IDASetStopTime (self->ida, stop);
  if (IDASolve (self->ida, self->base.time + limit, &reached, self->base.y, self->slopes,
                IDA_ONE_STEP)
          < 0
      || reached <= self->base.time)
    return hy_multistep_fail (&self->base, piece);

  IDAGetLastOrder (self->ida, &self->base.order);
  IDAGetCurrentStep (self->ida, &self->base.next_length);
  return hy_multistep_end_step (&self->base, reached == stop ? limit : reached - self->base.time,
                                reached, IDAGetDky, self->ida, piece);
}

static void
ida_free (HyStepper *stepper)
{
  Ida *self = (Ida *) stepper;

  IDAFree (&self->ida);
  N_VDestroy (self->slopes);
  hy_multistep_clear (&self->base);
  g_free (self);
}

HyStepper *
hy_ida_stepper_new (const HyOde *ode)
{
  static const HyStepperClass class = { ida_start, ida_step, ida_free };
  Ida *self = g_new0 (Ida, 1);

  hy_multistep_init (&self->base, &class, ode, STRICTNESS);
  self->slopes = hy_vector_new (ode->size, self->base.context);
  self->ida = IDACreate (self->base.context);
#if SUNDIALS_VERSION_MAJOR < 7
  IDASetErrFile (self->ida, NULL);
#endif
  IDASetUserData (self->ida, self);
  IDAInit (self->ida, on_residuals, 0, self->base.y, self->slopes);
  IDAWFtolerances (self->ida, hy_multistep_weigh);
  IDASetLinearSolver (self->ida, self->base.solver, self->base.matrix);
  IDASetJacFn (self->ida, on_jacobian);
  IDASetMaxErrTestFails (self->ida, 40);
  IDASetMaxConvFails (self->ida, 60);
  return &self->base.stepper;
}
