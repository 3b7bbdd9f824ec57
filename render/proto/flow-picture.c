#include "render/proto/flow-picture.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/error.h"
#include "render/arrange/topology.h"

#define MOST_VERTICES 20000
#define MARGIN 16
#define PADDING 5
#define LEGEND_HEIGHT 30
#define LEGEND_STEP 64
#define TIP 6
#define FONT ((HyFont){ 11, .centered = TRUE })

#define BOX(index) (&g_array_index (self->diagram->boxes, HyFlowBox, index))
#define ARROW(index) (&g_array_index (self->diagram->arrows, HyFlowArrow, index))
#define VERTEX(index) hy_topology_get_vertex (self->topology, index)

/* The first vertices are the boxes. An arrow that skips layers has one more in each of them. */
struct HyFlowPicture
{
  HyFlowDiagram *diagram;
  HyTopology *topology;
  guint *first_bends; /* By arrow, with one more at the end. */
  HyPoint size;
  gboolean has_legend;
};

static void
add_vertex (HyFlowPicture *self, HyPoint size)
{
  HyVertex vertex = { size };

  g_array_append_val (self->topology->vertices, vertex);
}

static void
add_edge (HyFlowPicture *self, guint from, guint to)
{
  HyEdge edge = { from, to };

  g_array_append_val (self->topology->edges, edge);
}

static void
lay_out (HyFlowPicture *self)
{
  hy_topology_walk (self->topology);
  hy_topology_lay_out_layers (self->topology, FALSE, 0.4);
}

static void
start_topology (HyFlowPicture *self)
{
  g_autoptr (HyTypesetter) typesetter = hy_typesetter_new ();

  g_clear_pointer (&self->topology, hy_topology_free);
  self->topology = hy_topology_new ();
  for (guint i = 0; i < self->diagram->boxes->len; i++)
    {
      g_autoptr (HyText) text = hy_text_new (typesetter, BOX (i)->text, FONT);

      add_vertex (self, (HyPoint){ text->width + 2 * PADDING, text->height + PADDING });
    }
}

static int
compare_numbers (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* A first layout of the boxes alone tells their layers. */
static guint *
dup_layers (HyFlowPicture *self)
{
  guint count = self->diagram->boxes->len, n_layers = 0, *layers = g_new0 (guint, count + 1);
  g_autofree double *columns = g_new (double, count + 1);

  start_topology (self);
  for (guint i = 0; i < self->diagram->arrows->len; i++)
    add_edge (self, ARROW (i)->from, ARROW (i)->to);
  lay_out (self);

  for (guint i = 0; i < count; i++)
    columns[i] = VERTEX (i)->center.x;
  qsort (columns, count, sizeof *columns, compare_numbers);
  for (guint i = 0; i < count; i++)
    if (n_layers == 0 || columns[i] > columns[n_layers - 1])
      columns[n_layers++] = columns[i];
  for (guint i = 0; i < count; i++)
    while (columns[layers[i]] < VERTEX (i)->center.x)
      layers[i]++;
  return layers;
}

/* An arrow that runs backwards is laid out forwards. */
static gboolean
add_bends (HyFlowPicture *self)
{
  g_autofree guint *layers = dup_layers (self);

  start_topology (self);
  for (guint i = 0; i < self->diagram->arrows->len; i++)
    {
      gboolean is_back = layers[ARROW (i)->from] > layers[ARROW (i)->to];
      guint at = is_back ? ARROW (i)->to : ARROW (i)->from,
            end = is_back ? ARROW (i)->from : ARROW (i)->to;

      self->first_bends[i] = self->topology->vertices->len;
      for (guint layer = layers[at] + 1; layer < layers[end]; layer++)
        {
          add_edge (self, at, self->topology->vertices->len);
          at = self->topology->vertices->len;
          add_vertex (self, (HyPoint){ 0, 0 });
        }
      add_edge (self, at, end);
      if (self->topology->vertices->len > MOST_VERTICES)
        return FALSE;
    }
  self->first_bends[self->diagram->arrows->len] = self->topology->vertices->len;
  return TRUE;
}

/* Moves the picture to the corner, and makes each bend as wide as its layer. */
static void
frame (HyFlowPicture *self)
{
  GArray *vertices = self->topology->vertices;
  guint n_boxes = self->diagram->boxes->len;
  HyPoint low = { 0, vertices->len > 0 ? INFINITY : 0 };

  for (guint i = 0; i < vertices->len; i++)
    {
      for (guint k = 0; i >= n_boxes && k < n_boxes; k++)
        if (VERTEX (k)->center.x == VERTEX (i)->center.x)
          VERTEX (i)->size.x = fmax (VERTEX (i)->size.x, VERTEX (k)->size.x);
      low.y = fmin (low.y, VERTEX (i)->center.y - VERTEX (i)->size.y / 2);
    }

  self->size = (HyPoint){ 4 * LEGEND_STEP + 2 * MARGIN, 2 * MARGIN };
  for (guint i = 0; i < vertices->len; i++)
    {
      HyVertex *vertex = VERTEX (i);

      vertex->center.x += MARGIN;
      vertex->center.y += MARGIN - low.y + (self->has_legend ? LEGEND_HEIGHT : 0);
      self->size.x = fmax (self->size.x, vertex->center.x + vertex->size.x / 2 + MARGIN);
      self->size.y = fmax (self->size.y, vertex->center.y + vertex->size.y / 2 + MARGIN);
    }
}

HyFlowPicture *
hy_flow_picture_new (const HyHdfg *graph, guint group, gboolean overview, GError **error)
{
  g_autoptr (HyFlowPicture) self = g_new0 (HyFlowPicture, 1);

  self->diagram = hy_flow_diagram_new (graph, group, overview);
  self->first_bends = g_new (guint, self->diagram->arrows->len + 1);
  self->has_legend = !overview;
  if (self->diagram->arrows->len + self->diagram->boxes->len > MOST_VERTICES / 5
      || !add_bends (self))
    {
      hy_refuse (error, _ ("The graph is too large to draw; export it for Graphviz instead"));
      return NULL;
    }
  lay_out (self);
  frame (self);
  return g_steal_pointer (&self);
}

void
hy_flow_picture_free (HyFlowPicture *self)
{
  g_clear_pointer (&self->topology, hy_topology_free);
  hy_flow_diagram_free (self->diagram);
  g_free (self->first_bends);
  g_free (self);
}

HyPoint
hy_flow_picture_get_size (const HyFlowPicture *self)
{
  return self->size;
}

static void
paint_arrow (const HyFlowPicture *self, guint index, HyPainter *painter, const HyTheme *theme)
{
  const HyFlowArrow *arrow = ARROW (index);
  const HyVertex *from = VERTEX (arrow->from), *to = VERTEX (arrow->to);
  guint first = self->first_bends[index], count = self->first_bends[index + 1] - first;
  double way = from->center.x < to->center.x ? 1 : -1, shift = way > 0 ? 0 : PADDING;
  HyPoint at = { from->center.x + way * from->size.x / 2, from->center.y + shift };
  HyColor color = arrow->stores || way < 0 ? theme->accent : theme->dim;

  hy_painter_move_to (painter, at.x, at.y);
  for (guint i = 0; i <= count; i++)
    {
      const HyVertex *next = i < count ? VERTEX (first + (way > 0 ? i : count - 1 - i)) : to;
      HyPoint end = { next->center.x - way * (next->size.x / 2 + (i < count ? 0 : TIP)),
                      next->center.y + shift };
      double middle = (at.x + end.x) / 2;

      hy_painter_curve_to (painter, (HyPoint){ middle, at.y }, (HyPoint){ middle, end.y }, end);
      at = (HyPoint){ end.x + (i < count ? way * next->size.x : 0), end.y };
      hy_painter_line_to (painter, at.x, at.y);
    }
  hy_painter_stroke (painter, (HyPen){ color, 1, arrow->stores ? 4 : 0 });

  hy_painter_move_to (painter, at.x + way * TIP, at.y);
  hy_painter_line_to (painter, at.x, at.y - TIP / 2.0);
  hy_painter_line_to (painter, at.x, at.y + TIP / 2.0);
  hy_painter_close (painter);
  hy_painter_fill (painter, color);
}

static void
paint_box (const HyFlowBox *box, const HyVertex *place, HyPainter *painter,
           HyTypesetter *typesetter, const HyTheme *theme)
{
  HyRect rect = { place->center.x - place->size.x / 2, place->center.y - place->size.y / 2,
                  place->size.x, place->size.y };

  if (box->look != HY_FLOW_TAG)
    {
      hy_painter_rect (painter, rect, 2);
      hy_painter_fill_and_stroke (
          painter,
          box->look == HY_FLOW_PLAIN
              ? theme->component
              : hy_color_with_alpha (theme->series[box->look - HY_FLOW_COM], 0.22),
          (HyPen){ theme->ink, box->is_continuous ? 1.8 : 0.6 });
    }
  hy_painter_string (painter, typesetter, box->text, FONT, place->center, HY_ALIGN_CENTER,
                     HY_ALIGN_CENTER, theme->ink);
}

void
hy_flow_picture_paint (const HyFlowPicture *self, HyPainter *painter, const HyTheme *theme)
{
  static const char *const parts[] = { "Com", "Ana", "Lim", "Out" };
  g_autoptr (HyTypesetter) typesetter = hy_typesetter_new ();

  for (guint i = 0; self->has_legend && i < G_N_ELEMENTS (parts); i++)
    paint_box (&(HyFlowBox){ (char *) parts[i], HY_FLOW_COM + i },
               &(HyVertex){ { LEGEND_STEP - 8, 18 },
                            .center = { MARGIN + (i + 0.5) * LEGEND_STEP - 4, MARGIN + 4 } },
               painter, typesetter, theme);
  for (guint i = 0; i < self->diagram->arrows->len; i++)
    paint_arrow (self, i, painter, theme);
  for (guint i = 0; i < self->diagram->boxes->len; i++)
    paint_box (BOX (i), VERTEX (i), painter, typesetter, theme);
}

static void
paint_page (HyPainter *painter, double width, double height, gpointer data)
{
  const HyTheme *theme = hy_theme_get (FALSE, FALSE);

  hy_painter_rect (painter, (HyRect){ 0, 0, width, height }, 0);
  hy_painter_fill (painter, theme->background);
  hy_flow_picture_paint (data, painter, theme);
}

GBytes *
hy_flow_picture_encode (const HyFlowPicture *self, HyPictureFormat format, GError **error)
{
  return hy_picture_encode (&(HyPicture){ self->size.x, self->size.y, paint_page, (gpointer) self },
                            format, error);
}
