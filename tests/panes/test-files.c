#include <glib/gstdio.h>

#include "app/files/draft.h"
#include "tests/support/models.h"

#define MODEL(content) "<hycharts version='1'>" content "</hycharts>"

static char *
write_file (const char *name, const char *content)
{
  char *path = g_build_filename (g_get_home_dir (), name, NULL);

  g_assert_true (g_file_set_contents (path, content, -1, NULL));
  return path;
}

static void
keep_result (GObject *source, GAsyncResult *result, gpointer place)
{
  *(GAsyncResult **) place = g_object_ref (result);
}

static HyModelFile *
open_file (const char *path, GError **error)
{
  g_autoptr (GAsyncResult) result = NULL;

  hy_model_file_open_async (path, keep_result, &result);
  while (result == NULL)
    g_main_context_iteration (NULL, TRUE);
  return hy_model_file_open_finish (result, error);
}

static HyNode *
get_page (HyModelFile *file)
{
  return hy_editor_get_page (hy_model_file_get_editor (file));
}

static void
test_what_was_left_out_is_spared (void)
{
  g_autofree char *path =
      write_file ("a.hychart", MODEL ("<statechart name='A'><stat/></statechart>"));
  g_autoptr (HyModelFile) file = open_file (path, NULL);
  g_autofree char *suggestion = hy_model_file_dup_suggestion (file, "hychart");

  g_assert_false (hy_model_file_can_save_in_place (file));
  g_assert_true (g_str_has_suffix (suggestion, "/a-2.hychart"));
  g_assert_true (hy_model_file_save (file, suggestion, NULL));
  g_assert_true (hy_model_file_can_save_in_place (file));
  g_assert_cmpstr (hy_model_file_get_name (file), ==, "a-2.hychart");
}

static void
test_unreadable (void)
{
  g_autofree char *path = write_file ("b.hychart", "\n\n<hycharts version='1'><");
  g_autoptr (GError) error = NULL;

  g_assert_null (open_file (path, &error));
  g_assert_true (g_str_has_prefix (error->message, "Line 3: "));
}

static void
test_changes_on_disk (void)
{
  g_autofree char *path = write_file ("c.hychart", MODEL ("<statechart name='Old'/>"));
  g_autoptr (HyModelFile) file = open_file (path, NULL);
  HyEditor *editor = hy_model_file_get_editor (file);

  g_free (write_file ("c.hychart", MODEL ("<statechart name='Old'/>")));
  g_assert_cmpint (hy_model_file_check_disk (file), ==, HY_DISK_SAME);
  g_free (write_file ("c.hychart", MODEL ("<statechart name='New'/>")));
  g_assert_cmpint (hy_model_file_check_disk (file), ==, HY_DISK_CHANGED);

  g_assert_true (hy_model_file_reload (file, NULL));
  g_assert_cmpstr (hy_node_get_name (get_page (file)), ==, "New");
  g_assert_false (hy_editor_is_modified (editor));
  hy_editor_undo (editor);
  g_assert_cmpstr (hy_node_get_name (get_page (file)), ==, "Old");
  hy_editor_redo (editor);

  g_unlink (path);
  g_assert_cmpint (hy_model_file_check_disk (file), ==, HY_DISK_GONE);
  g_assert_true (hy_editor_is_modified (editor));
}

static guint
count_abandoned (void)
{
  g_autoptr (GPtrArray) drafts = hy_draft_claim_abandoned ();

  return drafts->len;
}

static void
test_drafts (void)
{
  g_autofree char *path = write_file ("d é.hychart", MODEL ("<statechart name='A'/>"));
  g_autofree char *folder = g_build_filename (g_get_user_state_dir (), "hycharts", "drafts", NULL);
  g_autoptr (HyModelFile) file = open_file (path, NULL);
  HyDraft *draft = hy_draft_new (file);

  hy_editor_begin (hy_model_file_get_editor (file), "Typing");
  hy_node_set_child_text (get_page (file), HY_KIND_ACTIVITY, "x' = (");
  hy_editor_commit (hy_model_file_get_editor (file));
  while (!g_file_test (folder, G_FILE_TEST_EXISTS))
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpuint (count_abandoned (), ==, 0);
  hy_draft_free (draft);

  g_autoptr (GPtrArray) drafts = hy_draft_claim_abandoned ();
  g_assert_cmpuint (drafts->len, ==, 1);
  g_assert_cmpuint (count_abandoned (), ==, 0);
  g_assert_true (hy_draft_recover (drafts->pdata[0], NULL));

  HyModelFile *recovered = hy_draft_get_file (drafts->pdata[0]);
  g_assert_cmpstr (hy_node_get_child_text (get_page (recovered), HY_KIND_ACTIVITY), ==, "x' = (");
  g_assert_cmpstr (hy_model_file_get_path (recovered), ==, path);
  g_assert_true (hy_editor_is_modified (hy_model_file_get_editor (recovered)));

  g_assert_true (hy_model_file_save (recovered, path, NULL));
  g_ptr_array_set_size (drafts, 0);
  g_assert_cmpuint (count_abandoned (), ==, 0);
}

static void
remove_tree (const char *path)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);

  for (const char *name; folder != NULL && (name = g_dir_read_name (folder)) != NULL;)
    {
      g_autofree char *child = g_build_filename (path, name, NULL);
      remove_tree (child);
    }
  g_remove (path);
}

int
main (int argc, char **argv)
{
  /* G_TEST_OPTION_ISOLATE_DIRS would do this, but it leaks. */
  g_autofree char *home = g_dir_make_tmp ("hycharts-XXXXXX", NULL);

  g_assert_nonnull (home);
  g_setenv ("HOME", home, TRUE);
  g_setenv ("XDG_STATE_HOME", home, TRUE);
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/files/what-was-left-out-is-spared", test_what_was_left_out_is_spared);
  g_test_add_func ("/files/unreadable", test_unreadable);
  g_test_add_func ("/files/changes-on-disk", test_changes_on_disk);
  g_test_add_func ("/files/drafts", test_drafts);

  int status = g_test_run ();
  remove_tree (home);
  return status;
}
