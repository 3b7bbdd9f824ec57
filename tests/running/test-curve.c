#include <math.h>

#include "sim/trace/curve.h"

static HyCurve *
make_noise (guint count)
{
  HyCurve *curve = hy_curve_new ();

  for (guint i = 0; i < count; i++)
    hy_curve_append (
        curve, (HyKnot){ i,
                         g_test_rand_double_range (-1, 1),
                         { g_test_rand_double_range (-3, 3), g_test_rand_double_range (-3, 3) } });
  return curve;
}

static void
test_jump (void)
{
  g_autoptr (HyCurve) curve = hy_curve_new ();

  hy_curve_append (curve, (HyKnot){ 0, 0 });
  hy_curve_append (curve, (HyKnot){ 2, 4, { -4, -4 } });
  hy_curve_append (curve, (HyKnot){ 2, -1 });
  g_assert_true (isnan (hy_curve_get_value (curve, -1)));
  g_assert_cmpfloat (hy_curve_get_value (curve, 0.5), ==, 0.25);
  g_assert_cmpfloat (hy_curve_get_value_before (curve, 2), ==, 4);
  g_assert_cmpfloat (hy_curve_get_value (curve, 2), ==, -1);
  g_assert_cmpfloat (hy_curve_get_value (curve, 9), ==, -1);
  g_assert_cmpfloat (hy_curve_get_range (curve, 1, 2).high, ==, 4);
  g_assert_cmpfloat (hy_curve_get_range (curve, 2, 3).high, ==, -1);
}

static void
test_gap (void)
{
  g_autoptr (HyCurve) curve = hy_curve_new ();

  for (guint i = 0; i < 600; i++)
    hy_curve_append (curve, (HyKnot){ i, i > 10 && i < 590 ? INFINITY : i });
  g_assert_cmpfloat (hy_curve_get_range (curve, 0, 599).high, ==, 599);
  g_assert_cmpfloat (hy_curve_get_range (curve, 20, 580).low, >,
                     hy_curve_get_range (curve, 20, 580).high);
}

static void
assert_range (const HyCurve *curve, double from, double until)
{
  HyInterval range = hy_curve_get_range (curve, from, until), seen = { INFINITY, -INFINITY };
  double last = hy_curve_get_value (curve, until);

  for (guint i = 0; floor (from) + i / 64.0 < until; i++)
    {
      double value = hy_curve_get_value (curve, fmax (from, floor (from) + i / 64.0));
      seen = hy_interval_join (seen, (HyInterval){ fmin (value, last), fmax (value, last) });
    }
  g_assert_cmpfloat_with_epsilon (range.low, seen.low - 5e-4, 5.001e-4);
  g_assert_cmpfloat_with_epsilon (range.high, seen.high + 5e-4, 5.001e-4);
}

static void
test_ranges (void)
{
  g_autoptr (HyCurve) curve = make_noise (2000);

  for (guint i = 0; i < 200; i++)
    {
      double from = g_test_rand_double_range (0, 1990);
      assert_range (curve, from, from + pow (10, g_test_rand_double_range (-1, 3)));
    }
}

static void
test_drop (void)
{
  g_autoptr (HyCurve) curve = make_noise (600);

  for (guint kept = 514; kept > 1; kept -= kept > 510 ? 1 : 127)
    {
      hy_curve_append (curve, (HyKnot){ 700, 50 });
      hy_curve_drop_after (curve, kept - 1);
      g_assert_cmpuint (hy_curve_get_count (curve), ==, kept);
      hy_curve_append (curve, (HyKnot){ kept, 0 });
      assert_range (curve, 0, 700);
      if (kept < 128)
        break;
    }
}

static void
test_thinning (void)
{
  g_autoptr (HyCurve) curve = make_noise (50000);
  HyInterval before = hy_curve_get_range (curve, 0, 20000);
  double spared = hy_curve_get_value (curve, 30000.5), newest = hy_curve_get_value (curve, 49990.5);
  gsize size = hy_curve_get_size (curve);
  HyThinning thinning = { 1e9, { 20000, 31000 }, G_MAXSIZE };

  for (guint i = 0; i < 6; i++)
    hy_curve_thin (curve, &thinning);
  g_assert_cmpuint (hy_curve_get_size (curve), <, size / 3);
  g_assert_cmpfloat (hy_curve_get_range (curve, 0, 20000).low, ==, before.low);
  g_assert_cmpfloat (hy_curve_get_range (curve, 0, 20000).high, ==, before.high);
  g_assert_cmpfloat (hy_curve_get_value (curve, 30000.5), ==, spared);
  g_assert_cmpfloat (hy_curve_get_value (curve, 49990.5), ==, newest);
  for (gsize i = 1; i < hy_curve_get_count (curve); i++)
    g_assert_cmpfloat (hy_curve_get_knot (curve, i - 1)->time, <=,
                       hy_curve_get_knot (curve, i)->time);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/curve/jump", test_jump);
  g_test_add_func ("/curve/gap", test_gap);
  g_test_add_func ("/curve/ranges", test_ranges);
  g_test_add_func ("/curve/drop", test_drop);
  g_test_add_func ("/curve/thinning", test_thinning);
  return g_test_run ();
}
