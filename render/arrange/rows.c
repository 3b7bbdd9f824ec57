/* Finds cells in a table that keep linked vertices near each other. */

#include "render/arrange/topology.h"

#define EMPTY G_MAXUINT
#define SWAPS_PER_VERTEX 400
#define MAX_EDGE_VISITS 3e7

typedef struct
{
  HyTopology *topology;
  GPtrArray *incidence;
  int columns, rows;
  guint *vertex_in; /* By cell. */
  guint *cell_of;   /* By vertex. */
} Table;

static void
put (Table *self, guint cell, guint vertex)
{
  self->vertex_in[cell] = vertex;
  if (vertex != EMPTY)
    self->cell_of[vertex] = cell;
}

/* To and fro in the order of the walk, which suits chains and rings as it is. */
static void
fill (Table *self)
{
  int n_filled = 0;

  for (guint i = 0; i < self->topology->order->len; i++)
    {
      guint vertex = g_array_index (self->topology->order, guint, i);
      int row = n_filled / self->columns, column = n_filled % self->columns;

      self->cell_of[vertex] = EMPTY;
      if (hy_topology_get_vertex (self->topology, vertex)->rank != HY_RANK_FREE)
        continue;
      put (self, row * self->columns + (row % 2 == 0 ? column : self->columns - 1 - column),
           vertex);
      n_filled++;
    }
}

/* The length of a vertex's edges in cells, with a little more for each that needs a bend. */
static double
get_strain (const Table *self, guint vertex)
{
  if (vertex == EMPTY)
    return 0;

  const GArray *edges = self->incidence->pdata[vertex];
  int column = self->cell_of[vertex] % self->columns, row = self->cell_of[vertex] / self->columns;
  double strain =
      hy_topology_get_vertex (self->topology, vertex)->is_start ? 0.1 * (column + row) : 0;

  for (guint i = 0; i < edges->len; i++)
    {
      const HyEdge *edge = hy_topology_get_edge (self->topology, g_array_index (edges, guint, i));
      guint other = edge->from == vertex ? edge->to : edge->from, cell = self->cell_of[other];

      if (cell == EMPTY)
        strain += hy_topology_get_vertex (self->topology, other)->rank == HY_RANK_FIRST
                      ? column
                      : self->columns - 1 - column;
      else
        {
          int across = abs ((int) cell % self->columns - column),
              down = abs ((int) cell / self->columns - row);
          strain += across + down + (across + down > 1 ? 0.5 : 0);
        }
    }
  return strain;
}

static void
swap (Table *self, guint a, guint b)
{
  guint first = self->vertex_in[a];

  put (self, a, self->vertex_in[b]);
  put (self, b, first);
}

/* Tries moving vertices next to their neighbours, keeping what shortens the edges. */
static void
improve (Table *self)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  guint n_edges = self->topology->edges->len, n_vertices = self->topology->vertices->len;
  guint n_swaps =
      n_edges == 0 ? 0 : n_vertices * MIN (SWAPS_PER_VERTEX, MAX_EDGE_VISITS / 8 / n_edges);

  for (guint i = 0; i < n_swaps; i++)
    {
      const HyEdge *edge =
          hy_topology_get_edge (self->topology, g_rand_int_range (rand, 0, (int) n_edges));
      guint a = self->cell_of[i % 2 ? edge->from : edge->to],
            near = self->cell_of[i % 2 ? edge->to : edge->from];
      int column = (int) (near % self->columns) + g_rand_int_range (rand, -2, 3);
      int row = (int) (near / self->columns) + g_rand_int_range (rand, -2, 3);

      if (a == EMPTY || near == EMPTY || column < 0 || column >= self->columns || row < 0
          || row >= self->rows)
        continue;

      guint b = row * self->columns + column;
      double before = get_strain (self, self->vertex_in[a]) + get_strain (self, self->vertex_in[b]);

      swap (self, a, b);
      if (get_strain (self, self->vertex_in[a]) + get_strain (self, self->vertex_in[b])
          > before - 0.01)
        swap (self, a, b);
    }
}

void
hy_topology_fill_rows (HyTopology *self, guint columns)
{
  g_autoptr (GPtrArray) incidence = hy_topology_dup_incidence (self, TRUE);
  guint n_free = 0;

  HY_FOR_FREE_VERTICES (vertex, self)
    n_free++;

  guint rows = MAX (1, (n_free + columns - 1) / columns);
  g_autofree guint *vertex_in = g_new (guint, rows * columns),
                   *cell_of = g_new (guint, self->vertices->len);
  Table table = { self, incidence, (int) columns, (int) rows, vertex_in, cell_of };

  for (guint cell = 0; cell < rows * columns; cell++)
    vertex_in[cell] = EMPTY;
  fill (&table);
  improve (&table);
  for (guint i = 0; i < self->vertices->len; i++)
    {
      hy_topology_get_vertex (self, i)->column = cell_of[i] % columns;
      hy_topology_get_vertex (self, i)->row = cell_of[i] / columns;
    }
}
