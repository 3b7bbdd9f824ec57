/* Graphviz is given only sizes, never a user's text, and is asked only for the boxes' places. */

#include <glib-object.h>
#include <gvc.h>

#include "model/number.h"
#include "render/arrange/graph.h"

#define LAYER_GAP 22.0 /* Twice, since each edge has a layer for its label. */
#define NEIGHBOUR_GAP 26.0

static void
set (void *object, const char *name, const char *value)
{
  agsafeset (object, (char *) name, (char *) value, (char *) "");
}

static void
set_length (void *object, const char *name, double length)
{
  set (object, name, hy_number_format_rounded (length / POINTS_PER_INCH, 6).text);
}

static Agnode_t *
add_node (Agraph_t *graph, HyPoint size)
{
  Agnode_t *node = agnode (graph, hy_number_format (agnnodes (graph)).text, TRUE);

  /* Graphviz keeps some lengths in 16 bits. */
  set_length (node, "width", CLAMP (size.x, 1, 20000));
  set_length (node, "height", CLAMP (size.y, 1, 20000));
  return node;
}

static void
add_edges (const HyGraph *self, Agraph_t *graph, Agnode_t **nodes, gboolean downwards)
{
  for (guint i = 0; i < self->edges->len; i++)
    {
      const HyEdge *edge = hy_graph_get_edge (self, i);
      guint from = edge->is_back ? edge->to : edge->from,
            to = edge->is_back ? edge->from : edge->to;

      if (hy_graph_get_vertex (self, from)->rank == HY_RANK_LAST
          || hy_graph_get_vertex (self, to)->rank == HY_RANK_FIRST)
        continue;

      /* A label stands beside its wire, so an upright one needs more than the label's width. */
      Agnode_t *label =
          add_node (graph, (HyPoint){ edge->label.x * (downwards ? 1.3 : 1), edge->label.y });
      set (agedge (graph, nodes[from], label, NULL, TRUE), "weight", edge->is_back ? "1" : "4");
      set (agedge (graph, label, nodes[to], NULL, TRUE), "weight", edge->is_back ? "1" : "4");
    }
}

static Agraph_t *
describe (const HyGraph *self, Agnode_t **nodes, gboolean downwards, double spread)
{
  Agraph_t *graph = agopen ((char *) "chart", Agdirected, NULL);

  agattr (graph, AGNODE, (char *) "label", (char *) "");
  agattr (graph, AGNODE, (char *) "shape", (char *) "box");
  agattr (graph, AGNODE, (char *) "fixedsize", (char *) "true");
  set (graph, "rankdir", downwards ? "TB" : "LR");
  set (graph, "splines", "none");
  set (graph, "nslimit", "20");
  set_length (graph, "ranksep", LAYER_GAP * spread);
  set_length (graph, "nodesep", NEIGHBOUR_GAP * spread);

  Agraph_t *ranks[] = { NULL, agsubg (graph, (char *) "first", TRUE),
                        agsubg (graph, (char *) "last", TRUE) };
  set (ranks[HY_RANK_FIRST], "rank", "source");
  set (ranks[HY_RANK_LAST], "rank", "sink");
  for (guint i = 0; i < self->order->len; i++)
    {
      guint index = g_array_index (self->order, guint, i);
      const HyVertex *vertex = hy_graph_get_vertex (self, index);

      nodes[index] = add_node (graph, hy_point_add (vertex->size, (HyPoint){ 14, 14 }));
      if (vertex->rank != HY_RANK_FREE)
        agsubnode (ranks[vertex->rank], nodes[index], TRUE);
    }
  add_edges (self, graph, nodes, downwards);
  return graph;
}

gboolean
hy_graph_lay_out_layers (HyGraph *self, gboolean downwards, double spread)
{
  /* Graphviz keeps its state in globals, so there is one context and one caller at a time. */
  static GMutex lock;
  static GOnce once = G_ONCE_INIT;
  g_autofree Agnode_t **nodes = g_new0 (Agnode_t *, self->vertices->len);

  g_mutex_lock (&lock);
  GVC_t *context = g_once (&once, (GThreadFunc) (GCallback) gvContext, NULL);
  agseterr (AGMAX);

  Agraph_t *graph = describe (self, nodes, downwards, spread);
  gboolean done = gvLayout (context, graph, "dot") == 0;

  /* Its y runs upwards. */
  for (guint i = 0; done && i < self->vertices->len; i++)
    hy_graph_get_vertex (self, i)->center =
        (HyPoint){ ND_coord (nodes[i]).x, -ND_coord (nodes[i]).y };
  if (done)
    gvFreeLayout (context, graph);
  agclose (graph);
  g_mutex_unlock (&lock);
  return done;
}
