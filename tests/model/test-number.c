#include <math.h>
#include <string.h>

#include "model/number.h"

static void
test_spelling (void)
{
  const char *texts[] = { "0",     "1",      "-1200",   "0.1",   "0.30000000000000004",
                          "1e-05", "0.0001", "1.5e-07", "1e+15", "999999999999999.9",
                          "1e-300" };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      HyNumberText number = hy_number_format (g_ascii_strtod (texts[i], NULL));
      g_assert_cmpstr (number.text, ==, texts[i]);
    }
}

static void
assert_short_and_exact (double value)
{
  HyNumberText number = hy_number_format (value);

  g_assert_cmpfloat (g_ascii_strtod (number.text, NULL), ==, value);
  for (int digits = 15; digits <= 17; digits++)
    {
      HyNumberText rounded = hy_number_format_rounded (value, digits);
      if (g_ascii_strtod (rounded.text, NULL) == value)
        g_assert_cmpuint (strlen (number.text), <=,
                          strlen (rounded.text) + (fabs (value) >= 1e15) * 4);
    }
}

static void
test_reads_back (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int i = 0; i < 100000; i++)
    assert_short_and_exact (
        ldexp (g_rand_double_range (random, -1, 1), g_rand_int_range (random, -55, 50)));
  for (int exponent = -60; exponent < 60; exponent++)
    for (int side = -1; side <= 1; side++)
      {
        double two = ldexp (1, exponent), ten = pow (10, exponent / 3.0);

        assert_short_and_exact (nextafter (two, two + side * two));
        assert_short_and_exact (nextafter (ten, ten + side * ten));
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/number/spelling", test_spelling);
  g_test_add_func ("/number/reads-back", test_reads_back);
  return g_test_run ();
}
