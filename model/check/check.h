/* Judges a document against the rules of the language. */
#pragma once

#include "model/document.h"
#include "model/problems.h"

/* Adds every problem that shows without expanding the model. The document may be half finished.
 * One that gets no error has only names that resolve and expressions that are well typed. */
void hy_check (const HyDocument *document, HyProblems *problems);

/* Whether an element of this kind may have the name. Its siblings are not looked at. */
gboolean hy_check_name (HyKind kind, const char *name, GError **error);

/* Whether the text is a value for an attribute of <simulation>, or for the flag of that name.
 * Signal names are not looked up. */
gboolean hy_check_setting (HyAttr attr, const char *text, GError **error);
