/* Writes a syntax tree as text that parses back to the same meaning. */
#pragma once

#include "model/expr/expr.h"

/* The statements of an activity or body stand one a line. */
char *hy_expr_to_string (const HyExpr *expr);
