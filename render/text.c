#include "render/text.h"

#include <pango/pangocairo.h>

#include "render/libraries.h"

struct HyTypesetter
{
  PangoContext *context;
};

HyTypesetter *
hy_typesetter_new (void)
{
  hy_render_load_libraries ();

  HyTypesetter *self = g_new0 (HyTypesetter, 1);
  cairo_font_options_t *options = cairo_font_options_create ();

  /* Without hinting, a text has the same extent at every zoom and in every format. */
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  self->context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  pango_cairo_context_set_font_options (self->context, options);
  pango_context_set_round_glyph_positions (self->context, FALSE);
  cairo_font_options_destroy (options);
  return self;
}

void
hy_typesetter_free (HyTypesetter *self)
{
  if (self == NULL)
    return;
  g_object_unref (self->context);
  g_free (self);
}

HyText *
hy_text_new (HyTypesetter *typesetter, const char *string, HyFont font)
{
  HyText *self = g_new0 (HyText, 1);
  PangoFontDescription *description = pango_font_description_new ();
  PangoRectangle extent;

  pango_font_description_set_family_static (description, "Cantarell,sans-serif");
  pango_font_description_set_absolute_size (description, font.size * PANGO_SCALE);
  pango_font_description_set_weight (description,
                                     font.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_font_description_set_style (description,
                                    font.italic ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL);

  self->string = g_utf8_make_valid (string, -1);
  self->font = font;
  self->layout = pango_layout_new (typesetter->context);
  pango_layout_set_font_description (self->layout, description);
  pango_layout_set_alignment (self->layout, font.centered ? PANGO_ALIGN_CENTER : PANGO_ALIGN_LEFT);
  if (font.wrap_width > 0)
    {
      pango_layout_set_width (self->layout, pango_units_from_double (font.wrap_width));
      pango_layout_set_wrap (self->layout, PANGO_WRAP_WORD_CHAR);
    }
  pango_layout_set_text (self->layout, self->string, -1);
  pango_layout_get_extents (self->layout, NULL, &extent);
  self->width = pango_units_to_double (extent.width);
  self->height = pango_units_to_double (extent.height);
  pango_font_description_free (description);
  return self;
}

void
hy_text_free (HyText *self)
{
  if (self == NULL)
    return;
  g_object_unref (self->layout);
  g_free (self->string);
  g_free (self);
}
