/* Follows the channels, so that each connected port becomes an alias of one variable. */
#include <glib/gi18n.h>

#include "sim/flat/builder.h"
#include "sim/flat/graph.h"

static HyVariable *
variable_at (HyBuilder *self, guint index)
{
  return HY_AT (self->variables, HyVariable, index);
}

/* The index of a port's variable, or of its label port. */
static guint
find_end (HyBuilder *self, HyFrame *frame, const char *end, gboolean *is_label)
{
  HyPortRef ref = hy_lookup_port (frame->content, end);

  if (ref.component != NULL)
    frame = frame->children[hy_builder_get_ordinal (self, ref.component)];
  if (is_label != NULL)
    *is_label = ref.port->kind == HY_KIND_LABEL;
  return (ref.port->kind == HY_KIND_LABEL ? frame->first_label : frame->first_variable)
         + hy_builder_get_ordinal (self, ref.port);
}

static void
make_alias (HyBuilder *self, guint alias, guint source)
{
  variable_at (self, alias)->kind = HY_VARIABLE_ALIAS;
  variable_at (self, alias)->source = source;
}

static void
name_channel (HyBuilder *self, HyFrame *frame, const HyNode *channel, guint source)
{
  if (hy_node_get_name (channel) == NULL)
    return;

  guint alias = hy_builder_add_variable (self, frame, channel);
  make_alias (self, alias, source);
  variable_at (self, alias)->type = HY_TYPE_ANY;
  variable_at (self, alias)->unit = variable_at (self, source)->unit;
}

static void
connect_directed (HyBuilder *self, HyFrame *frame, const HyNode *channel)
{
  g_auto (GStrv) sources = hy_channel_dup_ends (channel, HY_ATTR_FROM);
  g_auto (GStrv) sinks = hy_channel_dup_ends (channel, HY_ATTR_TO);
  guint source = find_end (self, frame, sources[0], NULL);

  for (guint i = 0; sinks[i] != NULL; i++)
    make_alias (self, find_end (self, frame, sinks[i], NULL), source);
  name_channel (self, frame, channel, source);

  for (guint i = 1; sources[i] != NULL; i++)
    {
      const char *name = hy_node_get_name (channel) != NULL ? hy_node_get_name (channel)
                                                            : hy_node_get (channel, HY_ATTR_FROM);
      HyAgreement agreement = { hy_builder_join_path (self, frame->path, name), source,
                                find_end (self, frame, sources[i], NULL),
                                hy_builder_get_origin (frame, channel) };
      g_array_append_val (self->agreements, agreement);
    }
}

static guint
find_shared (HyBuilder *self, guint index)
{
  while (variable_at (self, index)->source != index)
    index = variable_at (self, index)->source;
  return index;
}

static HyLabelPort *
find_label (HyBuilder *self, guint index)
{
  HyLabelPort *port = HY_AT (self->label_ports, HyLabelPort, index);

  return port->joined_to == index ? port : find_label (self, port->joined_to);
}

static void
join_labels (HyBuilder *self, HyFrame *frame, const HyNode *channel, GStrv ends)
{
  HyLabelPort *first = find_label (self, find_end (self, frame, ends[0], NULL));

  for (guint i = 1; ends[i] != NULL; i++)
    {
      HyLabelPort *other = find_label (self, find_end (self, frame, ends[i], NULL));
      other->joined_to = first->joined_to;
      first->urgent |= other->urgent;
    }
  first->urgent |= hy_node_get_flag (channel, HY_ATTR_URGENT);
  if (hy_node_get_name (channel) != NULL)
    first->name = hy_builder_join_path (self, frame->path, hy_node_get_name (channel));
}

static void
connect_joined (HyBuilder *self, HyFrame *frame, const HyNode *channel)
{
  g_auto (GStrv) ends = hy_channel_dup_ends (channel, HY_ATTR_JOINS);
  gboolean is_label;
  guint first = find_end (self, frame, ends[0], &is_label);

  if (is_label)
    {
      join_labels (self, frame, channel, ends);
      return;
    }

  first = find_shared (self, first);
  for (guint i = 1; ends[i] != NULL; i++)
    {
      guint other = find_shared (self, find_end (self, frame, ends[i], NULL));
      variable_at (self, first)->algebraic |= variable_at (self, other)->algebraic;
      if (other != first)
        make_alias (self, other, first);
    }
  if (hy_node_get (channel, HY_ATTR_INIT) != NULL)
    {
      HY_AT (self->declared, HyDeclared, first)->init_node = channel;
      HY_AT (self->declared, HyDeclared, first)->init_frame = frame;
    }
  name_channel (self, frame, channel, first);
}

/* Points each alias straight at the variable at the end of its chain. */
static gboolean
shorten_aliases (HyBuilder *self)
{
  for (guint index = 0; index < self->variables->len; index++)
    {
      guint end = index;

      for (guint length = 0; variable_at (self, end)->kind == HY_VARIABLE_ALIAS; length++)
        {
          HyVariable *link = variable_at (self, end);
          if (length > self->variables->len)
            {
              HyDeclared *declared = HY_AT (self->declared, HyDeclared, end);
              hy_problems_error (
                  self->problems, (HyPlace){ declared->declaration },
                  _ ("“%s” is fed only by a ring of channels, so nothing gives it a value"),
                  link->path);
              return FALSE;
            }
          end = link->source;
        }
      for (guint at = index, next; at != end; at = next)
        {
          next = variable_at (self, at)->source;
          variable_at (self, at)->source = end;
        }
    }
  return TRUE;
}

/* What a variable of the type “any” takes its type from: its source, or its block's input. */
static guint
find_model (HyBuilder *self, guint index)
{
  HyFrame *frame = HY_AT (self->declared, HyDeclared, index)->frame;
  const HyNode *input = hy_node_find_kind (frame->content, HY_KIND_INPUT);

  if (variable_at (self, index)->kind == HY_VARIABLE_ALIAS || input == NULL)
    return variable_at (self, index)->source;
  return frame->first_variable + hy_builder_get_ordinal (self, input);
}

static void
settle_types (HyBuilder *self)
{
  for (guint index = 0; index < self->variables->len; index++)
    {
      guint end = index;

      for (guint length = 0;
           variable_at (self, end)->type == HY_TYPE_ANY && length < self->variables->len; length++)
        end = find_model (self, end);

      HyVariable model = *variable_at (self, end);
      for (guint at = index; variable_at (self, at)->type == HY_TYPE_ANY;
           at = find_model (self, at))
        {
          variable_at (self, at)->type = model.type != HY_TYPE_ANY ? model.type : HY_TYPE_REAL;
          if (variable_at (self, at)->unit == NULL)
            variable_at (self, at)->unit = model.unit;
        }
    }
}

static void
number_labels (HyBuilder *self)
{
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (HyEdge));

  for (guint i = 0; i < self->label_ports->len; i++)
    {
      HyLabelPort *port = HY_AT (self->label_ports, HyLabelPort, i);
      HyLabel label = { port->name, port->urgent };

      port->label = self->labels->len;
      if (port->joined_to == i)
        g_array_append_val (self->labels, label);
    }
  for (guint i = 0; i < self->label_ports->len; i++)
    {
      HyLabelPort *port = HY_AT (self->label_ports, HyLabelPort, i);

      port->label = find_label (self, i)->label;
      if (port->machine != HY_NONE)
        hy_edges_add (members, port->label, port->machine);
    }

  g_autoptr (HyGraph) graph = hy_graph_new (self->labels->len, members, FALSE);
  for (guint label = 0; label < self->labels->len; label++)
    {
      HySpan *machines = &HY_AT (self->labels, HyLabel, label)->machines;

      machines->first = self->lists->len;
      for (guint k = graph->starts[label]; k < graph->starts[label + 1]; k++)
        if (k == graph->starts[label] || graph->targets[k] != graph->targets[k - 1])
          g_array_append_val (self->lists, graph->targets[k]);
      machines->count = self->lists->len - machines->first;
    }
}

static void
list_top_signals (HyBuilder *self, HyFrame *top)
{
  self->flat->top_signals.first = self->lists->len;
  for (guint index = 0; index < self->variables->len; index++)
    {
      HyVariable *variable = variable_at (self, index);

      if (HY_AT (self->declared, HyDeclared, index)->frame != top
          || variable->kind == HY_VARIABLE_PARAM
          || g_hash_table_lookup (self->flat->paths, variable->path)
                 != GUINT_TO_POINTER (index + 1))
        continue;
      if (variable->declared_as == HY_KIND_INPUT)
        variable->kind = HY_VARIABLE_OPEN_INPUT;
      g_array_append_val (self->lists, index);
    }
  self->flat->top_signals.count = self->lists->len - self->flat->top_signals.first;
}

gboolean
hy_builder_connect (HyBuilder *self, HyFrame *top)
{
  /* Inner architectures first, so that an outer channel's init has the last word. */
  for (guint i = self->frames->len; i-- > 0;)
    {
      HyFrame *frame = self->frames->pdata[i];

      if (frame->content->kind == HY_KIND_ARCHITECTURE)
        HY_FOR_CHILDREN_OF_KIND (channel, frame->content, HY_KIND_CHANNEL)
          (hy_node_get (channel, HY_ATTR_JOINS) != NULL ? connect_joined
                                                        : connect_directed) (self, frame, channel);
    }
  if (!shorten_aliases (self))
    return FALSE;

  settle_types (self);
  number_labels (self);
  list_top_signals (self, top);
  return TRUE;
}
