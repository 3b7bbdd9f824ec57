#pragma once

#include "sim/trace/runner.h"
#include "widgets/run/controller.h"

typedef enum
{
  HY_START_NONE,
  HY_START_RUN,
  HY_START_STEP,
  HY_START_REPEAT, /* Flat out, past breakpoints, with the cursor left where it is. */
} HyStart;

typedef struct
{
  double time;
  HyId breakpoint;
} HyConditionHit;

struct _HyRunController
{
  GObject parent_instance;

  HyEditor *editor;
  HyRunModel *model;   /* The last that could run. */
  HyRunModel *refused; /* A later one that cannot. */
  gboolean preparing;
  HyStart wish; /* For when the model is ready. */

  HyRunState state;
  HyRunner *runner;
  GSource *news;
  HyStart start;
  guint n_queued_steps; /* Asked for while one was under way. */
  double speed;
  HyId breakpoint;        /* That it is paused at. */
  GArray *condition_hits; /* So far; the steps of the trace tell the other hits. */

  /* A new run takes the place of the shown one only once it has something to show. */
  HyTrace *trace, *coming_trace;
  HyRunModel *run_model, *coming_model;
  gint64 started;
  gboolean keeps_earlier;

  HyMoment cursor;
  double wanted_time; /* Infinite while the cursor follows the run; NaN once it is placed. */
  guint64 n_forgotten_steps;
  gboolean marks_hidden;

  GHashTable *params, *inputs; /* From paths to doubles. */
  gint64 last_tuned;
  char *overruled_input; /* It is to have one value for the whole of the next run. */

  HyPlot *plot;
  guint64 view_mark;
  gboolean view_unsaved;
  char *measured; /* The file that the plot holds. */
};

void hy_run_controller_emit (HyRunController *self, const char *signal);

/* controller.c. The first takes over the model and the trace. */
void hy_run_controller_start (HyRunController *self, HyRunModel *model, HyTrace *trace,
                              HyStart start);
void hy_run_controller_request (HyRunController *self, HyStart start);
void hy_run_controller_resume (HyRunController *self, gboolean single_step);
void hy_run_controller_send_breakpoints (HyRunController *self);

/* controller-model.c. The first gets the model ready, and then grants the wish if there is one. */
void hy_run_controller_proceed (HyRunController *self);
void hy_run_controller_follow_problems (HyRunController *self);
void hy_run_controller_say_refusal (HyRunController *self, const char *message);

/* controller-cursor.c. The halt may be NULL. */
void hy_run_controller_follow (HyRunController *self, const HyHalt *halt);
gboolean hy_run_controller_seek_breakpoint (HyRunController *self);

/* controller-marks.c */
void hy_run_controller_mark_chart (HyRunController *self);
void hy_run_controller_mark_breakpoints (HyRunController *self);
void hy_run_controller_plot_selected_channel (HyRunController *self);

/* controller-tuning.c. The first gives NULL after telling the user why. */
HyRunSettings *hy_run_controller_dup_settings (HyRunController *self, HyStart start);
void hy_run_controller_drop_stale_params (HyRunController *self, const HyRunModel *next);

/* controller-view.c */
void hy_run_controller_read_view (HyRunController *self);
void hy_run_controller_follow_document (HyRunController *self);
