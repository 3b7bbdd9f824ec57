/* Private to the CSV reader: finds the separator and the header among the first rows. */
#pragma once

#include "model/formats/csv-cells.h"

/* On success the scanner stands at the header. */
gboolean hy_csv_find_header (const char *text, HyCsvScanner *header);

/* The header without a unit in brackets, in one letter case. */
char *hy_csv_dup_plain_name (const char *header);
gboolean hy_csv_names_time (const char *header);
