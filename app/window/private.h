/* Shared by the files that make up HyWindow. */
#pragma once

#include "app/window/window.h"
#include "app/window/workspace.h"

struct _HyWindow
{
  AdwApplicationWindow parent_instance;

  /* All NULL on the start page. */
  HyDraft *draft;
  HyModelFile *file;
  HyEditor *editor;
  HyWorkspace *workspace;

  char *opening_path;
  guint opening_timer;
  AdwToast *toast;

  AdwWindowTitle *title;
  AdwSplitButton *open_button;
  GtkWidget *history_buttons, *undo_button, *redo_button;
  AdwBin *run_controls;
  GtkMenuButton *menu_button;
  GtkInfoBar *file_bar;
  GtkLabel *file_bar_label;
  GtkWidget *reload_button;
  AdwToastOverlay *toasts;
  GtkStack *pages;
  AdwBin *start_slot;
};

GSettings *hy_window_get_settings (HyWindow *self);

/* Makes a field that waits for Enter hand its text to the model. */
void hy_window_settle (HyWindow *self);

void hy_window_install_export_actions (HyWindow *self);
void hy_window_install_flatten_action (HyWindow *self);

/* In window-files.c. */
void hy_window_install_file_actions (HyWindow *self);
void hy_window_update_file_bar (HyWindow *self);
void hy_window_ask_before_closing (HyWindow *self);
