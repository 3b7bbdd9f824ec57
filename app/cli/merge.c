/* Joins the files that `sweep --into` wrote, and makes sure that no run is missing. */
#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <stdlib.h>

#include "app/cli/commands.h"
#include "app/cli/fingerprint.h"
#include "app/cli/shard.h"

typedef struct
{
  char *header, *fingerprint;
  guint64 last_run;
  gboolean printing;
} Merge;

/* 0 after a message. */
static guint64
count_shards (const char *folder)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GDir) entries = g_dir_open (folder, 0, &error);
  guint64 count = 0;
  HyShard shard;

  for (const char *name; entries != NULL && (name = g_dir_read_name (entries)) != NULL;)
    if (hy_shard_parse_file_name (name, &shard))
      {
        if (count != 0 && count != shard.count)
          {
            hy_cli_fail (_ ("%s holds the shards of different sweeps"), folder);
            return 0;
          }
        count = shard.count;
      }

  if (error != NULL)
    hy_cli_fail ("%s", error->message);
  else if (count == 0)
    hy_cli_fail (_ ("%s holds no finished shard"), folder);
  return count;
}

static gboolean
take_line (Merge *self, const char *line, gboolean is_header)
{
  if (is_header && self->header != NULL)
    return g_str_equal (line, self->header);

  if (is_header)
    self->header = g_strdup (line);
  else if (g_ascii_strtoull (line, NULL, 10) != ++self->last_run)
    return FALSE;
  if (self->printing)
    fputs (line, stdout);
  return g_str_has_suffix (line, "\n");
}

static gboolean
read_shard (Merge *self, const char *path)
{
  FILE *file = fopen (path, "re");
  char *line = NULL;
  size_t size = 0;
  g_autofree char *fingerprint = hy_fingerprint_load (path);
  guint64 count = 0;

  if (file == NULL)
    {
      hy_cli_fail (_ ("%s cannot be read, so that shard has not finished: %s"), path,
                   g_strerror (errno));
      return FALSE;
    }

  if (self->header == NULL)
    self->fingerprint = g_strdup (fingerprint);

  gboolean fits = g_strcmp0 (fingerprint, self->fingerprint) == 0;
  while (fits && getline (&line, &size, file) > 0)
    fits = take_line (self, line, count++ == 0);
  fits &= count > 0 && !ferror (file);
  free (line);
  fclose (file);
  if (!fits)
    hy_cli_fail (_ ("%s is damaged, or is not of the same sweep as the shards before it"), path);
  return fits;
}

static gboolean
read_shards (const char *folder, guint64 count, gboolean printing)
{
  Merge merge = { .printing = printing };
  gboolean fits = TRUE;

  for (guint64 index = 1; fits && index <= count; index++)
    {
      g_autofree char *name = hy_shard_dup_file_name ((HyShard){ index, count });
      g_autofree char *path = g_build_filename (folder, name, NULL);

      fits = read_shard (&merge, path);
    }
  g_free (merge.header);
  g_free (merge.fingerprint);
  return fits;
}

HyExit
hy_command_merge (HyCall *call)
{
  char **operands = hy_call_parse (call, 1);
  guint64 count = operands != NULL ? count_shards (operands[0]) : 0;

  /* Nothing is printed until all is known to fit. */
  return count > 0 && read_shards (operands[0], count, FALSE)
                 && read_shards (operands[0], count, TRUE)
             ? HY_EXIT_DONE
             : HY_EXIT_WRONG;
}
