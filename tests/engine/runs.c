#include "tests/engine/runs.h"

#include <string.h>

#include "model/check/check.h"
#include "tests/support/models.h"

HyFlat *
test_flatten (const char *model, char **errors)
{
  g_autoptr (HyDocument) document = test_read_model (model);
  g_autoptr (HyProblems) problems = hy_problems_new ();

  hy_check (document, problems);
  HyFlat *flat =
      hy_problems_get_error_count (problems) == 0 ? hy_flat_new (document, NULL, problems) : NULL;
  if (flat == NULL && errors == NULL)
    g_error ("%s", hy_problems_to_string (problems, "model"));
  if (flat == NULL)
    *errors = hy_problems_to_string (problems, "model");
  return flat;
}

HyRunSettings *
test_parse_settings (const char *words)
{
  HyRunSettings *settings = hy_run_settings_new ();
  g_auto (GStrv) parts = g_strsplit_set (words, " =", -1);

  for (guint i = 0; parts[i] != NULL && parts[i + 1] != NULL; i += 2)
    {
      HyAttr attr;

      g_assert_true (hy_attr_find (parts[i], &attr));
      g_assert_true (hy_run_settings_parse (settings, attr, parts[i + 1], NULL));
    }
  return settings;
}

HyRun *
test_start (const HyFlat *flat, const HyRunSettings *settings)
{
  g_autoptr (GError) error = NULL;
  HyRun *run = hy_run_new (flat, settings, NULL, &error);

  g_assert_no_error (error);
  return run;
}

guint
test_find_variable (const HyFlat *flat, const char *path)
{
  g_autoptr (GError) error = NULL;
  HySignal signal;

  hy_flat_find_signal (flat, path, &signal, &error);
  g_assert_no_error (error);
  return signal.variable;
}

void
test_note_steps (HyRun *run, const HyProgress *progress, gpointer times)
{
  for (guint i = 0; i < progress->n_steps; i++)
    if (progress->steps[i].from != HY_NONE)
      g_array_append_val (times, progress->end);
}
