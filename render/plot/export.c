#include "render/plot/export.h"

#include <glib/gi18n.h>

#include "model/error.h"
#include "model/formats/load.h"
#include "model/untranslated.h"
#include "render/plot/private.h"

#define WIDTH 900
#define GRAPH_HEIGHT 150 /* More than the least. */
#define DENSITY 2

static void
paint (HyPainter *painter, double width, double height, gpointer plot)
{
  G_GNUC_UNUSED g_autoptr (HyUntranslated) untranslated = hy_untranslated_begin ();

  hy_plot_paint (
      plot, painter,
      &(HyPlotLook){ hy_theme_get (FALSE, FALSE), width, height, DENSITY, .for_print = TRUE });
}

GBytes *
hy_plot_export_picture (HyPlot *self, HyPictureFormat format, GError **error)
{
  g_autoptr (GArray) frames = hy_plot_list_frames (self);
  guint n_graphs = 0;

  for (guint i = 0; i < frames->len; i++)
    n_graphs += g_array_index (frames, HyFrame, i).kind != HY_FRAME_LANE;

  HyPicture picture = { WIDTH, hy_plot_get_least_height (self), paint, self };
  picture.height += n_graphs > 0 ? GRAPH_HEIGHT * (1 + 0.75 * n_graphs) : 0;
  return hy_picture_encode (&picture, format, error);
}

gboolean
hy_plot_save (HyPlot *self, const char *path, GError **error)
{
  g_autofree char *lower = g_ascii_strdown (path, -1);
  g_autoptr (GBytes) bytes = NULL;
  HyPictureFormat format;

  if (hy_picture_format_find (path, &format))
    bytes = hy_plot_export_picture (self, format, error);
  else if (g_str_has_suffix (lower, ".csv"))
    bytes = hy_plot_export_table (self, error);
  else
    hy_refuse (error, _ ("The name of the file must end in .svg, .pdf, .png or .csv."));
  return bytes != NULL && hy_write_file (path, bytes, error);
}
