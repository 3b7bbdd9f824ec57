/* Gives each parser its seeds, and the inputs with which the fuzzer has broken it. */
#include "model/formats/load.h"
#include "tests/fuzz/targets.h"
#include "tests/support/models.h"

static void
test_target (gconstpointer data)
{
  const FuzzTarget *target = data;
  g_autofree char *folder = g_build_filename ("fuzz", "inputs", target->name, NULL);
  g_auto (GStrv) paths = test_list_files (folder, "");

  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autoptr (GBytes) bytes =
          hy_read_file (g_test_get_filename (G_TEST_DIST, paths[i], NULL), NULL);

      g_test_message ("%s", paths[i]);
      g_assert_nonnull (bytes);
      target->run (bytes);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (const FuzzTarget *target = fuzz_targets; target->name != NULL; target++)
    {
      g_autofree char *path = g_strconcat ("/inputs/", target->name, NULL);
      g_test_add_data_func (path, target, test_target);
    }
  return g_test_run ();
}
