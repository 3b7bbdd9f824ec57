/* The values that sliders and switches give to params and open inputs. */
#include <glib/gi18n.h>

#include "model/number.h"
#include "sim/input/recordings.h"
#include "widgets/run/controller-private.h"

/* Moves of a slider that follow closer than this are one change, with one earlier run. */
#define GESTURE_MICROSECONDS 1000000

static guint
find_variable (const HyFlat *flat, const char *path, HyVariableKind kind)
{
  HySignal signal;

  return hy_flat_find_signal (flat, path, &signal, NULL) && signal.variable != HY_NONE
                 && flat->variables[signal.variable].kind == kind
             ? signal.variable
             : HY_NONE;
}

static GArray *
find_recording (const HyRunSettings *settings, guint variable)
{
  for (guint i = 0; i < settings->recordings->len; i++)
    if (g_array_index (settings->recordings, HyRecording, i).variable == variable)
      return g_array_index (settings->recordings, HyRecording, i).samples;
  return NULL;
}

static HyRunSettings *
dup_with_params (HyRunController *self)
{
  HyRunSettings *settings = hy_run_settings_copy (self->model->settings);
  GHashTableIter iter;
  gpointer path, value;

  g_hash_table_iter_init (&iter, self->params);
  while (g_hash_table_iter_next (&iter, &path, &value))
    hy_run_settings_set_param (settings, find_variable (self->model->flat, path, HY_VARIABLE_PARAM),
                               *(double *) value);
  return settings;
}

double *
hy_run_controller_dup_tuned_values (HyRunController *self)
{
  const HyFlat *flat = self->model->flat;
  g_autoptr (HyRunSettings) settings = dup_with_params (self);
  double *values = hy_run_settings_dup_initial_values (settings, flat);

  for (guint i = 0; i < flat->top_signals.count; i++)
    {
      guint variable = hy_flat_get_item (flat, flat->top_signals, i);
      const HyVariable *input = &flat->variables[variable];
      const double *given = g_hash_table_lookup (self->inputs, input->path);

      if (input->kind == HY_VARIABLE_OPEN_INPUT && (given != NULL || input->init == HY_NO_TERM))
        values[variable] = given != NULL ? *given : 0;
    }
  return values;
}

static void
note_time (const HyTerm *leaf, gpointer found)
{
  *(gboolean *) found |= leaf->op == HY_OP_TIME;
}

/* An input can be changed during a run only if it has a recording, so each gets one unless it
 * follows a default that moves. A repeat gets what the last run was given. */
static void
add_inputs (HyRunController *self, HyRunSettings *settings, const HyRunSettings *repeated)
{
  const HyFlat *flat = self->model->flat;
  g_autofree double *values = hy_run_controller_dup_tuned_values (self);

  for (guint i = 0; i < flat->top_signals.count; i++)
    {
      guint variable = hy_flat_get_item (flat, flat->top_signals, i);
      const HyVariable *input = &flat->variables[variable];
      GArray *last = repeated != NULL ? find_recording (repeated, variable) : NULL;
      gboolean moves = find_recording (settings, variable) != NULL;

      if (input->kind != HY_VARIABLE_OPEN_INPUT)
        continue;
      hy_terms_visit_leaves (&flat->terms, input->init, note_time, &moves);
      if (last != NULL && last->len > 1 && g_strcmp0 (input->path, self->overruled_input) != 0)
        hy_run_settings_set_recording (settings, variable, last);
      else if (!moves || g_hash_table_contains (self->inputs, input->path))
        {
          g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (HySample));
          HySample first = { settings->from, values[variable] };

          hy_run_settings_set_recording (settings, variable, g_array_append_val (samples, first));
        }
    }
}

static gboolean
load_inputs (HyRunController *self, HyRunSettings *settings)
{
  const char *name = hy_document_get_setting (self->model->document, HY_ATTR_INPUT);
  g_autofree char *path = name != NULL ? hy_run_controller_resolve_path (self, name) : NULL;
  g_autoptr (HyProblems) problems = hy_problems_new ();

  if (path == NULL || hy_run_settings_load_recordings (settings, self->model->flat, path, problems))
    return TRUE;

  g_autofree char *text = g_strchomp (hy_problems_to_string (problems, name));
  hy_editor_say (self->editor, _ ("The inputs cannot be read: %s"), text);
  return FALSE;
}

HyRunSettings *
hy_run_controller_dup_settings (HyRunController *self, HyStart start)
{
  g_autoptr (HyRunSettings) settings = dup_with_params (self);
  const HyRunSettings *repeated = start == HY_START_REPEAT && self->run_model == self->model
                                      ? hy_trace_get_settings (self->trace)
                                      : NULL;

  if (!load_inputs (self, settings))
    return NULL;
  if (repeated != NULL)
    settings->until = repeated->until;
  add_inputs (self, settings, repeated);
  g_clear_pointer (&self->overruled_input, g_free);
  return g_steal_pointer (&settings);
}

/* Editing a param's own value takes it back from its slider. */
void
hy_run_controller_drop_stale_params (HyRunController *self, const HyRunModel *next)
{
  if (g_hash_table_size (self->params) == 0)
    return;

  g_autofree double *before =
      hy_run_settings_dup_initial_values (self->model->settings, self->model->flat);
  g_autofree double *after = hy_run_settings_dup_initial_values (next->settings, next->flat);
  GHashTableIter iter;
  gpointer path;

  g_hash_table_iter_init (&iter, self->params);
  while (g_hash_table_iter_next (&iter, &path, NULL))
    {
      guint old = find_variable (self->model->flat, path, HY_VARIABLE_PARAM);
      guint new = find_variable (next->flat, path, HY_VARIABLE_PARAM);

      if (new == HY_NONE || after[new] != before[old]
          || next->flat->variables[new].type != self->model->flat->variables[old].type)
        g_hash_table_iter_remove (&iter);
    }
}

static void
run_again (HyRunController *self, HyStart start)
{
  gint64 now = g_get_monotonic_time ();

  self->keeps_earlier |= now - self->last_tuned > GESTURE_MICROSECONDS;
  self->last_tuned = now;
  hy_run_controller_request (self, start);
}

static void
tune_input (HyRunController *self, const char *path, double value)
{
  const HyTrace *trace = self->coming_trace != NULL ? self->coming_trace : self->trace;
  gboolean is_live = self->runner != NULL && self->start != HY_START_REPEAT
                     && self->state != HY_RUN_STATE_FINISHED;
  guint variable =
      is_live ? find_variable (hy_trace_get_flat (trace), path, HY_VARIABLE_OPEN_INPUT) : HY_NONE;

  if (variable != HY_NONE && find_recording (hy_trace_get_settings (trace), variable) != NULL)
    hy_runner_set_input (self->runner, variable, value);
  else if (is_live || (trace != NULL && self->speed == 0))
    {
      g_free (self->overruled_input);
      self->overruled_input = g_strdup (path);
      run_again (self, is_live ? HY_START_RUN : HY_START_REPEAT);
    }
}

void
hy_run_controller_tune (HyRunController *self, const char *path, double value)
{
  gboolean is_param = find_variable (self->model->flat, path, HY_VARIABLE_PARAM) != HY_NONE;

  g_hash_table_insert (is_param ? self->params : self->inputs, g_strdup (path),
                       g_memdup2 (&value, sizeof value));
  if (is_param)
    run_again (self, HY_START_REPEAT);
  else
    tune_input (self, path, value);
  hy_run_controller_emit (self, "prepared");
}

gboolean
hy_run_controller_has_tuned_params (HyRunController *self)
{
  return g_hash_table_size (self->params) > 0;
}

void
hy_run_controller_reset_params (HyRunController *self)
{
  g_hash_table_remove_all (self->params);
  self->last_tuned = 0;
  run_again (self, HY_START_REPEAT);
  hy_run_controller_emit (self, "prepared");
}

static HyNode *
ensure_set (HyNode *simulation, const char *path)
{
  HY_FOR_CHILDREN_OF_KIND (set, simulation, HY_KIND_SET)
    if (g_strcmp0 (hy_node_get (set, HY_ATTR_PARAM), path) == 0)
      return set;

  HyNode *set = hy_node_add (simulation, HY_KIND_SET, NULL);
  hy_node_set (set, HY_ATTR_PARAM, path);
  return set;
}

void
hy_run_controller_keep_params (HyRunController *self)
{
  const HyFlat *flat = self->model->flat;

  hy_editor_begin (self->editor, _ ("Keep Parameter Values"));
  HyNode *simulation = hy_document_ensure_simulation (hy_editor_get_document (self->editor));
  for (guint i = 0; i < flat->n_variables; i++)
    {
      const double *value = g_hash_table_lookup (self->params, flat->variables[i].path);

      if (value != NULL)
        hy_node_set (ensure_set (simulation, flat->variables[i].path), HY_ATTR_VALUE,
                     flat->variables[i].type != HY_TYPE_BOOL ? hy_number_format (*value).text
                     : *value != 0                           ? "true"
                                                             : "false");
    }
  g_hash_table_remove_all (self->params);
  hy_editor_commit (self->editor);
  hy_run_controller_request (self, HY_START_REPEAT);
}
