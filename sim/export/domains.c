/* A model as the interchange semantics of Pinto, Carloni, Passerone and Sangiovanni-Vincentelli
 * sees it: variables, equations, domains with their equations, resets, an order of the equations,
 * and a tree of schedulers. */
#include <glib/gi18n.h>

#include "model/expr/printer.h"
#include "sim/export/algebra.h"
#include "sim/export/export.h"
#include "sim/flat/graph.h"

typedef struct
{
  HyAutomata *automata;
  const char *const *names;
  GString *out;
  GPtrArray *rules;    /* Each different one, in the order of its number. */
  GHashTable *numbers; /* Rule → its number */
} Writer;

typedef struct
{
  GArray *edges;
  guint reader, n_rules;
} Reading;

static void
put_term (Writer *self, const char *before, HyTermId term, HyType type)
{
  g_autofree char *text = hy_algebra_to_string (self->automata, term, type, self->names);

  g_string_append_printf (self->out, "%s%s", before, text);
}

static void
put_heading (Writer *self, const char *heading)
{
  g_string_append_printf (self->out, "\n%s\n", heading);
}

static void
put_variables (Writer *self)
{
  put_heading (self, _ ("Variables V"));
  HY_FOR_ARRAY (HyVariable, variable, self->automata->variables)
    {
      if (variable->kind == HY_VARIABLE_ALIAS)
        continue;
      g_string_append_printf (self->out, "  %s: %s%s", variable->path,
                              variable->kind == HY_VARIABLE_PARAM        ? "param "
                              : variable->kind == HY_VARIABLE_OPEN_INPUT ? "input "
                                                                         : "",
                              hy_type_get_name (variable->type));
      if (variable->has_init || variable->kind == HY_VARIABLE_PARAM)
        put_term (self, " = ", variable->init, variable->type);
      g_string_append_c (self->out, '\n');
    }
}

static void
put_equations (Writer *self)
{
  put_heading (self, _ ("Equations E"));
  HY_FOR_POINTERS (HyAutomaton, automaton, self->automata->automata)
    HY_FOR_POINTERS (HyMode, mode, automaton->modes)
      HY_FOR_ARRAY (HyRule, rule, mode->rules)
        if (!g_hash_table_contains (self->numbers, rule))
          {
            g_autoptr (HyExpr) equation =
                hy_algebra_to_equation (self->automata, rule, self->names);
            g_autofree char *text = hy_expr_to_string (equation);

            g_ptr_array_add (self->rules, rule);
            g_hash_table_insert (self->numbers, rule, GUINT_TO_POINTER (self->rules->len));
            g_string_append_printf (self->out, "  e%u: %s\n", self->rules->len, text);
          }
}

/* Time passes in a mode while its invariant holds and nothing forces a step. */
static HyTermId
find_region (HyAutomata *self, const HyMode *mode)
{
  HyTermId region = hy_algebra_join (self, HY_OP_AND, hy_algebra_number (self, 1), mode->invariant);

  if (mode->urgent != HY_NO_TERM)
    region = hy_algebra_join (self, HY_OP_AND, region, hy_algebra_not (self, mode->urgent));
  HY_FOR_ARRAY (HyMove, move, mode->moves)
    if (!move->lazy && move->label == HY_NONE && move->events->len == 0
        && HY_TERM_AT (self, region)->height < 1000)
      region = hy_algebra_join (self, HY_OP_AND, region, hy_algebra_not (self, move->guard));
  return region;
}

static void
put_domains (Writer *self)
{
  guint number = 0;

  put_heading (self, _ ("Domains D, with their indices σ and the equations ω that hold"));
  HY_FOR_POINTERS (HyAutomaton, automaton, self->automata->automata)
    HY_FOR_POINTERS (HyMode, mode, automaton->modes)
      {
        const char *before = "";

        g_string_append_printf (self->out, "  D%u (%s%s%s)", ++number, automaton->name,
                                mode->name != NULL ? "." : "",
                                mode->name != NULL ? mode->name : "");
        put_term (self, ": ", find_region (self->automata, mode), HY_TYPE_BOOL);
        g_string_append_printf (self->out, "\n    σ(D%u) = {%u}, ω(%u) = {", number, number,
                                number);
        HY_FOR_ARRAY (HyRule, rule, mode->rules)
          {
            g_string_append_printf (self->out, "%se%u", before,
                                    GPOINTER_TO_UINT (g_hash_table_lookup (self->numbers, rule)));
            before = ", ";
          }
        g_string_append (self->out, "}\n");
      }
}

static void
put_moves (Writer *self, const HyMode *mode, const char *from, guint first)
{
  HY_FOR_ARRAY (HyMove, move, mode->moves)
    {
      const char *before = ": ";

      g_string_append_printf (self->out, "  ρ(%s, D%u)", from, first + move->target);
      if (move->label != HY_NONE)
        g_string_append_printf (self->out, " %s", self->automata->flat->labels[move->label].name);
      if (!hy_terms_is_constant (&self->automata->terms, move->guard, 1))
        {
          put_term (self, " [", move->guard, HY_TYPE_BOOL);
          g_string_append_c (self->out, ']');
        }
      HY_FOR_ARRAY (HyRule, reset, move->resets)
        {
          g_string_append_printf (self->out, "%s%s", before, self->names[reset->variable]);
          put_term (self, " := ", reset->term,
                    HY_VARIABLE_AT (self->automata, reset->variable)->type);
          before = ", ";
        }
      g_string_append_c (self->out, '\n');
    }
}

static void
put_resets (Writer *self)
{
  guint first = 1;

  put_heading (self, _ ("Resets ρ"));
  HY_FOR_POINTERS (HyAutomaton, automaton, self->automata->automata)
    {
      put_moves (self, automaton->start, "●", first);
      for (guint i = 0; i < automaton->modes->len; i++)
        put_moves (self, automaton->modes->pdata[i],
                   hy_automata_print (self->automata, "D%u", first + i), first);
      first += automaton->modes->len;
    }
}

static HyTermId
note_reading (HyAutomata *self, HyTermId part, gpointer data)
{
  const Reading *reading = data;
  const HyTerm *term = HY_TERM_AT (self, part);

  if (term->op == HY_OP_VARIABLE || term->op == HY_OP_RATE)
    hy_edges_add (reading->edges, reading->reader,
                  reading->n_rules + 2 * term->index + (term->op == HY_OP_RATE));
  return part;
}

static int
compare_places (gconstpointer a, gconstpointer b, gpointer components)
{
  return (int) ((guint *) components)[*(const guint *) a]
         - (int) ((guint *) components)[*(const guint *) b];
}

/* The graph has a node for each equation, then two for each variable: its value and its rate. */
static guint *
dup_places (Writer *self)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (HyEdge));
  guint count = self->rules->len, first_implicit = HY_NONE;

  for (guint i = 0; i < count; i++)
    {
      const HyRule *rule = self->rules->pdata[i];

      hy_algebra_rewrite (self->automata, rule->term, note_reading, &(Reading){ edges, i, count },
                          NULL);
      if (rule->kind != HY_EQUATION_IMPLICIT)
        hy_edges_add (edges, count + 2 * rule->variable + (rule->kind == HY_EQUATION_RATE), i);
      else
        {
          first_implicit = MIN (first_implicit, i);
          hy_edges_add (edges, first_implicit, i);
          hy_edges_add (edges, i, first_implicit);
        }
    }
  for (guint i = 0; first_implicit != HY_NONE && i < self->automata->variables->len; i++)
    if (HY_VARIABLE_AT (self->automata, i)->algebraic)
      hy_edges_add (edges, count + 2 * i, first_implicit);

  g_autoptr (HyGraph) graph =
      hy_graph_new (count + 2 * self->automata->variables->len, edges, FALSE);
  return hy_graph_dup_components (graph);
}

static void
put_order (Writer *self)
{
  g_autofree guint *places = dup_places (self);
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < self->rules->len; i++)
    g_array_append_val (order, i);
  g_array_sort_with_data (order, compare_places, places);

  put_heading (self, _ ("Equation order π; those on one line are solved together"));
  for (guint i = 0, line = 0; i < order->len; i++)
    {
      const guint *at = &g_array_index (order, guint, i);

      if (i == 0 || places[at[-1]] != places[*at])
        g_string_append_printf (self->out, "  %u.", ++line);
      g_string_append_printf (self->out, " e%u%s", *at + 1,
                              i + 1 == order->len || places[at[1]] != places[*at] ? "\n" : "");
    }
}

static void
put_scheduler (Writer *self, const GNode *node, int depth)
{
  g_string_append_printf (self->out, "%*s%s\n", 2 * depth, "", (const char *) node->data);
  for (const GNode *child = g_node_last_child ((GNode *) node); child != NULL; child = child->prev)
    put_scheduler (self, child, depth + 1);
}

static GNode *
ensure_scheduler (Writer *self, GHashTable *nodes, const char *path)
{
  GNode *node = g_hash_table_lookup (nodes, path);
  const char *dot = strrchr (path, '.');

  if (node == NULL)
    {
      const char *outer =
          hy_automata_print (self->automata, "%.*s", dot != NULL ? (int) (dot - path) : 0, path);

      node = g_node_prepend_data (ensure_scheduler (self, nodes, outer),
                                  (gpointer) (dot != NULL ? dot + 1 : path));
      g_hash_table_insert (nodes, (gpointer) path, node);
    }
  return node;
}

static void
put_schedulers (Writer *self)
{
  const HyFlat *flat = self->automata->flat;
  g_autoptr (GArray) machines = hy_automata_dup_order (self->automata);
  g_autoptr (GHashTable) nodes = g_hash_table_new (g_str_hash, g_str_equal);
  GNode *root = g_node_new ((gpointer) flat->top);

  g_hash_table_insert (nodes, "", root);
  HY_FOR_ARRAY (guint, machine, machines)
    ensure_scheduler (self, nodes, flat->machines[*machine].path);
  put_heading (self, _ ("Scheduler tree, upstream first"));
  put_scheduler (self, root, 1);
  g_node_destroy (root);
}

char *
hy_domains_write (const HyDocument *document, const HyNode *chart, HyProblems *problems)
{
  g_autoptr (HyAutomata) automata = hy_automata_new (document, chart, problems);

  if (automata != NULL)
    hy_automata_add_each (automata);
  if (automata == NULL || automata->failed)
    return NULL;

  g_autofree const char **names = g_new (const char *, automata->variables->len);
  g_autoptr (GString) out = g_string_new (NULL);
  g_autoptr (GPtrArray) rules = g_ptr_array_new ();
  g_autoptr (GHashTable) numbers = hy_rule_table_new ();
  Writer writer = { automata, names, out, rules, numbers };

  for (guint i = 0; i < automata->variables->len; i++)
    names[i] = HY_VARIABLE_AT (automata, i)->path;
  g_string_append_printf (out, _ ("Hybrid system %s"), automata->flat->top);
  g_string_append_c (out, '\n');
  put_variables (&writer);
  put_equations (&writer);
  put_domains (&writer);
  put_resets (&writer);
  put_order (&writer);
  put_schedulers (&writer);
  return automata->failed ? NULL : g_string_free (g_steal_pointer (&out), FALSE);
}
