/* The run of one window: its trace, its plot, the time cursor, and the marks that it puts on the
 * chart. It needs no display.
 *
 * Signals, without arguments:
 *   "prepared"      The model that Run would use changed, or the values given to it.
 *   "replaced"      Another trace is shown, or none.
 *   "progressed"    The trace grew or the state changed.
 *   "ended"         The run finished or was stopped.
 *   "cursor-moved"
 *   "view-changed"  The plot is to be painted again, or the breakpoints changed. */
#pragma once

#include "render/plot/plot.h"
#include "widgets/editor.h"
#include "widgets/run/run-model.h"

#define HY_TYPE_RUN_CONTROLLER (hy_run_controller_get_type ())
G_DECLARE_FINAL_TYPE (HyRunController, hy_run_controller, HY, RUN_CONTROLLER, GObject)

typedef enum
{
  HY_RUN_STATE_NONE,
  HY_RUN_STATE_RUNNING,
  HY_RUN_STATE_PAUSED,
  HY_RUN_STATE_FINISHED,
  HY_RUN_STATE_STOPPED,
} HyRunState;

HyRunController *hy_run_controller_new (HyEditor *editor);
HyEditor *hy_run_controller_get_editor (HyRunController *self);
HyRunState hy_run_controller_get_state (HyRunController *self);

/* Whether it is running flat out. */
gboolean hy_run_controller_is_racing (HyRunController *self);

/* "Paused at 18.70 s", or "". */
char *hy_run_controller_dup_status (HyRunController *self);

/* The run that is shown, and what it was made from; both NULL if there is none. The trace has its
 * flat system and settings. */
HyTrace *hy_run_controller_get_trace (HyRunController *self);
const HyRunModel *hy_run_controller_get_run_model (HyRunController *self);

/* Whether the model has changed since. */
gboolean hy_run_controller_is_outdated (HyRunController *self);

/* The last model that was ready to run, which may lag behind the document; or NULL. */
const HyRunModel *hy_run_controller_get_model (HyRunController *self);

/* What Run would use now, sliders and inputs included; `*flat` is borrowed. If the model cannot
 * run, this tells the user why and gives NULL. */
HyRunSettings *hy_run_controller_dup_next_run (HyRunController *self, const HyFlat **flat);

/* Starts a run, pauses it or goes on. */
void hy_run_controller_toggle (HyRunController *self);
void hy_run_controller_stop (HyRunController *self);

/* Goes on for as long again. */
void hy_run_controller_extend (HyRunController *self);

/* Drops the run that is shown, and the earlier ones. */
void hy_run_controller_clear (HyRunController *self);

/* Shows a run of one's own, flat out and past all breakpoints. The chart need not be the top. */
void hy_run_controller_replay (HyRunController *self, const HyFlat *flat,
                               const HyRunSettings *settings);

/* Runs once more, sparing the time in view from thinning. */
void hy_run_controller_restore_detail (HyRunController *self);

/* Units of time a second, or 0 for flat out. */
void hy_run_controller_set_speed (HyRunController *self, double speed);

/* Selects the place of a warning or an early stop. */
void hy_run_controller_reveal (HyRunController *self, const HyNotice *notice);

/* The cursor. A time that the run has yet to reach is taken up when it does. */
HyMoment hy_run_controller_get_cursor (HyRunController *self);
void hy_run_controller_seek (HyRunController *self, double time);
void hy_run_controller_seek_step (HyRunController *self, guint step);
gboolean hy_run_controller_can_step (HyRunController *self);
gboolean hy_run_controller_can_step_back (HyRunController *self);
void hy_run_controller_step (HyRunController *self);
void hy_run_controller_step_back (HyRunController *self);

/* The step that the cursor stands right after, or HY_NONE. */
guint hy_run_controller_get_step (HyRunController *self);

/* The path of a node of the page in the run that is shown; NULL if it is no part of it. */
char *hy_run_controller_dup_path (HyRunController *self, const HyNode *node);

/* The machine that the page shows, or HY_NONE. */
guint hy_run_controller_get_page_machine (HyRunController *self);

/* Gives a param a value until it is reset, or an open input one from now on. */
void hy_run_controller_tune (HyRunController *self, const char *path, double value);
gboolean hy_run_controller_has_tuned_params (HyRunController *self);
void hy_run_controller_reset_params (HyRunController *self);

/* Writes them into <simulation>. */
void hy_run_controller_keep_params (HyRunController *self);

/* By variable of hy_run_controller_get_model(): params and open inputs as they are set. */
double *hy_run_controller_dup_tuned_values (HyRunController *self);

/* After adding shades or the like to the plot, redraw it; after changing its set-up, save that. */
HyPlot *hy_run_controller_get_plot (HyRunController *self);
void hy_run_controller_redraw (HyRunController *self);
void hy_run_controller_save_view (HyRunController *self);

/* The same, when the panels are no longer what was guessed. */
void hy_run_controller_save_panels (HyRunController *self);

gboolean hy_run_controller_is_plotted (HyRunController *self, const char *path);
void hy_run_controller_set_plotted (HyRunController *self, const char *path, gboolean plotted);

/* Overlays a CSV file, or with NULL none. */
void hy_run_controller_set_measured (HyRunController *self, const char *path);

/* Between the paths of files and how the model names them. */
char *hy_run_controller_resolve_path (HyRunController *self, const char *path);
char *hy_run_controller_shorten_path (HyRunController *self, const char *path);
