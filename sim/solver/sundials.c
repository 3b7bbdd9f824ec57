#include "sim/solver/sundials.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "sim/solver/stepper.h"

SUNContext
hy_sundials_context_new (void)
{
  SUNContext context = NULL;

#if SUNDIALS_VERSION_MAJOR >= 7
  SUNLogger logger = NULL;

  SUNContext_Create (SUN_COMM_NULL, &context);
  SUNContext_ClearErrHandlers (context);
  SUNContext_GetLogger (context, &logger);
  SUNLogger_SetWarningFilename (logger, "");
#else
  SUNContext_Create (NULL, &context);
#endif
  return context;
}

static void
linear_sum (double a, N_Vector x, double b, N_Vector y, N_Vector z)
{
  const double *xs = NV_DATA_S (x), *ys = NV_DATA_S (y);
  double *zs = NV_DATA_S (z);
  gsize n = NV_LENGTH_S (z);

  HY_FOR_VALUES (i, n)
    zs[i] = a * xs[i] + b * ys[i];
}

static void
fill (double value, N_Vector z)
{
  double *zs = NV_DATA_S (z);
  gsize n = NV_LENGTH_S (z);

  HY_FOR_VALUES (i, n)
    zs[i] = value;
}

static void
scale (double factor, N_Vector x, N_Vector z)
{
  const double *xs = NV_DATA_S (x);
  double *zs = NV_DATA_S (z);
  gsize n = NV_LENGTH_S (z);

  HY_FOR_VALUES (i, n)
    zs[i] = factor * xs[i];
}

static double
weighted_norm (N_Vector x, N_Vector weights)
{
  const double *xs = NV_DATA_S (x), *ws = NV_DATA_S (weights);
  sunindextype n = NV_LENGTH_S (x), i = 0;
  double sums[4] = { 0 };

  /* Four sums, so that one addition need not wait for the last. */
  for (; i + 4 <= n; i += 4)
    for (int k = 0; k < 4; k++)
      sums[k] += (xs[i + k] * ws[i + k]) * (xs[i + k] * ws[i + k]);
  for (; i < n; i++)
    sums[0] += (xs[i] * ws[i]) * (xs[i] * ws[i]);
  return sqrt ((sums[0] + sums[1] + sums[2] + sums[3]) / (double) n);
}

N_Vector
hy_vector_new (guint size, SUNContext context)
{
  N_Vector vector = N_VNew_Serial (size, context);

  vector->ops->nvlinearsum = linear_sum;
  vector->ops->nvconst = fill;
  vector->ops->nvscale = scale;
  vector->ops->nvwrmsnorm = weighted_norm;
  fill (0, vector);
  return vector;
}

static HyGraph *
group_columns (HySparsity *self, const HyGraph *rows)
{
  const HyGraph *columns = self->columns;
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (HyEdge));
  g_autofree guint *taken_for = g_new0 (guint, self->size + 1);

  for (guint column = 0; column < self->size; column++)
    {
      guint group = 0;

      for (guint k = columns->starts[column]; k < columns->starts[column + 1]; k++)
        for (guint row = columns->targets[k], j = rows->starts[row]; j < rows->starts[row + 1]; j++)
          if (rows->targets[j] < column)
            taken_for[g_array_index (members, HyEdge, rows->targets[j]).from] = column + 1;
      while (taken_for[group] == column + 1)
        group++;
      hy_edges_add (members, group, column);
      self->n_groups = MAX (self->n_groups, group + 1);
    }
  return hy_graph_new (self->n_groups, members, FALSE);
}

void
hy_sparsity_init (HySparsity *self, HyGraph *rows)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (HyEdge));

  for (guint row = 0; row < rows->n_nodes; row++)
    for (guint k = rows->starts[row]; k < rows->starts[row + 1]; k++)
      hy_edges_add (entries, rows->targets[k], row);
  *self = (HySparsity){ rows->n_nodes, entries->len,
                        .columns = hy_graph_new (rows->n_nodes, entries, FALSE) };
  self->groups = group_columns (self, rows);
  self->work = g_new (double, 2 * self->size);
  hy_graph_free (rows);
}

void
hy_sparsity_clear (HySparsity *self)
{
  g_clear_pointer (&self->columns, hy_graph_free);
  g_clear_pointer (&self->groups, hy_graph_free);
  g_clear_pointer (&self->work, g_free);
}

SUNMatrix
hy_sparsity_new_matrix (const HySparsity *self, SUNContext context)
{
  return SUNSparseMatrix (self->size, self->size, MAX (self->n_entries, 1), CSC_MAT, context);
}

double *
hy_sparsity_lay_out (const HySparsity *self, SUNMatrix matrix)
{
  for (guint column = 0; column <= self->size; column++)
    SM_INDEXPTRS_S (matrix)[column] = self->columns->starts[column];
  for (guint k = 0; k < self->n_entries; k++)
    SM_INDEXVALS_S (matrix)[k] = self->columns->targets[k];
  return SM_DATA_S (matrix);
}

gboolean
hy_sparsity_differentiate (const HySparsity *self, HyVectorFunction function, gpointer data,
                           const double *x, const double *f, double least, double *entries)
{
  const HyGraph *columns = self->columns, *groups = self->groups;
  double *moved = self->work, *moved_f = self->work + self->size;

  memcpy (moved, x, self->size * sizeof (double));
  for (guint group = 0; group < self->n_groups; group++)
    {
      for (guint k = groups->starts[group]; k < groups->starts[group + 1]; k++)
        moved[groups->targets[k]] += 1.5e-8 * MAX (fabs (x[groups->targets[k]]), least);
      if (!function (data, moved, moved_f))
        return FALSE;

      for (guint k = groups->starts[group]; k < groups->starts[group + 1]; k++)
        {
          guint column = groups->targets[k];

          for (guint j = columns->starts[column]; j < columns->starts[column + 1]; j++)
            entries[j] = (moved_f[columns->targets[j]] - f[columns->targets[j]])
                         / (moved[column] - x[column]);
          moved[column] = x[column];
        }
    }
  return TRUE;
}

gboolean
hy_all_finite (const double *values, guint count)
{
  gint64 lost = 0;

  for (guint i = 0; i < count; i++)
    lost |= fabs (values[i]) <= DBL_MAX ? 0 : -1;
  return lost == 0;
}
