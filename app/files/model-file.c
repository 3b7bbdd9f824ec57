#include "app/files/model-file.h"

#include <glib/gi18n.h>

#include "app/files/reading.h"
#include "model/formats/load.h"

#define GROUP "Model"

struct _HyModelFile
{
  GObject parent_instance;

  HyEditor *editor;
  char *name;
  gboolean spare_original;
  HyProblems *reading_problems;

  char *checksum; /* Of the file as it was last read or written. */
  GFileMonitor *monitor;
  HyDiskState disk_state;
};

G_DEFINE_FINAL_TYPE (HyModelFile, hy_model_file, G_TYPE_OBJECT)

static void
hy_model_file_finalize (GObject *object)
{
  HyModelFile *self = HY_MODEL_FILE (object);

  g_clear_object (&self->monitor);
  g_clear_object (&self->editor);
  hy_problems_free (self->reading_problems);
  g_free (self->name);
  g_free (self->checksum);
  G_OBJECT_CLASS (hy_model_file_parent_class)->finalize (object);
}

static void
hy_model_file_class_init (HyModelFileClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_model_file_finalize;
  g_signal_new ("changed", HY_TYPE_MODEL_FILE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
}

static void
hy_model_file_init (HyModelFile *self)
{
}

static void
notice_disk (HyModelFile *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
  if (event == G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT)
    hy_model_file_check_disk (self);
}

static void
set_path (HyModelFile *self, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  g_free (self->name);
  self->name = g_filename_display_basename (path);
  hy_editor_set_file_path (self->editor, path);

  g_clear_object (&self->monitor);
  self->monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor != NULL)
    g_signal_connect_object (self->monitor, "changed", G_CALLBACK (notice_disk), self,
                             G_CONNECT_SWAPPED);
}

static void
take_outcome (HyModelFile *self, HyReading *reading)
{
  g_clear_pointer (&self->reading_problems, hy_problems_free);
  g_free (self->checksum);
  self->reading_problems = g_steal_pointer (&reading->problems);
  self->checksum = g_steal_pointer (&reading->checksum);
  self->spare_original =
      reading->imported || hy_problems_get_error_count (self->reading_problems) > 0;
  self->disk_state = HY_DISK_SAME;
}

HyModelFile *
hy_model_file_new_from_reading (HyReading *reading, const char *name)
{
  if (reading == NULL)
    return NULL;

  HyModelFile *self = g_object_new (HY_TYPE_MODEL_FILE, NULL);
  self->editor = hy_editor_new (g_steal_pointer (&reading->document));
  self->name = g_strdup (name != NULL ? name : _ ("Untitled Model"));
  take_outcome (self, reading);
  hy_reading_free (reading);
  return self;
}

HyModelFile *
hy_model_file_new (HyKind kind)
{
  return hy_model_file_new_from_reading (hy_reading_new_blank (kind), NULL);
}

HyModelFile *
hy_model_file_new_example (const char *name, GError **error)
{
  g_autofree char *path = g_strconcat (HY_EXAMPLES_PATH, name, NULL);

  return hy_model_file_new_from_reading (hy_reading_new_from_resource (path, error), name);
}

static void
open_in_thread (GTask *task, gpointer source, gpointer path, GCancellable *cancellable)
{
  g_autofree char *folder = g_path_get_dirname (path);
  gboolean is_new = g_str_has_suffix (path, "." HY_MODEL_SUFFIX)
                    && !g_file_test (path, G_FILE_TEST_EXISTS)
                    && g_file_test (folder, G_FILE_TEST_IS_DIR);
  GError *error = NULL;
  HyReading *reading =
      is_new ? hy_reading_new_blank (HY_KIND_STATECHART) : hy_reading_new_from_file (path, &error);

  if (reading != NULL)
    g_task_return_pointer (task, reading, (GDestroyNotify) hy_reading_free);
  else
    g_task_return_error (task, error);
}

void
hy_model_file_open_async (const char *path, GAsyncReadyCallback done, gpointer data)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, done, data);

  g_task_set_task_data (task, g_canonicalize_filename (path, NULL), g_free);
  g_task_run_in_thread (task, open_in_thread);
}

HyModelFile *
hy_model_file_open_finish (GAsyncResult *result, GError **error)
{
  HyModelFile *self =
      hy_model_file_new_from_reading (g_task_propagate_pointer (G_TASK (result), error), NULL);

  if (self != NULL)
    set_path (self, g_task_get_task_data (G_TASK (result)));
  return self;
}

GKeyFile *
hy_model_file_describe (HyModelFile *self)
{
  GKeyFile *description = g_key_file_new ();
  const char *path = hy_model_file_get_path (self);
  g_autofree char *uri = path != NULL ? g_filename_to_uri (path, NULL, NULL) : NULL;

  g_key_file_set_string (description, GROUP, "Name", self->name);
  g_key_file_set_boolean (description, GROUP, "SpareOriginal", self->spare_original);
  if (uri != NULL)
    g_key_file_set_string (description, GROUP, "Uri", uri);
  if (self->checksum != NULL)
    g_key_file_set_string (description, GROUP, "Checksum", self->checksum);
  return description;
}

char *
hy_model_file_dup_described_name (GKeyFile *description)
{
  char *name = g_key_file_get_string (description, GROUP, "Name", NULL);

  return name != NULL ? name : g_strdup (_ ("Untitled Model"));
}

HyModelFile *
hy_model_file_restore (const char *document_path, GKeyFile *description, GError **error)
{
  g_autofree char *name = hy_model_file_dup_described_name (description);
  g_autofree char *uri = g_key_file_get_string (description, GROUP, "Uri", NULL);
  g_autofree char *path = uri != NULL ? g_filename_from_uri (uri, NULL, NULL) : NULL;
  HyModelFile *self =
      hy_model_file_new_from_reading (hy_reading_new_from_file (document_path, error), name);

  if (self == NULL)
    return NULL;

  g_free (self->checksum);
  self->checksum = g_key_file_get_string (description, GROUP, "Checksum", NULL);
  self->spare_original |= g_key_file_get_boolean (description, GROUP, "SpareOriginal", NULL);
  if (path != NULL)
    set_path (self, path);
  hy_editor_set_modified (self->editor, TRUE);
  hy_model_file_check_disk (self);
  return self;
}

HyEditor *
hy_model_file_get_editor (HyModelFile *self)
{
  return self->editor;
}

const char *
hy_model_file_get_name (HyModelFile *self)
{
  return self->name;
}

const char *
hy_model_file_get_path (HyModelFile *self)
{
  return hy_editor_get_file_path (self->editor);
}

gboolean
hy_model_file_can_save_in_place (HyModelFile *self)
{
  return hy_model_file_get_path (self) != NULL && !self->spare_original;
}

const HyProblems *
hy_model_file_get_reading_problems (HyModelFile *self)
{
  return self->reading_problems;
}

char *
hy_model_file_dup_suggestion (HyModelFile *self, const char *suffix)
{
  const char *path = hy_model_file_get_path (self);
  g_autofree char *stem = g_strdup (path != NULL ? path : self->name);
  char *dot = strrchr (stem, '.');

  if (dot != NULL && strchr (dot, G_DIR_SEPARATOR) == NULL)
    *dot = '\0';

  g_autofree char *plain = g_strconcat (stem, ".", suffix, NULL);
  if (self->spare_original && g_strcmp0 (plain, path) == 0)
    return g_strconcat (stem, "-2.", suffix, NULL);
  return g_steal_pointer (&plain);
}

gboolean
hy_model_file_save (HyModelFile *self, const char *path, GError **error)
{
  g_autofree char *kept_path = g_strdup (path);

  if (!hy_save (hy_editor_get_document (self->editor), path, error))
    return FALSE;

  take_outcome (self, &(HyReading){ NULL, hy_problems_new (), hy_dup_file_checksum (path) });
  set_path (self, kept_path);
  hy_editor_set_modified (self->editor, FALSE);
  g_signal_emit_by_name (self, "changed");
  return TRUE;
}

gboolean
hy_model_file_reload (HyModelFile *self, GError **error)
{
  g_autoptr (HyReading) reading = hy_reading_new_from_file (hy_model_file_get_path (self), error);

  if (reading == NULL)
    return FALSE;

  hy_editor_replace (self->editor, reading->document, _ ("Reload"));
  take_outcome (self, reading);
  hy_editor_set_modified (self->editor, FALSE);
  g_signal_emit_by_name (self, "changed");
  return TRUE;
}

HyDiskState
hy_model_file_get_disk_state (HyModelFile *self)
{
  return self->disk_state;
}

HyDiskState
hy_model_file_check_disk (HyModelFile *self)
{
  const char *path = hy_model_file_get_path (self);
  g_autofree char *checksum = path != NULL ? hy_dup_file_checksum (path) : NULL;
  HyDiskState state = g_strcmp0 (checksum, self->checksum) == 0 ? HY_DISK_SAME
                      : checksum != NULL                        ? HY_DISK_CHANGED
                                                                : HY_DISK_GONE;

  if (state == self->disk_state)
    return state;

  self->disk_state = state;
  /* The window now holds the only copy. */
  if (state == HY_DISK_GONE)
    hy_editor_set_modified (self->editor, TRUE);
  g_signal_emit_by_name (self, "changed");
  return state;
}
