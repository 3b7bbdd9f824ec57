/* Grouping and ungrouping at random leave the run of every case as it was. The variables are listed
 * as the simulation's signals, so their paths must follow the edits too. */
#include <math.h>

#include "model/check/check.h"
#include "model/edit/hierarchy.h"
#include "sim/engine/run.h"
#include "tests/edit/expect.h"

#define N_SAMPLES 23
#define LONGEST_RUN 40.0

static HyNode *
get_simulation (const HyDocument *document)
{
  return hy_node_find_kind (hy_document_get_root (document), HY_KIND_SIMULATION);
}

static void
list_variables (HyDocument *document, const HyFlat *flat)
{
  g_autoptr (GString) paths = g_string_new (NULL);

  for (guint i = 0; i < flat->n_variables; i++)
    if (flat->variables[i].kind != HY_VARIABLE_PARAM && flat->variables[i].machine != HY_NONE)
      g_string_append_printf (paths, paths->len > 0 ? ",%s" : "%s", flat->variables[i].path);
  if (get_simulation (document) == NULL)
    hy_node_add (hy_document_get_root (document), HY_KIND_SIMULATION, NULL);
  hy_node_set (get_simulation (document), HY_ATTR_SIGNALS, paths->len > 0 ? paths->str : NULL);
}

static void
count_steps (HyRun *run, const HyProgress *progress, gpointer count)
{
  *(double *) count += progress->n_steps;
}

/* At each time the number of steps so far and the signals; NULL for a case that needs more to run.
 */
static GArray *
sample (HyDocument *document, gboolean is_first)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (HyRunSettings) settings = hy_run_settings_new ();

  hy_check (document, problems);
  g_autoptr (HyFlat) flat =
      hy_problems_get_error_count (problems) == 0 ? hy_flat_new (document, NULL, problems) : NULL;
  if (flat == NULL || !hy_run_settings_read (settings, document, flat, problems))
    return NULL;
  if (is_first)
    list_variables (document, flat);
  settings->until = MIN (settings->until, settings->from + LONGEST_RUN);

  g_autoptr (HyRun) run = hy_run_new (flat, settings, NULL, NULL);
  if (run == NULL)
    return NULL;

  const char *signals = hy_node_get (get_simulation (document), HY_ATTR_SIGNALS);
  g_auto (GStrv) paths = g_strsplit (signals != NULL ? signals : "", ",", -1);
  GArray *values = g_array_new (FALSE, FALSE, sizeof (double));
  double n_steps = 0;
  for (int i = 1;
       i <= N_SAMPLES
       && hy_run_advance (
           run, settings->from + (settings->until - settings->from) * i / (N_SAMPLES + G_SQRT2),
           count_steps, &n_steps);
       i++)
    {
      g_array_append_val (values, n_steps);
      for (guint j = 0; paths[j] != NULL; j++)
        {
          HySignal signal;
          g_assert_true (hy_flat_find_signal (flat, paths[j], &signal, NULL));
          g_array_append_vals (values, &(double){ hy_run_get_value (run, signal.variable) }, 1);
        }
    }
  return values;
}

static gboolean
is_member (const HyNode *node)
{
  return node->kind == HY_KIND_COMPONENT || node->kind == HY_KIND_JUNCTION
         || (node->kind == HY_KIND_STATE && node->parent->kind != HY_KIND_DEFINITIONS);
}

static gboolean
regroup (HyDocument *document, GRand *random)
{
  HyNode *root = hy_document_get_root (document);
  g_autoptr (GPtrArray) all = g_ptr_array_new ();
  g_autoptr (GPtrArray) chosen = g_ptr_array_new ();

  for (HyNode *node = root; node != NULL; node = hy_node_walk_next (node, root))
    if (is_member (node))
      g_ptr_array_add (all, node);
  if (all->len == 0)
    return FALSE;

  HyNode *node = all->pdata[g_rand_int_range (random, 0, (int) all->len)];
  g_autoptr (GPtrArray) freed = hy_edit_ungroup (node, NULL);
  if (freed != NULL)
    return TRUE;
  HY_FOR_CHILDREN (sibling, node->parent)
    if (sibling == node || (is_member (sibling) && g_rand_boolean (random)))
      g_ptr_array_add (chosen, sibling);
  return hy_edit_group (chosen, NULL) != NULL;
}

static void
assert_same (GArray *before, GArray *after, const char *path, const HyDocument *document)
{
  gboolean same = after != NULL && after->len == before->len;

  for (guint i = 0; same && i < before->len; i++)
    {
      double old = g_array_index (before, double, i);
      same = fabs (g_array_index (after, double, i) - old) <= 1e-6 * (1 + fabs (old));
    }
  if (!same)
    g_error ("%s runs differently as\n%s", path, test_dup_saved (document));
}

static void
test_folder (gconstpointer folder)
{
  g_auto (GStrv) paths = test_list_files (folder, ".hychart");
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  guint n_compared = 0;

  for (guint i = 0; paths[i] != NULL; i++)
    for (int round = 0; round < (g_test_thorough () ? 30 : 2); round++)
      {
        g_autoptr (HyDocument) document = test_load_model (paths[i]);
        g_autoptr (GArray) before = sample (document, TRUE);

        for (int step = 0; before != NULL && step < 6; step++)
          if (regroup (document, random))
            {
              expect_no_errors (document);

              g_autoptr (GArray) after = sample (document, FALSE);
              assert_same (before, after, paths[i], document);
              n_compared++;
            }
      }
  g_test_message ("%u runs compared", n_compared);
  g_assert_cmpuint (n_compared, >, 50);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/same-run/charts", "cases/charts", test_folder);
  g_test_add_data_func ("/same-run/interchange", "cases/interchange", test_folder);
  return g_test_run ();
}
