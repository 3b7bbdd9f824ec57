/* Small widgets that several panes need. */
#pragma once

#include <gtk/gtk.h>

/* The name that a screen reader says. */
void hy_widget_set_label (GtkWidget *widget, const char *label);

/* GTK 4.8 calls a button with a mnemonic “_Open Open”. This mends all such within a widget. */
void hy_widget_mend_button_labels (GtkWidget *widget);

/* Plain text at the start of its space, cut short or wrapped. `style` is a CSS class or NULL. */
GtkWidget *hy_label_new (const char *text, const char *style);
GtkWidget *hy_wrapping_label_new (const char *text, const char *style);

/* Flat, with the label as its tooltip. The first takes a floating target, or NULL. */
GtkWidget *hy_icon_button_new (const char *icon, const char *label, const char *action,
                               GVariant *target);
GtkWidget *hy_icon_menu_button_new (const char *icon, const char *label, GMenuModel *menu);

/* The label is plain text. Takes a floating target. */
void hy_menu_append (GMenu *menu, const char *label, const char *action, GVariant *target);

/* Scrolls up and down only. */
GtkWidget *hy_scroller_new (GtkWidget *child);

/* For a gesture that is ending: FALSE if it was broken off. */
gboolean hy_gesture_was_released (GtkGesture *gesture);
