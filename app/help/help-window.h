/* The manual, read from the Markdown files that come with the program. */
#pragma once

#include <adwaita.h>

#define HY_TYPE_HELP_WINDOW (hy_help_window_get_type ())
G_DECLARE_FINAL_TYPE (HyHelpWindow, hy_help_window, HY, HELP_WINDOW, AdwWindow)

/* Raises the one that is open, if any. */
void hy_help_window_present (GtkApplication *application);
