/* Verdicts, margins and times of failure that are known in closed form. */
#include <math.h>

#include "tests/analysis/fixtures.h"

#define WAVE                                                                                       \
  "<param name='wait' value='2.6'/>"                                                               \
  "<statechart name='M'><output name='x'/><var name='v' init='1'/>"                                \
  "<activity>x' = v; v' = -x</activity></statechart><simulation until='20'/>"

#define SPIKE                                                                                      \
  "<statechart name='M'><output name='y'/>"                                                        \
  "<activity>y = exp(-((time - 3.3) * 1e4)^2)</activity></statechart>"

#define THERMOSTAT                                                                                 \
  "<statechart name='M'><output name='T' init='20'/><output name='heat' type='bool'/>"             \
  "<state name='off'><activity>T' = 0.1 * (10 - T); heat = false</activity></state>"               \
  "<state name='on'><activity>T' = 0.1 * (40 - T); heat = true</activity></state>"                 \
  "<transition to='off'/><transition from='off' to='on'><guard>T ≤ 19</guard></transition>"      \
  "<transition from='on' to='off'><guard>T >= 22</guard></transition></statechart>"                \
  "<simulation until='200'/>"

#define BALL                                                                                       \
  "<statechart name='M'><output name='h' init='1'/><var name='v'/>"                                \
  "<state name='s'><activity>h' = v; v' = -9.81</activity></state><transition to='s'/>"            \
  "<transition from='s' to='s'><guard>falls(h)</guard><body>v := -0.9 * v</body></transition>"     \
  "</statechart><simulation until='7'/>"

#define RESTING_BALL                                                                               \
  "<statechart name='M'><output name='h' init='2'/><var name='v'/><state name='rest'/>"            \
  "<state name='s'><activity>h' = v; v' = -9.81</activity></state><transition to='s'/>"            \
  "<transition from='s' to='s'><guard>h ≤ 0 and 0 > v</guard><body>v := -0.7 * v</body>"         \
  "</transition><transition from='s' to='rest'><guard>zeno</guard></transition></statechart>"

#define SAW                                                                                        \
  "<statechart name='M'><output name='x'/><activity>x' = 1</activity><state name='s'/>"            \
  "<transition to='s'/><transition from='s' to='s'><guard>x >= 1</guard><body>x := 0</body>"       \
  "</transition></statechart>"

#define HANDSHAKE                                                                                  \
  "<statechart name='M'><output name='busy' type='bool'/><output name='n' type='int'/>"            \
  "<state name='idle'><activity>busy = false</activity></state>"                                   \
  "<state name='work'><activity>busy = true</activity></state><transition to='idle'/>"             \
  "<transition from='idle' to='work'><guard>after(0.1)</guard><body>n := n + "                     \
  "1</body></transition>"                                                                          \
  "<transition from='work' to='idle'><guard>after(0.7)</guard></transition></statechart>"          \
  "<simulation until='20.05'/>"

#define APART                                                                                      \
  "<architecture name='M'><component name='a' use='sine'><set param='frequency' value='1'/>"       \
  "<set param='amplitude' value='1'/></component><component name='b' use='Ramp'/></architecture>"

#define RAMP                                                                                       \
  "<statechart name='Ramp'><output name='y'/><activity>y' = 1 - y</activity></statechart>"

typedef struct
{
  const char *model, *requirement;
  gboolean holds;
  double robustness, first_failure;
  const char *caveat;
} Case;

static void
check (const Case *c)
{
  g_autofree char *text = g_markup_escape_text (c->requirement, -1);
  g_autofree char *content =
      g_strdup_printf ("%s<requirement name='r'>%s</requirement>", c->model, text);
  g_autoptr (GArray) verdicts = judge (content);
  const HyVerdict *verdict = &g_array_index (verdicts, HyVerdict, 0);

  g_test_message ("%s", c->requirement);
  g_assert_cmpint (verdict->holds, ==, c->holds);
  if (verdict->robustness != c->robustness)
    g_assert_cmpfloat_with_epsilon (verdict->robustness, c->robustness, 1e-6);
  if (!c->holds)
    g_assert_cmpfloat_with_epsilon (g_array_index (verdict->failures, HyInterval, 0).low,
                                    c->first_failure, 1e-5);
  if (c->caveat == NULL)
    g_assert_cmpstr (verdict->caveat, ==, NULL);
  else
    g_assert_nonnull (strstr (verdict->caveat, c->caveat));
}

static void
test_closed_forms (void)
{
  const Case cases[] = {
    { WAVE, "always (x <= 0.9999)", FALSE, -1e-4, asin (0.9999) },
    { WAVE, "always (abs(x) < 1.5)", TRUE, 0.5 },
    { WAVE, "eventually (x > 0.9999)", TRUE, 1e-4 },
    { WAVE, "eventually[0, 1] (x > 0.9)", FALSE, sin (1) - 0.9, 0 },
    { WAVE, "not eventually (x < -0.5)", FALSE, -0.5, G_PI * 7 / 6 },
    { WAVE, "always[2, 3] (x > 0)", TRUE, sin (3) },
    { WAVE, "always (abs(x) > 0.5 or abs(v) > 0.5)", TRUE, sqrt (0.5) - 0.5 },
    { WAVE, "(x < 0.5) until (x >= 0.5)", TRUE, 0 },
    { WAVE, "(x < 0.5) until (v < 0)", FALSE, (0.5 - sqrt (1.75)) / 2, G_PI / 6 },
    { WAVE, "eventually (x == 0.3)", TRUE, 0 },
    { WAVE, "always (abs(x^2 + v^2 - 1) < 1e-3)", TRUE, 1e-3 },
    { WAVE, "always[0, 25] (x < 2)", TRUE, 1, .caveat = "past the end" },
    { WAVE, "always eventually[0, wait] (x < 2)", TRUE, 2 - sin (20), .caveat = "past the end" },
    { WAVE, "eventually[30, 40] (x < 2)", FALSE, -INFINITY, 20, "past the end" },
    { WAVE, "always (x > 0.1 implies sqrt(x) < 2)", TRUE, 0.1 },
    { WAVE, "always (sqrt(x) < 2)", FALSE, -INFINITY, G_PI, "undefined" },
    { WAVE, "always (floor(time) < 20.5)", TRUE, 0.5 },
    { SPIKE, "always (y < 0.5)", FALSE, -0.5, 3.3 - sqrt (G_LN2) * 1e-4 },
    { THERMOSTAT, "always (19 <= T <= 22)", TRUE, 0 },
    { THERMOSTAT, "always (T < 22)", FALSE, 0, 10 * log (10.0 / 9) + 10 * log (21.0 / 18) },
    { THERMOSTAT, "always (heat implies T < 23)", TRUE, 1 },
    { THERMOSTAT, "eventually heat", TRUE, INFINITY },
    { BALL, "always (h >= 0)", TRUE, 0 },
    { RESTING_BALL, "always (h >= 0)", TRUE, 0 },
    { SAW, "always (x <= 1)", TRUE, 0 },
    { SAW, "always (x < 0.9)", FALSE, -0.1, 0.9 },
    { SAW, "eventually (x >= 1)", FALSE, 0, 0, "jumps away" },
    { HANDSHAKE, "always[0, 19] (busy implies eventually[0, 0.7] not busy)", TRUE, INFINITY },
    { HANDSHAKE, "always[0, 19] (busy implies eventually[0, 0.699] not busy)", FALSE, -INFINITY,
      0.1 },
    { HANDSHAKE, "always (n <= 24)", FALSE, -1, 19.3 },
    { THERMOSTAT, "always (on == heat and (off implies T > 18))", TRUE, 1 },
    { HANDSHAKE, "always (work implies n < 2.5)", FALSE, -22.5, 1.7 },
    { RAMP APART, "always (a.y < 1.5 + b.y - b.y)", TRUE, 0.5 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    check (&cases[i]);
}

static void
test_failures (void)
{
  g_autoptr (GArray) verdicts = judge (WAVE "<requirement name='r'>always (x ≤ 0.5)</requirement>");
  const GArray *failures = g_array_index (verdicts, HyVerdict, 0).failures;

  g_assert_cmpuint (failures->len, ==, 4);
  for (guint i = 0; i < failures->len; i++)
    {
      HyInterval span = g_array_index (failures, HyInterval, i);

      g_assert_cmpfloat_with_epsilon (span.low, G_PI * (2 * i + 1.0 / 6), 1e-6);
      g_assert_cmpfloat_with_epsilon (span.high, MIN (20, G_PI * (2 * i + 5.0 / 6)), 1e-6);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/requirements/closed-forms", test_closed_forms);
  g_test_add_func ("/requirements/failures", test_failures);
  return g_test_run ();
}
