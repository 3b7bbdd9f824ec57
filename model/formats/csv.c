#include "model/formats/csv.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "model/formats/csv-layout.h"
#include "model/formats/decode.h"
#include "model/formats/load.h"

#define MOST_COLUMNS 100000
#define BOTH_MARKS (HY_MARK_POINT | HY_MARK_COMMA)

typedef struct
{
  guint start, count, line;
  double time;
} Row;

struct HyCsv
{
  GPtrArray *names;
  GString *cells;
  GArray *rows;
  guint header_line, n_columns, time_column;
  guint marks; /* The decimal marks that some cell of the file is known to use. */
};

void
hy_csv_free (HyCsv *self)
{
  if (self == NULL)
    return;

  g_ptr_array_unref (self->names);
  g_string_free (self->cells, TRUE);
  g_array_unref (self->rows);
  g_free (self);
}

static const char *
get_cell (const HyCsv *self, const Row *row, guint index)
{
  const char *cell = self->cells->str + row->start;

  if (index >= row->count)
    return "";
  while (index-- > 0)
    cell = hy_csv_next_cell (cell);
  return cell;
}

/* The format takes the cell's start. */
static gboolean
refuse (HyProblems *problems, guint line, const char *format, const char *cell)
{
  g_autofree char *start = g_utf8_substring (cell, 0, MIN (g_utf8_strlen (cell, 200), 40));

  hy_problems_error (problems, (HyPlace){ .line = line }, format, g_strdelimit (start, "\n", ' '));
  return FALSE;
}

/* 1,234 is a thousand or about one, as the file's other numbers show. */
static gboolean
parse_number (const HyCsv *self, const Row *row, const char *cell, double *value,
              HyProblems *problems)
{
  double with_comma;
  gboolean as_point = hy_csv_parse_number (cell, HY_MARK_POINT, value);

  if (as_point && strpbrk (cell, ".,") == NULL)
    return TRUE;
  if (!hy_csv_parse_number (cell, HY_MARK_COMMA, &with_comma))
    return as_point || refuse (problems, row->line, _ ("“%s” is not a number"), cell);

  if (!as_point || self->marks == HY_MARK_COMMA)
    *value = with_comma;
  else if (self->marks != HY_MARK_POINT)
    return refuse (problems, row->line,
                   _ ("“%s” may have a decimal mark or a thousands separator; save the file with "
                      "decimal points and no thousands separators"),
                   cell);
  return TRUE;
}

static gboolean
read_header (HyCsv *self, HyCsvScanner *scanner, HyProblems *problems)
{
  g_autoptr (GString) cells = g_string_new (NULL);

  self->header_line = scanner->line;
  self->n_columns = hy_csv_scan_row (scanner, cells);
  scanner->reads_comments = FALSE;
  if (self->n_columns > MOST_COLUMNS)
    {
      hy_problems_error (problems, (HyPlace){ .line = self->header_line },
                         _ ("The table has too many columns; the limit is %d"), MOST_COLUMNS);
      return FALSE;
    }

  const char *cell = cells->str;
  for (guint i = 0; i < self->n_columns; i++, cell = hy_csv_next_cell (cell))
    g_ptr_array_add (self->names, g_strdup (cell));
  for (guint i = self->n_columns; i-- > 0;)
    if (hy_csv_names_time (self->names->pdata[i]))
      self->time_column = i;
  g_ptr_array_remove_index (self->names, self->time_column);
  return TRUE;
}

/* Notes the decimal marks that the row shows, and tells whether it has any number. */
static gboolean
survey_row (HyCsv *self, const Row *row, char separator)
{
  const char *cell = get_cell (self, row, 0);
  gboolean has_number = self->rows->len > 0;

  for (guint i = 0; i < row->count; i++, cell = hy_csv_next_cell (cell))
    {
      gboolean has_comma = strchr (cell, ',') != NULL, has_point = strchr (cell, '.') != NULL;

      if (has_number && !has_comma && (!has_point || self->marks == HY_MARK_POINT))
        continue;

      guint marks = hy_csv_get_marks (cell);
      has_number |= marks != 0;
      if (marks != BOTH_MARKS)
        self->marks |= marks;
      else if (has_point && separator != ';' && self->marks == 0)
        self->marks = HY_MARK_POINT;
    }
  return has_number;
}

static gboolean
read_rows (HyCsv *self, HyCsvScanner *scanner, HyProblems *problems)
{
  for (guint skipped = 0; *scanner->at != '\0';)
    {
      Row row = { self->cells->len, .line = scanner->line };

      row.count = hy_csv_scan_row (scanner, self->cells);
      if (scanner->open_quote)
        return refuse (problems, row.line,
                       _ ("The quote is not closed in the row that starts “%s”"),
                       get_cell (self, &row, 0));
      if (row.count > self->n_columns)
        return refuse (problems, row.line,
                       _ ("The row that starts “%s” has more cells than the header; decimal commas "
                          "need quotes, or semicolons between the cells"),
                       get_cell (self, &row, 0));

      /* One row of words under the header gives units. */
      if (row.count > 0 && (survey_row (self, &row, scanner->separator) || skipped++ > 0))
        g_array_append_val (self->rows, row);
    }
  return self->rows->len > 0
         || refuse (problems, self->header_line, "%s", _ ("The table has no rows"));
}

static gboolean
read_times (HyCsv *self, HyProblems *problems)
{
  for (guint i = 0; i < self->rows->len; i++)
    {
      Row *row = &g_array_index (self->rows, Row, i);
      const char *cell = get_cell (self, row, self->time_column);

      if (*cell == '\0')
        return refuse (problems, row->line, "%s", _ ("The row has no time"));
      if (!parse_number (self, row, cell, &row->time, problems))
        return FALSE;
      if (i > 0 && row->time < row[-1].time)
        return refuse (problems, row->line,
                       _ ("The time %s is before that of the row above; sort the rows by time"),
                       cell);
    }
  return TRUE;
}

HyCsv *
hy_csv_read (GBytes *bytes, HyProblems *problems)
{
  g_autofree char *text = hy_decode_text (bytes, problems);
  HyCsvScanner scanner;

  if (text == NULL)
    return NULL;
  if (!hy_csv_find_header (text, &scanner))
    {
      hy_problems_error (problems, (HyPlace){ .line = 1 },
                         _ ("No table was found; it needs a header such as “time,u”, and rows of "
                            "numbers under it"));
      return NULL;
    }

  g_autoptr (HyCsv) self = g_new0 (HyCsv, 1);
  self->names = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  self->cells = g_string_new (NULL);
  self->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  if (!read_header (self, &scanner, problems) || !read_rows (self, &scanner, problems)
      || !read_times (self, problems))
    return NULL;
  return g_steal_pointer (&self);
}

HyCsv *
hy_csv_load (const char *path, HyProblems *problems)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = hy_read_file (path, &error);

  if (bytes != NULL)
    return hy_csv_read (bytes, problems);
  hy_problems_error (problems, (HyPlace){ NULL }, "%s", error->message);
  return NULL;
}

const char *const *
hy_csv_get_names (const HyCsv *self)
{
  return (const char *const *) self->names->pdata;
}

int
hy_csv_find_column (const HyCsv *self, const char *name, HyProblems *problems)
{
  g_autofree char *wanted = hy_csv_dup_plain_name (name);
  guint matches = 0, found = 0;

  for (int exact = TRUE; exact >= FALSE && matches == 0; exact--)
    for (guint i = 0; i < self->names->len; i++)
      {
        const char *header = self->names->pdata[i];
        g_autofree char *plain = exact ? NULL : hy_csv_dup_plain_name (header);

        if (exact ? g_str_equal (header, name) : g_str_equal (plain, wanted))
          {
            matches++;
            found = i;
          }
      }
  if (matches > 1)
    refuse (problems, self->header_line, _ ("Several columns could be “%s”; rename all but one"),
            name);
  return matches == 1 ? (int) found : -1;
}

static gboolean
parse_truth (const char *cell, double *value)
{
  static const char *const words[] = {
    "false", "true", "falsch", "wahr", "no", "yes", "off", "on"
  };

  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    if (g_ascii_strcasecmp (cell, words[i]) == 0)
      {
        *value = (double) (i % 2);
        return TRUE;
      }
  return FALSE;
}

static gboolean
parse_value (const HyCsv *self, const Row *row, const char *cell, HyType type, double *value,
             HyProblems *problems)
{
  if ((type == HY_TYPE_BOOL || type == HY_TYPE_ANY) && parse_truth (cell, value))
    return TRUE;
  if (!parse_number (self, row, cell, value, problems))
    return FALSE;
  if (type == HY_TYPE_BOOL && *value != 0 && *value != 1)
    return refuse (problems, row->line, _ ("“%s” is not a bool; write 0, 1, false or true"), cell);
  if (type == HY_TYPE_INT && *value != floor (*value))
    return refuse (problems, row->line, _ ("“%s” is not an int"), cell);
  return TRUE;
}

GArray *
hy_csv_dup_samples (const HyCsv *self, guint column, HyType type, HyProblems *problems)
{
  g_autoptr (GArray) samples =
      g_array_sized_new (FALSE, FALSE, sizeof (HyCsvSample), self->rows->len);
  const char *name = self->names->pdata[column];

  for (guint i = 0; i < self->rows->len; i++)
    {
      const Row *row = &g_array_index (self->rows, Row, i);
      const char *cell = get_cell (self, row, column + (column >= self->time_column));
      HyCsvSample sample = { row->time };

      if (*cell == '\0' && samples->len == i)
        hy_problems_warn (problems, (HyPlace){ .line = row->line },
                          _ ("The column “%s” has empty cells, which are passed over"), name);
      if (*cell == '\0')
        continue;
      if (!parse_value (self, row, cell, type, &sample.value, problems))
        return NULL;
      g_array_append_val (samples, sample);
    }

  if (samples->len > 0)
    return g_steal_pointer (&samples);
  refuse (problems, self->header_line, _ ("The column “%s” has no values"), name);
  return NULL;
}
