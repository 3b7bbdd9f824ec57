#include <math.h>

#include "model/number.h"
#include "sim/proto/hdfg/file.h"

static void
write_attribute (GString *out, const char *name, const char *text)
{
  g_autofree char *escaped = text != NULL ? g_markup_escape_text (text, -1) : NULL;

  if (text != NULL)
    g_string_append_printf (out, " %s=\"%s\"", name, escaped);
}

static void
write_list (GString *out, const HyHdfg *graph, const char *name, HySpan list)
{
  for (guint i = 0; i < list.count; i++)
    {
      if (i == 0)
        g_string_append_printf (out, " %s=\"", name);
      g_string_append_printf (out, "%u%c", hy_hdfg_get_item (graph, list, i),
                              i + 1 < list.count ? ' ' : '"');
    }
}

static void
write_node (GString *out, const HyHdfg *graph, guint index, int indent)
{
  const HyHdfgNode *node = hy_hdfg_get_node (graph, index);

  g_string_append_printf (out, "%*s<node id=\"%u\" f=\"%s\" rule=\"%s\"", indent, "", index,
                          hy_hdfg_node_get_signature (node)->name,
                          hy_hdfg_get_rule_names ()[node->rule]);
  write_attribute (out, "name", node->name);
  if (node->function == HY_HDFG_CONSTANT)
    write_attribute (out, "value",
                     isnan (node->value) ? "nan" : hy_number_format (node->value).text);
  write_list (out, graph, "in", node->inputs);
  write_list (out, graph, "keys", node->keys);
  write_list (out, graph, "stored", node->stored);
  g_string_append (out, "/>\n");
}

static void
write_group (GString *out, const HyHdfg *graph, const HyGraph *contents, guint index, int indent)
{
  const HyHdfgGroup *group = &g_array_index (graph->groups, HyHdfgGroup, index);

  if (index > 0 && contents->starts[index] == contents->starts[index + 1])
    return;

  g_string_append_printf (out, "%*s<graph kind=\"%s\"", indent, "",
                          hy_hdfg_get_group_names ()[group->kind]);
  write_attribute (out, "name", group->kind <= HY_GROUP_MACHINE ? group->name : NULL);
  g_string_append (out, ">\n");
  for (guint i = contents->starts[index]; i < contents->starts[index + 1]; i++)
    if (contents->targets[i] < graph->groups->len)
      write_group (out, graph, contents, contents->targets[i], indent + 2);
    else
      write_node (out, graph, contents->targets[i] - graph->groups->len, indent + 2);
  g_string_append_printf (out, "%*s</graph>\n", indent, "");
}

char *
hy_hdfg_to_string (const HyHdfg *self)
{
  GString *out = g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  g_autoptr (HyGraph) contents = hy_hdfg_dup_contents (self);

  g_string_append_printf (out, "<hdfg version=\"%d\">\n", HY_HDFG_VERSION);
  write_group (out, self, contents, 0, 2);
  for (guint i = 0; i < self->points->len; i++)
    {
      const HyHdfgPoint *point = &g_array_index (self->points, HyHdfgPoint, i);

      g_string_append_printf (out, "  <point id=\"%u\" kind=\"%s\"", i,
                              hy_hdfg_get_point_names ()[point->kind]);
      write_attribute (out, "name", point->name);
      write_attribute (out, "label", *point->label != '\0' ? point->label : NULL);
      g_string_append (out, "/>\n");
    }
  for (guint i = 0; i < self->signals->len; i++)
    {
      const HyHdfgSignal *signal = &g_array_index (self->signals, HyHdfgSignal, i);

      g_string_append (out, "  <signal");
      write_attribute (out, "name", signal->name);
      g_string_append_printf (out, " node=\"%u\" type=\"%s\"%s/>\n", signal->node,
                              signal->type == HY_TYPE_ANY ? "state"
                                                          : hy_type_get_name (signal->type),
                              signal->is_shown ? " shown=\"true\"" : "");
    }

  g_string_append (out, "  <simulation");
  for (HyAttr attr = 0; attr < HY_N_ATTRS; attr++)
    write_attribute (out, hy_attr_get_name (attr), self->settings[attr]);
  return g_string_free (g_string_append (out, "/>\n</hdfg>\n"), FALSE);
}
