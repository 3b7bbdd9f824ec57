/* Dissolves a sub-architecture: its contents move out, and the channels that met at one of its
 * ports become one. */
#include <string.h>

#include "model/check/typing.h"
#include "model/edit/add.h"
#include "model/edit/private.h"
#include "model/edit/uses.h"
#include "model/library.h"

static gboolean
check_component (HyNode *component, const HyNode *chart, GError **error)
{
  if (chart == NULL || chart->kind != HY_KIND_ARCHITECTURE || hy_library_holds (chart)
      || chart == component->parent)
    return hy_refuse (error, _ ("Select a state with substates or a sub-architecture to ungroup"));

  g_autoptr (HyTyping) outside = hy_typing_new (component->parent);
  g_autoptr (HyTyping) inside = hy_typing_new (chart);
  HY_FOR_CHILDREN (port, chart)
    if ((port->kind == HY_KIND_INPUT && hy_node_get (port, HY_ATTR_DEFAULT) != NULL
         && hy_typing_get_channel (outside, (HyPortRef){ component, port }) == NULL)
        || (port->kind == HY_KIND_SHARED && hy_node_get (port, HY_ATTR_INIT) != NULL))
      if (hy_typing_get_channel (inside, (HyPortRef){ NULL, port }) != NULL)
        return hy_refuse (error,
                          _ ("The port %s has a value of its own, which ungrouping would lose"),
                          hy_node_get_name (port));
  return TRUE;
}

/* A chart that others use too stays for them. */
static HyNode *
ensure_own_chart (HyNode *component, HyNode *chart)
{
  g_autoptr (GPtrArray) users = hy_edit_list_users (chart);

  if (users->len == 1 && chart != hy_document_get_top (chart->document))
    return chart;

  HyNode *copy = hy_node_copy (chart);
  g_autofree char *name =
      hy_edit_dup_unique_name (chart->parent, chart->kind, hy_node_get_name (chart));
  hy_node_set (copy, HY_ATTR_NAME, name);
  hy_node_insert (chart->parent, copy, chart);
  hy_node_set (component, HY_ATTR_USE, name);
  return copy;
}

static const char *
find_set_value (const HyNode *component, const HyNode *param)
{
  HY_FOR_CHILDREN_OF_KIND (set, component, HY_KIND_SET)
    if (g_strcmp0 (hy_node_get (set, HY_ATTR_PARAM), hy_node_get_name (param)) == 0)
      return hy_node_get (set, HY_ATTR_VALUE);
  return NULL;
}

static gboolean
is_passed_through (const HyNode *component, const HyNode *param)
{
  return g_strcmp0 (find_set_value (component, param), hy_node_get_name (param)) == 0;
}

static gboolean
moves_out (const HyNode *component, const HyNode *child)
{
  return child->kind == HY_KIND_COMPONENT || child->kind == HY_KIND_CHANNEL
         || child->kind == HY_KIND_NOTE
         || (child->kind == HY_KIND_PARAM && !is_passed_through (component, child));
}

/* Writes the architecture's own ports as the outside knows them. */
static void
qualify_ends (HyNode *channel, const HyNode *component)
{
  for (guint i = 0; i < HY_N_END_ATTRS; i++)
    {
      g_autoptr (GPtrArray) ends = hy_edit_get_ends (channel, hy_edit_end_attrs[i]);

      for (guint j = 0; j < ends->len; j++)
        if (strchr (ends->pdata[j], '.') == NULL)
          {
            g_autofree char *port = ends->pdata[j];
            ends->pdata[j] = g_strjoin (".", hy_node_get_name (component), port, NULL);
          }
      hy_edit_set_ends (channel, hy_edit_end_attrs[i], ends);
    }
}

static void
merge_at_port (HyNode *component, HyNode *port)
{
  g_autoptr (GPtrArray) channels = hy_edit_list_children (component->parent, HY_KIND_CHANNEL);
  g_autofree char *end = hy_port_ref_to_string ((HyPortRef){ component, port });
  HyNode *merged = NULL;

  for (guint i = 0; i < channels->len; i++)
    if (!hy_edit_has_end (channels->pdata[i], end))
      continue;
    else if (merged == NULL)
      merged = channels->pdata[i];
    else
      hy_edit_merge_channels (merged, channels->pdata[i], end);
  if (merged == NULL)
    return;
  hy_node_set_geometry (merged, NULL);
  hy_edit_drop_end (merged, end);
}

static void
move_out (HyNode *node, HyNode *component)
{
  if (node->kind == HY_KIND_CHANNEL)
    qualify_ends (node, component);
  if (node->kind == HY_KIND_PARAM && find_set_value (component, node) != NULL)
    hy_node_set (node, HY_ATTR_VALUE, find_set_value (component, node));
  if (node->kind == HY_KIND_COMPONENT)
    hy_node_insert (component->parent, node, component);
  else
    hy_edit_adopt (component->parent, node);
}

/* A name that meant a param of the file must not be caught by one of the outer architecture. */
static gboolean
check_uses (GArray *before, const HyNode *chart, const HyNode *outer, GError **error)
{
  for (guint i = 0; i < before->len; i++)
    {
      const HyUse *use = &g_array_index (before, HyUse, i);
      g_autofree char *name = hy_use_dup_name (use);

      if (use->kind == HY_USE_VALUE && hy_node_is_within (use->node, chart)
          && !hy_node_is_within (use->target, chart)
          && hy_node_find_named (outer, HY_NAMESPACE_VALUE, name) != NULL)
        return hy_refuse (error, _ ("“%s” would mean something else in %s. Rename one of the two."),
                          name, hy_node_get_name (outer));
    }
  return TRUE;
}

gboolean
hy_edit_ungroup_component (HyNode *component, GPtrArray *freed, GError **error)
{
  HyNode *chart = hy_component_get_chart (component), *outer = component->parent;
  g_autoptr (GPtrArray) moving = g_ptr_array_new ();

  if (!check_component (component, chart, error))
    return FALSE;

  chart = ensure_own_chart (component, chart);
  HY_FOR_CHILDREN (child, chart)
    if (moves_out (component, child))
      g_ptr_array_add (moving, child);
  hy_edit_rename_parts_for (moving, outer);
  for (guint i = 0; i < moving->len; i++)
    if (!hy_edit_rename_for (moving->pdata[i], outer, error))
      return FALSE;

  g_autoptr (GArray) before = hy_uses_list (outer->parent);
  if (!check_uses (before, chart, outer, error))
    return FALSE;
  for (guint i = 0; i < moving->len; i++)
    {
      move_out (moving->pdata[i], component);
      if (((HyNode *) moving->pdata[i])->kind == HY_KIND_COMPONENT)
        g_ptr_array_add (freed, moving->pdata[i]);
    }
  HY_FOR_CHILDREN (port, chart)
    if (hy_kind_is_port (port->kind))
      merge_at_port (component, port);
  hy_node_remove (component);
  hy_node_remove (chart);
  hy_uses_mend_paths (before);
  return TRUE;
}
