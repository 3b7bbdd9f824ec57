#include <math.h>

#include "sim/analysis/sweep/sweep.h"
#include "tests/analysis/fixtures.h"

static HySweep *
new_sweep (const char *content)
{
  g_autoptr (HyDocument) document = test_read_model (content);
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (HyFlat) flat = elaborate (document, NULL);
  g_autoptr (HyRunSettings) settings = hy_run_settings_new ();
  g_autoptr (GPtrArray) requirements = hy_requirements_new (document, flat, problems);
  HySignal signal = { hy_flat_lookup (flat, "", "y"), HY_NONE };

  hy_run_settings_read (settings, document, flat, problems);
  HySweep *sweep = hy_sweep_new (flat, settings, requirements);
  g_array_append_val (sweep->signals, signal);
  return sweep;
}

static void
keep (HyOutcome **outcome, gpointer outcomes)
{
  g_ptr_array_add (outcomes, g_steal_pointer (outcome));
}

static GPtrArray *
collect (const HySweep *sweep, guint jobs)
{
  GPtrArray *outcomes = g_ptr_array_new_with_free_func ((GDestroyNotify) hy_outcome_free);

  g_assert_true (hy_sweep_run (sweep, 1, hy_sweep_count_runs (sweep), jobs, keep, outcomes, NULL));
  return outcomes;
}

static const char *const drift =
    "<param name='k' value='1'/><statechart name='M'><output name='y'/>"
    "<activity>y' in [k, k + 1]</activity></statechart>"
    "<requirement name='r'>always (y ≤ 25)</requirement><simulation rates='random'/>";

static void
test_jobs_change_nothing (void)
{
  g_autoptr (HySweep) sweep = new_sweep (drift);

  g_assert_true (hy_sweep_add_axis (sweep, "k", "1:3:3", NULL));
  g_assert_true (hy_sweep_set_repeats (sweep, 300, NULL));

  g_autoptr (GPtrArray) alone = collect (sweep, 1);
  g_autoptr (GPtrArray) together = collect (sweep, 5);
  g_assert_cmpuint (together->len, ==, 900);
  for (guint i = 0; i < together->len; i++)
    {
      const HyOutcome *a = alone->pdata[i], *b = together->pdata[i];

      g_assert_cmpuint (b->number, ==, i + 1);
      g_assert_cmpuint (b->params[0], ==, 1 + i / 300);
      g_assert_cmpfloat (a->finals[0], ==, b->finals[0]);
      g_assert_cmpfloat_with_epsilon (b->finals[0], 10 * b->params[0] + 5, 5);
      g_assert_cmpfloat_with_epsilon (hy_outcome_get_robustness (b, 0), 25 - b->finals[0], 1e-9);
      if (i > 0)
        g_assert_cmpfloat (b->finals[0], !=, ((HyOutcome *) alone->pdata[i - 1])->finals[0]);
    }
}

static void
cancel_at_ten (HyOutcome **outcome, gpointer cancellable)
{
  g_assert_cmpuint ((*outcome)->number, <=, 10);
  if ((*outcome)->number == 10)
    g_cancellable_cancel (cancellable);
}

static void
test_cancel (void)
{
  g_autoptr (HySweep) sweep = new_sweep (drift);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  g_assert_true (hy_sweep_set_repeats (sweep, 1000000000, NULL));
  g_assert_false (
      hy_sweep_run (sweep, 1, sweep->repeats, 3, cancel_at_ten, cancellable, cancellable));
}

static void
test_ranges (void)
{
  g_autoptr (HySweep) sweep = new_sweep ("<statechart name='M'><output name='y'/><activity>y = "
                                         "sin(100 * time) * time</activity></statechart>");

  sweep->n_bins = 10;
  g_autoptr (HyOutcome) outcome = hy_sweep_try (sweep, NULL, 0, NULL);
  for (guint bin = 0; bin < sweep->n_bins; bin++)
    {
      g_assert_cmpfloat_with_epsilon (outcome->ranges[bin].high, bin + 1, 0.1);
      g_assert_cmpfloat_with_epsilon (outcome->ranges[bin].low, -1.0 - bin, 0.1);
    }
}

static void
test_search (void)
{
  g_autoptr (HySweep) sweep = new_sweep (
      "<param name='a' value='0'/><param name='b' value='0'/><statechart name='M'>"
      "<output name='y'/><activity>y = abs(a - 0.37) + (b - 1.21)^2</activity></statechart>"
      "<requirement name='r'>always (y > 0.01)</requirement>");
  g_autoptr (HyOutcome) worst = NULL;

  g_assert_true (hy_sweep_add_axis (sweep, "a", "0:1:5", NULL));
  g_assert_true (hy_sweep_add_axis (sweep, "b", "2:0:3", NULL));

  g_autoptr (GPtrArray) outcomes = collect (sweep, 2);
  for (guint i = 0; i < outcomes->len; i++)
    hy_outcome_keep_worst (&worst, (HyOutcome **) &outcomes->pdata[i], HY_NONE);
  g_assert_false (hy_outcome_fails (worst, HY_NONE));

  hy_sweep_search (sweep, HY_NONE, &worst, NULL);
  g_assert_true (hy_outcome_fails (worst, HY_NONE));
  g_assert_cmpfloat_with_epsilon (worst->params[0], 0.37, 1e-4);
  g_assert_cmpfloat_with_epsilon (worst->params[1], 1.21, 1e-4);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sweep/jobs-change-nothing", test_jobs_change_nothing);
  g_test_add_func ("/sweep/cancel", test_cancel);
  g_test_add_func ("/sweep/ranges", test_ranges);
  g_test_add_func ("/sweep/search", test_search);
  return g_test_run ();
}
