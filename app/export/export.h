/* The formats that a model can be written in, for the command line and the window alike. */
#pragma once

#include "model/document.h"
#include "model/problems.h"
#include "sim/proto/hdfg/graph.h"

typedef struct HyExportFormat HyExportFormat;

typedef struct
{
  const HyExportFormat *format;
  const HyDocument *document; /* It has passed hy_check(), unless the format is a picture. */
  const HyNode *chart;        /* For a picture, it may also be a state. */
  const char *path;           /* "-" is standard output. */
  const HyHdfg *graph;        /* Instead of a document and a chart. */
  gboolean show_equations;    /* A picture has them in place of names. */
} HyExport;

struct HyExportFormat
{
  const char *name;   /* For --to. */
  const char *ending; /* With its dot. */
  const char *title;  /* To be passed to gettext. */

  /* The file's content, or NULL after an error. A format of several files writes the others. */
  GBytes *(*encode) (const HyExport *export, HyProblems *problems);
};

/* The last has no name. */
const HyExportFormat *hy_export_get_formats (void);
const HyExportFormat *hy_export_find_format (const char *name);
const HyExportFormat *hy_export_find_format_of_path (const char *path);

/* Writes the file. A failure adds an error and leaves an old file whole. */
gboolean hy_export_run (const HyExport *self, HyProblems *problems);
