#include "tests/support/models.h"
#include "widgets/inspector/form.h"
#include "widgets/inspector/suggestions.h"

static gboolean
is_input (const HyFormItem *item)
{
  return item->kind == HY_FORM_INPUT || item->kind == HY_FORM_PART;
}

static gboolean
has_field (GArray *form, const HyNode *node, HyAttr attr)
{
  for (guint i = 0; i < form->len; i++)
    {
      const HyFormItem *item = &g_array_index (form, HyFormItem, i);
      if (is_input (item) && item->slot.attr == attr
          && hy_slot_find (item->slot, node->document) == node)
        return TRUE;
    }
  return FALSE;
}

static gboolean
leads_to (GArray *form, const HyNode *node)
{
  for (guint i = 0; i < form->len; i++)
    {
      const HyFormItem *item = &g_array_index (form, HyFormItem, i);
      if (item->kind != HY_FORM_HEADING && hy_slot_find_own (item->slot, node->document) == node)
        return TRUE;
    }
  return FALSE;
}

static gboolean
is_on_canvas (const HyNode *node)
{
  return node->parent->kind != HY_KIND_DEFINITIONS
         && (hy_kind_get_namespace (node->kind) == HY_NAMESPACE_VERTEX
             || hy_kind_is_chart (node->kind) || node->kind == HY_KIND_TRANSITION
             || node->kind == HY_KIND_COMPONENT || node->kind == HY_KIND_CHANNEL);
}

/* The fixture uses every element and attribute of the format. */
static void
test_everything_has_a_field (void)
{
  g_autoptr (HyDocument) document = test_load_model ("fixtures/version-1.hychart");
  const HyNode *root = hy_document_get_root (document);

  for (const HyNode *node = root; node != NULL; node = hy_node_walk_next (node, root))
    {
      g_autoptr (GArray) form = hy_form_new (node, G_MAXUINT);

      for (guint i = 0; i < node->n_attributes; i++)
        if (!has_field (form, node, node->attributes[i].attr))
          g_error ("line %u: an attribute has no field", node->line);

      if (node == root || is_on_canvas (node) || node->kind == HY_KIND_DEFINITIONS)
        continue;
      const HyNode *holder =
          node->parent->kind == HY_KIND_DEFINITIONS ? node->parent->parent : node->parent;
      g_autoptr (GArray) outer = hy_form_new (holder, G_MAXUINT);
      if (!leads_to (outer, node))
        g_error ("line %u: nothing leads to the element", node->line);
    }
}

static char *
dup_labels (const HyNode *node, guint limit, HyFormItemKind kind)
{
  g_autoptr (GArray) form = hy_form_new (node, limit);
  GString *labels = g_string_new (NULL);

  for (guint i = 0; i < form->len; i++)
    if (g_array_index (form, HyFormItem, i).kind == kind)
      g_string_append_printf (labels, "%s|", g_array_index (form, HyFormItem, i).label);
  return g_string_free (labels, FALSE);
}

static void
test_inherited_equations (void)
{
  g_autoptr (HyDocument) document =
      test_read_model ("<statechart name='C'><var name='x'/><var name='y'/><var name='z'/>"
                       "<activity>x' = 1; y' = 1; z = 1</activity>"
                       "<state name='a'><activity>y' = 2</activity><state name='b'><activity>x = "
                       "3</activity></state></state>"
                       "</statechart>");
  g_autofree char *inherited = dup_labels (test_find (document, "C/a/b"), 10, HY_FORM_FACT);
  g_autofree char *limited = dup_labels (test_find (document, "C"), 2, HY_FORM_ROW);
  g_autofree char *commands = dup_labels (test_find (document, "C"), 2, HY_FORM_COMMAND);

  g_assert_cmpstr (inherited, ==, "y' = 2|z = 1|");
  g_assert_cmpstr (limited, ==, "||");
  g_assert_cmpstr (commands, ==, "Show More|");
}

static void
test_slots (void)
{
  g_autoptr (HyDocument) document = test_load_model ("cases/charts/height-control.hychart");
  g_autofree char *before = test_dup_saved (document);
  const HyNode *up = test_find (document, "Control/outBend/outTol/up");
  const HySlot absent[] = {
    { up->id, HY_ATTR_TEXT, HY_KIND_EXIT },
    { up->id, HY_ATTR_TEXT, HY_KIND_NOTE },
    { test_find (document, "EHC/filter")->id, HY_ATTR_VALUE, HY_KIND_SET, g_intern_string ("T") },
  };

  for (guint i = 0; i < G_N_ELEMENTS (absent); i++)
    {
      g_assert_true (hy_slot_set (absent[i], document, "half (", NULL));
      g_assert_cmpstr (hy_slot_get (absent[i], document), ==, "half (");
      g_assert_true (hy_slot_set (absent[i], document, "", NULL));
    }
  g_autofree char *after = test_dup_saved (document);
  g_assert_cmpstr (after, ==, before);

  HySlot shared = { up->id, HY_ATTR_TEXT, HY_KIND_ACTIVITY };
  g_assert_cmpstr (hy_node_get_name (hy_slot_find (shared, document)), ==, "a_inc");
  g_assert_false (hy_slot_set ((HySlot){ up->id, HY_ATTR_NAME }, document, "down", NULL));
}

/* Deleting an action's guard in order to type another must not move it to the transition. */
static void
test_retyping_a_shared_guard (void)
{
  g_autoptr (HyDocument) document = test_read_model (
      "<statechart name='C'><definitions><action "
      "name='go'><guard>true</guard></action></definitions>"
      "<state name='a'/><transition name='t' from='a' to='a' use='go'/></statechart>");
  HySlot guard = { test_find (document, "C/t")->id, HY_ATTR_TEXT, HY_KIND_GUARD };

  hy_slot_set (guard, document, "", NULL);
  hy_slot_set (guard, document, "false", NULL);
  g_assert_cmpint (hy_slot_find (guard, document)->parent->kind, ==, HY_KIND_ACTION);
}

static void
assert_suggests (const HyNode *node, HySyntax syntax, const char *typed, const char *expected)
{
  g_autoptr (GArray) found = hy_suggest_words (node, NULL, syntax, typed);
  g_autoptr (GString) words = g_string_new (NULL);

  for (guint i = 0; i < found->len; i++)
    g_string_append_printf (words, "%s|", g_array_index (found, HyWordSuggestion, i).word);
  g_assert_cmpstr (words->str, ==, expected);
}

static void
test_suggestions (void)
{
  g_autoptr (HyDocument) document = test_load_model ("cases/charts/height-control.hychart");
  const HyNode *state = test_find (document, "Control/outBend");

  assert_suggests (state, HY_SYNTAX_ACTIVITY, "f", "fHeight|false|floor|");
  assert_suggests (state, HY_SYNTAX_GUARD, "fa", "false|falls|");
  assert_suggests (state, HY_SYNTAX_GUARD, "fHeight", "");
  assert_suggests (hy_document_get_root (document), HY_SYNTAX_REQUIREMENT, "ehc.control.a",
                   "aHeight|");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/form/everything-has-a-field", test_everything_has_a_field);
  g_test_add_func ("/form/inherited-equations", test_inherited_equations);
  g_test_add_func ("/form/slots", test_slots);
  g_test_add_func ("/form/retyping-a-shared-guard", test_retyping_a_shared_guard);
  g_test_add_func ("/form/suggestions", test_suggestions);
  return g_test_run ();
}
