#include "widgets/inspector/suggestions.h"

#include <glib/gi18n.h>

#include "model/scope.h"
#include "widgets/captions.h"

#define MAX_SUGGESTIONS 50

typedef struct
{
  GArray *found;
  GHashTable *seen;
  const char *typed;
  gboolean is_complete;
} Search;

static void
clear_suggestion (gpointer data)
{
  HyWordSuggestion *suggestion = data;

  g_free (suggestion->word);
  g_free (suggestion->detail);
}

static gboolean
accepts (Search *search, const char *word)
{
  search->is_complete |= g_strcmp0 (word, search->typed) == 0;
  return word != NULL && search->found->len < MAX_SUGGESTIONS
         && g_ascii_strncasecmp (word, search->typed, strlen (search->typed)) == 0
         && g_hash_table_add (search->seen, (gpointer) word);
}

static void
offer_word (Search *search, const char *word, gboolean is_function)
{
  if (accepts (search, word))
    g_array_append_val (
        search->found,
        ((HyWordSuggestion){ g_strdup (word), g_strdup (is_function ? _ ("Function") : ""),
                             is_function }));
}

static void
offer_children (Search *search, const HyNode *parent, HyNamespace space)
{
  HY_FOR_CHILDREN (child, parent)
    if (hy_kind_get_namespace (child->kind) == space && child->kind != HY_KIND_LABEL
        && (space != HY_NAMESPACE_VERTEX || child->kind == HY_KIND_STATE)
        && accepts (search, hy_node_get_name (child)))
      {
        HyWordSuggestion suggestion = {
          g_strdup (hy_node_get_name (child)),
          g_strjoin (", ", hy_kind_get_title (child->kind), hy_node_get (child, HY_ATTR_UNIT),
                     NULL),
        };
        g_array_append_val (search->found, suggestion);
      }
}

static void
offer_signals (Search *search, const HyDocument *document, const char *path)
{
  g_auto (GStrv) names = g_strsplit (path, ".", -1);
  const HyNode *at = hy_document_get_top (document);

  for (guint i = 0; at != NULL && names[i] != NULL && names[i + 1] != NULL; i++)
    {
      gboolean is_architecture = at->kind == HY_KIND_ARCHITECTURE;
      at = hy_node_find_named (at, is_architecture ? HY_NAMESPACE_COMPONENT : HY_NAMESPACE_VERTEX,
                               names[i]);
      if (at != NULL)
        at = is_architecture ? hy_component_get_chart (at) : hy_node_get_content (at, NULL);
    }
  if (at == NULL)
    return;

  offer_children (search, at, HY_NAMESPACE_VALUE);
  offer_children (search, at, HY_NAMESPACE_CHANNEL);
  offer_children (search, at, HY_NAMESPACE_COMPONENT);
  offer_children (search, at, HY_NAMESPACE_VERTEX);
}

static void
offer_language (Search *search, HySyntax syntax)
{
  g_auto (GStrv) words = g_strsplit ("time true false then else and not", " ", -1);
  static const char *const temporal[] = { "always", "eventually", "implies", "until" };

  for (guint i = 0; syntax == HY_SYNTAX_REQUIREMENT && i < G_N_ELEMENTS (temporal); i++)
    offer_word (search, temporal[i], FALSE);
  for (guint i = 0; words[i] != NULL; i++)
    offer_word (search, g_intern_string (words[i]), FALSE);
  if (syntax == HY_SYNTAX_GUARD)
    offer_word (search, "zeno", FALSE);
  for (HyFunction function = 0; function < HY_N_FUNCTIONS; function++)
    if (function < HY_FUNCTION_RISES || syntax == HY_SYNTAX_GUARD)
      offer_word (search, hy_function_get_info (function)->name, TRUE);
}

static gboolean
is_in_definition_of_file (const HyNode *node)
{
  while (node->parent != NULL && node->parent->kind != HY_KIND_ROOT)
    node = node->parent;
  return node->kind == HY_KIND_DEFINITIONS;
}

GArray *
hy_suggest_words (const HyNode *node, const HyNode *page, HySyntax syntax, const char *typed)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  const char *dot = strrchr (typed, '.');
  Search search = { g_array_new (FALSE, FALSE, sizeof (HyWordSuggestion)), seen,
                    dot != NULL ? dot + 1 : typed };

  g_array_set_clear_func (search.found, clear_suggestion);
  if (syntax == HY_SYNTAX_REQUIREMENT)
    offer_signals (&search, node->document, typed);
  for (const HyNode *at = node; dot == NULL && at != NULL; at = at->parent)
    offer_children (&search, at, HY_NAMESPACE_VALUE);
  if (dot == NULL && page != NULL && is_in_definition_of_file (node))
    offer_children (&search, page, HY_NAMESPACE_VALUE);
  if (dot == NULL)
    offer_language (&search, syntax);
  return search.is_complete ? g_array_set_size (search.found, 0) : search.found;
}
