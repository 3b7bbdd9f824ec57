/* Offers suggested words in a source view. */
#pragma once

#include <gtksourceview/gtksource.h>

#include "widgets/editor.h"

#define HY_TYPE_COMPLETION (hy_completion_get_type ())
G_DECLARE_FINAL_TYPE (HyCompletion, hy_completion, HY, COMPLETION, GObject)

/* For text of this syntax that stands in that node. */
HyCompletion *hy_completion_new (HyEditor *editor, HyId node, HySyntax syntax);

/* Puts in the first of the words on offer; FALSE if there is none. */
gboolean hy_completion_accept_first (HyCompletion *self);
