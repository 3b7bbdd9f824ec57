#include "sim/proto/extensions.h"

#include <glib/gi18n.h>

#include "model/scope.h"

static const char *
find_reason (const HyNode *node)
{
  switch (node->kind)
    {
    case HY_KIND_SHARED:
      return _ ("A shared variable has no term, graph or C; use an output and a channel");
    case HY_KIND_LABEL:
      return _ ("A label has no term, graph or C; send an event over a channel");
    case HY_KIND_INVARIANT:
      return _ ("An invariant has no term, graph or C; leave the state by a guard");
    case HY_KIND_URGENT:
      return _ ("An urgency condition has no term, graph or C; leave the state by a guard");
    case HY_KIND_INITIALLY:
      return _ ("Equations for the start have no term, graph or C; give each variable an “init”");
    default:
      break;
    }
  if (hy_node_get_flag (node, HY_ATTR_ALGEBRAIC))
    return _ ("An algebraic variable has no term, graph or C; define it as “y = …”");
  if (hy_node_get_flag (node, HY_ATTR_LAZY))
    return _ ("A lazy transition has no term, graph or C; let its guard say when it is taken");
  if (node->kind == HY_KIND_STATE && hy_node_get (node, HY_ATTR_USE) != NULL)
    return _ ("A state that uses a definition has no term, graph or C; write the state out");
  return NULL;
}

static void
refuse_within (const HyNode *node, GHashTable *seen, HyProblems *problems)
{
  const char *reason = find_reason (node);
  HyNode *chart = node->kind == HY_KIND_COMPONENT ? hy_component_get_chart (node) : NULL;

  if (reason != NULL)
    hy_problems_error (problems, (HyPlace){ node }, "%s", reason);
  if (chart != NULL && g_hash_table_add (seen, chart))
    refuse_within (chart, seen, problems);
  HY_FOR_CHILDREN (child, node)
    if (child->kind != HY_KIND_DEFINITIONS)
      refuse_within (child, seen, problems);
}

gboolean
hy_refuse_extensions (const HyNode *chart, const HyFlat *flat, HyProblems *problems)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  guint n_errors = hy_problems_get_error_count (problems);

  refuse_within (chart, seen, problems);
  for (guint i = 0; i < flat->n_equations; i++)
    if (flat->equations[i].kind == HY_EQUATION_IMPLICIT)
      hy_problems_error (
          problems,
          (HyPlace){ hy_document_lookup (chart->document, flat->equations[i].origin.node) },
          _ ("The implicit equation “%s” has no term, graph or C; solve it for one variable"),
          flat->equations[i].text);
  return hy_problems_get_error_count (problems) == n_errors;
}
