/* Labels are set once and kept, since most are the same in every frame. */
#include "render/plot/private.h"

#define MAX_TEXTS 2000

const HyText *
hy_plot_get_text (HyPlot *self, const char *string, HyFont font)
{
  g_autofree char *key = g_strdup_printf ("%d %d %s", (int) font.size, font.bold, string);
  HyText *text = g_hash_table_lookup (self->texts, key);

  if (text == NULL)
    {
      text = hy_text_new (self->typesetter, string, font);
      g_hash_table_insert (self->texts, g_steal_pointer (&key), text);
    }
  return text;
}

const HyText *
hy_plot_get_fitted_text (HyPlot *self, const char *string, HyFont font, double width)
{
  const HyText *text = hy_plot_get_text (self, string, font), *whole = text;
  glong length = g_utf8_strlen (whole->string, -1);

  /* The end of a path says most. */
  for (glong kept = (glong) (length * width / fmax (text->width, 1));
       text->width > width && kept > 0; kept--)
    {
      g_autofree char *cut =
          g_strconcat ("…", g_utf8_offset_to_pointer (whole->string, length - kept), NULL);
      text = hy_plot_get_text (self, cut, font);
    }
  return text;
}

void
hy_plot_forget_old_texts (HyPlot *self)
{
  if (g_hash_table_size (self->texts) > MAX_TEXTS)
    g_hash_table_remove_all (self->texts);
}
