/* In CIF a variable is discrete, continuous or algebraic for good, and belongs to one automaton. */
#include <glib/gi18n.h>

#include "sim/export/algebra.h"
#include "sim/export/cif.h"
#include "sim/flat/graph.h"

typedef struct
{
  GArray *edges;
  guint reader;
} Reading;

static const HyRule *
find_value (const HyMode *mode, guint variable)
{
  const HyRule *rule = hy_rules_find (mode->rules, variable);

  return rule != NULL && rule->kind == HY_EQUATION_VALUE ? rule : NULL;
}

/* Where a variable has no equation, it equals a second one, which takes over its value, its
 * derivative and its assignments. */
static void
add_companion (HyAutomata *self, HyAutomaton *automaton, guint variable)
{
  HyVariable old = *HY_VARIABLE_AT (self, variable);
  guint held = hy_automata_add_variable (self, hy_automata_print (self, "%s_held", old.path),
                                         old.type, old.init, old.machine);

  HY_FOR_POINTERS (HyMode, mode, automaton->modes)
    HY_FOR_ARRAY (HyMove, move, mode->moves)
      {
        HyRule *reset = (HyRule *) hy_rules_find (move->resets, variable);

        hy_automata_spend (self, 1 + mode->rules->len / 16);
        if (reset != NULL)
          reset->variable = held;
        else if (find_value (mode, variable) != NULL
                 && find_value (automaton->modes->pdata[move->target], variable) == NULL)
          hy_move_add_reset (move, held, hy_algebra_variable (self, variable));
      }

  HY_FOR_POINTERS (HyMode, mode, automaton->modes)
    {
      HyRule *rule = (HyRule *) hy_rules_find (mode->rules, variable);

      if (rule != NULL && rule->kind == HY_EQUATION_VALUE)
        continue;
      if (rule != NULL)
        rule->variable = held;
      g_array_append_vals (
          mode->rules,
          &(HyRule){ HY_EQUATION_VALUE, variable, hy_algebra_variable (self, held), mode->line },
          1);
    }
}

static void
complete_equations (HyAutomata *self, HyAutomaton *automaton, guint *counts)
{
  g_autoptr (GArray) defined = g_array_new (FALSE, FALSE, sizeof (guint));

  HY_FOR_POINTERS (HyMode, mode, automaton->modes)
    HY_FOR_ARRAY (HyRule, rule, mode->rules)
      if (rule->kind == HY_EQUATION_VALUE && counts[rule->variable]++ == 0)
        g_array_append_val (defined, rule->variable);
  HY_FOR_ARRAY (guint, variable, defined)
    if (counts[*variable] < automaton->modes->len && !self->failed)
      add_companion (self, automaton, *variable);
}

static HyTermId
note_reading (HyAutomata *self, HyTermId part, gpointer data)
{
  Reading *reading = data;

  if (HY_TERM_AT (self, part)->op == HY_OP_VARIABLE)
    hy_edges_add (reading->edges, reading->reader, HY_TERM_AT (self, part)->index);
  return part;
}

static void
refuse_loops (HyAutomata *self)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (HyEdge));

  HY_FOR_POINTERS (HyAutomaton, automaton, self->automata)
    HY_FOR_POINTERS (HyMode, mode, automaton->modes)
      HY_FOR_ARRAY (HyRule, rule, mode->rules)
        if (rule->kind == HY_EQUATION_VALUE)
          hy_algebra_rewrite (self, rule->term, note_reading, &(Reading){ edges, rule->variable },
                              NULL);

  g_autoptr (HyGraph) graph = hy_graph_new (self->variables->len, edges, FALSE);
  g_autofree guint *components = hy_graph_dup_components (graph);
  HY_FOR_ARRAY (HyEdge, edge, edges)
    if (components[edge->from] == components[edge->to])
      hy_automata_fail (self, HY_VARIABLE_AT (self, edge->from)->origin.line,
                        _ ("CIF cannot solve the algebraic loop through “%s”"),
                        HY_VARIABLE_AT (self, edge->from)->path);
}

static void
claim_variables (const HyAutomaton *automaton, guint index, HyCifVariable *variables, guint *counts)
{
  HY_FOR_POINTERS (HyMode, mode, automaton->modes)
    {
      HY_FOR_ARRAY (HyRule, rule, mode->rules)
        {
          HyCifVariable *variable = &variables[rule->variable];

          variable->owner = index;
          variable->class =
              rule->kind == HY_EQUATION_VALUE ? HY_CIF_IS_ALGEBRAIC : HY_CIF_IS_CONTINUOUS;
          if (variable->common == NULL)
            variable->common = rule;
          counts[rule->variable] += rule->term == variable->common->term;
        }
      HY_FOR_ARRAY (HyMove, move, mode->moves)
        HY_FOR_ARRAY (HyRule, reset, move->resets)
          variables[reset->variable].owner = index;
    }
}

HyCifVariable *
hy_cif_classify (HyAutomata *automata)
{
  g_autofree guint *n_equations = g_new0 (guint, automata->variables->len);

  HY_FOR_POINTERS (HyAutomaton, automaton, automata->automata)
    complete_equations (automata, automaton, n_equations);
  refuse_loops (automata);

  guint count = automata->variables->len, n_automata = automata->automata->len;
  HyCifVariable *variables = g_new0 (HyCifVariable, count);
  g_autofree guint *n_alike = g_new0 (guint, count);

  for (guint i = 0; i < count; i++)
    {
      const HyVariable *variable = HY_VARIABLE_AT (automata, i);
      gboolean is_owned = variable->kind == HY_VARIABLE_OWN || variable->kind == HY_VARIABLE_SHARED;

      variables[i].owner = !is_owned                        ? HY_NONE
                           : variable->machine < n_automata ? variable->machine
                                                            : 0;
    }
  for (guint a = 0; a < n_automata; a++)
    claim_variables (automata->automata->pdata[a], a, variables, n_alike);
  for (guint i = 0; i < count; i++)
    if (variables[i].common != NULL
        && n_alike[i] < ((HyAutomaton *) automata->automata->pdata[variables[i].owner])->modes->len)
      variables[i].common = NULL;
  return variables;
}
