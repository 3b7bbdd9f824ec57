/* What a graph shows of itself to the flags of a run. */
#include <string.h>

#include "sim/proto/hdfg/graph.h"

static void
add_variable (const HyHdfg *self, HyFlat *flat, const HyHdfgSignal *signal, char *path)
{
  const HyHdfgNode *node = hy_hdfg_get_node (self, signal->node);
  gboolean is_own = g_strcmp0 (node->name, path) == 0;
  gboolean is_input = is_own && node->function == HY_HDFG_INPUT;
  guint index = flat->n_variables++;

  flat->variables[index] = (HyVariable){
    .path = path,
    .name = strrchr (path, '.') != NULL ? strrchr (path, '.') + 1 : path,
    .kind = is_input                                    ? HY_VARIABLE_OPEN_INPUT
            : is_own && node->function == HY_HDFG_PARAM ? HY_VARIABLE_PARAM
                                                        : HY_VARIABLE_OWN,
    .type = signal->type,
    .init = is_input && node->inputs.count == 0 ? HY_NO_TERM : hy_terms_constant (&flat->terms, 0),
    .source = index,
    .machine = HY_NONE,
    .part = HY_NONE,
  };
  g_hash_table_insert (flat->paths, path, GUINT_TO_POINTER (index + 1));
  if (signal->is_shown)
    flat->lists[flat->top_signals.count++] = index;
}

HyFlat *
hy_hdfg_dup_interface (const HyHdfg *self)
{
  HyFlat *flat = hy_flat_new_empty (g_array_index (self->groups, HyHdfgGroup, 0).name);

  flat->variables = g_new (HyVariable, self->signals->len);
  flat->machines = g_new (HyMachine, self->signals->len);
  flat->lists = g_new (guint, self->signals->len);
  flat->states = g_new (HyState, self->points->len);
  for (guint i = 0; i < self->signals->len; i++)
    {
      const HyHdfgSignal *signal = &g_array_index (self->signals, HyHdfgSignal, i);
      char *path = g_string_chunk_insert (flat->strings, signal->name);

      if (signal->type != HY_TYPE_ANY)
        add_variable (self, flat, signal, path);
      else
        {
          *(strrchr (path, '.') != NULL ? strrchr (path, '.') : path) = '\0';
          flat->machines[flat->n_machines++] = (HyMachine){ path, flat->top };
        }
    }
  for (; flat->n_states < self->points->len; flat->n_states++)
    {
      const char *path = g_string_chunk_insert (
          flat->strings, g_array_index (self->points, HyHdfgPoint, flat->n_states).label);

      flat->states[flat->n_states] =
          (HyState){ path, path, .parent = HY_NONE, .end = flat->n_states + 1 };
    }
  return flat;
}

HyDocument *
hy_hdfg_dup_settings (const HyHdfg *self)
{
  HyDocument *document = hy_document_new ();
  HyNode *simulation = hy_node_add (hy_document_get_root (document), HY_KIND_SIMULATION, NULL);

  for (HyAttr attr = 0; attr < HY_N_ATTRS; attr++)
    if (self->settings[attr] != NULL)
      hy_node_set (simulation, attr, self->settings[attr]);
  return document;
}
