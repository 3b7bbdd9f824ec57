/* Splits a flat system into parts that nothing connects. */
#include "sim/flat/builder.h"
#include "sim/flat/graph.h"

/* The sets are over machines, then variables. */
typedef struct
{
  HyFlat *flat;
  guint *sets;
  guint reader;
} Linker;

static void
link_nodes (Linker *self, guint a, guint b)
{
  a = hy_sets_find (self->sets, a);
  b = hy_sets_find (self->sets, b);
  self->sets[MAX (a, b)] = MIN (a, b);
}

static void
link_variable (Linker *self, guint variable)
{
  if (variable != HY_NONE && self->flat->variables[variable].kind != HY_VARIABLE_PARAM)
    link_nodes (self, self->reader, self->flat->n_machines + variable);
}

static void
link_leaf (const HyTerm *leaf, gpointer data)
{
  Linker *self = data;
  const HyFlat *flat = self->flat;

  if (leaf->op == HY_OP_VARIABLE || leaf->op == HY_OP_RATE || leaf->op == HY_OP_PRE)
    link_variable (self, leaf->index);
  else if (leaf->op == HY_OP_DELAY)
    {
      hy_terms_visit_leaves (&flat->terms, flat->delays[leaf->index].input, link_leaf, self);
      hy_terms_visit_leaves (&flat->terms, flat->delays[leaf->index].initial, link_leaf, self);
    }
}

static void
link_term (Linker *self, HyTermId term)
{
  hy_terms_visit_leaves (&self->flat->terms, term, link_leaf, self);
}

static void
link_body (Linker *self, HySpan body)
{
  for (guint i = body.first; i < body.first + body.count; i++)
    {
      link_variable (self, self->flat->assignments[i].variable);
      link_term (self, self->flat->assignments[i].term);
    }
}

static void
link_machine (Linker *self, guint index)
{
  const HyFlat *flat = self->flat;
  const HyMachine *machine = &flat->machines[index];

  self->reader = index;
  for (guint i = 0; i < machine->states.count; i++)
    {
      const HyState *state = &flat->states[machine->states.first + i];
      link_body (self, state->entry);
      link_body (self, state->exit);
      link_term (self, state->invariant);
      link_term (self, state->urgent);
    }
  for (guint i = 0; i < machine->transitions.count; i++)
    {
      link_term (self, flat->transitions[machine->transitions.first + i].guard);
      link_body (self, flat->transitions[machine->transitions.first + i].body);
    }
  for (guint i = 0; i < machine->events.count; i++)
    {
      link_term (self, flat->events[machine->events.first + i].term);
      link_term (self, flat->events[machine->events.first + i].offset);
    }
}

static guint
node_of_equation (const HyFlat *flat, const HyEquation *equation)
{
  return equation->state != HY_NONE ? flat->states[equation->state].machine
                                    : flat->n_machines + equation->variable;
}

static void
link_all (Linker *self)
{
  const HyFlat *flat = self->flat;

  for (guint i = 0; i < flat->n_machines; i++)
    link_machine (self, i);
  for (guint i = 0; i < flat->n_equations; i++)
    {
      self->reader = node_of_equation (flat, &flat->equations[i]);
      link_variable (self, flat->equations[i].variable);
      link_term (self, flat->equations[i].term);
    }
  for (guint i = 0; i < flat->n_variables; i++)
    {
      self->reader = flat->variables[i].machine;
      if (self->reader != HY_NONE && flat->variables[i].kind != HY_VARIABLE_ALIAS)
        link_variable (self, i);
    }
  for (guint i = 0; i < flat->n_agreements; i++)
    link_nodes (self, flat->n_machines + flat->agreements[i].first,
                flat->n_machines + flat->agreements[i].second);
  for (guint i = 0; i < flat->n_labels; i++)
    for (guint k = 1; k < flat->labels[i].machines.count; k++)
      link_nodes (self, hy_flat_get_item (flat, flat->labels[i].machines, 0),
                  hy_flat_get_item (flat, flat->labels[i].machines, k));
}

/* Lists `members`, edges from parts to indices, in the span at `offset` of each part. */
static void
distribute (HyBuilder *self, GArray *members, gsize offset)
{
  g_autoptr (HyGraph) graph = hy_graph_new (self->parts->len, members, FALSE);

  for (guint i = 0; i < self->parts->len; i++)
    G_STRUCT_MEMBER (HySpan, HY_AT (self->parts, HyPart, i), offset) =
        (HySpan){ self->lists->len + graph->starts[i], graph->starts[i + 1] - graph->starts[i] };
  g_array_append_vals (self->lists, graph->targets, members->len);
  g_array_set_size (members, 0);
}

void
hy_builder_find_parts (HyBuilder *self)
{
  HyFlat *flat = self->flat;
  guint n_nodes = flat->n_machines + flat->n_variables;
  g_autofree guint *sets = g_new (guint, n_nodes + 1);
  g_autofree guint *parts = g_new (guint, n_nodes + 1);
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (HyEdge));

  for (guint i = 0; i < n_nodes; i++)
    sets[i] = i;
  link_all (&(Linker){ flat, sets });

  /* A set's representative is its first node. */
  for (guint i = 0; i < n_nodes; i++)
    {
      HyVariableKind kind =
          i >= flat->n_machines ? flat->variables[i - flat->n_machines].kind : HY_VARIABLE_OWN;

      if (kind == HY_VARIABLE_PARAM || kind == HY_VARIABLE_ALIAS)
        parts[i] = HY_NONE;
      else if (hy_sets_find (sets, i) != i)
        parts[i] = parts[hy_sets_find (sets, i)];
      else
        parts[i] = g_array_set_size (self->parts, self->parts->len + 1)->len - 1;
    }

  for (guint i = 0; i < flat->n_machines; i++)
    hy_edges_add (members, flat->machines[i].part = parts[i], i);
  distribute (self, members, G_STRUCT_OFFSET (HyPart, machines));
  for (guint i = 0; i < flat->n_variables; i++)
    {
      flat->variables[i].part = parts[flat->n_machines + flat->variables[i].source];
      if (parts[flat->n_machines + i] != HY_NONE)
        hy_edges_add (members, flat->variables[i].part, i);
    }
  distribute (self, members, G_STRUCT_OFFSET (HyPart, variables));
  for (guint i = 0; i < flat->n_equations; i++)
    hy_edges_add (members, parts[node_of_equation (flat, &flat->equations[i])], i);
  distribute (self, members, G_STRUCT_OFFSET (HyPart, equations));
  for (guint i = 0; i < flat->n_agreements; i++)
    hy_edges_add (members, flat->variables[flat->agreements[i].first].part, i);
  distribute (self, members, G_STRUCT_OFFSET (HyPart, agreements));
}
