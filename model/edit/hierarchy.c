#include "model/edit/hierarchy.h"

#include "model/edit/add.h"
#include "model/edit/private.h"

static gboolean
is_movable (const HyNode *node)
{
  return node->kind == HY_KIND_COMPONENT || node->kind == HY_KIND_NOTE
         || node->kind == HY_KIND_JUNCTION
         || (node->kind == HY_KIND_STATE && node->parent->kind != HY_KIND_DEFINITIONS);
}

GPtrArray *
hy_edit_list_outermost (GPtrArray *nodes)
{
  g_autoptr (GHashTable) set = g_hash_table_new (NULL, NULL);
  GPtrArray *result = g_ptr_array_new ();
  HyNode *top = NULL;

  for (guint i = 0; i < nodes->len; i++)
    {
      HyNode *node = nodes->pdata[i];

      if (!is_movable (node))
        continue;
      g_hash_table_add (set, node);
      top = top != NULL ? hy_edit_find_common_ancestor (top, node) : node;
    }
  for (HyNode *node = top, *last = NULL; node != NULL; node = hy_node_walk_next (node, top))
    if (g_hash_table_contains (set, node) && (last == NULL || !hy_node_is_within (node, last)))
      g_ptr_array_add (result, last = node);
  return result;
}

static gboolean
check_reparent (GPtrArray *nodes, const HyNode *parent, GError **error)
{
  if (hy_node_get (parent, HY_ATTR_USE) != NULL)
    return hy_refuse (error, _ ("%s uses a definition, so nothing can be put into it"),
                      hy_node_get_name (parent));
  for (guint i = 0; i < nodes->len; i++)
    {
      const HyNode *node = nodes->pdata[i];

      if (hy_node_is_within (parent, node))
        return hy_refuse (error, _ ("A state cannot be put into itself"));
      if (!hy_kind_may_hold (parent->kind, node->kind) || node->kind == HY_KIND_COMPONENT
          || hy_edit_get_outermost (node) != hy_edit_get_outermost (parent))
        return hy_refuse (error, _ ("Only states and junctions of the same chart can be put here"));
      if (!hy_edit_check_nesting (parent, hy_edit_get_height (node), error))
        return FALSE;
    }
  return TRUE;
}

gboolean
hy_edit_reparent (GPtrArray *nodes, HyNode *parent, GError **error)
{
  g_autoptr (GPtrArray) moving = hy_edit_list_outermost (nodes);

  for (guint i = moving->len; i-- > 0;)
    if (((HyNode *) moving->pdata[i])->parent == parent)
      g_ptr_array_remove_index (moving, i);
  if (moving->len == 0)
    return TRUE;
  if (!check_reparent (moving, parent, error))
    return FALSE;

  hy_document_begin (parent->document, _ ("Move"));
  return hy_edit_finish (parent->document, hy_edit_move_states (moving, parent, error));
}

static HyNode *
group_states (GPtrArray *nodes, GError **error)
{
  HyNode *first = nodes->pdata[0];
  HyNode *group = hy_edit_add (first->parent, HY_KIND_STATE, "group");

  if (first->kind == HY_KIND_STATE)
    hy_node_insert (first->parent, group, first);
  return hy_edit_reparent (nodes, group, error) ? group : NULL;
}

HyNode *
hy_edit_group (GPtrArray *nodes, GError **error)
{
  g_autoptr (GPtrArray) members = hy_edit_list_outermost (nodes);
  HyNode *first = NULL;
  gboolean are_siblings = TRUE;

  for (guint i = 0; i < members->len; i++)
    {
      HyNode *node = members->pdata[i];

      are_siblings &= node->parent == ((HyNode *) members->pdata[0])->parent;
      if (first == NULL && (node->kind == HY_KIND_STATE || node->kind == HY_KIND_COMPONENT))
        first = node;
    }
  if (first == NULL || !are_siblings)
    {
      hy_refuse (error, _ ("Select states or components of one level to group them"));
      return NULL;
    }

  HyDocument *document = first->document;
  hy_document_begin (document, _ ("Group"));
  HyNode *group = first->kind == HY_KIND_STATE ? group_states (members, error)
                                               : hy_edit_group_components (members, error);
  return hy_edit_finish (document, group != NULL) ? group : NULL;
}

GPtrArray *
hy_edit_ungroup (HyNode *node, GError **error)
{
  HyDocument *document = node->document;
  g_autoptr (GPtrArray) freed = g_ptr_array_new ();
  gboolean done;

  hy_document_begin (document, _ ("Ungroup"));
  if (node->kind == HY_KIND_COMPONENT)
    done = hy_edit_ungroup_component (node, freed, error);
  else if (node->kind == HY_KIND_STATE && is_movable (node)
           && hy_node_find_kind (node, HY_KIND_STATE) != NULL)
    done = hy_edit_ungroup_state (node, freed, error);
  else
    done = hy_refuse (error, _ ("Select a state with substates or a sub-architecture to ungroup"));
  return hy_edit_finish (document, done) ? g_steal_pointer (&freed) : NULL;
}
