#include "model/edit/remove.h"
#include "tests/support/models.h"
#include "widgets/editor.h"

static const char *const house =
    "<statechart name='Room'><output name='T'/>"
    "  <state name='a'><state name='b'><activity>T' = 1</activity></state><transition "
    "to='b'/></state>"
    "  <transition to='a'/></statechart>"
    "<statechart name='Spare'/>"
    "<architecture name='Floor'><component name='left' use='Room'/><component name='right' "
    "use='Room'/>"
    "  <component name='k' use='constant'/></architecture>"
    "<architecture name='House'><component name='floor' use='Floor'/></architecture>";

static HyNode *
find (HyEditor *editor, const char *path)
{
  return test_find (hy_editor_get_document (editor), path);
}

static void
assert_page (HyEditor *editor, const char *expected)
{
  g_autofree char *path = hy_editor_dup_path (editor, hy_editor_get_page (editor));

  g_assert_cmpstr (path, ==, expected);
}

static void
count (guint *counter)
{
  ++*counter;
}

static void
test_pages (void)
{
  g_autoptr (HyEditor) editor = hy_editor_new (test_read_model (house));

  assert_page (editor, "");
  g_assert_false (hy_editor_go_up (editor));
  g_assert_false (hy_editor_open (editor, find (editor, "Floor/k")->id));

  g_assert_true (hy_editor_open (editor, find (editor, "Floor/right")->id));
  g_assert_true (hy_editor_open (editor, find (editor, "Room/a")->id));
  assert_page (editor, "floor.right.a");
  g_assert_true (hy_editor_go_up (editor));
  g_assert_true (hy_editor_go_up (editor));
  assert_page (editor, "floor");
  g_assert_true (hy_editor_is_selected (editor, find (editor, "Floor/right")->id));

  hy_editor_open (editor, find (editor, "Spare")->id);
  assert_page (editor, NULL);
}

static void
test_reveal (void)
{
  g_autoptr (HyEditor) editor = hy_editor_new (test_read_model (house));
  HyNode *state = find (editor, "Room/a/b");

  hy_editor_reveal (editor, state->first_child->id, "floor.right");
  assert_page (editor, "floor.right");
  g_assert_true (hy_editor_is_selected (editor, state->id));

  hy_editor_reveal (editor, state->id, NULL);
  assert_page (editor, "floor.right");
}

static void
test_removing_what_is_shown (void)
{
  g_autoptr (HyEditor) editor = hy_editor_new (test_read_model (house));
  HyId state = find (editor, "Room/a")->id;
  guint n_selected;

  hy_editor_open (editor, state);
  hy_editor_select (editor, find (editor, "Room/a/b")->id);
  hy_editor_begin (editor, "Delete");
  hy_edit_remove (hy_editor_get_document (editor), &state, 1);
  hy_editor_commit (editor);

  assert_page (editor, "floor.left");
  hy_editor_get_selection (editor, &n_selected);
  g_assert_cmpuint (n_selected, ==, 0);
}

static void
test_signals (void)
{
  g_autoptr (HyEditor) editor = hy_editor_new (test_read_model (house));
  HyNode *state = find (editor, "Room/a");
  guint n_changes = 0, n_model_changes = 0;

  g_signal_connect_swapped (editor, "changed", G_CALLBACK (count), &n_changes);
  g_signal_connect_swapped (editor, "model-changed", G_CALLBACK (count), &n_model_changes);

  hy_editor_begin (editor, "Move");
  hy_node_set_geometry (state, &(HyGeometry){ TRUE, { 10, 10, 0, 0 } });
  hy_editor_commit (editor);
  hy_editor_begin (editor, "Cancelled");
  hy_node_set (state, HY_ATTR_NAME, "other");
  hy_editor_rollback (editor);
  g_assert_cmpuint (n_changes, ==, 2);
  g_assert_cmpuint (n_model_changes, ==, 0);

  HyId spare = find (editor, "Spare")->id;
  hy_edit_remove (hy_editor_get_document (editor), &spare, 1);
  while (n_changes == 2)
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpuint (n_model_changes, ==, 1);
}

static void
type (HyEditor *editor, const char *text)
{
  hy_editor_begin (editor, "Typing");
  hy_node_set_child_text (find (editor, "Room/a/b"), HY_KIND_ACTIVITY, text);
  hy_editor_commit_merging (editor, house);
}

static void
test_typing_merges_up_to_a_save (void)
{
  g_autoptr (HyEditor) editor = hy_editor_new (test_read_model (house));

  type (editor, "T' = 12");
  type (editor, "T' = 123");
  hy_editor_set_modified (editor, FALSE);
  type (editor, "T' = 1234");
  type (editor, "T' = 12345");
  g_assert_true (hy_editor_is_modified (editor));

  hy_editor_undo (editor);
  g_assert_false (hy_editor_is_modified (editor));
  hy_editor_undo (editor);
  g_assert_cmpstr (hy_node_get_child_text (find (editor, "Room/a/b"), HY_KIND_ACTIVITY), ==,
                   "T' = 1");
}

static void
test_live_problems (void)
{
  g_autoptr (HyEditor) editor = hy_editor_new (test_read_model (house));

  g_assert_cmpuint (hy_problems_get_error_count (hy_editor_check_now (editor)), ==, 0);
  type (editor, "T' = heat");
  g_assert_false (hy_editor_has_fresh_problems (editor));
  while (!hy_editor_has_fresh_problems (editor))
    g_main_context_iteration (NULL, TRUE);

  const HyProblems *problems = hy_editor_get_problems (editor);
  HyId activity = find (editor, "Room/a/b")->first_child->id;
  g_assert_cmpuint (hy_problems_get_error_count (problems), ==, 1);
  g_assert_cmpint (hy_overlay_get (hy_editor_get_overlay (editor), (HyItemRef){ activity }), ==,
                   HY_FLAG_ERROR);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/editor/pages", test_pages);
  g_test_add_func ("/editor/reveal", test_reveal);
  g_test_add_func ("/editor/removing-what-is-shown", test_removing_what_is_shown);
  g_test_add_func ("/editor/signals", test_signals);
  g_test_add_func ("/editor/typing-merges-up-to-a-save", test_typing_merges_up_to_a_save);
  g_test_add_func ("/editor/live-problems", test_live_problems);
  return g_test_run ();
}
