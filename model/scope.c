#include "model/scope.h"

#include <string.h>

#include "model/library.h"

HyNode *
hy_scope_lookup (const HyScope *self, const char *name)
{
  HyNode *found = NULL;

  for (; self != NULL && found == NULL; self = self->outer)
    found = hy_node_find_named (self->node, HY_NAMESPACE_VALUE, name);
  return found;
}

HyNode *
hy_lookup_value (const HyNode *from, const char *name)
{
  HyNode *found = NULL;

  for (; from != NULL && found == NULL; from = from->parent)
    found = hy_node_find_named (from, HY_NAMESPACE_VALUE, name);
  return found;
}

HyNode *
hy_lookup_chart (const HyDocument *document, const char *name)
{
  HyNode *root = document != NULL ? hy_document_get_root (document) : NULL;
  HyNode *chart = hy_node_find_named (root, HY_NAMESPACE_CHART, name);

  return chart != NULL ? chart
                       : hy_node_find_named (hy_library_get_root (), HY_NAMESPACE_CHART, name);
}

HyNode *
hy_component_get_chart (const HyNode *component)
{
  return hy_lookup_chart (component->document, hy_node_get (component, HY_ATTR_USE));
}

HyNode *
hy_lookup_definition (const HyNode *user, const HyNode *chart)
{
  const char *name = hy_node_get (user, HY_ATTR_USE);
  HyKind kind = user->kind == HY_KIND_TRANSITION ? HY_KIND_ACTION : user->kind;

  if (name == NULL)
    return NULL;
  if (chart == NULL)
    chart = hy_node_get_chart (user);

  const HyNode *holders[] = { chart, user->document != NULL ? hy_document_get_root (user->document)
                                                            : NULL };
  for (gsize i = 0; i < G_N_ELEMENTS (holders); i++)
    HY_FOR_CHILDREN_OF_KIND (definitions, holders[i], HY_KIND_DEFINITIONS)
      {
        HyNode *found = hy_node_find_named (definitions, hy_kind_get_namespace (kind), name);
        if (found != NULL)
          return found;
      }
  return NULL;
}

HyNode *
hy_node_get_content (const HyNode *self, const HyNode *chart)
{
  return hy_node_get (self, HY_ATTR_USE) != NULL ? hy_lookup_definition (self, chart)
                                                 : (HyNode *) self;
}

HyNode *
hy_transition_get_part (const HyNode *self, HyKind kind, const HyNode *chart)
{
  HyNode *own = hy_node_find_kind (self, kind);

  return own != NULL ? own : hy_node_find_kind (hy_lookup_definition (self, chart), kind);
}

static gboolean
is_point (const HyNode *node)
{
  return node != NULL && (node->kind == HY_KIND_ENTRYPOINT || node->kind == HY_KIND_EXITPOINT);
}

static HyEnd
resolve_dotted_end (const HyNode *holder, const char *text, const char *dot, const HyNode *chart)
{
  g_autofree char *name = g_strndup (text, dot - text);
  HyNode *state = hy_node_find_named (holder, HY_NAMESPACE_VERTEX, name);

  if (state == NULL || state->kind != HY_KIND_STATE)
    return (HyEnd){ HY_END_UNKNOWN };

  HyNode *point =
      hy_node_find_named (hy_node_get_content (state, chart), HY_NAMESPACE_VERTEX, dot + 1);
  if (is_point (point))
    return (HyEnd){ HY_END_SUBSTATE_POINT, state, point };
  return (HyEnd){ g_str_equal (dot + 1, "history") ? HY_END_HISTORY : HY_END_UNKNOWN, state };
}

HyEnd
hy_transition_get_end (const HyNode *self, HyAttr attr, const HyNode *chart)
{
  const char *text = hy_node_get (self, attr);

  if (text == NULL)
    return (HyEnd){ attr == HY_ATTR_FROM ? HY_END_INITIAL : HY_END_UNKNOWN };

  const char *dot = strchr (text, '.');
  if (dot != NULL)
    return resolve_dotted_end (self->parent, text, dot, chart);

  HyNode *vertex = hy_node_find_named (self->parent, HY_NAMESPACE_VERTEX, text);
  if (vertex == NULL)
    return (HyEnd){ HY_END_UNKNOWN };
  if (vertex->kind == HY_KIND_STATE)
    return (HyEnd){ HY_END_STATE, vertex };
  return (HyEnd){ is_point (vertex) ? HY_END_OWN_POINT : HY_END_JUNCTION, NULL, vertex };
}

GStrv
hy_channel_dup_ends (const HyNode *self, HyAttr attr)
{
  const char *text = hy_node_get (self, attr);
  GStrv words = g_strsplit_set (text != NULL ? text : "", " \t\r\n", -1);
  guint kept = 0;

  for (guint i = 0; words[i] != NULL; i++)
    if (*words[i] != '\0')
      words[kept++] = words[i];
    else
      g_free (words[i]);
  words[kept] = NULL;
  return words;
}

HyPortRef
hy_lookup_port (const HyNode *architecture, const char *end)
{
  const char *dot = strchr (end, '.');
  const HyNode *chart = architecture;
  HyPortRef ref = { NULL };

  if (dot != NULL)
    {
      g_autofree char *name = g_strndup (end, dot - end);
      ref.component = hy_node_find_named (architecture, HY_NAMESPACE_COMPONENT, name);
      chart = ref.component != NULL ? hy_component_get_chart (ref.component) : NULL;
    }

  HyNode *port = hy_node_find_named (chart, HY_NAMESPACE_VALUE, dot != NULL ? dot + 1 : end);
  if (port != NULL && hy_kind_is_port (port->kind))
    ref.port = port;
  return ref;
}

char *
hy_port_ref_to_string (HyPortRef ref)
{
  if (ref.component == NULL)
    return g_strdup (hy_node_get_name (ref.port));
  return g_strjoin (".", hy_node_get_name (ref.component), hy_node_get_name (ref.port), NULL);
}
