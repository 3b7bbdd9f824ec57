/* Random charts against variants of themselves. The prover and the search work in unrelated ways,
 * so a pair that one proves and the other refutes shows a fault in one of them. */
#include "sim/analysis/refinement/proof/prove.h"
#include "tests/analysis/fixtures.h"

#define N_STATES 3
#define N_ARROWS 4
#define N_TRIALS 8

typedef struct
{
  int rate_low, rate_high; /* In halves. */
  int limit;               /* On the clock; 0 for none. */
  gboolean is_urgent;
} State;

typedef struct
{
  int from, to, earliest, guard, body;
  gboolean lazy;
} Arrow;

typedef struct
{
  State states[N_STATES];
  Arrow arrows[N_ARROWS];
} Chart;

static const char *const guards[] = { "c >= %d",
                                      "c > %d",
                                      "c == %d",
                                      "c >= %d and x >= 1",
                                      "c >= %d or x >= 6 and c >= 1",
                                      "after(%d)",
                                      "x == %d",
                                      "c >= %d and sqrt(x - 1) >= 0" };
static const char *const bodies[] = { "c := 0; n := n + 1",    "c := 0",
                                      "c := 0; x := [0, 2]",   "c := 0; x := 1",
                                      "c := 0; x := [0.5, 1]", "n := 1" };

static Chart
make_chart (GRand *random)
{
  Chart chart;

  for (int i = 0; i < N_STATES; i++)
    {
      int low = g_rand_int_range (random, -1, 3);

      chart.states[i] = (State){ low, low + g_rand_int_range (random, 0, 3),
                                 g_rand_boolean (random) ? g_rand_int_range (random, 2, 6) : 0 };
    }
  for (int i = 0; i < N_ARROWS; i++)
    chart.arrows[i] = (Arrow){
      i % N_STATES,
      g_rand_int_range (random, 0, N_STATES),
      g_rand_int_range (random, 1, 4),
      g_rand_int_range (random, 0, G_N_ELEMENTS (guards)),
      g_rand_int_range (random, 0, G_N_ELEMENTS (bodies)),
      g_rand_boolean (random),
    };
  return chart;
}

static void
mutate (Chart *chart, GRand *random)
{
  State *state = &chart->states[g_rand_int_range (random, 0, 2)];
  Arrow *arrow =
      &chart->arrows[g_rand_boolean (random) ? 0 : g_rand_int_range (random, 0, N_ARROWS)];

  switch (g_rand_int_range (random, 0, 7))
    {
    case 0:
      state->rate_high++;
      break;
    case 1:
      state->limit = g_rand_int_range (random, 0, 6);
      break;
    case 2:
      state->is_urgent = TRUE;
      break;
    case 3:
      arrow->earliest = g_rand_int_range (random, 1, 4);
      break;
    case 4:
      arrow->guard = g_rand_int_range (random, 0, G_N_ELEMENTS (guards));
      break;
    case 5:
      arrow->body = g_rand_int_range (random, 0, G_N_ELEMENTS (bodies));
      break;
    default:
      arrow->lazy = !arrow->lazy;
    }
}

static void
append_chart (GString *text, const char *name, const Chart *chart)
{
  g_string_append_printf (text,
                          "<statechart name='%s'><output name='x'/><output name='n' type='int'/>"
                          "<var name='c'/><activity>c' = 1</activity><transition to='s0'/>",
                          name);
  for (const State *state = chart->states; state < chart->states + N_STATES; state++)
    {
      g_string_append_printf (text,
                              "<state name='s%td'><activity>x' in [%d / 2, %d / 2]</activity>",
                              state - chart->states, state->rate_low, state->rate_high);
      if (state->limit > 0)
        g_string_append_printf (text, "<invariant>%d >= c</invariant>", state->limit);
      g_string_append (text, state->is_urgent ? "<urgent>c >= 3</urgent></state>" : "</state>");
    }
  for (const Arrow *arrow = chart->arrows; arrow < chart->arrows + N_ARROWS; arrow++)
    {
      g_autofree char *guard = g_strdup_printf (guards[arrow->guard], arrow->earliest);

      g_string_append_printf (
          text,
          "<transition from='s%d' to='s%d' lazy='%s'><guard>%s</guard><body>%s</body></transition>",
          arrow->from, arrow->to, arrow->lazy ? "true" : "false", guard, bodies[arrow->body]);
    }
  g_string_append (text, "</statechart>");
}

static void
try_pair (const HyDocument *document, const char *chart, const char *spec, guint *proved,
          guint *refuted)
{
  g_autoptr (HyInterface) interface = new_interface (document, chart, spec);
  g_autoptr (HyProof) proof = hy_prove (interface, 300, NULL);
  g_autoptr (HyCounterexample) found = NULL;
  gboolean is_proved = hy_proof_find_open (proof) == NULL;

  for (guint trial = 0; trial < N_TRIALS && found == NULL; trial++)
    {
      g_autoptr (HyRunSettings) settings =
          hy_search_make_trial (interface, (HyInterval){ 0, 12 }, trial);

      found = hy_search_by_enclosure (interface, settings, G_MAXINT64 / 2, NULL);
    }
  if (is_proved && found != NULL)
    g_error ("%s\n%s%s", found->message, hy_proof_to_string (proof), test_dup_saved (document));
  *proved += is_proved;
  *refuted += found != NULL;
}

static void
test_random_pairs (void)
{
  guint count = g_test_thorough () ? 200 : 20, proved = 0, refuted = 0;

  for (guint seed = 0; seed < count; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (GString) text = g_string_new (NULL);
      Chart chart = make_chart (random);

      append_chart (text, "A", &chart);
      for (guint i = 0; i <= seed % 2; i++)
        mutate (&chart, random);
      append_chart (text, "B", &chart);

      g_autoptr (HyDocument) document = test_read_model (text->str);
      try_pair (document, "A", "B", &proved, &refuted);
      try_pair (document, "B", "A", &proved, &refuted);
    }

  g_test_message ("Of %u pairs, %u were proved and %u refuted", 2 * count, proved, refuted);
  g_assert_cmpuint (proved, >=, count / 2);
  g_assert_cmpuint (refuted, >=, count / 4);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/pairs/random", test_random_pairs);
  return g_test_run ();
}
