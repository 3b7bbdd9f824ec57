/* What both programs do first, and where they find the files that they do not carry. */
#pragma once

#include <glib.h>

/* Sets the locale and finds the translations. */
void hy_startup (void);

/* `built` beside the program, as in the build folder, if that exists; else `installed` in the
 * share folder of wherever the program is installed. */
char *hy_dup_data_path (const char *built, const char *installed);
