#include <glib/gi18n.h>
#include <locale.h>

#include "app/application.h"

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  textdomain (GETTEXT_PACKAGE);

  g_autoptr (HyApplication) application = hy_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
