/* A chart as a hybrid data-flow graph. */
#pragma once

#include "sim/proto/hdfg/graph.h"

/* The document must have passed hy_check(). NULL, with errors, for a chart outside the subclass. */
HyHdfg *hy_hdfg_translate (const HyDocument *document, const HyNode *chart, HyProblems *problems);
