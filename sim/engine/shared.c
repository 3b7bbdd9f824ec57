/* What the islands of a run share, and the checks that its settings fit the model. */
#include <glib/gi18n.h>

#include "model/error.h"
#include "model/number.h"
#include "sim/engine/island.h"
#include "sim/engine/notice.h"

static gboolean
is_recorded (const HyRunSettings *settings, guint variable)
{
  for (guint i = 0; i < settings->recordings->len; i++)
    if (g_array_index (settings->recordings, HyRecording, i).variable == variable)
      return TRUE;
  return FALSE;
}

static gboolean
check_settings (const HyShared *self, GError **error)
{
  const HyFlat *flat = self->flat;

  if (!(self->horizon >= 0 && isfinite (self->horizon)))
    return hy_refuse (error, _ ("The run would end at %s, before it starts at %s"),
                      hy_number_format (self->settings->until).text,
                      hy_number_format (self->settings->from).text);

  for (guint i = 0; i < flat->n_variables; i++)
    {
      const HyVariable *variable = &flat->variables[i];

      if (variable->kind == HY_VARIABLE_OPEN_INPUT)
        {
          if (variable->init == HY_NO_TERM && !is_recorded (self->settings, i))
            return hy_refuse_at (
                error, variable->origin.line,
                _ ("The input “%s” has no values; give it a default, or feed it from "
                   "a table with --input"),
                variable->path);
        }
      else if (variable->kind != HY_VARIABLE_ALIAS && !isfinite (self->initial[i]))
        return hy_refuse_at (error, variable->origin.line,
                             _ ("The first value of “%s” is infinite or undefined"),
                             variable->path);
    }
  return TRUE;
}

static double
read_initial (const HyTerm *leaf, gpointer initial)
{
  return leaf->op == HY_OP_VARIABLE ? ((double *) initial)[leaf->index] : NAN;
}

double
hy_shared_evaluate_initially (const HyShared *self, HyTermId term)
{
  return hy_terms_evaluate (&self->flat->terms, term, read_initial, self->initial);
}

static gboolean
check_delays (const HyShared *self, GError **error)
{
  for (guint i = 0; i < self->flat->n_delays; i++)
    {
      const HyDelay *delay = &self->flat->delays[i];
      double length = hy_shared_evaluate_initially (self, delay->length);

      if (delay->machine == HY_NONE)
        return hy_refuse_at (error, delay->origin.line,
                             _ ("The default of an input cannot hold a delay"));
      if (!(length > 0 && isfinite (length)))
        {
          g_autofree char *place = hy_flat_describe_state (
              self->flat, self->flat->machines[delay->machine].states.first);
          return hy_refuse_at (error, delay->origin.line,
                               _ ("A delay in “%s” is %s long, but it must be longer than 0"),
                               place, hy_number_format (length).text);
        }
    }
  return TRUE;
}

static HyGraph *
list_definitions (const HyFlat *flat)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (HyEdge));

  for (guint i = 0; i < flat->n_equations; i++)
    if (flat->equations[i].kind != HY_EQUATION_IMPLICIT)
      hy_edges_add (edges, flat->equations[i].variable, i);
  return hy_graph_new (flat->n_variables, edges, FALSE);
}

HyShared *
hy_shared_new (const HyFlat *flat, const HyRunSettings *settings, GCancellable *cancellable,
               GError **error)
{
  HyShared *self = g_new (HyShared, 1);

  *self = (HyShared){
    .flat = hy_flat_ref (flat),
    .settings = hy_run_settings_copy (settings),
    .cancellable = cancellable != NULL ? g_object_ref (cancellable) : NULL,
    .initial = hy_run_settings_dup_initial_values (settings, flat),
    .definitions = list_definitions (flat),
    .variables = g_new0 (HyVariableRun, flat->n_variables),
    .states = g_new0 (HyStateRun, flat->n_states),
    .transitions = g_new0 (HyTransitionRun, flat->n_transitions),
    .events = g_new0 (HyEventRun, flat->n_events),
    .machines = g_new0 (HyMachineRun, flat->n_machines),
    .draws = g_new0 (HyTermId, flat->n_equations),
    .delay_signals = g_new0 (guint, flat->n_delays),
    .horizon = settings->until - settings->from,
    .warnings = g_ptr_array_new_with_free_func ((GDestroyNotify) hy_notice_free),
    .warned = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
  };

  /* Below these, the error estimate of a step is mere rounding. */
  self->settings->rtol = MAX (settings->rtol, 2e-15);
  self->settings->atol = MAX (settings->atol, 1e-290);

  if (check_settings (self, error) && check_delays (self, error))
    return self;
  hy_shared_free (self);
  return NULL;
}

void
hy_shared_free (HyShared *self)
{
  for (guint i = 0; i < self->flat->n_machines; i++)
    {
      g_free (self->machines[i].watches.items);
      g_clear_pointer (&self->machines[i].readers, g_array_unref);
    }
  for (guint i = 0; i < self->flat->n_transitions; i++)
    g_free (self->transitions[i].rhythm.snapshots);

  hy_flat_unref (self->flat);
  hy_run_settings_free (self->settings);
  g_clear_object (&self->cancellable);
  hy_graph_free (self->definitions);
  g_free (self->initial);
  g_free (self->variables);
  g_free (self->states);
  g_free (self->transitions);
  g_free (self->events);
  g_free (self->machines);
  g_free (self->draws);
  g_free (self->delay_signals);
  g_clear_pointer (&self->routines, g_hash_table_unref);
  g_ptr_array_unref (self->warnings);
  g_hash_table_unref (self->warned);
  g_free (self);
}
