/* Private to the runner: the part of it that lives on its thread and knows of no other. */
#pragma once

#include "sim/trace/recorder.h"
#include "sim/trace/runner.h"

typedef struct
{
  HyRecorder *recorder;
  HyBreakpoints *breakpoints; /* Or NULL. */
  double until;
  double stride; /* As much time as can be recorded without keeping anyone waiting. */
  double reported;
  gboolean started;
} HyWorker;

typedef struct
{
  double limit; /* The time to stop at. */
  gboolean single_step;
  const int *interrupted; /* Atomic. */

  HyRunnerState state; /* The results. */
  HyHalt halt;
} HyShift;

/* Takes over the breakpoints, unless they are NULL. The inputs are HyParamValues. */
void hy_worker_take_orders (HyWorker *self, double until, HyBreakpoints *breakpoints,
                            const GArray *inputs);

/* Moves the run on for some milliseconds at most, and leaves it after an instant, not in one. */
void hy_worker_work (HyWorker *self, HyShift *shift);

/* What it did since it last reported. */
HyBatch *hy_worker_report (HyWorker *self);
