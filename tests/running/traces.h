/* Traces for tests. Each function fails the test if the model cannot run. */
#pragma once

#include <math.h>

#include "model/check/check.h"
#include "sim/trace/runner.h"
#include "tests/support/models.h"

#define HEIGHT_CONTROL "cases/charts/height-control.hychart"

/* x rises at a rate of 1 and starts again at each 1. */
#define SAW                                                                                        \
  "<statechart name='Saw'><output name='x' unit='m'/><output name='n' type='int'/>"                \
  "<state name='up'><activity>x' = 1</activity></state><transition to='up'/>"                      \
  "<transition name='drop' from='up' to='up'><guard>x >= 1</guard>"                                \
  "<body>x := 0; n := n + 1</body></transition></statechart>"

/* With the document's settings, and nothing run yet. */
static inline HyTrace *
test_trace_new (const HyDocument *document)
{
  g_autoptr (HyProblems) problems = hy_problems_new ();
  g_autoptr (HyRunSettings) settings = hy_run_settings_new ();

  hy_check (document, problems);
  if (hy_problems_get_error_count (problems) > 0)
    g_error ("%s", hy_problems_to_string (problems, "model"));

  g_autoptr (HyFlat) flat = hy_flat_new (document, NULL, problems);
  g_assert_true (flat != NULL && hy_run_settings_read (settings, document, flat, problems));
  return hy_trace_new (flat, settings);
}

static inline HyTrace *
test_run_through (HyTrace *trace)
{
  g_autoptr (HyRunner) runner = hy_runner_new (trace, NULL, NULL);

  hy_runner_resume (runner);
  hy_runner_wait (runner, NULL);
  return trace;
}

static inline HyTrace *
test_record (const char *content)
{
  g_autoptr (HyDocument) document = test_read_model (content);

  return test_run_through (test_trace_new (document));
}

static inline HySignal
test_signal (const HyTrace *trace, const char *path)
{
  HySignal signal;

  g_assert_true (hy_flat_find_signal (hy_trace_get_flat (trace), path, &signal, NULL));
  return signal;
}

static inline const HyCurve *
test_curve (const HyTrace *trace, const char *path)
{
  return hy_trace_get_curve (trace, test_signal (trace, path));
}

static inline double
test_value (const HyTrace *trace, HyMoment moment, const char *path)
{
  return hy_trace_get_value (trace, moment, test_signal (trace, path).variable);
}

static inline const char *
test_leaf (const HyTrace *trace, HyMoment moment, const char *path)
{
  return hy_trace_get_flat (trace)
      ->states[hy_trace_get_leaf (trace, moment, test_signal (trace, path).machine)]
      .name;
}

static inline guint
test_count_steps (const HyTrace *trace)
{
  return hy_step_log_get_count (hy_trace_get_steps (trace));
}

/* Bit for bit, in every signal. */
static inline void
test_assert_same_curves (const HyTrace *first, const HyTrace *second)
{
  const HyFlat *flat = hy_trace_get_flat (first);

  g_assert_cmpuint (test_count_steps (first), ==, test_count_steps (second));
  for (guint i = 0; i < flat->n_variables + flat->n_machines; i++)
    {
      HySignal signal = { i < flat->n_variables ? i : HY_NONE, i - flat->n_variables };
      const HyCurve *a = hy_trace_get_curve (first, signal),
                    *b = hy_trace_get_curve (second, signal);

      g_assert_cmpuint (hy_curve_get_count (a), ==, hy_curve_get_count (b));
      for (gsize k = 0; k < hy_curve_get_count (a); k++)
        g_assert_cmpmem (hy_curve_get_knot (a, k), sizeof (HyKnot), hy_curve_get_knot (b, k),
                         sizeof (HyKnot));
    }
}
