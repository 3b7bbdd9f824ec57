#include <string.h>

#include "model/formats/hychart.h"
#include "tests/support/models.h"

static HyDocument *
reopen (const HyDocument *document)
{
  g_autoptr (GBytes) first = hy_hychart_write (document);
  g_autoptr (HyProblems) problems = hy_problems_new ();
  HyDocument *again = hy_hychart_read (first, problems);

  g_assert_cmpuint (hy_problems_get_count (problems), ==, 0);
  g_autoptr (GBytes) second = hy_hychart_write (again);
  g_assert_true (g_bytes_equal (first, second));
  return again;
}

static void
test_second_save_is_identical (void)
{
  g_auto (GStrv) paths = test_list_files ("cases/charts", ".hychart");

  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autoptr (HyDocument) document = test_load_model (paths[i]);
      hy_document_free (reopen (document));
    }
}

static void
test_text_stays_text (void)
{
  static const char *const texts[] = {
    "a < b && \"c\" ]]> é", " x' = ", "a\n  b\n\nc", "  a\n  b", "\n", "a\r\n\tb"
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (HyDocument) document =
          test_read_model ("<statechart name='M'><!-- kept --></statechart>");
      HyNode *activity = hy_node_add (test_find (document, "M"), HY_KIND_ACTIVITY, texts[i]);
      hy_node_set (activity, HY_ATTR_TEXT, texts[i]);
      hy_node_set_child_text (activity, HY_KIND_NOTE, texts[i]);

      g_autoptr (HyDocument) again = reopen (document);
      activity = hy_node_find_kind (test_find (again, "M"), HY_KIND_ACTIVITY);
      g_assert_cmpstr (hy_node_get_name (activity), ==, texts[i]);
      g_assert_cmpstr (hy_node_get (activity, HY_ATTR_TEXT), ==, texts[i]);
      g_assert_cmpstr (hy_node_get_child_text (activity, HY_KIND_NOTE), ==, texts[i]);
      g_assert_cmpstr (hy_node_get_child_text (activity->parent, HY_KIND_COMMENT), ==, " kept ");
    }
}

static void
test_moving_changes_only_layout (void)
{
  g_autoptr (HyDocument) document = test_load_model ("cases/charts/height-control.hychart");
  g_autofree char *before = test_dup_saved (document);
  g_autoptr (HyGeometry) geometry = hy_geometry_copy (&(HyGeometry){ TRUE, { 10.5, -20, 90, 40 } });

  hy_geometry_set_mark (geometry, "label", &(HyPoint){ 1, 2 }, 1);
  hy_node_set_geometry (test_find (document, "Control/outBend/i2u"), geometry);

  g_autofree char *after = test_dup_saved (document);
  gsize model_length = strstr (after, "  <layout>") - after;
  g_assert_cmpmem (before, strlen (before) - strlen ("</hycharts>\n"), after, model_length);

  g_autoptr (HyDocument) again = reopen (document);
  g_assert_true (hy_geometry_equal (test_find (again, "Control/outBend/i2u")->geometry, geometry));
}

static void
test_refusals (void)
{
  static const char *const examples[][2] = {
    { "<hycharts>\n<note>a < b</note></hycharts>", "m:2: error: XML does not allow a raw “<”" },
    { "<hycharts><note>a <b and c</note></hycharts>", "&lt;" },
    { "<hycharts><note>a && b</note></hycharts>", "&amp;" },
    { "<!DOCTYPE a [<!ENTITY b 'c'>]><hycharts/>", "DOCTYPE" },
    { "<hycharts version='2'/>", "version 2" },
    { "<hycharts><param nmae='a'/><statchart/></hycharts>", "“name”?\nm:1: error: <statchart>" },
    { "<hycharts><statechart>x' = 1</statechart></hycharts>", "cannot hold the text" },
    { "", "empty" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (examples); i++)
    {
      g_autoptr (GBytes) bytes = g_bytes_new_static (examples[i][0], strlen (examples[i][0]));
      g_autoptr (HyProblems) problems = hy_problems_new ();

      hy_document_free (hy_hychart_read (bytes, problems));
      g_autofree char *text = hy_problems_to_string (problems, "m");
      if (strstr (text, examples[i][1]) == NULL)
        g_error ("“%s” lacks “%s”", text, examples[i][1]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/hychart/second-save-is-identical", test_second_save_is_identical);
  g_test_add_func ("/hychart/text-stays-text", test_text_stays_text);
  g_test_add_func ("/hychart/moving-changes-only-layout", test_moving_changes_only_layout);
  g_test_add_func ("/hychart/refusals", test_refusals);
  return g_test_run ();
}
