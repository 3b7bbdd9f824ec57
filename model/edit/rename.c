#include "model/edit/rename.h"

#include "model/check/check.h"
#include "model/edit/private.h"
#include "model/edit/uses.h"
#include "model/library.h"

static gboolean
is_name_optional (const HyNode *node)
{
  return node->kind == HY_KIND_TRANSITION || node->kind == HY_KIND_CHANNEL
         || (node->kind == HY_KIND_ACTIVITY && node->parent->kind != HY_KIND_DEFINITIONS);
}

static gboolean
check_name (const HyNode *node, const char *name, GError **error)
{
  HyNamespace space = hy_kind_get_namespace (node->kind);

  if (name == NULL)
    return is_name_optional (node) || hy_refuse (error, _ ("A name is needed"));
  if (!hy_check_name (node->kind, name, error))
    return FALSE;
  if (space != HY_NAMESPACE_NONE && hy_node_find_named (node->parent, space, name) != NULL)
    return hy_refuse (error, _ ("The name “%s” is taken"), name);
  return TRUE;
}

/* Renaming keeps the number and order of uses, so they are compared one by one. */
static gboolean
check_meanings (GArray *before, GArray *after, const char *name, GError **error)
{
  for (guint i = 0; i < MIN (before->len, after->len); i++)
    {
      const HyUse *old = &g_array_index (before, HyUse, i), *new = &g_array_index (after, HyUse, i);

      if (new->target == old->target || (old->target == NULL && !old->builtin))
        continue;
      if (new->target == NULL && old->context != 0)
        return hy_refuse (error,
                          _ ("A definition uses “%s” for this and elsewhere for something else"),
                          hy_node_get_name (old->target));
      return hy_refuse (error, _ ("“%s” already means something else where it would be used"),
                        name);
    }
  return TRUE;
}

static void
rename_marks (const HyNode *port, const char *name)
{
  g_autoptr (GPtrArray) users = hy_edit_list_users (port->parent);
  g_autofree char *old_mark = g_strconcat (HY_MARK_PORT, hy_node_get_name (port), NULL);
  g_autofree char *new_mark = g_strconcat (HY_MARK_PORT, name, NULL);

  for (guint i = 0; i < users->len; i++)
    {
      HyNode *user = users->pdata[i];
      const HyMark *mark = hy_geometry_find_mark (user->geometry, old_mark);
      g_autoptr (HyGeometry) geometry = hy_geometry_copy (user->geometry);

      if (mark == NULL)
        continue;
      hy_geometry_set_mark (geometry, new_mark, mark->points, mark->n_points);
      hy_geometry_set_mark (geometry, old_mark, NULL, 0);
      hy_node_set_geometry (user, geometry);
    }
}

gboolean
hy_edit_rename_alone (HyNode *node, const char *name, GError **error)
{
  HyDocument *document = node->document;

  if (!check_name (node, name, error))
    return FALSE;

  g_autoptr (GArray) before = hy_uses_list (hy_document_get_root (document));
  g_autoptr (GHashTable) names = g_hash_table_new (NULL, NULL);
  gboolean is_used = FALSE;
  for (guint i = 0; i < before->len; i++)
    is_used |= g_array_index (before, HyUse, i).target == node;
  if (name == NULL && is_used)
    return hy_refuse (error, _ ("The name “%s” is in use, so it cannot be taken away"),
                      hy_node_get_name (node));

  hy_document_begin (document, _ ("Rename"));
  if (hy_kind_is_port (node->kind) || hy_edit_is_point (node))
    rename_marks (node, name);
  g_hash_table_insert (names, node, (gpointer) name);
  hy_uses_rename (before, names);

  g_autoptr (GArray) after = hy_uses_list (hy_document_get_root (document));
  /* A definition that comes into use is listed differently; it can only have mended an error. */
  return hy_edit_finish (
      document, (before->len != after->len && !is_used && node->parent->kind == HY_KIND_DEFINITIONS)
                    || check_meanings (before, after, name, error));
}

/* The chart that a component is named after, if nothing else uses it. */
static HyNode *
find_namesake (const HyNode *component)
{
  HyNode *chart = hy_component_get_chart (component);

  if (chart == NULL || hy_library_holds (chart) || hy_node_get_name (component) == NULL)
    return NULL;

  g_autoptr (GPtrArray) users = hy_edit_list_users (chart);
  g_autofree char *own = g_utf8_casefold (hy_node_get_name (component), -1);
  g_autofree char *its = g_utf8_casefold (hy_node_get_name (chart), -1);
  gboolean is_fresh = g_str_has_prefix (own, "component") && g_str_has_prefix (its, "component");
  return users->len == 1 && (is_fresh || g_str_equal (own, its)) ? chart : NULL;
}

static char *
dup_capitalised (const char *name)
{
  GString *result = g_string_new (g_utf8_next_char (name));

  g_string_prepend_unichar (result, g_unichar_toupper (g_utf8_get_char (name)));
  return g_string_free (result, FALSE);
}

gboolean
hy_edit_rename (HyNode *node, const char *name, GError **error)
{
  if (name != NULL && *name == '\0')
    name = NULL;
  if (g_strcmp0 (name, hy_node_get_name (node)) == 0)
    return TRUE;

  HyNode *namesake = node->kind == HY_KIND_COMPONENT ? find_namesake (node) : NULL;
  hy_document_begin (node->document, _ ("Rename"));
  gboolean renamed = hy_edit_rename_alone (node, name, error);
  if (renamed && namesake != NULL)
    {
      g_autofree char *chart_name = dup_capitalised (name);
      hy_edit_rename_alone (namesake, chart_name, NULL);
    }
  return hy_edit_finish (node->document, renamed);
}
