#include "widgets/run/run-model.h"

#include "model/check/check.h"

static HyRunModel *
copy_document (const HyDocument *document)
{
  HyRunModel *self = g_atomic_rc_box_new0 (HyRunModel);

  self->document = hy_document_copy (document);
  self->revision = hy_document_get_model_revision (document);
  self->problems = hy_problems_new ();
  return self;
}

static HyRunModel *
elaborate (HyRunModel *self)
{
  self->settings = hy_run_settings_new ();
  hy_check (self->document, self->problems);
  if (hy_problems_get_error_count (self->problems) == 0)
    self->flat = hy_flat_new (self->document, NULL, self->problems);
  if (self->flat != NULL
      && !hy_run_settings_read (self->settings, self->document, self->flat, self->problems))
    g_clear_pointer (&self->flat, hy_flat_unref);
  return self;
}

HyRunModel *
hy_run_model_new (const HyDocument *document)
{
  return elaborate (copy_document (document));
}

static void
elaborate_in_thread (GTask *task, gpointer source, gpointer model, GCancellable *cancellable)
{
  g_task_return_pointer (task, elaborate (model), (GDestroyNotify) hy_run_model_unref);
}

void
hy_run_model_new_async (const HyDocument *document, gpointer source, GAsyncReadyCallback callback)
{
  g_autoptr (GTask) task = g_task_new (source, NULL, callback, NULL);

  g_task_set_task_data (task, copy_document (document), NULL);
  g_task_run_in_thread (task, elaborate_in_thread);
}

HyRunModel *
hy_run_model_new_finish (GAsyncResult *result)
{
  return g_task_propagate_pointer (G_TASK (result), NULL);
}

HyRunModel *
hy_run_model_adopt (const HyDocument *document, const HyFlat *flat, const HyRunSettings *settings)
{
  HyRunModel *self = copy_document (document);

  self->flat = hy_flat_ref (flat);
  self->settings = hy_run_settings_copy (settings);
  return self;
}

HyRunModel *
hy_run_model_ref (HyRunModel *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_model (gpointer data)
{
  HyRunModel *self = data;

  g_clear_pointer (&self->flat, hy_flat_unref);
  hy_run_settings_free (self->settings);
  hy_problems_free (self->problems);
  hy_document_free (self->document);
}

void
hy_run_model_unref (HyRunModel *self)
{
  g_atomic_rc_box_release_full (self, clear_model);
}

const char *
hy_document_get_setting (const HyDocument *self, HyAttr attr)
{
  return hy_node_get (hy_node_find_kind (hy_document_get_root (self), HY_KIND_SIMULATION), attr);
}

HyNode *
hy_document_ensure_simulation (HyDocument *self)
{
  HyNode *root = hy_document_get_root (self), *node = hy_node_find_kind (root, HY_KIND_SIMULATION);

  return node != NULL ? node : hy_node_add (root, HY_KIND_SIMULATION, NULL);
}

const HyProblem *
hy_problems_get_first_error (const HyProblems *self)
{
  for (guint i = 0; i < hy_problems_get_count (self); i++)
    if (hy_problems_get (self, i)->severity == HY_SEVERITY_ERROR)
      return hy_problems_get (self, i);
  return NULL;
}
