#include "sim/analysis/refinement/search/search.h"

#include <math.h>

#define MOST_TRIALS 24
#define MOST_PIECES 12

static const struct
{
  HyRates rates;
  HyTiming timing;
} extremes[] = {
  { HY_RATES_MID, HY_TIMING_EARLIEST }, { HY_RATES_MIN, HY_TIMING_LATEST },
  { HY_RATES_MAX, HY_TIMING_EARLIEST }, { HY_RATES_MAX, HY_TIMING_LATEST },
  { HY_RATES_MIN, HY_TIMING_EARLIEST },
};

HyCounterexample *
hy_counterexample_new (const HyRunSettings *settings, double time, const char *format, ...)
{
  HyCounterexample *self = g_new (HyCounterexample, 1);
  va_list arguments;

  va_start (arguments, format);
  *self = (HyCounterexample){ hy_run_settings_copy (settings), time,
                              g_strdup_vprintf (format, arguments) };
  va_end (arguments);
  return self;
}

void
hy_counterexample_free (HyCounterexample *self)
{
  hy_run_settings_free (self->settings);
  g_free (self->message);
  g_free (self);
}

gboolean
hy_search_advance (HyRun *run, double time, gint64 deadline, HyObserver observer, gpointer data)
{
  while (g_get_monotonic_time () < deadline)
    {
      if (hy_run_peek_time (run) >= time)
        return hy_run_advance (run, time, observer, data);

      const HyProgress *progress = hy_run_next (run);
      if (progress->kind != HY_PROGRESS_FLOW && progress->kind != HY_PROGRESS_INSTANT)
        break;
      if (observer != NULL)
        observer (run, progress, data);
    }
  return FALSE;
}

/* Charts tend to differ around the numbers that they are written with. */
static void
add_levels (GArray *levels, const HyFlat *flat)
{
  for (HyTermId id = 0; id < flat->terms.count; id++)
    if (flat->terms.items[id].op == HY_OP_CONSTANT && isfinite (flat->terms.items[id].number))
      g_array_append_val (levels, flat->terms.items[id].number);
}

static double
draw_value (GRand *random, const GArray *levels, HyType type)
{
  double level = g_array_index (levels, double, g_rand_int_range (random, 0, levels->len));
  double value = level + g_rand_double_range (random, -0.5, 0.5) * (level != 0 ? fabs (level) : 2);

  if (type == HY_TYPE_BOOL)
    return g_rand_boolean (random);
  if (g_rand_int_range (random, 0, 8) == 0)
    value = -value;
  return type == HY_TYPE_INT ? round (value) : value;
}

static GArray *
draw_samples (GRand *random, guint trial, const GArray *levels, HyType type, HyInterval times)
{
  g_autoptr (GRand) for_all_inputs = g_rand_new_with_seed (~trial);
  GArray *samples = g_array_new (FALSE, FALSE, sizeof (HySample));
  guint count = g_rand_int_range (for_all_inputs, 2, MOST_PIECES);

  for (guint i = 0; i <= count; i++)
    {
      double position = i == 0 ? 0 : (i - g_rand_double (for_all_inputs) / 2) / count;
      HySample sample = { times.low + position * (times.high - times.low),
                          draw_value (random, levels, type) };

      g_array_append_val (samples, sample);
    }
  return samples;
}

HyRunSettings *
hy_search_make_trial (const HyInterface *interface, HyInterval times, guint number)
{
  HyRunSettings *settings = hy_run_settings_new ();
  g_autoptr (GRand) random = g_rand_new_with_seed (number);
  g_autoptr (GArray) levels = g_array_new (FALSE, FALSE, sizeof (double));
  gboolean is_random = number >= G_N_ELEMENTS (extremes);

  settings->from = times.low;
  settings->until = times.high;
  settings->rtol = 1e-10;
  settings->atol = 1e-12;
  settings->rates = is_random ? HY_RATES_RANDOM : extremes[number].rates;
  settings->timing = is_random ? HY_TIMING_RANDOM : extremes[number].timing;
  settings->choose = is_random ? HY_CHOOSE_RANDOM : HY_CHOOSE_FIRST;
  settings->seed = is_random ? number : 0;

  add_levels (levels, interface->chart);
  add_levels (levels, interface->spec);
  for (guint i = 0; i < interface->ports->len; i++)
    {
      guint port = g_array_index (interface->ports, HyPortPair, i).in_chart;
      const HyVariable *input = &interface->chart->variables[port];

      if (input->kind == HY_VARIABLE_OPEN_INPUT)
        {
          g_autoptr (GArray) samples = draw_samples (random, number, levels, input->type, times);
          hy_run_settings_set_recording (settings, port, samples);
        }
    }
  return settings;
}

HyRunSettings *
hy_search_dup_spec_settings (const HyInterface *interface, const HyRunSettings *settings)
{
  HyRunSettings *copy = hy_run_settings_copy (settings);

  for (guint i = 0; i < copy->recordings->len; i++)
    {
      HyRecording *recording = &g_array_index (copy->recordings, HyRecording, i);

      recording->variable = hy_flat_lookup (interface->spec, "",
                                            interface->chart->variables[recording->variable].name);
    }
  return copy;
}

HyCounterexample *
hy_search_counterexample (const HyInterface *interface, HyInterval times, double seconds,
                          guint *n_runs, GCancellable *cancellable)
{
  gint64 end = g_get_monotonic_time () + (gint64) (seconds * G_USEC_PER_SEC);
  gboolean has_one_run = hy_flat_is_deterministic (interface->spec, seconds / 4, cancellable);
  gboolean is_fixed = hy_flat_is_deterministic (interface->chart, 0, cancellable);
  HyCounterexample *found = NULL;

  for (*n_runs = 0; found == NULL && *n_runs < MOST_TRIALS && g_get_monotonic_time () < end
                    && !g_cancellable_is_cancelled (cancellable);)
    {
      g_autoptr (HyRunSettings) settings = hy_search_make_trial (interface, times, (*n_runs)++);
      gint64 share = (gint64) (seconds * G_USEC_PER_SEC / 4);

      if (has_one_run)
        found = hy_search_by_comparison (interface, settings, g_get_monotonic_time () + share,
                                         cancellable);
      if (found == NULL)
        found = hy_search_by_enclosure (interface, settings, g_get_monotonic_time () + share,
                                        cancellable);
      if (is_fixed && settings->recordings->len == 0)
        break;
    }
  return found;
}
