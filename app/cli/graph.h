/* The commands' work on a data-flow graph. */
#pragma once

#include "app/cli/rows.h"
#include "sim/proto/hdfg/file.h"

/* Prints the problems; NULL if one is an error. */
HyHdfg *hy_cli_load_graph (const char *path);

/* Runs the plan's graph. `events` may be NULL, and has its header already. */
HyExit hy_cli_simulate_graph (const HyPlan *plan, HyTable *table, HyTable *events);
