/* The dotted paths that name signals, components and states. */
#pragma once

#include "sim/flat/flat.h"

/* Either may be "". */
char *hy_path_join (const char *outer, const char *inner);

/* What follows `outer` in a path that lies within it, or is it; otherwise NULL. */
const char *hy_path_get_rest (const char *path, const char *outer);

/* "ehc.control.outBend": the path from the top chart, which is "" for its own root. */
char *hy_flat_dup_state_path (const HyFlat *self, guint state);

/* "control.@state" */
char *hy_flat_dup_state_signal (const HyFlat *self, guint machine);

/* Otherwise that signal never changes. */
gboolean hy_flat_has_several_leaves (const HyFlat *self, guint machine);
