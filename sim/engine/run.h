/* One run of a flat system. The caller pulls it forward and reads values as it goes; nothing is
 * kept, and reading never changes the course of the run. A run belongs to one thread at a time. */
#pragma once

#include <gio/gio.h>

#include "sim/engine/settings.h"
#include "sim/terms/interval.h"

typedef struct HyRun HyRun;

typedef struct
{
  guint variable;
  double before, after;
} HyValueChange;

/* From a resting state to the next leaf. A joint step on a label is one of these for each machine.
 */
typedef struct
{
  guint machine;
  guint from, to; /* Leaves; `from` is HY_NONE for the initial arrows. */
  guint n_segments, n_changes;
  const guint *segments;        /* The transitions taken, in order. */
  const HyValueChange *changes; /* Through equations too; only with `describe_steps`. */
} HyStep;

typedef enum
{
  HY_PROGRESS_FLOW,    /* The part's variables ran smoothly from `start` to `end`. */
  HY_PROGRESS_INSTANT, /* At `end` they may have jumped, with steps or without. */
  HY_PROGRESS_FINISHED,
  HY_PROGRESS_STOPPED, /* Early; see hy_run_get_stop(). */
  HY_PROGRESS_CANCELLED,
} HyProgressKind;

/* Valid until the run moves again. */
typedef struct
{
  HyProgressKind kind;
  guint part;
  double start, end;
  guint n_steps;
  const HyStep *steps;
} HyProgress;

typedef enum
{
  HY_NOTICE_WARNING, /* The run goes on; all other kinds stop it. */
  HY_NOTICE_ZENO,
  HY_NOTICE_ENDLESS_INSTANT,
  HY_NOTICE_DEAD_END,
  HY_NOTICE_DEADLOCK,
  HY_NOTICE_DISAGREEMENT,
  HY_NOTICE_UNDEFINED,
  HY_NOTICE_SOLVER,
} HyNoticeKind;

typedef struct
{
  HyNoticeKind kind;
  double time;
  char *message; /* Whole sentences: what happened, when, where, and what to try. */
  HyOrigin origin;
  guint machine; /* Or HY_NONE. */
} HyNotice;

typedef struct
{
  guint64 explicit_steps, implicit_steps, rejected_steps;
  guint64 evaluations, jacobians, solver_switches;
  guint64 crossings, instants, steps;
} HyRunStats;

/* Copies the settings. Fails if they do not fit: an open input with no values, an end before the
 * start, a param that is undefined. The cancellable may be NULL. */
HyRun *hy_run_new (const HyFlat *flat, const HyRunSettings *settings, GCancellable *cancellable,
                   GError **error);
void hy_run_free (HyRun *self);

/* The next thing that happens, in order of `end`, which becomes the run's time. Each part begins
 * with an instant. Takes one solver step or one instant of one part. */
const HyProgress *hy_run_next (HyRun *self);

/* The `end` of what hy_run_next() will give. */
double hy_run_peek_time (HyRun *self);

/* Goes through all that happens up to `time`, its instants included, and makes that the run's
 * time. The observer sees each flow and instant, in order; without one it is quicker. Gives FALSE
 * if the run stopped, was cancelled or came to its end before that time. */
typedef void (*HyObserver) (HyRun *run, const HyProgress *progress, gpointer data);
gboolean hy_run_advance (HyRun *self, double time, HyObserver observer, gpointer data);

double hy_run_get_time (const HyRun *self);

/* At the run's time. Params and aliases may be asked for too. */
double hy_run_get_value (HyRun *self, guint variable);
guint hy_run_get_leaf (const HyRun *self, guint machine);

/* On the solver's own curve. After a flow, the times may be any in it for the variables of its
 * part, and any since the run's previous time for all others. One flow can be long and wavy, as
 * when there is nothing to integrate, so let the bound decide how densely to sample it. */
double hy_run_get_value_at (HyRun *self, guint variable, double time);
HyBound hy_run_bound_value (HyRun *self, guint variable, double from, double to);

/* Makes an open input jump at the run's time and then hold. It must have a recording. */
void hy_run_set_input (HyRun *self, guint variable, double value);

/* Moves the end later, also of a run that has finished. */
void hy_run_extend (HyRun *self, double until);

/* NULL unless the run stopped early. */
const HyNotice *hy_run_get_stop (const HyRun *self);

/* Of HyNotice pointers, so far: sliding and the like, each said once. */
const GPtrArray *hy_run_get_warnings (const HyRun *self);
HyRunStats hy_run_get_stats (const HyRun *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyRun, hy_run_free)
