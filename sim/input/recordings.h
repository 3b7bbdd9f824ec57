/* Recorded inputs from a table. */
#pragma once

#include "sim/engine/settings.h"

/* Feeds each input of the top chart from the column of its name. An input with neither a column
 * nor a default is an error. The problems' lines are those of the table. */
gboolean hy_run_settings_load_recordings (HyRunSettings *self, const HyFlat *flat, const char *path,
                                          HyProblems *problems);
