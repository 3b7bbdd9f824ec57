/* The symbols and formulas that declared names stand for. */
#include <glib/gi18n.h>
#include <math.h>

#include "model/formats/cif/import.h"

HyCifType
hy_cif_resolve_type (HyCifImport *self, HyCifScope *scope, const HyCifNode *type)
{
  HyCifType result = { HY_TYPE_REAL, type, scope };

  if (type == NULL || !hy_cif_enter (self, type))
    return result;

  const HyCifEntity *named = type->kind == HY_CIF_NAME ? hy_cif_find (self, scope, type) : NULL;
  if (named != NULL && named->node->kind == HY_CIF_TYPE_NAME)
    result = hy_cif_resolve_type (self, named->scope, named->node->type);
  else if (named != NULL)
    result.type = named->node->kind == HY_CIF_ENUMERATION ? HY_TYPE_INT : HY_TYPE_ANY;
  else
    while (result.type < HY_TYPE_ANY && !g_str_equal (type->text, hy_type_get_name (result.type)))
      result.type++;
  self->depth--;
  return result;
}

/* A range's default is the value that is nearest to 0. */
HyExpr *
hy_cif_get_default (HyCifImport *self, HyCifType type)
{
  HyCifSite site = { self, type.scope };

  if (type.node == NULL || type.node->first == NULL)
    return type.type == HY_TYPE_BOOL ? hy_formula_bool (FALSE) : hy_formula_number (0);

  g_autoptr (HyExpr) low = hy_cif_convert_scalar (&site, type.node->first, HY_TYPE_INT);
  g_autoptr (HyExpr) high = hy_cif_convert_scalar (&site, type.node->second, HY_TYPE_INT);
  return hy_formula_number (fmin (fmax (0, hy_network_evaluate (self->network, low)),
                                  hy_network_evaluate (self->network, high)));
}

static HyCifType
get_type (HyCifImport *self, const HyCifEntity *entity)
{
  return hy_cif_resolve_type (self, entity->scope, entity->node->type);
}

gboolean
hy_cif_is_written_out (HyCifImport *self, const HyCifEntity *entity)
{
  return (entity->node->kind == HY_CIF_CONSTANT || entity->node->kind == HY_CIF_ALGEBRAIC)
         && entity->node->first != NULL && get_type (self, entity).type == HY_TYPE_ANY;
}

static HySymbol *
add_symbol (HyCifImport *self, const HyCifEntity *entity, HyUnit *home, HySymbolKind kind)
{
  HySymbol *symbol =
      hy_network_add_symbol (self->network, home, kind, entity->node->text, entity->node->line);
  HyCifType type = get_type (self, entity);

  symbol->type = type.type;
  if (type.type == HY_TYPE_ANY)
    hy_cif_refuse (self, entity->node, _ ("“%s” is of type “%s”, which cannot be imported"),
                   symbol->name, type.node->text);
  return symbol;
}

/* The value comes first, so that a param follows those that it is made of. */
static HySymbol *
add_param (HyCifImport *self, const HyCifEntity *entity, HyUnit *home, HyExpr *value)
{
  HySymbol *param = add_symbol (self, entity, home, HY_SYMBOL_PARAM);

  param->value = value;
  param->number = hy_network_evaluate (self->network, value);
  if (home != NULL)
    hy_unit_expose (home, param->name, param);
  return param;
}

/* Only an automaton has constants of its own; those of groups go to the file. */
static HyUnit *
get_home_of_constants (const HyCifScope *scope)
{
  return scope->body->kind == HY_CIF_AUTOMATON ? scope->unit : NULL;
}

static HySymbol *
add_constant (HyCifImport *self, const HyCifEntity *entity)
{
  HyCifSite site = { self, entity->scope, get_home_of_constants (entity->scope), TRUE };

  return add_param (
      self, entity, site.unit,
      hy_cif_convert_scalar (&site, entity->node->first, get_type (self, entity).type));
}

/* A group that only gives another's variable a name of its own needs no equation for that. */
static HySymbol *
find_alias (HyCifImport *self, const HyCifEntity *entity)
{
  const HyCifNode *value = entity->node->first;

  if (entity->node->kind != HY_CIF_ALGEBRAIC || entity->scope->children->len == 0 || value == NULL
      || value->kind != HY_CIF_NAME)
    return NULL;

  HyCifEntity *other = hy_cif_find (self, entity->scope, value);
  if (other == NULL || other->scope == entity->scope || other->node->kind < HY_CIF_ALGEBRAIC
      || other->node->kind > HY_CIF_CONTINUOUS)
    return NULL;

  HySymbol *symbol = hy_cif_get_symbol (self, other);
  return symbol != NULL && symbol->home != entity->scope->behaviour
                 && symbol->type == get_type (self, entity).type
                 && g_hash_table_add (entity->scope->exposed, symbol)
             ? symbol
             : NULL;
}

HySymbol *
hy_cif_get_symbol (HyCifImport *self, HyCifEntity *entity)
{
  if (entity == NULL || entity->symbol != NULL || !hy_cif_enter (self, entity->node))
    return entity != NULL ? entity->symbol : NULL;

  if (entity->node->kind == HY_CIF_CONSTANT)
    entity->symbol = add_constant (self, entity);
  else if (entity->node->kind == HY_CIF_EVENT)
    entity->symbol = add_symbol (self, entity, entity->scope->unit, HY_SYMBOL_LABEL);
  else if (entity->node->kind == HY_CIF_INPUT)
    entity->symbol = add_symbol (self, entity, entity->scope->unit, HY_SYMBOL_INPUT);
  else if ((entity->symbol = find_alias (self, entity)) == NULL)
    entity->symbol =
        add_symbol (self, entity, hy_cif_get_behaviour (self, entity->scope), HY_SYMBOL_VARIABLE);
  self->depth--;
  return entity->symbol;
}

static HyExpr *
mention (const HySymbol *symbol)
{
  return symbol != NULL ? hy_symbol_mention (symbol) : hy_formula_number (0);
}

static HyExpr *
convert_in (const HyCifSite *site, HyCifScope *scope, const HyCifNode *node)
{
  return hy_cif_convert (&(HyCifSite){ site->import, scope, site->unit, site->at_start }, node);
}

static HyExpr *
get_literal (HyCifImport *self, HyCifEntity *entity)
{
  HySymbol *same = g_hash_table_lookup (self->literals, entity->node->text);

  if (entity->symbol == NULL && same != NULL && same->number == entity->ordinal)
    entity->symbol = same;
  if (entity->symbol == NULL)
    {
      entity->symbol = add_param (self, entity, NULL, hy_formula_number (entity->ordinal));
      entity->symbol->type = HY_TYPE_INT;
      g_hash_table_insert (self->literals, (gpointer) entity->node->text, entity->symbol);
    }
  return mention (entity->symbol);
}

/* A constant argument becomes a param of the automaton, and a variable keeps the parameter's name.
 */
static HyExpr *
get_argument (const HyCifSite *site, HyCifEntity *entity)
{
  HyCifImport *self = site->import;
  HyCifScope *caller = entity->scope->parent;
  HyType type = get_type (self, entity).type;

  if (site->unit == NULL || site->unit != entity->scope->behaviour || type == HY_TYPE_ANY)
    return convert_in (site, caller, entity->argument);

  if (!entity->busy)
    {
      entity->busy = TRUE;
      g_autoptr (HyExpr) value =
          hy_cif_convert_scalar (&(HyCifSite){ self, caller }, entity->argument, type);
      HySymbol *symbol = hy_network_get_symbol (self->network, value);

      if (hy_network_is_constant (self->network, value))
        {
          entity->symbol = add_param (self, entity, site->unit, g_steal_pointer (&value));
          entity->symbol->set_outside = TRUE;
        }
      else if (symbol != NULL && value->kind == HY_EXPR_NAME)
        hy_unit_bind (site->unit, hy_network_keep (self->network, entity->node->text), symbol);
    }
  return entity->symbol != NULL ? mention (entity->symbol)
                                : convert_in (site, caller, entity->argument);
}

static gboolean
can_start_in (HyCifImport *self, const HyCifEntity *location)
{
  HyCifSite site = { self, location->scope, NULL, TRUE };
  gboolean is_initial = FALSE;

  HY_CIF_FOR_ITEMS (item, location->node)
    if (item->kind == HY_CIF_INITIAL)
      {
        g_autoptr (HyExpr) condition = hy_cif_convert_scalar (&site, item->first, HY_TYPE_BOOL);

        if (hy_network_evaluate (self->network, condition) == 0)
          return FALSE;
        is_initial = TRUE;
      }
  return is_initial;
}

HyCifEntity *
hy_cif_get_initial_location (HyCifImport *self, HyCifScope *automaton)
{
  if (automaton->initial != NULL || !hy_cif_enter (self, automaton->body))
    return automaton->initial;

  for (guint i = 0; i < automaton->locations->len && !self->failed; i++)
    {
      HyCifEntity *location = automaton->locations->pdata[i];

      if (!can_start_in (self, location))
        continue;
      if (automaton->initial == NULL)
        automaton->initial = location;
      else
        hy_problems_warn (self->problems, (HyPlace){ .line = location->node->line },
                          _ ("%s may start in several locations; the run takes the first"),
                          automaton->body->text);
    }
  if (automaton->initial == NULL)
    hy_cif_refuse (self, automaton->body, _ ("%s has no location to start in"),
                   automaton->body->text);
  self->depth--;
  return automaton->initial;
}

static void
add_flag_equation (HyLocation *location, const HySymbol *flag, gboolean value)
{
  g_ptr_array_add (location->equations,
                   hy_expr_new_binary (HY_EXPR_EQUATION, mention (flag), hy_formula_bool (value)));
}

static HyExpr *
test_location (const HyCifSite *site, HyCifEntity *entity)
{
  HyUnit *unit = entity->scope->unit;

  if (site->at_start)
    return hy_formula_bool (hy_cif_get_initial_location (site->import, entity->scope) == entity);
  if (unit->locations->len == 1)
    return hy_formula_bool (TRUE);

  if (entity->symbol == NULL)
    {
      g_autofree char *name = g_strconcat ("in_", entity->location->name, NULL);

      entity->symbol = hy_network_add_symbol (site->import->network, unit, HY_SYMBOL_VARIABLE, name,
                                              entity->node->line);
      entity->symbol->type = HY_TYPE_BOOL;
      add_flag_equation (unit->always, entity->symbol, FALSE);
      add_flag_equation (entity->location, entity->symbol, TRUE);
    }
  return mention (entity->symbol);
}

static const HyCifNode *
find_equation (const HyCifNode *holder, const char *name)
{
  HY_CIF_FOR_ITEMS (item, holder)
    if (item->kind == HY_CIF_EQUATION && item->first->kind == HY_CIF_NAME
        && g_str_equal (item->first->text, name))
      return item->second;
  return NULL;
}

static HyExpr *
get_initial_value (const HyCifSite *site, const HyCifEntity *entity)
{
  const HyCifNode *value = entity->node->first;

  if (value == NULL && entity->node->kind == HY_CIF_ALGEBRAIC)
    {
      site->import->budget -= hy_cif_count (entity->scope->body);
      value = find_equation (entity->scope->body, entity->node->text);
      if (value == NULL && entity->scope->locations->len > 0
          && hy_cif_get_initial_location (site->import, entity->scope) != NULL)
        value = find_equation (entity->scope->initial->node, entity->node->text);
    }
  return value != NULL ? convert_in (site, entity->scope, value)
                       : hy_cif_get_default (site->import, get_type (site->import, entity));
}

HyExpr *
hy_cif_get_value (const HyCifSite *site, HyCifEntity *entity, const HyCifNode *name)
{
  HyUnit *home = get_home_of_constants (entity->scope);

  if (hy_cif_is_written_out (site->import, entity))
    return convert_in (site, entity->scope, entity->node->first);
  switch (entity->node->kind)
    {
    case HY_CIF_NAME:
      return get_literal (site->import, entity);
    case HY_CIF_PARAMETER:
      return get_argument (site, entity);
    case HY_CIF_LOCATION:
      return test_location (site, entity);
    case HY_CIF_CONSTANT:
      if (home != NULL && home != site->unit)
        return convert_in (site, entity->scope, entity->node->first);
      return mention (hy_cif_get_symbol (site->import, entity));
    case HY_CIF_ALGEBRAIC:
    case HY_CIF_DISCRETE:
    case HY_CIF_CONTINUOUS:
    case HY_CIF_INPUT:
      return site->at_start ? get_initial_value (site, entity)
                            : mention (hy_cif_get_symbol (site->import, entity));
    default:
      return hy_cif_error (site->import, name, _ ("“%s” cannot stand here"), name->text);
    }
}
