/* Pairs of charts whose answer is known, many of them made to fool a simple prover or search. */
#include "sim/analysis/refinement/proof/prove.h"
#include "tests/analysis/fixtures.h"

/* Far more than any of these takes, even on a busy machine. */
#define SECONDS 300

typedef struct
{
  const char *chart, *spec;
  HyRuling ruling;
} Pair;

static const Pair pairs[] = {
  { "Gears", "Wide", HY_RULING_PROVED },
  { "Wobbles", "Wide", HY_RULING_PROVED },
  { "Driven", "Wide", HY_RULING_PROVED },
  { "Wide", "Gears", HY_RULING_COUNTEREXAMPLE },
  { "Skips", "Wide", HY_RULING_COUNTEREXAMPLE },
  { "Offset", "Wide", HY_RULING_COUNTEREXAMPLE },
  { "Late", "Wide", HY_RULING_UNDECIDED },   /* False, but only after the search's end. */
  { "Direct", "Wide", HY_RULING_UNDECIDED }, /* True, as are the other undecided ones. */
  { "At3", "Window", HY_RULING_PROVED },
  { "At2", "Window", HY_RULING_PROVED },
  { "At5", "Window", HY_RULING_COUNTEREXAMPLE },
  { "Window", "At3", HY_RULING_COUNTEREXAMPLE },
  { "At3", "At2", HY_RULING_COUNTEREXAMPLE },     /* Its guard implies one that cannot wait. */
  { "Blocked", "At3", HY_RULING_COUNTEREXAMPLE }, /* A stronger invariant disables a step. */
  { "Ticks3", "Window", HY_RULING_UNDECIDED },
  { "At3", "Ticks3", HY_RULING_UNDECIDED },
  { "Ticks6", "Ticks3", HY_RULING_COUNTEREXAMPLE },
  { "Thermostat", "Comfort", HY_RULING_PROVED },
  { "Sluggish", "Comfort", HY_RULING_COUNTEREXAMPLE },
  { "Comfort", "Thermostat", HY_RULING_COUNTEREXAMPLE },
  { "House", "AnyHouse", HY_RULING_PROVED },
  { "AnyHouse", "House", HY_RULING_COUNTEREXAMPLE },
  { "DrawsLess", "Draws", HY_RULING_PROVED },
  { "Draws", "DrawsLess", HY_RULING_COUNTEREXAMPLE },
  { "FirstLow", "FirstHigh", HY_RULING_COUNTEREXAMPLE },
  { "Weak", "Strong", HY_RULING_COUNTEREXAMPLE },
  { "Strong", "Weak", HY_RULING_COUNTEREXAMPLE },
  { "Sine", "Spring", HY_RULING_UNDECIDED },
  { "Spring", "Sine", HY_RULING_UNDECIDED },
  { "Stiffer", "Spring", HY_RULING_COUNTEREXAMPLE },
  { "Spring", "Still", HY_RULING_COUNTEREXAMPLE },
  { "Still", "Fades", HY_RULING_PROVED },
  { "Zero", "Stops", HY_RULING_UNDECIDED },       /* False: the specification becomes undefined. */
  { "Rooted", "Wide", HY_RULING_COUNTEREXAMPLE }, /* An undefined guard does not hold. */
  { "Loud", "LoudSine", HY_RULING_UNDECIDED },    /* The solver's error shows most near 0. */
  { "Gears", "OneState", HY_RULING_PROVED },
  { "Wobbles", "OneState", HY_RULING_PROVED },
  { "Skips", "OneState", HY_RULING_COUNTEREXAMPLE },
  { "DoublesInGears", "Doubles", HY_RULING_PROVED },
  { "Equal3", "Until3", HY_RULING_PROVED },
  { "At3", "UrgentAt3", HY_RULING_PROVED },
  { "Passes", "Fenced", HY_RULING_COUNTEREXAMPLE }, /* A run goes on from a loop of steps. */
  { "Passes", "Halts", HY_RULING_COUNTEREXAMPLE },
};

static HyRefinement *
decide (const char *chart, const char *spec)
{
  g_autoptr (HyDocument) document = test_load_model ("analysis/pairs.hychart");
  g_autoptr (HyInterface) interface = new_interface (document, chart, spec);

  return hy_refinement_decide (interface, hy_refinement_get_times (document), SECONDS, NULL);
}

static void
test_pair (gconstpointer data)
{
  const Pair *pair = data;
  g_autoptr (HyRefinement) result = decide (pair->chart, pair->spec);
  g_autofree char *tree = hy_proof_to_string (result->proof);

  if (result->ruling != pair->ruling)
    g_test_fail_printf ("%s\n%s", result->reason, tree);
}

static void
test_without_z3 (void)
{
  if (!g_test_subprocess ())
    {
      g_test_trap_subprocess (NULL, 0, 0);
      g_test_trap_assert_passed ();
      return;
    }

  g_setenv ("PATH", "/nonexistent", TRUE);
  g_autoptr (HyRefinement) good = decide ("Gears", "Wide");
  g_autoptr (HyRefinement) bad = decide ("Offset", "Wide");
  g_assert_cmpint (good->ruling, ==, HY_RULING_UNDECIDED);
  g_assert_nonnull (strstr (good->reason, "not installed"));
  g_assert_cmpint (bad->ruling, ==, HY_RULING_COUNTEREXAMPLE);
}

/* Whatever a model uses, it refines itself, and the search must not say otherwise. */
static void
test_reflexive (gconstpointer folder)
{
  g_auto (GStrv) paths = test_list_files (folder, ".hychart");

  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autoptr (HyDocument) document = test_load_model (paths[i]);
      const char *top = hy_node_get_name (hy_document_get_top (document));
      g_autoptr (HyInterface) interface = new_interface (document, top, top);
      g_autoptr (HyProof) proof = hy_prove (interface, SECONDS, NULL);
      g_autofree char *tree = hy_proof_to_string (proof);
      g_autoptr (HyRunSettings) settings =
          hy_search_make_trial (interface, hy_refinement_get_times (document), i % 7);
      g_autoptr (HyCounterexample) found = hy_search_by_enclosure (
          interface, settings, g_get_monotonic_time () + G_USEC_PER_SEC / 4, NULL);

      if (hy_proof_find_open (proof) != NULL || found != NULL)
        {
          g_test_message ("%s: %s", paths[i], found != NULL ? found->message : tree);
          g_test_fail ();
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      g_autofree char *path = g_strdup_printf ("/refinement/%s/%s", pairs[i].chart, pairs[i].spec);
      g_test_add_data_func (path, &pairs[i], test_pair);
    }
  g_test_add_func ("/refinement/without-z3", test_without_z3);
  g_test_add_data_func ("/refinement/reflexive/charts", "cases/charts", test_reflexive);
  g_test_add_data_func ("/refinement/reflexive/events", "cases/events", test_reflexive);
  g_test_add_data_func ("/refinement/reflexive/interchange", "cases/interchange", test_reflexive);
  return g_test_run ();
}
