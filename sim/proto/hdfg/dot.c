/* A graph for Graphviz. Nodes with a state are grey, those that are always active heavy, and
 * storing edges dashed. */
#include "sim/proto/hdfg/file.h"

#define NODE(index) hy_hdfg_get_node (graph, index)

static void
append_quoted (GString *out, const char *text)
{
  g_autoptr (GString) escaped = g_string_new (text);

  g_string_replace (escaped, "\\", "\\\\", 0);
  g_string_replace (escaped, "\"", "\\\"", 0);
  g_string_replace (escaped, "&", "&amp;", 0);
  g_string_replace (escaped, "\n", "\\n", 0);
  g_string_append_printf (out, "\"%s\"", escaped->str);
}

static void
write_node (GString *out, const HyHdfg *graph, guint index, int indent)
{
  g_autofree char *label = hy_hdfg_dup_label (graph, index);

  g_string_append_printf (out, "%*sn%u [label=", indent, "", index);
  append_quoted (out, label);
  g_string_append_printf (out, "%s%s];\n", NODE (index)->stored.count > 0 ? ", style=filled" : "",
                          NODE (index)->rule == HY_RULE_DESS ? ", penwidth=2" : "");
}

static void
write_contents (GString *out, const HyHdfg *graph, const HyGraph *contents, guint group, int indent)
{
  guint n_groups = graph->groups->len;

  for (guint i = contents->starts[group]; i < contents->starts[group + 1]; i++)
    {
      guint item = contents->targets[i];

      if (item >= n_groups && NODE (item - n_groups)->function != HY_HDFG_CONSTANT)
        write_node (out, graph, item - n_groups, indent);
      if (item >= n_groups || contents->starts[item] == contents->starts[item + 1])
        continue;

      g_string_append_printf (out, "%*ssubgraph cluster%u {\n%*slabel=", indent, "", item,
                              indent + 2, "");
      append_quoted (out, g_array_index (graph->groups, HyHdfgGroup, item).name);
      g_string_append (out, ";\n");
      write_contents (out, graph, contents, item, indent + 2);
      g_string_append_printf (out, "%*s}\n", indent, "");
    }
}

static void
write_edges (GString *out, const HyHdfg *graph, guint index)
{
  const HyHdfgNode *node = NODE (index);

  for (guint i = 0; i < node->inputs.count + node->stored.count; i++)
    {
      guint source = hy_hdfg_get_source (graph, node, i);

      if (NODE (source)->function != HY_HDFG_CONSTANT)
        g_string_append_printf (out, "  n%u -> n%u%s;\n", source, index,
                                i >= node->inputs.count ? " [style=dashed]" : "");
    }
}

char *
hy_hdfg_to_dot (const HyHdfg *self)
{
  g_autoptr (HyGraph) contents = hy_hdfg_dup_contents (self);
  GString *out = g_string_new ("digraph ");

  append_quoted (out, g_array_index (self->groups, HyHdfgGroup, 0).name);
  g_string_append (out, " {\n"
                        "  graph [rankdir=LR, fontname=sans, fontsize=12, labeljust=l];\n"
                        "  node [shape=box, fontname=sans, fontsize=11, height=0.3, width=0.4];\n");
  write_contents (out, self, contents, 0, 2);
  for (guint i = 0; i < self->nodes->len; i++)
    write_edges (out, self, i);
  return g_string_free (g_string_append (out, "}\n"), FALSE);
}
