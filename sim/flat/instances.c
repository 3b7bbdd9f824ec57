/* Expands components and states into frames, and declares their variables. */
#include <string.h>

#include "model/library.h"
#include "sim/flat/builder.h"

typedef enum
{
  CLASS_OTHER,
  CLASS_VARIABLE,
  CLASS_LABEL,
  CLASS_CONNECTOR,
  CLASS_CHILD,
  N_CLASSES
} Class;

static Class
class_of (const HyNode *node)
{
  if (node->kind == HY_KIND_LABEL)
    return CLASS_LABEL;
  if (node->kind == HY_KIND_STATE || node->kind == HY_KIND_COMPONENT)
    return CLASS_CHILD;
  if (hy_kind_get_namespace (node->kind) == HY_NAMESPACE_VERTEX)
    return CLASS_CONNECTOR;
  return hy_kind_get_namespace (node->kind) == HY_NAMESPACE_VALUE ? CLASS_VARIABLE : CLASS_OTHER;
}

guint
hy_builder_get_ordinal (const HyBuilder *self, const HyNode *node)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->ordinals, node)) - 1;
}

HyOrigin
hy_builder_get_origin (const HyFrame *frame, const HyNode *node)
{
  for (; frame != NULL && hy_library_holds (node); frame = frame->parent)
    node = frame->user != NULL ? frame->user : node;
  return (HyOrigin){ node->id, node->line };
}

static const char *
keep (HyBuilder *self, const char *text)
{
  return text != NULL ? g_string_chunk_insert (self->flat->strings, text) : NULL;
}

const char *
hy_builder_join_path (HyBuilder *self, const char *path, const char *name)
{
  if (*path == '\0')
    return keep (self, name);

  g_string_append (g_string_append_c (g_string_assign (self->scratch, path), '.'), name);
  return g_string_chunk_insert_len (self->flat->strings, self->scratch->str,
                                    (gssize) self->scratch->len);
}

guint
hy_builder_add_variable (HyBuilder *self, HyFrame *frame, const HyNode *declaration)
{
  const char *name = hy_node_get_name (declaration);
  guint index = self->variables->len;
  HyKind kind = declaration->kind;
  HyDeclared declared = { declaration, declaration, frame, frame };
  HyVariable variable = {
    .path = hy_builder_join_path (self, frame->path, name),
    .unit = keep (self, hy_node_get (declaration, HY_ATTR_UNIT)),
    .kind = kind == HY_KIND_PARAM    ? HY_VARIABLE_PARAM
            : kind == HY_KIND_SHARED ? HY_VARIABLE_SHARED
                                     : HY_VARIABLE_OWN,
    .declared_as = kind,
    .type = hy_node_get_type (declaration),
    .algebraic = hy_node_get_flag (declaration, HY_ATTR_ALGEBRAIC),
    .source = index,
    .machine = frame->machine,
    .part = HY_NONE,
    .origin = hy_builder_get_origin (frame, declaration),
  };

  variable.name = variable.path + strlen (variable.path) - strlen (name);
  /* The top chart's names hide the file's, but a port keeps its name from a channel. */
  if (kind != HY_KIND_CHANNEL
      || hy_node_find_named (frame->content, HY_NAMESPACE_VALUE, name) == NULL)
    g_hash_table_replace (self->flat->paths, (gpointer) variable.path,
                          GUINT_TO_POINTER (index + 1));
  g_array_append_val (self->variables, variable);
  g_array_append_val (self->declared, declared);
  return index;
}

static void
declare (HyBuilder *self, HyFrame *frame, const HyNode *node)
{
  if (class_of (node) == CLASS_VARIABLE)
    hy_builder_add_variable (self, frame, node);
  else if (class_of (node) == CLASS_LABEL)
    {
      HyLabelPort port = { hy_builder_join_path (self, frame->path, hy_node_get_name (node)),
                           self->label_ports->len, frame->machine };
      g_array_append_val (self->label_ports, port);
    }
  else if (class_of (node) == CLASS_CONNECTOR)
    {
      HyConnector connector = { keep (self, hy_node_get_name (node)), node->kind, frame->state,
                                .origin = hy_builder_get_origin (frame, node) };
      g_array_append_val (self->connectors, connector);
    }
}

static void
apply_sets (HyBuilder *self, HyFrame *frame)
{
  HY_FOR_CHILDREN_OF_KIND (set, frame->user, HY_KIND_SET)
    {
      const HyNode *param =
          hy_node_find_named (frame->content, HY_NAMESPACE_VALUE, hy_node_get (set, HY_ATTR_PARAM));
      HyDeclared *declared = HY_AT (self->declared, HyDeclared,
                                    frame->first_variable + hy_builder_get_ordinal (self, param));

      declared->init_node = set;
      declared->init_frame = frame->parent;
    }
}

static HyFrame *
add_frame (HyBuilder *self, HyFrame template)
{
  HyFrame *frame = g_memdup2 (&template, sizeof template);
  guint counts[N_CLASSES] = { 0 };

  g_ptr_array_add (self->frames, frame);
  frame->first_variable = self->variables->len;
  frame->first_label = self->label_ports->len;
  frame->first_connector = self->connectors->len;
  HY_FOR_CHILDREN (child, frame->content)
    if (class_of (child) != CLASS_OTHER)
      {
        g_hash_table_insert (self->ordinals, child, GUINT_TO_POINTER (++counts[class_of (child)]));
        declare (self, frame, child);
      }
  frame->children = g_new (HyFrame *, counts[CLASS_CHILD]);
  apply_sets (self, frame);
  return frame;
}

static HyFrame *
add_state (HyBuilder *self, HyFrame template)
{
  gboolean is_root = template.content->kind == HY_KIND_STATECHART;
  const char *name = hy_node_get_name (is_root ? template.content : template.user);
  HyState state = {
    .name = keep (self, name),
    .path = is_root ? ""
                    : hy_builder_join_path (
                        self, HY_AT (self->states, HyState, template.parent->state)->path, name),
    .machine = template.machine,
    .parent = is_root ? HY_NONE : template.parent->state,
    .initial = HY_NONE,
    .origin = hy_builder_get_origin (&template, is_root ? template.content : template.user),
  };

  template.state = self->states->len;
  g_array_append_val (self->states, state);

  HyFrame *frame = add_frame (self, template);
  guint ordinal = 0;
  HY_FOR_CHILDREN_OF_KIND (substate, frame->content, HY_KIND_STATE)
    frame->children[ordinal++] = add_state (
        self, (HyFrame){
                  .content = hy_node_get_content (substate, frame->chart),
                  .user = substate,
                  .chart = frame->chart,
                  .outer = frame,
                  .parent = frame,
                  .machine = frame->machine,
                  .path = hy_builder_join_path (self, frame->path, hy_node_get_name (substate)),
              });
  HY_AT (self->states, HyState, frame->state)->end = self->states->len;
  return frame;
}

static HyFrame *
add_machine (HyBuilder *self, HyFrame template)
{
  HyMachine machine = {
    .path = template.path,
    .chart = keep (self, hy_node_get_name (template.content)),
    .states.first = self->states->len,
    .connectors.first = self->connectors->len,
    .origin =
        hy_builder_get_origin (NULL, template.user != NULL ? template.user : template.content),
  };

  template.machine = self->machines->len;
  HyFrame *frame = add_state (self, template);
  machine.states.count = self->states->len - machine.states.first;
  machine.connectors.count = self->connectors->len - machine.connectors.first;
  g_array_append_val (self->machines, machine);
  return frame;
}

static HyFrame *
add_chart (HyBuilder *self, const HyNode *chart, const HyNode *component, HyFrame *parent)
{
  HyFrame template = {
    .content = chart,
    .user = component,
    .chart = chart,
    .parent = parent,
    .outer = hy_library_holds (chart) ? NULL : self->frames->pdata[0],
    .path = component != NULL
                ? hy_builder_join_path (self, parent->path, hy_node_get_name (component))
                : "",
    .machine = HY_NONE,
    .state = HY_NONE,
  };

  if (chart->kind == HY_KIND_STATECHART)
    return add_machine (self, template);

  HyFrame *frame = add_frame (self, template);
  guint ordinal = 0;
  HY_FOR_CHILDREN_OF_KIND (child, chart, HY_KIND_COMPONENT)
    frame->children[ordinal++] = add_chart (self, hy_component_get_chart (child), child, frame);
  return frame;
}

HyFrame *
hy_builder_add_instances (HyBuilder *self, const HyNode *root, const HyNode *chart)
{
  HyFrame *file = add_frame (
      self, (HyFrame){ .content = root, .path = "", .machine = HY_NONE, .state = HY_NONE });

  return add_chart (self, chart, NULL, file);
}
