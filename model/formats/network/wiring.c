#include "model/formats/network/wiring.h"

#include <glib/gi18n.h>

typedef struct
{
  HyWiring *wiring;
  const HyUnit *unit;
} Site;

static void read_formula (HyWiring *self, const HyUnit *unit, const HyExpr *formula);

HyUnitWiring *
hy_wiring_get (const HyWiring *self, const HyUnit *unit)
{
  return unit != NULL ? &self->units[unit->index] : (HyUnitWiring *) &self->file;
}

static HyUse *
ensure_use (HyWiring *self, const HyUnit *unit, HySymbol *symbol)
{
  HyUnitWiring *wiring = hy_wiring_get (self, unit);
  HyUse *use = g_hash_table_lookup (wiring->by_symbol, symbol);

  if (use == NULL)
    {
      use = g_new0 (HyUse, 1);
      use->symbol = symbol;
      g_ptr_array_add (wiring->uses, use);
      g_hash_table_insert (wiring->by_symbol, symbol, use);
    }
  return use;
}

/* A param is handed down from its home, one unit at a time. */
static HyUse *
need (HyWiring *self, const HyUnit *unit, HySymbol *symbol)
{
  gboolean is_param = symbol->kind == HY_SYMBOL_PARAM;

  if (is_param && symbol->home == NULL)
    unit = NULL;

  HyUse *use = ensure_use (self, unit, symbol);
  if (use->needed)
    return use;
  use->needed = TRUE;
  if (!is_param || unit == NULL)
    return use;

  use->passes = unit->parent != NULL && (unit != symbol->home || symbol->set_outside);
  if (unit == symbol->home)
    read_formula (self, use->passes ? unit->parent : unit, symbol->value);
  else if (use->passes)
    need (self, unit->parent, symbol);
  return use;
}

static void
read_part (const HyExpr *part, gpointer data)
{
  Site *site = data;
  HyNames *names = hy_wiring_get (site->wiring, site->unit)->names;
  const char *built_in =
      part->kind == HY_EXPR_CALL ? hy_function_get_info (part->function)->name : part->name;

  if (built_in != NULL)
    {
      hy_names_reserve (names, built_in);
      hy_names_reserve (site->wiring->file.names, built_in);
    }
  else if (part->kind == HY_EXPR_NAME)
    need (site->wiring, site->unit, hy_network_get_symbol (site->wiring->network, part));
}

static void
read_formula (HyWiring *self, const HyUnit *unit, const HyExpr *formula)
{
  if (formula != NULL)
    hy_expr_walk (formula, read_part, &(Site){ self, unit });
}

static void
mark_written (HyWiring *self, const HyUnit *unit, HySymbol *symbol)
{
  HyUse *use = need (self, unit, symbol);

  self->n_writers[symbol->index] += !use->written;
  use->written = TRUE;
}

static void
read_all (HyWiring *self, const HyUnit *unit, const GPtrArray *formulas)
{
  for (guint i = 0; i < formulas->len; i++)
    {
      const HyExpr *formula = formulas->pdata[i];
      HySymbol *defined = formula->kind == HY_EXPR_EQUATION
                              ? hy_network_get_symbol (self->network, formula->args[0])
                              : NULL;

      read_formula (self, unit, formula);
      if (defined != NULL && defined->kind == HY_SYMBOL_VARIABLE)
        mark_written (self, unit, defined);
    }
}

static void
read_location (HyWiring *self, const HyUnit *unit, const HyLocation *location)
{
  read_all (self, unit, location->equations);
  read_all (self, unit, location->invariants);
  read_formula (self, unit, location->urgent);
  for (guint i = 0; i < location->equations->len; i++)
    {
      const HyExpr *left = ((HyExpr *) location->equations->pdata[i])->args[0];

      if (left->kind == HY_EXPR_NAME && left->name == NULL)
        self->is_output[hy_network_get_symbol (self->network, left)->index] = TRUE;
    }
}

static void
read_bindings (HyWiring *self, const HyUnit *unit)
{
  for (guint i = 0; i < unit->bindings->len; i++)
    {
      const HyBinding *binding = &g_array_index (unit->bindings, HyBinding, i);
      HyUse *use = ensure_use (self, unit, binding->symbol);

      if (use->name == NULL || (binding->exposed && !use->exposed))
        use->name = binding->name;
      use->exposed |= binding->exposed;
    }
}

static void
read_unit (HyWiring *self, const HyUnit *unit)
{
  for (guint i = 0; i < unit->bindings->len; i++)
    {
      const HyBinding *binding = &g_array_index (unit->bindings, HyBinding, i);

      if (binding->exposed
          || (binding->symbol->kind == HY_SYMBOL_LABEL && unit->children->len == 0))
        need (self, unit, binding->symbol);
    }

  read_location (self, unit, unit->always);
  read_all (self, unit, unit->initially);
  for (guint i = 0; i < unit->locations->len; i++)
    read_location (self, unit, unit->locations->pdata[i]);
  for (guint i = 0; i < unit->edges->len; i++)
    {
      const HyJump *edge = unit->edges->pdata[i];

      read_formula (self, unit, edge->guard);
      read_all (self, unit, edge->assignments);
      if (edge->label != NULL)
        need (self, unit, edge->label);
    }
}

/* A variable that nothing writes is held by an automaton that exposes, reads or binds it. */
static void
find_holders (HyWiring *self)
{
  for (int round = 0; round < 3; round++)
    for (guint u = 0; u < self->network->units->len; u++)
      {
        const HyUnit *unit = self->network->units->pdata[u];

        for (guint i = 0; unit->children->len == 0 && i < self->units[u].uses->len; i++)
          {
            HyUse *use = self->units[u].uses->pdata[i];

            if (use->symbol->kind == HY_SYMBOL_VARIABLE && self->n_writers[use->symbol->index] == 0
                && (use->exposed || (round == 1 && use->needed) || round == 2))
              mark_written (self, unit, use->symbol);
          }
      }
}

static const HyUnit *
find_common_unit (const HyUnit *a, const HyUnit *b)
{
  while (a != NULL && a != b)
    if (a->depth > b->depth)
      a = a->parent;
    else
      b = b->parent;
  return b;
}

/* Carries each symbol up to the smallest unit that holds all who need it. */
static void
route (HyWiring *self)
{
  GPtrArray *units = self->network->units;
  g_autofree const HyUnit **apex = g_new0 (const HyUnit *, self->network->symbols->len);

  for (guint u = 0; u < units->len; u++)
    for (guint i = 0; i < self->units[u].uses->len; i++)
      {
        HyUse *use = self->units[u].uses->pdata[i];
        const HyUnit **top = &apex[use->symbol->index];

        if (use->needed)
          *top = use->symbol->kind == HY_SYMBOL_INPUT ? units->pdata[0]
                                                      : find_common_unit (*top, units->pdata[u]);
      }

  for (guint u = units->len; u-- > 0;)
    for (guint i = 0; i < self->units[u].uses->len; i++)
      {
        const HyUnit *unit = units->pdata[u];
        HyUse *use = self->units[u].uses->pdata[i];
        HySymbol *symbol = use->symbol;

        if (!use->needed || symbol->kind == HY_SYMBOL_PARAM)
          continue;
        use->passes = unit != apex[symbol->index];
        if (use->passes)
          need (self, unit->parent, symbol)->written |= use->written;
        if (self->n_writers[symbol->index] == 1 ? use->written && unit->children->len == 0
                                                : !use->passes)
          read_formula (self, unit, symbol->value);
      }
}

/* The names that several symbols of a unit have. */
static GHashTable *
dup_contested (const HyUnitWiring *wiring)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GHashTable *contested = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < wiring->uses->len; i++)
    {
      const HyUse *use = wiring->uses->pdata[i];

      if (use->needed && !g_hash_table_add (seen, (gpointer) use->symbol->name))
        g_hash_table_add (contested, (gpointer) use->symbol->name);
    }
  return contested;
}

/* Symbols of one name from elsewhere are told apart by their homes. */
static const char *
take_name (HyUnitWiring *wiring, const HyUse *use, GHashTable *contested)
{
  const HySymbol *symbol = use->symbol;
  const char *wish = use->name != NULL ? use->name : symbol->name;

  if (use->name != NULL || symbol->home == NULL
      || (!hy_names_contains (wiring->names, wish) && !g_hash_table_contains (contested, wish)))
    return hy_names_take (wiring->names, wish);

  g_autofree char *longer = g_strconcat (symbol->home->name, "_", wish, NULL);
  return hy_names_take (wiring->names, longer);
}

static void
note_path (HyWiring *self, const HyUnit *unit, const HyUse *use)
{
  g_autoptr (GString) path = g_string_new (use->name);

  for (; unit != NULL && unit->parent != NULL; unit = unit->parent)
    g_string_prepend (g_string_prepend_c (path, '.'), self->units[unit->index].component);
  use->symbol->path = hy_network_keep (self->network, path->str);
}

/* Signals choose first. */
static void
name_uses (HyWiring *self, const HyUnit *unit, HyProblems *problems)
{
  HyUnitWiring *wiring = hy_wiring_get (self, unit);
  g_autoptr (GHashTable) contested = dup_contested (wiring);

  for (int exposed = TRUE; exposed >= FALSE; exposed--)
    for (guint i = 0; i < wiring->uses->len; i++)
      {
        HyUse *use = wiring->uses->pdata[i];
        const char *wish = use->name;

        if (!use->needed || use->exposed != exposed)
          continue;
        use->name = take_name (wiring, use, contested);
        hy_names_reserve (self->file.names, use->name);
        if (exposed && !g_str_equal (use->name, wish))
          hy_problems_warn (problems, (HyPlace){ .line = use->symbol->line },
                            _ ("“%s” cannot keep its name and is now called “%s”"), wish,
                            use->name);
        if (use->symbol->path == NULL && (exposed || unit == NULL))
          note_path (self, unit, use);
      }
}

static void
name_component (HyWiring *self, const HyUnit *unit, HyProblems *problems)
{
  HyNames **siblings = &self->components[unit->parent->index];

  if (*siblings == NULL)
    *siblings = hy_names_new (HY_NAMES_WORDS);

  const char *name = self->units[unit->index].component = hy_names_take (*siblings, unit->name);
  if (!g_str_equal (name, unit->name))
    hy_problems_warn (problems, (HyPlace){ .line = unit->line },
                      _ ("“%s” cannot keep its name and is now called “%s”"), unit->name, name);
}

static HyUnitWiring
new_unit_wiring (void)
{
  return (HyUnitWiring){ g_ptr_array_new_with_free_func (g_free), g_hash_table_new (NULL, NULL),
                         hy_names_new (HY_NAMES_WORDS) };
}

HyWiring *
hy_wiring_new (HyNetwork *network, HyProblems *problems)
{
  HyWiring *self = g_new0 (HyWiring, 1);
  GPtrArray *units = network->units;

  self->network = network;
  self->units = g_new (HyUnitWiring, units->len);
  self->components = g_new0 (HyNames *, units->len);
  self->n_writers = g_new0 (guint, network->symbols->len);
  self->is_output = g_new0 (gboolean, network->symbols->len);
  self->file = new_unit_wiring ();
  for (guint i = 0; i < network->symbols->len; i++)
    {
      HySymbol *symbol = network->symbols->pdata[i];

      if (symbol->kind == HY_SYMBOL_PARAM && symbol->home == NULL)
        read_formula (self, NULL, need (self, NULL, symbol)->symbol->value);
    }
  for (guint u = 0; u < units->len; u++)
    {
      self->units[u] = new_unit_wiring ();
      read_bindings (self, units->pdata[u]);
      read_unit (self, units->pdata[u]);
    }
  find_holders (self);
  route (self);

  for (guint u = 0; u < units->len; u++)
    {
      if (u > 0)
        name_component (self, units->pdata[u], problems);
      name_uses (self, units->pdata[u], problems);
    }
  name_uses (self, NULL, problems);
  return self;
}

static void
clear_unit_wiring (HyUnitWiring *wiring)
{
  g_ptr_array_unref (wiring->uses);
  g_hash_table_unref (wiring->by_symbol);
  hy_names_free (wiring->names);
}

void
hy_wiring_free (HyWiring *self)
{
  for (guint u = 0; u < self->network->units->len; u++)
    {
      clear_unit_wiring (&self->units[u]);
      hy_names_free (self->components[u]);
    }
  clear_unit_wiring (&self->file);
  g_free (self->units);
  g_free (self->components);
  g_free (self->n_writers);
  g_free (self->is_output);
  g_free (self);
}

const char *
hy_wiring_get_name (const HyWiring *self, const HyUnit *unit, const HySymbol *symbol)
{
  if (symbol->kind == HY_SYMBOL_PARAM && symbol->home == NULL)
    unit = NULL;

  const HyUse *use = g_hash_table_lookup (hy_wiring_get (self, unit)->by_symbol, symbol);
  return use != NULL && use->needed ? use->name : symbol->name;
}

HyKind
hy_wiring_get_kind (const HyWiring *self, const HyUnit *unit, const HyUse *use)
{
  const HySymbol *symbol = use->symbol;

  if (symbol->kind == HY_SYMBOL_PARAM)
    return HY_KIND_PARAM;
  if (symbol->kind == HY_SYMBOL_INPUT)
    return HY_KIND_INPUT;

  gboolean is_port = use->passes || (unit->parent == NULL && symbol->is_port);
  gboolean is_automaton = unit->children->len == 0;
  if (symbol->kind == HY_SYMBOL_LABEL)
    return is_port || is_automaton ? HY_KIND_LABEL : HY_KIND_CHANNEL;
  if (self->n_writers[symbol->index] == 0)
    return HY_KIND_SHARED;
  if (!is_port)
    return is_automaton ? HY_KIND_VAR : HY_KIND_CHANNEL;
  if (self->n_writers[symbol->index] > 1)
    return HY_KIND_SHARED;
  return use->written ? HY_KIND_OUTPUT : HY_KIND_INPUT;
}

static HyExpr *
localize_part (const HyExpr *part, gpointer data)
{
  Site *site = data;

  if (part->kind != HY_EXPR_NAME || part->name != NULL)
    return NULL;
  return hy_expr_new_name (hy_wiring_get_name (
      site->wiring, site->unit, hy_network_get_symbol (site->wiring->network, part)));
}

HyExpr *
hy_wiring_localize (const HyWiring *self, const HyUnit *unit, const HyExpr *formula)
{
  return hy_formula_replace (formula, localize_part, &(Site){ (HyWiring *) self, unit });
}
