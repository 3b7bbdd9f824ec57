#include "tests/support/models.h"

#include <string.h>

#include "model/formats/hychart.h"
#include "model/formats/load.h"

static void
assert_no_errors (const HyProblems *problems, const char *name)
{
  g_autofree char *text = hy_problems_to_string (problems, name);

  if (hy_problems_get_error_count (problems) > 0)
    g_error ("%s", text);
}

HyDocument *
test_read_model (const char *content)
{
  char *text = g_strdup_printf ("<hycharts version=\"1\">%s</hycharts>", content);
  g_autoptr (GBytes) bytes = g_bytes_new_take (text, strlen (text));
  g_autoptr (HyProblems) problems = hy_problems_new ();
  HyDocument *document = hy_hychart_read (bytes, problems);

  assert_no_errors (problems, "model");
  return document;
}

HyDocument *
test_load_model (const char *path)
{
  g_autofree char *full = g_test_build_filename (G_TEST_DIST, path, NULL);
  g_autoptr (HyProblems) problems = hy_problems_new ();
  HyDocument *document = hy_load (full, NULL, problems);

  assert_no_errors (problems, path);
  return document;
}

static int
compare_paths (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

GStrv
test_list_files (const char *folder, const char *suffix)
{
  g_autofree char *full = g_test_build_filename (G_TEST_DIST, folder, NULL);
  g_autoptr (GDir) dir = g_dir_open (full, 0, NULL);
  GPtrArray *paths = g_ptr_array_new ();

  g_assert_nonnull (dir);
  for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
    if (g_str_has_suffix (name, suffix))
      g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
  g_assert_cmpuint (paths->len, >, 0);
  g_ptr_array_sort (paths, compare_paths);
  g_ptr_array_add (paths, NULL);
  return (GStrv) g_ptr_array_free (paths, FALSE);
}

char *
test_dup_saved (const HyDocument *document)
{
  g_autoptr (GBytes) bytes = hy_hychart_write (document);

  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

HyNode *
test_find (const HyDocument *document, const char *path)
{
  g_auto (GStrv) names = g_strsplit (path, "/", -1);
  HyNode *node = hy_document_get_root (document);

  for (guint i = 0; names[i] != NULL; i++)
    {
      node = node->first_child;
      while (node != NULL && g_strcmp0 (hy_node_get_name (node), names[i]) != 0)
        node = node->next;
      if (node == NULL)
        g_error ("the model has no %s", path);
    }
  return node;
}
