/* A chart as a term, in writing. */
#pragma once

#include "model/document.h"
#include "model/problems.h"

/* The document must have passed hy_check(). NULL, with errors, if the chart has no term. */
char *hy_dup_term_text (const HyDocument *document, const HyNode *chart, HyProblems *problems);
