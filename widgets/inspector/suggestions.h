/* The words that may complete what is being typed into an equation. */
#pragma once

#include "model/document.h"

typedef struct
{
  char *word;
  char *detail; /* Such as "Input, mm". */
  gboolean is_function;
} HyWordSuggestion;

/* Those that start with `typed`, whatever the case, or none if it is a word already; names from the
 * innermost outwards, then the language's own words. In a requirement, `typed` may be a path, and
 * the words are for its last part. A definition of the file also sees the names of `page`, or NULL.
 */
GArray *hy_suggest_words (const HyNode *node, const HyNode *page, HySyntax syntax,
                          const char *typed);
