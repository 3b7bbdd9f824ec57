/* Writes a window's model in another format, on a thread: the page as a picture, or the top chart.
 */
#include <glib/gi18n.h>

#include "app/export/export.h"
#include "app/window/private.h"
#include "model/check/check.h"
#include "render/picture.h"
#include "widgets/controls.h"
#include "widgets/dialogs.h"

#define MAX_MESSAGES 5

typedef struct
{
  HyDocument *document;
  const HyExportFormat *format;
  HyId page;
  gboolean show_equations;
  char *path;
  HyProblems *problems;
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  hy_document_free (job->document);
  hy_problems_free (job->problems);
  g_free (job->path);
  g_free (job);
}

static void
export_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  HyPictureFormat picture;
  gboolean is_picture = hy_picture_format_find (job->format->name, &picture);
  g_autoptr (HyProblems) found = hy_problems_new ();
  HyExport export = { job->format, job->document,
                      is_picture ? hy_document_lookup (job->document, job->page)
                                 : hy_document_get_top (job->document),
                      job->path, .show_equations = job->show_equations };

  if (!is_picture)
    hy_check (job->document, found);
  if (hy_problems_get_error_count (found) > 0)
    hy_problems_error (job->problems, (HyPlace){ NULL },
                       _ ("This format needs a model without errors. Problems lists them."));
  else
    hy_export_run (&export, job->problems);
  g_task_return_boolean (task, hy_problems_get_error_count (job->problems) == 0);
}

static char *
dup_messages (const HyProblems *problems, HySeverity severity)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0, count = 0; i < hy_problems_get_count (problems) && count < MAX_MESSAGES; i++)
    if (hy_problems_get (problems, i)->severity == severity)
      g_string_append_printf (text, "%s%s", count++ > 0 ? "\n\n" : "",
                              hy_problems_get (problems, i)->message);
  return g_string_free (text, FALSE);
}

static void
finish_export (GObject *source, GAsyncResult *result, gpointer data)
{
  HyWindow *self = HY_WINDOW (source);
  const Job *job = g_task_get_task_data (G_TASK (result));
  gboolean is_written = g_task_propagate_boolean (G_TASK (result), NULL);
  g_autofree char *name = g_filename_display_basename (job->path);
  g_autofree char *messages =
      dup_messages (job->problems, is_written ? HY_SEVERITY_WARNING : HY_SEVERITY_ERROR);
  g_autofree char *heading =
      g_strdup_printf (is_written ? _ ("Exported “%s”") : _ ("Cannot Export “%s”"), name);

  g_application_release (g_application_get_default ());
  if (!gtk_widget_get_realized (GTK_WIDGET (self)))
    return;
  if (*messages != '\0')
    hy_show_error (GTK_WIDGET (self), heading, messages);
  else
    hy_editor_say (self->editor, "%s", heading);
}

/* An ending that another format has wins over the format that was asked for. */
static void
export_to (GtkWidget *window, const char *path, gpointer asked)
{
  HyWindow *self = HY_WINDOW (window);
  const HyExportFormat *format = asked;

  if (path == NULL || hy_editor_get_page (self->editor) == NULL)
    return;
  if (format == NULL
      || (!g_str_has_suffix (path, format->ending) && hy_export_find_format_of_path (path) != NULL))
    format = hy_export_find_format_of_path (path);
  if (format == NULL)
    {
      hy_show_error (window, _ ("Unknown Format"),
                     _ ("End the name as the format does, such as .svg, .pdf or .png, or choose "
                        "one under Export As in the main menu."));
      return;
    }

  g_autoptr (GVariant) equations =
      g_action_group_get_action_state (G_ACTION_GROUP (self), "show-equations");
  g_autoptr (GTask) task = g_task_new (self, NULL, finish_export, NULL);
  Job job = { hy_document_copy (hy_editor_get_document (self->editor)),
              format,
              hy_editor_get_page (self->editor)->id,
              g_variant_get_boolean (equations),
              g_strdup (path),
              hy_problems_new () };

  g_application_hold (g_application_get_default ());
  g_task_set_task_data (task, g_memdup2 (&job, sizeof job), job_free);
  g_task_run_in_thread (task, export_in_thread);
}

static gboolean
is_offered (const HyExportFormat *format)
{
  return !g_str_equal (format->name, HY_MODEL_SUFFIX);
}

/* Without a format, the name's ending decides. */
static void
choose_file (GSimpleAction *action, GVariant *name, gpointer window)
{
  const HyExportFormat *asked =
      name != NULL ? hy_export_find_format (g_variant_get_string (name, NULL)) : NULL;
  g_autoptr (GArray) types = g_array_new (TRUE, TRUE, sizeof (HyFileType));

  for (const HyExportFormat *format = hy_export_get_formats (); format->name != NULL; format++)
    if (asked != NULL ? format == asked : is_offered (format))
      g_array_append_val (types, ((HyFileType){ _ (format->title), format->ending + 1 }));

  const HyFileType *first = &g_array_index (types, HyFileType, 0);
  g_autofree char *suggestion =
      hy_model_file_dup_suggestion (HY_WINDOW (window)->file, first->suffixes);
  hy_window_settle (window);
  hy_choose_file_to_save (window, _ ("Export"), suggestion, first, export_to, (gpointer) asked);
}

void
hy_window_install_export_actions (HyWindow *self)
{
  static const GActionEntry actions[] = { { "export", choose_file },
                                          { "export-as", choose_file, "s" } };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
}

void
hy_window_fill_export_menu (GMenu *menu)
{
  for (const HyExportFormat *format = hy_export_get_formats (); format->name != NULL; format++)
    if (is_offered (format))
      {
        g_autofree char *label = g_strconcat (_ (format->title), "…", NULL);
        hy_menu_append (menu, label, "win.export-as", g_variant_new_string (format->name));
      }
}
