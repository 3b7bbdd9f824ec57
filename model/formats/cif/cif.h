/* Reads models in CIF 3, the language of Eclipse ESCET. */
#pragma once

#include "model/document.h"
#include "model/problems.h"

/* A comment that starts so holds a setting of the run, as `until = 20`. */
#define HY_CIF_RUN_SETTING "// hycharts: run-"

/* The path gives the top chart its name. NULL if an error was added. */
HyDocument *hy_cif_read (GBytes *bytes, const char *path, HyProblems *problems);

/* Whether a text that begins so is likely to be CIF. */
gboolean hy_cif_could_start (const char *text);

gboolean hy_cif_is_keyword (const char *word);
