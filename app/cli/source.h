/* The model that a command works on. */
#pragma once

#include "app/cli/call.h"
#include "model/formats/load.h"
#include "sim/flat/flat.h"

/* Adds --config. */
void hy_source_add_options (HyCall *call, char **config_path);

/* Reads any format, checks it and prints the problems; NULL if one is an error. */
HyDocument *hy_source_load (const char *path, const char *config_path);
HyDocument *hy_source_load_full (const char *path, HyLoadOptions *options);

/* Elaborates a chart, or the top one, and prints the problems; NULL if one is an error. */
HyFlat *hy_source_elaborate (const HyDocument *document, const HyNode *chart, const char *path);

/* A chart by its name; NULL, with a message, if there is none. */
const HyNode *hy_source_find_chart (const HyDocument *document, const char *name);
