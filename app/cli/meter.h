/* A line of progress on standard error, shown only on a terminal and only once work takes long. */
#pragma once

#include <glib.h>

typedef struct
{
  gboolean wanted, shown;
  gint64 started, due;
} HyMeter;

HyMeter hy_meter_start (void);

/* `done` runs from 0 to 1. */
void hy_meter_update (HyMeter *self, double done);

/* Erases the line, so that other text can follow. */
void hy_meter_clear (HyMeter *self);
