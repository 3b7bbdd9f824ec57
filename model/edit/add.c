#include "model/edit/add.h"

#include <string.h>

#include "model/check/typing.h"
#include "model/edit/private.h"
#include "model/expr/lexer.h"

static const char *
get_customary_stem (HyKind kind)
{
  static const char *const stems[HY_N_KINDS] = {
    [HY_KIND_PARAM] = "k",          [HY_KIND_INPUT] = "u",
    [HY_KIND_OUTPUT] = "y",         [HY_KIND_VAR] = "x",
    [HY_KIND_JUNCTION] = "j",       [HY_KIND_TRANSITION] = "t",
    [HY_KIND_ENTRYPOINT] = "entry", [HY_KIND_EXITPOINT] = "exit",
    [HY_KIND_STATECHART] = "Chart", [HY_KIND_ARCHITECTURE] = "System",
  };

  return stems[kind] != NULL ? stems[kind] : hy_kind_get_name (kind);
}

static gboolean
is_taken (const HyNode *parent, HyKind kind, const char *name)
{
  HyNamespace space = hy_kind_get_namespace (kind);

  if (space == HY_NAMESPACE_VALUE)
    return hy_lookup_value (parent, name) != NULL;
  if (space == HY_NAMESPACE_CHART)
    return hy_lookup_chart (parent->document, name) != NULL;
  return space != HY_NAMESPACE_NONE && hy_node_find_named (parent, space, name) != NULL;
}

char *
hy_edit_dup_stem (const char *name)
{
  gsize length = strlen (name);

  while (length > 1 && g_ascii_isdigit (name[length - 1]))
    length--;
  return g_strndup (name, length);
}

char *
hy_edit_dup_unique_name (const HyNode *parent, HyKind kind, const char *stem)
{
  gboolean numbered = stem == NULL && hy_kind_get_namespace (kind) == HY_NAMESPACE_VERTEX;

  if (stem == NULL || !hy_is_name (stem))
    stem = get_customary_stem (kind);
  if (!numbered && !is_taken (parent, kind, stem))
    return g_strdup (stem);

  g_autofree char *bare = hy_edit_dup_stem (stem);
  for (guint number = numbered ? 1 : 2;; number++)
    {
      g_autofree char *name = g_strdup_printf ("%s%u", bare, number);
      if (!is_taken (parent, kind, name))
        return g_steal_pointer (&name);
    }
}

HyNode *
hy_edit_add (HyNode *parent, HyKind kind, const char *stem)
{
  HyDocument *document = parent->document;
  g_autofree char *name = hy_edit_dup_unique_name (parent, kind, stem);
  HyNode *top = hy_kind_is_chart (kind) ? hy_document_get_top (document) : NULL;
  gboolean is_first = hy_node_find_kind (parent, kind) == NULL;

  hy_document_begin (document, _ ("Add"));
  HyNode *node = hy_node_add (parent, kind, name);
  if (top != NULL)
    hy_node_insert (parent, node, top);
  if (kind == HY_KIND_PARAM)
    hy_node_set (node, HY_ATTR_VALUE, "0");
  if (kind == HY_KIND_STATE && is_first && parent->kind != HY_KIND_DEFINITIONS)
    hy_edit_ensure_initial (parent);
  hy_document_commit (document);
  return node;
}

HyNode *
hy_edit_add_definition (HyNode *holder, HyKind kind, const char *stem)
{
  HyNode *definitions = hy_node_find_kind (holder, HY_KIND_DEFINITIONS);

  hy_document_begin (holder->document, _ ("Add Definition"));
  if (definitions == NULL)
    definitions = hy_node_add (holder, HY_KIND_DEFINITIONS, NULL);
  HyNode *definition = hy_edit_add (definitions, kind, stem);
  hy_document_commit (holder->document);
  return definition;
}

HyNode *
hy_edit_add_component (HyNode *architecture, const HyNode *chart, GError **error)
{
  HyDocument *document = architecture->document;

  if (chart != NULL && !hy_typing_check_use (architecture, chart, error))
    return NULL;

  hy_document_begin (document, _ ("Add Component"));
  if (chart == NULL)
    chart = hy_edit_add (architecture->parent, HY_KIND_STATECHART, "Component");

  g_autofree char *stem = g_strdup (hy_node_get_name (chart));
  if (stem != NULL && g_ascii_isupper (stem[0]) && g_ascii_isupper (stem[1]))
    for (char *letter = stem; g_ascii_isupper (*letter); letter++)
      *letter = g_ascii_tolower (*letter);
  else if (stem != NULL)
    stem[0] = g_ascii_tolower (stem[0]);

  HyNode *component = hy_edit_add (architecture, HY_KIND_COMPONENT, stem);
  hy_node_set (component, HY_ATTR_USE, hy_node_get_name (chart));
  hy_document_commit (document);
  return component;
}

static gboolean
competes (const HyNode *a, const HyNode *b)
{
  return a->kind == b->kind
         && (a->kind != HY_KIND_TRANSITION
             || g_strcmp0 (hy_node_get (a, HY_ATTR_FROM), hy_node_get (b, HY_ATTR_FROM)) == 0);
}

gboolean
hy_edit_reorder (HyNode *node, gboolean earlier)
{
  HyNode *rival = node;

  do
    rival = earlier ? rival->previous : rival->next;
  while (rival != NULL && !competes (node, rival));
  if (rival == NULL)
    return FALSE;

  hy_document_begin (node->document, _ ("Change Order"));
  hy_node_insert (node->parent, node, earlier ? rival : rival->next);
  hy_document_commit (node->document);
  return TRUE;
}
