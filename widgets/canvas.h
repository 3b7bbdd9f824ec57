/* The widget on which the editor's page is shown and drawn. Its property "zoom" is a double. */
#pragma once

#include <gtk/gtk.h>

#include "widgets/editor.h"

/* Strings that can be dropped on it: one of these, and then a chart's or a tool's name. */
#define HY_DRAG_CHART "hycharts-chart:"
#define HY_DRAG_TOOL "hycharts-tool:"

#define HY_TYPE_CANVAS (hy_canvas_get_type ())
G_DECLARE_FINAL_TYPE (HyCanvas, hy_canvas, HY, CANVAS, GtkWidget)

GtkWidget *hy_canvas_new (HyEditor *editor);

/* Its commands, as docs/editor.md lists them. The canvas binds their keys itself. */
void hy_canvas_install_actions (HyCanvas *self, GActionMap *map);
