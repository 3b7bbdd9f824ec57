#include "widgets/dialogs.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#include "widgets/controls.h"

typedef struct
{
  GtkWidget *parent;
  HyFileChosenFunc chosen;
  HyAnswerFunc answered;
  gpointer data;
  GStrv suffixes; /* Of a file to save; the first is the default. */
  char *path;
} Request;

static Request *
request_new (Request request)
{
  g_object_ref (request.parent);
  return g_memdup2 (&request, sizeof request);
}

static void
request_free (Request *request)
{
  g_object_unref (request->parent);
  g_strfreev (request->suffixes);
  g_free (request->path);
  g_free (request);
}

static GtkWindow *
get_window (GtkWidget *widget)
{
  return GTK_WINDOW (gtk_widget_get_root (widget));
}

static const char *const answer_ids[] = { "cancel", "discard", "accept" };

static void
take_answer (AdwMessageDialog *dialog, const char *id, Request *request)
{
  HyAnswer answer = HY_ANSWER_ACCEPT;

  while (answer > HY_ANSWER_CANCEL && !g_str_equal (id, answer_ids[answer]))
    answer--;
  g_signal_handlers_disconnect_by_data (dialog, request);
  if (request->answered != NULL)
    request->answered (request->parent, answer, request->data);
  request_free (request);
}

void
hy_ask (GtkWidget *parent, const HyQuestion *question, HyAnswerFunc answered, gpointer data)
{
  const char *labels[] = { question->cancel, question->discard, question->accept };
  const AdwResponseAppearance looks[] = { ADW_RESPONSE_DEFAULT, ADW_RESPONSE_DESTRUCTIVE,
                                          ADW_RESPONSE_SUGGESTED };
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (get_window (parent), question->heading, question->body));

  for (guint i = 0; i < G_N_ELEMENTS (labels); i++)
    if (labels[i] != NULL)
      {
        adw_message_dialog_add_response (dialog, answer_ids[i], labels[i]);
        adw_message_dialog_set_response_appearance (dialog, answer_ids[i], looks[i]);
      }
  adw_message_dialog_set_default_response (
      dialog, answer_ids[question->accept != NULL ? HY_ANSWER_ACCEPT : HY_ANSWER_CANCEL]);
  adw_message_dialog_set_close_response (dialog, answer_ids[HY_ANSWER_CANCEL]);
  gtk_window_set_title (GTK_WINDOW (dialog), question->heading);
  g_signal_connect (dialog, "response", G_CALLBACK (take_answer),
                    request_new ((Request){ parent, .answered = answered, .data = data }));
  /* The answer may destroy the window, which the dialog refers to until it goes itself. */
  g_object_set_data_full (G_OBJECT (dialog), "window", g_object_ref (get_window (parent)),
                          g_object_unref);
  hy_widget_mend_button_labels (GTK_WIDGET (dialog));
  gtk_window_present (GTK_WINDOW (dialog));
}

void
hy_show_error (GtkWidget *parent, const char *heading, const char *body)
{
  hy_ask (parent, &(HyQuestion){ heading, body, _ ("_Close") }, NULL, NULL);
}

static void
deliver_path (GtkWidget *parent, HyAnswer answer, gpointer data)
{
  Request *request = data;

  request->chosen (parent, answer != HY_ANSWER_CANCEL ? request->path : NULL, request->data);
  request_free (request);
}

/* Adds a missing ending. Typing a whole name over the selected stem gives two, of which one goes.
 */
static char *
dup_with_one_ending (const char *path, GStrv suffixes)
{
  const char *name = strrchr (path, G_DIR_SEPARATOR), *last = strrchr (name, '.');

  if (last == NULL)
    return g_strconcat (path, ".", suffixes[0], NULL);

  g_autofree char *shorter = g_strndup (path, last - path);
  const char *typed = strrchr (shorter + (name - path), '.');
  if (typed != NULL && g_str_equal (last + 1, suffixes[0])
      && g_strv_contains ((const char **) suffixes, typed + 1))
    return g_steal_pointer (&shorter);
  return g_strdup (path);
}

/* The chooser has asked about the name as typed, not about the one with the mended ending. */
static void
complete_path (Request *request)
{
  g_autofree char *typed = request->path;

  request->path = dup_with_one_ending (typed, request->suffixes);
  if (g_str_equal (request->path, typed) || !g_file_test (request->path, G_FILE_TEST_EXISTS))
    {
      deliver_path (request->parent, HY_ANSWER_ACCEPT, request);
      return;
    }

  g_autofree char *name = g_filename_display_basename (request->path);
  g_autofree char *body = g_strdup_printf (_ ("A file named “%s” already exists."), name);
  hy_ask (request->parent,
          &(HyQuestion){ _ ("Replace File?"), body, _ ("_Cancel"), _ ("_Replace") }, deliver_path,
          request);
}

static void
take_file (GtkNativeDialog *dialog, int response, Request *request)
{
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT
                               ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (dialog))
                               : NULL;

  request->path = file != NULL ? g_file_get_path (file) : NULL;
  if (file != NULL && request->path == NULL)
    hy_show_error (request->parent, _ ("Cannot Use This Place"),
                   _ ("Choose a folder on this computer, or one that is mounted."));
  g_object_unref (dialog);

  if (request->path != NULL && request->suffixes != NULL)
    complete_path (request);
  else
    deliver_path (request->parent, HY_ANSWER_ACCEPT, request);
}

static void
add_filter (GtkFileChooser *chooser, const char *name, const char *suffixes)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();
  g_auto (GStrv) list = g_strsplit (suffixes, " ", -1);

  gtk_file_filter_set_name (filter, name);
  for (guint i = 0; list[i] != NULL; i++)
    gtk_file_filter_add_suffix (filter, list[i]);
  if (list[0] == NULL)
    gtk_file_filter_add_pattern (filter, "*");
  gtk_file_chooser_add_filter (chooser, filter);
}

static GtkFileChooser *
chooser_new (Request *request, const char *title, GtkFileChooserAction action,
             const HyFileType *types)
{
  GtkFileChooserNative *dialog =
      gtk_file_chooser_native_new (title, get_window (request->parent), action, NULL, NULL);

  for (const HyFileType *type = types; type->name != NULL; type++)
    add_filter (GTK_FILE_CHOOSER (dialog), type->name, type->suffixes);
  add_filter (GTK_FILE_CHOOSER (dialog), _ ("All Files"), "");
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  g_signal_connect (dialog, "response", G_CALLBACK (take_file), request);
  return GTK_FILE_CHOOSER (dialog);
}

void
hy_choose_file_to_open (GtkWidget *parent, const char *title, const HyFileType *types,
                        HyFileChosenFunc chosen, gpointer data)
{
  Request *request = request_new ((Request){ parent, chosen, .data = data });

  gtk_native_dialog_show (
      GTK_NATIVE_DIALOG (chooser_new (request, title, GTK_FILE_CHOOSER_ACTION_OPEN, types)));
}

void
hy_choose_file_to_save (GtkWidget *parent, const char *title, const char *suggestion,
                        const HyFileType *types, HyFileChosenFunc chosen, gpointer data)
{
  Request *request = request_new ((Request){ parent, chosen, .data = data });
  GtkFileChooser *chooser = chooser_new (request, title, GTK_FILE_CHOOSER_ACTION_SAVE, types);
  g_autofree char *name = g_filename_display_basename (suggestion);
  g_autoptr (GString) suffixes = g_string_new (NULL);

  for (const HyFileType *type = types; type->name != NULL; type++)
    g_string_append_printf (suffixes, " %s", type->suffixes);
  request->suffixes = g_strsplit (suffixes->str + 1, " ", -1);
  if (g_path_is_absolute (suggestion))
    {
      g_autofree char *path = g_path_get_dirname (suggestion);
      g_autoptr (GFile) folder = g_file_new_for_path (path);
      if (g_file_test (path, G_FILE_TEST_IS_DIR))
        gtk_file_chooser_set_current_folder (chooser, folder, NULL);
    }
  gtk_file_chooser_set_current_name (chooser, name);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}
