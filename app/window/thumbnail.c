#include "app/window/thumbnail.h"

#include <adwaita.h>

#include "app/files/model-file.h"
#include "app/files/reading.h"
#include "render/paint.h"

#define WIDTH 170
#define HEIGHT 104

typedef struct
{
  GtkWidget *area;
  char *path;
  guint source;
  HyReading *reading;
  HyScene *scene;
} Thumbnail;

static void
thumbnail_free (gpointer data)
{
  Thumbnail *self = data;

  g_clear_handle_id (&self->source, g_source_remove);
  g_clear_pointer (&self->scene, hy_scene_free);
  g_clear_pointer (&self->reading, hy_reading_free);
  g_free (self->path);
  g_free (self);
}

/* The one with the most in it says the most. */
static const HyNode *
choose_chart (const HyDocument *document)
{
  const HyNode *best = NULL;

  HY_FOR_CHILDREN_OF_KIND (chart, hy_document_get_root (document), HY_KIND_STATECHART)
    if (best == NULL || chart->n_children > best->n_children)
      best = chart;
  return best != NULL ? best : hy_document_get_top (document);
}

static gboolean
load (gpointer data)
{
  Thumbnail *self = data;

  self->source = 0;
  self->reading = hy_reading_new_from_resource (self->path, NULL);
  self->scene = hy_scene_new (self->reading->document, choose_chart (self->reading->document)->id);
  hy_scene_update (self->scene);
  gtk_widget_queue_draw (self->area);
  return G_SOURCE_REMOVE;
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  Thumbnail *self = data;
  AdwStyleManager *style = adw_style_manager_get_default ();

  if (self->scene == NULL)
    {
      if (self->source == 0)
        self->source = g_idle_add_full (G_PRIORITY_LOW, load, self, NULL);
      return;
    }

  g_autoptr (HyPainter) painter = hy_painter_new_for_cairo (cr);
  HyRect box = hy_scene_get_bounds (self->scene);
  double zoom = 0.92 * MIN (width / box.width, height / box.height);
  HyViewport viewport = {
    { width / 2.0 - zoom * (box.x + box.width / 2),
      height / 2.0 - zoom * (box.y + box.height / 2) },
    zoom,
    width,
    height,
    .full_detail = TRUE,
  };
  hy_scene_paint (self->scene, painter,
                  hy_theme_get (adw_style_manager_get_dark (style),
                                adw_style_manager_get_high_contrast (style)),
                  &viewport, NULL);
}

GtkWidget *
hy_thumbnail_new (const char *example)
{
  Thumbnail *self = g_new0 (Thumbnail, 1);

  self->path = g_strconcat (HY_EXAMPLES_PATH, example, NULL);
  self->area = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", WIDTH, "content-height",
                             HEIGHT, "overflow", GTK_OVERFLOW_HIDDEN, "accessible-role",
                             GTK_ACCESSIBLE_ROLE_PRESENTATION, "css-classes",
                             (const char *[]){ "thumbnail", NULL }, NULL);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->area), draw, self, thumbnail_free);
  g_signal_connect_object (adw_style_manager_get_default (), "notify",
                           G_CALLBACK (gtk_widget_queue_draw), self->area, G_CONNECT_SWAPPED);
  return self->area;
}
