/* The two-phase simplex method on a dense dictionary, with Bland's rule against cycling. */
#include <math.h>

#include "model/formats/spaceex/box.h"

#define TINY 1e-11
#define MAX_PIVOTS 5000

/* Row r says: basic[r] = its last cell - the sum of cell × free[column]. Each unknown is the
 * difference of two columns; the last column but one is the slack of the first phase, with id 0.
 * The two rows after the constraints are the goal and the goal of the first phase. */
typedef struct
{
  guint n_rows, n_columns;
  double *cells;
  guint *basic, *free;
} Dictionary;

static double *
get_row (const Dictionary *self, guint row)
{
  return self->cells + (gsize) row * (self->n_columns + 1);
}

static void
pivot (Dictionary *self, guint row, guint column)
{
  double *own = get_row (self, row), factor = own[column];
  guint entering = self->free[column];

  own[column] = 1;
  for (guint c = 0; c <= self->n_columns; c++)
    own[c] /= factor;
  for (guint r = 0; r < self->n_rows + 2; r++)
    {
      double *other = get_row (self, r), weight = other[column];

      if (r == row || weight == 0)
        continue;
      other[column] = 0;
      for (guint c = 0; c <= self->n_columns; c++)
        other[c] -= weight * own[c];
    }
  self->free[column] = self->basic[row];
  self->basic[row] = entering;
}

static guint
find_leaving (const Dictionary *self, guint column)
{
  guint best = G_MAXUINT;
  double least = INFINITY;

  for (guint r = 0; r < self->n_rows; r++)
    {
      const double *row = get_row (self, r);
      double ratio = row[self->n_columns] / row[column];

      if (row[column] > TINY
          && (best == G_MAXUINT || ratio < least
              || (ratio == least && self->basic[r] < self->basic[best])))
        {
          best = r;
          least = ratio;
        }
    }
  return best;
}

static double
climb (Dictionary *self, guint goal_row, guint least_id)
{
  const double *goal = get_row (self, goal_row);

  for (int count = 0; count < MAX_PIVOTS; count++)
    {
      guint column = G_MAXUINT;

      for (guint c = 0; c < self->n_columns; c++)
        if (goal[c] < -TINY && self->free[c] >= least_id
            && (column == G_MAXUINT || self->free[c] < self->free[column]))
          column = c;
      if (column == G_MAXUINT)
        return goal[self->n_columns];

      guint row = find_leaving (self, column);
      if (row == G_MAXUINT)
        break;
      pivot (self, row, column);
    }
  return INFINITY;
}

static gboolean
make_feasible (Dictionary *self)
{
  guint worst = 0, last = self->n_columns;

  for (guint r = 1; r < self->n_rows; r++)
    if (get_row (self, r)[last] < get_row (self, worst)[last])
      worst = r;
  if (get_row (self, worst)[last] >= 0)
    return TRUE;

  double scale = MAX (1, -get_row (self, worst)[last]);
  pivot (self, worst, last - 1);
  if (climb (self, self->n_rows + 1, 0) < -1e-9 * scale)
    return FALSE;

  for (guint r = 0; r < self->n_rows; r++)
    for (guint c = 0; self->basic[r] == 0 && c < last; c++)
      if (fabs (get_row (self, r)[c]) > TINY)
        pivot (self, r, c);
  return TRUE;
}

double
hy_simplex_maximize (const double *rows, guint n_rows, const double *goal, guint n)
{
  guint n_columns = 2 * n + 1;
  g_autofree double *cells = g_new0 (double, (gsize) (n_rows + 2) * (n_columns + 1));
  g_autofree guint *ids = g_new (guint, n_rows + n_columns);
  Dictionary dictionary = { n_rows, n_columns, cells, ids + n_columns, ids };

  for (guint i = 0; i < n_rows + n_columns; i++)
    ids[i] = i == 2 * n ? 0 : i + 1;
  for (guint r = 0; r <= n_rows; r++)
    {
      double *row = get_row (&dictionary, r);

      for (guint c = 0; c < n; c++)
        {
          row[c] = r < n_rows ? rows[r * (n + 1) + c] : -goal[c];
          row[n + c] = -row[c];
        }
      row[2 * n] = r < n_rows ? -1 : 0;
      row[n_columns] = r < n_rows ? rows[r * (n + 1) + n] : 0;
    }
  get_row (&dictionary, n_rows + 1)[2 * n] = 1;
  return make_feasible (&dictionary) ? climb (&dictionary, n_rows, 1) : NAN;
}
