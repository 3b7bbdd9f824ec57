/* A text view for equations, with colouring, completion and underlines, or for a note. */
#pragma once

#include <gtksourceview/gtksource.h>

#include "widgets/editor.h"

#define HY_TYPE_CODE_VIEW (hy_code_view_get_type ())
G_DECLARE_FINAL_TYPE (HyCodeView, hy_code_view, HY, CODE_VIEW, GtkSourceView)

/* Enter makes a new line only where line ends mean something. */
GtkWidget *hy_code_view_new (HyEditor *editor, HySyntax syntax);

/* Says where names are looked up. */
void hy_code_view_set_node (HyCodeView *self, HyId node);

char *hy_code_view_dup_text (GtkTextView *self);

/* Keeps the cursor where the text is unchanged, and otherwise puts it after the change. */
void hy_code_view_set_text (GtkTextView *self, const char *text);

void hy_code_view_clear_underlines (GtkTextView *self);
void hy_code_view_underline (GtkTextView *self, const HyProblem *problem);
