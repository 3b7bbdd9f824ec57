/* The parts of the language that lie beyond HyCharts, and so beyond its terms. */
#pragma once

#include "sim/flat/flat.h"

/* Adds an error for each that the chart uses, and gives TRUE if there is none. */
gboolean hy_refuse_extensions (const HyNode *chart, const HyFlat *flat, HyProblems *problems);
