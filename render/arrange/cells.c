/* Gives coordinates to vertices that have their cells in a table. */

#include "render/arrange/topology.h"

#define MIN_GAP 56.0

/* A column or a row. */
typedef struct
{
  double size, label, center;
  guint n_passing; /* Edges that cross the gap after it. */
} Lane;

static void
note_edge (Lane *lanes, guint from, guint to, double label)
{
  lanes[MIN (from, to)].label = MAX (lanes[MIN (from, to)].label, label);
  for (guint i = MIN (from, to); i < MAX (from, to); i++)
    lanes[i].n_passing++;
}

static void
place_lanes (Lane *lanes, guint n_lanes, guint n_across, double spread)
{
  double at = 0;

  for (guint i = 0; i < n_lanes; i++)
    {
      double tracks = MIN (10.0 * lanes[i].n_passing / n_across, 120);

      lanes[i].center = at + lanes[i].size / 2;
      at += lanes[i].size + spread * (MAX (MIN_GAP, lanes[i].label + 36) + tracks);
    }
}

void
hy_topology_lay_out_cells (HyTopology *self, double spread)
{
  guint n_columns = 1, n_rows = 1;

  HY_FOR_FREE_VERTICES (vertex, self)
    {
      n_columns = MAX (n_columns, vertex->column + 1);
      n_rows = MAX (n_rows, vertex->row + 1);
    }

  g_autofree Lane *columns = g_new0 (Lane, n_columns), *rows = g_new0 (Lane, n_rows);
  for (guint i = 0; i < self->edges->len; i++)
    {
      const HyEdge *edge = hy_topology_get_edge (self, i);
      const HyVertex *from = hy_topology_get_vertex (self, edge->from);
      const HyVertex *to = hy_topology_get_vertex (self, edge->to);

      if (from->rank != HY_RANK_FREE || to->rank != HY_RANK_FREE)
        continue;
      note_edge (columns, from->column, to->column,
                 edge->label.x * (from->column == to->column ? 0.5 : 1));
      note_edge (rows, from->row, to->row, edge->label.y);
    }
  HY_FOR_FREE_VERTICES (vertex, self)
    {
      columns[vertex->column].size = MAX (columns[vertex->column].size, vertex->size.x);
      rows[vertex->row].size = MAX (rows[vertex->row].size, vertex->size.y);
    }
  place_lanes (columns, n_columns, n_rows, spread);
  place_lanes (rows, n_rows, n_columns, spread);
  HY_FOR_FREE_VERTICES (vertex, self)
    vertex->center = (HyPoint){ columns[vertex->column].center, rows[vertex->row].center };
}
