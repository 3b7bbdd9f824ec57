/* The built-in functions of the expression language. */
#pragma once

#include <glib.h>

typedef enum
{
  HY_FUNCTION_SIN,
  HY_FUNCTION_COS,
  HY_FUNCTION_TAN,
  HY_FUNCTION_ASIN,
  HY_FUNCTION_ACOS,
  HY_FUNCTION_ATAN,
  HY_FUNCTION_ATAN2,
  HY_FUNCTION_SINH,
  HY_FUNCTION_COSH,
  HY_FUNCTION_TANH,
  HY_FUNCTION_EXP,
  HY_FUNCTION_LOG,
  HY_FUNCTION_LOG10,
  HY_FUNCTION_SQRT,
  HY_FUNCTION_ABS,
  HY_FUNCTION_SIGN,
  HY_FUNCTION_MIN,
  HY_FUNCTION_MAX,
  HY_FUNCTION_FLOOR,
  HY_FUNCTION_CEIL,
  HY_FUNCTION_ROUND,
  HY_FUNCTION_MOD,
  HY_FUNCTION_DELAY,
  HY_FUNCTION_PRE,
  HY_FUNCTION_RISES, /* From here on: only in guards. */
  HY_FUNCTION_FALLS,
  HY_FUNCTION_CROSSES,
  HY_FUNCTION_EVERY,
  HY_FUNCTION_AFTER,
  HY_N_FUNCTIONS
} HyFunction;

typedef struct
{
  const char *name;
  guint min_args, max_args;
} HyFunctionInfo;

const HyFunctionInfo *hy_function_get_info (HyFunction function);
gboolean hy_function_find (const char *name, HyFunction *function);
