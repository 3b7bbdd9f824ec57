/* Adds the initial values, equations, actions and transitions of every frame. */
#include "sim/flat/builder.h"
#include "sim/flat/graph.h"

static HyContext
context_of (HyBuilder *self, HyFrame *frame, const HyNode *node)
{
  guint root = frame->machine != HY_NONE
                   ? HY_AT (self->machines, HyMachine, frame->machine)->states.first
                   : HY_NONE;

  return (HyContext){ self, frame, node, HY_NONE, root };
}

static void
add_initial_value (HyBuilder *self, guint index)
{
  HyDeclared *declared = HY_AT (self->declared, HyDeclared, index);
  HyVariable *variable = HY_AT (self->variables, HyVariable, index);
  HyContext context = context_of (self, declared->init_frame, declared->init_node);
  HyAttr attr = variable->kind == HY_VARIABLE_PARAM        ? HY_ATTR_VALUE
                : variable->kind == HY_VARIABLE_OPEN_INPUT ? HY_ATTR_DEFAULT
                                                           : HY_ATTR_INIT;
  const HyExpr *expr =
      variable->kind != HY_VARIABLE_ALIAS ? hy_node_get_expr (declared->init_node, attr) : NULL;

  if (declared->init_node == declared->declaration)
    context.declaring = index;
  variable->has_init = expr != NULL;
  if (expr != NULL)
    variable->init = hy_context_lower (&context, expr);
  else if (variable->kind != HY_VARIABLE_OPEN_INPUT)
    variable->init = hy_terms_constant (&self->flat->terms, 0);
}

static void
add_defaults (HyBuilder *self, HyFrame *frame)
{
  HY_FOR_CHILDREN_OF_KIND (input, frame->content, HY_KIND_INPUT)
    {
      guint index = frame->first_variable + hy_builder_get_ordinal (self, input);
      const HyExpr *expr = hy_node_get_expr (input, HY_ATTR_DEFAULT);
      HyContext context = context_of (self, frame, input);

      if (expr == NULL || HY_AT (self->variables, HyVariable, index)->kind != HY_VARIABLE_OWN)
        continue;

      HyEquation equation = { HY_EQUATION_VALUE,
                              index,
                              hy_context_lower (&context, expr),
                              frame->state,
                              g_string_chunk_insert_const (self->flat->strings,
                                                           hy_node_get (input, HY_ATTR_DEFAULT)),
                              hy_builder_get_origin (frame, input) };
      g_array_append_val (self->equations, equation);
    }
}

static void
add_equation (const HyContext *context, const HyExpr *expr, HyOrigin origin)
{
  HyBuilder *self = context->builder;
  const HyExpr *left = expr->args[0];
  const HyExpr *name = left->kind == HY_EXPR_DERIVATIVE ? left->args[0] : left;
  guint index =
      name->kind == HY_EXPR_NAME ? hy_context_find_variable (context, name->name) : HY_NONE;
  HyVariable *variable = index != HY_NONE ? HY_AT (self->variables, HyVariable, index) : NULL;
  g_autofree char *text =
      g_strndup (hy_node_get (context->node, HY_ATTR_TEXT) + expr->start, expr->end - expr->start);
  HyEquation equation = { left == name ? HY_EQUATION_VALUE : HY_EQUATION_RATE,
                          index,
                          hy_context_lower (context, expr->args[1]),
                          context->frame->state,
                          g_string_chunk_insert_const (self->flat->strings, text),
                          origin };

  if (variable == NULL || variable->kind == HY_VARIABLE_PARAM
      || (left == name && variable->algebraic) || context->node->kind == HY_KIND_INITIALLY)
    {
      equation.kind = HY_EQUATION_IMPLICIT;
      equation.variable = HY_NONE;
      equation.term = hy_terms_make (&self->flat->terms, HY_OP_SUBTRACT,
                                     hy_context_lower (context, left), equation.term, HY_NO_TERM);
    }
  g_array_append_val (self->equations, equation);
}

static HySpan
add_equations (HyBuilder *self, HyFrame *frame, HyKind kind)
{
  guint first = self->equations->len;

  HY_FOR_CHILDREN_OF_KIND (activity, frame->content, kind)
    {
      HyContext context = context_of (self, frame, hy_node_get_content (activity, frame->chart));
      const HyExpr *list = hy_node_get_expr (context.node, HY_ATTR_TEXT);

      for (guint i = 0; list != NULL && i < list->n_args; i++)
        add_equation (&context, list->args[i], hy_builder_get_origin (frame, activity));
    }
  return (HySpan){ first, self->equations->len - first };
}

static void
add_statement (const HyContext *context, const HyExpr *statement)
{
  HyTerms *terms = &context->builder->flat->terms;
  const HyExpr *targets = statement->kind == HY_EXPR_SEND ? statement : statement->args[0];

  for (guint i = 0; i < targets->n_args; i++)
    {
      HyAssignment assignment = { hy_context_find_variable (context, targets->args[i]->name),
                                  .with_next = i + 1 < targets->n_args };

      if (statement->kind == HY_EXPR_SEND)
        assignment.term = hy_terms_make (
            terms, HY_OP_NOT, hy_context_lower (context, targets->args[i]), HY_NO_TERM, HY_NO_TERM);
      else
        assignment.term = hy_context_lower (context, statement->args[1]->args[i]);
      g_array_append_val (context->builder->assignments, assignment);
    }
}

/* Of a body and its later siblings of the same kind. */
static HySpan
add_bodies (HyBuilder *self, HyFrame *frame, const HyNode *body)
{
  guint first = self->assignments->len;

  for (; body != NULL; body = hy_node_next_of_kind (body))
    {
      HyContext context = context_of (self, frame, body);
      const HyExpr *list = hy_node_get_expr (body, HY_ATTR_TEXT);

      for (guint i = 0; list != NULL && i < list->n_args; i++)
        add_statement (&context, list->args[i]);
    }
  return (HySpan){ first, self->assignments->len - first };
}

/* Joins a condition and its later siblings of the same kind. */
static HyTermId
lower_conditions (HyContext context, HyOp join)
{
  HyTerms *terms = &context.builder->flat->terms;
  HyTermId all = HY_NO_TERM;

  for (; context.node != NULL; context.node = hy_node_next_of_kind (context.node))
    {
      const HyExpr *expr = hy_node_get_expr (context.node, HY_ATTR_TEXT);
      HyTermId one =
          expr != NULL ? hy_context_lower (&context, expr) : hy_terms_constant (terms, 1);

      all = all != HY_NO_TERM ? hy_terms_make (terms, join, all, one, HY_NO_TERM) : one;
    }
  return all;
}

static void
resolve_end (HyBuilder *self, HyFrame *frame, HyEnd end, guint *state, guint *connector)
{
  if (end.state != NULL)
    frame = frame->children[hy_builder_get_ordinal (self, end.state)];
  *state = end.state != NULL && end.vertex == NULL ? frame->state : HY_NONE;
  *connector = end.vertex != NULL
                   ? frame->first_connector + hy_builder_get_ordinal (self, end.vertex)
                   : HY_NONE;
}

static void
list_event (const HyTerm *leaf, gpointer data)
{
  GArray *lists = data;

  if (leaf->op == HY_OP_EVENT)
    g_array_append_val (lists, leaf->index);
}

static guint
find_label (HyBuilder *self, HyFrame *frame, const char *name)
{
  if (name == NULL)
    return HY_NONE;
  while (frame->content != frame->chart)
    frame = frame->parent;

  guint ordinal =
      hy_builder_get_ordinal (self, hy_node_find_named (frame->chart, HY_NAMESPACE_VALUE, name));
  return HY_AT (self->label_ports, HyLabelPort, frame->first_label + ordinal)->label;
}

static void
add_transition (HyBuilder *self, HyFrame *frame, const HyNode *node)
{
  HyEnd from = hy_transition_get_end (node, HY_ATTR_FROM, frame->chart);
  HyEnd to = hy_transition_get_end (node, HY_ATTR_TO, frame->chart);
  HyContext context =
      context_of (self, frame, hy_transition_get_part (node, HY_KIND_GUARD, frame->chart));
  const HyExpr *guard = hy_node_get_expr (context.node, HY_ATTR_TEXT);
  const char *name =
      hy_node_get (node, hy_node_get_name (node) != NULL ? HY_ATTR_NAME : HY_ATTR_USE);
  HyTransition transition = {
    .name = name != NULL ? g_string_chunk_insert_const (self->flat->strings, name) : "",
    .machine = frame->machine,
    .to_history = to.kind == HY_END_HISTORY,
    .strong = g_strcmp0 (hy_node_get (node, HY_ATTR_PREEMPT), "strong") == 0,
    .lazy = hy_node_get_flag (node, HY_ATTR_LAZY),
    .is_else = guard != NULL && guard->kind == HY_EXPR_ELSE,
    .label = find_label (self, frame, hy_node_get (node, HY_ATTR_LABEL)),
    .origin = hy_builder_get_origin (frame, node),
  };

  resolve_end (self, frame, from, &transition.from_state, &transition.from_connector);
  resolve_end (self, frame, to, &transition.to_state, &transition.to_connector);
  if (from.state != NULL)
    context.source_state = frame->children[hy_builder_get_ordinal (self, from.state)]->state;
  transition.guard = context.node != NULL ? lower_conditions (context, HY_OP_AND)
                                          : hy_terms_constant (&self->flat->terms, 1);
  transition.body =
      add_bodies (self, frame, hy_transition_get_part (node, HY_KIND_BODY, frame->chart));

  transition.events.first = self->lists->len;
  hy_terms_visit_leaves (&self->flat->terms, transition.guard, list_event, self->lists);
  transition.events.count = self->lists->len - transition.events.first;

  if (from.kind == HY_END_INITIAL)
    HY_AT (self->states, HyState, frame->state)->initial = self->transitions->len;
  g_array_append_val (self->transitions, transition);
}

static void
add_state (HyBuilder *self, HyFrame *frame)
{
  HyState *state = HY_AT (self->states, HyState, frame->state);
  HyMachine *machine = HY_AT (self->machines, HyMachine, frame->machine);
  const HyNode *content = frame->content;

  if (state->parent == HY_NONE)
    {
      machine->transitions.first = self->transitions->len;
      machine->events.first = self->events->len;
      machine->initially = add_equations (self, frame, HY_KIND_INITIALLY);
    }

  state->equations.first = self->equations->len;
  add_defaults (self, frame);
  add_equations (self, frame, HY_KIND_ACTIVITY);
  state->equations.count = self->equations->len - state->equations.first;
  state->entry = add_bodies (self, frame, hy_node_find_kind (content, HY_KIND_ENTRY));
  state->exit = add_bodies (self, frame, hy_node_find_kind (content, HY_KIND_EXIT));
  state->invariant = lower_conditions (
      context_of (self, frame, hy_node_find_kind (content, HY_KIND_INVARIANT)), HY_OP_AND);
  state->urgent = lower_conditions (
      context_of (self, frame, hy_node_find_kind (content, HY_KIND_URGENT)), HY_OP_OR);
  HY_FOR_CHILDREN_OF_KIND (transition, content, HY_KIND_TRANSITION)
    add_transition (self, frame, transition);

  machine->transitions.count = self->transitions->len - machine->transitions.first;
  machine->events.count = self->events->len - machine->events.first;
}

static void
list_outgoing (HyBuilder *self)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (HyEdge));
  guint n_states = self->states->len, n_sources = n_states + self->connectors->len;

  for (guint i = 0; i < self->transitions->len; i++)
    {
      HyTransition *transition = HY_AT (self->transitions, HyTransition, i);

      if (transition->from_state != HY_NONE)
        hy_edges_add (edges, transition->from_state, i);
      else if (transition->from_connector != HY_NONE)
        hy_edges_add (edges, n_states + transition->from_connector, i);
    }

  g_autoptr (HyGraph) graph = hy_graph_new (n_sources, edges, FALSE);
  for (guint i = 0; i < n_sources; i++)
    {
      HySpan *outgoing = i < n_states
                             ? &HY_AT (self->states, HyState, i)->outgoing
                             : &HY_AT (self->connectors, HyConnector, i - n_states)->outgoing;
      *outgoing =
          (HySpan){ self->lists->len + graph->starts[i], graph->starts[i + 1] - graph->starts[i] };
    }
  g_array_append_vals (self->lists, graph->targets, edges->len);
}

void
hy_builder_add_behaviour (HyBuilder *self)
{
  for (guint i = 0; i < self->variables->len; i++)
    add_initial_value (self, i);
  for (guint i = 0; i < self->frames->len; i++)
    {
      HyFrame *frame = self->frames->pdata[i];
      (frame->state != HY_NONE ? add_state : add_defaults) (self, frame);
    }
  for (guint i = 0; i < self->agreements->len; i++)
    {
      HyAgreement *agreement = HY_AT (self->agreements, HyAgreement, i);
      agreement->first = HY_AT (self->variables, HyVariable, agreement->first)->source;
      agreement->second = HY_AT (self->variables, HyVariable, agreement->second)->source;
    }
  list_outgoing (self);
}
