/* Cuts a run of the chart into short observations for the follower. */
#include <glib/gi18n.h>
#include <math.h>

#include "model/number.h"
#include "sim/analysis/refinement/search/follower.h"
#include "sim/analysis/refinement/search/search.h"

/* Slices grow from the start, where the enclosure is still tight, up to the longest. Their odd
 * lengths keep their ends off the round times at which models tend to switch. */
#define SHORTEST (1e-6 / G_PI)
#define LONGEST (1e-2 / (3 * G_PI))
#define GROWTH (0.1 / G_PI)

typedef struct
{
  const HyInterface *interface;
  const HyRunSettings *settings;
  HyFollower *follower;
  gint64 deadline;
  HyFollowing status;
  double time;
  gboolean at_instant; /* `ends` holds the values after one that is not passed on yet. */
  HyInterval *within, *ends;
} Watch;

static HyInterval
new_point (double value)
{
  return isfinite (value) ? (HyInterval){ value, value } : (HyInterval){ -INFINITY, INFINITY };
}

/* Each part reports its own instant, so one is complete only when time moves on. */
static void
pass_instant (Watch *self)
{
  if (self->at_instant && self->status == HY_FOLLOWING)
    self->status =
        hy_follower_observe (self->follower, new_point (self->time), self->ends, self->ends);
  self->at_instant = FALSE;
}

static void
pass_slice (Watch *self, HyRun *run, double end)
{
  for (guint i = 0; i < self->interface->ports->len; i++)
    {
      guint port = g_array_index (self->interface->ports, HyPortPair, i).in_chart;
      HyInterval last = self->ends[i],
                 range = hy_run_bound_value (run, port, self->time, end).value;

      self->ends[i] = new_point (hy_run_get_value_at (run, port, end));
      self->within[i] = range.low <= range.high
                            ? hy_interval_join (range, hy_interval_join (last, self->ends[i]))
                            : new_point (NAN);
    }
  self->status = hy_follower_observe (self->follower, (HyInterval){ self->time, end }, self->within,
                                      self->ends);
  self->time = end;
  if (self->status == HY_FOLLOWING && g_get_monotonic_time () > self->deadline)
    self->status = HY_LOST;
}

static void
observe (HyRun *run, const HyProgress *progress, gpointer data)
{
  Watch *self = data;
  double from = self->settings->from, span = self->settings->until - from;

  if (self->status != HY_FOLLOWING)
    return;

  if (progress->kind == HY_PROGRESS_INSTANT)
    {
      for (guint i = 0; i < self->interface->ports->len; i++)
        self->ends[i] = new_point (
            hy_run_get_value (run, g_array_index (self->interface->ports, HyPortPair, i).in_chart));
      self->at_instant = TRUE;
    }
  else if (progress->end > self->time)
    pass_instant (self);

  while (progress->kind == HY_PROGRESS_FLOW && self->status == HY_FOLLOWING
         && self->time < progress->end)
    {
      double end =
          self->time + CLAMP (GROWTH * (self->time - from), SHORTEST * span, LONGEST * span);

      pass_slice (self, run, end > self->time ? MIN (end, progress->end) : progress->end);
    }
}

/* While a run slides, its signals show a mean of two states, which the follower does not know. */
static gboolean
may_slide (const HyFlat *flat, const HyRunSettings *settings, double until, gint64 deadline,
           GCancellable *cancellable)
{
  g_autoptr (HyRun) run = hy_run_new (flat, settings, cancellable, NULL);

  if (run == NULL)
    return TRUE;
  return (!hy_search_advance (run, until, deadline, NULL, NULL) && hy_run_get_stop (run) == NULL)
         || hy_run_get_warnings (run)->len > 0;
}

static char *
describe_ports (const Watch *self)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < self->interface->ports->len; i++)
    g_string_append_printf (text, "%s%s = %s", i > 0 ? ", " : "",
                            g_array_index (self->interface->ports, HyPortPair, i).name,
                            hy_number_format_rounded (self->ends[i].low, 7).text);
  return g_string_free (text, FALSE);
}

HyCounterexample *
hy_search_by_enclosure (const HyInterface *interface, const HyRunSettings *settings,
                        gint64 deadline, GCancellable *cancellable)
{
  g_autoptr (HyFollower) follower = hy_follower_new (interface, settings->from);
  g_autoptr (HyRun) run = hy_run_new (interface->chart, settings, cancellable, NULL);
  g_autofree HyInterval *within = g_new0 (HyInterval, interface->ports->len);
  g_autofree HyInterval *ends = g_new0 (HyInterval, interface->ports->len);
  Watch watch = { interface,    settings,       follower,         deadline,
                  HY_FOLLOWING, settings->from, .within = within, ends };

  if (follower == NULL || run == NULL)
    return NULL;
  if (hy_search_advance (run, settings->until, deadline, observe, &watch))
    pass_instant (&watch);
  if (watch.status != HY_LEFT_BEHIND)
    return NULL;

  g_autoptr (HyRunSettings) theirs = hy_search_dup_spec_settings (interface, settings);
  gint64 later = MAX (deadline, g_get_monotonic_time () + G_USEC_PER_SEC);
  if (may_slide (interface->chart, settings, watch.time, later, cancellable)
      || may_slide (interface->spec, theirs, watch.time, later, cancellable))
    return NULL;

  g_autofree char *values = describe_ports (&watch);
  return hy_counterexample_new (
      settings, watch.time,
      _ ("No run of “%s” follows this run of “%s” as far as time %s, when %s."),
      interface->spec->top, interface->chart->top, hy_number_format_rounded (watch.time, 7).text,
      values);
}
