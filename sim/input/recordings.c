#include "sim/input/recordings.h"

#include <glib/gi18n.h>

#include "model/formats/csv.h"
#include "model/suggest.h"

G_STATIC_ASSERT (sizeof (HySample) == sizeof (HyCsvSample)
                 && offsetof (HySample, value) == offsetof (HyCsvSample, value));

static void
report_no_column (const HyCsv *csv, const HyVariable *input, HyProblems *problems)
{
  HySuggestion suggestion = { input->name };
  gboolean has_default = input->init != HY_NO_TERM;

  for (const char *const *name = hy_csv_get_names (csv); *name != NULL; name++)
    hy_suggestion_offer (&suggestion, *name);

  g_autofree char *message = hy_suggestion_dup_message (
      &suggestion,
      has_default ? _ ("There is no column for the input “%s”, so it follows its default")
                  : _ ("There is no column for the input “%s”"),
      input->name);
  hy_problems_add (problems, has_default ? HY_SEVERITY_WARNING : HY_SEVERITY_ERROR,
                   (HyPlace){ NULL }, "%s", message);
}

static void
load_input (HyRunSettings *self, const HyFlat *flat, guint variable, const HyCsv *csv,
            HyProblems *problems)
{
  const HyVariable *input = &flat->variables[variable];
  guint n_errors = hy_problems_get_error_count (problems);
  int column = hy_csv_find_column (csv, input->name, problems);
  HySignal named;

  /* The column U is not for the input u if the chart has a signal U. */
  if (column >= 0 && hy_flat_find_signal (flat, hy_csv_get_names (csv)[column], &named, NULL)
      && !g_str_equal (hy_csv_get_names (csv)[column], input->name))
    column = -1;

  g_autoptr (GArray) samples =
      column >= 0 ? hy_csv_dup_samples (csv, column, input->type, problems) : NULL;
  if (samples != NULL)
    hy_run_settings_set_recording (self, variable, samples);
  else if (hy_problems_get_error_count (problems) == n_errors)
    report_no_column (csv, input, problems);
}

gboolean
hy_run_settings_load_recordings (HyRunSettings *self, const HyFlat *flat, const char *path,
                                 HyProblems *problems)
{
  guint n_errors = hy_problems_get_error_count (problems), n_inputs = 0;
  g_autoptr (HyCsv) csv = hy_csv_load (path, problems);

  for (guint i = 0; csv != NULL && i < flat->n_variables; i++)
    if (flat->variables[i].kind == HY_VARIABLE_OPEN_INPUT)
      {
        load_input (self, flat, i, csv, problems);
        n_inputs++;
      }
  if (csv != NULL && n_inputs == 0)
    hy_problems_warn (problems, (HyPlace){ NULL }, _ ("%s has no inputs, so the table is not used"),
                      flat->top);
  return hy_problems_get_error_count (problems) == n_errors;
}
