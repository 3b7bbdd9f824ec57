/* The guarantee on guards rests on these: a bound holds every value and slope in its stretch. */
#include <math.h>

#include "sim/solver/polynomial.h"
#include "sim/terms/derive.h"
#include "sim/terms/interval.h"

#define N_TRIALS 3000

static void
assert_within (double value, HyInterval bound, double slack, int op)
{
  slack *= 1 + fabs (value);
  if (isfinite (value) && !(bound.low - slack <= value && value <= bound.high + slack))
    g_error ("operation %d: %g is outside [%g, %g]", op, value, bound.low, bound.high);
}

/* Each argument runs along a random line while time goes from 0 to 1. */
static void
try_operation (GRand *random, HyOp op)
{
  double starts[2], slopes[2], size = pow (10, g_rand_double_range (random, -2, 1));
  HyBound args[2];

  for (int i = 0; i < 2; i++)
    {
      starts[i] = g_rand_double_range (random, -4, 4);
      slopes[i] = g_rand_double_range (random, -size, size);
      if (g_rand_int_range (random, 0, 6) == 0)
        {
          starts[i] = round (starts[i]);
          slopes[i] = 0;
        }
      args[i] = hy_bound_polynomial ((double[]){ starts[i], slopes[i] }, 1, 0, 1);
    }

  HyBound bound = hy_bound_apply (op, &args[0], &args[1], NULL);
  double previous = NAN;
  for (int k = 0; k <= 20; k++)
    {
      double value = hy_op_apply (op, starts[0] + slopes[0] * k / 20,
                                  hy_op_get_arity (op) > 1 ? starts[1] + slopes[1] * k / 20 : 0, 0);

      /* A negative base has powers at whole exponents alone, which a moving one has no time at. */
      if (op == HY_OP_POWER && slopes[1] != 0 && args[0].value.low <= 0)
        return;
      assert_within (value, bound.value, 1e-9, op);
      assert_within ((value - previous) * 20, bound.slope, 1e-7, op);
      previous = value;
    }
}

static void
test_operations (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (HyOp op = HY_OP_NEGATE; op <= HY_OP_NOT_EQUAL; op++)
    for (int i = 0; i < N_TRIALS; i++)
      try_operation (random, op);
}

static void
test_polynomials (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (int i = 0; i < N_TRIALS; i++)
    {
      guint degree = g_rand_int_range (random, 1, HY_MAX_DEGREE + 1), n_changes = 0;
      double c[HY_MAX_DEGREE + 1], slope[HY_MAX_DEGREE], turns[HY_MAX_DEGREE];
      double from = g_rand_double (random), to = from + g_rand_double (random);

      for (guint k = 0; k <= degree; k++)
        c[k] = g_rand_double_range (random, -1, 1);
      hy_polynomial_derive (c, degree, slope);

      HyBound bound = hy_bound_polynomial (c, degree, from, to);
      for (int k = 0; k <= 200; k++)
        {
          assert_within (hy_polynomial_evaluate (c, degree, from + (to - from) * k / 200),
                         bound.value, 1e-12, 0);
          assert_within (hy_polynomial_evaluate (slope, degree - 1, from + (to - from) * k / 200),
                         bound.slope, 1e-12, 0);
          n_changes += k > 0
                       && hy_polynomial_evaluate (slope, degree - 1, k / 100.0)
                                  * hy_polynomial_evaluate (slope, degree - 1, (k - 1) / 100.0)
                              < 0;
        }

      guint n_turns = hy_polynomial_find_turns (c, degree, 2, turns);
      g_assert_cmpuint (n_turns, >=, n_changes);
      for (guint k = 0; k < n_turns; k++)
        g_assert_cmpfloat_with_epsilon (hy_polynomial_evaluate (slope, degree - 1, turns[k]), 0,
                                        1e-13);
    }
}

static HyTermId
derive_time (HyTermId leaf, gpointer terms)
{
  return hy_terms_constant (terms, 1);
}

static double
read_time (const HyTerm *leaf, gpointer time)
{
  return *(double *) time;
}

static void
test_derivatives (void)
{
  HyTermMap known = { NULL };
  HyTerms terms;

  hy_terms_init (&terms);
  HyTermId time = hy_terms_leaf (&terms, HY_OP_TIME, 0, 1);
  HyTermId square = hy_terms_make (&terms, HY_OP_MULTIPLY, time, time, HY_NO_TERM);

  for (HyOp op = HY_OP_SIN; op <= HY_OP_ATAN2; op = op == HY_OP_SQRT ? HY_OP_ADD : op + 1)
    {
      HyTermId term = hy_terms_make (&terms, op, square,
                                     hy_op_get_arity (op) > 1 ? time : HY_NO_TERM, HY_NO_TERM);
      HyTermId derivative =
          hy_derive (&(HyDeriver){ &terms, &known, 1, derive_time, &terms }, term);
      double rise = hy_terms_evaluate (&terms, term, read_time, &(double){ 0.700001 })
                    - hy_terms_evaluate (&terms, term, read_time, &(double){ 0.699999 });

      g_assert_cmpfloat_with_epsilon (
          hy_terms_evaluate (&terms, derivative, read_time, &(double){ 0.7 }), rise / 2e-6, 1e-8);
    }
  hy_term_map_clear (&known);
  hy_terms_clear (&terms);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/bounds/operations", test_operations);
  g_test_add_func ("/bounds/polynomials", test_polynomials);
  g_test_add_func ("/bounds/derivatives", test_derivatives);
  return g_test_run ();
}
