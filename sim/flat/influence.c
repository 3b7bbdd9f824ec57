#include "sim/flat/influence.h"

#include <glib/gi18n.h>

#include "sim/flat/graph.h"

#define MOST_NAMES 8

/* The nodes are machines, values, derivatives and equations; an edge leads from a reader to what it
 * reads. Soft edges lead to the derivatives that decide what holds just after an instant. */
typedef struct
{
  HyFlat *flat;
  GArray *hard, *soft;
  guint reader;
  gboolean reads_softly;
} Tracer;

static guint
value_node (const HyFlat *flat, guint variable)
{
  return flat->n_machines + variable;
}

static guint
rate_node (const HyFlat *flat, guint variable)
{
  return flat->n_machines + flat->n_variables + variable;
}

static guint
equation_node (const HyFlat *flat, guint equation)
{
  return flat->n_machines + 2 * flat->n_variables + equation;
}

static void
read_leaf (const HyTerm *leaf, gpointer data)
{
  Tracer *self = data;
  const HyFlat *flat = self->flat;

  if (leaf->op == HY_OP_EVENT)
    {
      hy_terms_visit_leaves (&flat->terms, flat->events[leaf->index].term, read_leaf, self);
      hy_terms_visit_leaves (&flat->terms, flat->events[leaf->index].offset, read_leaf, self);
    }
  else if (leaf->op == HY_OP_RATE)
    hy_edges_add (self->hard, self->reader, rate_node (flat, leaf->index));
  else if (leaf->op == HY_OP_VARIABLE && flat->variables[leaf->index].kind != HY_VARIABLE_PARAM)
    {
      hy_edges_add (self->hard, self->reader, value_node (flat, leaf->index));
      if (self->reads_softly)
        hy_edges_add (self->soft, self->reader, rate_node (flat, leaf->index));
    }
}

static void
read_term (Tracer *self, guint reader, HyTermId term, gboolean softly)
{
  self->reader = reader;
  self->reads_softly = softly;
  hy_terms_visit_leaves (&self->flat->terms, term, read_leaf, self);
}

static void
trace_body (Tracer *self, guint machine, HySpan body)
{
  for (guint i = body.first; i < body.first + body.count; i++)
    {
      hy_edges_add (self->hard, value_node (self->flat, self->flat->assignments[i].variable),
                    machine);
      read_term (self, machine, self->flat->assignments[i].term, FALSE);
    }
}

/* An implicit equation may be solved for any derivative or algebraic variable in it. */
static void
solve_for_leaf (const HyTerm *leaf, gpointer data)
{
  Tracer *self = data;

  if (leaf->op == HY_OP_RATE)
    hy_edges_add (self->hard, rate_node (self->flat, leaf->index), self->reader);
  else if (leaf->op == HY_OP_VARIABLE && self->flat->variables[leaf->index].algebraic)
    hy_edges_add (self->hard, value_node (self->flat, leaf->index), self->reader);
}

static void
trace_equation (Tracer *self, guint index)
{
  const HyFlat *flat = self->flat;
  const HyEquation *equation = &flat->equations[index];
  guint node = equation_node (flat, index);

  read_term (self, node, equation->term, equation->kind != HY_EQUATION_VALUE);
  if (equation->state != HY_NONE && flat->states[equation->state].parent != HY_NONE)
    hy_edges_add (self->hard, node, flat->states[equation->state].machine);

  if (equation->kind == HY_EQUATION_IMPLICIT)
    {
      hy_terms_visit_leaves (&flat->terms, equation->term, solve_for_leaf, self);
      return;
    }
  hy_edges_add (self->hard, rate_node (flat, equation->variable), node);
  if (equation->kind == HY_EQUATION_VALUE)
    {
      hy_edges_add (self->hard, value_node (flat, equation->variable), node);
      read_term (self, rate_node (flat, equation->variable), equation->term, TRUE);
    }
}

static void
trace_all (Tracer *self)
{
  const HyFlat *flat = self->flat;

  for (guint i = 0; i < flat->n_states; i++)
    {
      const HyState *state = &flat->states[i];

      trace_body (self, state->machine, state->entry);
      trace_body (self, state->machine, state->exit);
      read_term (self, state->machine, state->invariant, TRUE);
      read_term (self, state->machine, state->urgent, TRUE);
      for (guint k = 0; k < state->equations.count; k++)
        trace_equation (self, state->equations.first + k);
    }
  for (guint i = 0; i < flat->n_transitions; i++)
    {
      read_term (self, flat->transitions[i].machine, flat->transitions[i].guard, TRUE);
      trace_body (self, flat->transitions[i].machine, flat->transitions[i].body);
    }
}

typedef struct
{
  guint circle, group, machine;
} Rank;

static int
compare_ranks (const void *first, const void *second)
{
  const Rank *a = first, *b = second;

  if (a->circle != b->circle)
    return a->circle < b->circle ? -1 : 1;
  return (a->group > b->group) - (a->group < b->group);
}

static void
order_machines (HyFlat *flat, const guint *circles, const guint *groups)
{
  g_autofree Rank *ranks = g_new (Rank, flat->n_machines + 1);
  guint group = 0, circle = 0;

  for (guint i = 0; i < flat->n_machines; i++)
    ranks[i] = (Rank){ circles[i], groups[i], i };
  qsort (ranks, flat->n_machines, sizeof *ranks, compare_ranks);
  for (guint i = 0; i < flat->n_machines; i++)
    {
      if (i > 0 && compare_ranks (&ranks[i - 1], &ranks[i]) != 0)
        group++;
      if (i > 0 && ranks[i - 1].circle != ranks[i].circle)
        circle = group;
      flat->machines[ranks[i].machine].group = group;
      flat->machines[ranks[i].machine].circle = circle;
    }
}

typedef struct
{
  GString *names;
  guint n_names, first_variable;
  gboolean holds_machine, spans_machines, always_holds;
} Loop;

static void
add_to_loop (const HyFlat *flat, Loop *loop, guint variable)
{
  if (loop->n_names++ == 0)
    {
      loop->names = g_string_new (NULL);
      loop->first_variable = variable;
    }
  loop->spans_machines |=
      flat->variables[variable].machine != flat->variables[loop->first_variable].machine;
  if (loop->n_names <= MOST_NAMES)
    g_string_append_printf (loop->names, "%s%s", loop->n_names > 1 ? ", " : "",
                            flat->variables[variable].path);
  else if (loop->n_names == MOST_NAMES + 1)
    g_string_append (loop->names, "…");
}

static void
warn_of_loop (const HyFlat *flat, const Loop *loop, const HyDocument *document,
              HyProblems *problems)
{
  HyPlace place = { hy_document_lookup (document,
                                        flat->variables[loop->first_variable].origin.node) };

  if (loop->holds_machine && loop->spans_machines)
    hy_problems_warn (problems, place,
                      _ ("A jump can travel round the loop through %s in no time, so the order of "
                         "the components decides the result; put a delay into the loop"),
                      loop->names->str);
  else if (!loop->holds_machine && loop->always_holds)
    hy_problems_warn (
        problems, place,
        _ ("The equations for %s form an algebraic loop, which is solved numerically"),
        loop->names->str);
}

static void
warn_of_loops (const HyFlat *flat, const guint *groups, const HyDocument *document,
               HyProblems *problems)
{
  guint n_nodes = equation_node (flat, flat->n_equations);
  g_autofree Loop *loops = g_new0 (Loop, n_nodes + 1);
  g_autofree guint *sizes = g_new0 (guint, n_nodes + 1);

  for (guint i = 0; i < n_nodes; i++)
    sizes[groups[i]]++;
  for (guint i = 0; i < flat->n_machines; i++)
    loops[groups[i]].holds_machine = TRUE;
  for (guint i = 0; i < flat->n_equations; i++)
    loops[groups[equation_node (flat, i)]].always_holds = TRUE;
  for (guint i = 0; i < flat->n_equations; i++)
    {
      const HyEquation *equation = &flat->equations[i];
      if (equation->kind != HY_EQUATION_VALUE
          || (equation->state != HY_NONE && flat->states[equation->state].parent != HY_NONE))
        loops[groups[equation_node (flat, i)]].always_holds = FALSE;
    }
  for (guint i = 0; i < flat->n_variables; i++)
    {
      Loop *loop = &loops[groups[value_node (flat, i)]];
      if (sizes[groups[value_node (flat, i)]] > 1
          && (flat->variables[i].kind == HY_VARIABLE_OWN || !loop->holds_machine))
        add_to_loop (flat, loop, i);
    }
  for (guint i = 0; i < n_nodes; i++)
    if (loops[i].names != NULL)
      {
        warn_of_loop (flat, &loops[i], document, problems);
        g_string_free (loops[i].names, TRUE);
      }
}

/* These loops leave out the machines, whose steps break them. */
static void
mark_looping_equations (HyFlat *flat, const GArray *edges, const guint *groups)
{
  g_autoptr (GArray) inner = g_array_new (FALSE, FALSE, sizeof (HyEdge));
  guint first_equation = equation_node (flat, 0);

  for (guint i = 0; i < edges->len; i++)
    {
      HyEdge edge = g_array_index (edges, HyEdge, i);
      if (groups[edge.from] == groups[edge.to] && MIN (edge.from, edge.to) >= flat->n_machines)
        g_array_append_val (inner, edge);
    }
  if (inner->len == 0)
    return;

  g_autoptr (HyGraph) graph = hy_graph_new (equation_node (flat, flat->n_equations), inner, FALSE);
  g_autofree guint *loops = hy_graph_dup_components (graph);
  for (guint i = 0; i < inner->len; i++)
    {
      HyEdge edge = g_array_index (inner, HyEdge, i);
      if (edge.from >= first_equation && loops[edge.from] == loops[edge.to])
        flat->equations[edge.from - first_equation].may_loop = TRUE;
    }
}

void
hy_flat_trace_influence (HyFlat *self, const HyDocument *document, HyProblems *problems)
{
  guint n_nodes = equation_node (self, self->n_equations);
  g_autoptr (GArray) hard = g_array_new (FALSE, FALSE, sizeof (HyEdge));
  g_autoptr (GArray) soft = g_array_new (FALSE, FALSE, sizeof (HyEdge));

  trace_all (&(Tracer){ self, hard, soft });
  g_array_append_vals (soft, hard->data, hard->len);

  g_autoptr (HyGraph) reading = hy_graph_new (n_nodes, hard, FALSE);
  g_autoptr (HyGraph) reading_softly = hy_graph_new (n_nodes, soft, FALSE);
  g_autofree guint *groups = hy_graph_dup_components (reading);
  g_autofree guint *circles = hy_graph_dup_components (reading_softly);

  order_machines (self, circles, groups);
  warn_of_loops (self, groups, document, problems);
  mark_looping_equations (self, hard, groups);
  self->influence = hy_graph_new (n_nodes, hard, TRUE);
}

void
hy_flat_list_readers (const HyFlat *self, guint machine, GArray *readers)
{
  const HyGraph *graph = self->influence;
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) open = g_array_new (FALSE, FALSE, sizeof (guint));

  g_array_append_val (open, machine);
  for (guint i = 0; i < open->len; i++)
    {
      guint node = g_array_index (open, guint, i);

      for (guint k = graph->starts[node]; k < graph->starts[node + 1]; k++)
        if (g_hash_table_add (seen, GUINT_TO_POINTER (graph->targets[k])))
          g_array_append_val (graph->targets[k] < self->n_machines ? readers : open,
                              graph->targets[k]);
    }
}
