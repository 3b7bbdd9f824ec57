#include "sim/solver/nonlinear.h"

#include <kinsol/kinsol.h>
#include <math.h>
#include <string.h>
#include <sundials/sundials_dense.h>
#include <sunlinsol/sunlinsol_klu.h>

#include "sim/solver/sundials.h"

/* Residuals are measured by the change of the unknowns that would cause them, relative to this. */
#define LEAST_SIZE 1e-3
#define SOLVED 1e-13
#define GOOD_ENOUGH 1e-10
#define MOST_ATTEMPTS 12

struct HyNewton
{
  HyResiduals residuals;
  gpointer data;
  HySparsity sparsity;
  SUNContext context;
  void *kinsol;
  SUNMatrix matrix;
  SUNLinearSolver solver;
  N_Vector x, f, x_scale, f_scale;
};

static gboolean
evaluate (gpointer data, const double *x, double *f)
{
  HyNewton *self = data;

  self->residuals (self->data, x, f);
  return hy_all_finite (f, self->sparsity.size);
}

static int
on_residuals (N_Vector x, N_Vector f, void *self)
{
  return evaluate (self, NV_DATA_S (x), NV_DATA_S (f)) ? 0 : 1;
}

static int
on_jacobian (N_Vector x, N_Vector f, SUNMatrix matrix, void *data, N_Vector first, N_Vector second)
{
  HyNewton *self = data;

  return hy_sparsity_differentiate (&self->sparsity, evaluate, self, NV_DATA_S (x), NV_DATA_S (f),
                                    LEAST_SIZE, hy_sparsity_lay_out (&self->sparsity, matrix))
             ? 0
             : -1;
}

HyNewton *
hy_newton_new (HyGraph *pattern, HyResiduals residuals, gpointer data)
{
  HyNewton *self = g_new0 (HyNewton, 1);

  self->residuals = residuals;
  self->data = data;
  hy_sparsity_init (&self->sparsity, pattern);
  self->context = hy_sundials_context_new ();
  self->x = hy_vector_new (self->sparsity.size, self->context);
  self->f = N_VClone (self->x);
  self->x_scale = N_VClone (self->x);
  self->f_scale = N_VClone (self->x);
  self->matrix = hy_sparsity_new_matrix (&self->sparsity, self->context);
  self->solver = SUNLinSol_KLU (self->x, self->matrix, self->context);

  self->kinsol = KINCreate (self->context);
#if SUNDIALS_VERSION_MAJOR < 7
  KINSetErrFile (self->kinsol, NULL);
#endif
  KINInit (self->kinsol, on_residuals, self->x);
  KINSetUserData (self->kinsol, self);
  KINSetLinearSolver (self->kinsol, self->solver, self->matrix);
  KINSetJacFn (self->kinsol, on_jacobian);
  KINSetMaxSetupCalls (self->kinsol, 1);
  KINSetFuncNormTol (self->kinsol, SOLVED / 100);
  KINSetScaledStepTol (self->kinsol, 1e-15);
  KINSetMaxNewtonStep (self->kinsol, 1e20);
  return self;
}

void
hy_newton_free (HyNewton *self)
{
  if (self == NULL)
    return;

  KINFree (&self->kinsol);
  SUNLinSolFree (self->solver);
  SUNMatDestroy (self->matrix);
  N_VDestroy (self->x);
  N_VDestroy (self->f);
  N_VDestroy (self->x_scale);
  N_VDestroy (self->f_scale);
  SUNContext_Free (&self->context);
  hy_sparsity_clear (&self->sparsity);
  g_free (self);
}

/* Sets the scales for the present point, and gives its largest scaled residual, or INFINITY. */
static double
measure (HyNewton *self)
{
  const HyGraph *columns = self->sparsity.columns;
  const double *x = NV_DATA_S (self->x), *f = NV_DATA_S (self->f);
  double *scales = NV_DATA_S (self->f_scale), worst = 0;

  if (on_residuals (self->x, self->f, self) != 0
      || on_jacobian (self->x, self->f, self->matrix, self, NULL, NULL) != 0)
    return INFINITY;

  N_VConst (0, self->f_scale);
  for (guint column = 0; column < self->sparsity.size; column++)
    {
      double size = MAX (fabs (x[column]), LEAST_SIZE);

      NV_Ith_S (self->x_scale, column) = 1 / size;
      for (guint k = columns->starts[column]; k < columns->starts[column + 1]; k++)
        scales[columns->targets[k]] += size * fabs (SM_DATA_S (self->matrix)[k]);
    }
  for (guint row = 0; row < self->sparsity.size; row++)
    {
      scales[row] = scales[row] > 1e-150 ? 1 / scales[row] : 1e150;
      worst = MAX (worst, fabs (f[row]) * scales[row]);
    }
  return worst;
}

gboolean
hy_newton_solve (HyNewton *self, double *x)
{
  guint size = self->sparsity.size;
  double *point = NV_DATA_S (self->x);

  memcpy (point, x, size * sizeof (double));
  double residual = measure (self);
  if (residual <= SOLVED)
    return TRUE;

  for (int attempt = 1; attempt <= MOST_ATTEMPTS; attempt++)
    {
      int flag = -1;

      if (isfinite (residual))
        {
          SUNLinSol_KLUReInit (self->solver, self->matrix, self->sparsity.n_entries,
                               SUNKLU_REINIT_PARTIAL);
          flag = KINSol (self->kinsol, self->x, attempt % 3 == 0 ? KIN_NONE : KIN_LINESEARCH,
                         self->x_scale, self->f_scale);
          residual = measure (self);
        }
      if (residual <= (attempt > 2 || flag != KIN_SUCCESS ? GOOD_ENOUGH : SOLVED))
        {
          memcpy (x, point, size * sizeof (double));
          return TRUE;
        }
      if (flag >= 0 && isfinite (residual) && attempt % 3 != 0)
        continue;

      /* The guess may be a singular point, or outside the equations' domain. */
      for (guint i = 0; i < size; i++)
        point[i] = x[i]
                   + (attempt % 2 == 0 ? -0.01 : 0.01) * (1 + 0.1 * (i % 7)) * pow (3, attempt)
                         * MAX (fabs (x[i]), 1);
      residual = measure (self);
    }
  return FALSE;
}

/* One step of Gauss and Newton: x -= J' (J J')^-1 f. Gives the size of the change. */
static double
project_once (guint m, guint n, HyResiduals residuals, gpointer data, double *x)
{
  g_autofree double *f = g_new (double, m);
  g_autofree double *jacobian = g_new (double, (gsize) m *n);
  double **normal = SUNDlsMat_newDenseMat (m, m), change = 0;

  residuals (data, x, f);
  for (guint j = 0; j < n; j++)
    {
      double kept = x[j], *column = jacobian + (gsize) j * m;

      x[j] += 1.5e-8 * MAX (fabs (kept), 0.1);
      residuals (data, x, column);
      for (guint i = 0; i < m; i++)
        column[i] = (column[i] - f[i]) / (x[j] - kept);
      x[j] = kept;
    }
  for (guint i = 0; i < m; i++)
    {
      memset (normal[i], 0, m * sizeof (double));
      for (guint j = 0; j < n; j++)
        for (guint k = 0; k < m && jacobian[(gsize) j * m + i] != 0; k++)
          normal[i][k] += jacobian[(gsize) j * m + i] * jacobian[(gsize) j * m + k];
      /* An equation that no unknown moves, or that repeats another, must not make this singular. */
      normal[i][i] = normal[i][i] > 0 ? normal[i][i] * (1 + 1e-12) : 1;
    }

  if (SUNDlsMat_densePOTRF (normal, m) == 0)
    {
      SUNDlsMat_densePOTRS (normal, m, f);
      for (guint j = 0; j < n && hy_all_finite (f, m); j++)
        {
          double step = 0;

          for (guint i = 0; i < m; i++)
            step += jacobian[(gsize) j * m + i] * f[i];
          if (fabs (step) > SOLVED * MAX (fabs (x[j]), LEAST_SIZE))
            x[j] -= step;
          change = MAX (change, fabs (step) / MAX (fabs (x[j]), LEAST_SIZE));
        }
    }
  SUNDlsMat_destroyMat (normal);
  return change;
}

void
hy_project (guint n_equations, guint n_unknowns, HyResiduals residuals, gpointer data, double *x)
{
  for (int i = 0; i < 50 && n_equations > 0 && n_unknowns > 0; i++)
    if (project_once (n_equations, n_unknowns, residuals, data, x) < 1e-7)
      break;
}
