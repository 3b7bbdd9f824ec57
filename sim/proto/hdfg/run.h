/* Executes a graph by the rules of its nodes. */
#pragma once

#include "sim/engine/settings.h"
#include "sim/proto/hdfg/graph.h"

typedef struct HyHdfgRun HyHdfgRun;

/* From one state point to another. */
typedef struct
{
  const char *component;
  guint from, to, arrow;
} HyHdfgStep;

/* Each is called with the run at the time in question. */
typedef struct
{
  void (*flowed) (HyHdfgRun *run, gpointer data); /* At each solver step, and before an instant. */
  void (*jumped) (HyHdfgRun *run, const HyHdfgStep *steps, guint n_steps, gpointer data);
  gpointer data;
} HyHdfgObserver;

/* The settings refer to hy_hdfg_dup_interface(). It borrows both arguments. Fails if an input has
 * no values or the run ends before it starts. */
HyHdfgRun *hy_hdfg_run_new (const HyHdfg *graph, const HyRunSettings *settings, GError **error);
void hy_hdfg_run_free (HyHdfgRun *self);

void hy_hdfg_run_set_observer (HyHdfgRun *self, HyHdfgObserver observer);

/* Through the instants at that time. FALSE if the run has stopped. */
gboolean hy_hdfg_run_advance (HyHdfgRun *self, double time);

double hy_hdfg_run_get_time (const HyHdfgRun *self);
double hy_hdfg_run_get_signal (const HyHdfgRun *self, guint signal);

/* Why and when it stopped, or NULL. */
char *hy_hdfg_run_dup_stop (const HyHdfgRun *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyHdfgRun, hy_hdfg_run_free)
