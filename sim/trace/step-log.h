/* The steps of a run, in order, with what each changed. */
#pragma once

#include "sim/engine/run.h"

typedef struct
{
  GArray *entries, *segments, *changes;
} HyStepLog;

void hy_step_log_init (HyStepLog *self);
void hy_step_log_clear (HyStepLog *self);
void hy_step_log_add (HyStepLog *self, double time, const HyStep *step);

guint hy_step_log_get_count (const HyStepLog *self);
double hy_step_log_get_time (const HyStepLog *self, guint index);

/* Valid until the log changes. */
HyStep hy_step_log_get (const HyStepLog *self, guint index);

/* How many steps were taken up to and at the time. */
guint hy_step_log_count_until (const HyStepLog *self, double time);

/* In bytes. */
gsize hy_step_log_get_size (const HyStepLog *self);
void hy_step_log_remove (HyStepLog *self, guint first, guint count);

/* Whether the step enters the state, which a self-loop does too. */
gboolean hy_step_enters (const HyStep *self, const HyFlat *flat, guint state);
