#include "widgets/run/parts.h"

#define CONTROLLER_KEY "hy-run-controller"

static void
update_if_mapped (GClosure *closure, GValue *result, guint n_values, const GValue *values,
                  gpointer hint, gpointer update)
{
  if (gtk_widget_get_mapped (closure->data))
    ((void (*) (gpointer)) update) (closure->data);
}

void
hy_widget_follow (gpointer widget, gpointer source, const char *signals, GCallback update)
{
  g_auto (GStrv) names = g_strsplit (signals, " ", -1);

  for (guint i = 0; names[i] != NULL; i++)
    {
      GClosure *closure = g_closure_new_object (sizeof (GClosure), widget);

      g_closure_set_meta_marshal (closure, (gpointer) update, update_if_mapped);
      g_signal_connect_closure (source, names[i], closure, FALSE);
    }
  g_signal_connect_after (widget, "map", update, NULL);
}

void
hy_widget_hold_controller (gpointer widget, HyRunController *controller)
{
  g_object_set_data_full (widget, CONTROLLER_KEY, g_object_ref (controller), g_object_unref);
}

HyRunController *
hy_widget_get_controller (gpointer widget)
{
  return g_object_get_data (widget, CONTROLLER_KEY);
}

GtkWidget *
hy_text_button_new (const char *label, const char *action)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "use-underline", TRUE,
                                    "action-name", action, "valign", GTK_ALIGN_CENTER, NULL);

  hy_widget_mend_button_labels (button);
  return button;
}

GtkWidget *
hy_paragraph_new (void)
{
  GtkWidget *label = hy_wrapping_label_new (NULL, NULL);

  g_object_set (label, "use-markup", TRUE, "yalign", 0.0F, "hexpand", TRUE, NULL);
  return label;
}

void
hy_label_update (GtkWidget *label, const char *text)
{
  if (!g_str_equal (gtk_label_get_label (GTK_LABEL (label)), text))
    gtk_label_set_label (GTK_LABEL (label), text);
}

void
hy_widget_set_css_class (GtkWidget *widget, const char *name, gboolean has_it)
{
  (has_it ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, name);
}

void
hy_show_page_as_dialog (AdwPreferencesPage *page, const char *title, int height, GtkWindow *parent)
{
  AdwPreferencesWindow *window =
      g_object_new (ADW_TYPE_PREFERENCES_WINDOW, "title", title, "transient-for", parent, "modal",
                    TRUE, "destroy-with-parent", TRUE, "search-enabled", FALSE, "default-width",
                    560, "default-height", height, NULL);

  adw_preferences_window_add (window, page);
  gtk_window_present (GTK_WINDOW (window));
}

void
hy_box_remove_all (GtkWidget *box)
{
  while (gtk_widget_get_first_child (box) != NULL)
    gtk_box_remove (GTK_BOX (box), gtk_widget_get_first_child (box));
}

GtkWidget *
hy_box_add (gpointer box, GtkWidget *child)
{
  gtk_box_append (box, child);
  return child;
}

GtkWidget *
hy_section_header_new (const char *title)
{
  GtkWidget *header = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  gtk_widget_add_css_class (header, "section-header");
  gtk_widget_set_hexpand (hy_box_add (header, hy_label_new (title, "field-label")), TRUE);
  return header;
}
