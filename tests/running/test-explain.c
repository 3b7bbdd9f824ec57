#include "sim/trace/explain.h"
#include "tests/running/traces.h"

/* As "✓ x > 1 [x = 2.000]; …", after "idle: " if the source is not active. */
static char *
explain (const HyTrace *trace, const HyDocument *document, HyMoment moment, const char *name)
{
  guint index = 0;

  while (!g_str_equal (hy_trace_get_flat (trace)->transitions[index].name, name))
    index++;

  g_autoptr (HyExplanation) explanation = hy_explain_transition (trace, document, moment, index);
  GString *out = g_string_new (explanation->source_is_active ? "" : "idle: ");
  for (guint i = 0; i < explanation->parts->len; i++)
    {
      const HyGuardPart *part = &g_array_index (explanation->parts, HyGuardPart, i);

      g_string_append_printf (out, "%s%s %s [%s]", i > 0 ? "; " : "",
                              isnan (part->truth) ? "?"
                              : part->truth != 0  ? "✓"
                                                  : "✗",
                              part->text, part->values);
    }
  return g_string_free (out, FALSE);
}

#define ASSERT_EXPLAINED(moment, name, expected)                                                   \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *text = explain (trace, document, moment, name);                               \
    g_assert_cmpstr (text, ==, expected);                                                          \
  }                                                                                                \
  G_STMT_END

static void
test_parts (void)
{
  g_autoptr (HyDocument) document = test_read_model (
      "<param name='top' value='9' unit='m'/><statechart name='A'><output name='x' unit='m'/>"
      "<activity>x' = 1</activity><state name='a'/><state name='b'/><transition to='a'/>"
      "<transition name='go' from='a' to='b'><guard>x > 1 and after(3)</guard></transition>"
      "<transition name='back' from='b' to='a'><guard>x >= top and every(20)</guard></transition>"
      "</statechart>");
  g_autoptr (HyTrace) trace = test_run_through (test_trace_new (document));

  ASSERT_EXPLAINED (hy_trace_find_moment (trace, 2), "go",
                    "✓ x > 1 [x = 2.000 m]; ✗ after(3) [time in the state = 2.00 s]");
  ASSERT_EXPLAINED (hy_trace_find_moment (trace, 2), "back",
                    "idle: ✗ x >= top [x = 2.000 m, top = 9.000 m]; ✗ every(20) []");
  ASSERT_EXPLAINED (((HyMoment){ 3, 0 }), "go",
                    "✓ x > 1 [x = 3.000 m]; ✓ after(3) [time in the state = 3.00 s]");
}

static void
test_height_control (void)
{
  g_autoptr (HyDocument) document = test_load_model (HEIGHT_CONTROL);
  g_autoptr (HyTrace) trace = test_run_through (test_trace_new (document));
  HyMoment bend = hy_trace_find_moment (trace, 10.31);

  bend = hy_trace_get_moment_after (trace, bend.n_steps - 1);
  bend.n_steps--;
  ASSERT_EXPLAINED (bend, "n2b", "✓ bend? [bend = true]");
  ASSERT_EXPLAINED (hy_trace_find_moment (trace, 11), "b2n", "✗ bend? [bend = true]");
  ASSERT_EXPLAINED (hy_trace_find_moment (trace, 1.5), "i2u",
                    "✗ fHeight <= lb [fHeight = 0.000 mm, lb = −10.00 mm]");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/explain/parts", test_parts);
  g_test_add_func ("/explain/height-control", test_height_control);
  return g_test_run ();
}
