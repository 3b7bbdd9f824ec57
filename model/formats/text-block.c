#include "model/formats/text-block.h"

#include <string.h>

char *
hy_text_block_unindent (const char *text)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  gsize shared = G_MAXSIZE;

  /* The first line follows the tag, so its indentation says nothing. */
  for (guint i = 1; lines[0] != NULL && lines[i] != NULL; i++)
    {
      gsize indent = strspn (lines[i], " \t");
      if (lines[i][indent] != '\0')
        shared = MIN (shared, indent);
    }
  for (guint i = 1; lines[0] != NULL && lines[i] != NULL; i++)
    {
      gsize length = strlen (lines[i]), cut = MIN (shared, length);
      memmove (lines[i], lines[i] + cut, length - cut + 1);
    }
  return g_strstrip (g_strjoinv ("\n", lines));
}

char *
hy_text_block_indent (const char *text, guint depth)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  GString *block = g_string_new (NULL);

  for (guint i = 0; lines[i] != NULL; i++)
    g_string_append_printf (block, "\n%*s%s", *lines[i] != '\0' ? 2 * (int) depth + 2 : 0, "",
                            lines[i]);
  g_string_append_printf (block, "\n%*s", 2 * (int) depth, "");
  return g_string_free (block, FALSE);
}
