/* Writes the product of all machines as a document again. */
#include <glib/gi18n.h>
#include <math.h>

#include "model/formats/network/network.h"
#include "sim/export/algebra.h"
#include "sim/export/export.h"

typedef struct
{
  HyAutomata *automata;
  HyNetwork *network;
  HyUnit *unit;
  GHashTable *counts; /* Rule → how many modes have it */
  guint n_modes;      /* That have rules at all. */
} Flattener;

/* Symbols get the indices of the variables, which formulas go by. Top signals choose their names
 * first, then the top's params; the rest are bound to their paths. */
static void
add_symbols (Flattener *self)
{
  HyAutomata *automata = self->automata;

  HY_FOR_ARRAY (HyVariable, variable, automata->variables)
    {
      HySymbolKind kind = variable->kind == HY_VARIABLE_PARAM        ? HY_SYMBOL_PARAM
                          : variable->kind == HY_VARIABLE_OPEN_INPUT ? HY_SYMBOL_INPUT
                                                                     : HY_SYMBOL_VARIABLE;
      g_autofree char *name = g_strdelimit (g_strdup (variable->path), ".", '_');
      HySymbol *symbol =
          hy_network_add_symbol (self->network, self->unit, kind, name, variable->origin.line);
      gboolean is_signal = hy_automata_is_signal (automata, symbol->index);

      if (variable->kind == HY_VARIABLE_ALIAS)
        continue;
      symbol->type = variable->type;
      symbol->unit = hy_network_keep (self->network, variable->unit);
      symbol->algebraic = variable->algebraic;
      symbol->is_port = is_signal;
      if (variable->has_init || kind == HY_SYMBOL_PARAM)
        symbol->value = hy_algebra_to_formula (automata, variable->init, variable->type, NULL);
      if (is_signal || (kind == HY_SYMBOL_PARAM && strchr (variable->path, '.') == NULL))
        hy_unit_expose (self->unit, symbol->name, symbol);
      else
        hy_unit_bind (self->unit, symbol->name, symbol);
    }
}

static void
count_rules (Flattener *self, const HyAutomaton *automaton)
{
  HY_FOR_POINTERS (HyMode, mode, automaton->modes)
    {
      self->n_modes += !mode->fleeting || mode->moves->len > 0;
      HY_FOR_ARRAY (HyRule, rule, mode->rules)
        g_hash_table_insert (
            self->counts, rule,
            GUINT_TO_POINTER (GPOINTER_TO_UINT (g_hash_table_lookup (self->counts, rule)) + 1));
    }
}

/* What holds in every state is written once, for the whole chart. */
static void
add_rules (Flattener *self, const HyMode *mode, HyLocation *location)
{
  HY_FOR_ARRAY (HyRule, rule, mode->rules)
    {
      guint count = GPOINTER_TO_UINT (g_hash_table_lookup (self->counts, rule));

      if (count == self->n_modes)
        g_hash_table_remove (self->counts, rule);
      if (count > 0)
        g_ptr_array_add ((count == self->n_modes ? self->unit->always : location)->equations,
                         hy_algebra_to_equation (self->automata, rule, NULL));
    }
}

static HyExpr *
dup_condition (const Flattener *self, HyTermId term)
{
  return term != HY_NO_TERM ? hy_algebra_to_formula (self->automata, term, HY_TYPE_BOOL, NULL)
                            : NULL;
}

static void
add_moves (Flattener *self, const HyMode *mode, HyLocation *source)
{
  HY_FOR_ARRAY (HyMove, move, mode->moves)
    {
      HyJump *edge = hy_unit_add_edge (self->unit, source,
                                       self->unit->locations->pdata[move->target], move->line);

      edge->name = hy_network_keep (self->network, move->name);
      edge->lazy = move->lazy;
      edge->guard = dup_condition (self, move->guard);
      HY_FOR_ARRAY (HyRule, reset, move->resets)
        g_ptr_array_add (edge->assignments, hy_algebra_to_equation (self->automata, reset, NULL));
    }
}

static void
add_behaviour (Flattener *self, const HyAutomaton *automaton)
{
  const HyMode *first = automaton->modes->pdata[0];
  const HyMove *start = &g_array_index (automaton->start->moves, HyMove, 0);
  gboolean has_states = automaton->modes->len > 1 || first->name != NULL || first->moves->len > 0
                        || automaton->start->moves->len > 1 || start->resets->len > 0;

  count_rules (self, automaton);
  HY_FOR_POINTERS (HyMode, mode, automaton->modes)
    {
      HyLocation *location =
          has_states ? hy_network_add_location (
              self->network, self->unit, mode->name != NULL ? mode->name : "always", mode->line)
                     : self->unit->always;

      add_rules (self, mode, location);
      hy_formula_split (dup_condition (self, mode->invariant), location->invariants);
      location->urgent = dup_condition (self, mode->urgent);
    }
  if (!has_states)
    return;

  add_moves (self, automaton->start, NULL);
  for (guint i = 0; i < automaton->modes->len; i++)
    add_moves (self, automaton->modes->pdata[i], self->unit->locations->pdata[i]);
}

static void
add_initially (Flattener *self)
{
  const HyFlat *flat = self->automata->flat;

  for (guint m = 0; m < flat->n_machines; m++)
    for (guint i = 0; i < flat->machines[m].initially.count; i++)
      {
        HyRule rule = { HY_EQUATION_IMPLICIT, HY_NONE,
                        flat->equations[flat->machines[m].initially.first + i].term };

        g_ptr_array_add (self->unit->initially,
                         hy_algebra_to_equation (self->automata, &rule, NULL));
      }
}

static HySymbol *
find_signal (const Flattener *self, const char *path)
{
  HySignal signal;

  if (!hy_flat_find_signal (self->automata->flat, path, &signal, NULL)
      || signal.variable == HY_NONE)
    return NULL;
  return self->network->symbols->pdata[self->automata->flat->variables[signal.variable].source];
}

static HyExpr *
rename_signal (const HyExpr *part, gpointer data)
{
  const HySymbol *symbol = part->kind == HY_EXPR_NAME ? find_signal (data, part->name) : NULL;

  return symbol != NULL ? hy_symbol_mention (symbol) : NULL;
}

static void
expose_signal (const HyExpr *part, gpointer data)
{
  const Flattener *self = data;
  HySymbol *symbol = part->kind == HY_EXPR_NAME ? find_signal (self, part->name) : NULL;

  if (symbol != NULL)
    hy_unit_expose (self->unit, symbol->name, symbol);
}

/* A run shows the same signals as before, not the variables that used to be hidden. */
static void
add_simulation (Flattener *self, HyDocument *document)
{
  HyNode *simulation = hy_node_add (hy_document_get_root (document), HY_KIND_SIMULATION, NULL);
  g_autoptr (GString) signals = g_string_new (NULL);

  for (HyAttr attr = HY_ATTR_NAME; attr < HY_N_ATTRS; attr++)
    if (hy_automata_get_setting (self->automata, attr) != NULL)
      hy_node_set (simulation, attr, hy_automata_get_setting (self->automata, attr));
  for (guint i = 0; i < self->automata->flat->top_signals.count; i++)
    g_string_append_printf (
        signals, ",%s",
        ((HySymbol *) self->network->symbols->pdata[self->automata->holders[i]])->path);
  if (signals->len > 0)
    hy_node_set (simulation, HY_ATTR_SIGNALS, signals->str + 1);
}

HyDocument *
hy_flatten (const HyDocument *document, const HyNode *chart, HyProblems *problems)
{
  g_autoptr (HyAutomata) automata = hy_automata_new (document, chart, problems);

  if (automata != NULL)
    hy_automata_add_product (automata);
  if (automata == NULL || automata->failed)
    return NULL;

  g_autoptr (HyNetwork) network = hy_network_new ();
  g_autoptr (GHashTable) counts = hy_rule_table_new ();
  Flattener flattener = { automata, network,
                          hy_network_add_unit (network, NULL, automata->flat->top, chart->line),
                          counts };
  const HyNode *root = hy_document_get_root (document);
  gboolean is_top = chart == hy_document_get_top (document);

  flattener.unit->note = hy_node_get_child_text (root, HY_KIND_NOTE);
  add_symbols (&flattener);
  add_behaviour (&flattener, automata->automata->pdata[0]);
  add_initially (&flattener);
  if (automata->failed)
    return NULL;

  HY_FOR_CHILDREN_OF_KIND (requirement, root, HY_KIND_REQUIREMENT)
    if (is_top)
      hy_expr_walk (hy_node_get_expr (requirement, HY_ATTR_TEXT), expose_signal, &flattener);

  HyDocument *flat = hy_network_build (network, problems);
  HY_FOR_CHILDREN_OF_KIND (requirement, root, HY_KIND_REQUIREMENT)
    if (is_top)
      {
        g_autoptr (HyExpr) formula = hy_formula_replace (
            hy_node_get_expr (requirement, HY_ATTR_TEXT), rename_signal, &flattener);
        hy_network_add_requirement (network, flat, hy_node_get_name (requirement), formula);
      }
  add_simulation (&flattener, flat);
  return flat;
}
