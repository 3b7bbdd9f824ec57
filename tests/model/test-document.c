#include "tests/support/models.h"

#define MODEL                                                                                      \
  "<statechart name='M'><state name='a'><state name='b'/></state><state name='c'/></statechart>"

static void
assert_saved_as (const HyDocument *document, const char *expected)
{
  g_autofree char *saved = test_dup_saved (document);

  g_assert_cmpstr (saved, ==, expected);
}

static void
test_undo_keeps_ids (void)
{
  g_autoptr (HyDocument) document = test_read_model (MODEL);
  g_autofree char *before = test_dup_saved (document);
  HyId id = test_find (document, "M/a/b")->id;
  guint64 mark = hy_document_get_history_mark (document);

  hy_document_begin (document, "edit");
  hy_node_insert (test_find (document, "M/c"), test_find (document, "M/a/b"), NULL);
  hy_node_set_child_text (test_find (document, "M/a"), HY_KIND_ENTRY, "x :=");
  hy_node_remove (test_find (document, "M/c"));
  hy_document_commit (document);
  g_autofree char *after = test_dup_saved (document);
  g_assert_null (hy_document_lookup (document, id));
  g_assert_cmpuint (hy_document_get_history_mark (document), !=, mark);

  g_assert_true (hy_document_undo (document));
  assert_saved_as (document, before);
  g_assert_true (hy_document_lookup (document, id) == test_find (document, "M/a/b"));
  g_assert_cmpuint (hy_document_get_history_mark (document), ==, mark);

  g_autoptr (HyDocument) copy = hy_document_copy (document);
  g_assert_true (hy_document_lookup (copy, id) == test_find (copy, "M/a/b"));

  g_assert_true (hy_document_redo (document));
  assert_saved_as (document, after);
  g_assert_false (hy_document_redo (document));
}

static void
test_inner_rollback (void)
{
  g_autoptr (HyDocument) document = test_read_model (MODEL);
  HyNode *chart = test_find (document, "M");

  hy_document_begin (document, "outer");
  hy_node_add (chart, HY_KIND_STATE, "kept");
  g_autofree char *between = test_dup_saved (document);
  hy_document_begin (document, "inner");
  hy_node_add (hy_node_add (chart, HY_KIND_STATE, "dropped"), HY_KIND_VAR, "x");
  hy_document_rollback (document);
  hy_document_commit (document);

  assert_saved_as (document, between);
  g_assert_cmpstr (hy_document_get_undo_label (document), ==, "outer");
}

static void
test_names_follow_edits (void)
{
  g_autoptr (HyDocument) document = test_read_model (MODEL);
  HyNode *chart = test_find (document, "M");

  for (int i = 0; i < 50; i++)
    hy_node_add (chart, HY_KIND_VAR, "same");
  HyNode *first = hy_node_find_kind (chart, HY_KIND_VAR);
  g_assert_true (hy_node_find_named (chart, HY_NAMESPACE_VALUE, "same") == first);

  hy_node_set (first, HY_ATTR_NAME, "other");
  g_assert_true (hy_node_find_named (chart, HY_NAMESPACE_VALUE, "same") == first->next);
  g_assert_null (hy_node_find_named (chart, HY_NAMESPACE_VERTEX, "other"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/document/undo-keeps-ids", test_undo_keeps_ids);
  g_test_add_func ("/document/inner-rollback", test_inner_rollback);
  g_test_add_func ("/document/names-follow-edits", test_names_follow_edits);
  return g_test_run ();
}
