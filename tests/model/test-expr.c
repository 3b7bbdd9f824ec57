#include <string.h>

#include "model/expr/parser.h"
#include "model/expr/printer.h"

typedef struct
{
  HySyntax syntax;
  const char *text, *expected;
} Example;

static void
test_reads_as (void)
{
  static const Example examples[] = {
    { HY_SYNTAX_EXPRESSION, "-(x^2) + 2^-1", "-x^2 + 2^(-1)" },
    { HY_SYNTAX_EXPRESSION, "(-x)^2 * a^(b^c) / (a^b)^c", "(-x)^2 * a^b^c / (a^b)^c" },
    { HY_SYNTAX_EXPRESSION, "(a - b) - (c - .5) − 1e+07", "a - b - (c - 0.5) - 10000000" },
    { HY_SYNTAX_GUARD, "1 ≤ θ < 9 ∧ ¬(größe ≠ 0)", "1 <= θ and θ < 9 and not größe != 0" },
    { HY_SYNTAX_GUARD, "x in [a, b] || !e? && y = 1", "a <= x and x <= b or not e? and y == 1" },
    { HY_SYNTAX_GUARD, " # nothing", "true" },
    { HY_SYNTAX_GUARD, "else", "else" },
    { HY_SYNTAX_ACTIVITY, "x' = 1 +\n 2 # two\ny = (a\n- b);; z' ∈ [1,2]",
      "x' = 1 + 2\ny = a - b\nz' in [1, 2]" },
    { HY_SYNTAX_ACTIVITY, "y = a\n-x' = if c\nthen 1\nelse 2", "y = a\n-x' = if c then 1 else 2" },
    { HY_SYNTAX_BODY, "e!\na, b = b, [0, 1]; c := a == b", "e!\na, b := b, [0, 1]\nc := a == b" },
    { HY_SYNTAX_REQUIREMENT, "always r.T < 19 implies a until[0, 2] b > 1",
      "always (r.T < 19) implies a until[0, 2] (b > 1)" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (examples); i++)
    {
      g_autoptr (HyExpr) expr = hy_parse (examples[i].syntax, examples[i].text, NULL);
      g_assert_nonnull (expr);
      g_autofree char *printed = hy_expr_to_string (expr);
      g_assert_cmpstr (printed, ==, examples[i].expected);
    }
}

static void
assert_refused (HySyntax syntax, const char *text, const char *words)
{
  HySyntaxError error = { NULL };

  g_assert_null (hy_parse (syntax, text, &error));
  if (strstr (error.message, words) == NULL)
    g_error ("“%s” lacks “%s”", error.message, words);
  g_assert_cmpuint (error.end, <=, strlen (text));
  g_free (error.message);
}

static void
test_errors (void)
{
  static const Example examples[] = {
    { HY_SYNTAX_ACTIVITY, "x' = -0,25 * x", "decimal point" },
    { HY_SYNTAX_ACTIVITY, "x' in [0,5, 1]", "decimal point" },
    { HY_SYNTAX_EXPRESSION, "sin(0,5)", "decimal point" },
    { HY_SYNTAX_BODY, "x := 0,5", "decimal point" },
    { HY_SYNTAX_BODY, "x == 1", ":=" },
    { HY_SYNTAX_BODY, "x, y := 1", "as many values" },
    { HY_SYNTAX_EXPRESSION, "sqtr(2)", "“sqrt”" },
    { HY_SYNTAX_EXPRESSION, "atan2(1)", "2 arguments" },
    { HY_SYNTAX_EXPRESSION, "2 x", "found “x”" },
    { HY_SYNTAX_EXPRESSION, "(1 +", "ends where" },
    { HY_SYNTAX_EXPRESSION, "1e999", "too large" },
    { HY_SYNTAX_ACTIVITY, "x'' = 1", "second derivative" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (examples); i++)
    assert_refused (examples[i].syntax, examples[i].text, examples[i].expected);
}

static void
test_limits (void)
{
  static const char *const pieces[] = { "(", "-", "1+", "2^", "a<" };

  for (gsize i = 0; i < G_N_ELEMENTS (pieces); i++)
    {
      g_autoptr (GString) text = g_string_new (NULL);
      for (int k = 0; k < 1000000; k++)
        g_string_append (text, pieces[i]);
      assert_refused (HY_SYNTAX_EXPRESSION, text->str, "too deep");
    }

  /* Each level doubles the tree, since a chain copies its middle. */
  g_autoptr (GString) doubling = g_string_new ("x");
  for (int k = 0; k < 60; k++)
    g_string_append (g_string_prepend (doubling, "0 < ("), ") < 1");
  assert_refused (HY_SYNTAX_EXPRESSION, doubling->str, "too deep");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/expr/reads-as", test_reads_as);
  g_test_add_func ("/expr/errors", test_errors);
  g_test_add_func ("/expr/limits", test_limits);
  return g_test_run ();
}
