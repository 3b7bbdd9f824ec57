#include "tests/edit/expect.h"

#include <string.h>

#include "model/check/check.h"

static char *
dup_without_layout (const HyDocument *document)
{
  char *text = test_dup_saved (document);
  char *end = strstr (text, "\n  <layout");

  if (end == NULL)
    end = strstr (text, "\n</hycharts>");
  if (end != NULL)
    *end = '\0';
  return text;
}

void
expect_model (const HyDocument *document, const char *content)
{
  g_autoptr (HyDocument) wanted = test_read_model (content);
  g_autofree char *actual = dup_without_layout (document);
  g_autofree char *expected = dup_without_layout (wanted);

  if (!g_str_equal (actual, expected))
    g_printerr ("%s\n", actual);
  g_assert_cmpstr (actual, ==, expected);
}

void
expect_text (const HyDocument *document, const char *text)
{
  g_autofree char *saved = test_dup_saved (document);

  if (strstr (saved, text) == NULL)
    g_error ("No “%s” in\n%s", text, saved);
}

void
expect_no_errors (const HyDocument *document)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();

  hy_check (document, problems);
  if (hy_problems_get_error_count (problems) > 0)
    g_error ("%s\n%s", hy_problems_to_string (problems, "model"), dup_without_layout (document));
}

void
expect_refusal (GError **error, const char *words)
{
  g_assert_nonnull (*error);
  if (strstr ((*error)->message, words) == NULL)
    g_error ("No “%s” in “%s”", words, (*error)->message);
  g_clear_error (error);
}

GPtrArray *
find_nodes (const HyDocument *document, const char *paths)
{
  g_auto (GStrv) words = g_strsplit (paths, " ", -1);
  GPtrArray *nodes = g_ptr_array_new ();

  for (guint i = 0; words[i] != NULL; i++)
    g_ptr_array_add (nodes, test_find (document, words[i]));
  return nodes;
}
