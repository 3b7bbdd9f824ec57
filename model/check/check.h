/* Judges a document against the rules of the language. */
#pragma once

#include "model/document.h"
#include "model/problems.h"

/* Adds every problem that shows without expanding the model. The document may be half finished.
 * One that gets no error has only names that resolve and expressions that are well typed. */
void hy_check (const HyDocument *document, HyProblems *problems);
