/* A graph as a .hdfg file, and as Graphviz input. */
#pragma once

#include "sim/proto/hdfg/graph.h"

#define HY_HDFG_VERSION 1

char *hy_hdfg_to_string (const HyHdfg *self);

/* Whether the file is meant to be a graph, by its name. */
gboolean hy_hdfg_is_path (const char *path);

/* NULL, with an error, unless the graph is well-formed and so can be run. */
HyHdfg *hy_hdfg_read (GBytes *bytes, HyProblems *problems);
HyHdfg *hy_hdfg_load (const char *path, HyProblems *problems);

char *hy_hdfg_to_dot (const HyHdfg *self);
