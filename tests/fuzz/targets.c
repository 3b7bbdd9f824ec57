#include "tests/fuzz/targets.h"

#include <glib/gstdio.h>
#include <string.h>

#include "model/check/check.h"
#include "model/expr/printer.h"
#include "model/formats/cif/cif.h"
#include "model/formats/csv.h"
#include "model/formats/hychart.h"
#include "model/formats/load.h"
#include "sim/analysis/requirements/formula.h"
#include "sim/flat/flat.h"
#include "sim/proto/hdfg/file.h"
#include "sim/proto/hdfg/run.h"

/* What parses must print as text that parses to the same. */
static void
run_expression (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  g_autofree char *text = g_utf8_make_valid (size > 0 ? data : "", (gssize) size);

  for (HySyntax syntax = HY_SYNTAX_EXPRESSION; syntax <= HY_SYNTAX_REQUIREMENT; syntax++)
    {
      g_autoptr (HyExpr) expr = hy_parse (syntax, text, NULL);
      if (expr == NULL || expr->height > 100)
        continue;

      g_autofree char *printed = hy_expr_to_string (expr);
      g_autoptr (HyExpr) again = hy_parse (syntax, printed, NULL);
      g_assert_nonnull (again);
      g_autofree char *reprinted = hy_expr_to_string (again);
      g_assert_cmpstr (reprinted, ==, printed);
    }
}

/* Whatever was read must save stably, and must elaborate if it passes the checker. */
static void
exercise (HyDocument *read, HyProblems *problems)
{
  g_autoptr (HyDocument) document = read;

  if (document == NULL)
    return;

  g_autoptr (GBytes) saved = hy_hychart_write (document);
  g_autoptr (HyDocument) again = hy_hychart_read (saved, problems);
  g_assert_nonnull (again);
  g_autoptr (GBytes) resaved = hy_hychart_write (again);
  g_assert_true (g_bytes_equal (saved, resaved));

  hy_check (document, problems);
  g_autoptr (HyFlat) flat =
      hy_problems_get_error_count (problems) == 0 ? hy_flat_new (document, NULL, problems) : NULL;
  g_assert_true ((flat == NULL) == (hy_problems_get_error_count (problems) > 0));
  g_autoptr (GPtrArray) requirements =
      flat != NULL ? hy_requirements_new (document, flat, problems) : NULL;
  g_assert_true ((requirements == NULL) == (hy_problems_get_error_count (problems) > 0));

  g_autofree char *report = hy_problems_to_string (problems, "model");
  g_assert_true (g_utf8_validate (report, -1, NULL));
}

static void
run_hychart (GBytes *bytes)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();

  exercise (hy_hychart_read (bytes, problems), problems);
}

static void
run_cif (GBytes *bytes)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();

  exercise (hy_cif_read (bytes, "model.cif", problems), problems);
}

static char *
write_temporary (const char *data, gsize size)
{
  char *path = NULL;

  g_close (g_file_open_tmp (NULL, &path, NULL), NULL);
  g_assert_true (g_file_set_contents_full (path, data, (gssize) size, 0, 0600, NULL));
  return path;
}

/* The input is a model, followed by its .cfg. */
static void
run_spaceex (GBytes *bytes)
{
  static const char closing[] = "</sspaceex>";
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  const char *end = size > 0 ? g_strstr_len (data, (gssize) size, closing) : NULL;

  if (end == NULL)
    return;

  gsize length = end - data + strlen (closing);
  g_autofree char *model = write_temporary (data, length);
  g_autofree char *config = write_temporary (data + length, size - length);
  g_autoptr (HyProblems) problems = hy_problems_new ();
  HyDocument *document = hy_load (model, &(HyLoadOptions){ config }, problems);

  g_unlink (model);
  g_unlink (config);
  exercise (document, problems);
}

static void
run_csv (GBytes *bytes)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (HyCsv) csv = hy_csv_read (bytes, problems);

  g_assert_true (csv != NULL || hy_problems_get_error_count (problems) > 0);
  for (guint i = 0; csv != NULL && i < 8 && hy_csv_get_names (csv)[i] != NULL; i++)
    {
      g_autoptr (GArray) samples = hy_csv_dup_samples (csv, i, i % (HY_TYPE_ANY + 1), problems);

      g_assert_true (samples == NULL || samples->len > 0);
      hy_csv_find_column (csv, hy_csv_get_names (csv)[i], problems);
    }
}

/* A graph that was read must be written as one that reads too, and must run or stop. */
static void
run_hdfg (GBytes *bytes)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (HyHdfg) graph = hy_hdfg_read (bytes, problems);

  g_assert_true ((graph == NULL) == (hy_problems_get_error_count (problems) > 0));
  if (graph == NULL)
    return;

  g_autofree char *text = hy_hdfg_to_string (graph), *dot = hy_hdfg_to_dot (graph);
  g_autoptr (GBytes) written = g_bytes_new_static (text, strlen (text));
  g_autoptr (HyHdfg) again = hy_hdfg_read (written, problems);
  g_assert_nonnull (again);
  g_assert_true (g_utf8_validate (dot, -1, NULL));

  g_autoptr (HyRunSettings) settings = hy_run_settings_new ();
  settings->until = 3000;
  g_autoptr (HyHdfgRun) run = hy_hdfg_run_new (graph, settings, NULL);
  if (run != NULL)
    {
      gboolean went_on = hy_hdfg_run_advance (run, 3);
      g_autofree char *stop = hy_hdfg_run_dup_stop (run);

      g_assert_true (went_on == (stop == NULL));
    }
}

const FuzzTarget fuzz_targets[] = {
  { "cif", run_cif },
  { "csv", run_csv },
  { "expression", run_expression },
  { "hdfg", run_hdfg },
  { "hychart", run_hychart },
  { "spaceex", run_spaceex },
  { NULL },
};
