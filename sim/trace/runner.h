/* A run on a thread of its own. One other thread gives the orders and collects the results into a
 * trace, and none of these functions but the waiting ones makes it wait. */
#pragma once

#include "sim/trace/breakpoints.h"
#include "sim/trace/trace.h"

typedef struct HyRunner HyRunner;

typedef enum
{
  HY_RUNNER_RUNNING,
  HY_RUNNER_PAUSED,
  HY_RUNNER_FINISHED, /* It can still be extended. */
  HY_RUNNER_STOPPED,  /* By order, or for the reason that the trace gives. */
} HyRunnerState;

/* Why the run paused by itself. */
typedef struct
{
  gboolean happened;
  HyId breakpoint;     /* HY_NO_ID after a single step. */
  guint n_later_steps; /* Of the same instant, which is always run to its end. */
} HyHalt;

/* Called on the runner's thread when there is something to collect, and never once the runner is
 * freed. It must not call the runner. */
typedef void (*HyRunnerNotify) (gpointer data);

/* Starts paused, with the trace's model and settings. `notify` may be NULL. */
HyRunner *hy_runner_new (HyTrace *trace, HyRunnerNotify notify, gpointer data);

/* Drops the run; its thread ends by itself. */
void hy_runner_free (HyRunner *self);

void hy_runner_resume (HyRunner *self);
void hy_runner_pause (HyRunner *self);
void hy_runner_stop (HyRunner *self);

/* Runs flat out through the next instant that has a step. */
void hy_runner_step (HyRunner *self);

/* Units of time a second, or 0 for flat out. */
void hy_runner_set_speed (HyRunner *self, double speed);
void hy_runner_extend (HyRunner *self, double until);

/* Takes them over. */
void hy_runner_set_breakpoints (HyRunner *self, HyBreakpoints *breakpoints);

/* For an open input that has a recording. */
void hy_runner_set_input (HyRunner *self, guint variable, double value);

/* Adds what is new to the trace; the run waits while much is uncollected. `halt` may be NULL. */
HyRunnerState hy_runner_collect (HyRunner *self, HyHalt *halt);

/* Collects until the run is no longer running. */
HyRunnerState hy_runner_wait (HyRunner *self, HyHalt *halt);

/* A whole run, for callers that can wait. One that stops early has its reason in the trace; NULL
 * means that it could not start. */
HyTrace *hy_trace_record (const HyFlat *flat, const HyRunSettings *settings, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyRunner, hy_runner_free)
