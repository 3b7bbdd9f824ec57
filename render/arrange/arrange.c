#include "render/arrange.h"

#include "render/arrange/sketch.h"

/* With more elements than this to arrange, each level gets the likeliest layout and no contest. */
#define MAX_THOROUGH 600

typedef struct
{
  gboolean show_equations, thorough;
} Job;

static gboolean
is_box (const HyNode *node)
{
  return node->kind == HY_KIND_STATE || node->kind == HY_KIND_JUNCTION
         || node->kind == HY_KIND_COMPONENT;
}

static gboolean
lacks_box (const HyNode *node)
{
  return is_box (node) && (node->geometry == NULL || !node->geometry->has_box);
}

static gboolean
is_page (const HyNode *node)
{
  return hy_kind_is_chart (node->kind)
         || (node->kind == HY_KIND_STATE && hy_node_get (node, HY_ATTR_USE) == NULL);
}

/* From the inside out, since a state's size comes from its contents. */
static void
arrange (const Job *job, HyNode *node)
{
  g_autoptr (GHashTable) unplaced = g_hash_table_new (NULL, NULL);
  guint n_boxes = 0;

  HY_FOR_CHILDREN (child, node)
    {
      n_boxes += is_box (child);
      if (lacks_box (child))
        g_hash_table_add (unplaced, child);
      if (is_page (child) || child->kind == HY_KIND_DEFINITIONS)
        arrange (job, child);
    }
  if (!is_page (node) || g_hash_table_size (unplaced) == 0)
    return;

  g_autoptr (HySketch) sketch = hy_sketch_new (node, job->show_equations);
  if (g_hash_table_size (unplaced) == n_boxes)
    hy_sketch_lay_out (sketch, job->thorough);
  else
    hy_sketch_fit_in (sketch, unplaced);
}

static void
start (HyNode *top, gboolean show_equations)
{
  guint work = 0;

  for (const HyNode *node = top; node != NULL; node = hy_node_walk_next (node, top))
    work += lacks_box (node) || node->kind == HY_KIND_TRANSITION || node->kind == HY_KIND_CHANNEL;
  arrange (&(Job){ show_equations, work <= MAX_THOROUGH }, top);
}

void
hy_arrange_missing (HyNode *top)
{
  start (top, FALSE);
}

/* Keeps only what is no matter of layout: what is collapsed or shown, and where `top` itself is. */
static void
forget_layout (HyNode *node, const HyNode *top)
{
  g_autoptr (HyGeometry) kept = hy_geometry_copy (NULL);
  const HyGeometry *old = node->geometry;

  if (old == NULL)
    return;
  kept->collapsed = old->collapsed;
  if (node->kind == HY_KIND_NOTE || (node == top && node->kind == HY_KIND_STATE))
    {
      kept->has_box = old->has_box;
      kept->box = old->box;
    }
  if (hy_geometry_find_mark (old, HY_MARK_PORT "history") != NULL)
    hy_geometry_set_mark (kept, HY_MARK_PORT "history", &(HyPoint){ 0, 0 }, 1);
  hy_node_set_geometry (node, kept);
}

void
hy_arrange_all (HyNode *top, gboolean show_equations)
{
  for (HyNode *node = top; node != NULL; node = hy_node_walk_next (node, top))
    forget_layout (node, top);
  start (top, show_equations);
}
