/* A chart as one C99 file. */
#pragma once

#include "model/document.h"
#include "model/problems.h"

/* The document must have passed hy_check(). NULL, with errors, for a chart outside the subclass. */
char *hy_generate_c (const HyDocument *document, const HyNode *chart, HyProblems *problems);
