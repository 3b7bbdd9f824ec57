/* Moves a run forward and writes what it does into batches. */
#pragma once

#include "sim/trace/batch.h"

typedef struct HyRecorder HyRecorder;

/* Fails like hy_run_new(). */
HyRecorder *hy_recorder_new (const HyFlat *flat, const HyRunSettings *settings,
                             GCancellable *cancellable, GError **error);
void hy_recorder_free (HyRecorder *self);

/* To be read, but moved only through the recorder. */
HyRun *hy_recorder_get_run (HyRecorder *self);

const HyProgress *hy_recorder_next (HyRecorder *self);
void hy_recorder_advance (HyRecorder *self, double time);
void hy_recorder_set_input (HyRecorder *self, guint variable, double value);

/* The batch being written. */
const HyBatch *hy_recorder_get_batch (const HyRecorder *self);

/* Brings every curve up to the run's time, and starts a new batch. How often this is done does
 * not show in the curves once their flows have ended. */
HyBatch *hy_recorder_take_batch (HyRecorder *self);
