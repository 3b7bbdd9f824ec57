/* The fixed text of a generated file, from skeleton.c and the files that it includes. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *type, *function, *constant; /* In place of Model, model and MODEL. */
} HyCPrefixes;

/* With the files pasted in, and the prefixes. */
GStrv hy_c_template_dup_lines (HyCPrefixes prefixes);

/* Adds the identifiers in a line of C to a set that owns its strings. */
void hy_c_collect_identifiers (GHashTable *set, const char *line);

/* `regions` gives a GString for the name of each BEGIN. A block under USES (name) is kept if `used`
 * has that name. */
char *hy_c_template_fill (GStrv lines, GHashTable *regions, GHashTable *used);
