/* What callers of a run rely on. */
#include <math.h>

#include "sim/engine/probe.h"
#include "tests/engine/runs.h"

/* clang-format off */
static const char decay[] = MAIN (VAR ("x", "1") FLOW ("x' = -x") LOOP ("x <= 0.5", "x := 1"));
static const char open_integrator[] = MAIN (INPUT ("u") VAR ("x", "0") FLOW ("x' = u"));
static const char one_stops[] =
  CHART ("A", VAR ("x", "0") FLOW ("x' = cos(time)")) CHART ("B", FREE ("y") FLOW ("y = sqrt(3 - time)"))
  TOP (USE ("a", "A") USE ("b", "B"));
static const char described[] =
  MAIN (VAR ("x", "0") FREE ("y") FREE ("z") FLOW ("y = 2 * x; z = time") LOOP ("after(1)", "x := 4"));
static const char lazy[] =
  MAIN (VAR ("x", "1") FLOW ("x' = delay(0 * x, 1, 0) + 1") STATE ("a", TEXT ("invariant", "x <= 6")) STATE ("b", "")
        START ("a") ARROW ("a", "b", "lazy='true'", "x >= 3", ""));
static const char three_ways[] =
  MAIN (VAR ("x", "0") STATE ("a", FLOW ("x' in [1, 3]")) STATE ("b", "") STATE ("c", "") STATE ("d", "") START ("a")
        EDGE ("a", "b", "after(1)", "") EDGE ("a", "c", "after(1)", "") EDGE ("a", "a", "false", "")
        EDGE ("a", "d", "after(1)", ""));
/* clang-format on */

typedef struct
{
  HyFlat *flat;
  HyRunSettings *settings;
  HyRun *run;
} Setup;

static void
setup_clear (Setup *self)
{
  hy_run_free (self->run);
  hy_run_settings_free (self->settings);
  hy_flat_unref (self->flat);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Setup, setup_clear)

static Setup
set_up (const char *model, const char *words)
{
  return (Setup){ test_flatten (model, NULL), test_parse_settings (words) };
}

static void
restart (Setup *self)
{
  hy_run_free (self->run);
  self->run = test_start (self->flat, self->settings);
}

static double
value_of (Setup *self, const char *path)
{
  return hy_run_get_value (self->run, test_find_variable (self->flat, path));
}

static void
test_extend (void)
{
  g_auto (Setup) setup = set_up (decay, "until=1");

  restart (&setup);
  g_assert_false (hy_run_advance (setup.run, 2, NULL, NULL));
  g_assert_cmpfloat (hy_run_get_time (setup.run), ==, 1);
  hy_run_extend (setup.run, 2);
  g_assert_true (hy_run_advance (setup.run, 2, NULL, NULL));
  g_assert_cmpfloat_with_epsilon (value_of (&setup, "x"), 4 * exp (-2), 1e-7);
}

static void
test_live_input (void)
{
  g_auto (Setup) setup = set_up (open_integrator, "");
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (HySample));
  guint input = test_find_variable (setup.flat, "u");

  g_assert_null (hy_run_new (setup.flat, setup.settings, NULL, NULL));
  hy_run_settings_set_recording (setup.settings, input,
                                 g_array_append_vals (samples, &(HySample){ 0, 1 }, 1));
  restart (&setup);
  hy_run_advance (setup.run, 3, NULL, NULL);
  hy_run_set_input (setup.run, input, -2);
  hy_run_advance (setup.run, 4, NULL, NULL);
  g_assert_cmpfloat_with_epsilon (value_of (&setup, "x"), 1, 1e-12);
}

static void
test_values_at_a_stop (void)
{
  g_auto (Setup) setup = set_up (one_stops, "");

  restart (&setup);
  g_assert_false (hy_run_advance (setup.run, 10, NULL, NULL));
  g_assert_cmpfloat (hy_run_get_stop (setup.run)->time, ==, 3);
  g_assert_cmpfloat_with_epsilon (value_of (&setup, "a.x"), sin (3), 1e-7);
}

static void
test_cancel (void)
{
  g_auto (Setup) setup = set_up (decay, "until=1e12");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  setup.run = hy_run_new (setup.flat, setup.settings, cancellable, NULL);
  g_assert_true (hy_run_advance (setup.run, 5, NULL, NULL));
  g_cancellable_cancel (cancellable);
  g_assert_false (hy_run_advance (setup.run, 1e12, NULL, NULL));
  g_assert_cmpint (hy_run_next (setup.run)->kind, ==, HY_PROGRESS_CANCELLED);
}

static void
test_changes (void)
{
  g_auto (Setup) setup = set_up (described, "");
  const HyProgress *progress;

  setup.settings->describe_steps = TRUE;
  restart (&setup);
  do
    progress = hy_run_next (setup.run);
  while (progress->kind != HY_PROGRESS_INSTANT || progress->end == 0);

  g_assert_cmpuint (progress->steps[0].n_changes, ==, 2);
  g_assert_cmpuint (progress->steps[0].changes[1].variable, ==,
                    test_find_variable (setup.flat, "y"));
  g_assert_cmpfloat (progress->steps[0].changes[1].after, ==, 8);
}

static void
test_probe (void)
{
  g_auto (Setup) setup = set_up (decay, "");
  g_autoptr (HyExpr) expr = hy_parse (HY_SYNTAX_EXPRESSION, "abs(x - 0.6) < 1e-9", NULL);
  g_autoptr (HyProbe) probe = hy_probe_new (setup.flat, "", expr, NULL);
  const HyProgress *progress;
  double time = 0;

  restart (&setup);
  do
    progress = hy_run_next (setup.run);
  while (progress->kind != HY_PROGRESS_FINISHED
         && !hy_probe_find (probe, setup.run, TRUE, progress->start, progress->end, &time));
  g_assert_cmpfloat_with_epsilon (time, -log (0.6), 1e-7);
}

static void
test_random_timing (void)
{
  g_auto (Setup) setup = set_up (lazy, "timing=random");
  g_autoptr (GArray) times = g_array_new (FALSE, FALSE, sizeof (double));
  guint thirds[3] = { 0 };

  for (guint seed = 0; seed < 600; seed++)
    {
      setup.settings->seed = seed;
      restart (&setup);
      g_assert_true (hy_run_advance (setup.run, 10, test_note_steps, times));
      g_assert_cmpuint (times->len, ==, seed + 1);
      g_assert_cmpfloat_with_epsilon (g_array_index (times, double, seed), 3.5, 1.5);
      g_assert_cmpfloat_with_epsilon (value_of (&setup, "x"), 11, 1e-9);
      thirds[(int) g_array_index (times, double, seed) - 2]++;
    }
  for (int i = 0; i < 3; i++)
    g_assert_cmpfloat_with_epsilon (thirds[i], 200, 45);
}

static void
test_random_choices (void)
{
  g_auto (Setup) setup = set_up (three_ways, "choose=random rates=random");
  guint leaves[5] = { 0 }, n_fast = 0;

  for (guint seed = 0; seed < 600; seed++)
    {
      setup.settings->seed = seed;
      restart (&setup);
      hy_run_advance (setup.run, 10, NULL, NULL);
      leaves[hy_run_get_leaf (setup.run, 0)]++;
      g_assert_cmpfloat_with_epsilon (value_of (&setup, "x"), 2, 1);
      n_fast += value_of (&setup, "x") > 2.5;
    }
  for (int state = 2; state < 5; state++)
    g_assert_cmpfloat_with_epsilon (leaves[state], 200, 45);
  g_assert_cmpfloat_with_epsilon (n_fast, 150, 45);
}

static void
test_stiffness_comes_and_goes (void)
{
  g_auto (Setup) setup =
      set_up (MAIN (VAR ("x", "0") FLOW ("x' = cos(time) - 1e7 * exp(-time) * (x - sin(time))")),
              "until=200");

  restart (&setup);
  hy_run_advance (setup.run, 200, NULL, NULL);
  g_assert_cmpfloat_with_epsilon (value_of (&setup, "x"), sin (200), 1e-6);
  g_assert_cmpuint (hy_run_get_stats (setup.run).solver_switches, ==, 2);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/interface/extend", test_extend);
  g_test_add_func ("/interface/live-input", test_live_input);
  g_test_add_func ("/interface/values-at-a-stop", test_values_at_a_stop);
  g_test_add_func ("/interface/cancel", test_cancel);
  g_test_add_func ("/interface/changes", test_changes);
  g_test_add_func ("/interface/probe", test_probe);
  g_test_add_func ("/interface/random-timing", test_random_timing);
  g_test_add_func ("/interface/random-choices", test_random_choices);
  g_test_add_func ("/interface/stiffness-comes-and-goes", test_stiffness_comes_and_goes);
  return g_test_run ();
}
