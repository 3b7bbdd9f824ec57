/* Follows a path of names, such as control.Normal.clock, down from the top chart. */
#include <string.h>

#include "model/check/checker.h"

typedef struct
{
  const HyNode *holder, *chart;
  HyNode *component; /* The instance of that chart, if it is not the top. */
} Position;

static gboolean
descend (Position *at, const char *name)
{
  if (at->holder->kind == HY_KIND_ARCHITECTURE)
    {
      at->component = hy_node_find_named (at->holder, HY_NAMESPACE_COMPONENT, name);
      at->holder = at->chart =
          at->component != NULL ? hy_component_get_chart (at->component) : NULL;
      return at->holder != NULL;
    }

  const HyNode *state = hy_node_find_named (at->holder, HY_NAMESPACE_VERTEX, name);
  at->holder =
      state != NULL && state->kind == HY_KIND_STATE ? hy_node_get_content (state, at->chart) : NULL;
  return at->holder != NULL;
}

static HyType
get_port_type (HyChecker *self, HyPortRef ref)
{
  if (ref.port == NULL)
    return HY_TYPE_ANY;
  if (ref.component == NULL)
    return hy_node_get_type (ref.port);
  return hy_typing_get_type (hy_checker_get_typing (self, ref.component->parent), ref);
}

static const HyNode *
find_last (HyChecker *self, Position at, const char *name, gboolean is_bare, HyType *type)
{
  HyNode *value = hy_node_find_named (at.holder, HY_NAMESPACE_VALUE, name);
  const HyNode *channel = hy_node_find_named (at.holder, HY_NAMESPACE_CHANNEL, name);

  if (g_str_equal (name, "@state"))
    return at.holder->kind != HY_KIND_ARCHITECTURE ? at.holder : NULL;

  if (value == NULL && channel != NULL)
    {
      g_auto (GStrv) ends = hy_channel_dup_ends (
          channel, hy_node_get (channel, HY_ATTR_JOINS) != NULL ? HY_ATTR_JOINS : HY_ATTR_FROM);
      HyPortRef ref = ends[0] != NULL ? hy_lookup_port (at.holder, ends[0]) : (HyPortRef){ NULL };

      *type = get_port_type (self, ref);
      return ref.port == NULL || ref.port->kind != HY_KIND_LABEL ? channel : NULL;
    }

  if (value == NULL && is_bare)
    value = hy_node_find_named (at.holder->parent, HY_NAMESPACE_VALUE, name);
  *type = get_port_type (self, (HyPortRef){ at.component, value });
  return value != NULL && value->kind != HY_KIND_LABEL ? value : NULL;
}

/* Follows all names but the last, which is the result; or NULL. */
static const char *
approach (Position *at, const char *path)
{
  for (const char *dot; (dot = strchr (path, '.')) != NULL; path = dot + 1)
    {
      g_autofree char *part = g_strndup (path, dot - path);
      if (!descend (at, part))
        return NULL;
    }
  return path;
}

gboolean
hy_checker_names_state (HyChecker *self, const char *path)
{
  Position at = { self->chart, self->chart };
  const char *name = approach (&at, path);

  return name != NULL && at.holder->kind != HY_KIND_ARCHITECTURE && descend (&at, name);
}

const HyNode *
hy_checker_find_signal (HyChecker *self, const char *path, HyType *type, HySuggestion *suggestion)
{
  Position at = { self->chart, self->chart };
  const char *name = approach (&at, path);

  if (name == NULL)
    return NULL;

  const HyNode *found = find_last (self, at, name, name == path, type);
  if (found == NULL)
    {
      suggestion->wrong = name;
      hy_checker_offer (self, suggestion, at.holder, HY_NAMESPACE_VALUE);
      hy_checker_offer (self, suggestion, at.holder, HY_NAMESPACE_CHANNEL);
    }
  return found;
}
