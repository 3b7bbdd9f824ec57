#include "render/arrange/topology.h"

typedef enum
{
  UNSEEN,
  ON_PATH,
  DONE,
} Progress;

typedef struct
{
  guint vertex, next_edge;
} Visit;

HyTopology *
hy_topology_new (void)
{
  HyTopology *self = g_new0 (HyTopology, 1);

  self->vertices = g_array_new (FALSE, FALSE, sizeof (HyVertex));
  self->edges = g_array_new (FALSE, FALSE, sizeof (HyEdge));
  self->order = g_array_new (FALSE, FALSE, sizeof (guint));
  return self;
}

void
hy_topology_free (HyTopology *self)
{
  g_array_unref (self->vertices);
  g_array_unref (self->edges);
  g_array_unref (self->order);
  g_free (self);
}

GPtrArray *
hy_topology_dup_incidence (const HyTopology *self, gboolean both_ends)
{
  GPtrArray *lists = g_ptr_array_new_full (self->vertices->len, (GDestroyNotify) g_array_unref);

  for (guint i = 0; i < self->vertices->len; i++)
    g_ptr_array_add (lists, g_array_new (FALSE, FALSE, sizeof (guint)));
  for (guint i = 0; i < self->edges->len; i++)
    {
      g_array_append_val (lists->pdata[hy_topology_get_edge (self, i)->from], i);
      if (both_ends)
        g_array_append_val (lists->pdata[hy_topology_get_edge (self, i)->to], i);
    }
  return lists;
}

static void
walk_from (HyTopology *self, guint start, GPtrArray *leaving, Progress *progress)
{
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (Visit));

  g_array_append_vals (path, &(Visit){ start }, 1);
  while (path->len > 0)
    {
      Visit *visit = &g_array_index (path, Visit, path->len - 1);
      GArray *edges = leaving->pdata[visit->vertex];

      if (progress[visit->vertex] == UNSEEN)
        g_array_append_val (self->order, visit->vertex);
      progress[visit->vertex] = visit->next_edge < edges->len ? ON_PATH : DONE;
      if (progress[visit->vertex] == DONE)
        {
          g_array_set_size (path, path->len - 1);
          continue;
        }

      HyEdge *edge = hy_topology_get_edge (self, g_array_index (edges, guint, visit->next_edge++));
      edge->is_back = progress[edge->to] == ON_PATH;
      if (progress[edge->to] == UNSEEN)
        g_array_append_vals (path, &(Visit){ edge->to }, 1);
    }
}

void
hy_topology_walk (HyTopology *self)
{
  g_autoptr (GPtrArray) leaving = hy_topology_dup_incidence (self, FALSE);
  g_autofree Progress *progress = g_new0 (Progress, self->vertices->len);
  g_autofree gboolean *is_target = g_new0 (gboolean, self->vertices->len);

  for (guint i = 0; i < self->edges->len; i++)
    is_target[hy_topology_get_edge (self, i)->to] = TRUE;

  /* From the starts, then from what nothing leads to, then from whatever is left. */
  g_array_set_size (self->order, 0);
  for (int round = 0; round < 3; round++)
    for (guint i = 0; i < self->vertices->len; i++)
      if (progress[i] == UNSEEN
          && (round == 2
              || (round == 1 ? !is_target[i] : hy_topology_get_vertex (self, i)->is_start)))
        walk_from (self, i, leaving, progress);
}
