#include "model/formats/network/network.h"

#include <math.h>

static void
free_symbol (gpointer data)
{
  hy_expr_free (((HySymbol *) data)->value);
  g_free (data);
}

static HyLocation *
new_location (const char *name, guint line)
{
  HyLocation *location = g_new0 (HyLocation, 1);

  location->name = name;
  location->line = line;
  location->hint.x = NAN;
  location->equations = hy_formula_array_new ();
  location->invariants = hy_formula_array_new ();
  return location;
}

static void
free_location (gpointer data)
{
  HyLocation *location = data;

  g_ptr_array_unref (location->equations);
  g_ptr_array_unref (location->invariants);
  hy_expr_free (location->urgent);
  g_free (location);
}

static void
free_edge (gpointer data)
{
  HyJump *edge = data;

  hy_expr_free (edge->guard);
  g_ptr_array_unref (edge->assignments);
  g_free (edge);
}

static void
free_unit (gpointer data)
{
  HyUnit *unit = data;

  g_ptr_array_unref (unit->children);
  g_ptr_array_unref (unit->locations);
  g_ptr_array_unref (unit->edges);
  g_ptr_array_unref (unit->initially);
  g_array_unref (unit->bindings);
  free_location (unit->always);
  g_free (unit);
}

HyNetwork *
hy_network_new (void)
{
  HyNetwork *self = g_new0 (HyNetwork, 1);

  self->symbols = g_ptr_array_new_with_free_func (free_symbol);
  self->units = g_ptr_array_new_with_free_func (free_unit);
  self->strings = g_string_chunk_new (4096);
  return self;
}

void
hy_network_free (HyNetwork *self)
{
  if (self == NULL)
    return;

  g_ptr_array_unref (self->symbols);
  g_ptr_array_unref (self->units);
  g_string_chunk_free (self->strings);
  g_free (self);
}

const char *
hy_network_keep (HyNetwork *self, const char *text_or_null)
{
  return text_or_null != NULL ? g_string_chunk_insert_const (self->strings, text_or_null) : NULL;
}

HyUnit *
hy_network_add_unit (HyNetwork *self, HyUnit *parent, const char *name, guint line)
{
  HyUnit *unit = g_new0 (HyUnit, 1);

  unit->name = unit->chart = hy_network_keep (self, name);
  unit->line = unit->chart_line = line;
  unit->index = self->units->len;
  unit->parent = parent;
  unit->hint.x = NAN;
  unit->depth = parent != NULL ? parent->depth + 1 : 0;
  unit->children = g_ptr_array_new ();
  unit->locations = g_ptr_array_new_with_free_func (free_location);
  unit->edges = g_ptr_array_new_with_free_func (free_edge);
  unit->bindings = g_array_new (FALSE, FALSE, sizeof (HyBinding));
  unit->always = new_location (NULL, line);
  unit->initially = hy_formula_array_new ();
  g_ptr_array_add (self->units, unit);
  if (parent != NULL)
    g_ptr_array_add (parent->children, unit);
  return unit;
}

HySymbol *
hy_network_add_symbol (HyNetwork *self, HyUnit *home, HySymbolKind kind, const char *name,
                       guint line)
{
  HySymbol *symbol = g_new0 (HySymbol, 1);

  symbol->kind = kind;
  symbol->index = self->symbols->len;
  symbol->line = line;
  symbol->name = hy_network_keep (self, name);
  symbol->home = home;
  g_ptr_array_add (self->symbols, symbol);
  return symbol;
}

HyLocation *
hy_network_add_location (HyNetwork *self, HyUnit *unit, const char *name, guint line)
{
  HyLocation *location = new_location (hy_network_keep (self, name), line);

  location->index = unit->locations->len;
  g_ptr_array_add (unit->locations, location);
  return location;
}

HyJump *
hy_unit_add_edge (HyUnit *self, HyLocation *source, HyLocation *target, guint line)
{
  HyJump *edge = g_new0 (HyJump, 1);

  edge->source = source;
  edge->target = target;
  edge->line = line;
  edge->assignments = hy_formula_array_new ();
  g_ptr_array_add (self->edges, edge);
  return edge;
}

void
hy_unit_bind (HyUnit *self, const char *name, HySymbol *symbol)
{
  g_array_append_vals (self->bindings, &(HyBinding){ name, symbol, FALSE }, 1);
}

void
hy_unit_expose (HyUnit *self, const char *name, HySymbol *symbol)
{
  g_array_append_vals (self->bindings, &(HyBinding){ name, symbol, TRUE }, 1);
}

/* A name without text, which keeps the symbol's index in its number. */
HyExpr *
hy_symbol_mention (const HySymbol *self)
{
  return hy_expr_new_literal (HY_EXPR_NAME, self->index);
}

HySymbol *
hy_network_get_symbol (const HyNetwork *self, const HyExpr *formula)
{
  if (formula->kind == HY_EXPR_DERIVATIVE)
    formula = formula->args[0];
  if (formula->kind != HY_EXPR_NAME || formula->name != NULL)
    return NULL;
  return self->symbols->pdata[(guint) formula->number];
}

static double
get_number (const HyExpr *name, gpointer network)
{
  if (name->name != NULL)
    return g_str_equal (name->name, "pi") ? G_PI : 0;
  return hy_network_get_symbol (network, name)->number;
}

double
hy_network_evaluate (const HyNetwork *self, const HyExpr *formula)
{
  return hy_formula_evaluate (formula, get_number, (gpointer) self);
}

gboolean
hy_network_is_constant (const HyNetwork *self, const HyExpr *formula)
{
  if (formula->kind == HY_EXPR_NAME)
    return formula->name != NULL ? g_str_equal (formula->name, "pi")
                                 : hy_network_get_symbol (self, formula)->kind == HY_SYMBOL_PARAM;

  for (guint i = 0; i < formula->n_args; i++)
    if (!hy_network_is_constant (self, formula->args[i]))
      return FALSE;
  return TRUE;
}
