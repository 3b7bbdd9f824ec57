/* An element as one line of text, for typing on the canvas:
 *
 *   transition        name: guard / body   Each part is optional; the name of an action as the
 *                                          guard stands for its `use`.
 *   state             name: equations      The name of a defined activity stands for its `use`.
 *   port              name: type
 *   component         name: param = value; …
 *   note              its text
 *
 * Anything else is its name. Without a colon, only a state's, port's or component's name changes.
 */
#pragma once

#include "model/document.h"

char *hy_edit_dup_label (const HyNode *node);

/* A slash that is not followed by statements is a division. Ill-formed equations are kept as they
 * are, and a part that is unchanged keeps its line ends and comments. */
gboolean hy_edit_set_label (HyNode *node, const char *text, GError **error);
