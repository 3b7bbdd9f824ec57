#include "app/startup.h"

#include <glib/gi18n.h>
#include <langinfo.h>
#include <locale.h>
#include <signal.h>

char *
hy_dup_data_path (const char *built, const char *installed)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (program != NULL ? program : ".");
  g_autofree char *beside = g_build_filename (folder, built, NULL);

  if (g_file_test (beside, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&beside);
  return g_build_filename (folder, "..", "share", installed, NULL);
}

void
hy_startup (void)
{
  g_autofree char *catalogues = hy_dup_data_path ("po", "locale");

  /* A file that outgrows its quota is then an error that can be told. */
  signal (SIGXFSZ, SIG_IGN);

  setlocale (LC_ALL, "");
  /* With no locale set, names in other scripts would be printed as question marks. */
  if (g_str_equal (nl_langinfo (CODESET), "ANSI_X3.4-1968"))
    setlocale (LC_CTYPE, "C.UTF-8");

  bindtextdomain (GETTEXT_PACKAGE, catalogues);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}
