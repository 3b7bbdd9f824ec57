#include "render/arrange/layering.h"

#define N_SWEEPS 12

static guint
get_upper (const HyEdge *edge)
{
  return edge->is_back ? edge->to : edge->from;
}

static guint
get_lower (const HyEdge *edge)
{
  return edge->is_back ? edge->from : edge->to;
}

/* Pushes the lower end of each edge past its upper one, until nothing moves. */
static void
push_down (const HyTopology *self, int *ranks)
{
  gboolean moved = TRUE;

  for (guint round = 0; moved && round < self->vertices->len; round++)
    {
      moved = FALSE;
      for (guint i = 0; i < self->edges->len; i++)
        {
          guint upper = get_upper (hy_topology_get_edge (self, i)),
                lower = get_lower (hy_topology_get_edge (self, i));

          if (hy_topology_get_vertex (self, upper)->rank == HY_RANK_FREE
              && hy_topology_get_vertex (self, lower)->rank == HY_RANK_FREE
              && ranks[lower] <= ranks[upper])
            {
              ranks[lower] = ranks[upper] + 1;
              moved = TRUE;
            }
        }
    }
}

/* A vertex with more edges below than above shortens them by following. */
static void
pull_down (const HyTopology *self, int *ranks)
{
  g_autoptr (GPtrArray) incidence = hy_topology_dup_incidence (self, TRUE);

  for (guint k = self->order->len; k > 0; k--)
    {
      guint vertex = g_array_index (self->order, guint, k - 1);
      const GArray *edges = incidence->pdata[vertex];
      int balance = 0, limit = G_MAXINT;

      for (guint i = 0; i < edges->len; i++)
        {
          const HyEdge *edge = hy_topology_get_edge (self, g_array_index (edges, guint, i));

          balance += get_upper (edge) == vertex ? 1 : -1;
          if (get_upper (edge) == vertex)
            limit = MIN (limit, ranks[get_lower (edge)] - 1);
        }
      if (balance > 0 && limit > ranks[vertex]
          && hy_topology_get_vertex (self, vertex)->rank == HY_RANK_FREE)
        ranks[vertex] = limit;
    }
}

/* Gives the last rank. */
static int
find_ranks (const HyTopology *self, int *ranks)
{
  int last = 0;

  for (guint i = 0; i < self->vertices->len; i++)
    ranks[i] = hy_topology_get_vertex (self, i)->rank == HY_RANK_FREE;
  push_down (self, ranks);
  for (guint i = 0; i < self->vertices->len; i++)
    last = MAX (last, ranks[i] + 1);
  for (guint i = 0; i < self->vertices->len; i++)
    if (hy_topology_get_vertex (self, i)->rank == HY_RANK_LAST)
      ranks[i] = last;
  pull_down (self, ranks);
  return last;
}

static void
cell_free (gpointer data)
{
  HyCell *cell = data;

  g_ptr_array_unref (cell->before);
  g_ptr_array_unref (cell->after);
  g_free (cell);
}

static HyCell *
add_cell (GPtrArray *layer, HyVertex *vertex, HyPoint size, gboolean is_back)
{
  HyCell cell = { vertex, size, is_back, g_ptr_array_new (), g_ptr_array_new () };

  g_ptr_array_add (layer, g_memdup2 (&cell, sizeof cell));
  return HY_CELL (layer, layer->len - 1);
}

static void
add_edge (GPtrArray *layers, const HyEdge *edge, HyCell **cells, const int *ranks)
{
  int first = 2 * ranks[get_upper (edge)], last = 2 * ranks[get_lower (edge)];
  HyCell *before = cells[get_upper (edge)];

  cells[edge->from]->is_back &= edge->is_back;
  cells[edge->to]->is_back &= edge->is_back;
  for (int i = first + 1; i <= last; i++)
    {
      HyPoint size = i == (((first + last) / 2 - 1) | 1) ? edge->label : (HyPoint){ 0, 0 };
      HyCell *cell = i < last ? add_cell (layers->pdata[i], NULL, size, edge->is_back)
                              : cells[get_lower (edge)];

      g_ptr_array_add (before->after, cell);
      g_ptr_array_add (cell->before, before);
      before = cell;
    }
}

static int
compare_wishes (gconstpointer a, gconstpointer b)
{
  double first = (*(HyCell *const *) a)->wish, second = (*(HyCell *const *) b)->wish;

  return (first > second) - (first < second);
}

static void
sort_by_wishes (GPtrArray *layer)
{
  g_ptr_array_sort (layer, compare_wishes);
  for (guint i = 0; i < layer->len; i++)
    HY_CELL (layer, i)->at = (i + 0.5) / layer->len;
}

/* Orders a layer by the mean place of each cell's neighbours on one side. */
static void
follow_neighbours (GPtrArray *layer, gboolean downwards)
{
  for (guint i = 0; i < layer->len; i++)
    {
      HyCell *cell = HY_CELL (layer, i);
      const GPtrArray *neighbours = downwards ? cell->before : cell->after;

      cell->wish = neighbours->len > 0 ? 0 : cell->at;
      for (guint k = 0; k < neighbours->len; k++)
        cell->wish += HY_CELL (neighbours, k)->at / neighbours->len;
    }
  sort_by_wishes (layer);
}

static guint
count_crossings (const GPtrArray *layer)
{
  guint count = 0;

  for (guint i = 0; i < layer->len; i++)
    for (guint k = 0; k < i; k++)
      for (guint a = 0; a < HY_CELL (layer, i)->after->len; a++)
        for (guint b = 0; b < HY_CELL (layer, k)->after->len; b++)
          count += HY_CELL (HY_CELL (layer, i)->after, a)->at
                   < HY_CELL (HY_CELL (layer, k)->after, b)->at;
  return count;
}

static void
untangle (GPtrArray *layers)
{
  g_autoptr (GPtrArray) best = g_ptr_array_new ();
  guint fewest = G_MAXUINT;

  for (int sweep = 0; sweep < N_SWEEPS && fewest > 0; sweep++)
    {
      guint crossings = 0;

      for (guint i = 0; i < layers->len; i++)
        follow_neighbours (layers->pdata[sweep % 2 == 0 ? i : layers->len - 1 - i], sweep % 2 == 0);
      for (guint i = 0; i < layers->len; i++)
        crossings += count_crossings (layers->pdata[i]);
      if (crossings >= fewest)
        continue;
      fewest = crossings;
      g_ptr_array_set_size (best, 0);
      for (guint i = 0; i < layers->len; i++)
        g_ptr_array_extend (best, layers->pdata[i], NULL, NULL);
    }
  for (guint i = 0; i < best->len; i++)
    HY_CELL (best, i)->wish = i;
  for (guint i = 0; i < layers->len; i++)
    sort_by_wishes (layers->pdata[i]);
}

GPtrArray *
hy_topology_dup_layers (const HyTopology *self)
{
  GPtrArray *layers = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  g_autofree int *ranks = g_new (int, self->vertices->len);
  g_autofree HyCell **cells = g_new (HyCell *, self->vertices->len);

  for (int i = 0, last = find_ranks (self, ranks); i <= 2 * last; i++)
    g_ptr_array_add (layers, g_ptr_array_new_with_free_func (cell_free));
  for (guint i = 0; i < self->order->len; i++)
    {
      guint index = g_array_index (self->order, guint, i);
      HyVertex *vertex = hy_topology_get_vertex (self, index);

      cells[index] = add_cell (layers->pdata[2 * ranks[index]], vertex, vertex->size, TRUE);
    }
  for (guint i = 0; i < self->edges->len; i++)
    add_edge (layers, hy_topology_get_edge (self, i), cells, ranks);

  /* Where it makes no other difference, feedback comes last. */
  for (guint i = 0; i < layers->len; i++)
    {
      GPtrArray *layer = layers->pdata[i];

      for (guint k = 0; k < layer->len; k++)
        HY_CELL (layer, k)->wish = HY_CELL (layer, k)->is_back;
      sort_by_wishes (layer);
    }
  untangle (layers);
  return layers;
}
