/* Requirements, sweeps and refinement in the window. */
#pragma once

#include "widgets/run/run.h"

/* Adds a page for the requirements to `tabs`, whose first page is the plots, and the actions sweep,
 * refinement and add-requirement to the window. */
void hy_analysis_install (HyRunController *controller, GtkApplicationWindow *window,
                          GtkNotebook *tabs);
