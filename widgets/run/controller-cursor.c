/* The one moment that chart, plots, values and steps all show. */
#include <math.h>

#include "widgets/run/controller-private.h"

static guint
count_steps (HyRunController *self)
{
  return hy_step_log_get_count (hy_trace_get_steps (self->trace));
}

static void
announce (HyRunController *self)
{
  self->marks_hidden = FALSE;
  hy_run_controller_mark_chart (self);
  hy_run_controller_emit (self, "cursor-moved");
}

static void
place (HyRunController *self, HyMoment moment)
{
  self->cursor = moment;
  self->wanted_time = NAN;
  self->breakpoint = HY_NO_ID;
  announce (self);
}

static gboolean
is_condition (HyRunController *self, HyId breakpoint)
{
  const HyNode *node = hy_editor_lookup (self->editor, breakpoint);

  return node != NULL && node->kind == HY_KIND_BREAKPOINT;
}

static void
halt_at (HyRunController *self, HyMoment moment, HyId breakpoint)
{
  place (self, moment);
  self->breakpoint = breakpoint;
  if (breakpoint != HY_NO_ID && !is_condition (self, breakpoint) && moment.n_steps > 0)
    {
      HyStep step = hy_step_log_get (hy_trace_get_steps (self->trace), moment.n_steps - 1);

      hy_editor_reveal (self->editor, breakpoint,
                        self->run_model->flat->machines[step.machine].path);
    }
}

void
hy_run_controller_follow (HyRunController *self, const HyHalt *halt)
{
  if (self->trace == NULL)
    {
      announce (self);
      return;
    }

  guint64 n_forgotten = hy_trace_get_n_forgotten_steps (self->trace);
  if (n_forgotten != self->n_forgotten_steps && isnan (self->wanted_time))
    self->wanted_time = self->cursor.time;
  self->n_forgotten_steps = n_forgotten;

  if (halt != NULL && halt->happened)
    {
      HyConditionHit hit = { hy_trace_get_end (self->trace), halt->breakpoint };
      guint n_steps = count_steps (self) - MIN (count_steps (self), halt->n_later_steps);

      if (is_condition (self, hit.breakpoint))
        g_array_append_val (self->condition_hits, hit);
      halt_at (self, (HyMoment){ hit.time, n_steps }, hit.breakpoint);
    }
  else if (!isnan (self->wanted_time))
    {
      self->cursor = hy_trace_find_moment (self->trace, self->wanted_time);
      announce (self);
    }
}

HyMoment
hy_run_controller_get_cursor (HyRunController *self)
{
  return self->cursor;
}

guint
hy_run_controller_get_step (HyRunController *self)
{
  guint n_steps = self->trace != NULL ? self->cursor.n_steps : 0;

  return n_steps > 0 && n_steps <= count_steps (self)
                 && hy_trace_get_moment_after (self->trace, n_steps - 1).time == self->cursor.time
             ? n_steps - 1
             : HY_NONE;
}

void
hy_run_controller_seek (HyRunController *self, double time)
{
  self->wanted_time = time;
  self->breakpoint = HY_NO_ID;
  hy_run_controller_follow (self, NULL);
}

void
hy_run_controller_seek_step (HyRunController *self, guint step)
{
  place (self, hy_trace_get_moment_after (self->trace, step));
}

static HyConditionHit
find_next_condition_hit (HyRunController *self)
{
  for (guint i = 0; i < self->condition_hits->len; i++)
    {
      HyConditionHit hit = g_array_index (self->condition_hits, HyConditionHit, i);

      if (hit.time > self->cursor.time && is_condition (self, hit.breakpoint))
        return hit;
    }
  return (HyConditionHit){ INFINITY, HY_NO_ID };
}

gboolean
hy_run_controller_seek_breakpoint (HyRunController *self)
{
  g_autoptr (HyBreakpoints) breakpoints =
      hy_breakpoints_new (hy_editor_get_document (self->editor), self->run_model->flat);
  HyConditionHit condition = find_next_condition_hit (self);
  HyMoment moment = hy_trace_find_moment (self->trace, condition.time);
  HyId hit = condition.breakpoint;

  for (guint i = self->cursor.n_steps; i < moment.n_steps; i++)
    {
      HyStep step = hy_step_log_get (hy_trace_get_steps (self->trace), i);
      HyId match = hy_breakpoints_match_step (breakpoints, &step);

      if (match == HY_NO_ID)
        continue;
      hit = match;
      moment = hy_trace_get_moment_after (self->trace, i);
      break;
    }
  if (hit == HY_NO_ID)
    return FALSE;
  halt_at (self, moment, hit);
  hy_run_controller_emit (self, "progressed");
  return TRUE;
}

static gboolean
is_at_end (HyRunController *self)
{
  return self->cursor.n_steps == count_steps (self)
         && self->cursor.time == hy_trace_get_end (self->trace);
}

gboolean
hy_run_controller_can_step (HyRunController *self)
{
  return self->state != HY_RUN_STATE_FINISHED || hy_run_controller_is_outdated (self)
         || !is_at_end (self);
}

void
hy_run_controller_step (HyRunController *self)
{
  gboolean is_current =
      self->trace != NULL && self->coming_trace == NULL && !hy_run_controller_is_outdated (self);

  if (self->state == HY_RUN_STATE_RUNNING
      && (self->runner != NULL ? self->start : self->wish) == HY_START_STEP)
    self->n_queued_steps++;
  else if (is_current && self->cursor.n_steps < count_steps (self))
    {
      if (self->state == HY_RUN_STATE_RUNNING && self->runner != NULL)
        hy_runner_pause (self->runner);
      hy_run_controller_seek_step (self, self->cursor.n_steps);
    }
  else if (is_current && self->runner != NULL && self->state != HY_RUN_STATE_FINISHED)
    hy_run_controller_resume (self, TRUE);
  else if (is_current && !is_at_end (self))
    hy_run_controller_seek (self, INFINITY);
  else if (self->state != HY_RUN_STATE_FINISHED || !is_current)
    hy_run_controller_request (self, HY_START_STEP);
}

gboolean
hy_run_controller_can_step_back (HyRunController *self)
{
  return self->trace != NULL
         && (self->cursor.n_steps > 0
             || self->cursor.time > hy_trace_get_settings (self->trace)->from);
}

void
hy_run_controller_step_back (HyRunController *self)
{
  guint n_steps = self->cursor.n_steps - (hy_run_controller_get_step (self) != HY_NONE);

  if (self->state == HY_RUN_STATE_RUNNING && self->runner != NULL)
    hy_runner_pause (self->runner);
  place (self, n_steps > 0 ? hy_trace_get_moment_after (self->trace, n_steps - 1)
                           : (HyMoment){ hy_trace_get_settings (self->trace)->from });
}
