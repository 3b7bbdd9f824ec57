/* Robustness of random formulas, against the definitions applied to dense samples. */
#include <math.h>

#include "sim/analysis/requirements/timeline.h"
#include "tests/analysis/fixtures.h"

/* Even cells are points in time, and odd ones stand for the open intervals between them. */
#define LENGTH 8
#define CELLS_PER_UNIT 64
#define N_CELLS (LENGTH * CELLS_PER_UNIT + 1)
#define N_ATOMS 3

typedef double Samples[N_CELLS];

/* One random formula in three forms. */
typedef struct
{
  char *text;
  HyTimeline *curve;
  Samples samples;
} Formula;

static void
free_formula (Formula *self)
{
  hy_timeline_free (self->curve);
  g_free (self->text);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Formula, free_formula)

typedef Formula *(*AtomMaker) (GRand *random);

static double
until_at (const Samples a, const Samples b, int cell, HyInterval window)
{
  double best = -INFINITY, meanwhile = INFINITY;

  for (int k = cell; k < N_CELLS && k <= cell + window.high * CELLS_PER_UNIT; k++)
    {
      double needed = k % 2 == 1 && k > cell ? fmin (meanwhile, a[k]) : meanwhile;

      if (k >= cell + window.low * CELLS_PER_UNIT)
        best = fmax (best, fmin (b[k], needed));
      meanwhile = fmin (meanwhile, a[k]);
    }
  return best;
}

static double
extreme_at (const Samples a, int cell, HyInterval window, double sign)
{
  double best = -INFINITY;

  for (int k = cell + window.low * CELLS_PER_UNIT;
       k < N_CELLS && k <= cell + window.high * CELLS_PER_UNIT; k++)
    best = MAX (best, sign * a[k]);
  return sign * best;
}

static Formula *
make_formula (GRand *random, AtomMaker make_atom, guint depth)
{
  if (depth == 0)
    return make_atom (random);

  static const char *const words[] = { "and", "or", "implies", "until", "always", "eventually" };
  g_autoptr (Formula) a = make_formula (random, make_atom, depth - 1);
  g_autoptr (Formula) b = make_formula (random, make_atom, g_rand_int_range (random, 0, depth));
  Formula *self = g_new0 (Formula, 1);
  int kind = g_rand_int_range (random, 0, G_N_ELEMENTS (words));
  int low = g_rand_int_range (random, 0, 3), high = low + g_rand_int_range (random, 0, 4);
  gboolean has_window = kind >= 3 && g_rand_int_range (random, 0, 3) > 0;
  HyInterval window = { has_window ? low : 0, has_window ? high : INFINITY };
  g_autofree char *range = has_window ? g_strdup_printf ("[%d, %d]", low, high) : g_strdup ("");

  self->text = kind < 4 ? g_strdup_printf ("(%s) %s%s (%s)", a->text, words[kind], range, b->text)
                        : g_strdup_printf ("%s%s (%s)", words[kind], range, a->text);
  for (int i = 0; i < N_CELLS; i++)
    self->samples[i] = kind == 0   ? fmin (a->samples[i], b->samples[i])
                       : kind == 1 ? fmax (a->samples[i], b->samples[i])
                       : kind == 2 ? fmax (-a->samples[i], b->samples[i])
                       : kind == 3 ? until_at (a->samples, b->samples, i, window)
                                   : extreme_at (a->samples, i, window, kind == 4 ? -1 : 1);
  if (a->curve == NULL)
    return self;

  if (kind == 2)
    hy_timeline_negate (a->curve);
  self->curve = kind == 0   ? hy_timeline_min (a->curve, b->curve)
                : kind <= 2 ? hy_timeline_max (a->curve, b->curve)
                : kind == 3 ? hy_timeline_until (a->curve, b->curve, window)
                : kind == 4 ? hy_timeline_always (a->curve, window)
                            : hy_timeline_eventually (a->curve, window);
  return self;
}

static Formula *
make_curve (GRand *random, gboolean in_steps)
{
  Formula *self = g_new0 (Formula, 1);
  double held = 0;
  guint cursor = 0;

  self->text = g_strdup ("p");
  self->curve = hy_timeline_new (1e-12);
  for (int time = 0; time <= LENGTH; time++)
    {
      HyCorner knot = { time, in_steps ? held : g_rand_double_range (random, -1, 1) };

      knot.at = g_rand_boolean (random) ? knot.before : g_rand_double_range (random, -1, 1);
      knot.after = held = g_rand_boolean (random) ? knot.at : g_rand_double_range (random, -1, 1);
      hy_timeline_add (self->curve, knot);
    }
  for (int i = 0; i < N_CELLS; i++)
    self->samples[i] = hy_timeline_sample (self->curve, (double) i / CELLS_PER_UNIT, &cursor).at;
  return self;
}

static Formula *
make_steps (GRand *random)
{
  return make_curve (random, TRUE);
}

static Formula *
make_ramps (GRand *random)
{
  return make_curve (random, FALSE);
}

static void
assert_near (double value, double expected, double tolerance, const char *text)
{
  if (value != expected && !(fabs (value - expected) <= tolerance))
    g_error ("%s: %g, expected %g", text, value, expected);
}

static void
compare_curves (AtomMaker make_atom, double tolerance)
{
  for (guint seed = 0; seed < 150; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (Formula) formula = make_formula (random, make_atom, 1 + seed % 3);
      guint cursor = 0;

      for (int i = 0; i < N_CELLS; i++)
        assert_near (hy_timeline_sample (formula->curve, (double) i / CELLS_PER_UNIT, &cursor).at,
                     formula->samples[i], tolerance, formula->text);
    }
}

static void
test_steps (void)
{
  compare_curves (make_steps, 0);
}

static void
test_ramps (void)
{
  compare_curves (make_ramps, 6.0 / CELLS_PER_UNIT);
}

/* An integrated wave, a clock that is reset, and a function of time. */
static const char *const model =
    "<statechart name='M'><output name='x'/><output name='c'/><output name='y'/>"
    "<var name='v' init='1'/><activity>x' = v; v' = -x; c' = 0.5; y = cos(2 * time) / 2</activity>"
    "<state name='s'/><transition to='s'/>"
    "<transition from='s' to='s'><guard>c >= 1.5</guard><body>c := 0</body></transition>"
    "</statechart><simulation until='8'/>";

static Formula *
make_comparison (GRand *random)
{
  static const char *const names[N_ATOMS] = { "x", "c", "y" };
  Formula *self = g_new0 (Formula, 1);
  int signal = g_rand_int_range (random, 0, N_ATOMS), level = g_rand_int_range (random, -60, 90);
  gboolean above = g_rand_boolean (random);

  self->text = g_strdup_printf ("%s %s %d / 100", names[signal], above ? "≥" : "≤", level);
  for (int i = 0; i < N_CELLS; i++)
    {
      double time = (double) i / CELLS_PER_UNIT;
      double values[N_ATOMS] = { sin (time), fmod (time, 3) / 2, cos (2 * time) / 2 };

      self->samples[i] = (above ? 1 : -1) * (values[signal] - level / 100.0);
    }
  return self;
}

static void
test_runs (void)
{
  const double tolerance = 3.0 / CELLS_PER_UNIT;

  for (guint seed = 0; seed < 200; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (Formula) formula = make_formula (random, make_comparison, 1 + seed % 3);
      g_autofree char *text =
          g_strdup_printf ("%s<requirement name='r'>%s</requirement>", model, formula->text);
      g_autoptr (GArray) verdicts = judge (text);
      const HyVerdict *verdict = &g_array_index (verdicts, HyVerdict, 0);

      assert_near (verdict->robustness, formula->samples[0], tolerance, formula->text);
      if (fabs (formula->samples[0]) > tolerance)
        g_assert_cmpint (verdict->holds, ==, formula->samples[0] > 0);
      g_assert_cmpint (verdict->holds, ==, verdict->failures->len == 0);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/robustness/steps", test_steps);
  g_test_add_func ("/robustness/ramps", test_ramps);
  g_test_add_func ("/robustness/runs", test_runs);
  return g_test_run ();
}
