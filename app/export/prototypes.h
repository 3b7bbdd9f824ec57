/* The rows of the table of formats that lead to a prototype. */
#pragma once

#include "app/export/export.h"

GBytes *hy_export_encode_term (const HyExport *export, HyProblems *problems);
GBytes *hy_export_encode_c (const HyExport *export, HyProblems *problems);

/* Of the export's graph, or else of its chart: as a graph, for Graphviz, or as a picture. */
GBytes *hy_export_encode_graph (const HyExport *export, HyProblems *problems);
