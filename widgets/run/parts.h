/* Private to the run's widgets: the pieces that they are built from. */
#pragma once

#include "widgets/controls.h"
#include "widgets/run/run.h"

/* Calls `update (widget)` on each of the blank-separated signals of `source` while the widget is
 * in view, and whenever it comes into view. */
void hy_widget_follow (gpointer widget, gpointer source, const char *signals, GCallback update);

/* Lets a widget keep the controller, which hy_widget_get_controller() then gives. */
void hy_widget_hold_controller (gpointer widget, HyRunController *controller);
HyRunController *hy_widget_get_controller (gpointer widget);

GtkWidget *hy_text_button_new (const char *label, const char *action);

/* A box whose first child is the title; buttons may follow. */
GtkWidget *hy_section_header_new (const char *title);

/* Takes markup, and wraps. */
GtkWidget *hy_paragraph_new (void);

/* Sets the text unless it is the same, which spares a new layout. */
void hy_label_update (GtkWidget *label, const char *text);

void hy_widget_set_css_class (GtkWidget *widget, const char *name, gboolean has_it);

/* Modal, and without buttons: its fields act at once. */
void hy_show_page_as_dialog (AdwPreferencesPage *page, const char *title, int height,
                             GtkWindow *parent);

/* Gives the child. */
GtkWidget *hy_box_add (gpointer box, GtkWidget *child);
void hy_box_remove_all (GtkWidget *box);

/* plot-actions.c */
void hy_plot_install_actions (HyRunController *controller, GtkApplicationWindow *window);

/* The path of the model's file with another ending, as a name to save under. */
char *hy_run_suggest_file (HyRunController *controller, const char *ending);

/* actions.c: the handlers of the entries get the window, which holds the controller. */
void hy_window_enable_action (gpointer window, const char *name, gboolean enabled);

/* plot-menu.c: for a place in the plot, or with NULL for all of it. */
GMenuModel *hy_plot_menu_new (HyRunController *controller, const HySpot *spot);

GtkWidget *hy_plot_view_new (HyRunController *controller);
GtkWidget *hy_signal_chooser_new (HyRunController *controller);
GtkWidget *hy_values_new (HyRunController *controller);
GtkWidget *hy_knobs_new (HyRunController *controller, HyVariableKind kind);
GtkWidget *hy_breakpoint_list_new (HyRunController *controller);

/* limits-dialog.c */
void hy_plot_limits_show (HyRunController *controller, GtkWindow *parent);

/* settings-dialog.c */
GtkWidget *hy_setting_entry_new (HyRunController *controller, HyAttr attr);
void hy_run_settings_show (HyRunController *controller, GtkWindow *parent);

/* guard-text.c: markup for what a step did, and for why the selection fires or not at the cursor;
 * the second may be empty. */
char *hy_describe_step (HyRunController *controller, guint index);
char *hy_describe_selection (HyRunController *controller);

/* The names of its transitions, as plain text. */
char *hy_step_dup_names (const HyStep *step, const HyFlat *flat);
