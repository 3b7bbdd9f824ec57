#include <glib/gi18n.h>

#include "app/settings.h"
#include "app/window/private.h"
#include "app/window/start-page.h"
#include "widgets/controls.h"
#include "widgets/dialogs.h"

/* A file that takes longer to read gets a window with a spinner. */
#define PATIENCE_MS 500

G_DEFINE_FINAL_TYPE (HyWindow, hy_window, ADW_TYPE_APPLICATION_WINDOW)

static HyApplication *
get_application (HyWindow *self)
{
  return HY_APPLICATION (gtk_window_get_application (GTK_WINDOW (self)));
}

GSettings *
hy_window_get_settings (HyWindow *self)
{
  return hy_application_get_settings (get_application (self));
}

void
hy_window_settle (HyWindow *self)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));

  if (!GTK_IS_TEXT (focus))
    return;

  g_autoptr (GtkWidget) field = g_object_ref (focus);
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  if (gtk_widget_get_mapped (field))
    gtk_text_grab_focus_without_selecting (GTK_TEXT (field));
}

static void
undo (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hy_window_settle (self);
  hy_editor_undo (HY_WINDOW (self)->editor);
}

static void
redo (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hy_editor_redo (HY_WINDOW (self)->editor);
}

static void
update_history_button (HyWindow *self, GtkWidget *button, const char *action, const char *verb,
                       const char *label)
{
  g_autofree char *tooltip =
      label != NULL && *label != '\0' ? g_strdup_printf ("%s: %s", verb, label) : g_strdup (verb);

  gtk_widget_set_tooltip_text (button, tooltip);
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), action)), label != NULL);
}

static void
update_header (HyWindow *self)
{
  const HyDocument *document = hy_editor_get_document (self->editor);

  if (hy_document_in_transaction (document))
    return;

  g_autofree char *title = g_strconcat (hy_editor_is_modified (self->editor) ? "• " : "",
                                        hy_model_file_get_name (self->file), NULL);
  if (g_strcmp0 (title, gtk_window_get_title (GTK_WINDOW (self))) != 0)
    gtk_window_set_title (GTK_WINDOW (self), title);
  update_history_button (self, self->undo_button, "undo", _ ("Undo"),
                         hy_document_get_undo_label (document));
  update_history_button (self, self->redo_button, "redo", _ ("Redo"),
                         hy_document_get_redo_label (document));
}

static void
follow_file (HyWindow *self)
{
  update_header (self);
  hy_window_update_file_bar (self);
  hy_workspace_set_reading_problems (self->workspace,
                                     hy_model_file_get_reading_problems (self->file));
}

/* A new message takes the place of the last, which would otherwise make it wait. */
static void
show_message (HyWindow *self, const char *text)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "max-width-chars", 90, NULL);

  if (self->toast != NULL)
    adw_toast_dismiss (self->toast);
  g_set_weak_pointer (&self->toast, g_object_new (ADW_TYPE_TOAST, "custom-title", label, NULL));
  adw_toast_overlay_add_toast (self->toasts, self->toast);
}

void
hy_window_show_draft (HyWindow *self, HyDraft *draft)
{
  static const GActionEntry actions[] = { { "undo", undo }, { "redo", redo } };

  self->draft = draft;
  self->file = g_object_ref (hy_draft_get_file (draft));
  self->editor = hy_model_file_get_editor (self->file);
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  hy_window_install_file_actions (self);
  hy_window_install_export_actions (self);
  hy_window_install_flatten_action (self);

  self->workspace =
      hy_workspace_new (self->editor, G_ACTION_MAP (self), self->run_controls, self->title);
  gtk_stack_add_child (self->pages, GTK_WIDGET (self->workspace));
  gtk_stack_set_visible_child (self->pages, GTK_WIDGET (self->workspace));
  gtk_widget_show (self->history_buttons);

  g_signal_connect_swapped (self->editor, "changed", G_CALLBACK (update_header), self);
  g_signal_connect_swapped (self->editor, "message", G_CALLBACK (show_message), self);
  g_signal_connect_swapped (self->file, "changed", G_CALLBACK (follow_file), self);
  follow_file (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->workspace));
  adw_bin_set_child (self->start_slot, NULL);
  gtk_window_present (GTK_WINDOW (self));
}

void
hy_window_show_start_page (HyWindow *self)
{
  adw_bin_set_child (self->start_slot, hy_start_page_new (hy_window_get_settings (self)));
  gtk_stack_set_visible_child_name (self->pages, "start");
  gtk_widget_child_focus (GTK_WIDGET (self->start_slot), GTK_DIR_TAB_FORWARD);
  gtk_window_present (GTK_WINDOW (self));
}

static gboolean
show_spinner (gpointer data)
{
  HyWindow *self = data;

  self->opening_timer = 0;
  gtk_window_present (GTK_WINDOW (self));
  return G_SOURCE_REMOVE;
}

static void
finish_opening (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (HyWindow) self = data;
  g_autofree char *path = g_steal_pointer (&self->opening_path);
  g_autoptr (GError) error = NULL;
  g_autoptr (HyModelFile) file = hy_model_file_open_finish (result, &error);

  g_clear_handle_id (&self->opening_timer, g_source_remove);
  if (get_application (self) == NULL)
    return;

  if (file != NULL)
    {
      hy_window_show_draft (self, hy_draft_new (file));
      hy_settings_add_recent_file (hy_window_get_settings (self), path);
      return;
    }

  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *heading = g_strdup_printf (_ ("Cannot Open “%s”"), name);
  hy_window_show_start_page (self);
  hy_show_error (GTK_WIDGET (self), heading, error->message);
}

void
hy_window_open_path (HyWindow *self, const char *path)
{
  self->opening_path = g_canonicalize_filename (path, NULL);
  self->opening_timer = g_timeout_add (PATIENCE_MS, show_spinner, self);
  gtk_stack_set_visible_child_name (self->pages, "opening");
  hy_model_file_open_async (path, finish_opening, g_object_ref (self));
}

gboolean
hy_window_has_path (HyWindow *self, const char *path)
{
  const char *own = self->file != NULL ? hy_model_file_get_path (self->file) : self->opening_path;

  return own != NULL && g_strcmp0 (own, path) == 0;
}

void
hy_window_show_recovered (HyApplication *application, HyDraft *draft)
{
  const char *path = hy_model_file_get_path (hy_draft_get_file (draft));

  hy_window_show_draft (hy_window_find_empty (application), draft);
  for (GList *item = gtk_application_get_windows (GTK_APPLICATION (application)); item != NULL;
       item = item->next)
    {
      HyWindow *other = HY_IS_WINDOW (item->data) ? item->data : NULL;
      if (other != NULL && hy_window_has_path (other, path)
          && (other->editor == NULL || !hy_editor_is_modified (other->editor)))
        {
          gtk_window_destroy (GTK_WINDOW (other));
          return;
        }
    }
}

HyWindow *
hy_window_find_empty (HyApplication *application)
{
  for (GList *item = gtk_application_get_windows (GTK_APPLICATION (application)); item != NULL;
       item = item->next)
    if (HY_IS_WINDOW (item->data) && HY_WINDOW (item->data)->file == NULL
        && HY_WINDOW (item->data)->opening_path == NULL)
      return item->data;

  GSettings *settings = hy_application_get_settings (application);
  int width, height;
  g_settings_get (settings, "window-size", "(ii)", &width, &height);

  HyWindow *self = g_object_new (HY_TYPE_WINDOW, "application", application, "default-width",
                                 MAX (width, 1), "default-height", MAX (height, 1), "maximized",
                                 g_settings_get_boolean (settings, "maximized"), NULL);
  g_autoptr (GtkWindowGroup) group = gtk_window_group_new ();
  gtk_window_group_add_window (group, GTK_WINDOW (self));
  gtk_menu_button_set_menu_model (
      self->menu_button,
      G_MENU_MODEL (gtk_application_get_menu_by_id (GTK_APPLICATION (application), "main-menu")));
  adw_split_button_set_menu_model (
      self->open_button,
      G_MENU_MODEL (gtk_application_get_menu_by_id (GTK_APPLICATION (application), "open-menu")));
  return self;
}

static gboolean
open_dropped_files (HyWindow *self, const GValue *value)
{
  for (GSList *item = g_value_get_boxed (value); item != NULL; item = item->next)
    g_application_open (G_APPLICATION (get_application (self)), (GFile **) &item->data, 1, "");
  return TRUE;
}

/* Not every file system tells of changes. */
static void
look_at_disk (HyWindow *self)
{
  if (self->file != NULL && gtk_window_is_active (GTK_WINDOW (self)))
    hy_model_file_check_disk (self->file);
}

static gboolean
hy_window_close_request (GtkWindow *window)
{
  HyWindow *self = HY_WINDOW (window);
  int width, height;

  gtk_window_get_default_size (window, &width, &height);
  g_settings_set (hy_window_get_settings (self), "window-size", "(ii)", width, height);
  g_settings_set_boolean (hy_window_get_settings (self), "maximized",
                          gtk_window_is_maximized (window));

  hy_window_settle (self);
  if (self->editor == NULL || !hy_editor_is_modified (self->editor))
    return GTK_WINDOW_CLASS (hy_window_parent_class)->close_request (window);
  hy_window_ask_before_closing (self);
  return GDK_EVENT_STOP;
}

/* A window is destroyed only once its work is saved or given up, and others may hold on to it. */
static void
hy_window_unrealize (GtkWidget *widget)
{
  g_clear_pointer (&HY_WINDOW (widget)->draft, hy_draft_discard);
  GTK_WIDGET_CLASS (hy_window_parent_class)->unrealize (widget);
}

static void
hy_window_dispose (GObject *object)
{
  HyWindow *self = HY_WINDOW (object);
  g_autoptr (HyModelFile) file = g_steal_pointer (&self->file);

  if (file != NULL)
    {
      g_signal_handlers_disconnect_by_data (g_steal_pointer (&self->editor), self);
      g_signal_handlers_disconnect_by_data (file, self);
    }
  g_clear_weak_pointer (&self->toast);
  G_OBJECT_CLASS (hy_window_parent_class)->dispose (object);
}

static void
hy_window_class_init (HyWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = hy_window_dispose;
  widget_class->unrealize = hy_window_unrealize;
  GTK_WINDOW_CLASS (klass)->close_request = hy_window_close_request;

  gtk_widget_class_set_template_from_resource (widget_class, HY_RESOURCE_PATH "window.ui");
  gtk_widget_class_bind_template_child (widget_class, HyWindow, title);
  gtk_widget_class_bind_template_child (widget_class, HyWindow, open_button);
  gtk_widget_class_bind_template_child (widget_class, HyWindow, history_buttons);
  gtk_widget_class_bind_template_child (widget_class, HyWindow, undo_button);
  gtk_widget_class_bind_template_child (widget_class, HyWindow, redo_button);
  gtk_widget_class_bind_template_child (widget_class, HyWindow, run_controls);
  gtk_widget_class_bind_template_child (widget_class, HyWindow, menu_button);
  gtk_widget_class_bind_template_child (widget_class, HyWindow, file_bar);
  gtk_widget_class_bind_template_child (widget_class, HyWindow, file_bar_label);
  gtk_widget_class_bind_template_child (widget_class, HyWindow, reload_button);
  gtk_widget_class_bind_template_child (widget_class, HyWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, HyWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, HyWindow, start_slot);
  gtk_widget_class_bind_template_callback (widget_class, look_at_disk);
  gtk_widget_class_bind_template_callback (widget_class, open_dropped_files);
}

static void
hy_window_init (HyWindow *self)
{
  g_type_ensure (GDK_TYPE_FILE_LIST);
  gtk_widget_init_template (GTK_WIDGET (self));
  hy_widget_mend_button_labels (GTK_WIDGET (self));
  hy_widget_set_label (gtk_widget_get_last_child (GTK_WIDGET (self->open_button)),
                       adw_split_button_get_dropdown_tooltip (self->open_button));
}
