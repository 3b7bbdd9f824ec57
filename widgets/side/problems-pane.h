/* Lists the errors and warnings of the model; a click selects the culprit. */
#pragma once

#include <adwaita.h>

#include "widgets/editor.h"

#define HY_TYPE_PROBLEMS_PANE (hy_problems_pane_get_type ())
G_DECLARE_FINAL_TYPE (HyProblemsPane, hy_problems_pane, HY, PROBLEMS_PANE, AdwBin)

HyProblemsPane *hy_problems_pane_new (HyEditor *editor);

/* Its title with the count, for a tab. */
GtkWidget *hy_problems_pane_get_tab (HyProblemsPane *self);

/* What went wrong in reading the file, listed first. */
void hy_problems_pane_set_reading_problems (HyProblemsPane *self, const HyProblems *problems);
