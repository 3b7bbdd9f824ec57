#include "app/application.h"
#include "app/startup.h"

int
main (int argc, char **argv)
{
  hy_startup ();

  g_autoptr (HyApplication) application = hy_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
