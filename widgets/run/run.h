/* The widgets and actions through which a window runs its model. */
#pragma once

#include <adwaita.h>

#include "widgets/run/controller.h"

/* run, stop, step, step-back, extend, clear-run, real-time, speed (s), run-settings,
 * toggle-breakpoint, keep-params, reset-params, save-inputs, and those of the plots. */
void hy_run_install_actions (HyRunController *controller, GtkApplicationWindow *window);

/* For the header bar. */
GtkWidget *hy_run_controls_new (HyRunController *controller, GActionMap *actions);
GtkWidget *hy_plots_pane_new (HyRunController *controller);
GtkWidget *hy_steps_pane_new (HyRunController *controller);

/* Values, guards, inputs, parameters and breakpoints. */
GtkWidget *hy_run_side_new (HyRunController *controller);
