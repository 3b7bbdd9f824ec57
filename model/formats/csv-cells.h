/* Private to the CSV reader: text into cells, and cells into numbers. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *at;
  char separator; /* A blank stands for any run of blanks. */
  guint line;     /* At which the next row starts. */
  gboolean open_quote;
  gboolean reads_comments; /* As rows, without their #. */
} HyCsvScanner;

/* Appends the next row's cells to `cells`, trimmed and each ended by a NUL, and gives their number.
 * Empty cells at its end are dropped, and a # comment has none. */
guint hy_csv_scan_row (HyCsvScanner *self, GString *cells);

const char *hy_csv_next_cell (const char *cell);

typedef enum
{
  HY_MARK_POINT = 1 << 0,
  HY_MARK_COMMA = 1 << 1,
} HyDecimalMark;

/* What the cell is with that decimal mark; the other mark may group thousands. */
gboolean hy_csv_parse_number (const char *cell, HyDecimalMark mark, double *value);

/* The marks with which the cell is a number. */
guint hy_csv_get_marks (const char *cell);
