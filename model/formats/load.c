#include "model/formats/load.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "model/bounds.h"
#include "model/error.h"
#include "model/formats/cif/cif.h"
#include "model/formats/hychart.h"
#include "model/formats/spaceex/spaceex.h"
#include "model/formats/xml.h"

static void
set_system_error (GError **error, const char *format, int code)
{
  g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (code), format, g_strerror (code));
}

GBytes *
hy_read_file (const char *path, GError **error)
{
  FILE *file = g_fopen (path, "rb");

  if (file == NULL)
    {
      set_system_error (error, _ ("The file cannot be read: %s"), errno);
      return NULL;
    }

  /* In pieces, since a pipe or device has no size to ask for. */
  GString *content = g_string_new (NULL);
  char piece[65536];
  for (gsize count = 1; count > 0 && content->len <= (gsize) HY_MAX_FILE_SIZE;)
    {
      count = fread (piece, 1, sizeof piece, file);
      g_string_append_len (content, piece, (gssize) count);
    }
  int code = ferror (file) ? errno : 0;
  fclose (file);

  g_autoptr (GBytes) bytes = g_string_free_to_bytes (content);
  if (code != 0)
    set_system_error (error, _ ("The file cannot be read: %s"), code);
  else if (g_bytes_get_size (bytes) > (gsize) HY_MAX_FILE_SIZE)
    g_set_error (error, HY_ERROR, HY_ERROR_REFUSED,
                 _ ("The file is too large; the limit is %d MiB"), HY_MAX_FILE_SIZE >> 20);
  else
    return g_steal_pointer (&bytes);
  return NULL;
}

/* The content decides where it can, and otherwise the ending. */
static gboolean
is_cif (const char *path, GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  g_autofree char *lower_path = g_ascii_strdown (path, -1);
  gsize start = 0;

  /* Past blanks and byte-order marks. */
  while (start < size && !g_ascii_isgraph (data[start]))
    start++;
  if (start == size || data[start] == '<')
    return FALSE;

  g_autofree char *beginning = g_strndup (data + start, MIN (size - start, 32));
  return g_str_has_suffix (lower_path, ".cif") || hy_cif_could_start (beginning);
}

HyDocument *
hy_load (const char *path, HyLoadOptions *options, HyProblems *problems)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = hy_read_file (path, &error);

  if (bytes == NULL)
    {
      hy_problems_error (problems, (HyPlace){ NULL }, "%s", error->message);
      return NULL;
    }

  HyLoadOptions defaults = { NULL };
  if (options == NULL)
    options = &defaults;
  options->imported = is_cif (path, bytes);
  if (options->imported)
    return hy_cif_read (bytes, path, problems);

  g_autoptr (xmlDoc) xml = hy_xml_parse (bytes, problems);
  if (xml == NULL)
    return NULL;

  const xmlNode *root = xmlDocGetRootElement (xml);
  if (hy_xml_is (root, "hdfg"))
    {
      hy_problems_error (
          problems, (HyPlace){ .line = hy_xml_get_line (root) },
          _ ("This is a data-flow graph, which holds no chart. As FILE.hdfg, hycharts-cli "
             "can check, simulate and draw it; for anything else use its model"));
      return NULL;
    }
  options->imported = hy_xml_is (root, "sspaceex") || hy_xml_is (root, "spaceex");
  return options->imported ? hy_spaceex_read (root, path, options->config_path, problems)
                           : hy_hychart_read_tree (xml, problems);
}

/* A device or pipe cannot be replaced by renaming. */
static gboolean
write_in_place (const char *path, const char *data, gsize size, GError **error)
{
  FILE *file = g_fopen (path, "wb");
  gboolean written = file != NULL && fwrite (data, 1, size, file) == size;

  if (file != NULL && fclose (file) != 0)
    written = FALSE;
  if (!written)
    set_system_error (error, _ ("The file cannot be written: %s"), errno);
  return written;
}

gboolean
hy_write_file (const char *path, GBytes *bytes, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  GStatBuf old;
  gboolean exists = g_stat (path, &old) == 0;

  if (exists && !S_ISREG (old.st_mode))
    return write_in_place (path, data, size, error);
  if (exists && g_access (path, W_OK) != 0)
    {
      set_system_error (error, _ ("The file cannot be written: %s"), errno);
      return FALSE;
    }

  g_autofree char *resolved = realpath (path, NULL);
  const char *target = resolved != NULL ? resolved : path;
  if (!g_file_set_contents_full (target, data, (gssize) size,
                                 G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                                 exists ? 0600 : 0666, error))
    return FALSE;
  if (exists)
    g_chmod (target, old.st_mode & 07777);
  return TRUE;
}

gboolean
hy_save (const HyDocument *document, const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = hy_hychart_write (document);

  return hy_write_file (path, bytes, error);
}
