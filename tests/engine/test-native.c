/* Machine code must give the very digits of the tape that it is made from. */
#include <math.h>

#include "sim/terms/native.h"

#define N_GRAPHS 300
#define N_ARGUMENTS 5

static HyTermId
pick_term (GRand *random, const HyTerms *terms)
{
  return g_rand_int_range (random, HY_NO_TERM + 1, (int) terms->count);
}

/* Mostly arithmetic, so that many values are wanted at once and the registers run out. */
static void
add_operation (GRand *random, HyTerms *terms, int call_odds)
{
  static const HyOp common[] = { HY_OP_ADD,    HY_OP_SUBTRACT, HY_OP_MULTIPLY,
                                 HY_OP_DIVIDE, HY_OP_NEGATE,   HY_OP_IF };
  HyOp op = g_rand_int_range (random, 0, call_odds) == 0
                ? (HyOp) g_rand_int_range (random, HY_OP_NEGATE, HY_OP_IF)
                : common[g_rand_int_range (random, 0, G_N_ELEMENTS (common))];
  HyTermId args[3] = { HY_NO_TERM };

  for (guint i = 0; i < hy_op_get_arity (op); i++)
    args[i] = pick_term (random, terms);
  hy_terms_make (terms, op, args[0], args[1], args[2]);
}

static void
compare (GRand *random, const HyTerms *terms, const HyTermList *arguments,
         const HyTermList *results)
{
  g_autofree double *values = g_new0 (double, terms->count);
  g_autofree double *f = g_new (double, results->count);
  double x[N_ARGUMENTS];
  HyTape tape;

  hy_tape_init (&tape, terms, results->items, results->count, 1);
  HyNative native = hy_native_compile (&tape, arguments, results);
  g_assert_nonnull (native.run);

  for (HyTermId id = HY_NO_TERM + 1; id < terms->count; id++)
    values[id] = g_rand_int_range (random, 0, 8) == 0 ? 0 : g_rand_double_range (random, -2, 2);
  for (guint i = 0; i < N_ARGUMENTS; i++)
    x[i] = g_rand_double_range (random, -2, 2);
  native.run (values, x, f);

  for (guint i = 0; i < N_ARGUMENTS; i++)
    values[arguments->items[i]] = x[i];
  hy_tape_run (&tape, values);
  for (guint i = 0; i < results->count; i++)
    if (!isnan (f[i]) || !isnan (values[results->items[i]]))
      g_assert_cmpmem (&f[i], sizeof (double), &values[results->items[i]], sizeof (double));
  hy_native_clear (&native);
  hy_tape_clear (&tape);
}

static void
test_random_graphs (void)
{
#ifndef __x86_64__
  g_test_skip ("No machine code is made for this processor");
  return;
#endif
  for (guint seed = 0; seed < N_GRAPHS; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      HyTermList arguments = { NULL }, results = { NULL };
      HyTerms terms;

      hy_terms_init (&terms);
      for (guint i = 0; i < N_ARGUMENTS; i++)
        {
          HY_PUSH (arguments, hy_terms_leaf (&terms, HY_OP_VARIABLE, i, 1));
          hy_terms_leaf (&terms, HY_OP_SLOT, i, i % 2);
        }
      for (guint i = 0; i < seed; i++)
        add_operation (random, &terms, seed % 2 == 0 ? 4 : 100);
      for (guint i = 0; i <= seed / 3; i++)
        HY_PUSH (results, pick_term (random, &terms));

      compare (random, &terms, &arguments, &results);
      g_free (arguments.items);
      g_free (results.items);
      hy_terms_clear (&terms);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/native/random-graphs", test_random_graphs);
  return g_test_run ();
}
