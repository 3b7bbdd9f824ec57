/* Live problems: a copy of the document is checked on a thread once typing pauses. */
#include "model/check/check.h"
#include "sim/flat/flat.h"
#include "widgets/editor-private.h"

#include <gio/gio.h>

#define PAUSE_MS 150

typedef struct
{
  HyDocument *copy;
  guint64 revision;
} Job;

static HyProblems *
find_problems (const HyDocument *document)
{
  HyProblems *problems = hy_problems_new ();

  hy_check (document, problems);

  /* Loops show only in the whole system. */
  HyFlat *flat =
      hy_problems_get_error_count (problems) == 0 ? hy_flat_new (document, NULL, problems) : NULL;
  g_clear_pointer (&flat, hy_flat_unref);
  return problems;
}

static void
take_problems (HyEditor *self, HyProblems *problems, guint64 revision)
{
  hy_problems_free (self->problems);
  self->problems = problems;
  self->checked_revision = revision;

  hy_overlay_clear (self->overlay, HY_FLAG_WARNING | HY_FLAG_ERROR);
  for (guint i = 0; i < hy_problems_get_count (problems); i++)
    {
      const HyProblem *problem = hy_problems_get (problems, i);
      if (problem->node != HY_NO_ID)
        hy_overlay_add (self->overlay, (HyItemRef){ problem->node },
                        problem->severity == HY_SEVERITY_ERROR ? HY_FLAG_ERROR : HY_FLAG_WARNING);
    }
  hy_editor_emit (self, HY_EDITOR_PROBLEMS_CHANGED);
  hy_editor_overlay_changed (self);
}

static void
check_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  g_autoptr (HyDocument) copy = g_steal_pointer (&job->copy);

  g_task_return_pointer (task, find_problems (copy), (GDestroyNotify) hy_problems_free);
}

static void
finish_check (GObject *source, GAsyncResult *result, gpointer data)
{
  HyEditor *self = HY_EDITOR (source);
  const Job *job = g_task_get_task_data (G_TASK (result));

  self->checking = FALSE;
  if (!hy_editor_has_fresh_problems (self))
    take_problems (self, g_task_propagate_pointer (G_TASK (result), NULL), job->revision);
  hy_editor_queue_check (self);
}

static gboolean
start_check (gpointer data)
{
  HyEditor *self = data;

  self->check_source = 0;
  if (hy_document_in_transaction (self->document))
    return G_SOURCE_REMOVE;

  g_autoptr (GTask) task = g_task_new (self, NULL, finish_check, NULL);
  Job *job = g_new (Job, 1);

  *job =
      (Job){ hy_document_copy (self->document), hy_document_get_model_revision (self->document) };
  self->checking = TRUE;
  g_task_set_task_data (task, job, g_free);
  g_task_run_in_thread (task, check_in_thread);
  return G_SOURCE_REMOVE;
}

void
hy_editor_queue_check (HyEditor *self)
{
  g_clear_handle_id (&self->check_source, g_source_remove);
  if (!self->checking && !hy_editor_has_fresh_problems (self))
    self->check_source = g_timeout_add (PAUSE_MS, start_check, self);
}

gboolean
hy_editor_has_fresh_problems (HyEditor *self)
{
  return self->checked_revision == hy_document_get_model_revision (self->document);
}

const HyProblems *
hy_editor_get_problems (HyEditor *self)
{
  return self->problems;
}

const HyProblems *
hy_editor_check_now (HyEditor *self)
{
  g_clear_handle_id (&self->check_source, g_source_remove);
  if (!hy_editor_has_fresh_problems (self))
    take_problems (self, find_problems (self->document),
                   hy_document_get_model_revision (self->document));
  return self->problems;
}
