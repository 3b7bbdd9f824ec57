/* Models from files and into files, whatever their format. */
#pragma once

#include "model/document.h"
#include "model/problems.h"

typedef struct
{
  const char *config_path; /* A SpaceEx model's .cfg; NULL for the one beside it. */
  gboolean imported; /* Set on return if the file is no .hychart, so must not be saved over. */
} HyLoadOptions;

/* Reads, but does not check. `options` may be NULL. The result is NULL if nothing could be read,
 * and incomplete if an error was added. */
HyDocument *hy_load (const char *path, HyLoadOptions *options, HyProblems *problems);

/* Refuses a file over HY_MAX_FILE_SIZE. */
GBytes *hy_read_file (const char *path, GError **error);

/* All or nothing: a failure leaves the old file whole. Links and permissions are kept. */
gboolean hy_write_file (const char *path, GBytes *bytes, GError **error);
gboolean hy_save (const HyDocument *document, const char *path, GError **error);
