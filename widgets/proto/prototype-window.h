/* A window that shows a chart's term, its data-flow graph and its C, and follows the edits. */
#pragma once

#include <adwaita.h>

#include "widgets/editor.h"

#define HY_TYPE_PROTOTYPE_WINDOW (hy_prototype_window_get_type ())
G_DECLARE_FINAL_TYPE (HyPrototypeWindow, hy_prototype_window, HY, PROTOTYPE_WINDOW, AdwWindow)

/* Adds "show-prototype" to the actions of a window. Its target is "term", "graph" or "c". */
void hy_prototype_install_actions (HyEditor *editor, GActionMap *window);
