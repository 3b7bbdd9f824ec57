/* Puts the rules in order, and refuses the loops that have neither a delay nor an integrator. */
#include <glib/gi18n.h>

#include "sim/flat/graph.h"
#include "sim/proto/program/compiler.h"

#define MOST_NAMES 6
#define MOST_PASSES 64
#define SLOT(index) hy_program_get_slot (self->program, index)

typedef struct
{
  const HyProgram *program;
  GArray *edges; /* From a reader to the slots that it reads. */
  guint reader;
  guint *visits, visit; /* By term, as terms share their parts. */
} Tracer;

static void
trace (Tracer *self, HyTermId id)
{
  const HyTerm *term = &self->program->terms.items[id];

  if (self->visits[id] == self->visit)
    return;
  self->visits[id] = self->visit;
  if (term->op == HY_OP_VARIABLE)
    hy_edges_add (self->edges, self->reader, term->index);
  else if (term->op == HY_OP_EVENT || (term->op == HY_OP_PRE && (term->traits & HY_TRAIT_FLOWS)))
    trace (self, HY_ITEM (self->program->events, HyEvent, term->index)->term);
  for (guint i = 0; i < hy_op_get_arity (term->op); i++)
    trace (self, term->args[i]);
}

static void
read_term (Tracer *self, guint reader, HyTermId term)
{
  self->reader = reader;
  self->visit++;
  trace (self, term);
}

static void
read_rule (Tracer *self, guint slot)
{
  for (guint i = 0; SLOT (slot)->cases != NULL && i < SLOT (slot)->cases->len; i++)
    read_term (self, slot, HY_ITEM (SLOT (slot)->cases, HyCase, i)->term);
}

/* Gives the graph from each strongly connected component to its nodes. */
static HyGraph *
find_components (guint n_nodes, const GArray *edges)
{
  g_autoptr (HyGraph) graph = hy_graph_new (n_nodes, edges, FALSE);
  g_autofree guint *components = hy_graph_dup_components (graph);
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (HyEdge));

  for (guint i = 0; i < n_nodes; i++)
    hy_edges_add (members, components[i], i);
  return hy_graph_new (n_nodes, members, FALSE);
}

static gboolean
has_cycle (guint n_nodes, const GArray *edges)
{
  g_autoptr (HyGraph) components = find_components (n_nodes, edges);

  for (guint i = 0; i < edges->len; i++)
    if (HY_ITEM (edges, HyEdge, i)->from == HY_ITEM (edges, HyEdge, i)->to)
      return TRUE;
  return components->starts[n_nodes - 1] == n_nodes;
}

/* Whether the rules of these slots need each other in some one state. */
static gboolean
is_true_loop (Tracer *self, const guint *slots, guint count)
{
  guint machine = SLOT (slots[0])->machine;
  HySpan states =
      machine != HY_NONE ? self->program->flat->machines[machine].states : (HySpan){ 0, 1 };
  g_autoptr (GArray) inside = g_array_new (FALSE, FALSE, sizeof (HyEdge));

  for (guint i = 0; i < count; i++)
    if (SLOT (slots[i])->machine != machine || count > MOST_PASSES)
      return TRUE;

  for (guint state = states.first; state < states.first + states.count; state++)
    {
      g_array_set_size (self->edges, 0);
      g_array_set_size (inside, 0);
      for (guint i = 0; i < count; i++)
        {
          const HyCase *active = hy_program_find_case (self->program, SLOT (slots[i]), state);

          read_term (self, i, active != NULL ? active->term : HY_NO_TERM);
        }
      for (guint i = 0; i < self->edges->len; i++)
        for (guint k = 0; k < count; k++)
          if (HY_ITEM (self->edges, HyEdge, i)->to == slots[k])
            hy_edges_add (inside, HY_ITEM (self->edges, HyEdge, i)->from, k);
      if (inside->len > 0 && has_cycle (count, inside))
        return TRUE;
    }
  return FALSE;
}

/* The format takes the names of the variables among the nodes. */
static void
refuse_loop (HyCompiler *self, const guint *nodes, guint count, const char *format)
{
  g_autoptr (GString) names = g_string_new (NULL);
  guint first = SLOT (nodes[0])->kind == HY_SLOT_RATE ? SLOT (nodes[0])->owner : nodes[0];

  for (guint i = 0; i < count && nodes[i] < self->program->slots->len; i++)
    if (i <= MOST_NAMES && SLOT (nodes[i])->kind <= HY_SLOT_RATE)
      g_string_append_printf (names, "%s%s", i > 0 ? ", " : "",
                              i < MOST_NAMES ? SLOT (nodes[i])->path : "…");
  hy_problems_error (self->problems,
                     hy_compiler_get_place (self, self->flat->variables[first].origin), format,
                     names->str);
}

void
hy_compiler_order_rules (HyCompiler *self)
{
  HyProgram *program = self->program;
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (HyEdge));
  g_autofree guint *visits = g_new0 (guint, program->terms.count);
  Tracer tracer = { program, edges, .visits = visits };

  for (guint i = 0; i < program->slots->len; i++)
    read_rule (&tracer, i);

  g_autoptr (HyGraph) components = find_components (program->slots->len, edges);
  for (guint i = 0; i < components->n_nodes; i++)
    {
      const guint *slots = &components->targets[components->starts[i]];
      guint count = components->starts[i + 1] - components->starts[i];
      HyStage stage = { { program->order->len, count }, count };

      if (count == 0 || SLOT (slots[0])->cases == NULL)
        continue;
      if (is_true_loop (&tracer, slots, count))
        refuse_loop (self, slots, count,
                     _ ("The equations for %s form a loop without a delay or an integrator, which "
                        "a prototype cannot solve"));
      g_array_append_vals (program->order, slots, count);
      g_array_append_val (program->stages, stage);
    }
}

/* After the slots come the machines. */
static void
read_arrows (Tracer *self)
{
  for (guint i = 0; i < self->program->arrows->len; i++)
    {
      const HyArrow *arrow = HY_ITEM (self->program->arrows, HyArrow, i);
      guint machine = self->program->slots->len + arrow->machine;

      read_term (self, machine, arrow->guard_at_zeno_point);
      for (guint k = 0; k < arrow->actions->len; k++)
        {
          const HyAction *action = HY_ITEM (arrow->actions, HyAction, k);

          read_term (self, machine, action->term);
          if (action->slot != HY_NONE && !SLOT (action->slot)->integrated)
            hy_edges_add (self->edges, action->slot, machine);
        }
    }
}

void
hy_compiler_refuse_jump_loops (HyCompiler *self)
{
  HyProgram *program = self->program;
  guint n_slots = program->slots->len;
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (HyEdge));
  g_autofree guint *visits = g_new0 (guint, program->terms.count);
  Tracer tracer = { program, edges, .visits = visits };

  read_arrows (&tracer);
  for (guint i = 0; i < n_slots; i++)
    if (!SLOT (i)->integrated)
      {
        read_rule (&tracer, i);
        if (hy_program_is_switched (program, SLOT (i)))
          hy_edges_add (edges, i, n_slots + SLOT (i)->machine);
      }

  g_autoptr (HyGraph) components = find_components (n_slots + self->flat->n_machines, edges);
  for (guint i = 0; i < components->n_nodes; i++)
    {
      const guint *nodes = &components->targets[components->starts[i]];
      guint count = components->starts[i + 1] - components->starts[i];
      gboolean leaves_machine = FALSE;

      for (guint k = 0; k < count && nodes[k] < n_slots && nodes[count - 1] >= n_slots; k++)
        leaves_machine |= SLOT (nodes[k])->machine != nodes[count - 1] - n_slots;
      if (leaves_machine)
        refuse_loop (self, nodes, count,
                     _ ("The loop through %s has neither a delay nor an integrator, which a "
                        "prototype needs; put a delay into it"));
    }
}
