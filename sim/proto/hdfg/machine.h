/* The inside of a run: the kernel's Model, with as much room as the graph needs. */
#pragma once

#include <stdbool.h>

#include "sim/proto/hdfg/run.h"

#define USES(part) 1
#define MODEL_DELAY_PIECES 32768

#include "sim/proto/kernel/types.h"

/* What a node keeps during a run. */
typedef struct
{
  double value;
  guint64 stamp; /* Of the evaluation in which it was last active. */
  int cell;      /* Its register, surface, event, delay, iteration or feed. */
} HyHdfgCell;

typedef struct
{
  guint node;
  double control;
  GArray *dependants; /* The lim and event nodes that its rounds write. */
} HyHdfgIteration;

typedef struct
{
  const GArray *samples;
  guint next; /* The first after the last instant. */
  gboolean interpolates;
} HyHdfgFeed;

typedef struct HyHdfgRun Model;
struct HyHdfgRun
{
  double time;
  ModelStatus status;
  const char *culprit;
  double rtol, atol;
  long work_limit;
  ModelSolver solver;
  ModelIntegrator *integrators;
  ModelSurface *surfaces;
  ModelEvent *events;
  ModelDelay *delays;
  bool *parked;
  int n_surfaces;

  const HyHdfg *graph;
  const HyRunSettings *settings;
  HyHdfgCell *cells;
  double *registers, *saved, *pending; /* Of the lim nodes; those that are integrated come first. */
  GArray *lim_nodes, *integrator_nodes, *event_nodes, *delay_nodes;
  GArray *iterations, *feeds;
  guint *owners; /* By point: the iteration whose control state it last was. */

  /* Evaluations are numbered: the last of any kind, of the equations, and outside a flow. */
  guint64 stamp, equations_stamp, instant_stamp;

  GArray *steps;
  HyHdfgObserver observer;
};

/* Gives the nodes with a state their first values. */
void hy_hdfg_run_initialize (HyHdfgRun *m);

/* Until so much time has elapsed. */
void hy_hdfg_run_go (HyHdfgRun *self, double elapsed);
