#include "app/files/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#include "model/formats/load.h"

#define DELAY_MS 1000
#define MODEL_NAME "model." HY_MODEL_SUFFIX
#define DESCRIPTION_NAME "about.ini"

struct HyDraft
{
  HyModelFile *file;
  char *folder;
  int lock; /* The open folder, or -1 while there is none. */
  guint timer;
  gboolean has_complained;

  /* The thread reads the two below it, and gives a GError or NULL. */
  GThread *writer;
  HyDocument *copy;
  GKeyFile *description;
  int is_writing;
};

static char *
dup_drafts_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "hycharts", "drafts", NULL);
}

static char *
dup_path (HyDraft *self, const char *name)
{
  return g_build_filename (self->folder, name, NULL);
}

static HyDraft *
draft_new (const char *name)
{
  g_autofree char *drafts = dup_drafts_folder ();
  HyDraft *self = g_new0 (HyDraft, 1);

  self->folder = g_build_filename (drafts, name, NULL);
  self->lock = -1;
  return self;
}

static void
unlock (HyDraft *self)
{
  if (self->lock >= 0)
    close (self->lock);
  self->lock = -1;
}

/* Where the file system has no locks, a draft is still better than none. */
static gboolean
lock (HyDraft *self)
{
  self->lock = g_open (self->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
  if (self->lock >= 0 && flock (self->lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    unlock (self);
  return self->lock >= 0;
}

static gpointer
write_in_thread (gpointer data)
{
  HyDraft *self = data;
  g_autofree char *model = dup_path (self, MODEL_NAME);
  g_autofree char *description = dup_path (self, DESCRIPTION_NAME);
  GError *error = NULL;

  if (g_key_file_save_to_file (self->description, description, &error))
    hy_save (self->copy, model, &error);
  g_clear_pointer (&self->copy, hy_document_free);
  g_clear_pointer (&self->description, g_key_file_unref);
  g_atomic_int_set (&self->is_writing, FALSE);
  return error;
}

static void
join_writer (HyDraft *self)
{
  g_autoptr (GError) error =
      self->writer != NULL ? g_thread_join (g_steal_pointer (&self->writer)) : NULL;

  if (error == NULL || self->has_complained)
    return;
  self->has_complained = TRUE;
  hy_editor_say (hy_model_file_get_editor (self->file),
                 _ ("Changes cannot be kept safe from a crash, so save often. %s"), error->message);
}

static void
remove_copy (HyDraft *self)
{
  join_writer (self);
  if (self->lock < 0)
    return;

  g_autoptr (GDir) folder = g_dir_open (self->folder, 0, NULL);
  for (const char *name; folder != NULL && (name = g_dir_read_name (folder)) != NULL;)
    {
      g_autofree char *path = dup_path (self, name);
      g_unlink (path);
    }
  g_rmdir (self->folder);
  unlock (self);
}

static gboolean
has_unsaved_work (HyDraft *self)
{
  HyEditor *editor = hy_model_file_get_editor (self->file);

  return hy_editor_is_modified (editor)
         || hy_document_in_transaction (hy_editor_get_document (editor));
}

static gboolean
start_writing (gpointer data)
{
  HyDraft *self = data;

  if (g_atomic_int_get (&self->is_writing))
    return G_SOURCE_CONTINUE;

  join_writer (self);
  if (self->lock < 0 && g_mkdir_with_parents (self->folder, 0700) == 0)
    lock (self);
  self->copy = hy_document_copy (hy_editor_get_document (hy_model_file_get_editor (self->file)));
  self->description = hy_model_file_describe (self->file);
  self->is_writing = TRUE;
  self->writer = g_thread_new ("draft", write_in_thread, self);
  self->timer = 0;
  return G_SOURCE_REMOVE;
}

/* Further changes do not put the writing off, or steady typing would never be saved. */
static void
follow_change (HyDraft *self)
{
  if (!has_unsaved_work (self))
    {
      g_clear_handle_id (&self->timer, g_source_remove);
      remove_copy (self);
    }
  else if (self->timer == 0)
    self->timer = g_timeout_add (DELAY_MS, start_writing, self);
}

static void
take_file (HyDraft *self, HyModelFile *file)
{
  self->file = file;
  g_signal_connect_swapped (hy_model_file_get_editor (file), "changed", G_CALLBACK (follow_change),
                            self);
}

HyDraft *
hy_draft_new (HyModelFile *file)
{
  g_autofree char *name = g_uuid_string_random ();
  HyDraft *self = draft_new (name);

  take_file (self, g_object_ref (file));
  return self;
}

HyModelFile *
hy_draft_get_file (HyDraft *self)
{
  return self->file;
}

void
hy_draft_free (HyDraft *self)
{
  join_writer (self);
  unlock (self);
  g_clear_handle_id (&self->timer, g_source_remove);
  if (self->file != NULL)
    g_signal_handlers_disconnect_by_data (hy_model_file_get_editor (self->file), self);
  g_clear_object (&self->file);
  g_free (self->folder);
  g_free (self);
}

void
hy_draft_discard (HyDraft *self)
{
  remove_copy (self);
  hy_draft_free (self);
}

GPtrArray *
hy_draft_claim_abandoned (void)
{
  GPtrArray *drafts = g_ptr_array_new_with_free_func ((GDestroyNotify) hy_draft_free);
  g_autofree char *path = dup_drafts_folder ();
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);

  for (const char *name; folder != NULL && (name = g_dir_read_name (folder)) != NULL;)
    {
      HyDraft *draft = draft_new (name);
      g_autofree char *model = dup_path (draft, MODEL_NAME);
      if (g_file_test (model, G_FILE_TEST_IS_REGULAR) && lock (draft))
        g_ptr_array_add (drafts, draft);
      else
        hy_draft_free (draft);
    }
  return drafts;
}

/* The model is worth having even if this cannot be read. */
static GKeyFile *
read_description (HyDraft *self)
{
  g_autofree char *path = dup_path (self, DESCRIPTION_NAME);
  GKeyFile *description = g_key_file_new ();

  g_key_file_load_from_file (description, path, G_KEY_FILE_NONE, NULL);
  return description;
}

char *
hy_draft_dup_name (HyDraft *self)
{
  g_autoptr (GKeyFile) description = read_description (self);

  return hy_model_file_dup_described_name (description);
}

gboolean
hy_draft_recover (HyDraft *self, GError **error)
{
  g_autoptr (GKeyFile) description = read_description (self);
  g_autofree char *path = dup_path (self, MODEL_NAME);
  HyModelFile *file = hy_model_file_restore (path, description, error);

  if (file != NULL)
    take_file (self, file);
  return file != NULL;
}
