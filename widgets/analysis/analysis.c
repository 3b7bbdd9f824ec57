#include "widgets/analysis/analysis.h"

#include "widgets/analysis/parts.h"

#define TABS_KEY "hy-analysis-tabs"

typedef GtkWindow *(*ToolMaker) (HyRunController *controller);

void
hy_analysis_show_plots (HyRunController *controller)
{
  g_autoptr (GtkWidget) tabs = g_weak_ref_get (g_object_get_data (G_OBJECT (controller), TABS_KEY));

  if (tabs == NULL)
    return;

  gtk_widget_show (tabs);
  gtk_notebook_set_current_page (GTK_NOTEBOOK (tabs), 0);
}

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

/* A tool keeps its settings and results while it is closed, and ends with the main window. */
static void
show_tool (GSimpleAction *action, GtkWindow *window, ToolMaker make)
{
  GtkWindow *tool = g_object_get_data (G_OBJECT (action), "tool");

  if (tool == NULL)
    {
      tool = make (hy_widget_get_controller (window));
      g_object_set (tool, "transient-for", window, "destroy-with-parent", TRUE, "hide-on-close",
                    TRUE, NULL);
      g_object_set_data (G_OBJECT (action), "tool", tool);
    }
  gtk_window_present (tool);
}

static void
show_sweep (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  show_tool (action, window, hy_sweep_window_new);
}

static void
show_refinement (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  show_tool (action, window, hy_refinement_window_new);
}

static void
add_requirement (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  HyEditor *editor = hy_run_controller_get_editor (hy_widget_get_controller (window));
  HyId root = hy_document_get_root (hy_editor_get_document (editor))->id;

  gtk_widget_activate_action (window, "win.add-element", "(uu)", root, HY_KIND_REQUIREMENT);
}

static void
free_weak_ref (gpointer ref)
{
  g_weak_ref_clear (ref);
  g_free (ref);
}

void
hy_analysis_install (HyRunController *controller, GtkApplicationWindow *window, GtkNotebook *tabs)
{
  static const GActionEntry entries[] = {
    { "sweep", show_sweep },
    { "refinement", show_refinement },
    { "add-requirement", add_requirement },
  };
  GWeakRef *ref = g_new (GWeakRef, 1);
  GtkWidget *tab, *pane = hy_requirements_pane_new (controller, &tab);

  g_weak_ref_init (ref, tabs);
  g_object_set_data_full (G_OBJECT (controller), TABS_KEY, ref, free_weak_ref);
  gtk_notebook_append_page (tabs, pane, tab);
  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
}
