/* Fills the units with the variables, equations, invariants and edges of their scopes. */
#include <glib/gi18n.h>

#include "model/formats/cif/import.h"

typedef struct
{
  HyCifImport *import;
  GHashTable *members; /* Label → the scopes that have it in their alphabets */
  GHashTable *needy;   /* Labels that some invariant restricts. */
} Filler;

static HyCifSite
get_site (HyCifImport *import, HyCifScope *scope)
{
  return (HyCifSite){ import, scope, hy_cif_get_behaviour (import, scope) };
}

static void
add_equation (const HyCifSite *site, HyLocation *location, HyExpr *left, const HyCifNode *right)
{
  const HySymbol *symbol = hy_network_get_symbol (site->import->network, left);
  HyExpr *value = hy_cif_convert_scalar (site, right, symbol != NULL ? symbol->type : HY_TYPE_REAL);

  g_ptr_array_add (location->equations, hy_expr_new_binary (HY_EXPR_EQUATION, left, value));
}

static void
add_range (const HyCifSite *site, const HySymbol *symbol, HyCifType type)
{
  HyCifSite where = { site->import, type.scope, site->unit, TRUE };

  if (type.node == NULL || type.node->first == NULL)
    return;

  if (!site->import->met_range)
    hy_problems_warn (site->import->problems, (HyPlace){ .line = symbol->line },
                      _ ("Here and further on, an edge that would leave the range of “%s” is "
                         "disabled; CIF’s simulator would stop"),
                      symbol->name);
  site->import->met_range = TRUE;
  g_ptr_array_add (
      site->unit->always->invariants,
      hy_expr_new_binary (HY_EXPR_LESS_EQUAL,
                          hy_cif_convert_scalar (&where, type.node->first, HY_TYPE_INT),
                          hy_symbol_mention (symbol)));
  g_ptr_array_add (
      site->unit->always->invariants,
      hy_expr_new_binary (HY_EXPR_LESS_EQUAL, hy_symbol_mention (symbol),
                          hy_cif_convert_scalar (&where, type.node->second, HY_TYPE_INT)));
}

static void
define_variable (const HyCifSite *site, HyCifEntity *entity, HySymbol *symbol)
{
  const HyCifNode *node = entity->node;
  HyCifSite at_start = { site->import, site->scope, site->unit, TRUE };
  HyCifType type = hy_cif_resolve_type (site->import, site->scope, node->type);

  hy_unit_expose (site->unit, symbol->name, symbol);
  if (node->kind == HY_CIF_ALGEBRAIC && node->first != NULL)
    add_equation (site, site->unit->always, hy_symbol_mention (symbol), node->first);
  else if (node->kind != HY_CIF_ALGEBRAIC)
    symbol->value = hy_cif_make_scalar (site->import, hy_cif_get_value (&at_start, entity, node),
                                        symbol->type, node);
  if (symbol->value != NULL && symbol->value->kind <= HY_EXPR_BOOL && symbol->value->number == 0)
    g_clear_pointer (&symbol->value, hy_expr_free);
  if (node->second != NULL)
    add_equation (site, site->unit->always,
                  hy_expr_new_unary (HY_EXPR_DERIVATIVE, hy_symbol_mention (symbol)), node->second);
  if (node->kind == HY_CIF_DISCRETE)
    add_range (site, symbol, type);
}

static void
add_variable (HyCifImport *import, HyCifScope *scope, const HyCifNode *node)
{
  HyCifEntity *entity = g_hash_table_lookup (scope->entities, node->text);

  if (hy_cif_is_written_out (import, entity))
    {
      hy_problems_warn (import->problems, (HyPlace){ .line = node->line },
                        _ ("“%s” is no number or bool, so it is no signal of the model"),
                        node->text);
      return;
    }

  HySymbol *symbol = hy_cif_get_symbol (import, entity);
  if (symbol == NULL)
    return;

  hy_unit_expose (scope->unit, hy_network_keep (import->network, node->text), symbol);
  symbol->is_port |= scope->parent == NULL;
  if (node->kind == HY_CIF_INPUT)
    {
      symbol->value = hy_cif_get_default (import, hy_cif_resolve_type (import, scope, node->type));
      hy_problems_warn (import->problems, (HyPlace){ .line = node->line },
                        _ ("The input “%s” keeps its default value unless a run feeds it"),
                        node->text);
    }
  else if (!g_hash_table_contains (scope->exposed, symbol))
    {
      HyCifSite site = get_site (import, scope);
      define_variable (&site, entity, symbol);
    }
}

static HySymbol *
find_event (Filler *self, HyCifScope *scope, const HyCifNode *name)
{
  return hy_cif_get_symbol (self->import,
                            hy_cif_find_kind (self->import, scope, name, HY_CIF_EVENT));
}

static HySymbol *
join_event (Filler *self, HyCifScope *scope, const HyCifNode *name)
{
  HySymbol *label = find_event (self, scope, name);
  GPtrArray *members = g_hash_table_lookup (self->members, label);

  if (label == NULL || (members != NULL && members->pdata[members->len - 1] == scope))
    return label;

  if (members == NULL)
    g_hash_table_insert (self->members, label, members = g_ptr_array_new ());
  g_ptr_array_add (members, scope);

  /* A parameter lends its name, so that instances stay alike. */
  hy_unit_bind (scope->unit,
                g_hash_table_contains (scope->entities, name->text)
                    ? hy_network_keep (self->import->network, name->text)
                    : NULL,
                label);
  return label;
}

static void
add_edges (Filler *self, const HyCifSite *site, HyLocation *source, const HyCifNode *node)
{
  HyLocation *target = source;

  if (node->text != NULL)
    {
      const HyCifEntity *named = g_hash_table_lookup (site->scope->entities, node->text);

      if (named != NULL && named->location != NULL)
        target = named->location;
      else
        hy_cif_refuse (self->import, node, _ ("There is no location “%s”"), node->text);
    }

  HY_CIF_FOR_ITEMS (event, node)
    {
      HyJump *edge = hy_unit_add_edge (site->unit, source, target, node->line);

      self->import->budget -= 4;
      edge->lazy = node->third == NULL;
      edge->label = event->kind == HY_CIF_NAME ? join_event (self, site->scope, event) : NULL;
      edge->guard = node->first != NULL ? hy_cif_convert_scalar (site, node->first, HY_TYPE_BOOL)
                                        : hy_formula_bool (TRUE);
      hy_cif_convert_updates (site, node->second, edge->assignments);
    }
}

static void
check_initial (HyCifImport *import, HyCifScope *scope, const HyCifNode *node)
{
  g_autoptr (HyExpr) condition =
      hy_cif_convert_scalar (&(HyCifSite){ import, scope, NULL, TRUE }, node->first, HY_TYPE_BOOL);

  if (hy_network_evaluate (import->network, condition) == 0)
    hy_cif_refuse (
        import, node,
        _ ("The declared initial values do not satisfy this; give each variable one value"));
}

/* In a location, or with NULL in the component itself. */
static void
add_element (Filler *self, HyCifScope *scope, HyLocation *location, const HyCifNode *node)
{
  if (node->kind != HY_CIF_EQUATION && node->kind != HY_CIF_INVARIANT && node->kind != HY_CIF_EDGE
      && node->kind != HY_CIF_URGENT)
    return;
  if (scope->unit == NULL)
    {
      hy_cif_refuse (self->import, node, _ ("This equation is for no variable of its group"));
      return;
    }

  HyCifSite site = get_site (self->import, scope);
  if (location == NULL)
    location = site.unit->always;
  if (node->kind == HY_CIF_EQUATION)
    add_equation (&site, location, hy_cif_convert_scalar (&site, node->first, HY_TYPE_REAL),
                  node->second);
  else if (node->kind == HY_CIF_INVARIANT)
    g_ptr_array_add (location->invariants,
                     hy_cif_convert_scalar (&site, node->first, HY_TYPE_BOOL));
  else if (node->kind == HY_CIF_URGENT)
    location->urgent = hy_formula_or (location->urgent, hy_formula_bool (TRUE));
  else
    add_edges (self, &site, location, node);
}

/* A monitor never blocks: where it has no edge for the event, it stays as it is. */
static void
add_monitor_loops (HyCifImport *import, HyUnit *unit, HySymbol *label, guint line)
{
  g_autoptr (GPtrArray) guards = hy_formula_array_new ();

  g_ptr_array_set_size (guards, (int) unit->locations->len);
  import->budget -= 4 * unit->locations->len + unit->edges->len / 16;
  for (guint i = 0; i < unit->edges->len && import->budget >= 0; i++)
    {
      const HyJump *edge = unit->edges->pdata[i];
      HyExpr **any = edge->label == label ? (HyExpr **) &guards->pdata[edge->source->index] : NULL;

      if (any != NULL && *any != NULL && (*any)->height > HY_FORMULA_RUN)
        import->budget = -1;
      else if (any != NULL)
        *any = hy_formula_or (*any, hy_cif_copy (import, edge->guard));
    }
  for (guint i = 0; i < unit->locations->len && import->budget >= 0; i++)
    if (!hy_formula_is_bool (guards->pdata[i], TRUE))
      {
        HyJump *loop =
            hy_unit_add_edge (unit, unit->locations->pdata[i], unit->locations->pdata[i], line);

        loop->label = label;
        loop->lazy = TRUE;
        loop->guard = guards->pdata[i] != NULL
                          ? hy_formula_not (g_steal_pointer (&guards->pdata[i]))
                          : hy_formula_bool (TRUE);
      }
}

static void
add_monitor (Filler *self, HyCifScope *scope, const HyCifNode *node)
{
  HY_CIF_FOR_ITEMS (event, node)
    if (join_event (self, scope, event) != NULL)
      add_monitor_loops (self->import, scope->unit, find_event (self, scope, event), node->line);

  for (guint i = 0; node->items == NULL && i < scope->unit->bindings->len; i++)
    if (g_array_index (scope->unit->bindings, HyBinding, i).symbol->kind == HY_SYMBOL_LABEL)
      add_monitor_loops (self->import, scope->unit,
                         g_array_index (scope->unit->bindings, HyBinding, i).symbol, node->line);
}

static void
add_declaration (Filler *self, HyCifScope *scope, const HyCifNode *node)
{
  if (node->kind >= HY_CIF_ALGEBRAIC && node->kind <= HY_CIF_INPUT)
    add_variable (self->import, scope, node);
  else if (node->kind == HY_CIF_CONSTANT
           && hy_cif_resolve_type (self->import, scope, node->type).type != HY_TYPE_ANY)
    hy_cif_get_symbol (self->import, g_hash_table_lookup (scope->entities, node->text));
  else if (node->kind == HY_CIF_INITIAL)
    check_initial (self->import, scope, node);
  else if (node->kind == HY_CIF_ALPHABET)
    HY_CIF_FOR_ITEMS (event, node)
      join_event (self, scope, event);
  else
    add_element (self, scope, NULL, node);
}

static void
fill (Filler *self, HyCifScope *scope)
{
  HY_CIF_FOR_ITEMS (item, scope->body)
    add_declaration (self, scope, item);
  for (guint i = 0; i < scope->locations->len; i++)
    {
      const HyCifEntity *location = scope->locations->pdata[i];

      HY_CIF_FOR_ITEMS (item, location->node)
        add_element (self, scope, location->location, item);
    }
  HY_CIF_FOR_ITEMS (item, scope->body)
    if (item->kind == HY_CIF_MONITOR)
      add_monitor (self, scope, item);
}

/* One automaton that takes part in the event is enough to hold it back. */
static void
restrict_event (Filler *self, HyCifScope *scope, HyCifEntity *location, const HyCifNode *name,
                const HyCifNode *need)
{
  HySymbol *label = find_event (self, scope, name);
  GPtrArray *members = g_hash_table_lookup (self->members, label);

  if (members == NULL)
    return;

  HyCifScope *member = g_ptr_array_find (members, scope, NULL) ? scope : members->pdata[0];
  HyCifSite site = { self->import, scope, member->unit };
  self->import->budget -= member->unit->edges->len / 16;
  for (guint i = 0; i < member->unit->edges->len && !self->import->failed; i++)
    {
      HyJump *edge = member->unit->edges->pdata[i];

      if (edge->label != label
          || (location != NULL && member == scope && edge->source != location->location))
        continue;

      HyExpr *condition = hy_cif_convert_scalar (&site, need, HY_TYPE_BOOL);
      if (location != NULL && member != scope)
        condition =
            hy_formula_or (hy_formula_not (hy_cif_get_value (&site, location, name)), condition);
      if (edge->guard->height > 3 * HY_FORMULA_RUN)
        hy_cif_refuse (self->import, need, _ ("The formulas are too large"));
      edge->guard = hy_formula_and (edge->guard, condition);
    }
}

static void
note_event (Filler *self, HyCifScope *scope, HyCifEntity *location, const HyCifNode *name,
            const HyCifNode *need)
{
  g_hash_table_add (self->needy, find_event (self, scope, name));
}

typedef void (*NeedVisitor) (Filler *self, HyCifScope *scope, HyCifEntity *location,
                             const HyCifNode *name, const HyCifNode *need);

static void
visit_needs (Filler *self, HyCifScope *scope, NeedVisitor visit)
{
  for (guint i = 0; i <= scope->locations->len; i++)
    {
      HyCifEntity *location = i > 0 ? scope->locations->pdata[i - 1] : NULL;

      HY_CIF_FOR_ITEMS (item, location != NULL ? location->node : scope->body)
        if (item->kind == HY_CIF_NEEDS && item->first->kind != HY_CIF_LIST)
          visit (self, scope, location, item->first, item->second);
        else if (item->kind == HY_CIF_NEEDS)
          HY_CIF_FOR_ITEMS (name, item->first)
            visit (self, scope, location, name, item->second);
    }
}

/* `now` stops time once the edge's own guard holds, whether or not its event can happen. */
static void
add_urgency (Filler *self, HyUnit *unit)
{
  for (guint i = 0; i < unit->edges->len; i++)
    {
      const HyJump *edge = unit->edges->pdata[i];
      const GPtrArray *members = g_hash_table_lookup (self->members, edge->label);
      HyExpr **urgent = &edge->source->urgent;

      if (edge->lazy || members == NULL
          || (members->len == 1 && !g_hash_table_contains (self->needy, edge->label)))
        continue;
      if (*urgent != NULL && (*urgent)->height > 3 * HY_FORMULA_RUN)
        self->import->budget = -1;
      else
        *urgent = hy_formula_or (*urgent, hy_cif_copy (self->import, edge->guard));
    }
}

void
hy_cif_add_behaviour (HyCifImport *self)
{
  g_autoptr (GHashTable) members =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GHashTable) needy = g_hash_table_new (NULL, NULL);
  Filler filler = { self, members, needy };

  for (guint i = 0; i < self->scopes->len && !self->failed; i++)
    {
      fill (&filler, self->scopes->pdata[i]);
      visit_needs (&filler, self->scopes->pdata[i], note_event);
    }
  for (guint i = 0; i < self->network->units->len; i++)
    add_urgency (&filler, self->network->units->pdata[i]);
  for (guint i = 0; i < self->scopes->len && !self->failed; i++)
    visit_needs (&filler, self->scopes->pdata[i], restrict_event);

  for (guint i = 0; i < self->scopes->len && !self->failed; i++)
    {
      HyCifScope *scope = self->scopes->pdata[i];

      if (scope->body->kind == HY_CIF_AUTOMATON
          && hy_cif_get_initial_location (self, scope) != NULL)
        hy_unit_add_edge (scope->unit, NULL, scope->initial->location, scope->initial->node->line);
    }
}
