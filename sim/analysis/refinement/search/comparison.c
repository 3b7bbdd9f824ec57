/* A specification without choices has one run, so any clear difference from it is a counterexample.
 * Clear means far above what a change of the solver's tolerance makes of either run. */
#include <glib/gi18n.h>
#include <math.h>

#include "model/number.h"
#include "sim/analysis/refinement/search/search.h"

#define N_SAMPLES 997
#define MOST_INSTANTS 100000

/* Of the length of the run: how far a sample keeps from any jump. */
#define CLEARANCE 1e-6

#define LOOSENING 100
#define LEAST_DIFFERENCE 1e-5
#define NOISE_FACTOR 100

static void
note_instant (HyRun *run, const HyProgress *progress, gpointer data)
{
  GArray *instants = data;

  if (progress->kind == HY_PROGRESS_INSTANT && instants->len < MOST_INSTANTS)
    g_array_append_val (instants, progress->end);
}

/* Gives the time up to which the instants are known. */
static double
list_instants (const HyFlat *flat, const HyRunSettings *settings, GArray *instants, gint64 deadline,
               GCancellable *cancellable)
{
  g_autoptr (HyRun) run = hy_run_new (flat, settings, cancellable, NULL);
  g_autoptr (GArray) own = g_array_new (FALSE, FALSE, sizeof (double));

  if (run == NULL)
    return settings->from;

  hy_search_advance (run, settings->until, deadline, note_instant, own);
  double end =
      own->len < MOST_INSTANTS ? hy_run_get_time (run) : g_array_index (own, double, own->len - 1);
  g_array_append_vals (instants, own->data, own->len);
  g_array_append_val (instants, end);
  return hy_run_get_stop (run) != NULL && own->len < MOST_INSTANTS ? settings->until : end;
}

static int
compare_times (gconstpointer first, gconstpointer second)
{
  double a = *(const double *) first, b = *(const double *) second;

  return (a > b) - (a < b);
}

/* Evenly spread, and at least one between any two instants that are clearly apart. */
static GArray *
choose_times (GArray *instants, double span, double end)
{
  GArray *times = g_array_new (FALSE, FALSE, sizeof (double));

  g_array_sort (instants, compare_times);
  for (guint i = 1; i < instants->len && g_array_index (instants, double, i) <= end; i++)
    {
      double from = g_array_index (instants, double, i - 1);
      double gap = g_array_index (instants, double, i) - from;
      guint count = gap > 2 * CLEARANCE * span ? ceil (gap / span * N_SAMPLES) : 0;

      for (guint k = 0; k < count; k++)
        {
          double time = from + gap * (k + 0.5) / count;
          g_array_append_val (times, time);
        }
    }
  return times;
}

enum
{
  OURS,
  THEIRS,
  OURS_LOOSE,
  THEIRS_LOOSE,
  N_RUNS,
};

typedef struct
{
  const HyInterface *interface;
  const HyRunSettings *settings;
  HyRun *runs[N_RUNS];
  double *noise, *size; /* By port, the largest so far. */
} Comparison;

static HyCounterexample *
compare_ports (Comparison *self, double time)
{
  const HyInterface *interface = self->interface;

  for (guint i = 0; i < interface->ports->len; i++)
    {
      HyPortPair port = g_array_index (interface->ports, HyPortPair, i);
      double values[N_RUNS];

      for (guint k = 0; k < N_RUNS; k++)
        values[k] = hy_run_get_value (self->runs[k], k % 2 == OURS ? port.in_chart : port.in_spec);
      self->size[i] = MAX (self->size[i], fabs (values[OURS]));
      self->noise[i] = MAX (self->noise[i], fabs (values[OURS] - values[OURS_LOOSE])
                                                + fabs (values[THEIRS] - values[THEIRS_LOOSE]));
      if (fabs (values[OURS] - values[THEIRS])
          > NOISE_FACTOR * self->noise[i] + LEAST_DIFFERENCE * self->size[i]
                + NOISE_FACTOR * LOOSENING * self->settings->atol)
        return hy_counterexample_new (
            self->settings, time,
            _ ("At time %s this run of “%s” has %s = %s, but the only run of “%s” has %s."),
            hy_number_format_rounded (time, 7).text, interface->chart->top, port.name,
            hy_number_format_rounded (values[OURS], 7).text, interface->spec->top,
            hy_number_format_rounded (values[THEIRS], 7).text);
    }
  return NULL;
}

static gboolean
is_stuck (const HyRun *run)
{
  const HyNotice *stop = hy_run_get_stop (run);

  return stop != NULL && (stop->kind == HY_NOTICE_DEADLOCK || stop->kind == HY_NOTICE_DEAD_END);
}

static HyCounterexample *
compare_runs (Comparison *self, const GArray *times, gint64 deadline)
{
  HyCounterexample *found = NULL;

  for (guint i = 0; found == NULL && i < times->len; i++)
    {
      double time = g_array_index (times, double, i);
      gboolean arrived[N_RUNS];

      for (guint k = 0; k < N_RUNS; k++)
        arrived[k] =
            self->runs[k] != NULL && hy_search_advance (self->runs[k], time, deadline, NULL, NULL);
      if (!arrived[OURS] || !arrived[OURS_LOOSE])
        break;
      if (arrived[THEIRS] && arrived[THEIRS_LOOSE])
        found = compare_ports (self, time);
      else if (self->runs[THEIRS] != NULL && is_stuck (self->runs[THEIRS])
               && is_stuck (self->runs[THEIRS_LOOSE]))
        found = hy_counterexample_new (
            self->settings, time,
            _ ("This run of “%s” goes on after the only run of “%s” has stopped: %s"),
            self->interface->chart->top, self->interface->spec->top,
            hy_run_get_stop (self->runs[THEIRS])->message);
      else
        break;
    }
  return found;
}

HyCounterexample *
hy_search_by_comparison (const HyInterface *interface, const HyRunSettings *settings,
                         gint64 deadline, GCancellable *cancellable)
{
  g_autoptr (HyRunSettings) ours = hy_run_settings_copy (settings);
  g_autoptr (HyRunSettings) theirs = hy_search_dup_spec_settings (interface, settings);
  g_autoptr (GArray) instants = g_array_new (FALSE, FALSE, sizeof (double));
  gint64 now = g_get_monotonic_time (), share = (deadline - now) / 6;
  double our_end = list_instants (interface->chart, ours, instants, now + share, cancellable);
  double their_end =
      list_instants (interface->spec, theirs, instants, now + 2 * share, cancellable);
  g_autoptr (GArray) times =
      choose_times (instants, settings->until - settings->from, MIN (our_end, their_end));
  g_autofree double *noise = g_new0 (double, interface->ports->len);
  g_autofree double *size = g_new0 (double, interface->ports->len);
  Comparison comparison = { interface, settings, .noise = noise, size };

  for (guint k = 0; k < N_RUNS; k++)
    {
      HyRunSettings *own = k % 2 == OURS ? ours : theirs;

      comparison.runs[k] =
          hy_run_new (k % 2 == OURS ? interface->chart : interface->spec, own, cancellable, NULL);
      own->rtol *= LOOSENING;
      own->atol *= LOOSENING;
    }

  HyCounterexample *found = compare_runs (&comparison, times, deadline);
  for (guint k = 0; k < N_RUNS; k++)
    g_clear_pointer (&comparison.runs[k], hy_run_free);
  return found;
}
