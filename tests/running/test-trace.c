#include "sim/trace/value-text.h"
#include "tests/running/traces.h"

#define ONE_OUTPUT(equation, until)                                                                \
  "<statechart name='A'><output name='y'/><activity>" equation "</activity></statechart>"          \
  "<simulation until='" until "'/>"

/* At any time, and not just at the knots. */
static void
test_follows_solver (gconstpointer path)
{
  g_autoptr (HyDocument) document = test_load_model (path);
  g_autoptr (HyTrace) trace = test_run_through (test_trace_new (document));
  const HyFlat *flat = hy_trace_get_flat (trace);
  const HyRunSettings *settings = hy_trace_get_settings (trace);
  g_autoptr (HyRun) run = hy_run_new (flat, settings, NULL, NULL);

  g_assert_cmpfloat (hy_trace_get_end (trace), ==, settings->until);
  for (guint i = 1; i < 2003; i++)
    {
      HyMoment moment = hy_trace_find_moment (trace, settings->until * i / 2003);

      g_assert_true (hy_run_advance (run, moment.time, NULL, NULL));
      for (guint k = 0; k < flat->n_variables; k++)
        {
          HyInterval range = hy_curve_get_range (
              hy_trace_get_curve (trace, (HySignal){ k, HY_NONE }), 0, settings->until);

          g_assert_cmpfloat_with_epsilon (hy_trace_get_value (trace, moment, k),
                                          hy_run_get_value (run, k),
                                          3e-7 * hy_interval_get_magnitude (range) + 1e-9);
        }
      for (guint k = 0; k < flat->n_machines; k++)
        g_assert_cmpuint (hy_trace_get_leaf (trace, moment, k), ==, hy_run_get_leaf (run, k));
    }
}

static void
test_waves_in_one_flow (void)
{
  g_autoptr (HyTrace) trace = test_record (ONE_OUTPUT ("y = sin(2 * pi * 64 * time)", "4"));

  for (guint i = 0; i < 997; i++)
    g_assert_cmpfloat_with_epsilon (hy_curve_get_value (test_curve (trace, "y"), i / 250.0),
                                    sin (2 * G_PI * 64 * i / 250.0), 1e-6);
}

static void
test_narrow_pulse (void)
{
  g_autoptr (HyTrace) trace =
      test_record (ONE_OUTPUT ("y = time + exp(-((time - 3.3) / 1e-6)^2) / 10", "10"));

  g_assert_cmpfloat_with_epsilon (hy_curve_get_value (test_curve (trace, "y"), 3.3), 3.4, 1e-5);
}

static void
test_rounding_noise (void)
{
  g_autoptr (HyTrace) trace =
      test_record (ONE_OUTPUT ("y = 1e9 * sin(time)^2 + 1e9 * cos(time)^2 - 1e9", "10"));

  g_assert_cmpuint (hy_curve_get_count (test_curve (trace, "y")), <, 20000);
  g_assert_false (hy_trace_is_thinned (trace, 0, 10));
}

static void
test_inside_an_instant (void)
{
  g_autoptr (HyTrace) trace = test_record (
      "<statechart name='A'><output name='x'/><output name='y'/><activity>y = 2 * x</activity>"
      "<state name='a'/><state name='b'/><state name='c'/><transition to='a'/>"
      "<transition from='a' to='b'><guard>time >= 1</guard><body>x := 5</body></transition>"
      "<transition from='b' to='c'><body>x := x + 1</body></transition></statechart>");
  const char *leaves[] = { "a", "b", "c" };
  const double values[] = { 0, 10, 12 };

  g_assert_cmpuint (test_count_steps (trace), ==, 2);
  for (guint i = 0; i < 3; i++)
    {
      HyMoment moment = { hy_trace_get_moment_after (trace, 0).time, i };

      g_assert_cmpstr (test_leaf (trace, moment, "@state"), ==, leaves[i]);
      g_assert_cmpfloat (test_value (trace, moment, "y"), ==, values[i]);
    }
}

static void
test_early_stop (void)
{
  g_autoptr (HyDocument) document = test_load_model ("cases/events/blow-up.hychart");
  g_autoptr (HyTrace) trace = test_run_through (test_trace_new (document));

  g_assert_nonnull (hy_trace_get_stop (trace));
  g_assert_cmpfloat_with_epsilon (hy_trace_get_end (trace), G_PI / 2, 1e-3);
  g_assert_cmpfloat_with_epsilon (hy_curve_get_value (test_curve (trace, "growth"), 0.5), tan (0.5),
                                  1e-6);
}

static void
test_budget (void)
{
  g_autoptr (HyDocument) document = test_read_model (SAW "<simulation until='40000.5'/>");
  g_autoptr (HyTrace) trace = test_trace_new (document);
  const gsize budget = 1024 * 1024;

  hy_trace_set_budget (trace, budget);
  hy_trace_set_focus (trace, (HyInterval){ 5000, 5010 });
  test_run_through (trace);
  g_assert_null (hy_trace_get_stop (trace));
  g_assert_cmpuint (hy_trace_get_size (trace), <=, budget);
  g_assert_true (hy_trace_is_thinned (trace, 100, 200));
  g_assert_cmpfloat_with_epsilon (hy_curve_get_range (test_curve (trace, "x"), 100, 900).high, 1,
                                  1e-9);
  g_assert_cmpuint (test_count_steps (trace) + hy_trace_get_n_forgotten_steps (trace), ==, 40000);

  g_assert_false (hy_trace_is_thinned (trace, 5001, 5009));
  g_assert_cmpfloat_with_epsilon (hy_curve_get_value (test_curve (trace, "x"), 5004.25), 0.25,
                                  1e-9);
  g_assert_cmpuint (hy_trace_find_moment (trace, 5009.5).n_steps
                        - hy_trace_find_moment (trace, 5000.5).n_steps,
                    ==, 9);

  HyMoment last = hy_trace_get_moment_after (trace, test_count_steps (trace) - 1);
  last.n_steps--;
  g_assert_cmpfloat (test_value (trace, last, "n"), ==, 39999);
}

static void
test_no_room (void)
{
  g_autoptr (HyDocument) document = test_read_model (SAW "<simulation until='1e9'/>");
  g_autoptr (HyTrace) trace = test_trace_new (document);

  hy_trace_set_budget (trace, 4000);
  g_assert_nonnull (
      strstr (hy_trace_get_stop (test_run_through (trace))->message, "no longer fit"));
}

static void
test_texts (void)
{
  g_assert_cmpstr (hy_real_to_text (-13.7468, 4).text, ==, "−13.75");
  g_assert_cmpstr (hy_real_to_text (0, 4).text, ==, "0.000");
  g_assert_cmpstr (hy_real_to_text (999.99, 4).text, ==, "1000");
  g_assert_cmpstr (hy_real_to_text (2.5e-9, 4).text, ==, "2.500e-09");
  g_assert_cmpstr (hy_real_to_fixed_text (-1e-17, 0.2).text, ==, "0.0");
  g_assert_cmpstr (hy_real_to_fixed_text (1e9 + 0.25, 0.05).text, ==, "1000000000.25");
  g_assert_cmpstr (hy_real_to_fixed_text (1.5e-9, 5e-10).text, ==, "1.5e-09");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/trace/follows-solver/height-control", HEIGHT_CONTROL,
                        test_follows_solver);
  g_test_add_data_func ("/trace/follows-solver/blocks", "cases/charts/block-diagram.hychart",
                        test_follows_solver);
  g_test_add_data_func ("/trace/follows-solver/functions", "cases/charts/functions.hychart",
                        test_follows_solver);
  g_test_add_func ("/trace/waves-in-one-flow", test_waves_in_one_flow);
  g_test_add_func ("/trace/narrow-pulse", test_narrow_pulse);
  g_test_add_func ("/trace/rounding-noise", test_rounding_noise);
  g_test_add_func ("/trace/inside-an-instant", test_inside_an_instant);
  g_test_add_func ("/trace/early-stop", test_early_stop);
  g_test_add_func ("/trace/budget", test_budget);
  g_test_add_func ("/trace/no-room", test_no_room);
  g_test_add_func ("/trace/texts", test_texts);
  return g_test_run ();
}
