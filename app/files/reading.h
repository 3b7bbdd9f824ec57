/* A document as it comes from a file, laid out and ready for an editor. Any thread may make one. */
#pragma once

#include "model/document.h"
#include "model/problems.h"

typedef struct
{
  HyDocument *document;
  HyProblems *problems;
  char *checksum; /* Of the file; NULL if there is none. */
  gboolean imported;
} HyReading;

HyReading *hy_reading_new_blank (HyKind chart_kind);

/* NULL if no model could be read at all. */
HyReading *hy_reading_new_from_file (const char *path, GError **error);
HyReading *hy_reading_new_from_resource (const char *path, GError **error);
void hy_reading_free (HyReading *self);

/* NULL unless it is a regular file that can be read. */
char *hy_dup_file_checksum (const char *path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyReading, hy_reading_free)
