#include "model/formats/csv-cells.h"

#include <string.h>

#include "model/number.h"

static gboolean
at_blank (const HyCsvScanner *self)
{
  return *self->at != '\n' && (*self->at != self->separator || self->separator == ' ')
         && (g_unichar_isspace (g_utf8_get_char (self->at))
             || g_unichar_iszerowidth (g_utf8_get_char (self->at)))
         && *self->at != '\0';
}

static gboolean
at_cell_end (const HyCsvScanner *self)
{
  return *self->at == '\0' || *self->at == '\n' || *self->at == self->separator;
}

static void
scan_quoted (HyCsvScanner *self, GString *cells)
{
  for (self->at++; *self->at != '\0'; self->at++)
    {
      if (*self->at == '"' && *++self->at != '"')
        return;
      self->line += *self->at == '\n';
      g_string_append_c (cells, *self->at);
    }
  self->open_quote = TRUE;
}

static void
scan_cell (HyCsvScanner *self, GString *cells)
{
  gsize start = cells->len;

  while (at_blank (self))
    self->at = g_utf8_next_char (self->at);
  if (*self->at == '"')
    {
      scan_quoted (self, cells);
      g_string_truncate (cells, start + strlen (g_strstrip (cells->str + start)));
    }

  gsize end = cells->len;
  while (!at_cell_end (self))
    {
      gboolean counts = g_ascii_isgraph (*self->at) || !at_blank (self);

      for (const char *next = g_utf8_next_char (self->at); self->at < next; self->at++)
        g_string_append_c (cells, *self->at);
      end = counts ? cells->len : end;
    }
  g_string_truncate (cells, end);
}

/* A spreadsheet writes a failed formula as #REF!, #N/A or #DIV/0!, and such a row must not vanish.
 */
static gboolean
at_comment (const HyCsvScanner *self)
{
  if (*self->at != '#')
    return FALSE;

  const char *end = self->at + 1 + strspn (self->at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0!?");
  return !g_ascii_isupper (self->at[1]) || *end != self->separator || self->separator == ' ';
}

guint
hy_csv_scan_row (HyCsvScanner *self, GString *cells)
{
  gsize end = cells->len;
  guint count = 0;

  if (at_comment (self))
    self->at += self->reads_comments ? 1 : strcspn (self->at, "\n");

  for (guint i = 1;; i++, self->at++)
    {
      gsize start = cells->len;

      scan_cell (self, cells);
      g_string_append_c (cells, '\0');
      if (cells->len > start + 1)
        {
          count = i;
          end = cells->len;
        }
      if (*self->at != self->separator)
        break;
    }

  g_string_truncate (cells, end);
  self->at += *self->at == '\n';
  self->line++;
  return count;
}

const char *
hy_csv_next_cell (const char *cell)
{
  return cell + strlen (cell) + 1;
}

static gboolean
groups_thousands (gunichar c, HyDecimalMark mark)
{
  return c == (mark == HY_MARK_POINT ? ',' : '.') || c == '\'' || c == 0x2019
         || g_unichar_isspace (c);
}

gboolean
hy_csv_parse_number (const char *cell, HyDecimalMark mark, double *value)
{
  char plain[400];
  gsize length = 0;
  guint digits = 0;
  gboolean whole = TRUE, grouped = FALSE;

  for (const char *at = cell; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = (guchar) *at < 0x80 ? (guchar) *at : g_utf8_get_char (at);

      if (!g_ascii_isdigit (*at) && groups_thousands (c, mark))
        {
          const char *next = g_utf8_next_char (at);
          if (!whole || digits == 0 || digits > 3 || strspn (next, "0123456789") != 3
              || (!grouped && plain[length - digits] == '0'))
            return FALSE;
          grouped = TRUE;
          digits = 0;
          continue;
        }

      c = c == 0x2212 ? '-' : c == ',' ? '.' : c;
      if (c >= 0x80 || length + 1 == sizeof plain)
        return FALSE;
      plain[length++] = (char) c;
      digits += g_ascii_isdigit (c);
      whole &= g_ascii_isdigit (c) || length == 1 ? c != '.' : FALSE;
    }
  plain[length] = '\0';
  return hy_number_parse (plain, value);
}

guint
hy_csv_get_marks (const char *cell)
{
  double value;

  return (hy_csv_parse_number (cell, HY_MARK_POINT, &value) ? HY_MARK_POINT : 0)
         | (hy_csv_parse_number (cell, HY_MARK_COMMA, &value) ? HY_MARK_COMMA : 0);
}
