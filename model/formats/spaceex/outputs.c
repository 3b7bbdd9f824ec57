/* A variable without a flow may take any value that the invariants allow. A run needs one: that
 * which an equation gives it, or else the middle of its bounds. */
#include <glib/gi18n.h>

#include "model/formats/network/solve.h"
#include "model/formats/spaceex/import.h"

#define MAX_PASSES 50

typedef struct
{
  const HyUnit *ruler; /* A unit that gives it a flow or an equation somewhere. */
  gboolean has_other_rulers, has_flow;
  gboolean is_left_side; /* Of an equation in an invariant. */
} Variable;

typedef struct
{
  const HyUnit *unit;
  HyLocation *location;
  GHashTable *ruled; /* Symbols that have an equation in the location. */
} Place;

typedef struct
{
  HySpaceexImport *import;
  Variable *variables;
  const Place *place;
  GPtrArray *free; /* The mentions of free variables that were met last. */
} Search;

static HySymbol *
get_symbol (const Search *self, const HyExpr *formula)
{
  return hy_network_get_symbol (self->import->network, formula);
}

static void
note_rule (Search *self, const Place *place, const HyExpr *left)
{
  HySymbol *symbol = get_symbol (self, left);
  Variable *variable = &self->variables[symbol->index];

  variable->has_other_rulers |= variable->ruler != NULL && variable->ruler != place->unit;
  variable->has_flow |= left->kind == HY_EXPR_DERIVATIVE;
  variable->ruler = place->unit;
  g_hash_table_add (place->ruled, symbol);
}

static void
collect_free (const HyExpr *part, gpointer data)
{
  Search *self = data;
  HySymbol *symbol = part->kind == HY_EXPR_NAME ? get_symbol (self, part) : NULL;

  if (symbol == NULL || symbol->kind != HY_SYMBOL_VARIABLE)
    return;

  const Variable *variable = &self->variables[symbol->index];
  if (!g_hash_table_contains (self->place->ruled, symbol) && !variable->has_other_rulers
      && (variable->ruler == NULL || variable->ruler == self->place->unit)
      && !(variable->has_flow && self->place->location->urgent != NULL))
    g_ptr_array_add (self->free, (gpointer) part);
}

static void
find_free (Search *self, const HyExpr *formula)
{
  g_ptr_array_set_size (self->free, 0);
  hy_expr_walk (formula, collect_free, self);
}

static void
add_rule (Search *self, const HyExpr *unknown, HyExpr *value)
{
  note_rule (self, self->place, unknown);
  g_ptr_array_add (self->place->location->equations,
                   hy_expr_new_binary (HY_EXPR_EQUATION, hy_expr_copy (unknown), value));
}

/* Of several free variables, an equation is meant for the one that stands alone on a side. */
static const HyExpr *
guess_unknown (const Search *self, const HyExpr *equation)
{
  for (guint side = 0; side < 2; side++)
    if (g_ptr_array_find (self->free, equation->args[side], NULL))
      return equation->args[side];
  return self->free->pdata[0];
}

static gboolean
use_equations (Search *self, gboolean may_guess)
{
  GPtrArray *invariants = self->place->location->invariants;
  guint count = invariants->len, kept = 0;

  for (guint i = 0; i < count; i++)
    {
      HyExpr *invariant = g_steal_pointer (&invariants->pdata[i]), *value = NULL;
      const HyExpr *unknown = NULL;

      if (invariant->kind == HY_EXPR_EQUAL)
        find_free (self, invariant);
      if (invariant->kind == HY_EXPR_EQUAL && self->free->len > 0
          && (may_guess || self->free->len == 1))
        value = hy_formula_solve (invariant, unknown = guess_unknown (self, invariant));
      if (value == NULL)
        invariants->pdata[kept++] = invariant;
      else
        {
          add_rule (self, unknown, value);
          hy_expr_free (invariant);
        }
    }
  g_ptr_array_set_size (invariants, (int) kept);
  return kept < count;
}

static void
use_limits (Search *self, const HyExpr *unknown, HyLimits *limits)
{
  const HySymbol *symbol = get_symbol (self, unknown);

  if (limits->low != NULL && limits->high != NULL)
    {
      add_rule (
          self, unknown,
          hy_formula_midpoint (g_steal_pointer (&limits->low), g_steal_pointer (&limits->high)));
      hy_problems_warn (self->import->problems, (HyPlace){ .line = symbol->line },
                        _ ("“%s” has bounds but no flow, so it stays midway between them"),
                        symbol->name);
    }
}

static void
use_bounds (Search *self)
{
  const GPtrArray *invariants = self->place->location->invariants;
  g_autoptr (GHashTable) limits = g_hash_table_new_full (NULL, NULL, NULL, hy_limits_free);
  g_autoptr (GPtrArray) bounded = g_ptr_array_new ();

  for (guint i = 0; self->place->location->urgent == NULL && i < invariants->len; i++)
    {
      find_free (self, invariants->pdata[i]);
      HySymbol *symbol = self->free->len == 1 ? get_symbol (self, self->free->pdata[0]) : NULL;
      if (symbol == NULL || self->variables[symbol->index].has_flow
          || self->variables[symbol->index].is_left_side)
        continue;

      if (!g_hash_table_contains (limits, symbol))
        {
          g_hash_table_insert (limits, symbol, g_new0 (HyLimits, 1));
          g_ptr_array_add (bounded, self->free->pdata[0]);
        }
      hy_limits_add (g_hash_table_lookup (limits, symbol), invariants->pdata[i],
                     self->free->pdata[0]);
    }
  for (guint i = 0; i < bounded->len; i++)
    use_limits (self, bounded->pdata[i],
                g_hash_table_lookup (limits, get_symbol (self, bounded->pdata[i])));
}

static void
clear_place (gpointer place)
{
  g_hash_table_unref (((Place *) place)->ruled);
}

static void
note_left_sides (Search *self, const GPtrArray *invariants)
{
  for (guint i = 0; i < invariants->len; i++)
    {
      const HyExpr *invariant = invariants->pdata[i];
      HySymbol *left =
          invariant->kind == HY_EXPR_EQUAL ? get_symbol (self, invariant->args[0]) : NULL;

      if (left != NULL)
        self->variables[left->index].is_left_side = TRUE;
    }
}

static GArray *
list_places (Search *self)
{
  const GPtrArray *units = self->import->network->units;
  GArray *places = g_array_new (FALSE, FALSE, sizeof (Place));

  g_array_set_clear_func (places, clear_place);
  for (guint u = 0; u < units->len; u++)
    for (guint i = 0; i < ((HyUnit *) units->pdata[u])->locations->len; i++)
      {
        const HyUnit *unit = units->pdata[u];
        Place place = { unit, unit->locations->pdata[i], g_hash_table_new (NULL, NULL) };

        for (guint k = 0; k < place.location->equations->len; k++)
          note_rule (self, &place, ((HyExpr *) place.location->equations->pdata[k])->args[0]);
        note_left_sides (self, place.location->invariants);
        g_array_append_val (places, place);
      }
  return places;
}

static gboolean
pass_over (Search *self, const GArray *places, gboolean may_guess)
{
  gboolean found = FALSE;

  for (guint i = 0; i < places->len; i++)
    {
      self->place = &g_array_index (places, Place, i);
      found |= use_equations (self, may_guess);
    }
  return found;
}

void
hy_spaceex_define_outputs (HySpaceexImport *self)
{
  g_autofree Variable *variables = g_new0 (Variable, self->network->symbols->len);
  g_autoptr (GPtrArray) mentions = g_ptr_array_new ();
  Search search = { self, variables, NULL, mentions };
  g_autoptr (GArray) places = list_places (&search);

  /* Bounds come between, so that `y == 2 * u` is not turned around when u is an input. */
  for (int stage = 0; stage < 2; stage++)
    {
      for (int pass = 0; pass < MAX_PASSES && pass_over (&search, places, FALSE); pass++)
        continue;
      for (guint i = 0; stage == 0 && i < places->len; i++)
        {
          search.place = &g_array_index (places, Place, i);
          use_bounds (&search);
        }
    }
  pass_over (&search, places, TRUE);
}
