#include "render/export.h"

#include "render/arrange.h"
#include "render/paint.h"

#define MARGIN 12.0

static void
paint_page (HyPainter *painter, double width, double height, gpointer scene)
{
  HyRect bounds = hy_scene_get_bounds (scene);
  HyViewport viewport = {
    { MARGIN - floor (bounds.x), MARGIN - floor (bounds.y) }, 1, width, height, .full_detail = TRUE
  };

  hy_scene_paint (scene, painter, hy_theme_get (FALSE, FALSE), &viewport, NULL);
}

GBytes *
hy_export_diagram (const HyNode *page, HyPictureFormat format, gboolean show_equations,
                   GError **error)
{
  g_autoptr (HyDocument) copy = hy_document_copy (page->document);

  HyNode *own_page = hy_document_lookup (copy, page->id);

  /* Without a box a frame leaves room to draw in; with one of no size it fits its text. */
  hy_arrange_missing (own_page);
  if (own_page->geometry == NULL)
    hy_node_set_geometry (own_page, &(HyGeometry){ .has_box = TRUE });

  g_autoptr (HyScene) scene = hy_scene_new (copy, page->id);
  hy_scene_set_show_equations (scene, show_equations);

  HyRect bounds = hy_rect_grow (hy_scene_get_bounds (scene), MARGIN);
  HyPicture picture = { ceil (bounds.width), ceil (bounds.height), paint_page, scene };
  return hy_picture_encode (&picture, format, error);
}
