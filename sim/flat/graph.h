/* Directed graphs over numbered nodes. Nothing here recurses, so they may be of any depth. */
#pragma once

#include <glib.h>

typedef struct
{
  guint from, to;
} HyEdge;

typedef struct HyGraph HyGraph;
struct HyGraph
{
  guint n_nodes;
  guint *starts; /* Node n leads to targets[starts[n]] up to targets[starts[n + 1]]. */
  guint *targets;
};

HyGraph *hy_graph_new (guint n_nodes, const GArray *edges, gboolean reversed);
void hy_graph_free (HyGraph *self);

/* Numbers the strongly connected components, each after all that it leads to, and otherwise in the
 * order of their nodes. The result is by node. */
guint *hy_graph_dup_components (const HyGraph *self);

static inline void
hy_edges_add (GArray *edges, guint from, guint to)
{
  HyEdge edge = { from, to };

  g_array_append_val (edges, edge);
}

/* The representative of a node's set, where each entry of `parents` starts as its own index. */
static inline guint
hy_sets_find (guint *parents, guint node)
{
  while (parents[node] != node)
    node = parents[node] = parents[parents[node]];
  return node;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyGraph, hy_graph_free)
