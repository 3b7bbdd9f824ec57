/* What stands in a node's box. */
#include "model/number.h"
#include "sim/proto/hdfg/graph.h"

#define MOST_ARGUMENTS 7

/* A constant as itself, and any other node as its name or number. */
static void
append_source (GString *label, const HyHdfg *graph, guint source)
{
  const HyHdfgNode *node = hy_hdfg_get_node (graph, source);

  if (node->function == HY_HDFG_CONSTANT)
    g_string_append (label, hy_number_format_rounded (node->value, 6).text);
  else if (node->function == HY_HDFG_PARAM && node->name != NULL)
    g_string_append (label, node->name);
  else
    g_string_append_printf (label, "#%u", source);
}

static void
append_cases (GString *label, const HyHdfg *graph, const HyHdfgNode *node)
{
  for (guint i = 1; i < node->inputs.count; i++)
    {
      if (i > MOST_ARGUMENTS && i + 1 < node->inputs.count)
        {
          g_string_append (label, i == MOST_ARGUMENTS + 1 ? "\n…" : "");
          continue;
        }
      if (i <= node->keys.count)
        g_string_append_printf (label, "\n%u: ", hy_hdfg_get_item (graph, node->keys, i - 1));
      else
        g_string_append (label, "\nelse ");
      append_source (label, graph, hy_hdfg_get_item (graph, node->inputs, i));
    }
}

char *
hy_hdfg_dup_label (const HyHdfg *self, guint index)
{
  const HyHdfgNode *node = hy_hdfg_get_node (self, index);
  guint n_arguments = node->function == HY_HDFG_SELECT ? 1 : node->inputs.count;
  GString *label = g_string_new (NULL);

  g_string_append_printf (label, "#%u%s%s\n%s", index, node->name != NULL ? " " : "",
                          node->name != NULL ? node->name : "",
                          hy_hdfg_node_get_signature (node)->name);
  for (guint i = 0; i < n_arguments; i++)
    {
      g_string_append (label, i == 0 ? " (" : ", ");
      append_source (label, self, hy_hdfg_get_item (self, node->inputs, i));
    }
  g_string_append (label, n_arguments > 0 ? ")" : "");
  if (node->function == HY_HDFG_SELECT)
    append_cases (label, self, node);
  if (node->stored.count > 0)
    g_string_append_printf (label, "\n%s", hy_hdfg_get_rule_names ()[node->rule]);
  return g_string_free (label, FALSE);
}
