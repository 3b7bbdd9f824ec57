#include <glib/gi18n.h>

#include "model/check/checker.h"

static void
check_top (HyChecker *self, const HyNode *root)
{
  HySuggestion suggestion = { hy_node_get (root, HY_ATTR_TOP) };

  if (suggestion.wrong == NULL && hy_document_get_top (self->document) == NULL)
    hy_checker_error (self, (HyPlace){ root },
                      _ ("The model has neither a statechart nor an architecture"));
  else if (suggestion.wrong != NULL
           && hy_node_find_named (root, HY_NAMESPACE_CHART, suggestion.wrong) == NULL)
    {
      hy_checker_offer (self, &suggestion, root, HY_NAMESPACE_CHART);
      hy_checker_unknown (self, (HyPlace){ root, HY_ATTR_TOP }, &suggestion,
                          _ ("There is no chart “%s” to run"));
    }
}

static void
check_chart (HyChecker *self, const HyScope *file, const HyNode *chart)
{
  HyScope scope = { chart, file };

  hy_checker_enter_chart (self, chart);
  hy_check_declarations (self, &scope);
  if (chart->kind == HY_KIND_STATECHART)
    hy_check_statechart (self, &scope);
  else
    hy_check_architecture (self, &scope);
}

static void
check_runs (HyChecker *self, const HyScope *file)
{
  const HyNode *top = hy_document_get_top (self->document);
  HyScope scope = { top, file };

  hy_checker_enter_chart (self, top);
  HY_FOR_CHILDREN_OF_KIND (simulation, file->node, HY_KIND_SIMULATION)
    hy_check_simulation (self, simulation);
  if (top == NULL)
    return;

  HY_FOR_CHILDREN_OF_KIND (requirement, file->node, HY_KIND_REQUIREMENT)
    hy_check_attribute (
        &(HySite){ self, requirement, HY_ATTR_TEXT, &scope,
                   HY_READS_SIGNALS | HY_READS_TIME | HY_READS_VARIABLES | HY_READS_INPUTS },
        HY_TYPE_BOOL);
}

void
hy_check (const HyDocument *document, HyProblems *problems)
{
  g_autoptr (GHashTable) definitions =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) too_large = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) typings =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) hy_typing_free);
  HyChecker checker = { document, problems, .definitions = definitions, .too_large = too_large,
                        .typings = typings };
  HyScope file = { hy_document_get_root (document) };

  hy_check_elements (&checker);
  check_top (&checker, file.node);
  hy_check_sizes (&checker);
  hy_check_declarations (&checker, &file);
  HY_FOR_CHILDREN (chart, file.node)
    if (hy_kind_is_chart (chart->kind))
      check_chart (&checker, &file, chart);
  check_runs (&checker, &file);
}
