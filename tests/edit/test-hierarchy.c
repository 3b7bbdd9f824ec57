#include "model/edit/hierarchy.h"
#include "model/edit/transitions.h"
#include "tests/edit/expect.h"

#define FLAT                                                                                       \
  "<statechart name='S'><state name='a'/><state name='b'/><state name='c'/><transition to='a'/>"   \
  "<transition from='a' to='b'><guard>after(1)</guard></transition>"                               \
  "<transition name='ac' from='a' to='c'/><transition name='ca' from='c' to='a'/></statechart>"

static gboolean
move (HyDocument *document, const char *paths, const char *parent, GError **error)
{
  g_autoptr (GPtrArray) nodes = find_nodes (document, paths);

  return hy_edit_reparent (nodes, test_find (document, parent), error);
}

static HyNode *
group (HyDocument *document, const char *paths, GError **error)
{
  g_autoptr (GPtrArray) nodes = find_nodes (document, paths);

  return hy_edit_group (nodes, error);
}

static gboolean
ungroup (HyDocument *document, const char *path, GError **error)
{
  g_autoptr (GPtrArray) freed = hy_edit_ungroup (test_find (document, path), error);

  return freed != NULL;
}

static void
test_group_states (void)
{
  g_autoptr (HyDocument) document = test_read_model (FLAT);

  g_assert_nonnull (group (document, "S/b S/a", NULL));
  expect_model (
      document,
      "<statechart name='S'><state name='group'><entrypoint name='entry1'/>"
      "<exitpoint name='exit1'/><state name='a'/><state name='b'/><transition to='a'/>"
      "<transition from='a' to='b'><guard>after(1)</guard></transition>"
      "<transition name='ac' from='a' to='exit1'/><transition from='entry1' to='a'/></state>"
      "<state name='c'/><transition to='group'/>"
      "<transition name='ca' from='c' to='group.entry1'/>"
      "<transition from='group.exit1' to='c'/></statechart>");
  g_assert_true (ungroup (document, "S/group", NULL));
  expect_text (document, "name=\"ac\" from=\"a\" to=\"c\"");
  expect_text (document, "name=\"ca\" from=\"c\" to=\"a\"");
  g_assert_cmpuint (test_find (document, "S")->n_children, ==, 7);
  expect_no_errors (document);
}

static void
test_in_and_out (void)
{
  g_autoptr (HyDocument) document = test_read_model (FLAT);

  g_assert_true (move (document, "S/c", "S/b", NULL));
  expect_text (document, "name=\"ac\" from=\"a\" to=\"b.entry1\"");
  expect_text (document, "name=\"ca\" from=\"c\" to=\"exit1\"");
  expect_no_errors (document);
  g_assert_true (move (document, "S/b/c", "S", NULL));
  expect_model (document, FLAT);
}

static void
test_variables_move_up (void)
{
  g_autoptr (HyDocument) document = test_read_model (
      "<statechart name='S'><var name='x'/><state name='p'><var name='k' init='2'/>"
      "<var name='x' init='k'/><state name='a'><activity>x' = 1</activity></state><state name='b'/>"
      "<transition to='a'/></state><state name='q'><var name='x'/></state>"
      "<state name='r'><activity>x' = 2</activity></state><transition to='p'/></statechart>"
      "<requirement name='r'>always (p.x > 0)</requirement>");
  GError *error = NULL;

  g_assert_true (move (document, "S/p/a", "S", NULL));
  expect_text (document, "<var name=\"k\" init=\"2\"/>\n    <var name=\"x2\" init=\"k\"/>");
  expect_text (document, "x2' = 1");
  expect_text (document, "always (x2 > 0)");
  expect_no_errors (document);

  g_assert_false (move (document, "S/r", "S/q", &error));
  expect_refusal (&error, "“x” would mean something else in q");
  g_assert_false (move (document, "S/p", "S/p/b", &error));
  expect_refusal (&error, "itself");
}

static void
test_ungroup_refuses (void)
{
  g_autoptr (HyDocument) document = test_read_model (
      "<statechart name='S'><var name='x'/><state name='p'><entry>x := 1</entry><state "
      "name='a'/></state>"
      "<state name='q'><state name='a'/></state><state name='r'><state name='a'/></state>"
      "<transition from='p' to='q.history'/>"
      "<transition from='r' to='p'><guard>after(1)</guard></transition></statechart>");
  GError *error = NULL;

  g_assert_false (ungroup (document, "S/p", &error));
  expect_refusal (&error, "actions of its own");
  g_assert_false (ungroup (document, "S/q", &error));
  expect_refusal (&error, "history");
  g_assert_false (ungroup (document, "S/r", &error));
  expect_refusal (&error, "preempt");
}

#define WIRED                                                                                      \
  "<architecture name='A'><param name='k' value='3'/><input name='in'/><output name='out'/>"       \
  "<component name='a' use='gain'><set param='k' value='2 * k'/></component>"                      \
  "<component name='b' use='gain'/><component name='c' use='gain'/>"                               \
  "<channel from='in' to='a.u'/><channel name='mid' from='a.y' to='b.u c.u'/>"                     \
  "<channel from='b.y' to='out'/></architecture><simulation signals='a.y,c.y'/>"

static void
test_group_components (void)
{
  g_autoptr (HyDocument) document = test_read_model (WIRED);

  g_assert_nonnull (group (document, "A/a A/b", NULL));
  expect_text (document, "name=\"mid\" from=\"group.mid\" to=\"c.u\"");
  expect_text (document, "signals=\"group.a.y,c.y\"");
  expect_no_errors (document);
  g_assert_true (ungroup (document, "A/group", NULL));
  expect_text (document, "name=\"mid\" from=\"a.y\" to=\"c.u b.u\"");
  expect_text (document, "signals=\"a.y,c.y\"");
  g_assert_cmpuint (test_find (document, "A")->n_children, ==, 9);
  expect_no_errors (document);
}

static void
test_group_keeps_order (void)
{
  g_autoptr (HyDocument) document = test_read_model (
      "<statechart name='S'><input name='u'/><output name='y'/><state name='a'/><transition "
      "to='a'/>"
      "<transition from='a' to='a'><guard>u > y</guard><body>y := "
      "u</body></transition></statechart>"
      "<architecture name='A'><component name='a' use='S'/><component name='b' use='S'/>"
      "<component name='c' use='S'/><channel from='a.y' to='b.u'/><channel from='b.y' to='c.u'/>"
      "<channel from='c.y' to='a.u'/></architecture>");
  GError *error = NULL;

  g_assert_null (group (document, "A/a A/c", &error));
  expect_refusal (&error, "b reacts in between");
  g_assert_nonnull (group (document, "A/b A/c", NULL));
  g_assert_true (test_find (document, "A/a")->next == test_find (document, "A/group"));
}

static void
test_move_end_drops_points (void)
{
  g_autoptr (HyDocument) document = test_read_model (FLAT);

  g_assert_true (move (document, "S/c", "S/b", NULL));
  g_assert_true (hy_edit_move_end (test_find (document, "S/ac"), HY_ATTR_TO,
                                   (HyVertex){ test_find (document, "S/a") }, NULL));
  g_assert_true (hy_edit_move_end (test_find (document, "S/b/ca"), HY_ATTR_FROM,
                                   (HyVertex){ test_find (document, "S/b") }, NULL));
  expect_text (document, "name=\"ac\" from=\"a\" to=\"a\"");
  expect_text (document, "name=\"ca\" from=\"b\" to=\"a\"");
  g_assert_cmpuint (test_find (document, "S/b")->n_children, ==, 2);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/hierarchy/group-states", test_group_states);
  g_test_add_func ("/hierarchy/in-and-out", test_in_and_out);
  g_test_add_func ("/hierarchy/variables-move-up", test_variables_move_up);
  g_test_add_func ("/hierarchy/ungroup-refuses", test_ungroup_refuses);
  g_test_add_func ("/hierarchy/group-components", test_group_components);
  g_test_add_func ("/hierarchy/group-keeps-order", test_group_keeps_order);
  g_test_add_func ("/hierarchy/move-end-drops-points", test_move_end_drops_points);
  return g_test_run ();
}
