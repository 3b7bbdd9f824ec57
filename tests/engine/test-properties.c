/* What must hold for every model, on generated ones. HY_SEEDS says how many; `-m slow` is 10,000.
 */
#include <math.h>

#include "model/number.h"
#include "sim/engine/probe.h"
#include "tests/engine/runs.h"

#define QUICK_SEEDS 150
#define N_STATES 3
#define N_GUARDS 2
#define UNTIL 8
#define N(number) hy_number_format (number).text

/* A chart in which x, y and z swing and decay differently in each state. */
typedef struct
{
  char *equations[N_STATES][4];
  char *guards[N_STATES][N_GUARDS];
  char *bodies[N_STATES][N_GUARDS];
} Model;

static double
between (GRand *random, double low, double high)
{
  return round (g_rand_double_range (random, low, high) * 1000) / 1000;
}

static const char *
pick (GRand *random, const char *const *words)
{
  return words[g_rand_int_range (random, 0, (int) g_strv_length ((GStrv) words))];
}

static char *
make_comparison (GRand *random)
{
  static const char *const terms[] = { "x",
                                       "y",
                                       "z",
                                       "w",
                                       "x * y",
                                       "x - z",
                                       "sin(5 * x)",
                                       "abs(y)",
                                       "x^2 + y^2",
                                       "sqrt(x + 0.5)",
                                       "max(x, z)",
                                       "mod(time, 0.7)",
                                       "cos(9 * time) * y",
                                       "exp(-50 * x^2)",
                                       "floor(3 * y) / 3",
                                       "1 / (2 + x)",
                                       "tan(2 * x)",
                                       "0.1 / (x - 0.3)",
                                       "x / (y - 0.2)",
                                       "0.01 / (z + 0.1)^2",
                                       "log(x + 0.2)",
                                       "atan2(y, x)",
                                       "sign(y) * x",
                                       "round(2 * z)",
                                       "asin(x)",
                                       "(x + 0.4)^1.5",
                                       "sqrt(abs(y)) * sign(y)",
                                       "mod(x, 0.3)",
                                       NULL };
  static const char *const operators[] = { "<", "<=", ">", ">=", NULL };
  const char *term = pick (random, terms);
  double level = between (random, -1, 1);

  if (g_rand_int_range (random, 0, 3) == 0)
    return g_strdup_printf ("%s <= %s <= %s", N (level), term,
                            N (level + pow (10, between (random, -5, -1))));
  return g_strdup_printf ("%s %s %s", term, pick (random, operators), N (level));
}

/* The clock c gives each state a least stay, which rules out Zeno runs. */
static char *
make_guard (GRand *random)
{
  g_autofree char *first = make_comparison (random);
  g_autofree char *second = make_comparison (random);
  g_autofree char *third = make_comparison (random);
  static const char *const shapes[] = { "c >= 0.2 and %s", "%s and %s and c > 0.1",
                                        "c >= 0.3 and (%s or %s) and not (%s)", NULL };

  return g_strdup_printf (pick (random, shapes), first, second, third);
}

static void
model_init (Model *self, guint seed)
{
  static const char *const bodies[] = { "c := 0", "c := 0; x, y := y, -x", "c := 0; z := 0.5 - z",
                                        NULL };
  static const char *const drives[] = { "x",
                                        "abs(x) - 0.5",
                                        "sin(3 * time)",
                                        "min(y, 0.2)",
                                        "if x > 0.1 then 1 else -1",
                                        "delay(y, 0.4, 0)",
                                        NULL };
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);

  for (int state = 0; state < N_STATES; state++)
    {
      double turn = between (random, 0.5, 6);

      self->equations[state][0] =
          g_strdup_printf ("x' = %s * y - %s * x", N (turn), N (between (random, 0, 0.3)));
      self->equations[state][1] =
          g_strdup_printf ("y' = -%s * x + %s * tanh(w)", N (turn), N (between (random, 0, 0.5)));
      self->equations[state][2] = g_strdup_printf (
          "z' = %s * ((%s) - z)", N (pow (10, between (random, -1, state == 2 ? 4 : 1))),
          pick (random, drives));
      self->equations[state][3] =
          g_strdup_printf ("w = %s * z + y / 2", N (between (random, -1, 1)));
      for (int k = 0; k < N_GUARDS; k++)
        {
          self->guards[state][k] = make_guard (random);
          self->bodies[state][k] = g_strdup (pick (random, bodies));
        }
    }
}

static void
model_clear (Model *self)
{
  for (int state = 0; state < N_STATES; state++)
    {
      for (int k = 0; k < 4; k++)
        g_free (self->equations[state][k]);
      for (int k = 0; k < N_GUARDS; k++)
        {
          g_free (self->guards[state][k]);
          g_free (self->bodies[state][k]);
        }
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Model, model_clear)

/* clang-format off */
static const char neighbour[] = CHART ("Other", VAR ("p", "1") FLOW ("p' in [-3 * p, -p]") LOOP ("p < 0.4", "p := 1"));
/* clang-format on */

static HyFlat *
flatten (const Model *self, gboolean reversed, gboolean with_neighbour)
{
  g_autoptr (GString) text = g_string_new (neighbour);

  g_string_append (text, "<statechart name='Main'>" VAR ("x", "1") VAR ("y", "0") VAR ("z", "0")
                             FREE ("w") FREE ("c") FLOW ("c' = 1") START ("s0"));
  for (int state = 0; state < N_STATES; state++)
    {
      g_string_append_printf (text, "<state name='s%d'>", state);
      for (int k = 0; k < 4; k++)
        g_string_append_printf (text, FLOW ("%s"), self->equations[state][reversed ? 3 - k : k]);
      g_string_append (text, "</state>");
      for (int k = 0; k < N_GUARDS; k++)
        g_string_append_printf (text, EDGE ("s%d", "s%d", "%s", "%s"), state,
                                (state + k + 1) % N_STATES, self->guards[state][k],
                                self->bodies[state][k]);
    }
  g_string_append_printf (text, "</statechart>" TOP ("%s" USE ("m", "Main")),
                          with_neighbour ? USE ("other", "Other") : "");
  return test_flatten (text->str, NULL);
}

static void
for_each_seed (gconstpointer data)
{
  void (*const *check) (guint) = data;
  const char *wanted = g_getenv ("HY_SEEDS");
  guint count = wanted != NULL   ? g_ascii_strtoull (wanted, NULL, 10)
                : g_test_slow () ? 10000
                                 : QUICK_SEEDS;

  for (guint seed = 0; seed < count; seed++)
    (*check) (seed);
}

/* Gives x at the end, after asking for its value so many times on the way. */
static double
run_model (const HyFlat *flat, const char *words, guint n_samples)
{
  g_autoptr (HyRunSettings) settings = test_parse_settings (words);
  guint x = test_find_variable (flat, "m.x"), w = test_find_variable (flat, "m.w");

  settings->until = UNTIL;
  settings->describe_steps = n_samples > 1;
  g_autoptr (HyRun) run = test_start (flat, settings);
  for (guint i = 1; i <= n_samples; i++)
    {
      if (!hy_run_advance (run, (double) UNTIL * i / n_samples, NULL, NULL))
        g_error ("%s", hy_run_get_stop (run)->message);
      g_assert_true (isfinite (hy_run_get_value (run, w)));
    }
  return hy_run_get_value (run, x);
}

static void
check_independence (guint seed)
{
  g_auto (Model) model;

  model_init (&model, seed);
  g_autoptr (HyFlat) plain = flatten (&model, FALSE, FALSE);
  g_autoptr (HyFlat) reversed = flatten (&model, TRUE, FALSE);
  g_autoptr (HyFlat) crowded = flatten (&model, FALSE, TRUE);
  double x = run_model (plain, "", 1);

  if (run_model (plain, "", 173) != x || run_model (reversed, "", 1) != x
      || run_model (crowded, "", 7) != x)
    g_test_fail_printf ("seed %u", seed);
}

static void
sample_guards (HyRun *run, const HyProgress *progress, HyProbe *const *probes, guint seed)
{
  /* Right at the ends, rounding decides. */
  for (int k = 1; k < 16 && progress->end - progress->start > 1e-9; k++)
    for (int guard = 0; guard < N_GUARDS; guard++)
      {
        double time = progress->start + (progress->end - progress->start) * k / 16;
        if (hy_probe_evaluate (probes[guard], run, time) > 0)
          g_test_fail_printf ("seed %u: guard %d holds at %.17g and was not taken", seed, guard,
                              time);
      }
}

static void
check_no_guard_missed (guint seed)
{
  HyProbe *probes[N_STATES][N_GUARDS];
  g_auto (Model) model;

  model_init (&model, seed);
  g_autoptr (HyFlat) flat = flatten (&model, FALSE, FALSE);
  /* Loose tolerances make for long steps, with more to miss in them. */
  g_autoptr (HyRunSettings) settings = test_parse_settings ((const char *[]){
      "until=8", "until=8 rtol=1e-3 atol=1e-4", "until=8 rtol=1e-5 solver=bdf" }[seed % 3]);
  g_autoptr (HyRun) run = test_start (flat, settings);

  for (int i = 0; i < N_STATES * N_GUARDS; i++)
    {
      g_autoptr (HyExpr) expr =
          hy_parse (HY_SYNTAX_GUARD, model.guards[i / N_GUARDS][i % N_GUARDS], NULL);
      probes[i / N_GUARDS][i % N_GUARDS] = hy_probe_new (flat, "m", expr, NULL);
    }

  const HyProgress *progress;
  while ((progress = hy_run_next (run))->kind <= HY_PROGRESS_INSTANT)
    if (progress->kind == HY_PROGRESS_FLOW)
      sample_guards (run, progress, probes[hy_run_get_leaf (run, 0) - 1], seed);
  if (progress->kind != HY_PROGRESS_FINISHED)
    g_test_fail_printf ("seed %u: %s", seed, hy_run_get_stop (run)->message);
  for (int i = 0; i < N_STATES * N_GUARDS; i++)
    hy_probe_free (probes[i / N_GUARDS][i % N_GUARDS]);
}

/* A thermostat and a swing with a window near its top, whose times are known. Gives the largest
 * error in them, relative to how much a small error in a value would shift them. */
static double
measure_known_times (guint seed, const char *words)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  double rate = between (random, 0.3, 5), low = between (random, 0.1, 0.45),
         high = between (random, 0.55, 0.9);
  double turn = between (random, 1, 9), level = 1 - pow (10, between (random, -3, -0.3));
  g_autofree char *text = g_strdup_printf (
      CHART ("H", VAR ("x", "%s") STATE ("up", FLOW ("x' = %s * (1 - x)"))
                      STATE ("down", FLOW ("x' = -%s * x")) START ("up")
                          EDGE ("up", "down", "x >= %s", "") EDGE ("down", "up", "x < %s", ""))
          CHART ("S", VAR ("x", "0") VAR ("v", "1") FLOW ("x' = %s * v; v' = -%s * x")
                          ONCE ("x^3 > %s^3") EDGE ("b", "a", "x < %s - 0.2", ""))
              TOP (USE ("h", "H") USE ("s", "S")),
      N (low), N (rate), N (rate), N (high), N (low), N (turn), N (turn), N (level), N (level));
  g_autoptr (HyFlat) flat = test_flatten (text, NULL);
  g_autoptr (HyRunSettings) settings = test_parse_settings (words);
  g_autoptr (HyRun) run = test_start (flat, settings);
  double firsts[2][2] = { { log ((1 - low) / (1 - high)) / rate,
                            log ((1 - low) / (1 - high) * high / low) / rate },
                          { asin (level) / turn, (G_PI - asin (level - 0.2)) / turn } };
  double periods[2] = { firsts[0][1], 2 * G_PI / turn },
         slopes[2] = { rate * MIN (low, 1 - high), turn * sqrt (1 - level * level) }, worst = 0;
  guint counts[2] = { 0 };

  for (const HyProgress *progress; (progress = hy_run_next (run))->kind <= HY_PROGRESS_INSTANT;)
    for (guint i = 0; i < progress->n_steps && progress->steps[i].from != HY_NONE; i++)
      {
        guint machine = progress->steps[i].machine, count = counts[machine]++, laps = count / 2;
        worst = MAX (worst, slopes[machine]
                                * fabs (progress->end - firsts[machine][count % 2]
                                        - laps * periods[machine]));
      }
  for (int machine = 0; machine < 2; machine++)
    {
      guint laps = counts[machine] / 2;
      g_assert_cmpfloat (firsts[machine][counts[machine] % 2] + laps * periods[machine], >,
                         settings->until - 0.01);
    }
  return worst;
}

static void
check_closed_forms (guint seed)
{
  g_assert_cmpfloat (measure_known_times (seed, ""), <, 1e-6);
  g_assert_cmpfloat (measure_known_times (seed, "solver=bdf"), <, 2e-5);
}

static void
check_convergence (guint seed)
{
  double coarse = measure_known_times (seed, "rtol=1e-6 atol=1e-8");
  double fine = measure_known_times (seed, "rtol=1e-11 atol=1e-13");

  g_assert_cmpfloat (fine, <, 1e-9);
  g_assert_cmpfloat (fine, <, coarse / 50);
}

int
main (int argc, char **argv)
{
  static void (*const checks[]) (guint) = { check_closed_forms, check_no_guard_missed,
                                            check_independence, check_convergence };

  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/properties/closed-forms", &checks[0], for_each_seed);
  g_test_add_data_func ("/properties/no-guard-missed", &checks[1], for_each_seed);
  g_test_add_data_func ("/properties/independence", &checks[2], for_each_seed);
  g_test_add_data_func ("/properties/convergence", &checks[3], for_each_seed);
  return g_test_run ();
}
