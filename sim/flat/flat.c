#include "sim/flat/flat.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/error.h"
#include "model/suggest.h"
#include "sim/flat/balance.h"
#include "sim/flat/builder.h"
#include "sim/flat/graph.h"
#include "sim/flat/influence.h"

#define STATE_SIGNAL "@state"

/* The arrays that a builder fills and a flat system then owns. */
/* clang-format off */
#define FOR_EACH_ARRAY(X) \
  X (variables) X (equations) X (assignments) X (states) X (connectors) X (transitions) X (events) \
  X (delays) X (machines) X (labels) X (agreements) X (parts) X (lists)
/* clang-format on */

static void
frame_free (gpointer data)
{
  HyFrame *frame = data;

  g_free (frame->children);
  g_free (frame);
}

static void
builder_init (HyBuilder *self, HyFlat *flat, HyProblems *problems)
{
  *self = (HyBuilder){
    .flat = flat,
    .problems = problems,
    .frames = g_ptr_array_new_with_free_func (frame_free),
    .scratch = g_string_new (NULL),
    .ordinals = g_hash_table_new (NULL, NULL),
    .event_indices = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    .declared = g_array_new (FALSE, FALSE, sizeof (HyDeclared)),
    .label_ports = g_array_new (FALSE, FALSE, sizeof (HyLabelPort)),
  };
#define CREATE(name) self->name = g_array_new (FALSE, TRUE, sizeof *flat->name);
  FOR_EACH_ARRAY (CREATE)
}

/* Lets the flat system see the arrays as they are now. */
static void
builder_publish (HyBuilder *self)
{
#define PUBLISH(name)                                                                              \
  self->flat->name = (gpointer) self->name->data;                                                  \
  self->flat->n_##name = self->name->len;
  FOR_EACH_ARRAY (PUBLISH)
}

static void
builder_finish (HyBuilder *self)
{
  builder_publish (self);
#define RELEASE(name) g_array_free (self->name, FALSE);
  FOR_EACH_ARRAY (RELEASE)
  g_ptr_array_unref (self->frames);
  g_hash_table_unref (self->ordinals);
  g_hash_table_unref (self->event_indices);
  g_string_free (self->scratch, TRUE);
  g_array_unref (self->declared);
  g_array_unref (self->label_ports);
}

static void
flat_clear (gpointer data)
{
  HyFlat *self = data;

#define FREE(name) g_free (self->name);
  FOR_EACH_ARRAY (FREE)
  hy_terms_clear (&self->terms);
  hy_graph_free (self->influence);
  g_hash_table_unref (self->paths);
  g_string_chunk_free (self->strings);
}

HyFlat *
hy_flat_new_empty (const char *top)
{
  HyFlat *self = g_atomic_rc_box_new0 (HyFlat);

  hy_terms_init (&self->terms);
  self->paths = g_hash_table_new (g_str_hash, g_str_equal);
  self->strings = g_string_chunk_new (4096);
  self->top = g_string_chunk_insert (self->strings, top);
  return self;
}

HyFlat *
hy_flat_new (const HyDocument *document, const HyNode *chart, HyProblems *problems)
{
  if (chart == NULL)
    chart = hy_document_get_top (document);
  if (chart == NULL)
    {
      hy_problems_error (problems, (HyPlace){ hy_document_get_root (document) },
                         _ ("The model has no chart to run"));
      return NULL;
    }

  g_autoptr (HyFlat) self = hy_flat_new_empty (hy_node_get_name (chart));
  HyBuilder builder;

  builder_init (&builder, self, problems);
  gboolean connected = hy_builder_connect (
      &builder, hy_builder_add_instances (&builder, hy_document_get_root (document), chart));
  if (connected)
    {
      hy_builder_add_behaviour (&builder);
      builder_publish (&builder);
      hy_builder_find_parts (&builder);
    }
  builder_finish (&builder);
  if (!connected)
    return NULL;

  hy_flat_trace_influence (self, document, problems);
  return hy_flat_check_balance (self, document, problems) ? g_steal_pointer (&self) : NULL;
}

HyFlat *
hy_flat_ref (const HyFlat *self)
{
  return g_atomic_rc_box_acquire ((HyFlat *) self);
}

void
hy_flat_unref (HyFlat *self)
{
  if (self != NULL)
    g_atomic_rc_box_release_full (self, flat_clear);
}

static guint
find_variable (const HyFlat *self, const char *path)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->paths, path)) - 1;
}

static guint
find_machine (const HyFlat *self, const char *signal)
{
  gsize length = strlen (signal) - strlen (STATE_SIGNAL);

  if (length > 0 && signal[--length] != '.')
    return HY_NONE;
  for (guint i = 0; i < self->n_machines; i++)
    if (strncmp (self->machines[i].path, signal, length) == 0
        && self->machines[i].path[length] == '\0')
      return i;
  return HY_NONE;
}

gboolean
hy_flat_find_signal (const HyFlat *self, const char *path, HySignal *signal, GError **error)
{
  *signal =
      (HySignal){ find_variable (self, path),
                  g_str_has_suffix (path, STATE_SIGNAL) ? find_machine (self, path) : HY_NONE };
  if (signal->variable != HY_NONE || signal->machine != HY_NONE)
    return TRUE;
  if (error == NULL)
    return FALSE;

  HySuggestion suggestion = { path };
  for (guint i = 0; i < self->n_variables; i++)
    hy_suggestion_offer (&suggestion, self->variables[i].path);
  for (guint i = 0; i < self->n_variables && suggestion.best == NULL; i++)
    if (g_str_equal (self->variables[i].name, path))
      suggestion.best = self->variables[i].path;

  g_autofree char *message =
      hy_suggestion_dup_message (&suggestion, _ ("The model has no signal or param “%s”"), path);
  g_set_error_literal (error, HY_ERROR, HY_ERROR_INVALID, message);
  return FALSE;
}

guint
hy_flat_lookup (const HyFlat *self, const char *scope, const char *name)
{
  g_autofree char *prefix = g_strdup (scope);

  while (*prefix != '\0')
    {
      g_autofree char *path = g_strconcat (prefix, ".", name, NULL);
      char *dot = strrchr (prefix, '.');

      if (find_variable (self, path) != HY_NONE)
        return find_variable (self, path);
      *(dot != NULL ? dot : prefix) = '\0';
    }
  return find_variable (self, name);
}

char *
hy_flat_describe_state (const HyFlat *self, guint state)
{
  const HyMachine *machine = &self->machines[self->states[state].machine];
  const char *path = self->states[state].path;

  if (*path != '\0' && *machine->path != '\0')
    return g_strconcat (machine->path, ".", path, NULL);
  return g_strdup (*path != '\0' ? path : *machine->path != '\0' ? machine->path : machine->chart);
}

static const char *
name_of_end (const HyFlat *self, guint state, guint connector)
{
  return state != HY_NONE       ? self->states[state].name
         : connector != HY_NONE ? self->connectors[connector].name
                                : "●";
}

char *
hy_flat_describe_transition (const HyFlat *self, guint transition)
{
  const HyTransition *arrow = &self->transitions[transition];
  const char *machine = self->machines[arrow->machine].path;
  g_autofree char *ends =
      g_strdup_printf ("%s → %s", name_of_end (self, arrow->from_state, arrow->from_connector),
                       name_of_end (self, arrow->to_state, arrow->to_connector));
  const char *name = *arrow->name != '\0' ? arrow->name : ends;

  if (*machine == '\0')
    return g_strdup_printf (_ ("“%s”"), name);
  /* Translators: a transition, and the component that it belongs to. */
  return g_strdup_printf (_ ("“%s” of %s"), name, machine);
}
