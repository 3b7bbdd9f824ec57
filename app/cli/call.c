#include "app/cli/call.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

void
hy_call_add_options (HyCall *self, const GOptionEntry *entries)
{
  g_option_context_add_main_entries (self->options, entries, GETTEXT_PACKAGE);
}

char **
hy_call_parse (HyCall *self, guint n_operands)
{
  g_autoptr (GError) error = NULL;

  if (!g_option_context_parse_strv (self->options, &self->arguments, &error))
    {
      hy_cli_fail (_ ("%s. See “%s --help”"), error->message, g_get_prgname ());
      return NULL;
    }

  char **operands = self->arguments + 1;
  operands += g_strcmp0 (*operands, "--") == 0;
  if (g_strv_length (operands) == n_operands)
    return operands;

  if (g_strv_length (operands) < n_operands)
    hy_cli_fail (_ ("An argument is missing. See “%s --help”"), g_get_prgname ());
  else
    hy_cli_fail (_ ("The argument “%s” is one too many. See “%s --help”"), operands[n_operands],
                 g_get_prgname ());
  return NULL;
}

HyExit
hy_cli_fail (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  fprintf (stderr, "hycharts-cli: error: %s\n", message);
  return HY_EXIT_WRONG;
}

gboolean
hy_cli_report (const HyProblems *problems, const char *path)
{
  g_autofree char *text = hy_problems_to_string (problems, path);

  fputs (text, stderr);
  return hy_problems_get_error_count (problems) == 0;
}

gboolean
hy_cli_check_distinct (const char *output, const char *input)
{
  GStatBuf a, b;

  if (output == NULL || input == NULL || g_stat (output, &a) != 0 || g_stat (input, &b) != 0
      || !S_ISREG (a.st_mode) || a.st_dev != b.st_dev || a.st_ino != b.st_ino)
    return TRUE;

  hy_cli_fail (_ ("Writing to %s would destroy a file that this command needs"), output);
  return FALSE;
}

HyExit
hy_cli_flush (HyExit status)
{
  if (status != HY_EXIT_WRONG && (fflush (stdout) != 0 || ferror (stdout)))
    return hy_cli_fail (_ ("Standard output cannot be written: %s"), g_strerror (errno));
  return status;
}
