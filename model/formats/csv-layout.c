#include "model/formats/csv-layout.h"

#include <string.h>

#define MOST_TITLE_ROWS 200

char *
hy_csv_dup_plain_name (const char *header)
{
  g_autofree char *bare = g_strndup (header, strcspn (header, "[(/"));
  g_autofree char *folded = g_utf8_casefold (g_strstrip (bare), -1);

  return g_utf8_normalize (folded, -1, G_NORMALIZE_DEFAULT_COMPOSE);
}

gboolean
hy_csv_names_time (const char *header)
{
  static const char *const words[] = { "time", "zeit", NULL };
  g_autofree char *name = hy_csv_dup_plain_name (header);

  return g_strv_contains (words, name);
}

typedef enum
{
  FOUND_NOTHING,
  FOUND_HEADER,
  FOUND_TIME_HEADER,
} Finding;

static Finding
judge_row (const char *cells, guint count, gboolean *is_data)
{
  Finding finding = count > 1 ? FOUND_HEADER : FOUND_NOTHING;
  const char *cell = cells;

  *is_data = count > 1 && hy_csv_get_marks (cells) != 0;
  for (guint i = 0; count > 1 && i < count; i++, cell = hy_csv_next_cell (cell))
    if (hy_csv_get_marks (cell) != 0 && i == 1)
      return FOUND_NOTHING;
    else if (hy_csv_names_time (cell))
      finding = FOUND_TIME_HEADER;
  return finding;
}

/* The last row of words before the first row of numbers; one that names the time goes first. */
static Finding
try_separator (HyCsvScanner scanner, HyCsvScanner *header)
{
  g_autoptr (GString) cells = g_string_new (NULL);
  Finding best = FOUND_NOTHING;

  for (guint rows = 0; *scanner.at != '\0' && rows < MOST_TITLE_ROWS;)
    {
      HyCsvScanner start = scanner;
      guint count = hy_csv_scan_row (&scanner, g_string_truncate (cells, 0));
      gboolean is_data;
      Finding finding = judge_row (cells->str, count, &is_data);

      if (is_data && best != FOUND_NOTHING)
        return best;
      if (!is_data && finding != FOUND_NOTHING && finding >= best)
        {
          best = finding;
          *header = start;
        }
      rows += count > 0;
    }

  /* With no numbers under it, the reader can then say what is wrong with the first row. */
  return best == FOUND_TIME_HEADER && scanner.separator != ' ' ? FOUND_HEADER : FOUND_NOTHING;
}

static gboolean
try_separators (const char *text, gboolean reads_comments, HyCsvScanner *header)
{
  Finding best = FOUND_NOTHING;

  for (const char *separator = "\t;,| "; *separator != '\0'; separator++)
    {
      HyCsvScanner start = { text, *separator, 1, .reads_comments = reads_comments }, candidate;
      Finding finding = try_separator (start, &candidate);

      /* Blanks are the last resort, since they also stand in titles and after commas. */
      if (finding > best && (*separator != ' ' || best == FOUND_NOTHING))
        {
          best = finding;
          *header = candidate;
        }
    }
  return best != FOUND_NOTHING;
}

gboolean
hy_csv_find_header (const char *text, HyCsvScanner *header)
{
  /* NumPy and gnuplot make the header a comment. */
  return try_separators (text, FALSE, header) || try_separators (text, TRUE, header);
}
