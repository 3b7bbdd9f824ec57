#include "model/edit/private.h"

#include "model/bounds.h"
#include "model/edit/add.h"

/* Below the deepest state there is still room for a transition, its guard and a note, and the
 * layout lies one level deeper than the model. */
#define NESTING_RESERVE 6

gboolean
hy_edit_finish (HyDocument *document, gboolean succeeded)
{
  if (succeeded)
    hy_document_commit (document);
  else
    hy_document_rollback (document);
  return succeeded;
}

GPtrArray *
hy_edit_list_children (const HyNode *parent, HyKind kind)
{
  GPtrArray *nodes = g_ptr_array_new ();

  HY_FOR_CHILDREN_OF_KIND (child, parent, kind)
    g_ptr_array_add (nodes, child);
  return nodes;
}

GPtrArray *
hy_edit_list_within (const HyNode *top, HyKind kind)
{
  GPtrArray *nodes = g_ptr_array_new ();

  for (const HyNode *node = top; node != NULL; node = hy_node_walk_next (node, top))
    if (node->kind == kind)
      g_ptr_array_add (nodes, (gpointer) node);
  return nodes;
}

void
hy_edit_adopt (HyNode *parent, HyNode *child)
{
  HyNode *placeholder = hy_node_add (parent, child->kind, NULL);

  hy_node_insert (parent, child, placeholder);
  hy_node_remove (placeholder);
}

HyNode *
hy_edit_find_common_ancestor (HyNode *a, const HyNode *b)
{
  while (a != NULL && !hy_node_is_within (b, a))
    a = a->parent;
  return a;
}

guint
hy_edit_get_height (const HyNode *top)
{
  guint below = 0;

  HY_FOR_CHILDREN_OF_KIND (child, top, HY_KIND_STATE)
    {
      guint height = hy_edit_get_height (child);
      below = MAX (below, height);
    }
  return below + 1;
}

gboolean
hy_edit_check_nesting (const HyNode *parent, guint height, GError **error)
{
  for (; parent != NULL; parent = parent->parent)
    height++;
  return height + NESTING_RESERVE <= HY_MAX_NESTING
         || hy_refuse (error, _ ("States cannot be nested any deeper"));
}

GPtrArray *
hy_edit_list_users (const HyNode *used)
{
  gboolean is_chart = hy_kind_is_chart (used->kind);
  GPtrArray *users = hy_edit_list_within (hy_document_get_root (used->document),
                                          is_chart ? HY_KIND_COMPONENT : HY_KIND_STATE);
  guint kept = 0;

  for (guint i = 0; i < users->len; i++)
    {
      HyNode *user = users->pdata[i];
      if ((is_chart ? hy_component_get_chart (user) : hy_lookup_definition (user, NULL)) == used)
        users->pdata[kept++] = user;
    }
  g_ptr_array_set_size (users, (int) kept);
  return users;
}

const HyNode *
hy_edit_get_outermost (const HyNode *node)
{
  while (node->parent->kind == HY_KIND_STATE || node->parent->kind == HY_KIND_STATECHART)
    node = node->parent;
  return node;
}
