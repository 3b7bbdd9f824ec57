#include "sim/flat/graph.h"

#define UNSET G_MAXUINT

HyGraph *
hy_graph_new (guint n_nodes, const GArray *edges, gboolean reversed)
{
  HyGraph *self = g_new (HyGraph, 1);

  *self = (HyGraph){ n_nodes, g_new0 (guint, n_nodes + 1), g_new (guint, edges->len + 1) };
  for (guint i = 0; i < edges->len; i++)
    {
      HyEdge edge = g_array_index (edges, HyEdge, i);
      self->starts[reversed ? edge.to : edge.from]++;
    }
  for (guint node = 1; node <= n_nodes; node++)
    self->starts[node] += self->starts[node - 1];
  for (guint i = edges->len; i-- > 0;)
    {
      HyEdge edge = g_array_index (edges, HyEdge, i);
      self->targets[--self->starts[reversed ? edge.to : edge.from]] =
          reversed ? edge.from : edge.to;
    }
  return self;
}

void
hy_graph_free (HyGraph *self)
{
  if (self == NULL)
    return;

  g_free (self->starts);
  g_free (self->targets);
  g_free (self);
}

/* Tarjan's algorithm, with the call stack in `callers`. */
guint *
hy_graph_dup_components (const HyGraph *self)
{
  struct Visit
  {
    guint number, lowest, next_edge, caller;
  };
  g_autofree struct Visit *visits = g_new0 (struct Visit, self->n_nodes + 1);
  g_autofree guint *open = g_new (guint, self->n_nodes + 1);
  guint *components = g_new (guint, self->n_nodes + 1);
  guint n_visited = 0, n_open = 0, n_components = 0;

  for (guint root = 0; root < self->n_nodes; root++)
    for (guint node = visits[root].number == 0 ? root : UNSET, caller = UNSET; node != UNSET;)
      {
        struct Visit *visit = &visits[node];

        if (visit->number == 0)
          {
            n_visited++;
            *visit = (struct Visit){ n_visited, n_visited, self->starts[node], caller };
            components[node] = UNSET;
            open[n_open++] = node;
          }

        if (visit->next_edge < self->starts[node + 1])
          {
            guint target = self->targets[visit->next_edge++];
            if (visits[target].number == 0)
              {
                caller = node;
                node = target;
              }
            else if (components[target] == UNSET)
              visit->lowest = MIN (visit->lowest, visits[target].number);
            continue;
          }

        if (visit->lowest == visit->number)
          {
            while (components[node] == UNSET)
              components[open[--n_open]] = n_components;
            n_components++;
          }
        node = visit->caller;
        if (node != UNSET)
          visits[node].lowest = MIN (visits[node].lowest, visit->lowest);
      }
  return components;
}
