#include "model/suggest.h"

#include <glib/gi18n.h>
#include <string.h>

#define LONGEST 48

/* Edits between two names, where swapping neighbours is one edit and case is none. */
static guint
edit_distance (const char *a, gsize n, const char *b, gsize m)
{
  guint8 cost[LONGEST + 1][LONGEST + 1];

  for (gsize i = 0; i <= n; i++)
    for (gsize j = 0; j <= m; j++)
      {
        if (i == 0 || j == 0)
          {
            cost[i][j] = i + j;
            continue;
          }
        int differ = g_ascii_tolower (a[i - 1]) != g_ascii_tolower (b[j - 1]);
        int best = MIN (MIN (cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + differ);
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
          best = MIN (best, cost[i - 2][j - 2] + 1);
        cost[i][j] = best;
      }
  return cost[n][m];
}

void
hy_suggestion_offer (HySuggestion *self, const char *candidate)
{
  if (candidate == NULL || self->wrong == NULL || strcmp (candidate, self->wrong) == 0)
    return;

  gsize n = strlen (self->wrong), m = strlen (candidate);
  gsize allowed = MIN (MAX (n, m) / 3, 3);
  if (MAX (n, m) > LONGEST || MAX (n, m) - MIN (n, m) > allowed)
    return;

  guint distance = edit_distance (self->wrong, n, candidate, m);
  if (distance <= allowed && (self->best == NULL || distance < self->distance))
    {
      self->best = candidate;
      self->distance = distance;
    }
}

char *
hy_suggestion_dup_message (const HySuggestion *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  if (self->best == NULL)
    return g_steal_pointer (&message);
  /* Translators: a message about an unknown name, then a known name that is like it. */
  return g_strdup_printf (_ ("%s. Did you mean “%s”?"), message, self->best);
}
