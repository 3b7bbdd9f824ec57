/* Offers suggested words in a source view. */
#pragma once

#include <gtksourceview/gtksource.h>

#include "widgets/editor.h"

#define HY_TYPE_COMPLETION (hy_completion_get_type ())
G_DECLARE_FINAL_TYPE (HyCompletion, hy_completion, HY, COMPLETION, GObject)

HyCompletion *hy_completion_new (HyEditor *editor, HySyntax syntax);

/* Says where the text stands, and so which names are in sight. */
void hy_completion_set_node (HyCompletion *self, HyId node);

/* Puts in the first of the words on offer; FALSE if there is none. */
gboolean hy_completion_accept_first (HyCompletion *self);
