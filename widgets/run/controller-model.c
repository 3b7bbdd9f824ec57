/* Gets the model ready on a thread after each edit, so that Run need not wait. */
#include <glib/gi18n.h>

#include "widgets/run/controller-private.h"

void
hy_run_controller_say_refusal (HyRunController *self, const char *message)
{
  hy_editor_say (self->editor, _ ("The model cannot run: %s"), message);
}

static gboolean
is_fresh (HyRunController *self, const HyRunModel *model)
{
  return model != NULL
         && model->revision
                == hy_document_get_model_revision (hy_editor_get_document (self->editor));
}

static gboolean
is_prepared (HyRunController *self)
{
  return is_fresh (self, self->model) || is_fresh (self, self->refused);
}

static void
take_model (HyRunController *self, HyRunModel *model)
{
  HyRunModel **place = model->flat != NULL ? &self->model : &self->refused;

  if (model->flat != NULL)
    hy_run_controller_drop_stale_params (self, model);
  g_clear_pointer (place, hy_run_model_unref);
  *place = model;
  hy_run_controller_emit (self, "prepared");
}

static HyRunSettings *
dup_settings_or_explain (HyRunController *self, HyStart start)
{
  if (is_fresh (self, self->model))
    return hy_run_controller_dup_settings (self, start);

  const HyProblem *problem = hy_problems_get_first_error (self->refused->problems);
  hy_run_controller_say_refusal (self, problem->message);
  if (start != HY_START_REPEAT)
    hy_editor_reveal (self->editor, problem->node, NULL);
  return NULL;
}

HyRunSettings *
hy_run_controller_dup_next_run (HyRunController *self, const HyFlat **flat)
{
  if (!is_prepared (self))
    take_model (self, hy_run_model_new (hy_editor_get_document (self->editor)));
  *flat = is_fresh (self, self->model) ? self->model->flat : NULL;
  return dup_settings_or_explain (self, HY_START_RUN);
}

static void
finish_preparing (GObject *source, GAsyncResult *result, gpointer data)
{
  HyRunController *self = HY_RUN_CONTROLLER (source);
  g_autoptr (HyRunModel) model = hy_run_model_new_finish (result);

  self->preparing = FALSE;
  if (!is_prepared (self))
    take_model (self, g_steal_pointer (&model));
  if (self->wish != HY_START_NONE || hy_editor_has_fresh_problems (self->editor))
    hy_run_controller_proceed (self);
}

void
hy_run_controller_proceed (HyRunController *self)
{
  HyStart start = self->wish;

  if (!is_prepared (self) && !self->preparing)
    {
      self->preparing = TRUE;
      hy_run_model_new_async (hy_editor_get_document (self->editor), self, finish_preparing);
    }
  if (!is_prepared (self) || start == HY_START_NONE)
    return;

  g_autoptr (HyRunSettings) settings = dup_settings_or_explain (self, start);
  self->wish = HY_START_NONE;
  if (settings != NULL)
    hy_run_controller_start (self, hy_run_model_ref (self->model),
                             hy_trace_new (self->model->flat, settings), start);
  else
    hy_run_controller_stop (self);
}

gboolean
hy_run_controller_is_outdated (HyRunController *self)
{
  return self->run_model != NULL && !is_fresh (self, self->run_model);
}

const HyRunModel *
hy_run_controller_get_model (HyRunController *self)
{
  return self->model;
}

void
hy_run_controller_follow_problems (HyRunController *self)
{
  if (hy_editor_has_fresh_problems (self->editor)
      && hy_problems_get_error_count (hy_editor_get_problems (self->editor)) == 0)
    hy_run_controller_proceed (self);
}
