/* From the text of a model to what the analyses work on. Each fails the test on an error. */
#pragma once

#include "model/check/check.h"
#include "sim/analysis/refinement/refinement.h"
#include "sim/analysis/requirements/monitor.h"
#include "tests/support/models.h"

static inline HyFlat *
elaborate (const HyDocument *document, const HyNode *chart)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();

  hy_check (document, problems);
  HyFlat *flat =
      hy_problems_get_error_count (problems) == 0 ? hy_flat_new (document, chart, problems) : NULL;
  if (flat == NULL)
    g_error ("%s%s", hy_problems_to_string (problems, "model"), test_dup_saved (document));
  return flat;
}

static inline HyInterface *
new_interface (const HyDocument *document, const char *name, const char *spec_name)
{
  g_autoptr (GError) error = NULL;
  const HyNode *chart = test_find (document, name), *spec = test_find (document, spec_name);
  g_autoptr (HyFlat) flat = elaborate (document, chart);
  g_autoptr (HyFlat) spec_flat = elaborate (document, spec);
  HyInterface *interface = hy_interface_new (chart, flat, spec, spec_flat, &error);

  g_assert_no_error (error);
  return interface;
}

/* Of HyVerdict, from one run with the model's own settings. */
static inline GArray *
judge (const char *content)
{
  g_autoptr (HyDocument) document = test_read_model (content);
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (HyFlat) flat = elaborate (document, NULL);
  g_autoptr (HyRunSettings) settings = hy_run_settings_new ();
  g_autoptr (GPtrArray) requirements = hy_requirements_new (document, flat, problems);

  g_assert_nonnull (requirements);
  g_assert_true (hy_run_settings_read (settings, document, flat, problems));
  return hy_requirements_judge (requirements, flat, settings, settings->until, NULL, NULL);
}
