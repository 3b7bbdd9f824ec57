#include "sim/trace/recorder.h"

#include <math.h>

#include "sim/trace/sampler.h"

/* A sketch that has grown beyond this is kept, since drawing it again would take too long. */
#define MAX_SKETCH_KNOTS 20000

/* A flow is reported only at its end. Until then its curves are sketched as far as they are
 * wanted, and then drawn again from where they were firm. */
typedef struct
{
  HyCurveTip tip, firm;
  gboolean sketched;
  guint n_sketch_knots;
} Track;

struct HyRecorder
{
  const HyFlat *flat;
  HySampler sampler;
  Track *tracks;     /* By curve. */
  gboolean *started; /* By part. */
  guint n_warnings;
};

HyRecorder *
hy_recorder_new (const HyFlat *flat, const HyRunSettings *settings, GCancellable *cancellable,
                 GError **error)
{
  g_autoptr (HyRunSettings) described = hy_run_settings_copy (settings);

  described->describe_steps = TRUE;
  HyRun *run = hy_run_new (flat, described, cancellable, error);
  if (run == NULL)
    return NULL;

  HyRecorder *self = g_new0 (HyRecorder, 1);
  g_autofree double *values = hy_run_settings_dup_initial_values (settings, flat);

  self->flat = flat;
  self->sampler =
      (HySampler){ run, hy_batch_new (), cancellable, CLAMP (10 * settings->rtol, 1e-12, 1e-7),
                   MIN (settings->atol, 1e-10) };
  self->tracks = g_new0 (Track, flat->n_variables + flat->n_machines);
  self->started = g_new0 (gboolean, flat->n_parts);
  for (guint i = 0; i < flat->n_variables + flat->n_machines; i++)
    self->tracks[i].tip = hy_curve_tip_start (i);
  for (guint i = 0; i < flat->n_variables; i++)
    if (flat->variables[i].kind == HY_VARIABLE_PARAM)
      hy_sampler_jump (&self->sampler, &self->tracks[i].tip, settings->from, values[i]);
  return self;
}

void
hy_recorder_free (HyRecorder *self)
{
  if (self == NULL)
    return;
  hy_run_free (self->sampler.run);
  hy_batch_free (self->sampler.batch);
  g_free (self->tracks);
  g_free (self->started);
  g_free (self);
}

HyRun *
hy_recorder_get_run (HyRecorder *self)
{
  return self->sampler.run;
}

const HyBatch *
hy_recorder_get_batch (const HyRecorder *self)
{
  return self->sampler.batch;
}

static void
follow (HyRecorder *self, HyCurveTip *tip, double until)
{
  if (until > tip->time && self->flat->variables[tip->curve].type != HY_TYPE_REAL
      && hy_run_get_value_at (self->sampler.run, tip->curve, until) == tip->value)
    tip->time = until;
  else
    hy_sampler_follow (&self->sampler, tip, until);
}

static void
sketch (HyRecorder *self, Track *track, double until)
{
  guint n_knots = self->sampler.batch->knots->len;

  if (until <= track->tip.time)
    return;
  if (!track->sketched)
    *track = (Track){ track->tip, track->tip, TRUE };
  follow (self, &track->tip, until);
  track->n_sketch_knots += self->sampler.batch->knots->len - n_knots;
}

static void
erase_sketch (HyRecorder *self, Track *track)
{
  if (track->sketched && track->n_sketch_knots <= MAX_SKETCH_KNOTS)
    {
      HyBatchKnot rewind = { track->firm.curve, TRUE, { track->firm.knot_time } };

      if (track->n_sketch_knots > 0)
        g_array_append_val (self->sampler.batch->knots, rewind);
      track->tip = track->firm;
    }
  track->sketched = FALSE;
}

static void
record_flow (HyRecorder *self, const HyPart *part, double end)
{
  for (guint i = 0; i < part->variables.count; i++)
    {
      Track *track = &self->tracks[hy_flat_get_item (self->flat, part->variables, i)];

      erase_sketch (self, track);
      follow (self, &track->tip, end);
    }
}

static void
record_instant (HyRecorder *self, const HyPart *part, const HyProgress *progress)
{
  const HyFlat *flat = self->flat;
  HyRun *run = self->sampler.run;

  for (guint i = 0; i < part->variables.count; i++)
    {
      guint variable = hy_flat_get_item (flat, part->variables, i);

      self->tracks[variable].sketched = FALSE;
      hy_sampler_jump (&self->sampler, &self->tracks[variable].tip, progress->end,
                       hy_run_get_value (run, variable));
    }
  for (guint i = 0; i < part->machines.count; i++)
    {
      guint machine = hy_flat_get_item (flat, part->machines, i);
      guint leaf = hy_run_get_leaf (run, machine);

      hy_sampler_jump (&self->sampler, &self->tracks[flat->n_variables + machine].tip,
                       progress->end, leaf != HY_NONE ? (double) leaf : NAN);
    }
  for (guint i = 0; i < progress->n_steps; i++)
    if (progress->steps[i].from != HY_NONE)
      hy_step_log_add (&self->sampler.batch->steps, progress->end, &progress->steps[i]);
  self->started[progress->part] = TRUE;
}

static void
observe (HyRun *run, const HyProgress *progress, gpointer data)
{
  HyRecorder *self = data;

  if (progress->kind == HY_PROGRESS_FLOW)
    record_flow (self, &self->flat->parts[progress->part], progress->end);
  else if (progress->kind == HY_PROGRESS_INSTANT)
    record_instant (self, &self->flat->parts[progress->part], progress);
}

const HyProgress *
hy_recorder_next (HyRecorder *self)
{
  const HyProgress *progress = hy_run_next (self->sampler.run);

  observe (self->sampler.run, progress, self);
  return progress;
}

void
hy_recorder_advance (HyRecorder *self, double time)
{
  hy_run_advance (self->sampler.run, time, observe, self);
}

void
hy_recorder_set_input (HyRecorder *self, guint variable, double value)
{
  HyBatchInput input = { variable, { hy_run_get_time (self->sampler.run), value } };

  hy_run_set_input (self->sampler.run, variable, value);
  g_array_append_val (self->sampler.batch->inputs, input);
}

HyBatch *
hy_recorder_take_batch (HyRecorder *self)
{
  HyBatch *batch = self->sampler.batch;
  const GPtrArray *warnings = hy_run_get_warnings (self->sampler.run);
  const HyNotice *stop = hy_run_get_stop (self->sampler.run);

  batch->end = hy_run_get_time (self->sampler.run);
  for (guint i = 0; i < self->flat->n_parts; i++)
    for (guint k = 0; self->started[i] && k < self->flat->parts[i].variables.count; k++)
      sketch (self, &self->tracks[hy_flat_get_item (self->flat, self->flat->parts[i].variables, k)],
              batch->end);

  for (; self->n_warnings < warnings->len; self->n_warnings++)
    hy_notices_add (batch->notices, warnings->pdata[self->n_warnings]);
  if (stop != NULL)
    hy_notices_add (batch->notices, stop);
  self->sampler.batch = hy_batch_new ();
  return batch;
}
