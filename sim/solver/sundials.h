/* What the steppers on SUNDIALS share, and what differs between its versions 6 and 7. */
#pragma once

#include <glib.h>
#include <nvector/nvector_serial.h>
#include <sunmatrix/sunmatrix_sparse.h>

#include "sim/flat/graph.h"

/* One that prints nothing. */
SUNContext hy_sundials_context_new (void);

/* A serial vector with our own operations, since distributions build SUNDIALS unoptimised. */
N_Vector hy_vector_new (guint size, SUNContext context);

/* The nonzero entries of a square matrix, column by column, and groups of columns that share no
 * row, so that one evaluation gives the differences of a whole group. */
typedef struct
{
  guint size, n_entries, n_groups;
  HyGraph *columns; /* From a column to its rows, ascending. */
  HyGraph *groups;  /* From a group to its columns. */
  double *work;
} HySparsity;

/* Takes over `rows`, which leads from each row to its columns. */
void hy_sparsity_init (HySparsity *self, HyGraph *rows);
void hy_sparsity_clear (HySparsity *self);
SUNMatrix hy_sparsity_new_matrix (const HySparsity *self, SUNContext context);

/* Writes the pattern into the matrix, which SUNDIALS wipes, and gives its entries to fill. */
double *hy_sparsity_lay_out (const HySparsity *self, SUNMatrix matrix);

/* Tells whether all results are finite. */
typedef gboolean (*HyVectorFunction) (gpointer data, const double *x, double *f);

/* Fills the entries with difference quotients about x, where the function has the values f. Values
 * smaller than `least` are moved as if they were that large. */
gboolean hy_sparsity_differentiate (const HySparsity *self, HyVectorFunction function,
                                    gpointer data, const double *x, const double *f, double least,
                                    double *entries);

gboolean hy_all_finite (const double *values, guint count);
