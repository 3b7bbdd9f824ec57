#include "widgets/trail.h"

#include "model/bounds.h"
#include "model/scope.h"

static gboolean
is_owner (const HyNode *node)
{
  return hy_kind_is_chart (node->kind)
         || (node->kind == HY_KIND_STATE && node->parent->kind == HY_KIND_DEFINITIONS);
}

HyNode *
hy_trail_get_owner (const HyNode *node)
{
  while (node != NULL && !is_owner (node))
    node = node->parent;
  return (HyNode *) node;
}

HyNode *
hy_trail_get_used (const HyNode *node)
{
  HyNode *used = NULL;

  if (node->kind == HY_KIND_COMPONENT)
    used = hy_component_get_chart (node);
  else if (node->kind == HY_KIND_STATE && hy_node_get (node, HY_ATTR_USE) != NULL)
    used = hy_lookup_definition (node, NULL);
  return used != NULL && used->document == node->document ? used : NULL;
}

static gboolean
search (GArray *trail, const HyNode *from, const HyNode *goal, GHashTable *seen)
{
  if (from == goal)
    return TRUE;
  if (trail->len > HY_MAX_NESTING || !g_hash_table_add (seen, (gpointer) from))
    return FALSE;

  for (const HyNode *node = from; node != NULL; node = hy_node_walk_next (node, from))
    {
      const HyNode *used = hy_trail_get_used (node);
      if (used == NULL || hy_trail_get_owner (node) != from)
        continue;
      g_array_append_val (trail, node->id);
      if (search (trail, used, goal, seen))
        return TRUE;
      g_array_set_size (trail, trail->len - 1);
    }
  return FALSE;
}

GArray *
hy_trail_find (const HyNode *node, GArray *near)
{
  const HyNode *goal = hy_trail_get_owner (node);
  HyNode *top = hy_document_get_top (node->document);

  if (goal == NULL || top == NULL)
    return NULL;

  g_autoptr (GArray) trail = g_array_new (FALSE, FALSE, sizeof (HyId));
  g_autoptr (GPtrArray) owners = g_ptr_array_new ();
  g_ptr_array_add (owners, top);
  for (guint i = 0; near != NULL && i < near->len; i++)
    {
      const HyNode *step = hy_document_lookup (node->document, g_array_index (near, HyId, i));
      if (step == NULL || hy_trail_get_owner (step) != owners->pdata[i]
          || hy_trail_get_used (step) == NULL)
        break;
      g_array_append_val (trail, step->id);
      g_ptr_array_add (owners, hy_trail_get_used (step));
    }

  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  for (guint n = owners->len; n-- > 0;)
    if (search (g_array_set_size (trail, n), owners->pdata[n], goal, seen))
      return g_steal_pointer (&trail);
  return NULL;
}

GArray *
hy_trail_parse (const HyDocument *document, const char *path)
{
  GArray *trail = g_array_new (FALSE, FALSE, sizeof (HyId));
  g_auto (GStrv) names = g_strsplit (path, ".", -1);
  const HyNode *at = hy_document_get_top (document);

  for (guint i = 0; at != NULL && names[i] != NULL; i++)
    {
      at = hy_node_find_named (
          at, at->kind == HY_KIND_ARCHITECTURE ? HY_NAMESPACE_COMPONENT : HY_NAMESPACE_VERTEX,
          names[i]);
      if (at != NULL && hy_trail_get_used (at) != NULL)
        {
          g_array_append_val (trail, at->id);
          at = hy_trail_get_used (at);
        }
    }
  return trail;
}

/* Adds the nodes below the owner down to this one; for the first, the owner too. */
static void
add_chain (GPtrArray *nodes, const HyNode *node)
{
  const HyNode *owner = hy_trail_get_owner (node);

  if (nodes->len == 0 && owner != NULL)
    g_ptr_array_add (nodes, (gpointer) owner);
  for (int at = (int) nodes->len; node != owner; node = node->parent)
    g_ptr_array_insert (nodes, at, (gpointer) node);
}

GPtrArray *
hy_trail_expand (GArray *trail, const HyNode *node)
{
  GPtrArray *nodes = g_ptr_array_new ();

  for (guint i = 0; trail != NULL && i < trail->len; i++)
    add_chain (nodes, hy_document_lookup (node->document, g_array_index (trail, HyId, i)));
  add_chain (nodes, node);
  return nodes;
}

gboolean
hy_trail_equal (GArray *a, GArray *b)
{
  if (a == NULL || b == NULL)
    return a == b;
  return a->len == b->len
         && (a->len == 0 || memcmp (a->data, b->data, a->len * sizeof (HyId)) == 0);
}
