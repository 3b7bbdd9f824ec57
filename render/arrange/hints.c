/* Reads columns and rows from the places that another tool gave to the vertices. */

#include "render/arrange/topology.h"

#define CELLS_PER_VERTEX 4 /* In an emptier table, wires grow too long. */

static double
get_place (const HyVertex *vertex, gboolean across)
{
  return across ? vertex->hint.x : vertex->hint.y;
}

static int
compare_places (gconstpointer a, gconstpointer b, gpointer across)
{
  double first = get_place (*(HyVertex *const *) a, GPOINTER_TO_INT (across));
  double second = get_place (*(HyVertex *const *) b, GPOINTER_TO_INT (across));

  return (first > second) - (first < second);
}

/* Those within `slack` of the first of a lane join it. Gives the number of lanes. */
static guint
find_lanes (GPtrArray *vertices, gboolean across, double slack)
{
  double end = 0;
  guint count = 0;

  g_ptr_array_sort_with_data (vertices, compare_places, GINT_TO_POINTER (across));
  for (guint i = 0; i < vertices->len; i++)
    {
      HyVertex *vertex = vertices->pdata[i];

      if (i == 0 || get_place (vertex, across) > end)
        {
          end = get_place (vertex, across) + slack;
          count++;
        }
      *(across ? &vertex->column : &vertex->row) = count - 1;
    }
  return count;
}

static gboolean
fills_table (GPtrArray *vertices, double slack)
{
  gsize n_columns = find_lanes (vertices, TRUE, 1.5 * slack);
  gsize n_cells = n_columns * find_lanes (vertices, FALSE, slack);

  if (n_cells > CELLS_PER_VERTEX * (gsize) vertices->len)
    return FALSE;

  g_autofree gboolean *is_taken = g_new0 (gboolean, n_cells + 1);
  for (guint i = 0; i < vertices->len; i++)
    {
      const HyVertex *vertex = vertices->pdata[i];

      if (is_taken[vertex->row * n_columns + vertex->column]++)
        return FALSE;
    }
  return TRUE;
}

gboolean
hy_topology_follow_hints (HyTopology *self)
{
  static const double slacks[] = { 50, 80, 25, 130 };
  g_autoptr (GPtrArray) vertices = g_ptr_array_new ();

  HY_FOR_FREE_VERTICES (vertex, self)
    {
      if (!vertex->has_hint)
        return FALSE;
      g_ptr_array_add (vertices, vertex);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (slacks); i++)
    if (fills_table (vertices, slacks[i]))
      return TRUE;
  return FALSE;
}
