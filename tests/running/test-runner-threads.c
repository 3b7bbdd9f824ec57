#include "tests/running/traces.h"

/* Two parts that do not wait for each other, one of them with random rates and choices. */
#define DICE                                                                                       \
  "<statechart name='Dice'><output name='x'/><state name='a'><activity>x' in [1, 3]</activity>"    \
  "</state><state name='b'><activity>x' = -x - 1</activity></state><transition to='a'/>"           \
  "<transition from='a' to='b'><guard>x >= 1</guard></transition>"                                 \
  "<transition from='a' to='a'><guard>x >= 1</guard><body>x := [0, 0.9]</body></transition>"       \
  "<transition from='b' to='a'><guard>x &lt;= 0</guard></transition></statechart>"                 \
  "<architecture name='Top'><component name='dice' use='Dice'/>"                                   \
  "<component name='wave' use='sine'/></architecture>"                                             \
  "<simulation until='20' rates='random' choose='random' seed='7'/>"

typedef struct
{
  HyDocument *document;
  HyTrace *trace;
  HyRunner *runner;
  int n_notices;
} Fixture;

static void
count_notice (gpointer count)
{
  g_atomic_int_inc ((int *) count);
}

static void
set_up (Fixture *self, gconstpointer content)
{
  self->document = test_read_model (content);
  self->trace = test_trace_new (self->document);
  self->runner = hy_runner_new (self->trace, count_notice, &self->n_notices);
  hy_runner_set_breakpoints (self->runner,
                             hy_breakpoints_new (self->document, hy_trace_get_flat (self->trace)));
}

static void
tear_down (Fixture *self, gconstpointer content)
{
  hy_runner_stop (self->runner);
  g_assert_cmpint (hy_runner_wait (self->runner, NULL), ==, HY_RUNNER_STOPPED);
  g_assert_cmpint (g_atomic_int_get (&self->n_notices), >, 0);
  hy_runner_free (self->runner);
  hy_trace_unref (self->trace);
  hy_document_free (self->document);
}

static void
assert_as_straight (const Fixture *self)
{
  g_autoptr (HyTrace) straight =
      hy_trace_record (hy_trace_get_flat (self->trace), hy_trace_get_settings (self->trace), NULL);

  test_assert_same_curves (self->trace, straight);
}

static void
test_stepping (Fixture *self, gconstpointer content)
{
  HyHalt halt;
  guint n_halts = 0;

  do
    {
      hy_runner_step (self->runner);
      hy_runner_wait (self->runner, &halt);
      n_halts += halt.happened;
      g_assert_cmpuint (test_count_steps (self->trace), ==, n_halts);
      g_assert_cmpfloat_with_epsilon (
          hy_curve_get_value (test_curve (self->trace, "wave.y"), hy_trace_get_end (self->trace)),
          sin (2 * G_PI * hy_trace_get_end (self->trace)), 1e-6);
    }
  while (halt.happened);
  g_assert_cmpuint (n_halts, >, 15);
  assert_as_straight (self);
}

static void
dawdle (void)
{
  g_usleep (g_test_rand_int_range (0, 12000));
}

/* Each order finds the other thread at work. */
static void
test_orders_at_any_time (Fixture *self, gconstpointer content)
{
  const HyFlat *flat = hy_trace_get_flat (self->trace);

  hy_runner_set_speed (self->runner, 20);
  do
    {
      hy_runner_resume (self->runner);
      dawdle ();
      hy_runner_set_speed (self->runner, g_test_rand_int_range (20, 60));
      dawdle ();
      hy_runner_set_breakpoints (self->runner, hy_breakpoints_new (self->document, flat));
      dawdle ();
      hy_runner_collect (self->runner, NULL);
      dawdle ();
      hy_runner_pause (self->runner);
    }
  while (hy_runner_wait (self->runner, NULL) == HY_RUNNER_PAUSED);
  assert_as_straight (self);
}

static double
run_to_halt (Fixture *self, const char *breakpoint)
{
  HyHalt halt;

  hy_runner_resume (self->runner);
  g_assert_cmpint (hy_runner_wait (self->runner, &halt), ==, HY_RUNNER_PAUSED);
  g_assert_cmpstr (hy_kind_get_name (hy_document_lookup (self->document, halt.breakpoint)->kind),
                   ==, breakpoint);
  return hy_trace_get_end (self->trace);
}

static void
test_conditions (Fixture *self, gconstpointer content)
{
  for (guint i = 0; i < 3; i++)
    {
      g_assert_cmpfloat_with_epsilon (run_to_halt (self, "breakpoint"), i + 0.25, 1e-12);
      g_assert_cmpfloat_with_epsilon (run_to_halt (self, "breakpoint"), i + 0.5, 1e-12);
      g_assert_cmpfloat_with_epsilon (run_to_halt (self, "breakpoint"), i + 0.75, 1e-12);
    }
}

static void
test_states_and_transitions (Fixture *self, gconstpointer content)
{
  g_assert_cmpfloat (run_to_halt (self, "state"), ==, 1);
  g_assert_cmpfloat (run_to_halt (self, "transition"), ==, 4);
  g_assert_cmpfloat (run_to_halt (self, "state"), ==, 5);
}

static void
test_extending (Fixture *self, gconstpointer content)
{
  for (guint until = 10; until <= 40; until *= 2)
    {
      hy_runner_extend (self->runner, until + 0.5);
      hy_runner_resume (self->runner);
      g_assert_cmpint (hy_runner_wait (self->runner, NULL), ==, HY_RUNNER_FINISHED);
      g_assert_cmpuint (test_count_steps (self->trace), ==, until);
    }
}

static void
test_live_input (void)
{
  g_autoptr (HyDocument) document = test_read_model (
      "<statechart name='A'><input name='u' default='0'/><output name='x'/><activity>x' = "
      "u</activity>"
      "<state name='a'/><transition to='a'/>"
      "<transition from='a' to='a'><guard>every(2)</guard></transition></statechart>");
  g_autoptr (HyTrace) blank = test_trace_new (document);
  g_autoptr (HyRunSettings) settings = hy_run_settings_copy (hy_trace_get_settings (blank));
  g_autoptr (GArray) samples = g_array_new (FALSE, TRUE, sizeof (HySample));
  guint input = test_signal (blank, "u").variable;

  hy_run_settings_set_recording (settings, input, g_array_set_size (samples, 1));
  g_autoptr (HyTrace) trace = hy_trace_new (hy_trace_get_flat (blank), settings);
  g_autoptr (HyRunner) runner = hy_runner_new (trace, NULL, NULL);
  for (guint i = 1; i <= 2; i++)
    {
      hy_runner_step (runner);
      hy_runner_wait (runner, NULL);
      hy_runner_set_input (runner, input, i);
    }
  hy_runner_resume (runner);
  hy_runner_wait (runner, NULL);
  hy_runner_stop (runner);
  hy_runner_wait (runner, NULL);

  g_autoptr (HyTrace) again =
      hy_trace_record (hy_trace_get_flat (trace), hy_trace_get_settings (trace), NULL);
  g_assert_cmpfloat_with_epsilon (hy_curve_get_value (test_curve (trace, "x"), 10), 14, 1e-9);
  g_assert_cmpfloat_with_epsilon (hy_curve_get_value (test_curve (again, "x"), 10), 14, 1e-9);
}

/* A dropped run lets go of its model whenever its thread ends. GLib counts those references where
 * ThreadSanitizer cannot see it, which would take freeing the model for a race; so it is kept. */
static HyFlat *volatile dropped_model;

/* The fixture's own run never ends, so that stopping is all that can end the test. */
static void
test_dropping (Fixture *self, gconstpointer content)
{
  dropped_model = hy_flat_ref (hy_trace_get_flat (self->trace));
  hy_runner_resume (self->runner);
  for (guint i = 0; i < 20; i++)
    {
      g_autoptr (HyTrace) stale =
          hy_trace_new (hy_trace_get_flat (self->trace), hy_trace_get_settings (self->trace));
      g_autoptr (HyRunner) runner = hy_runner_new (stale, count_notice, &self->n_notices);

      hy_runner_resume (runner);
      g_usleep (g_test_rand_int_range (0, 3000));
      g_assert_cmpint (hy_runner_collect (i % 2 == 0 ? runner : self->runner, NULL), ==,
                       HY_RUNNER_RUNNING);
    }
}

static void
test_refusal (void)
{
  g_autoptr (HyDocument) document =
      test_read_model ("<statechart name='A'><input name='u'/></statechart>");
  g_autoptr (HyTrace) blank = test_trace_new (document);
  g_autoptr (GError) error = NULL;

  g_assert_null (
      hy_trace_record (hy_trace_get_flat (blank), hy_trace_get_settings (blank), &error));
  g_assert_nonnull (strstr (error->message, "“u”"));
}

static void
add (const char *path, const char *content, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, content, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add ("/runner/dropping", SAW "<simulation until='1e15'/>", test_dropping);
  add ("/runner/stepping", DICE, test_stepping);
  add ("/runner/orders-at-any-time", DICE, test_orders_at_any_time);
  add (
      "/runner/conditions",
      SAW
      "<view><breakpoint>x > 0.25</breakpoint><breakpoint>x == 0.5</breakpoint>"
      "<breakpoint>0.75 &lt;= x &lt; 0.750001</breakpoint><breakpoint>gone > 1</breakpoint></view>",
      test_conditions);
  add (
      "/runner/states-and-transitions",
      "<statechart name='A'><state name='a'/><state name='b' breakpoint='true'><state name='c'/>"
      "<transition to='c'/><transition from='c' to='c'><guard>after(2)</guard></transition></state>"
      "<transition to='a'/><transition from='a' to='b'><guard>after(1)</guard></transition>"
      "<transition from='b' to='a' "
      "breakpoint='true'><guard>after(3)</guard></transition></statechart>",
      test_states_and_transitions);
  add ("/runner/extending", SAW, test_extending);
  g_test_add_func ("/runner/live-input", test_live_input);
  g_test_add_func ("/runner/refusal", test_refusal);
  return g_test_run ();
}
