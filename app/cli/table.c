#include "app/cli/table.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <unistd.h>

#include "app/cli/call.h"
#include "model/formats/csv.h"
#include "model/number.h"

#define BUFFER_SIZE 65536
#define LONGEST_WAIT (G_USEC_PER_SEC / 10)

struct HyTable
{
  char *path; /* NULL for standard output. */
  int descriptor;
  GString *buffer;
  gint64 last_write;
  gboolean in_row, failed;
};

static void
fail (HyTable *self)
{
  const char *cause = g_strerror (errno);

  if (self->path != NULL)
    hy_cli_fail (_ ("%s cannot be written: %s"), self->path, cause);
  else
    hy_cli_fail (_ ("Standard output cannot be written: %s"), cause);
  self->failed = TRUE;
}

HyTable *
hy_table_open (const char *path)
{
  g_autoptr (HyTable) self = g_new0 (HyTable, 1);

  self->buffer = g_string_sized_new (BUFFER_SIZE);
  self->descriptor = STDOUT_FILENO;
  if (path != NULL && !g_str_equal (path, "-"))
    {
      self->path = g_strdup (path);
      self->descriptor = open (path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    }
  if (self->descriptor >= 0)
    return g_steal_pointer (&self);
  fail (self);
  return NULL;
}

void
hy_table_free (HyTable *self)
{
  if (self == NULL)
    return;

  if (self->path != NULL && self->descriptor >= 0)
    close (self->descriptor);
  g_string_free (self->buffer, TRUE);
  g_free (self->path);
  g_free (self);
}

static GString *
start_cell (HyTable *self)
{
  if (self->in_row)
    g_string_append_c (self->buffer, ',');
  self->in_row = TRUE;
  return self->buffer;
}

void
hy_table_add_number (HyTable *self, double value)
{
  g_string_append (start_cell (self), hy_number_format (value).text);
}

void
hy_table_add_text (HyTable *self, const char *text)
{
  hy_csv_append_text (start_cell (self), text);
}

static void
flush (HyTable *self)
{
  for (gsize done = 0; done < self->buffer->len && !self->failed;)
    {
      gssize count = write (self->descriptor, self->buffer->str + done, self->buffer->len - done);

      if (count >= 0)
        done += count;
      else if (errno == EAGAIN)
        g_poll (&(GPollFD){ self->descriptor, G_IO_OUT }, 1, -1);
      else if (errno != EINTR)
        fail (self);
    }
  g_string_truncate (self->buffer, 0);
  self->last_write = g_get_monotonic_time ();
}

gboolean
hy_table_end_row (HyTable *self)
{
  g_string_append_c (self->buffer, '\n');
  self->in_row = FALSE;
  if (self->buffer->len >= BUFFER_SIZE || g_get_monotonic_time () - self->last_write > LONGEST_WAIT)
    flush (self);
  return !self->failed;
}

gboolean
hy_table_finish (HyTable *self)
{
  flush (self);
  if (self->path == NULL)
    return !self->failed;

  /* A network file system may report a full disk only now. */
  if (close (self->descriptor) != 0 && !self->failed)
    fail (self);
  self->descriptor = -1;
  return !self->failed;
}

gboolean
hy_table_is_terminal (const HyTable *self)
{
  return isatty (self->descriptor);
}
