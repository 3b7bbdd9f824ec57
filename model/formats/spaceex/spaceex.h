/* Reads models of SpaceEx. */
#pragma once

#include <libxml/tree.h>

#include "model/document.h"
#include "model/problems.h"

/* A comment in a .cfg that starts so holds a setting that only HyCharts reads. */
#define HY_SPACEEX_OWN_SETTING "# hycharts: "

/* Without `config_path`, the .cfg is looked for beside `path`. NULL if an error was added. */
HyDocument *hy_spaceex_read (const xmlNode *root, const char *path, const char *config_path,
                             HyProblems *problems);
