#include "app/files/reading.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#include "model/error.h"
#include "model/formats/hychart.h"
#include "model/formats/load.h"
#include "render/arrange.h"

static HyReading *
reading_new (void)
{
  HyReading *self = g_new0 (HyReading, 1);

  self->problems = hy_problems_new ();
  return self;
}

void
hy_reading_free (HyReading *self)
{
  hy_document_free (self->document);
  hy_problems_free (self->problems);
  g_free (self->checksum);
  g_free (self);
}

HyReading *
hy_reading_new_blank (HyKind chart_kind)
{
  HyReading *self = reading_new ();

  self->document = hy_document_new ();
  hy_node_add (hy_document_get_root (self->document), chart_kind, "Main");
  return self;
}

static HyReading *
finish (HyReading *self, GError **error)
{
  if (self->document != NULL)
    {
      hy_arrange_missing (hy_document_get_root (self->document));
      return self;
    }

  const HyProblem *problem = hy_problems_get (self->problems, 0);
  for (guint i = 1;
       problem->severity != HY_SEVERITY_ERROR && i < hy_problems_get_count (self->problems); i++)
    problem = hy_problems_get (self->problems, i);
  if (problem->line > 0)
    g_set_error (error, HY_ERROR, HY_ERROR_INVALID, _ ("Line %u: %s"), problem->line,
                 problem->message);
  else
    g_set_error_literal (error, HY_ERROR, HY_ERROR_INVALID, problem->message);
  hy_reading_free (self);
  return NULL;
}

HyReading *
hy_reading_new_from_file (const char *path, GError **error)
{
  HyReading *self = reading_new ();
  HyLoadOptions options = { NULL };

  self->checksum = hy_dup_file_checksum (path);
  self->document = hy_load (path, &options, self->problems);
  self->imported = options.imported;
  return finish (self, error);
}

HyReading *
hy_reading_new_from_resource (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, error);

  if (bytes == NULL)
    return NULL;

  HyReading *self = reading_new ();
  self->document = hy_hychart_read (bytes, self->problems);
  return finish (self, error);
}

char *
hy_dup_file_checksum (const char *path)
{
  g_autoptr (GBytes) bytes =
      g_file_test (path, G_FILE_TEST_IS_REGULAR) ? hy_read_file (path, NULL) : NULL;

  return bytes != NULL ? g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, bytes) : NULL;
}
