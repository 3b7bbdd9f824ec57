/* The small parts that the windows of the analyses share. */
#include "widgets/analysis/parts.h"

AdwHeaderBar *
hy_tool_window_fill (AdwWindow *window, GtkWidget *content)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *bar = hy_box_add (box, adw_header_bar_new ());
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_widget_set_vexpand (hy_box_add (box, content), TRUE);
  adw_window_set_content (window, box);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys), gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                                                        gtk_named_action_new ("window.close")));
  gtk_widget_add_controller (GTK_WIDGET (window), keys);
  return ADW_HEADER_BAR (bar);
}

static void
set_up_text (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *label = hy_label_new (NULL, NULL);

  gtk_label_set_ellipsize (GTK_LABEL (label), PANGO_ELLIPSIZE_START);
  gtk_label_set_max_width_chars (GTK_LABEL (label), 24);
  gtk_list_item_set_child (item, label);
}

static void
bind_text (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

GtkWidget *
hy_choice_new (const char *label)
{
  GtkWidget *choice = gtk_drop_down_new (G_LIST_MODEL (gtk_string_list_new (NULL)), NULL);
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_text), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_text), NULL);
  gtk_drop_down_set_factory (GTK_DROP_DOWN (choice), factory);
  hy_widget_set_label (choice, label);
  return choice;
}

const char *
hy_choice_get_text (GtkWidget *choice)
{
  GtkStringObject *item = gtk_drop_down_get_selected_item (GTK_DROP_DOWN (choice));

  return item != NULL ? gtk_string_object_get_string (item) : NULL;
}

void
hy_choice_set_texts (GtkWidget *choice, const GPtrArray *texts, guint fallback)
{
  g_autoptr (GtkStringList) list = gtk_string_list_new (NULL);
  GListModel *old = gtk_drop_down_get_model (GTK_DROP_DOWN (choice));
  gboolean same = g_list_model_get_n_items (old) == texts->len;
  guint selected = fallback;

  for (guint i = 0; i < texts->len; i++)
    {
      gtk_string_list_append (list, texts->pdata[i]);
      same =
          same
          && g_str_equal (texts->pdata[i], gtk_string_list_get_string (GTK_STRING_LIST (old), i));
      if (g_strcmp0 (texts->pdata[i], hy_choice_get_text (choice)) == 0)
        selected = i;
    }
  if (same)
    return;

  g_object_freeze_notify (G_OBJECT (choice));
  gtk_drop_down_set_model (GTK_DROP_DOWN (choice), G_LIST_MODEL (list));
  gtk_drop_down_set_selected (GTK_DROP_DOWN (choice), selected);
  g_object_thaw_notify (G_OBJECT (choice));
}

GCancellable *
hy_cancellable_renew (GCancellable **slot)
{
  g_cancellable_cancel (*slot);
  g_clear_object (slot);
  return *slot = g_cancellable_new ();
}
