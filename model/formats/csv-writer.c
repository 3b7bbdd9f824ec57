#include <string.h>

#include "model/formats/csv.h"

static gboolean
looks_like_formula (const char *text)
{
  const char *start = text + strspn (text, " \t\r\n");

  /* This signal's name is harmless, and scripts look for it. */
  return *start != '\0' && strchr ("=+-@", *start) != NULL && !g_str_equal (text, "@state");
}

void
hy_csv_append_text (GString *row, const char *text)
{
  /* Semicolons and tabs separate cells in other locales. */
  gboolean quoted = strpbrk (text, ",;\"\t\r\n") != NULL;

  if (quoted)
    g_string_append_c (row, '"');
  if (looks_like_formula (text))
    g_string_append_c (row, '\'');
  for (const char *at = text; *at != '\0'; at++)
    {
      if (*at == '"')
        g_string_append_c (row, '"');
      g_string_append_c (row, *at);
    }
  if (quoted)
    g_string_append_c (row, '"');
}
