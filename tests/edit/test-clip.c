#include "model/edit/clip.h"
#include "model/edit/remove.h"
#include "model/scope.h"
#include "tests/edit/expect.h"

#define HEIGHT_CONTROL "cases/charts/height-control.hychart"

static char *
copy (HyDocument *document, const char *paths)
{
  g_autoptr (GPtrArray) nodes = find_nodes (document, paths);

  return hy_edit_copy (nodes);
}

static guint
paste (HyDocument *document, const char *path, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) pasted = hy_edit_paste (test_find (document, path), text, &error);

  g_assert_no_error (error);
  return pasted->len;
}

static void
test_states_in_place (void)
{
  g_autoptr (HyDocument) document = test_load_model (HEIGHT_CONTROL);
  g_autofree char *text = copy (document, "Control/outBend Control/inBend Control/outBend/inTol");
  guint n_children = test_find (document, "Control")->n_children;

  g_assert_cmpuint (paste (document, "Control", text), ==, 4);
  g_assert_cmpuint (test_find (document, "Control")->n_children, ==, n_children + 4);
  g_assert_nonnull (test_find (document, "Control/outBend2/outTol/up"));
  expect_text (document, "from=\"outBend2\" to=\"inBend2\"");
  expect_no_errors (document);
}

static void
test_states_elsewhere (void)
{
  g_autoptr (HyDocument) source = test_load_model (HEIGHT_CONTROL);
  g_autoptr (HyDocument) document = test_read_model (
      "<statechart name='S'><var name='w'/><definitions><activity name='a_const'>w' = 5</activity>"
      "</definitions></statechart>");
  g_autofree char *text = copy (source, "Control/outBend");

  paste (document, "S", text);
  expect_no_errors (document);
  expect_text (document, "<activity name=\"a_const\">w' = 5");
  expect_text (document, "<activity use=\"a_const2\"/>");
  expect_text (document, "<param name=\"ts\" value=\"1\"");
}

static void
test_components_are_deep (void)
{
  g_autoptr (HyDocument) document = test_load_model (HEIGHT_CONTROL);
  g_autofree char *text = copy (document, "Car/road Car/ehc");

  g_assert_cmpuint (paste (document, "Car", text), ==, 5);
  expect_no_errors (document);
  g_assert_true (hy_component_get_chart (test_find (document, "EHC2/control"))
                 == test_find (document, "Control2"));
  g_assert_true (hy_document_get_top (document) == test_find (document, "Car"));
  expect_text (document, "name=\"sHeight2\" from=\"road2.sHeight\" to=\"ehc2.sHeight\"");
}

static void
test_cut_keeps_its_chart (void)
{
  g_autoptr (HyDocument) document = test_load_model (HEIGHT_CONTROL);
  g_autofree char *text = copy (document, "Car/ehc");
  guint n_charts = hy_document_get_root (document)->n_children;

  hy_edit_remove (document, &test_find (document, "Car/ehc")->id, 1);
  paste (document, "Car", text);
  g_assert_cmpuint (hy_document_get_root (document)->n_children, ==, n_charts);
  expect_text (document, "name=\"ehc\" use=\"EHC\"");
}

static void
test_params_keep_their_values (void)
{
  g_autoptr (HyDocument) source =
      test_read_model ("<param name='g' value='10'/><statechart name='S'><output name='y'/>"
                       "<activity>y' = g</activity></statechart>"
                       "<architecture name='A'><component name='s' use='S'/></architecture>");
  g_autoptr (HyDocument) document =
      test_read_model ("<param name='g' value='2'/><architecture name='A'/>");
  g_autofree char *text = copy (source, "A/s");

  paste (document, "A", text);
  expect_text (document, "name=\"g2\" value=\"10\"");
  expect_text (document, "y' = g2");
}

static void
test_refusals (void)
{
  g_autoptr (HyDocument) document = test_load_model (HEIGHT_CONTROL);
  g_autofree char *states = copy (document, "Control/inBend");
  g_autofree char *components = copy (document, "Car/road");
  GError *error = NULL;

  g_assert_null (copy (document, "Control/n2b"));
  g_assert_null (hy_edit_paste (test_find (document, "Car"), states, &error));
  expect_refusal (&error, "States cannot");
  g_assert_null (hy_edit_paste (test_find (document, "Road"), components, &error));
  expect_refusal (&error, "architecture");
  g_assert_null (hy_edit_paste (test_find (document, "Car"), "<hycharts", &error));
  expect_refusal (&error, "clipboard");
  g_assert_null (hy_document_get_undo_label (document));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/clip/states-in-place", test_states_in_place);
  g_test_add_func ("/clip/states-elsewhere", test_states_elsewhere);
  g_test_add_func ("/clip/components-are-deep", test_components_are_deep);
  g_test_add_func ("/clip/cut-keeps-its-chart", test_cut_keeps_its_chart);
  g_test_add_func ("/clip/params-keep-their-values", test_params_keep_their_values);
  g_test_add_func ("/clip/refusals", test_refusals);
  return g_test_run ();
}
