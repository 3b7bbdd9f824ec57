#include "render/picture.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "model/error.h"
#include "render/libraries.h"

#define PNG_MAX_SIDE 16000.0
#define PNG_MAX_PIXELS 24e6
#define PDF_MAX_SIDE 14400.0 /* The largest page that viewers must accept. */
#define POINTS_PER_UNIT 0.75

gboolean
hy_picture_format_find (const char *name, HyPictureFormat *format)
{
  static const char *const endings[] = { "svg", "pdf", "png" };
  const char *dot = strrchr (name, '.');

  for (*format = 0; *format < G_N_ELEMENTS (endings); ++*format)
    if (g_ascii_strcasecmp (dot != NULL ? dot + 1 : name, endings[*format]) == 0)
      return TRUE;
  return FALSE;
}

static cairo_status_t
append_bytes (void *string, const unsigned char *bytes, unsigned int length)
{
  g_string_append_len (string, (const char *) bytes, length);
  return CAIRO_STATUS_SUCCESS;
}

static void
paint_and_free (const HyPicture *self, HyPainter *painter)
{
  self->paint (painter, self->width, self->height, self->data);
  hy_painter_free (painter);
}

static cairo_status_t
paint_surface (const HyPicture *self, cairo_surface_t *surface, double scale)
{
  cairo_t *cr = cairo_create (surface);

  cairo_scale (cr, scale, scale);
  paint_and_free (self, hy_painter_new_for_cairo (cr));

  cairo_status_t status = cairo_status (cr);
  cairo_destroy (cr);
  return status;
}

static cairo_status_t
encode_pdf (const HyPicture *self, GString *out)
{
  double scale = MIN (POINTS_PER_UNIT, PDF_MAX_SIDE / MAX (self->width, self->height));
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream (
      append_bytes, out, self->width * scale, self->height * scale);
  cairo_status_t status = paint_surface (self, surface, scale);

  cairo_surface_destroy (surface);
  return status;
}

static cairo_status_t
encode_png (const HyPicture *self, GString *out)
{
  double scale = fmin (2, fmin (PNG_MAX_SIDE / MAX (self->width, self->height),
                                sqrt (PNG_MAX_PIXELS / (self->width * self->height))));
  cairo_surface_t *surface = cairo_image_surface_create (
      CAIRO_FORMAT_ARGB32, (int) ceil (self->width * scale), (int) ceil (self->height * scale));
  cairo_status_t status = paint_surface (self, surface, scale);

  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_write_to_png_stream (surface, append_bytes, out);
  cairo_surface_destroy (surface);
  return status;
}

GBytes *
hy_picture_encode (const HyPicture *self, HyPictureFormat format, GError **error)
{
  g_autoptr (GString) out = g_string_new (NULL);
  cairo_status_t status = CAIRO_STATUS_SUCCESS;

  hy_render_load_libraries ();
  if (format == HY_PICTURE_SVG)
    paint_and_free (self, hy_painter_new_for_svg (out, self->width, self->height));
  else
    status = format == HY_PICTURE_PDF ? encode_pdf (self, out) : encode_png (self, out);

  if (status == CAIRO_STATUS_SUCCESS)
    return g_string_free_to_bytes (g_steal_pointer (&out));
  g_set_error (error, HY_ERROR, HY_ERROR_FAILED, _ ("The picture could not be drawn: %s"),
               cairo_status_to_string (status));
  return NULL;
}
