/* One call of a command: its arguments, and how it reports. */
#pragma once

#include "model/problems.h"

typedef enum
{
  HY_EXIT_DONE = 0,
  HY_EXIT_VIOLATED = 1,
  HY_EXIT_WRONG = 2, /* A wrong call, or a file that cannot be read or written. */
  HY_EXIT_STOPPED = 3,
  HY_EXIT_UNDECIDED = 4,
} HyExit;

typedef struct
{
  GOptionContext *options;
  char **arguments; /* From the command's name on. */
} HyCall;

/* Descriptions are marked with N_(). Use G_OPTION_ARG_FILENAME for all text, which keeps its bytes
 * in any locale. */
void hy_call_add_options (HyCall *self, const GOptionEntry *entries);

/* The operands, which are borrowed; NULL, with a message, unless there are just so many. */
char **hy_call_parse (HyCall *self, guint n_operands);

/* Prints "hycharts-cli: error: …" and gives HY_EXIT_WRONG. */
HyExit hy_cli_fail (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* The status to leave with, once standard output is written. */
HyExit hy_cli_flush (HyExit status);

/* Prints the problems, and tells whether none is an error. */
gboolean hy_cli_report (const HyProblems *problems, const char *path);

/* FALSE, with a message, if writing to `output` would destroy `input`. Either may be NULL. */
gboolean hy_cli_check_distinct (const char *output, const char *input);
