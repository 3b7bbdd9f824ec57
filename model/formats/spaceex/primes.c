/* Flows and assignments, which SpaceEx gives as constraints on primed variables. */
#include <glib/gi18n.h>

#include "model/formats/network/solve.h"
#include "model/formats/spaceex/import.h"

typedef struct
{
  HySpaceexImport *import;
  HyPlace place;
  gboolean is_flow;
  GPtrArray *order;   /* Of symbols. */
  GHashTable *limits; /* Symbol → HyLimits */
} Solving;

static void
tighten (HyExpr **limit, HyFunction function, const HyExpr *value)
{
  HyExpr *copy = hy_expr_copy (value);

  /* Every repeat makes the formula higher, and that must end somewhere. */
  if (*limit != NULL && ((*limit)->height > HY_FORMULA_RUN || hy_formula_equal (*limit, value)))
    hy_expr_free (copy);
  else
    *limit = *limit != NULL ? hy_formula_call (function, *limit, copy) : copy;
}

gboolean
hy_limits_add (HyLimits *self, const HyExpr *comparison, const HyExpr *unknown)
{
  if (!hy_expr_is_comparison (comparison) || comparison->kind == HY_EXPR_NOT_EQUAL)
    return FALSE;

  if (comparison->kind == HY_EXPR_EQUAL)
    {
      g_autoptr (HyExpr) value = hy_formula_solve (comparison, unknown);

      if (value == NULL || self->exact != NULL)
        return value != NULL && hy_formula_equal (value, self->exact);
      self->exact = g_steal_pointer (&value);
      return TRUE;
    }

  double slope = hy_formula_get_slope (comparison, unknown);
  g_autoptr (HyExpr) bound = slope > 0 || slope < 0 ? hy_formula_solve (comparison, unknown) : NULL;
  if (bound == NULL)
    return FALSE;
  if ((comparison->kind < HY_EXPR_EQUAL) == (slope > 0))
    tighten (&self->high, HY_FUNCTION_MIN, bound);
  else
    tighten (&self->low, HY_FUNCTION_MAX, bound);
  return TRUE;
}

void
hy_limits_free (gpointer self)
{
  hy_expr_free (((HyLimits *) self)->low);
  hy_expr_free (((HyLimits *) self)->high);
  hy_expr_free (((HyLimits *) self)->exact);
  g_free (self);
}

static const HyExpr *
find_prime (const HyExpr *formula)
{
  const HyExpr *found = formula->kind == HY_EXPR_DERIVATIVE ? formula : NULL;

  for (guint i = 0; found == NULL && i < formula->n_args; i++)
    found = find_prime (formula->args[i]);
  return found;
}

/* An assignment may leave out the prime, as in `x = 2 * x` or `0 <= x <= 1`. */
static HyExpr *
add_prime (const Solving *self, const HyExpr *constraint)
{
  HyExpr *primed = hy_expr_copy (constraint);

  for (guint side = 0; hy_expr_is_comparison (primed) && side < 2; side++)
    {
      const HySymbol *symbol = hy_network_get_symbol (self->import->network, primed->args[side]);

      if (symbol != NULL && (symbol->kind == HY_SYMBOL_VARIABLE || primed->kind == HY_EXPR_EQUAL))
        {
          primed->args[side] = hy_expr_new_unary (HY_EXPR_DERIVATIVE, primed->args[side]);
          break;
        }
    }
  return primed;
}

/* The first primed variable that has no value yet, or NULL. */
static const HyExpr *
find_open_prime (const Solving *self, const HyExpr *formula)
{
  const HyExpr *found = NULL;

  if (formula->kind == HY_EXPR_DERIVATIVE)
    {
      const HyLimits *limits = g_hash_table_lookup (
          self->limits, hy_network_get_symbol (self->import->network, formula));
      return limits == NULL || limits->exact == NULL ? formula : NULL;
    }
  for (guint i = 0; found == NULL && i < formula->n_args; i++)
    found = find_open_prime (self, formula->args[i]);
  return found;
}

static void
add_constraint (Solving *self, const HyExpr *constraint)
{
  const HyExpr *open = find_open_prime (self, constraint);
  const HyExpr *unknown = open != NULL ? open : find_prime (constraint);
  HySymbol *symbol =
      unknown != NULL ? hy_network_get_symbol (self->import->network, unknown) : NULL;

  if (symbol == NULL || symbol->kind == HY_SYMBOL_LABEL)
    {
      hy_problems_error (self->import->problems, self->place,
                         _ ("A part of this formula gives no value to a variable"));
      return;
    }

  if (!g_hash_table_contains (self->limits, symbol))
    {
      g_hash_table_insert (self->limits, symbol, g_new0 (HyLimits, 1));
      g_ptr_array_add (self->order, symbol);
    }
  if (!hy_limits_add (g_hash_table_lookup (self->limits, symbol), constraint, unknown))
    hy_problems_error (self->import->problems, self->place,
                       _ ("This formula does not give “%s” one value or one range"), symbol->name);
}

/* A new value that stands on the right of another is the one that it is given. */
static HyExpr *
replace_prime (const HyExpr *part, gpointer data)
{
  Solving *self = data;

  if (part->kind != HY_EXPR_DERIVATIVE)
    return NULL;

  const HySymbol *symbol = hy_network_get_symbol (self->import->network, part);
  const HyLimits *limits = g_hash_table_lookup (self->limits, symbol);
  if (limits == NULL)
    return hy_expr_copy (part->args[0]);
  if (limits->exact != NULL && find_prime (limits->exact) == NULL
      && (self->import->budget -= hy_expr_count_nodes (limits->exact)) >= 0)
    return hy_expr_copy (limits->exact);

  hy_problems_error (self->import->problems, self->place,
                     _ ("This formula does not give “%s” one value or one range"), symbol->name);
  return hy_formula_number (0);
}

static HyExpr *
choose_value (Solving *self, const HySymbol *symbol)
{
  const HyLimits *limits = g_hash_table_lookup (self->limits, symbol);

  if (limits->exact != NULL)
    return hy_expr_copy (limits->exact);
  if (limits->low != NULL && limits->high != NULL)
    return hy_expr_new_binary (HY_EXPR_INTERVAL, hy_expr_copy (limits->low),
                               hy_expr_copy (limits->high));
  if (limits->low == NULL && limits->high == NULL)
    return NULL;

  hy_problems_warn (self->import->problems, self->place,
                    _ ("%s' is bounded on one side only, so it takes that bound"), symbol->name);
  return hy_expr_copy (limits->low != NULL ? limits->low : limits->high);
}

static void
add_equation (Solving *self, HySymbol *symbol, GPtrArray *equations)
{
  g_autoptr (HyExpr) left = hy_symbol_mention (symbol);
  g_autoptr (HyExpr) value = choose_value (self, symbol);

  if (value == NULL || (!self->is_flow && hy_formula_equal (left, value)))
    return;
  if (symbol->kind == HY_SYMBOL_PARAM && self->is_flow && value->kind == HY_EXPR_INT
      && value->number == 0)
    return;

  if (symbol->kind == HY_SYMBOL_PARAM && symbol->value != NULL)
    hy_problems_error (self->import->problems, self->place,
                       _ ("“%s” is mapped to a constant, so it cannot change"), symbol->name);
  else
    symbol->kind = HY_SYMBOL_VARIABLE;

  if (self->is_flow)
    left = hy_expr_new_unary (HY_EXPR_DERIVATIVE, left);
  g_ptr_array_add (equations, hy_expr_new_binary (
                                  HY_EXPR_EQUATION, g_steal_pointer (&left),
                                  self->is_flow ? g_steal_pointer (&value)
                                                : hy_formula_replace (value, replace_prime, self)));
}

void
hy_spaceex_solve_primes (HySpaceexImport *self, const GPtrArray *constraints, GPtrArray *equations,
                         GPtrArray *rest, HyPlace place)
{
  g_autoptr (GPtrArray) order = g_ptr_array_new ();
  g_autoptr (GHashTable) limits = g_hash_table_new_full (NULL, NULL, NULL, hy_limits_free);
  Solving solving = { self, place, rest != NULL, order, limits };

  for (guint i = 0; i < constraints->len; i++)
    if (find_prime (constraints->pdata[i]) != NULL)
      add_constraint (&solving, constraints->pdata[i]);
    else if (rest != NULL)
      g_ptr_array_add (rest, hy_expr_copy (constraints->pdata[i]));
    else
      {
        g_autoptr (HyExpr) primed = add_prime (&solving, constraints->pdata[i]);
        add_constraint (&solving, primed);
      }

  for (guint i = 0; i < order->len; i++)
    add_equation (&solving, order->pdata[i], equations);
}
