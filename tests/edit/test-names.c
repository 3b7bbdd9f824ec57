/* Renaming, declaring, deleting, labels and finding. */
#include "model/edit/add.h"
#include "model/edit/find.h"
#include "model/edit/label.h"
#include "model/edit/remove.h"
#include "model/edit/rename.h"
#include "tests/edit/expect.h"

static void
rename_at (HyDocument *document, const char *path, const char *name)
{
  g_autoptr (GError) error = NULL;

  hy_edit_rename (test_find (document, path), name, &error);
  g_assert_no_error (error);
}

static void
refuse_at (HyDocument *document, const char *path, const char *name, const char *words)
{
  g_autofree char *before = test_dup_saved (document);
  GError *error = NULL;

  g_assert_false (hy_edit_rename (test_find (document, path), name, &error));
  expect_refusal (&error, words);

  g_autofree char *after = test_dup_saved (document);
  g_assert_cmpstr (after, ==, before);
}

static void
test_rename_follows_scope (void)
{
  g_autoptr (HyDocument) document = test_read_model (
      "<statechart name='S'><var name='x'/>"
      "<definitions><activity name='grow'>x' = xx + x # x stays</activity></definitions>"
      "<state name='a'><activity use='grow'/><exit>x := (x +</exit></state>"
      "<state name='b'><var name='x'/><activity>x' = 1</activity></state>"
      "<transition from='a' to='b'><guard>0 &lt; x &lt; 1</guard></transition></statechart>");

  rename_at (document, "S/x", "höhe");
  expect_text (document, "höhe' = xx + höhe # x stays");
  expect_text (document, "höhe := (höhe +");
  expect_text (document, "0 &lt; höhe &lt; 1");
  expect_text (document, ">x' = 1<");
}

static void
test_rename_refuses (void)
{
  g_autoptr (HyDocument) document = test_read_model (
      "<param name='g' value='1'/>"
      "<definitions><action name='go'><guard>v > 1</guard></action></definitions>"
      "<statechart name='S'><var name='x'/><var name='v'/>"
      "<state name='a'><var name='inner'/><activity>x' = g + time + sin(inner)</activity></state>"
      "<transition from='a' to='a' use='go'/></statechart>"
      "<statechart name='T'><var name='v'/><state name='a'/><transition from='a' to='a' use='go'/>"
      "</statechart><architecture name='A'><component name='c' use='gain'/></architecture>");

  refuse_at (document, "S/x", "v", "taken");
  refuse_at (document, "S/x", "2x", "2x");
  refuse_at (document, "S/x", "", "needed");
  refuse_at (document, "S/x", "inner", "something else");
  refuse_at (document, "S/a/inner", "g", "something else");
  refuse_at (document, "S/a/inner", "time", "something else");
  refuse_at (document, "S/a/inner", "sin", "something else");
  refuse_at (document, "S/v", "w", "definition");
  refuse_at (document, "T", "gain", "something else");
}

static void
test_rename_structure (void)
{
  g_autoptr (HyDocument) document = test_read_model (
      "<statechart name='S'><param name='k' value='1'/><output name='y'/><label name='l'/>"
      "<state name='a'><var name='x'/><entrypoint name='p'/></state>"
      "<transition from='a' to='a.p' label='l'/><transition from='a' to='a.history'/></statechart>"
      "<architecture name='A'><component name='c' use='S'><set param='k' value='2'/></component>"
      "<component name='d' use='gain'/><channel name='w' from='c.y' to='d.u'/></architecture>"
      "<requirement name='r'>always (c.a.x &lt; w + c.y)</requirement>"
      "<simulation signals='w,c.@state,c.y'><set param='c.k' value='3'/></simulation>"
      "<layout><place of='architecture A'><place of='component c'>"
      "<mark name='port y' at='1,2'/></place></place></layout>");
  static const char *const renames[][2] = {
    { "S/a/p", "P" }, { "S/a/x", "X" }, { "S/a", "A" }, { "S/k", "K" }, { "S/y", "Y" },
    { "S/l", "L" },   { "S", "S2" },    { "A/c", "C" }, { "A/w", "W" }, { "A", "Top" },
  };

  hy_node_set (hy_document_get_root (document), HY_ATTR_TOP, "A");
  for (gsize i = 0; i < G_N_ELEMENTS (renames); i++)
    rename_at (document, renames[i][0], renames[i][1]);
  expect_text (document, "top=\"Top\"");
  expect_text (document, "from=\"A\" to=\"A.P\" label=\"L\"");
  expect_text (document, "to=\"A.history\"");
  expect_text (document, "use=\"S2\"");
  expect_text (document, "param=\"K\"");
  expect_text (document, "from=\"C.Y\"");
  expect_text (document, "always (C.A.X &lt; W + C.Y)");
  expect_text (document, "signals=\"W,C.@state,C.Y\"");
  expect_text (document, "param=\"C.K\"");
  expect_text (document, "name=\"port Y\"");
}

/* Whatever is renamed in a sound model, it stays sound. */
static void
test_rename_everything (void)
{
  static const char *const paths[] = { "cases/charts/height-control.hychart",
                                       "cases/interchange/reused-state.hychart",
                                       "cases/interchange/leaky-tank.hychart",
                                       "cases/interchange/label.hychart" };

  for (gsize i = 0; i < G_N_ELEMENTS (paths); i++)
    {
      g_autoptr (HyDocument) document = test_load_model (paths[i]);
      HyNode *root = hy_document_get_root (document);
      guint count = 0;

      for (HyNode *node = root; node != NULL; node = hy_node_walk_next (node, root))
        if (hy_node_get_name (node) != NULL)
          {
            g_autofree char *name = g_strdup_printf ("renamed_%u", count++);
            g_assert_true (hy_edit_rename (node, name, NULL));
            expect_no_errors (document);
          }
      g_assert_cmpuint (count, >, 5);
    }
}

static void
test_declare (void)
{
  g_autoptr (HyDocument) document = test_read_model (
      "<statechart name='S'><state name='a'><activity>on = x > k</activity></state>"
      "<transition to='a'/><transition from='a' "
      "to='a'><guard>go?</guard></transition></statechart>");
  HyNode *user = test_find (document, "S/a")->first_child;
  GError *error = NULL;

  hy_edit_declare (user, "on", HY_KIND_OUTPUT, NULL);
  hy_edit_declare (user, "go", HY_KIND_INPUT, NULL);
  hy_edit_declare (user, "x", HY_KIND_VAR, NULL);
  hy_edit_declare (user, "k", HY_KIND_PARAM, NULL);
  expect_no_errors (document);
  g_assert_null (hy_edit_declare (user, "k", HY_KIND_VAR, &error));
  expect_refusal (&error, "k");
}

static void
test_list_unknown (void)
{
  g_autoptr (HyDocument) document = test_read_model (
      "<statechart name='S'><var name='known' init='k'/><entry>n, m := u, time</entry>"
      "<activity>x' = sin(u) + known + x</activity><exit>half + </exit></statechart>"
      "<architecture name='A'><component name='s' use='S'/></architecture>");
  g_autoptr (GArray) unknowns = hy_edit_list_unknown (test_find (document, "S"));
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < unknowns->len; i++)
    g_string_append_printf (text, "%s %s, ",
                            hy_kind_get_name (g_array_index (unknowns, HyUnknown, i).kind),
                            g_array_index (unknowns, HyUnknown, i).name);
  g_assert_cmpstr (text->str, ==, "param k, output n, output m, input u, output x, ");
}

static void
test_remove (void)
{
  g_autoptr (HyDocument) document = test_load_model ("cases/charts/height-control.hychart");
  HyId ids[] = { test_find (document, "Control/outBend/outTol/down")->id,
                 test_find (document, "Control/inBend")->id, test_find (document, "Road")->id,
                 test_find (document, "EHC/inBend")->id };
  g_autofree char *before = test_dup_saved (document);

  hy_edit_remove (document, ids, G_N_ELEMENTS (ids));
  g_autofree char *after = test_dup_saved (document);
  static const char *const gone[] = { "\"down\"", "high", "i2d", "n2b", "road", "\"inBend\"" };
  for (gsize i = 0; i < G_N_ELEMENTS (gone); i++)
    g_assert_null (g_strrstr (after, gone[i]));
  expect_text (document, "i2u");

  g_assert_true (hy_document_undo (document));
  g_autofree char *restored = test_dup_saved (document);
  g_assert_cmpstr (restored, ==, before);
}

static void
test_labels (void)
{
  static const char *const rows[][5] = {
    /* Typed, name, use, guard, body. */
    { "x > 1", NULL, NULL, "x > 1" },
    { "x / 2 > 1", NULL, NULL, "x / 2 > 1" },
    { "a / b = 1", NULL, NULL, "a / b = 1" },
    { "hot: x / 2 > 1 / x := x / 2", "hot", NULL, "x / 2 > 1", "x := x / 2" },
    { "x > 1 / y = 2; e!", NULL, NULL, "x > 1", "y = 2; e!" },
    { "/ e!", NULL, NULL, NULL, "e!" },
    { "x := 0", NULL, NULL, NULL, "x := 0" },
    { "x > / y := (", NULL, NULL, "x >", "y := (" },
    { "go / x := 0", NULL, "go", NULL, "x := 0" },
    { "only:", "only" },
    { "" },
  };
  g_autoptr (HyDocument) document = test_read_model (
      "<statechart name='S'><definitions><action name='go'/></definitions><state name='a'/>"
      "<transition name='t' from='a' to='a'><body>x := 1 # one\ny := "
      "2</body></transition></statechart>");
  HyNode *transition = test_find (document, "S/t");
  g_autofree char *label = hy_edit_dup_label (transition);

  g_assert_cmpstr (label, ==, "t: / x := 1; y := 2");
  g_assert_true (hy_edit_set_label (transition, "t: x > 0 / x := 1; y := 2", NULL));
  expect_text (document, "# one");
  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_assert_true (hy_edit_set_label (transition, rows[i][0], NULL));
      g_assert_cmpstr (hy_node_get_name (transition), ==, rows[i][1]);
      g_assert_cmpstr (hy_node_get (transition, HY_ATTR_USE), ==, rows[i][2]);
      g_assert_cmpstr (hy_node_get_child_text (transition, HY_KIND_GUARD), ==, rows[i][3]);
      g_assert_cmpstr (hy_node_get_child_text (transition, HY_KIND_BODY), ==, rows[i][4]);
    }
}

static void
test_equations_as_label (void)
{
  g_autoptr (HyDocument) document =
      test_read_model ("<statechart name='S'><var name='x'/><state name='a'/></statechart>");
  HyNode *state = test_find (document, "S/a");

  g_assert_true (hy_edit_set_label (state, "x' = 1", NULL));
  g_assert_cmpstr (hy_node_get_name (state), ==, "a");
  g_assert_cmpstr (hy_node_get_child_text (state, HY_KIND_ACTIVITY), ==, "x' = 1");
}

static void
test_search (void)
{
  g_autoptr (HyDocument) document = test_read_model (
      "<statechart name='S'><activity>x' = 2 * (Öl + 1)</activity><state name='öl'/></statechart>");
  g_autoptr (GArray) matches = hy_edit_find (document, "öL");
  g_autoptr (GArray) literal = hy_edit_find (document, "* (");

  g_assert_cmpuint (matches->len, ==, 2);
  g_assert_cmpuint (g_array_index (matches, HyMatch, 0).node, ==, test_find (document, "S/öl")->id);
  g_assert_cmpuint (g_array_index (matches, HyMatch, 1).start, ==, 10);
  g_assert_cmpuint (literal->len, ==, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/rename/follows-scope", test_rename_follows_scope);
  g_test_add_func ("/rename/refuses", test_rename_refuses);
  g_test_add_func ("/rename/structure", test_rename_structure);
  g_test_add_func ("/rename/everything", test_rename_everything);
  g_test_add_func ("/declare", test_declare);
  g_test_add_func ("/list-unknown", test_list_unknown);
  g_test_add_func ("/remove", test_remove);
  g_test_add_func ("/labels", test_labels);
  g_test_add_func ("/equations-as-label", test_equations_as_label);
  g_test_add_func ("/find", test_search);
  return g_test_run ();
}
