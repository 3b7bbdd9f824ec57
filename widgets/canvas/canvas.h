/* The widget on which the editor's page is shown and drawn. Its property "zoom" is a double. */
#pragma once

#include <gtk/gtk.h>

#include "widgets/editor.h"

#define HY_TYPE_CANVAS (hy_canvas_get_type ())
G_DECLARE_FINAL_TYPE (HyCanvas, hy_canvas, HY, CANVAS, GtkWidget)

GtkWidget *hy_canvas_new (HyEditor *editor);

/* Its commands, as docs/editor.md lists them. The canvas binds their keys itself. */
void hy_canvas_install_actions (HyCanvas *self, GActionMap *map);

/* A drag from elsewhere in the window of what a tool makes, or of a component that uses `chart`.
 * Points are in the widget. Ending it with none drops nothing. */
void hy_canvas_begin_carry (HyCanvas *self, const char *tool, const char *chart);
void hy_canvas_carry (HyCanvas *self, HyPoint at);
void hy_canvas_end_carry (HyCanvas *self, const HyPoint *at);
