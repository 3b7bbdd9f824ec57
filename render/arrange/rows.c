#include "render/arrange/topology.h"

#define EMPTY G_MAXUINT
#define SWAPS_PER_VERTEX 400
#define MAX_EDGE_VISITS 3e7
#define MIN_GAP 56.0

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

/* Of a column or a row. */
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
place_lanes (Lane *lanes, int n_lanes, int n_across, double spread)
{
  double at = 0;

  for (int i = 0; i < n_lanes; i++)
    {
      double tracks = MIN (10.0 * lanes[i].n_passing / n_across, 120);

      lanes[i].center = at + lanes[i].size / 2;
      at += lanes[i].size + spread * (MAX (MIN_GAP, lanes[i].label + 36) + tracks);
    }
}

static void
place (Table *self, double spread)
{
  g_autofree Lane *columns = g_new0 (Lane, self->columns), *rows = g_new0 (Lane, self->rows);

  for (guint i = 0; i < self->topology->edges->len; i++)
    {
      const HyEdge *edge = hy_topology_get_edge (self->topology, i);
      guint from = self->cell_of[edge->from], to = self->cell_of[edge->to];
      gboolean same_column = from % self->columns == to % self->columns;

      if (from == EMPTY || to == EMPTY)
        continue;
      note_edge (columns, from % self->columns, to % self->columns,
                 edge->label.x * (same_column ? 0.5 : 1));
      note_edge (rows, from / self->columns, to / self->columns, edge->label.y);
    }
  for (int cell = 0; cell < self->columns * self->rows; cell++)
    if (self->vertex_in[cell] != EMPTY)
      {
        HyPoint size = hy_topology_get_vertex (self->topology, self->vertex_in[cell])->size;
        Lane *column = &columns[cell % self->columns], *row = &rows[cell / self->columns];

        column->size = MAX (column->size, size.x);
        row->size = MAX (row->size, size.y);
      }
  place_lanes (columns, self->columns, self->rows, spread);
  place_lanes (rows, self->rows, self->columns, spread);
  for (int cell = 0; cell < self->columns * self->rows; cell++)
    if (self->vertex_in[cell] != EMPTY)
      hy_topology_get_vertex (self->topology, self->vertex_in[cell])->center =
          (HyPoint){ columns[cell % self->columns].center, rows[cell / self->columns].center };
}

void
hy_topology_lay_out_rows (HyTopology *self, guint columns, double spread)
{
  g_autoptr (GPtrArray) incidence = hy_topology_dup_incidence (self, TRUE);
  guint n_free = 0;

  for (guint i = 0; i < self->vertices->len; i++)
    n_free += hy_topology_get_vertex (self, i)->rank == HY_RANK_FREE;

  guint rows = MAX (1, (n_free + columns - 1) / columns);
  g_autofree guint *vertex_in = g_new (guint, rows * columns),
                   *cell_of = g_new (guint, self->vertices->len);
  Table table = { self, incidence, (int) columns, (int) rows, vertex_in, cell_of };

  for (guint cell = 0; cell < rows * columns; cell++)
    vertex_in[cell] = EMPTY;
  fill (&table);
  improve (&table);
  place (&table, spread);
}
