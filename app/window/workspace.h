/* The panes around one model: side bar, canvas, inspector, and the tabs below. */
#pragma once

#include <adwaita.h>

#include "widgets/editor.h"

#define HY_TYPE_WORKSPACE (hy_workspace_get_type ())
G_DECLARE_FINAL_TYPE (HyWorkspace, hy_workspace, HY, WORKSPACE, AdwBin)

/* The panes' commands go into `actions`, and the run's controls and status into the header bar. */
HyWorkspace *hy_workspace_new (HyEditor *editor, GActionMap *actions, AdwBin *run_controls,
                               AdwWindowTitle *title);

/* What went wrong in reading the file, to be listed with the model's own problems. */
void hy_workspace_set_reading_problems (HyWorkspace *self, const HyProblems *problems);
