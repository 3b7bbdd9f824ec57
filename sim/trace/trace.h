/* What a run has done so far: a curve for every signal, and its steps. Any moment of it can be
 * revisited. A trace belongs to one thread; see runner.h for how it is filled. */
#pragma once

#include "sim/trace/batch.h"

#define HY_TRACE_BUDGET ((gsize) 512 * 1024 * 1024)

typedef struct HyTrace HyTrace;

/* A time, and how many steps have been taken; within an instant only the second tells apart. */
typedef struct
{
  double time;
  guint n_steps;
} HyMoment;

/* Copies the settings. */
HyTrace *hy_trace_new (const HyFlat *flat, const HyRunSettings *settings);
HyTrace *hy_trace_ref (HyTrace *self);
void hy_trace_unref (HyTrace *self);

/* Beyond its budget, in bytes, the trace thins its densest old stretches and forgets its oldest
 * steps. It spares the times in `focus` as long as it can. */
void hy_trace_set_budget (HyTrace *self, gsize budget);
void hy_trace_set_focus (HyTrace *self, HyInterval focus);

/* FALSE if even thinning leaves no room for more; the trace then has a stop that says so. */
gboolean hy_trace_add_batch (HyTrace *self, const HyBatch *batch);
void hy_trace_extend (HyTrace *self, double until);

const HyFlat *hy_trace_get_flat (const HyTrace *self);

/* They repeat the run, with the values that its inputs were given on the way. */
const HyRunSettings *hy_trace_get_settings (const HyTrace *self);

/* How far the run has come; NaN if it has not started. */
double hy_trace_get_end (const HyTrace *self);
gsize hy_trace_get_size (const HyTrace *self);

/* Whether detail was lost at a time in this stretch. */
gboolean hy_trace_is_thinned (const HyTrace *self, double from, double until);

/* Of HyNotice: the warnings, and why the run stopped early, which is otherwise NULL. */
const GArray *hy_trace_get_notices (const HyTrace *self);
const HyNotice *hy_trace_get_stop (const HyTrace *self);

/* A machine's curve holds the numbers of its leaves. */
const HyCurve *hy_trace_get_curve (const HyTrace *self, HySignal signal);

/* Without the initial arrows. Forgetting steps renumbers the later ones. */
const HyStepLog *hy_trace_get_steps (const HyTrace *self);
guint64 hy_trace_get_n_forgotten_steps (const HyTrace *self);

/* The nearest moment that the run has reached, after the steps at that time. */
HyMoment hy_trace_find_moment (const HyTrace *self, double time);
HyMoment hy_trace_get_moment_after (const HyTrace *self, guint step);

/* NaN and HY_NONE where there is none. */
double hy_trace_get_value (const HyTrace *self, HyMoment moment, guint variable);
guint hy_trace_get_leaf (const HyTrace *self, HyMoment moment, guint machine);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyTrace, hy_trace_unref)
