/* Searches the model's names, equations and notes. Emits "closed" on Escape or its button. */
#pragma once

#include <gtk/gtk.h>

#include "widgets/editor.h"

#define HY_TYPE_FIND_PANE (hy_find_pane_get_type ())
G_DECLARE_FINAL_TYPE (HyFindPane, hy_find_pane, HY, FIND_PANE, GtkBox)

GtkWidget *hy_find_pane_new (HyEditor *editor);
