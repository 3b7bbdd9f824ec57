/* The way from the top chart to the page, each step a button. */
#pragma once

#include <adwaita.h>

#include "widgets/editor.h"

#define HY_TYPE_PATH_BAR (hy_path_bar_get_type ())
G_DECLARE_FINAL_TYPE (HyPathBar, hy_path_bar, HY, PATH_BAR, AdwBin)

GtkWidget *hy_path_bar_new (HyEditor *editor);
