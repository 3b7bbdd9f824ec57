#include "render/proto/flow-diagram.h"

#include "sim/proto/hdfg/graph.h"

#define NODE(index) hy_hdfg_get_node (self->graph, index)
#define GROUP(index) (&g_array_index (self->graph->groups, HyHdfgGroup, index))

typedef struct
{
  const HyHdfg *graph;
  HyFlowDiagram *diagram;
  GHashTable *boxes, *arrows; /* By text, and by their ends. */
} Collector;

static void
clear_box (gpointer box)
{
  g_free (((HyFlowBox *) box)->text);
}

/* Takes the text, which tells boxes apart. */
static guint
get_box (Collector *self, char *text, HyFlowLook look, gboolean is_continuous)
{
  HyFlowBox box = { text, look, is_continuous };
  gpointer index;

  if (g_hash_table_lookup_extended (self->boxes, text, NULL, &index))
    {
      g_free (text);
      return GPOINTER_TO_UINT (index);
    }
  g_hash_table_insert (self->boxes, text, GUINT_TO_POINTER (self->diagram->boxes->len));
  return g_array_append_val (self->diagram->boxes, box)->len - 1;
}

static void
add_arrow (Collector *self, guint from, guint to, gboolean stores)
{
  HyFlowArrow arrow = { from, to, stores };

  if (from != to && g_hash_table_add (self->arrows, g_strdup_printf ("%u %u", from, to)))
    g_array_append_val (self->diagram->arrows, arrow);
}

static gboolean
is_within (const Collector *self, guint node, guint group)
{
  guint at = NODE (node)->group;

  while (at != group && at != HY_NONE)
    at = GROUP (at)->parent;
  return at == group;
}

/* Labels spell these out. */
static gboolean
is_fixed (const HyHdfgNode *node)
{
  return node->function == HY_HDFG_CONSTANT || node->function == HY_HDFG_PARAM;
}

static guint
get_tag (Collector *self, const char *prefix, guint index)
{
  const char *name = NODE (index)->name;

  return get_box (self, g_strdup_printf ("%s#%u %s", prefix, index, name != NULL ? name : ""),
                  HY_FLOW_TAG, FALSE);
}

static guint
get_node_box (Collector *self, guint index, guint group)
{
  HyHdfgGroupKind part = GROUP (NODE (index)->group)->kind;

  if (!is_within (self, index, group))
    return get_tag (self, "", index);
  return get_box (self, hy_hdfg_dup_label (self->graph, index),
                  part > HY_GROUP_MACHINE ? part - HY_GROUP_MACHINE : HY_FLOW_PLAIN,
                  NODE (index)->rule == HY_RULE_DESS);
}

/* A storing edge would run back across the picture, so it ends in a tag with its node's name. */
static void
add_node (Collector *self, guint index, guint group)
{
  const HyHdfgNode *node = NODE (index);
  guint box = get_node_box (self, index, group);

  for (guint i = 0; i < node->inputs.count + node->stored.count; i++)
    {
      guint source = hy_hdfg_get_source (self->graph, node, i);
      gboolean stores = i >= node->inputs.count;

      if (!is_fixed (NODE (source)) && !(stores && NODE (source)->function == HY_HDFG_ITERATE))
        {
          guint from = get_node_box (self, source, group);

          add_arrow (self, from, stores ? get_tag (self, "↻ ", index) : box, stores);
        }
    }
}

static guint
find_machine (const Collector *self, guint node)
{
  guint group = NODE (node)->group;

  return GROUP (group)->kind > HY_GROUP_MACHINE && group > 0 ? GROUP (group)->parent : group;
}

static guint
get_machine_box (Collector *self, guint group)
{
  return get_box (self, g_strdup_printf ("%s\nLim · Ana · Com · Out", GROUP (group)->name),
                  HY_FLOW_PLAIN, TRUE);
}

/* A named edge between machines passes through a tag. */
static void
add_crossings (Collector *self, guint index)
{
  const HyHdfgNode *node = NODE (index);
  guint machine = find_machine (self, index);

  if (GROUP (machine)->kind != HY_GROUP_MACHINE)
    return;

  guint box = get_machine_box (self, machine);
  for (guint i = 0; i < node->inputs.count + node->stored.count; i++)
    {
      guint source = hy_hdfg_get_source (self->graph, node, i), owner = find_machine (self, source);

      if (owner == machine || is_fixed (NODE (source)))
        continue;

      guint tag = get_tag (self, "", source);
      add_arrow (self, tag, box, FALSE);
      if (GROUP (owner)->kind == HY_GROUP_MACHINE)
        add_arrow (self, get_machine_box (self, owner), tag, FALSE);
    }
}

HyFlowDiagram *
hy_flow_diagram_new (const HyHdfg *graph, guint group, gboolean overview)
{
  g_autoptr (GHashTable) boxes = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) arrows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Collector self = { graph, g_new (HyFlowDiagram, 1), boxes, arrows };

  *self.diagram = (HyFlowDiagram){ g_array_new (FALSE, FALSE, sizeof (HyFlowBox)),
                                   g_array_new (FALSE, FALSE, sizeof (HyFlowArrow)) };
  g_array_set_clear_func (self.diagram->boxes, clear_box);
  for (guint i = 0; i < graph->nodes->len; i++)
    if (overview)
      add_crossings (&self, i);
    else if (is_within (&self, i, group) && !is_fixed (hy_hdfg_get_node (graph, i)))
      add_node (&self, i, group);
  return self.diagram;
}

void
hy_flow_diagram_free (HyFlowDiagram *self)
{
  g_array_unref (self->boxes);
  g_array_unref (self->arrows);
  g_free (self);
}
