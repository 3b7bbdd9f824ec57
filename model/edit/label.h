/* A transition's label as one line of text: `name: guard / body`, each part optional. A guard that
 * is the name of an action stands for its `use`. */
#pragma once

#include "model/document.h"

char *hy_edit_dup_label (const HyNode *transition);

/* A slash that is not followed by statements is a division. Ill-formed text is kept as it is. */
gboolean hy_edit_set_label (HyNode *transition, const char *text, GError **error);
