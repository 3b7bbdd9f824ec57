/* Bounds are first passed from constraint to constraint, which is exact for most sets and quick for
 * all. What stays coupled in a small way goes to linear programming. */
#include "model/formats/spaceex/box.h"

#include <math.h>

#define MAX_ROUNDS 30
#define MAX_COUPLED 40
#define MAX_COUPLINGS 200

typedef struct
{
  guint symbol;
  double factor;
} Term;

/* The sum of the terms is at most `limit`. */
typedef struct
{
  GArray *terms;
  double limit;
} Row;

typedef struct
{
  HyExtent *box;
  const HyNetwork *network;
  GArray *rows;
} Problem;

static double
get_fixed (const HyExpr *name, gpointer data)
{
  const Problem *self = data;
  const HySymbol *symbol = hy_network_get_symbol (self->network, name);

  if (symbol == NULL)
    return G_PI;
  if (symbol->value != NULL)
    return symbol->number;
  return self->box[symbol->index].low == self->box[symbol->index].high
             ? self->box[symbol->index].low
             : NAN;
}

static void
add_term (Row *row, guint symbol, double factor)
{
  for (guint i = 0; i < MIN (row->terms->len, 4 * MAX_COUPLED); i++)
    if (g_array_index (row->terms, Term, i).symbol == symbol)
      {
        g_array_index (row->terms, Term, i).factor += factor;
        return;
      }
  g_array_append_vals (row->terms, &(Term){ symbol, factor }, 1);
}

static gboolean
add_linear (Problem *self, Row *row, const HyExpr *part, double factor)
{
  if (part->kind == HY_EXPR_ADD || part->kind == HY_EXPR_SUBTRACT)
    return add_linear (self, row, part->args[0], factor)
           && add_linear (self, row, part->args[1], part->kind == HY_EXPR_ADD ? factor : -factor);
  if (part->kind == HY_EXPR_NEGATE)
    return add_linear (self, row, part->args[0], -factor);

  if (part->kind == HY_EXPR_MULTIPLY || part->kind == HY_EXPR_DIVIDE)
    {
      double right = hy_formula_evaluate (part->args[1], get_fixed, self);

      if (!isnan (right))
        return add_linear (self, row, part->args[0],
                           part->kind == HY_EXPR_MULTIPLY ? factor * right : factor / right);
      return part->kind == HY_EXPR_MULTIPLY
             && add_linear (self, row, part->args[1],
                            factor * hy_formula_evaluate (part->args[0], get_fixed, self));
    }

  double value = hy_formula_evaluate (part, get_fixed, self);
  if (!isnan (value))
    row->limit -= factor * value;
  else if (part->kind == HY_EXPR_NAME && hy_network_get_symbol (self->network, part)->value == NULL)
    add_term (row, hy_network_get_symbol (self->network, part)->index, factor);
  else
    return FALSE;
  return isfinite (factor) && isfinite (row->limit);
}

static double
get_least (const Problem *self, Term term)
{
  const HyExtent *extent = &self->box[term.symbol];

  return term.factor == 0 ? 0 : term.factor * (term.factor > 0 ? extent->low : extent->high);
}

/* Ignores a gain that rounding could explain, so that given bounds keep their digits. */
static gboolean
tighten (HyExtent *extent, double factor, double bound)
{
  double *side = factor > 0 ? &extent->high : &extent->low;
  double gain = factor > 0 ? *side - bound : bound - *side;

  if (!isfinite (bound) || gain <= 1e-9 * fabs (bound))
    return FALSE;
  *side = bound;
  return TRUE;
}

static gboolean
propagate (Problem *self, const Row *row)
{
  guint n_open = 0;
  double least = 0;
  gboolean changed = FALSE;

  for (guint i = 0; i < row->terms->len; i++)
    {
      double own = get_least (self, g_array_index (row->terms, Term, i));

      n_open += isinf (own) != 0;
      least += isinf (own) ? 0 : own;
    }
  for (guint i = 0; i < row->terms->len; i++)
    {
      Term term = g_array_index (row->terms, Term, i);
      double own = get_least (self, term);

      if (term.factor != 0 && n_open == (isinf (own) != 0))
        changed |= tighten (&self->box[term.symbol], term.factor,
                            (row->limit - (least - (isinf (own) ? 0 : own))) / term.factor);
    }
  return changed;
}

static gboolean
add_row (Problem *self, const HyExpr *smaller, const HyExpr *larger)
{
  Row row = { g_array_new (FALSE, FALSE, sizeof (Term)) };
  gboolean is_linear = add_linear (self, &row, smaller, 1) && add_linear (self, &row, larger, -1);

  if (is_linear)
    g_array_append_val (self->rows, row);
  else
    g_array_unref (row.terms);
  return is_linear;
}

static gboolean
add_constraint (Problem *self, const HyExpr *constraint)
{
  if (!hy_expr_is_comparison (constraint) || constraint->kind == HY_EXPR_NOT_EQUAL)
    return FALSE;

  const HyExpr *left = constraint->args[0], *right = constraint->args[1];
  return (constraint->kind > HY_EXPR_EQUAL || add_row (self, left, right))
         && (constraint->kind < HY_EXPR_EQUAL || add_row (self, right, left));
}

static guint
find_column (GArray *columns, guint symbol)
{
  for (guint i = 0; i < columns->len; i++)
    if (g_array_index (columns, guint, i) == symbol)
      return i;
  return g_array_append_val (columns, symbol)->len - 1;
}

/* The rows that couple symbols, and the box of those. NULL if they are too many. */
static GArray *
make_matrix (const Problem *self, GArray *columns)
{
  g_autoptr (GPtrArray) couplings = g_ptr_array_new ();

  for (guint r = 0; r < self->rows->len; r++)
    {
      Row *row = &g_array_index (self->rows, Row, r);

      if (row->terms->len > 1)
        g_ptr_array_add (couplings, row);
      for (guint i = 0; row->terms->len > 1 && i < row->terms->len; i++)
        if (find_column (columns, g_array_index (row->terms, Term, i).symbol) >= MAX_COUPLED
            || couplings->len > MAX_COUPLINGS)
          return NULL;
    }

  guint n = columns->len;
  GArray *matrix = g_array_new (FALSE, TRUE, sizeof (double));
  for (guint r = 0; r < couplings->len + 2 * n; r++)
    {
      double cells[MAX_COUPLED + 1] = { 0 };

      if (r < 2 * n)
        {
          Term side = { g_array_index (columns, guint, r / 2), r % 2 ? 1 : -1 };
          cells[r / 2] = -side.factor;
          cells[n] = -get_least (self, side);
        }
      else
        {
          const Row *row = couplings->pdata[r - 2 * n];

          for (guint i = 0; i < row->terms->len; i++)
            cells[find_column (columns, g_array_index (row->terms, Term, i).symbol)] +=
                g_array_index (row->terms, Term, i).factor;
          cells[n] = row->limit;
        }
      if (isfinite (cells[n]))
        g_array_append_vals (matrix, cells, n + 1);
    }
  return matrix;
}

static gboolean
solve_coupled (Problem *self)
{
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) matrix = make_matrix (self, columns);
  guint n = columns->len;

  for (guint i = 0; matrix != NULL && i < 2 * n; i++)
    {
      double goal[MAX_COUPLED] = { 0 }, sign = goal[i / 2] = i % 2 ? 1 : -1;
      double best = hy_simplex_maximize ((double *) matrix->data, matrix->len / (n + 1), goal, n);

      if (isnan (best))
        return FALSE;
      tighten (&self->box[g_array_index (columns, guint, i / 2)], sign, sign * best);
    }
  return TRUE;
}

static gboolean
can_hold (const Problem *self, const Row *row)
{
  double least = 0, size = fabs (row->limit);

  for (guint i = 0; i < row->terms->len; i++)
    {
      least += get_least (self, g_array_index (row->terms, Term, i));
      size += fabs (get_least (self, g_array_index (row->terms, Term, i)));
    }
  return least <= row->limit + 1e-9 * MAX (size, 1e-3);
}

static void
clear_row (gpointer row)
{
  g_array_unref (((Row *) row)->terms);
}

/* Takes in what has become linear, now that more symbols are fixed. */
static void
take_constraints (Problem *self, GPtrArray *constraints)
{
  guint kept = 0;

  for (guint i = 0; i < constraints->len; i++)
    {
      HyExpr *constraint = g_steal_pointer (&constraints->pdata[i]);

      if (add_constraint (self, constraint))
        hy_expr_free (constraint);
      else
        constraints->pdata[kept++] = constraint;
    }
  g_ptr_array_set_size (constraints, (int) kept);
}

gboolean
hy_box_narrow (HyExtent *box, const HyNetwork *network, GPtrArray *constraints)
{
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (Row));
  Problem problem = { box, network, rows };
  gboolean changed = TRUE;

  g_array_set_clear_func (rows, clear_row);
  for (int round = 0; changed && round < MAX_ROUNDS; round++)
    {
      changed = FALSE;
      take_constraints (&problem, constraints);
      for (guint r = 0; r < rows->len; r++)
        changed |= propagate (&problem, &g_array_index (rows, Row, r));
    }

  for (guint r = 0; r < rows->len; r++)
    if (!can_hold (&problem, &g_array_index (rows, Row, r)))
      return FALSE;
  return solve_coupled (&problem);
}
