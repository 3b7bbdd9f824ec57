/* A main window. It shows the start page until it is given a model, which it then keeps. */
#pragma once

#include "app/application.h"
#include "app/files/draft.h"

#define HY_TYPE_WINDOW (hy_window_get_type ())
G_DECLARE_FINAL_TYPE (HyWindow, hy_window, HY, WINDOW, AdwApplicationWindow)

/* One without a model; a new one is not shown yet. */
HyWindow *hy_window_find_empty (HyApplication *application);

/* These need an empty window, and present it. The second takes the draft. */
void hy_window_show_start_page (HyWindow *self);
void hy_window_show_draft (HyWindow *self, HyDraft *draft);
void hy_window_open_path (HyWindow *self, const char *path);

/* Takes the draft. Its window replaces one that shows the same file unchanged. */
void hy_window_show_recovered (HyApplication *application, HyDraft *draft);

gboolean hy_window_has_path (HyWindow *self, const char *path);

/* With an item for each format. */
void hy_window_fill_export_menu (GMenu *menu);
