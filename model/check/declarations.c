/* Params, ports and variables, and the <set> elements that give params other values. */
#include <glib/gi18n.h>

#include "model/check/checker.h"

static void
check_declaration (HySite site)
{
  const HyNode *node = site.node;

  if (node->kind == HY_KIND_PARAM)
    site.attr = HY_ATTR_VALUE;
  else if (node->kind == HY_KIND_INPUT)
    site = (HySite){ site.checker, node, HY_ATTR_DEFAULT, site.scope, HY_READS_TIME };
  else
    {
      site.attr = HY_ATTR_INIT;
      site.reads = HY_READS_VARIABLES;
    }
  hy_check_attribute (&site, hy_node_get_type (node));

  if (hy_node_get_flag (node, HY_ATTR_ALGEBRAIC)
      && !hy_type_fits (HY_TYPE_REAL, hy_node_get_type (node)))
    hy_checker_error (site.checker, (HyPlace){ node, HY_ATTR_ALGEBRAIC },
                      _ ("Only a real variable can be algebraic"));
}

void
hy_check_declarations (HyChecker *self, const HyScope *scope)
{
  g_autoptr (GHashTable) earlier = g_hash_table_new (NULL, NULL);

  HY_FOR_CHILDREN (child, scope->node)
    if (hy_kind_get_namespace (child->kind) == HY_NAMESPACE_VALUE)
      {
        check_declaration ((HySite){ self, child, .scope = scope, .earlier = earlier });
        g_hash_table_add (earlier, child);
      }
}

static HyType
get_param_type (HyChecker *self, const HyNode *user, const HyNode *param)
{
  if (user->kind != HY_KIND_COMPONENT)
    return hy_node_get_type (param);

  return hy_typing_get_type (hy_checker_get_typing (self, user->parent),
                             (HyPortRef){ (HyNode *) user, (HyNode *) param });
}

void
hy_check_sets (HyChecker *self, const HyScope *scope, const HyNode *user, const HyNode *used)
{
  g_autoptr (GHashTable) given = NULL;

  HY_FOR_CHILDREN_OF_KIND (set, user, HY_KIND_SET)
    {
      HySuggestion suggestion = { hy_node_get (set, HY_ATTR_PARAM) };
      const HyNode *param = hy_node_find_named (used, HY_NAMESPACE_VALUE, suggestion.wrong);
      HyPlace place = { set, HY_ATTR_PARAM };
      HyType type = HY_TYPE_ANY;

      if (given == NULL)
        given = g_hash_table_new (NULL, NULL);
      if (param != NULL && param->kind == HY_KIND_PARAM)
        {
          type = get_param_type (self, user, param);
          if (!g_hash_table_add (given, (gpointer) param))
            hy_checker_error (self, place, _ ("The param “%s” is set twice"), suggestion.wrong);
        }
      else if (used != NULL && suggestion.wrong != NULL)
        {
          hy_checker_offer (self, &suggestion, used, HY_NAMESPACE_VALUE);
          g_autofree char *message = hy_suggestion_dup_message (
              &suggestion, _ ("%s has no param “%s”"), hy_node_get_name (used), suggestion.wrong);
          hy_checker_error (self, place, "%s", message);
        }
      hy_check_attribute (&(HySite){ self, set, HY_ATTR_VALUE, scope }, type);
    }
}
