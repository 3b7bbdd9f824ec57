/* Gives the cells of each layer their coordinates. */

#include "render/arrange/layering.h"

#define LAYER_GAP 30.0 /* Twice between two boxes, since labels have a layer of their own. */
#define BOX_GAP 40.0
#define WIRE_GAP 20.0
#define N_SWEEPS 5

typedef struct
{
  gboolean downwards;
  double spread;
} Style;

/* Cells that touch, and so move as one. */
typedef struct
{
  guint end;
  double weight, moment;
} Run;

static double
get_breadth (Style style, const HyCell *cell)
{
  /* A label stands beside an upright wire, so it needs more than its width. */
  return style.downwards ? cell->size.x * (cell->vertex != NULL ? 1 : 1.3) : cell->size.y;
}

static double
get_separation (Style style, const HyCell *a, const HyCell *b)
{
  double gap = a->vertex != NULL || b->vertex != NULL ? BOX_GAP : WIRE_GAP;

  return (get_breadth (style, a) + get_breadth (style, b)) / 2 + style.spread * gap;
}

/* The middle one of the neighbours, so that at least one edge is straight. Feedback counts only
 * where there is nothing else. */
static double
find_wish (const HyCell *cell, const GPtrArray *neighbours)
{
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (double));

  for (int with_feedback = FALSE; with_feedback <= cell->is_back && places->len == 0;
       with_feedback++)
    for (guint i = 0; i < neighbours->len; i++)
      if (with_feedback || !HY_CELL (neighbours, i)->is_back)
        {
          guint k = 0;

          while (k < places->len && g_array_index (places, double, k) < HY_CELL (neighbours, i)->at)
            k++;
          g_array_insert_val (places, k, HY_CELL (neighbours, i)->at);
        }
  return places->len > 0 ? g_array_index (places, double, (places->len - 1) / 2) : NAN;
}

/* Puts each cell as near to its wish as the order allows: least squares, by pooling neighbours. */
static void
place_layer (Style style, GPtrArray *layer, gboolean forwards)
{
  g_autofree Run *runs = g_new (Run, layer->len);
  g_autofree double *packed = g_new (double, layer->len);
  guint n_runs = 0;

  for (guint i = 0; i < layer->len; i++)
    {
      const HyCell *cell = HY_CELL (layer, i);
      double wish = find_wish (cell, forwards ? cell->before : cell->after);
      double weight = isnan (wish) ? 1e-6 : cell->is_back ? 1e-3 : 1;

      packed[i] = i > 0 ? packed[i - 1] + get_separation (style, HY_CELL (layer, i - 1), cell) : 0;

      Run run = { i + 1, weight, weight * ((isnan (wish) ? cell->at : wish) - packed[i]) };
      for (; n_runs > 0
             && runs[n_runs - 1].moment / runs[n_runs - 1].weight > run.moment / run.weight;
           n_runs--)
        {
          run.weight += runs[n_runs - 1].weight;
          run.moment += runs[n_runs - 1].moment;
        }
      runs[n_runs++] = run;
    }
  for (guint r = 0, i = 0; r < n_runs; r++)
    for (; i < runs[r].end; i++)
      HY_CELL (layer, i)->at = round (runs[r].moment / runs[r].weight + packed[i]);
}

void
hy_topology_lay_out_layers (HyTopology *self, gboolean downwards, double spread)
{
  g_autoptr (GPtrArray) layers = hy_topology_dup_layers (self);
  Style style = { downwards, spread };
  double start = 0;

  for (int sweep = 0; sweep < N_SWEEPS; sweep++)
    for (guint i = 0; i < layers->len; i++)
      place_layer (style, layers->pdata[sweep % 2 == 0 ? i : layers->len - 1 - i], sweep % 2 == 0);

  for (guint i = 0; i < layers->len; i++)
    {
      const GPtrArray *layer = layers->pdata[i];
      double depth = 0;

      for (guint k = 0; k < layer->len; k++)
        depth = MAX (depth, downwards ? HY_CELL (layer, k)->size.y : HY_CELL (layer, k)->size.x);
      for (guint k = 0; k < layer->len; k++)
        if (HY_CELL (layer, k)->vertex != NULL)
          HY_CELL (layer, k)->vertex->center =
              downwards ? (HyPoint){ HY_CELL (layer, k)->at, start + depth / 2 }
                        : (HyPoint){ start + depth / 2, HY_CELL (layer, k)->at };

      /* Where many edges pass, some need a track to turn in. */
      start +=
          depth
          + spread
                * (LAYER_GAP + (i % 2 == 1 && layer->len > 3 ? 4 * MIN (layer->len - 3, 30) : 0));
    }
}
