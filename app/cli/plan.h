/* The flags of a run, which simulate, verify and sweep share, and what they come to for a model. */
#pragma once

#include "app/cli/call.h"
#include "sim/engine/run.h"
#include "sim/proto/hdfg/graph.h"

typedef struct
{
  char *texts[HY_N_ATTRS]; /* By the attribute of <simulation> that has the flag's name. */
  char **sets;
  char *chart, *config;
  gboolean accepts_graph; /* Whether the command can run a .hdfg file. */
} HyRunFlags;

/* Start from { 0 }. */
void hy_run_flags_add_options (HyRunFlags *self, HyCall *call);
void hy_run_flags_clear (HyRunFlags *self);

typedef struct
{
  const char *path;
  HyDocument *document;
  HyFlat *flat;
  HyHdfg *graph; /* Or NULL. With it, the document and the flat system hold only its interface. */
  HyRunSettings *settings;
  char *input_path;     /* Or NULL. */
  GPtrArray *names;     /* Of the chosen signals. */
  gboolean names_given; /* By --signals. */
  GArray *signals;      /* Of HySignal. */
  GArray *times;        /* From --at: doubles, ascending and within the run; or NULL. */
  double step;          /* From --step, or 0. */
} HyPlan;

/* Loads the model and lays the flags over its <simulation>. NULL after a message. */
HyPlan *hy_plan_new (const HyRunFlags *flags, const char *path);
void hy_plan_free (HyPlan *self);

/* NULL after a message. */
HyRun *hy_plan_start (const HyPlan *self, GCancellable *cancellable);

/* Prints the run's warnings and why it stopped; HY_EXIT_STOPPED if it did. */
HyExit hy_plan_report (const HyPlan *self, const HyRun *run);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (HyRunFlags, hy_run_flags_clear)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyPlan, hy_plan_free)
