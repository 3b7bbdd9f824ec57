/* Turns text into a syntax tree. Names and types are left to the checker. */
#pragma once

#include "model/expr/expr.h"

typedef enum
{
  HY_SYNTAX_NONE, /* Plain text. */
  HY_SYNTAX_EXPRESSION,
  HY_SYNTAX_GUARD,       /* An expression, or `else`. Blank is true. */
  HY_SYNTAX_ACTIVITY,    /* A list of equations. */
  HY_SYNTAX_BODY,        /* A list of assignments and sends. */
  HY_SYNTAX_REQUIREMENT, /* An expression over signal paths, with temporal operators. */
} HySyntax;

typedef struct
{
  char *message; /* Owned by the caller. */
  guint start, end;
} HySyntaxError;

/* Returns NULL and fills `error`, which may be NULL, if the valid UTF-8 text is ill-formed. */
HyExpr *hy_parse (HySyntax syntax, const char *text, HySyntaxError *error);
