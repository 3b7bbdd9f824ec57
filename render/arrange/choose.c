/* Tries several layouts of one level with the real router, and keeps the best. */

#include "render/arrange/sketch.h"

/* Beyond these, layers grow too long to read. */
#define MAX_LAYERED_VERTICES 120
#define MAX_LAYERED_EDGES 160
#define MAX_JUDGED_WIRES 150
#define MAX_COMPARED_WIRES 60

static const double spreads[] = { 1, 1.4, 2, 3, 4.5 };

typedef enum
{
  ACROSS,
  DOWNWARDS,
  ROWS,
  HINTED,
} Style;

typedef struct
{
  Style style;
  guint columns;
  double spread;
  double badness;
  gboolean has_faults;
} Layout;

static void
try_layout (HySketch *self, Layout *layout, gboolean route)
{
  /* What reads from left to right is preferred. */
  static const double handicap[HINTED + 1] = { [DOWNWARDS] = 40, [ROWS] = 25 };

  if (layout->style == ROWS)
    hy_topology_fill_rows (self->topology, layout->columns);
  else if (layout->style == HINTED)
    hy_topology_follow_hints (self->topology);
  if (layout->style >= ROWS)
    hy_topology_lay_out_cells (self->topology, layout->spread);
  else
    hy_topology_lay_out_layers (self->topology, layout->style == DOWNWARDS, layout->spread);
  layout->has_faults = FALSE;
  layout->badness = hy_sketch_apply (self, layout->style == ACROSS, route, &layout->has_faults)
                    + handicap[layout->style];
}

static gboolean
is_better (const Layout *a, const Layout *b)
{
  return a->has_faults != b->has_faults ? b->has_faults : a->badness < b->badness;
}

/* As many columns as make a table about half as wide again as it is high. */
static guint
count_columns (const HySketch *self, guint n_boxes)
{
  HyPoint total = { 0, 0 };

  for (guint i = 0; i < n_boxes; i++)
    total = hy_point_add (total, hy_point_add (hy_topology_get_vertex (self->topology, i)->size,
                                               (HyPoint){ 100, 70 }));

  guint columns = (guint) ceil (sqrt (1.5 * n_boxes * total.y / total.x));
  return CLAMP (columns, 1, n_boxes);
}

static GArray *
list_layouts (const HySketch *self, gboolean several)
{
  GArray *layouts = g_array_new (FALSE, FALSE, sizeof (Layout));
  gboolean is_architecture = self->frame->item.node->kind == HY_KIND_ARCHITECTURE;
  guint n_boxes = 0, n_edges = self->topology->edges->len;

  HY_FOR_SHAPES (shape, self->shapes)
    n_boxes += shape->pins != NULL;

  guint columns = count_columns (self, n_boxes);
  gboolean layered = n_boxes > 1 && n_edges > 0 && n_boxes <= MAX_LAYERED_VERTICES
                     && n_edges <= MAX_LAYERED_EDGES
                     && (several || n_boxes <= (is_architecture ? 30 : 4));

  if (layered)
    g_array_append_vals (layouts, &(Layout){ ACROSS, columns, 1 }, 1);
  if (layered && several && !is_architecture)
    g_array_append_vals (layouts, &(Layout){ DOWNWARDS, columns, 1 }, 1);
  if (!layered || (several && (!is_architecture || n_boxes > 8)))
    g_array_append_vals (layouts, &(Layout){ ROWS, columns, 1 }, 1);
  for (guint other = MAX (columns - 1, 2);
       several && !is_architecture && other <= MIN (columns + 1, n_boxes); other++)
    if (other != columns)
      g_array_append_vals (layouts, &(Layout){ ROWS, other, 1 }, 1);
  return layouts;
}

/* Leaves the best applied, spread as far as it needs, and says whether it is free of faults. */
static gboolean
apply_best (HySketch *self, const Layout *layouts, guint n_layouts, guint n_spreads, gboolean route)
{
  Layout best = { .badness = INFINITY, .has_faults = TRUE };
  gboolean best_is_applied = FALSE;

  for (guint s = 0; s < n_spreads && best.has_faults; s++)
    for (guint i = 0; i < n_layouts; i++)
      {
        Layout layout = layouts[i];

        layout.spread = spreads[s] * (route ? 1 : 1.2);
        try_layout (self, &layout, route);
        best_is_applied = is_better (&layout, &best);
        if (best_is_applied)
          best = layout;
      }

  /* Labels that only just fit are often worth a little more room. */
  if (route && !best.has_faults && (n_layouts > 1 || best.style == HINTED))
    {
      Layout roomier = best;

      roomier.spread *= 1.35;
      try_layout (self, &roomier, route);
      best_is_applied = is_better (&roomier, &best);
    }
  if (!best_is_applied)
    try_layout (self, &best, route);
  return !best.has_faults;
}

void
hy_sketch_lay_out (HySketch *self, gboolean thorough)
{
  static const Layout hinted = { HINTED };
  guint n_strands = self->frame->n_strands;
  gboolean route = n_strands <= (thorough ? MAX_JUDGED_WIRES : 12);
  gboolean several = thorough && n_strands <= MAX_COMPARED_WIRES;

  hy_sketch_make_topology (self);

  /* States stay as they were drawn if they can. Components must also earn that, since other tools
   * leave no room for channels and give them no direction. */
  gboolean has_hints = hy_topology_follow_hints (self->topology);
  gboolean is_architecture = self->frame->item.node->kind == HY_KIND_ARCHITECTURE;
  if (has_hints && !is_architecture && apply_best (self, &hinted, 1, 3, route))
    return;

  g_autoptr (GArray) layouts = list_layouts (self, several);
  if (has_hints && is_architecture && several)
    g_array_append_vals (layouts, &hinted, 1);
  apply_best (self, &g_array_index (layouts, Layout, 0), layouts->len, G_N_ELEMENTS (spreads),
              route);
}
