/* What a run produced since it was last asked: all that passes from its thread to the trace. */
#pragma once

#include "sim/trace/curve.h"
#include "sim/trace/step-log.h"

typedef struct
{
  guint curve;      /* A variable, or the number of variables plus a machine. */
  gboolean rewinds; /* Instead of being added, it takes back the knots after its time. */
  HyKnot knot;
} HyBatchKnot;

/* A value that was given to an open input. */
typedef struct
{
  guint variable;
  HySample sample;
} HyBatchInput;

typedef struct
{
  GArray *knots, *inputs;
  HyStepLog steps;
  GArray *notices; /* Of HyNotice. */
  double end;      /* Every curve is known up to here; NaN if the run did not start. */
  double coarse;   /* The last time at which a curve was too wild to follow, or -∞. */
} HyBatch;

HyBatch *hy_batch_new (void);
void hy_batch_free (HyBatch *self);
void hy_batch_add_knot (HyBatch *self, guint curve, HyKnot knot);

/* An array that owns the messages of its HyNotices. */
GArray *hy_notices_new (void);
void hy_notices_add (GArray *notices, const HyNotice *notice);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyBatch, hy_batch_free)
