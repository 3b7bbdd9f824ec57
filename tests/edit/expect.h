/* What the tests of edits ask of a document. */
#pragma once

#include "model/error.h"
#include "tests/support/models.h"

/* That it says the same as what stands between <hycharts> and </hycharts>, its layout aside. */
void expect_model (const HyDocument *document, const char *content);

/* That its file holds the text. */
void expect_text (const HyDocument *document, const char *text);
void expect_no_errors (const HyDocument *document);

/* That the error, which it clears, holds the words. */
void expect_refusal (GError **error, const char *words);

/* The nodes at paths that are separated by spaces. */
GPtrArray *find_nodes (const HyDocument *document, const char *paths);
