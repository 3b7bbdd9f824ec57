#include "widgets/controls.h"

void
hy_widget_set_label (GtkWidget *widget, const char *label)
{
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                  -1);

  /* What takes the focus there is a button inside. */
  if (GTK_IS_DROP_DOWN (widget))
    hy_widget_set_label (gtk_widget_get_first_child (widget), label);
}

void
hy_widget_mend_button_labels (GtkWidget *widget)
{
  GtkWidget *child = gtk_widget_get_first_child (widget);

  if (GTK_IS_BUTTON (widget) && GTK_IS_LABEL (child))
    hy_widget_set_label (widget, gtk_label_get_text (GTK_LABEL (child)));
  for (; child != NULL; child = gtk_widget_get_next_sibling (child))
    hy_widget_mend_button_labels (child);
}

GtkWidget *
hy_label_new (const char *text, const char *style)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "ellipsize",
                       PANGO_ELLIPSIZE_END, "css-classes", (const char *[]){ style, NULL }, NULL);
}

GtkWidget *
hy_wrapping_label_new (const char *text, const char *style)
{
  GtkWidget *label = hy_label_new (text, style);

  g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_NONE, "wrap", TRUE, "wrap-mode",
                PANGO_WRAP_WORD_CHAR, NULL);
  return label;
}

GtkWidget *
hy_icon_button_new (const char *icon, const char *label, const char *action, GVariant *target)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon, "has-frame", FALSE,
                                    "tooltip-text", label, "valign", GTK_ALIGN_CENTER,
                                    "action-target", target, "action-name", action, NULL);

  hy_widget_set_label (button, label);
  return button;
}

GtkWidget *
hy_icon_menu_button_new (const char *icon, const char *label, GMenuModel *menu)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_MENU_BUTTON, "icon-name", icon, "has-frame", FALSE, "tooltip-text",
                    label, "valign", GTK_ALIGN_CENTER, "menu-model", menu, NULL);

  hy_widget_set_label (button, label);
  return button;
}

void
hy_menu_append (GMenu *menu, const char *label, const char *action, GVariant *target)
{
  g_autoptr (GString) escaped = g_string_new (label);

  g_string_replace (escaped, "_", "__", 0);

  g_autoptr (GMenuItem) item = g_menu_item_new (escaped->str, NULL);
  g_menu_item_set_action_and_target_value (item, action, target);
  g_menu_append_item (menu, item);
}

GtkWidget *
hy_scroller_new (GtkWidget *child)
{
  GtkWidget *scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                      GTK_POLICY_NEVER, "vexpand", TRUE, "child", child, NULL);

  if (!GTK_IS_SCROLLABLE (child))
    gtk_viewport_set_scroll_to_focus (GTK_VIEWPORT (gtk_widget_get_parent (child)), TRUE);
  return scroller;
}

gboolean
hy_gesture_was_released (GtkGesture *gesture)
{
  GdkEvent *event = gtk_event_controller_get_current_event (GTK_EVENT_CONTROLLER (gesture));

  return event != NULL
         && (gdk_event_get_event_type (event) == GDK_BUTTON_RELEASE
             || gdk_event_get_event_type (event) == GDK_TOUCH_END);
}
