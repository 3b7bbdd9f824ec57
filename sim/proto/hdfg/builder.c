/* Adds nodes, with the optimisations: a node that nothing continuous feeds gets the rule DEVS,
 * equal nodes are one, and a selection leaves out what is the same as its default. */
#include "sim/proto/hdfg/builder.h"

#include "model/number.h"
#include "sim/flat/graph.h"

void
hy_hdfg_builder_enter (HyHdfgBuilder *self, guint machine, HyHdfgGroupKind part)
{
  self->group = machine != HY_NONE ? self->machine_groups[machine] + part - HY_GROUP_MACHINE : 0;
  hy_term_map_clear (&self->known);
}

void
hy_hdfg_builder_set_value (HyHdfgBuilder *self, guint slot, guint node)
{
  self->values[slot] = node;
  hy_term_map_clear (&self->known);
}

guint
hy_hdfg_builder_add (HyHdfgBuilder *self, HyHdfgNode node, const guint *inputs, guint count)
{
  HyHdfg *graph = self->graph;

  node.name = hy_hdfg_keep (graph, node.name);
  node.group = self->group;
  node.inputs = hy_hdfg_add_list (graph, inputs, count);
  node.stored = (HySpan){ graph->lists->len, hy_hdfg_node_get_signature (&node)->n_stored };
  g_array_set_size (graph->lists, graph->lists->len + node.stored.count);
  if (hy_hdfg_is_continuous (graph, &node))
    node.rule = HY_RULE_DESS;
  return g_array_append_val (graph->nodes, node)->len - 1;
}

void
hy_hdfg_builder_store (HyHdfgBuilder *self, guint node, guint edge, guint source)
{
  g_array_index (self->graph->lists, guint,
                 hy_hdfg_get_node (self->graph, node)->stored.first + edge) = source;
}

static guint
share (HyHdfgBuilder *self, HyHdfgNode node, const guint *inputs, guint count, guint moment)
{
  guint owner = g_array_index (self->graph->groups, HyHdfgGroup, self->group).parent;
  GString *key = g_string_new (hy_number_format (node.value).text);
  gpointer found;

  g_string_append_printf (key, " %u %d %d %u", owner, node.function, node.op, moment);
  for (guint i = 0; i < count; i++)
    g_string_append_printf (key, " %u", inputs[i]);
  node.rule = HY_RULE_DEVS;
  if (!g_hash_table_lookup_extended (self->shared, key->str, NULL, &found))
    found = GUINT_TO_POINTER (hy_hdfg_builder_add (self, node, inputs, count));
  g_hash_table_insert (self->shared, g_string_free (key, FALSE), found);
  return GPOINTER_TO_UINT (found);
}

guint
hy_hdfg_builder_constant (HyHdfgBuilder *self, double value)
{
  return share (self, (HyHdfgNode){ HY_HDFG_CONSTANT, .value = value }, NULL, 0, 0);
}

guint
hy_hdfg_builder_select (HyHdfgBuilder *self, guint control, const GArray *choices, guint otherwise)
{
  g_autoptr (GArray) keys = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) inputs = g_array_new (FALSE, FALSE, sizeof (guint));

  g_array_append_val (inputs, control);
  for (guint i = 0; i < choices->len; i++)
    if (HY_ITEM (choices, HyEdge, i)->to != otherwise)
      {
        g_array_append_val (keys, HY_ITEM (choices, HyEdge, i)->from);
        g_array_append_val (inputs, HY_ITEM (choices, HyEdge, i)->to);
      }
  g_array_append_val (inputs, otherwise);
  if (keys->len == 0)
    return otherwise;

  HyHdfgNode node = { HY_HDFG_SELECT, .rule = HY_RULE_DEVS,
                      .keys = hy_hdfg_add_list (self->graph, (guint *) keys->data, keys->len) };
  return hy_hdfg_builder_add (self, node, (guint *) inputs->data, inputs->len);
}

static guint
translate_event (HyHdfgBuilder *self, guint index)
{
  const HyEvent *event = HY_ITEM (self->program->events, HyEvent, index);
  const HyTerm *term = &self->program->terms.items[event->term];

  if (self->events[index] != HY_NONE)
    return self->events[index];
  if ((int) event->kind == HY_EVENT_PREVIOUS)
    {
      HyHdfgNode node = { HY_HDFG_PRE,
                          .rule = term->traits & HY_TRAIT_FLOWS ? HY_RULE_DESS : HY_RULE_DEVS };
      return self->events[index] = hy_hdfg_builder_add (self, node, NULL, 0);
    }

  guint first = hy_hdfg_builder_translate (self, event->term);
  guint second = hy_hdfg_builder_translate (self, event->offset);
  HyHdfgNode node = { HY_HDFG_CHANGES + event->kind,
                      .rule = event->kind == HY_EVENT_TICK ? HY_RULE_DTSS : HY_RULE_DEVS };
  return self->events[index] = hy_hdfg_builder_add (self, node, HY_NODES (first, second));
}

static guint
translate_leaf (HyHdfgBuilder *self, const HyTerm *leaf)
{
  switch (leaf->op)
    {
    case HY_OP_CONSTANT:
      return hy_hdfg_builder_constant (self, leaf->number);
    case HY_OP_STATE:
      return hy_hdfg_builder_constant (self, leaf->index);
    case HY_OP_TIME:
      return share (self, (HyHdfgNode){ HY_HDFG_TIME }, NULL, 0, 0);
    case HY_OP_VARIABLE:
      return self->values[leaf->index];
    case HY_OP_DELAY:
      return self->delays[leaf->index];
    default:
      return translate_event (self, leaf->index);
    }
}

guint
hy_hdfg_builder_translate (HyHdfgBuilder *self, HyTermId id)
{
  const HyTerm *term = &self->program->terms.items[id];
  guint arity = hy_op_get_arity (term->op), inputs[3], node = hy_term_map_get (&self->known, id);

  if (node > 0)
    return node - 1;

  for (guint i = 0; i < arity; i++)
    inputs[i] = hy_hdfg_builder_translate (self, term->args[i]);
  if (arity == 0)
    node = translate_leaf (self, term);
  else if (term->op == HY_OP_SIDE && term->index == HY_LOCATED_AT_INSTANT)
    node = share (self, (HyHdfgNode){ HY_HDFG_COMPARE }, inputs, arity, 0);
  else
    node = share (self,
                  (HyHdfgNode){ term->index != 0 ? HY_HDFG_LOCATED : HY_HDFG_ARITHMETIC, term->op },
                  inputs, arity, term->index);
  hy_term_map_set (&self->known, id, node + 1);
  return node;
}
