/* What the application remembers between starts. */
#pragma once

#include <gio/gio.h>

/* Kept in hycharts/settings.ini in the user's configuration folder, which needs no bus. NULL only
 * if the schema is not installed and no folder can be written. */
GSettings *hy_settings_new (void);

/* Those that still exist, the latest first. */
GStrv hy_settings_dup_recent_files (GSettings *self);
void hy_settings_add_recent_file (GSettings *self, const char *path);
