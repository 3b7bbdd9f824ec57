/* Takes a run to its end and writes the plan's signals on the way. */
#pragma once

#include "app/cli/plan.h"
#include "app/cli/table.h"
#include "sim/proto/hdfg/run.h"

typedef struct
{
  const HyPlan *plan;
  HyRun *run;
  HyTable *table;
  GCancellable *cancellable; /* The run's; it is cancelled if writing fails. */
  HyObserver observer;       /* May be NULL. */
  gpointer data;
  HyHdfgRun *graph_run; /* Instead of `run`, for a plan with a graph. */
} HyRows;

/* At the plan's times or step, and otherwise as hy_rows_write_curve() does. */
void hy_rows_write (const HyRows *self);

/* Rows close enough to plot, and two at each jump. */
void hy_rows_write_curve (const HyRows *self);

/* One value for each signal: a number, or the index of a leaf. */
void hy_rows_read_values (const HyRows *self, double *values);
void hy_rows_write_header (const HyRows *self);
void hy_rows_write_row (const HyRows *self, double time, const double *values);
