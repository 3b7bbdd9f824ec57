/* Saving a window's model, and the questions and notices that keep work from being lost. */
#include <glib/gi18n.h>

#include "app/settings.h"
#include "app/window/private.h"
#include "widgets/dialogs.h"

/* What follows a save that succeeds; it travels as the data of callbacks. */
#define THEN_STAY GINT_TO_POINTER (FALSE)
#define THEN_CLOSE GINT_TO_POINTER (TRUE)

static void save_as (HyWindow *self, gpointer then);

static void
answer_failure (GtkWidget *window, HyAnswer answer, gpointer then)
{
  if (answer == HY_ANSWER_ACCEPT)
    save_as (HY_WINDOW (window), then);
}

static void
save_to (GtkWidget *window, const char *path, gpointer then)
{
  HyWindow *self = HY_WINDOW (window);
  g_autoptr (GError) error = NULL;

  if (path == NULL)
    return;

  if (hy_model_file_save (self->file, path, &error))
    {
      hy_settings_add_recent_file (hy_window_get_settings (self),
                                   hy_model_file_get_path (self->file));
      if (then == THEN_CLOSE)
        gtk_window_destroy (GTK_WINDOW (self));
      return;
    }

  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *heading = g_strdup_printf (_ ("Cannot Save “%s”"), name);
  g_autofree char *body = g_strdup_printf (
      "%s\n\n%s", error->message, _ ("Nothing on disk has changed, and your work is still here."));
  hy_ask (window, &(HyQuestion){ heading, body, _ ("_Cancel"), NULL, _ ("Save _Elsewhere…") },
          answer_failure, then);
}

static void
save_as (HyWindow *self, gpointer then)
{
  const HyFileType types[] = { { _ ("HyCharts Models"), HY_MODEL_SUFFIX }, { NULL } };
  g_autofree char *suggestion = hy_model_file_dup_suggestion (self->file, HY_MODEL_SUFFIX);

  hy_choose_file_to_save (GTK_WIDGET (self), _ ("Save Model"), suggestion, types, save_to, then);
}

static void
answer_conflict (GtkWidget *window, HyAnswer answer, gpointer then)
{
  if (answer == HY_ANSWER_DISCARD)
    save_to (window, hy_model_file_get_path (HY_WINDOW (window)->file), then);
  else
    answer_failure (window, answer, then);
}

static void
save (HyWindow *self, gpointer then)
{
  if (!hy_model_file_can_save_in_place (self->file))
    save_as (self, then);
  else if (hy_model_file_check_disk (self->file) == HY_DISK_CHANGED)
    hy_ask (GTK_WIDGET (self),
            &(HyQuestion){ _ ("Replace the Changed File?"),
                           _ ("Another program has changed the file since it was opened. Replacing "
                              "it loses those changes."),
                           _ ("_Cancel"), _ ("_Replace"), _ ("Save _Elsewhere…") },
            answer_conflict, then);
  else
    save_to (GTK_WIDGET (self), hy_model_file_get_path (self->file), then);
}

static void
answer_closing (GtkWidget *window, HyAnswer answer, gpointer data)
{
  if (answer == HY_ANSWER_ACCEPT)
    save (HY_WINDOW (window), THEN_CLOSE);
  else if (answer == HY_ANSWER_DISCARD)
    gtk_window_destroy (GTK_WINDOW (window));
}

void
hy_window_ask_before_closing (HyWindow *self)
{
  g_autofree char *body =
      g_strdup_printf (_ ("“%s” has unsaved changes. Changes that are not saved will be lost."),
                       hy_model_file_get_name (self->file));

  hy_ask (GTK_WIDGET (self),
          &(HyQuestion){ _ ("Save Changes?"), body, _ ("_Cancel"), _ ("_Discard"), _ ("_Save") },
          answer_closing, NULL);
}

void
hy_window_update_file_bar (HyWindow *self)
{
  HyDiskState state = hy_model_file_get_disk_state (self->file);
  const char *text = NULL;

  if (state == HY_DISK_CHANGED)
    text = _ ("Another program has changed the file.");
  else if (state == HY_DISK_GONE)
    text = _ ("The file was moved or deleted. Save to keep the model.");
  else if (hy_problems_get_error_count (hy_model_file_get_reading_problems (self->file)) > 0)
    text = _ ("Parts of the file could not be read and were left out; Problems lists them. Saving "
              "will ask for a new name, so that the file keeps them.");

  if (text != NULL)
    gtk_label_set_text (self->file_bar_label, text);
  gtk_widget_set_visible (self->reload_button, state == HY_DISK_CHANGED);
  gtk_widget_set_visible (GTK_WIDGET (self->file_bar), text != NULL);
}

static void
activate_save (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hy_window_settle (self);
  save (self, THEN_STAY);
}

static void
activate_save_as (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  hy_window_settle (self);
  save_as (self, THEN_STAY);
}

static void
activate_reload (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  HyWindow *self = data;
  g_autoptr (GError) error = NULL;

  if (hy_model_file_get_path (self->file) == NULL)
    return;

  hy_window_settle (self);
  if (hy_model_file_reload (self->file, &error))
    hy_editor_say (self->editor, _ ("The file was reloaded. Undo brings back what was here."));
  else
    hy_show_error (data, _ ("Cannot Reload the File"), error->message);
}

void
hy_window_install_file_actions (HyWindow *self)
{
  static const GActionEntry actions[] = {
    { "save", activate_save },
    { "save-as", activate_save_as },
    { "reload", activate_reload },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_signal_connect (self->file_bar, "response", G_CALLBACK (gtk_widget_hide), NULL);
}
