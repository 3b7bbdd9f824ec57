/* Whatever a function paints, as an SVG, PDF or PNG file. */
#pragma once

#include "render/painter.h"

typedef enum
{
  HY_PICTURE_SVG,
  HY_PICTURE_PDF,
  HY_PICTURE_PNG, /* Two pixels a unit, or fewer if it would be huge. */
} HyPictureFormat;

typedef void (*HyPaintFunc) (HyPainter *painter, double width, double height, gpointer data);

typedef struct
{
  double width, height;
  HyPaintFunc paint;
  gpointer data;
} HyPicture;

/* From "svg", "pdf" or "png", or a file name that ends so, in either case. */
gboolean hy_picture_format_find (const char *name, HyPictureFormat *format);

GBytes *hy_picture_encode (const HyPicture *self, HyPictureFormat format, GError **error);
