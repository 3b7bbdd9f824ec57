/* The rules that a graph must keep so that it can be run. */
#include <glib/gi18n.h>

#include "sim/proto/hdfg/graph.h"

#define MOST_HEIGHT 10000 /* Evaluation recurses along ordinary edges. */

static HyHdfgFunction
get_source (const HyHdfg *self, HySpan edges, guint index)
{
  return hy_hdfg_get_node (self, hy_hdfg_get_item (self, edges, index))->function;
}

static const char *
find_fault (const HyHdfg *self, guint index, guint *heights, gboolean *is_integrated)
{
  const HyHdfgNode *node = hy_hdfg_get_node (self, index);

  for (guint i = 0; i < node->inputs.count; i++)
    {
      guint source = hy_hdfg_get_item (self, node->inputs, i);

      if (source >= index)
        return _ (
            "An edge in “in” must come from a node with a lower id; a loop needs a storing edge");
      heights[index] = MAX (heights[index], heights[source] + 1);
    }
  if (node->function == HY_HDFG_PRE)
    heights[index] = heights[hy_hdfg_get_item (self, node->stored, 0)] + 1;
  if (heights[index] > MOST_HEIGHT)
    return _ ("The chain of nodes that leads here is too long");
  if (node->rule != HY_RULE_DESS && hy_hdfg_is_continuous (self, node))
    return _ ("This node changes while time passes, so its rule must be DESS");

  if (node->function == HY_HDFG_ITERATE
      && get_source (self, node->stored, HY_ITERATE_STATE) != HY_HDFG_LIM)
    return _ ("The first storing edge of “iterate” must come from the “lim” that holds its state");
  if (node->function != HY_HDFG_INTDT)
    return NULL;

  guint lim = hy_hdfg_get_item (self, node->inputs, 0);
  if (get_source (self, node->inputs, 0) != HY_HDFG_LIM || is_integrated[lim]
      || hy_hdfg_get_node (self, lim)->rule != HY_RULE_DESS)
    return _ ("The input of “intdt” must be a “lim” of its own, with the rule DESS");
  is_integrated[lim] = TRUE;
  return NULL;
}

gboolean
hy_hdfg_check (const HyHdfg *self, HyProblems *problems)
{
  g_autofree guint *heights = g_new0 (guint, self->nodes->len + 1);
  g_autofree gboolean *is_integrated = g_new0 (gboolean, self->nodes->len + 1);

  for (guint i = 0; i < self->nodes->len; i++)
    {
      const char *fault = find_fault (self, i, heights, is_integrated);

      if (fault != NULL)
        {
          hy_problems_error (problems, (HyPlace){ .line = hy_hdfg_get_node (self, i)->line }, "%s",
                             fault);
          return FALSE;
        }
    }
  return TRUE;
}
