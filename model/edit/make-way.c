/* Renames what is about to move, where its name would clash or capture there. */
#include "model/edit/private.h"
#include "model/edit/uses.h"

#define MAX_ATTEMPTS 20

static gboolean
is_mentioned (const HyNode *top, const HyNode *node, const char *name)
{
  g_autoptr (GArray) uses = hy_uses_list ((HyNode *) top);

  for (guint i = 0; i < uses->len; i++)
    {
      const HyUse *use = &g_array_index (uses, HyUse, i);
      g_autofree char *used = use->kind == HY_USE_VALUE ? hy_use_dup_name (use) : NULL;

      if (g_strcmp0 (used, name) == 0 && use->target != node
          && (use->target == NULL || hy_node_is_within (top, use->target->parent)))
        return TRUE;
    }
  return FALSE;
}

static gboolean
fits_into (const HyNode *node, const HyNode *parent, const char *name)
{
  HyNamespace space = hy_kind_get_namespace (node->kind);

  return hy_node_find_named (parent, space, name) == NULL
         && (space != HY_NAMESPACE_VALUE || !is_mentioned (parent, node, name));
}

static gboolean
has_sibling_named (const HyNode *node, const char *name)
{
  return hy_node_find_named (node->parent, hy_kind_get_namespace (node->kind), name) != NULL;
}

gboolean
hy_edit_rename_for (HyNode *node, const HyNode *parent, GError **error)
{
  const char *old = hy_node_get_name (node);

  if (old == NULL || fits_into (node, parent, old))
    return TRUE;

  g_autofree char *stem = hy_edit_dup_stem (old);
  for (guint number = 2, failures = 0; failures < MAX_ATTEMPTS; number++)
    {
      g_autofree char *name = g_strdup_printf ("%s%u", stem, number);

      if (!fits_into (node, parent, name) || has_sibling_named (node, name))
        continue;
      if (hy_edit_rename_alone (node, name, NULL))
        return TRUE;
      failures++;
    }
  return hy_refuse (error, _ ("The name “%s” is taken"), hy_node_get_name (node));
}

static gboolean
claim (GHashTable *claimed, const HyNode *node, const HyNode *parent, const char *name)
{
  return fits_into (node, parent, name)
         && g_hash_table_add (claimed,
                              g_strdup_printf ("%d %s", hy_kind_get_namespace (node->kind), name));
}

/* Counting goes on where it stopped for the stem, or a thousand like names would be slow. */
static char *
dup_next_name (GHashTable *claimed, GHashTable *counts, const HyNode *node, const HyNode *parent)
{
  char *stem = hy_edit_dup_stem (hy_node_get_name (node));

  for (guint number = MAX (2, GPOINTER_TO_UINT (g_hash_table_lookup (counts, stem)));; number++)
    {
      g_autofree char *name = g_strdup_printf ("%s%u", stem, number);

      if (has_sibling_named (node, name) || !claim (claimed, node, parent, name))
        continue;
      g_hash_table_insert (counts, stem, GUINT_TO_POINTER (number));
      return g_steal_pointer (&name);
    }
}

void
hy_edit_rename_parts_for (GPtrArray *nodes, const HyNode *parent)
{
  g_autoptr (GHashTable) claimed = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) counts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) names = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  HyDocument *document = NULL;

  for (guint i = 0; i < nodes->len; i++)
    {
      HyNode *node = nodes->pdata[i];
      HyNamespace space = hy_kind_get_namespace (node->kind);

      if (space == HY_NAMESPACE_NONE || space == HY_NAMESPACE_VALUE
          || hy_node_get_name (node) == NULL
          || claim (claimed, node, parent, hy_node_get_name (node)))
        continue;
      g_hash_table_insert (names, node, dup_next_name (claimed, counts, node, parent));
      document = node->document;
    }
  if (document == NULL)
    return;

  g_autoptr (GArray) uses = hy_uses_list (hy_document_get_root (document));
  hy_uses_rename (uses, names);
}
