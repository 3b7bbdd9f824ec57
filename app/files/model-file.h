/* An open model and the file that it stands for. */
#pragma once

#include "app/files/reading.h"
#include "widgets/editor.h"

#include <gio/gio.h>

#define HY_MODEL_SUFFIX "hychart"
#define HY_EXAMPLES_PATH "/org/hycharts/HyCharts/examples/"

typedef enum
{
  HY_DISK_SAME, /* Also without a file. */
  HY_DISK_CHANGED,
  HY_DISK_GONE,
} HyDiskState;

/* Emits "changed" when its name, path or disk state has. */
#define HY_TYPE_MODEL_FILE (hy_model_file_get_type ())
G_DECLARE_FINAL_TYPE (HyModelFile, hy_model_file, HY, MODEL_FILE, GObject)

/* With one empty chart of that kind. */
HyModelFile *hy_model_file_new (HyKind kind);
HyModelFile *hy_model_file_new_example (const char *name, GError **error);

/* A model that has no file yet. Takes the reading, and passes NULL on. */
HyModelFile *hy_model_file_new_from_reading (HyReading *reading, const char *name);

/* A .hychart that does not exist yet, in a folder that does, gives an empty model. */
void hy_model_file_open_async (const char *path, GAsyncReadyCallback done, gpointer data);
HyModelFile *hy_model_file_open_finish (GAsyncResult *result, GError **error);

/* All that must be known beside the document in order to take up the work again. */
GKeyFile *hy_model_file_describe (HyModelFile *self);
HyModelFile *hy_model_file_restore (const char *document_path, GKeyFile *description,
                                    GError **error);
char *hy_model_file_dup_described_name (GKeyFile *description);

HyEditor *hy_model_file_get_editor (HyModelFile *self);
const char *hy_model_file_get_name (HyModelFile *self);

/* NULL for a new model or an example. */
const char *hy_model_file_get_path (HyModelFile *self);

/* FALSE without a path, for an import, and if reading left something out. */
gboolean hy_model_file_can_save_in_place (HyModelFile *self);
const HyProblems *hy_model_file_get_reading_problems (HyModelFile *self);

/* A path or bare name with this ending, which is never that of a file to be spared. */
char *hy_model_file_dup_suggestion (HyModelFile *self, const char *suffix);

gboolean hy_model_file_save (HyModelFile *self, const char *path, GError **error);

/* Takes the file's present content, as one step that can be undone. */
gboolean hy_model_file_reload (HyModelFile *self, GError **error);

/* The first gives what was last seen, and the second looks again. */
HyDiskState hy_model_file_get_disk_state (HyModelFile *self);
HyDiskState hy_model_file_check_disk (HyModelFile *self);
