/* Flattens the top chart on a thread, and opens the result as a new model in a window of its own.
 */
#include <glib/gi18n.h>

#include "app/files/reading.h"
#include "app/window/private.h"
#include "model/check/check.h"
#include "model/error.h"
#include "render/arrange.h"
#include "sim/export/export.h"
#include "widgets/dialogs.h"

static const char *
get_first_error (const HyProblems *problems)
{
  guint index = 0;

  while (hy_problems_get (problems, index)->severity != HY_SEVERITY_ERROR)
    index++;
  return hy_problems_get (problems, index)->message;
}

static void
flatten_in_thread (GTask *task, gpointer source, gpointer document, GCancellable *cancellable)
{
  g_autoptr (HyProblems) found = hy_problems_new ();
  g_autoptr (HyProblems) problems = hy_problems_new ();

  hy_check (document, found);
  if (hy_problems_get_error_count (found) > 0 || hy_document_get_top (document) == NULL)
    {
      g_task_return_new_error (task, HY_ERROR, HY_ERROR_INVALID, "%s",
                               _ ("This needs a model without errors. Problems lists them."));
      return;
    }

  HyDocument *flat = hy_flatten (document, hy_document_get_top (document), problems);
  if (flat == NULL)
    {
      g_task_return_new_error (task, HY_ERROR, HY_ERROR_REFUSED, "%s", get_first_error (problems));
      return;
    }

  hy_arrange_missing (hy_document_get_root (flat));
  g_task_return_pointer (
      task, g_memdup2 (&(HyReading){ flat, g_steal_pointer (&problems) }, sizeof (HyReading)),
      (GDestroyNotify) hy_reading_free);
}

static void
finish_flattening (GObject *source, GAsyncResult *result, gpointer action)
{
  HyWindow *self = HY_WINDOW (source);
  GApplication *application = g_application_get_default ();
  g_autoptr (GError) error = NULL;
  g_autoptr (HyReading) reading = g_task_propagate_pointer (G_TASK (result), &error);

  g_simple_action_set_enabled (action, TRUE);
  g_object_unref (action);
  if (!gtk_widget_get_realized (GTK_WIDGET (self)))
    return;
  if (reading == NULL)
    {
      hy_show_error (GTK_WIDGET (self), _ ("Cannot Flatten"), error->message);
      return;
    }

  /* Translators: the name of a flattened model, from that of its top chart. */
  g_autofree char *name =
      g_strdup_printf (_ ("%s-flat"), hy_node_get_name (hy_document_get_top (reading->document)));
  g_autoptr (HyModelFile) file = hy_model_file_new_from_reading (g_steal_pointer (&reading), name);
  hy_window_show_draft (hy_window_find_empty (HY_APPLICATION (application)), hy_draft_new (file));
}

static void
flatten (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  g_autoptr (GTask) task = g_task_new (window, NULL, finish_flattening, g_object_ref (action));

  hy_window_settle (window);
  g_simple_action_set_enabled (action, FALSE);
  g_task_set_task_data (task,
                        hy_document_copy (hy_editor_get_document (HY_WINDOW (window)->editor)),
                        (GDestroyNotify) hy_document_free);
  g_task_run_in_thread (task, flatten_in_thread);
}

void
hy_window_install_flatten_action (HyWindow *self)
{
  static const GActionEntry actions[] = { { "flatten", flatten } };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
}
