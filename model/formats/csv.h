/* Tables of signals over time, as people and spreadsheets save them: in any common encoding, with
 * commas, semicolons, tabs or blanks, decimal points or commas, quotes, empty rows and a title. */
#pragma once

#include "model/problems.h"

typedef struct HyCsv HyCsv;

typedef struct
{
  double time, value;
} HyCsvSample;

/* NULL after an error. The times are read at once, and other columns when they are asked for. */
HyCsv *hy_csv_read (GBytes *bytes, HyProblems *problems);
HyCsv *hy_csv_load (const char *path, HyProblems *problems);
void hy_csv_free (HyCsv *self);

/* The headers of the columns after the time; borrowed and NULL-terminated. */
const char *const *hy_csv_get_names (const HyCsv *self);

/* The column of that name; failing that, the only one that differs in letter case or by a unit in
 * brackets. -1 if there is none, and also, with an error, if there are several. */
int hy_csv_find_column (const HyCsv *self, const char *name, HyProblems *problems);

/* Of HyCsvSample, not empty, with times that never descend; a bool is 0 or 1. An empty cell gives
 * no sample. NULL after an error, such as a cell that is not of the type. */
GArray *hy_csv_dup_samples (const HyCsv *self, guint column, HyType type, HyProblems *problems);

/* Appends one cell, quoted as needed. Text that a spreadsheet would run as a formula gets a leading
 * apostrophe. */
void hy_csv_append_text (GString *row, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyCsv, hy_csv_free)
