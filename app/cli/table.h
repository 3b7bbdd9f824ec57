/* CSV rows that stream to a file or to standard output. */
#pragma once

#include <glib.h>

typedef struct HyTable HyTable;

/* NULL or "-" is standard output. Gives NULL, with a message, if the file cannot be made. */
HyTable *hy_table_open (const char *path);
void hy_table_free (HyTable *self);

void hy_table_add_number (HyTable *self, double value);
void hy_table_add_text (HyTable *self, const char *text);

/* Both give FALSE once writing has failed, which is reported once. Only whole rows are written. */
gboolean hy_table_end_row (HyTable *self);
gboolean hy_table_finish (HyTable *self);

gboolean hy_table_is_terminal (const HyTable *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyTable, hy_table_free)
