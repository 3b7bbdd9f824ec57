#include "tests/engine/scenario.h"

#include <math.h>
#include <string.h>

#include "sim/terms/lower.h"

typedef struct
{
  HyFlat *flat;
  HyRun *run;
  GArray *step_times;
  double until, tolerance;
  char *message;
} Trial;

static HyTermId
lower_pi (const HyExpr *expr, gpointer terms)
{
  g_assert_cmpstr (expr->name, ==, "pi");
  return hy_terms_constant (terms, G_PI);
}

static double
number_of (const char *text)
{
  g_autoptr (HyExpr) expr = hy_parse (HY_SYNTAX_EXPRESSION, text, NULL);
  HyTerms terms;

  g_assert_nonnull (expr);
  hy_terms_init (&terms);
  double value =
      hy_terms_evaluate (&terms, hy_terms_lower (&terms, expr, lower_pi, &terms), NULL, NULL);
  hy_terms_clear (&terms);
  return value;
}

static void
expect_near (Trial *self, const char *what, double got, const char *wanted)
{
  double value = number_of (wanted);

  if (!(fabs (got - value) <= self->tolerance * (value != 0 ? fabs (value) : 1)))
    g_test_fail_printf ("%s is %.17g, not %.17g", what, got, value);
}

static void
expect_words (const char *text, const char *words)
{
  if (text == NULL || strstr (text, words) == NULL)
    g_test_fail_printf ("“%s” lacks “%s”", text != NULL ? text : "", words);
}

static const HyNotice *
advance (Trial *self, double time)
{
  if (self->run == NULL)
    return NULL;
  hy_run_advance (self->run, time, test_note_steps, self->step_times);

  const HyNotice *stop = hy_run_get_stop (self->run);
  if (stop != NULL && self->message == NULL)
    self->message = g_strdup (stop->message);
  return stop;
}

static void
check_sample (Trial *self, const char *key, const char *at, const char *wanted)
{
  g_autofree char *name = g_strndup (key, at - key);
  HySignal signal;

  if (g_str_equal (name, "step"))
    {
      guint index = (guint) number_of (at + 1);

      advance (self, self->until);
      expect_near (self, key,
                   index < self->step_times->len ? g_array_index (self->step_times, double, index)
                                                 : NAN,
                   wanted);
      return;
    }

  advance (self, number_of (at + 1));
  g_assert_true (hy_flat_find_signal (self->flat, name, &signal, NULL));
  if (signal.variable != HY_NONE)
    expect_near (self, key, hy_run_get_value (self->run, signal.variable), wanted);
  else if (!g_str_equal (self->flat->states[hy_run_get_leaf (self->run, signal.machine)].path,
                         wanted))
    g_test_fail_printf ("%s is %s, not %s", key,
                        self->flat->states[hy_run_get_leaf (self->run, signal.machine)].path,
                        wanted);
}

static void
check_item (Trial *self, const char *key, const char *wanted)
{
  if (g_str_equal (key, "within"))
    {
      self->tolerance = number_of (wanted);
      return;
    }
  if (strchr (key, '@') != NULL)
    {
      check_sample (self, key, strrchr (key, '@'), wanted);
      return;
    }

  const HyNotice *stop = advance (self, self->until);
  if (g_str_equal (key, "steps"))
    expect_near (self, key, self->step_times->len, wanted);
  else if (g_str_equal (key, "stop"))
    expect_near (self, key, stop != NULL ? stop->time : NAN, wanted);
  else if (g_str_equal (key, "says"))
    expect_words (self->message, wanted);
  else
    {
      const GPtrArray *warnings = hy_run_get_warnings (self->run);

      g_assert_cmpstr (key, ==, "warns");
      expect_words (warnings->len > 0 ? ((HyNotice *) warnings->pdata[0])->message : NULL, wanted);
    }
}

static void
try_with (const TestScenario *scenario, const HyRunSettings *settings)
{
  g_autoptr (GArray) step_times = g_array_new (FALSE, FALSE, sizeof (double));
  g_auto (GStrv) items = g_strsplit (scenario->expected, ";", -1);
  Trial trial = { .step_times = step_times, .until = settings->until, .tolerance = 1e-6 };
  gboolean refused = g_str_has_prefix (scenario->expected, "says");

  trial.flat = test_flatten (scenario->model, refused ? &trial.message : NULL);
  g_assert_cmpint (trial.flat == NULL, ==, refused);
  trial.run = refused ? NULL : test_start (trial.flat, settings);
  for (guint i = 0; items[i] != NULL; i++)
    {
      g_auto (GStrv) sides = g_strsplit (items[i], "=", 2);
      check_item (&trial, g_strstrip (sides[0]), g_strstrip (sides[1]));
    }

  if (advance (&trial, settings->until) != NULL && strstr (scenario->expected, "stop =") == NULL)
    g_test_fail_printf ("%s", trial.message);
  if (!refused && hy_run_get_warnings (trial.run)->len > 0
      && strstr (scenario->expected, "warns =") == NULL)
    g_test_fail_printf ("%s", ((HyNotice *) hy_run_get_warnings (trial.run)->pdata[0])->message);
  hy_run_free (trial.run);
  hy_flat_unref (trial.flat);
  g_free (trial.message);
}

static void
test_as_given (gconstpointer data)
{
  g_autoptr (HyRunSettings) settings =
      test_parse_settings (((const TestScenario *) data)->settings);

  try_with (data, settings);
}

static void
test_with_bdf (gconstpointer data)
{
  g_autoptr (HyRunSettings) settings =
      test_parse_settings (((const TestScenario *) data)->settings);

  settings->solver = HY_SOLVER_BDF;
  settings->rtol = MIN (settings->rtol, 1e-10);
  settings->atol = MIN (settings->atol, 1e-12);
  try_with (data, settings);
}

void
test_add_scenarios (const char *prefix, const TestScenario *scenarios, gsize count)
{
  for (gsize i = 0; i < count; i++)
    {
      g_autofree char *path = g_strconcat (prefix, "/", scenarios[i].name, NULL);
      g_autofree char *bdf_path = g_strconcat (path, "-bdf", NULL);

      g_test_add_data_func (path, &scenarios[i], test_as_given);
      if (strstr (scenarios[i].settings, "solver") == NULL)
        g_test_add_data_func (bdf_path, &scenarios[i], test_with_bdf);
    }
}
