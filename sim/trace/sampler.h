/* Turns a stretch of the solver's curve into cubic pieces that follow it closely. */
#pragma once

#include "sim/trace/batch.h"

typedef struct
{
  HyRun *run;
  HyBatch *batch;
  GCancellable *cancellable;
  double rtol, atol;
} HySampler;

/* How far one curve has been written. */
typedef struct
{
  guint curve;
  double time, value;
  double knot_time; /* Of its last knot, since a curve at rest gets none. */
  HyInterval range; /* Of its values so far. */
} HyCurveTip;

HyCurveTip hy_curve_tip_start (guint curve);

/* Follows a variable through a flow, from the tip's time on. */
void hy_sampler_follow (const HySampler *self, HyCurveTip *tip, double until);

/* Holds the tip's value up to the time, and jumps there. */
void hy_sampler_jump (const HySampler *self, HyCurveTip *tip, double time, double value);
