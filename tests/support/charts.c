#include "tests/support/charts.h"

#include "tests/support/models.h"

HyDocument *
test_make_statechart (guint n_states, guint n_transitions, guint reach, guint seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (GString) text =
      g_string_new ("<statechart name='Main'><var name='x'/><transition to='s0'/>");
  int n = (int) n_states;

  for (int i = 0; i < n; i++)
    g_string_append_printf (text, "<state name='s%d'><activity>x' = %d - x</activity></state>", i,
                            i);
  for (int i = 1; i <= (int) n_transitions; i++)
    {
      int to = i < n ? i : g_rand_int_range (rand, 0, n);
      int from =
          i < n ? g_rand_int_range (rand, MAX (i - 3, 0), i)
                : g_rand_int_range (rand, MAX (to - (int) reach, 0), MIN (to + (int) reach + 1, n));

      g_string_append_printf (
          text, "<transition from='s%d' to='s%d'><guard>x >= %d</guard>%s</transition>", from, to,
          i, i % 3 == 0 ? "<body>x := 0</body>" : "");
    }
  return test_read_model (g_string_append (text, "</statechart>")->str);
}

HyDocument *
test_make_architecture (guint n_components, guint seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (GString) text =
      g_string_new ("<architecture name='Main'><input name='r'/><output name='o'/>");
  g_autofree GString **sinks = g_new (GString *, n_components);
  int n = (int) n_components;

  for (int i = 0; i < n; i++)
    sinks[i] = g_string_new (i == n - 1 ? "o" : NULL);
  for (int i = 0; i < n; i++)
    {
      gboolean is_sum = i > 0 && g_rand_boolean (rand);

      g_string_append_printf (text, "<component name='c%d' use='%s'/>", i,
                              is_sum ? "sum" : "integrator");
      if (i > 0)
        g_string_append_printf (sinks[g_rand_int_range (rand, MAX (i - 3, 0), i)], " c%d.%s", i,
                                is_sum ? "u1" : "u");
      if (is_sum)
        g_string_append_printf (sinks[g_rand_int_range (rand, MAX (i - 4, 0), MIN (i + 4, n))],
                                " c%d.u2", i);
    }
  g_string_append (text, "<channel from='r' to='c0.u'/>");
  for (int i = 0; i < n; i++)
    {
      if (sinks[i]->len > 0)
        g_string_append_printf (text, "<channel name='signal%d' from='c%d.y' to='%s'/>", i, i,
                                sinks[i]->str);
      g_string_free (sinks[i], TRUE);
    }
  return test_read_model (g_string_append (text, "</architecture>")->str);
}
