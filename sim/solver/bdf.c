/* CVODE, one step at a time. Its time counts from the last start, which keeps it precise. */
#include <cvode/cvode.h>
#include <float.h>
#include <math.h>
#include <string.h>
#include <sunlinsol/sunlinsol_klu.h>

#include "sim/solver/stepper.h"
#include "sim/solver/sundials.h"

typedef struct
{
  HyStepper stepper;
  SUNContext context;
  void *cvode;
  N_Vector y, work;
  SUNMatrix matrix;
  SUNLinearSolver solver;
  HySparsity sparsity;
  double *jacobian;
  double time;
  gboolean met_undefined;
} Bdf;

static gboolean
evaluate (Bdf *self, double time, const double *y, double *rates)
{
  const HyOde *ode = self->stepper.ode;
  gboolean finite = TRUE;

  ode->rates (ode->data, time - self->time, y, rates);
  ode->stats->evaluations++;
  for (guint i = 0; i < ode->size; i++)
    finite &= fabs (rates[i]) <= DBL_MAX;
  self->met_undefined |= !finite;
  return finite;
}

/* A positive result makes CVODE try a shorter step. */
static int
on_rates (double time, N_Vector y, N_Vector rates, void *self)
{
  return evaluate (self, time, NV_DATA_S (y), NV_DATA_S (rates)) ? 0 : 1;
}

static int
on_weights (N_Vector y, N_Vector weights, void *data)
{
  const HyOde *ode = ((Bdf *) data)->stepper.ode;
  const double *values = NV_DATA_S (y);
  double *results = NV_DATA_S (weights);

  for (guint i = 0; i < ode->size; i++)
    results[i] = 1 / (ode->atol + ode->rtol * fabs (values[i]));
  return 0;
}

static gboolean
update_jacobian (Bdf *self, double time, const double *y, const double *rates, double *moved,
                 double *moved_rates)
{
  const HyOde *ode = self->stepper.ode;
  const HyGraph *columns = self->sparsity.columns, *groups = self->sparsity.groups;

  memcpy (moved, y, ode->size * sizeof (double));
  self->stepper.quickness = 0;
  for (guint group = 0; group < self->sparsity.n_groups; group++)
    {
      for (guint k = groups->starts[group]; k < groups->starts[group + 1]; k++)
        moved[groups->targets[k]] +=
            1.5e-8 * MAX (fabs (y[groups->targets[k]]), MAX (ode->atol / ode->rtol, 1e-100));
      if (!evaluate (self, time, moved, moved_rates))
        return FALSE;

      for (guint k = groups->starts[group]; k < groups->starts[group + 1]; k++)
        {
          guint column = groups->targets[k];
          double sum = 0;

          for (guint j = columns->starts[column]; j < columns->starts[column + 1]; j++)
            {
              self->jacobian[j] = (moved_rates[columns->targets[j]] - rates[columns->targets[j]])
                                  / (moved[column] - y[column]);
              sum += fabs (self->jacobian[j]);
            }
          self->stepper.quickness = MAX (self->stepper.quickness, sum);
          moved[column] = y[column];
        }
    }
  ode->stats->jacobians++;
  return TRUE;
}

/* Forms I - gamma J. */
static int
on_linear_system (double time, N_Vector y, N_Vector rates, SUNMatrix matrix,
                  sunbooleantype may_reuse, sunbooleantype *updated, double gamma, void *data,
                  N_Vector first, N_Vector second, N_Vector third)
{
  Bdf *self = data;
  const HyGraph *columns = self->sparsity.columns;

  *updated = !may_reuse;
  if (!may_reuse
      && !update_jacobian (self, time, NV_DATA_S (y), NV_DATA_S (rates), NV_DATA_S (first),
                           NV_DATA_S (second)))
    return 1;

  double *entries = hy_sparsity_lay_out (&self->sparsity, matrix);
  for (guint column = 0; column < self->sparsity.size; column++)
    for (guint k = columns->starts[column]; k < columns->starts[column + 1]; k++)
      entries[k] = (columns->targets[k] == column) - gamma * self->jacobian[k];
  return 0;
}

static void
bdf_start (HyStepper *stepper, const double *y, const double *rates)
{
  Bdf *self = (Bdf *) stepper;

  memmove (NV_DATA_S (self->y), y, stepper->ode->size * sizeof (double));
  self->time = 0;
  CVodeReInit (self->cvode, 0, self->y);
}

/* CVODE gives derivatives at the end of the step; the piece is written about its start. */
static void
interpolate (Bdf *self, double length, HyPiece *piece)
{
  guint n = piece->size;
  double *c = piece->coefficients, factor = 1;
  int order;

  CVodeGetLastOrder (self->cvode, &order);
  for (int k = 1; k <= order; k++)
    {
      factor *= length / k;
      CVodeGetDky (self->cvode, self->time, k, self->work);
      for (guint i = 0; i < n; i++)
        c[k * n + i] = factor * NV_Ith_S (self->work, i);
    }
  /* The constant term stays the value at the start, which the polynomial passes through. */
  for (int pass = 0; pass < order; pass++)
    for (int k = order; k > MAX (pass, 1); k--)
      for (guint i = 0; i < n; i++)
        c[(k - 1) * n + i] -= c[k * n + i];
  piece->length = length;
  piece->degree = order;
}

static HyStepResult
bdf_step (HyStepper *stepper, double limit, HyPiece *piece)
{
  Bdf *self = (Bdf *) stepper;
  double stop = self->time + limit, reached = 0;
  long failures_before, failures;

  memcpy (piece->coefficients, NV_DATA_S (self->y), piece->size * sizeof (double));
  CVodeGetNumErrTestFails (self->cvode, &failures_before);
  if (self->time == 0)
    CVodeSetInitStep (self->cvode, MIN (stepper->proposal, limit));
  CVodeSetStopTime (self->cvode, stop);
  self->met_undefined = FALSE;

  int flag = CVode (self->cvode, stop, self->y, &reached, CV_ONE_STEP);
  if (flag < 0 || reached <= self->time)
    {
      memcpy (NV_DATA_S (self->y), piece->coefficients, piece->size * sizeof (double));
      return self->met_undefined ? HY_STEP_UNDEFINED : HY_STEP_FAILED;
    }

  double length = reached == stop ? limit : reached - self->time;
  self->time = reached;
  interpolate (self, length, piece);
  CVodeGetCurrentStep (self->cvode, &stepper->proposal);
  stepper->proposal = MAX (stepper->proposal, length);
  CVodeGetNumErrTestFails (self->cvode, &failures);
  stepper->ode->stats->rejected_steps += failures - failures_before;
  stepper->ode->stats->implicit_steps++;
  return HY_STEP_TAKEN;
}

static void
bdf_free (HyStepper *stepper)
{
  Bdf *self = (Bdf *) stepper;

  CVodeFree (&self->cvode);
  SUNLinSolFree (self->solver);
  SUNMatDestroy (self->matrix);
  N_VDestroy (self->y);
  N_VDestroy (self->work);
  SUNContext_Free (&self->context);
  hy_sparsity_clear (&self->sparsity);
  g_free (self->jacobian);
  g_free (self);
}

HyStepper *
hy_bdf_stepper_new (const HyOde *ode)
{
  static const HyStepperClass class = { bdf_start, bdf_step, bdf_free };
  Bdf *self = g_new0 (Bdf, 1);

  hy_sparsity_init (&self->sparsity, ode->dup_pattern (ode->data));
  self->jacobian = g_new0 (double, self->sparsity.n_entries);
  self->context = hy_sundials_context_new ();
  self->y = hy_vector_new (ode->size, self->context);
  self->work = N_VClone (self->y);
  self->matrix = hy_sparsity_new_matrix (&self->sparsity, self->context);
  self->solver = SUNLinSol_KLU (self->y, self->matrix, self->context);
  self->stepper = (HyStepper){ &class, ode, .end = NV_DATA_S (self->y) };

  self->cvode = CVodeCreate (CV_BDF, self->context);
#if SUNDIALS_VERSION_MAJOR < 7
  CVodeSetErrFile (self->cvode, NULL);
#endif
  CVodeSetUserData (self->cvode, self);
  CVodeInit (self->cvode, on_rates, 0, self->y);
  CVodeWFtolerances (self->cvode, on_weights);
  CVodeSetLinearSolver (self->cvode, self->solver, self->matrix);
  CVodeSetLinSysFn (self->cvode, on_linear_system);
  CVodeSetMaxErrTestFails (self->cvode, 40);
  CVodeSetMaxConvFails (self->cvode, 60);
  return &self->stepper;
}
