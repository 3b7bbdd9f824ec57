#include <string.h>

#include "model/check/check.h"
#include "render/arrange.h"
#include "tests/support/models.h"

#define FOLDER "../data/examples"

static char *
dup_contents (const char *path)
{
  char *contents = NULL;

  g_assert_true (
      g_file_get_contents (g_test_get_filename (G_TEST_DIST, path, NULL), &contents, NULL, NULL));
  return contents;
}

static void
test_example (gconstpointer path)
{
  g_autoptr (HyDocument) document = test_load_model (path);
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autofree char *contents = dup_contents (path);

  hy_check (document, problems);
  g_autofree char *said = hy_problems_to_string (problems, path);
  g_assert_cmpstr (said, ==, "");
  g_assert_nonnull (hy_node_find_kind (hy_document_get_top (document), HY_KIND_NOTE));

  /* It has all its geometry, and opening and saving it changes nothing. */
  hy_arrange_missing (hy_document_get_root (document));
  g_autofree char *saved = test_dup_saved (document);
  g_assert_cmpstr (saved, ==, contents);
}

static void
test_all_are_offered (void)
{
  g_auto (GStrv) paths = test_list_files (FOLDER, ".hychart");
  g_autofree char *list = dup_contents (FOLDER "/examples.ini");
  g_autofree char *resources = dup_contents (FOLDER "/examples.gresource.xml");
  g_autoptr (GKeyFile) keys = g_key_file_new ();

  g_assert_true (g_key_file_load_from_data (keys, list, -1, G_KEY_FILE_NONE, NULL));

  g_auto (GStrv) groups = g_key_file_get_groups (keys, NULL);
  g_assert_cmpuint (g_strv_length (groups), ==, g_strv_length (paths));
  for (guint i = 0; paths[i] != NULL; i++)
    {
      const char *name = strrchr (paths[i], '/') + 1;

      g_assert_true (g_key_file_has_key (keys, name, "Title", NULL));
      g_assert_true (g_key_file_has_key (keys, name, "Summary", NULL));
      g_assert_nonnull (strstr (resources, name));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_auto (GStrv) paths = test_list_files (FOLDER, ".hychart");
  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autofree char *name = g_strconcat ("/examples", strrchr (paths[i], '/'), NULL);
      g_test_add_data_func (name, paths[i], test_example);
    }
  g_test_add_func ("/examples/all-are-offered", test_all_are_offered);
  return g_test_run ();
}
