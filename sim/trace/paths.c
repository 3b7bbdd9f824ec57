#include "sim/trace/paths.h"

#include <string.h>

char *
hy_path_join (const char *outer, const char *inner)
{
  return g_strconcat (outer, *outer != '\0' && *inner != '\0' ? "." : "", inner, NULL);
}

const char *
hy_path_get_rest (const char *path, const char *outer)
{
  if (!g_str_has_prefix (path, outer))
    return NULL;

  const char *rest = path + strlen (outer);
  return *outer == '\0' || *rest == '\0' ? rest : *rest == '.' ? rest + 1 : NULL;
}

char *
hy_flat_dup_state_path (const HyFlat *self, guint state)
{
  return hy_path_join (self->machines[self->states[state].machine].path, self->states[state].path);
}

char *
hy_flat_dup_state_signal (const HyFlat *self, guint machine)
{
  return hy_path_join (self->machines[machine].path, "@state");
}

gboolean
hy_flat_has_several_leaves (const HyFlat *self, guint machine)
{
  HySpan states = self->machines[machine].states;
  guint n_leaves = 0;

  for (guint i = 0; i < states.count; i++)
    n_leaves += hy_flat_is_leaf (self, states.first + i);
  return n_leaves > 1;
}
