#include "app/export/export.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>

#include "app/export/interchange.h"
#include "app/export/prototypes.h"
#include "model/formats/hychart.h"
#include "model/formats/load.h"
#include "model/untranslated.h"
#include "render/export.h"

static GBytes *
encode_hychart (const HyExport *export, HyProblems *problems)
{
  g_autoptr (HyDocument) copy = hy_document_copy (export->document);

  if (export->chart != hy_document_get_top (export->document))
    hy_node_set (hy_document_get_root (copy), HY_ATTR_TOP, hy_node_get_name (export->chart));
  return hy_hychart_write (copy);
}

static GBytes *
encode_picture (const HyExport *export, HyProblems *problems)
{
  g_autoptr (GError) error = NULL;
  HyPictureFormat format = HY_PICTURE_SVG;

  hy_picture_format_find (export->format->name, &format);
  GBytes *bytes = hy_export_diagram (export->chart, format, export->show_equations, &error);
  if (bytes == NULL)
    hy_problems_error (problems, (HyPlace){ NULL }, "%s", error->message);
  return bytes;
}

/* Where two share an ending, it stands for the first. */
static const HyExportFormat formats[] = {
  { "hychart", ".hychart", N_ ("HyCharts model"), encode_hychart },
  { "svg", ".svg", N_ ("SVG drawing"), encode_picture },
  { "pdf", ".pdf", N_ ("PDF drawing"), encode_picture },
  { "png", ".png", N_ ("PNG image"), encode_picture },
  { "spaceex", ".xml", N_ ("SpaceEx model"), hy_encode_spaceex },
  { "cif", ".cif", N_ ("CIF model"), hy_encode_cif },
  { "domains", ".txt", N_ ("Domains and equations"), hy_encode_domains },
  { "term", ".term", N_ ("Graph term"), hy_export_encode_term },
  { "hdfg", ".hdfg", N_ ("Hybrid data-flow graph"), hy_export_encode_graph },
  { "dot", ".dot", N_ ("Data-flow graph for Graphviz"), hy_export_encode_graph },
  { "c", ".c", N_ ("C prototype"), hy_export_encode_c },
  { NULL },
};

const HyExportFormat *
hy_export_get_formats (void)
{
  return formats;
}

const HyExportFormat *
hy_export_find_format (const char *name)
{
  for (const HyExportFormat *format = formats; format->name != NULL; format++)
    if (g_ascii_strcasecmp (format->name, name) == 0)
      return format;
  return NULL;
}

const HyExportFormat *
hy_export_find_format_of_path (const char *path)
{
  g_autofree char *lower = g_ascii_strdown (path, -1);

  for (const HyExportFormat *format = formats; format->name != NULL; format++)
    if (g_str_has_suffix (lower, format->ending))
      return format;
  return NULL;
}

static gboolean
write_bytes (const char *path, GBytes *bytes, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  if (!g_str_equal (path, "-"))
    return hy_write_file (path, bytes, error);
  if ((size == 0 || fwrite (data, size, 1, stdout) == 1) && fflush (stdout) == 0)
    return TRUE;

  int code = errno;
  g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (code),
               _ ("The file cannot be written: %s"), g_strerror (code));
  return FALSE;
}

static GBytes *
encode (const HyExport *self, HyProblems *problems)
{
  return (self->graph != NULL ? hy_export_encode_graph : self->format->encode) (self, problems);
}

/* The problems are in the user's language, and the file is not; that can take two passes. */
static GBytes *
encode_untranslated (const HyExport *self, HyProblems *problems)
{
  g_autoptr (GBytes) first = encode (self, problems);

  if (first == NULL || !hy_is_translating ())
    return g_steal_pointer (&first);

  G_GNUC_UNUSED g_autoptr (HyUntranslated) untranslated = hy_untranslated_begin ();
  g_autoptr (HyProblems) repeated = hy_problems_new ();
  GBytes *second = encode (self, repeated);
  return second != NULL ? second : g_steal_pointer (&first);
}

gboolean
hy_export_run (const HyExport *self, HyProblems *problems)
{
  g_autoptr (GBytes) bytes = encode_untranslated (self, problems);
  g_autoptr (GError) error = NULL;

  if (bytes == NULL || write_bytes (self->path, bytes, &error))
    return bytes != NULL;

  g_autofree char *name = g_filename_display_name (self->path);
  hy_problems_error (problems, (HyPlace){ NULL }, "%s: %s", name, error->message);
  return FALSE;
}
