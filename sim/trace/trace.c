#include "sim/trace/trace.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/number.h"

#define STEPS_SHARE 4      /* Steps may take one part in so many of the budget. */
#define THINNING_SHARE 128 /* So much is freed at a time, which keeps each pause short. */

struct HyTrace
{
  HyFlat *flat;
  HyRunSettings *settings;
  GPtrArray *curves;
  HyStepLog steps;
  guint64 n_forgotten_steps;
  GArray *notices;
  double end;

  gsize budget, curves_size;
  HyInterval focus;
  double grain, thinned_until;
};

HyTrace *
hy_trace_new (const HyFlat *flat, const HyRunSettings *settings)
{
  HyTrace *self = g_rc_box_new0 (HyTrace);

  self->flat = hy_flat_ref (flat);
  self->settings = hy_run_settings_copy (settings);
  self->curves = g_ptr_array_new_with_free_func ((GDestroyNotify) hy_curve_free);
  for (guint i = 0; i < flat->n_variables + flat->n_machines; i++)
    g_ptr_array_add (self->curves, hy_curve_new ());
  hy_step_log_init (&self->steps);
  self->notices = hy_notices_new ();
  self->end = NAN;
  self->budget = HY_TRACE_BUDGET;
  self->focus = (HyInterval){ INFINITY, -INFINITY };
  self->thinned_until = -INFINITY;
  return self;
}

HyTrace *
hy_trace_ref (HyTrace *self)
{
  return g_rc_box_acquire (self);
}

static void
clear_trace (gpointer data)
{
  HyTrace *self = data;

  hy_flat_unref (self->flat);
  hy_run_settings_free (self->settings);
  g_ptr_array_unref (self->curves);
  hy_step_log_clear (&self->steps);
  g_array_unref (self->notices);
}

void
hy_trace_unref (HyTrace *self)
{
  g_rc_box_release_full (self, clear_trace);
}

gsize
hy_trace_get_size (const HyTrace *self)
{
  return self->curves_size + hy_step_log_get_size (&self->steps);
}

/* Half of the steps before the focus, or else of those after it, or else of all. */
static void
forget_steps (HyTrace *self)
{
  guint count = hy_step_log_get_count (&self->steps);
  guint before = hy_step_log_count_until (&self->steps, self->focus.low);
  guint first = before > count / 4 ? 0 : hy_step_log_count_until (&self->steps, self->focus.high);

  if (count - first <= count / 4)
    {
      first = 0;
      self->focus = (HyInterval){ INFINITY, -INFINITY };
    }

  guint n = ((before > count / 4 ? before : count - first) + 1) / 2;
  self->thinned_until =
      MAX (self->thinned_until, hy_step_log_get_time (&self->steps, first + n - 1));
  self->n_forgotten_steps += n;
  hy_step_log_remove (&self->steps, first, n);
}

/* FALSE if nothing is left to thin. */
static gboolean
thin_curves (HyTrace *self, gsize wanted)
{
  double span = self->end - self->settings->from;
  HyThinning thinning = { MAX (self->grain, span * 1e-9), self->focus, wanted,
                          self->thinned_until };

  for (;;)
    {
      for (guint i = 0; i < self->curves->len && thinning.wanted > 0; i++)
        {
          self->curves_size -= hy_curve_get_size (self->curves->pdata[i]);
          hy_curve_thin (self->curves->pdata[i], &thinning);
          self->curves_size += hy_curve_get_size (self->curves->pdata[i]);
        }
      self->grain = thinning.grain;
      self->thinned_until = thinning.reach;
      if (thinning.wanted == 0 || !(thinning.grain < span))
        return thinning.wanted < wanted;
      thinning.grain *= 2;
    }
}

static gboolean
keep_within_budget (HyTrace *self)
{
  while (hy_step_log_get_size (&self->steps) > self->budget / STEPS_SHARE)
    forget_steps (self);

  while (hy_trace_get_size (self) > self->budget)
    if (!thin_curves (self,
                      hy_trace_get_size (self) - self->budget + self->budget / THINNING_SHARE))
      {
        if (self->focus.low > self->focus.high)
          return FALSE;
        self->focus = (HyInterval){ INFINITY, -INFINITY };
        self->grain = 0;
      }
  return TRUE;
}

void
hy_trace_set_budget (HyTrace *self, gsize budget)
{
  self->budget = budget;
  keep_within_budget (self);
}

void
hy_trace_set_focus (HyTrace *self, HyInterval focus)
{
  self->focus = focus;
}

/* Recordings are shared and never change, so this makes a new one that ends with the jump. */
static void
add_input (HyTrace *self, const HyBatchInput *input)
{
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (HySample));
  const HyCurve *curve = self->curves->pdata[input->variable];
  HySample before = { input->sample.time, hy_curve_get_value_before (curve, input->sample.time) };

  for (guint i = 0; i < self->settings->recordings->len; i++)
    {
      const HyRecording *old = &g_array_index (self->settings->recordings, HyRecording, i);

      for (guint k = 0; old->variable == input->variable && k < old->samples->len; k++)
        if (g_array_index (old->samples, HySample, k).time < before.time)
          g_array_append_val (samples, g_array_index (old->samples, HySample, k));
    }
  if (before.time > self->settings->from)
    g_array_append_val (samples, before);
  g_array_append_val (samples, input->sample);
  hy_run_settings_set_recording (self->settings, input->variable, samples);
}

static void
stop_for_memory (HyTrace *self)
{
  g_autofree char *size = g_format_size_full (self->budget, G_FORMAT_SIZE_IEC_UNITS);
  g_autofree char *message = g_strdup_printf (
      _ ("At time %s the curves of this many signals no longer fit into %s. The command line can "
         "run the model further."),
      hy_number_format_rounded (self->end, 6).text, size);

  hy_notices_add (self->notices,
                  &(HyNotice){ HY_NOTICE_SOLVER, self->end, message, .machine = HY_NONE });
}

gboolean
hy_trace_add_batch (HyTrace *self, const HyBatch *batch)
{
  for (guint i = 0; i < batch->knots->len; i++)
    {
      const HyBatchKnot *entry = &g_array_index (batch->knots, HyBatchKnot, i);
      HyCurve *curve = self->curves->pdata[entry->curve];

      self->curves_size -= hy_curve_get_size (curve);
      if (entry->rewinds)
        hy_curve_drop_after (curve, entry->knot.time);
      else
        hy_curve_append (curve, entry->knot);
      self->curves_size += hy_curve_get_size (curve);
    }
  for (guint i = 0; i < hy_step_log_get_count (&batch->steps); i++)
    {
      HyStep step = hy_step_log_get (&batch->steps, i);
      hy_step_log_add (&self->steps, hy_step_log_get_time (&batch->steps, i), &step);
    }
  for (guint i = 0; i < batch->inputs->len; i++)
    add_input (self, &g_array_index (batch->inputs, HyBatchInput, i));
  for (guint i = 0; i < batch->notices->len; i++)
    hy_notices_add (self->notices, &g_array_index (batch->notices, HyNotice, i));
  self->end = batch->end;
  self->thinned_until = MAX (self->thinned_until, batch->coarse);

  if (keep_within_budget (self))
    return TRUE;
  stop_for_memory (self);
  return FALSE;
}

void
hy_trace_extend (HyTrace *self, double until)
{
  self->settings->until = until;
}

const HyFlat *
hy_trace_get_flat (const HyTrace *self)
{
  return self->flat;
}

const HyRunSettings *
hy_trace_get_settings (const HyTrace *self)
{
  return self->settings;
}

double
hy_trace_get_end (const HyTrace *self)
{
  return self->end;
}

gboolean
hy_trace_is_thinned (const HyTrace *self, double from, double until)
{
  return from < self->thinned_until && !(from >= self->focus.low && until <= self->focus.high);
}

const GArray *
hy_trace_get_notices (const HyTrace *self)
{
  return self->notices;
}

const HyNotice *
hy_trace_get_stop (const HyTrace *self)
{
  const HyNotice *last = self->notices->len > 0
                             ? &g_array_index (self->notices, HyNotice, self->notices->len - 1)
                             : NULL;

  return last != NULL && last->kind != HY_NOTICE_WARNING ? last : NULL;
}

const HyCurve *
hy_trace_get_curve (const HyTrace *self, HySignal signal)
{
  return self->curves
      ->pdata[signal.variable != HY_NONE ? self->flat->variables[signal.variable].source
                                         : self->flat->n_variables + signal.machine];
}

const HyStepLog *
hy_trace_get_steps (const HyTrace *self)
{
  return &self->steps;
}

guint64
hy_trace_get_n_forgotten_steps (const HyTrace *self)
{
  return self->n_forgotten_steps;
}

HyMoment
hy_trace_find_moment (const HyTrace *self, double time)
{
  time = fmax (self->settings->from, fmin (time, self->end));
  return (HyMoment){ time, hy_step_log_count_until (&self->steps, time) };
}

HyMoment
hy_trace_get_moment_after (const HyTrace *self, guint step)
{
  return (HyMoment){ hy_step_log_get_time (&self->steps, step), step + 1 };
}

static gboolean
is_step_at (const HyTrace *self, guint step, double time)
{
  return step < hy_step_log_get_count (&self->steps)
         && hy_step_log_get_time (&self->steps, step) == time;
}

/* Curves show where an instant ends; the steps still to come in it say what held before them. */
double
hy_trace_get_value (const HyTrace *self, HyMoment moment, guint variable)
{
  guint source = self->flat->variables[variable].source;

  for (guint i = moment.n_steps; is_step_at (self, i, moment.time); i++)
    {
      HyStep step = hy_step_log_get (&self->steps, i);

      for (guint k = 0; k < step.n_changes; k++)
        if (step.changes[k].variable == source)
          return step.changes[k].before;
    }
  return hy_curve_get_value (self->curves->pdata[source], moment.time);
}

guint
hy_trace_get_leaf (const HyTrace *self, HyMoment moment, guint machine)
{
  for (guint i = moment.n_steps; is_step_at (self, i, moment.time); i++)
    if (hy_step_log_get (&self->steps, i).machine == machine)
      return hy_step_log_get (&self->steps, i).from;

  double leaf = hy_curve_get_held_value (hy_trace_get_curve (self, (HySignal){ HY_NONE, machine }),
                                         moment.time);
  return isnan (leaf) ? HY_NONE : (guint) leaf;
}
