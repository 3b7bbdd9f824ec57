/* The plot of a run, for simulate -o. */
#pragma once

#include "app/cli/plan.h"

/* Whether the path, which may be NULL, ends like a picture. */
gboolean hy_cli_is_plot (const char *path);

/* Of the signals that --signals names, or else as the model has its plots set up. FALSE after a
 * message. */
gboolean hy_cli_write_plot (const HyPlan *plan, const char *path);
