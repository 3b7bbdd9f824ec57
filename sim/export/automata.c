#include "sim/export/automata.h"

#include <glib/gi18n.h>

#include "model/formats/network/formula.h"
#include "model/number.h"
#include "sim/engine/settings.h"
#include "sim/export/algebra.h"
#include "sim/flat/graph.h"

void
hy_automata_fail (HyAutomata *self, guint line, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_autofree char *message = g_strdup_vprintf (format, args);
  va_end (args);
  if (!self->failed)
    hy_problems_error (self->problems, (HyPlace){ .line = line }, "%s", message);
  self->failed = TRUE;
}

gboolean
hy_automata_spend (HyAutomata *self, gsize amount)
{
  if (!self->failed && (self->budget -= (gssize) amount) < 0)
    hy_automata_fail (self, 0, _ ("With its steps written out, the model is too large"));
  return !self->failed;
}

const char *
hy_automata_print (HyAutomata *self, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_autofree char *text = g_strdup_vprintf (format, args);
  va_end (args);
  return g_string_chunk_insert_const (self->strings, text);
}

guint
hy_automata_add_variable (HyAutomata *self, const char *path, HyType type, HyTermId init,
                          guint machine)
{
  const char *dot = strrchr (path, '.');
  HyVariable variable = {
    .path = path,
    .name = dot != NULL ? dot + 1 : path,
    .kind = HY_VARIABLE_OWN,
    .declared_as = HY_KIND_VAR,
    .type = type,
    .has_init = !hy_terms_is_constant (&self->terms, init, 0),
    .init = init,
    .source = self->variables->len,
    .machine = machine,
  };

  return g_array_append_val (self->variables, variable)->len - 1;
}

gboolean
hy_automata_is_signal (const HyAutomata *self, guint variable)
{
  return HY_VARIABLE_AT (self, variable)->declared_as == HY_KIND_OUTPUT;
}

const char *
hy_automata_get_setting (const HyAutomata *self, HyAttr attr)
{
  const HyNode *simulation =
      hy_node_find_kind (hy_document_get_root (self->document), HY_KIND_SIMULATION);
  const char *text = hy_node_get (simulation, attr);

  return text != NULL && attr != HY_ATTR_SIGNALS && strpbrk (text, "\r\n") == NULL ? text : NULL;
}

double
hy_automata_get_start_time (const HyAutomata *self)
{
  double start = 0;

  hy_number_parse (hy_automata_get_setting (self, HY_ATTR_FROM), &start);
  return start;
}

static void
clear_move (gpointer data)
{
  g_array_unref (((HyMove *) data)->resets);
  g_array_unref (((HyMove *) data)->events);
}

HyMode *
hy_mode_new (const char *name, guint line)
{
  HyMode *self = g_new0 (HyMode, 1);

  self->name = name;
  self->line = line;
  self->leaf = HY_NONE;
  self->rules = g_array_new (FALSE, FALSE, sizeof (HyRule));
  self->moves = g_array_new (FALSE, FALSE, sizeof (HyMove));
  g_array_set_clear_func (self->moves, clear_move);
  return self;
}

void
hy_mode_free (HyMode *self)
{
  if (self == NULL)
    return;

  g_array_unref (self->rules);
  g_array_unref (self->moves);
  g_free (self);
}

HyMove *
hy_mode_add_move (HyMode *self, guint target, HyTermId guard, guint line)
{
  HyMove move = {
    .target = target,
    .label = HY_NONE,
    .guard = guard,
    .resets = g_array_new (FALSE, FALSE, sizeof (HyRule)),
    .events = g_array_new (FALSE, FALSE, sizeof (guint)),
    .line = line,
  };

  g_array_append_val (self->moves, move);
  return &g_array_index (self->moves, HyMove, self->moves->len - 1);
}

HyMove *
hy_mode_copy_move (HyMode *self, const HyMove *move)
{
  HyMove copy = *move;

  copy.resets = g_array_copy (move->resets);
  copy.events = g_array_copy (move->events);
  g_array_append_val (self->moves, copy);
  return &g_array_index (self->moves, HyMove, self->moves->len - 1);
}

const HyRule *
hy_rules_find (const GArray *rules, guint variable)
{
  HY_FOR_ARRAY (const HyRule, rule, rules)
    if (rule->variable == variable)
      return rule;
  return NULL;
}

static guint
hash_rule (gconstpointer rule)
{
  return ((const HyRule *) rule)->term * 31 + ((const HyRule *) rule)->variable;
}

static gboolean
equal_rules (gconstpointer a, gconstpointer b)
{
  const HyRule *first = a, *second = b;

  return first->kind == second->kind && first->variable == second->variable
         && first->term == second->term;
}

GHashTable *
hy_rule_table_new (void)
{
  return g_hash_table_new (hash_rule, equal_rules);
}

void
hy_move_add_reset (HyMove *self, guint variable, HyTermId term)
{
  HyRule *same = (HyRule *) hy_rules_find (self->resets, variable);

  if (same != NULL)
    same->term = term;
  else
    g_array_append_vals (self->resets, &(HyRule){ HY_EQUATION_VALUE, variable, term, self->line },
                         1);
}

void
hy_mode_visit_terms (HyAutomata *automata, HyMode *self, HyTermVisitor visit, gpointer data)
{
  HY_FOR_ARRAY (HyRule, rule, self->rules)
    visit (automata, &rule->term, rule->line, data);
  if (self->invariant != HY_NO_TERM)
    visit (automata, &self->invariant, self->line, data);
  if (self->urgent != HY_NO_TERM)
    visit (automata, &self->urgent, self->line, data);
  HY_FOR_ARRAY (HyMove, move, self->moves)
    {
      visit (automata, &move->guard, move->line, data);
      HY_FOR_ARRAY (HyRule, reset, move->resets)
        visit (automata, &reset->term, move->line, data);
    }
}

void
hy_automata_visit_terms (HyAutomata *self, HyTermVisitor visit, gpointer data)
{
  HY_FOR_ARRAY (HyVariable, variable, self->variables)
    if (variable->kind != HY_VARIABLE_ALIAS && variable->init != HY_NO_TERM)
      visit (self, &variable->init, variable->origin.line, data);
  HY_FOR_POINTERS (HyAutomaton, automaton, self->automata)
    {
      if (automaton->start != NULL)
        hy_mode_visit_terms (self, automaton->start, visit, data);
      HY_FOR_POINTERS (HyMode, mode, automaton->modes)
        hy_mode_visit_terms (self, mode, visit, data);
    }
}

HyAutomaton *
hy_automaton_new (const char *name, const char *chart)
{
  HyAutomaton *self = g_new0 (HyAutomaton, 1);

  self->name = name;
  self->chart = chart;
  self->machines = g_array_new (FALSE, FALSE, sizeof (guint));
  self->modes = g_ptr_array_new_with_free_func ((GDestroyNotify) hy_mode_free);
  return self;
}

static void
free_automaton (gpointer data)
{
  HyAutomaton *automaton = data;

  g_array_unref (automaton->machines);
  g_ptr_array_unref (automaton->modes);
  hy_mode_free (automaton->start);
  g_free (automaton);
}

/* A variable takes the name of the first top signal that shows it. Further ones get equations. */
static void
name_signals (HyAutomata *self)
{
  const HyFlat *flat = self->flat;

  HY_FOR_ARRAY (HyVariable, variable, self->variables)
    variable->declared_as = HY_KIND_VAR;
  for (int aliases = FALSE; aliases <= TRUE; aliases++)
    for (guint i = 0; i < flat->top_signals.count; i++)
      {
        guint index = hy_flat_get_item (flat, flat->top_signals, i);
        const HyVariable *signal = &flat->variables[index];

        if ((signal->source != index) != aliases)
          continue;

        guint holder = signal->source;
        if (hy_automata_is_signal (self, holder))
          {
            HyRule same = { HY_EQUATION_VALUE, HY_NONE, hy_algebra_variable (self, holder),
                            signal->origin.line };

            same.variable = holder = hy_automata_add_variable (
                self, signal->path, signal->type, hy_algebra_number (self, 0), HY_NONE);
            g_array_append_val (self->loose_rules, same);
          }
        HY_VARIABLE_AT (self, holder)->path = signal->path;
        HY_VARIABLE_AT (self, holder)->declared_as = HY_KIND_OUTPUT;
        self->holders[i] = holder;
      }
}

static void
add_clock (HyAutomata *self, guint state)
{
  if (self->clocks[state] != HY_NONE)
    return;

  g_autofree char *path = hy_flat_describe_state (self->flat, state);
  self->clocks[state] =
      hy_automata_add_variable (self, hy_automata_print (self, "%s_age", path), HY_TYPE_REAL,
                                hy_algebra_number (self, 0), self->flat->states[state].machine);
}

/* The age of a root is that of whichever state a step with several segments starts at. */
static void
add_clocks (HyAutomata *self)
{
  const HyFlat *flat = self->flat;

  for (guint i = 0; i < flat->n_states; i++)
    self->clocks[i] = HY_NONE;
  for (HyTermId id = 1; id < flat->terms.count; id++)
    {
      const HyTerm *term = &flat->terms.items[id];

      if (term->op != HY_OP_AGE)
        continue;
      if (flat->states[term->index].parent != HY_NONE)
        {
          add_clock (self, term->index);
          continue;
        }

      HySpan all = flat->machines[flat->states[term->index].machine].transitions;
      for (const HyTransition *at = flat->transitions + all.first;
           at < flat->transitions + all.first + all.count; at++)
        if (at->from_state != HY_NONE
            && (at->to_state == HY_NONE || !hy_flat_is_leaf (flat, at->to_state)))
          add_clock (self, at->from_state);
    }
}

static void
index_equations (HyAutomata *self)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (HyEdge));

  for (guint i = 0; i < self->flat->n_equations; i++)
    {
      const HyEquation *equation = &self->flat->equations[i];

      if (equation->variable != HY_NONE)
        hy_edges_add (edges, equation->variable, i);
      if (equation->state == HY_NONE && equation->variable != HY_NONE)
        g_array_append_vals (
            self->loose_rules,
            &(HyRule){ equation->kind, equation->variable, equation->term, equation->origin.line },
            1);
    }
  self->definitions = hy_graph_new (self->flat->n_variables, edges, FALSE);
}

static gboolean
set_params (HyAutomata *self, const HyNode *chart)
{
  g_autoptr (HyRunSettings) settings = hy_run_settings_new ();

  if (chart != hy_document_get_top (self->document))
    return TRUE;
  if (!hy_run_settings_read (settings, self->document, self->flat, self->problems))
    return FALSE;
  HY_FOR_ARRAY (HyParamValue, given, settings->params)
    HY_VARIABLE_AT (self, given->variable)->init = hy_algebra_number (self, given->value);
  return TRUE;
}

HyAutomata *
hy_automata_new (const HyDocument *document, const HyNode *chart, HyProblems *problems)
{
  HyFlat *flat = hy_flat_new (document, chart, problems);

  if (flat == NULL)
    return NULL;

  g_autoptr (HyAutomata) self =
      g_memdup2 (&(HyAutomata){ flat, document, problems, flat->terms }, sizeof *self);
  self->terms.items = g_memdup2 (flat->terms.items, flat->terms.capacity * sizeof (HyTerm));
  self->terms.table = g_memdup2 (flat->terms.table, flat->terms.table_size * sizeof (HyTermId));
  self->variables = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (HyVariable)),
                                         flat->variables, flat->n_variables);
  self->loose_rules = g_array_new (FALSE, FALSE, sizeof (HyRule));
  self->clocks = g_new (guint, flat->n_states);
  self->holders = g_new (guint, flat->top_signals.count);
  self->automata = g_ptr_array_new_with_free_func (free_automaton);
  self->strings = g_string_chunk_new (4096);
  self->budget = 4 * HY_FORMULA_BUDGET;
  index_equations (self);
  name_signals (self);
  add_clocks (self);
  return set_params (self, chart) ? g_steal_pointer (&self) : NULL;
}

void
hy_automata_free (HyAutomata *self)
{
  if (self == NULL)
    return;

  hy_flat_unref (self->flat);
  hy_terms_clear (&self->terms);
  g_array_unref (self->variables);
  g_array_unref (self->loose_rules);
  g_ptr_array_unref (self->automata);
  g_string_chunk_free (self->strings);
  hy_graph_free (self->definitions);
  g_free (self->clocks);
  g_free (self->holders);
  g_free (self);
}
