#include "app/cli/meter.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"

HyMeter
hy_meter_start (void)
{
  gint64 now = g_get_monotonic_time ();

  return (HyMeter){ isatty (STDERR_FILENO) && g_strcmp0 (g_getenv ("TERM"), "dumb") != 0, FALSE,
                    now, now + G_USEC_PER_SEC / 2 };
}

void
hy_meter_update (HyMeter *self, double done)
{
  gint64 now = self->wanted ? g_get_monotonic_time () : 0;

  if (!self->wanted || now < self->due)
    return;

  double seconds = (double) (now - self->started) / G_USEC_PER_SEC;
  g_autofree char *line =
      g_strdup_printf (_ ("%.0f %% done after %.0f s, about %.0f s left"), 100 * done, seconds,
                       seconds / MAX (done, 1e-6) - seconds);
  fprintf (stderr, ERASE_LINE "%s", line);
  self->shown = TRUE;
  self->due = now + G_USEC_PER_SEC / 5;
}

void
hy_meter_clear (HyMeter *self)
{
  if (self->shown)
    fputs (ERASE_LINE, stderr);
  self->shown = FALSE;
}
