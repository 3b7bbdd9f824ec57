#include "model/expr/functions.h"

static const HyFunctionInfo functions[HY_N_FUNCTIONS] = {
  [HY_FUNCTION_SIN] = { "sin", 1, 1 },         [HY_FUNCTION_COS] = { "cos", 1, 1 },
  [HY_FUNCTION_TAN] = { "tan", 1, 1 },         [HY_FUNCTION_ASIN] = { "asin", 1, 1 },
  [HY_FUNCTION_ACOS] = { "acos", 1, 1 },       [HY_FUNCTION_ATAN] = { "atan", 1, 1 },
  [HY_FUNCTION_ATAN2] = { "atan2", 2, 2 },     [HY_FUNCTION_SINH] = { "sinh", 1, 1 },
  [HY_FUNCTION_COSH] = { "cosh", 1, 1 },       [HY_FUNCTION_TANH] = { "tanh", 1, 1 },
  [HY_FUNCTION_EXP] = { "exp", 1, 1 },         [HY_FUNCTION_LOG] = { "log", 1, 1 },
  [HY_FUNCTION_LOG10] = { "log10", 1, 1 },     [HY_FUNCTION_SQRT] = { "sqrt", 1, 1 },
  [HY_FUNCTION_ABS] = { "abs", 1, 1 },         [HY_FUNCTION_SIGN] = { "sign", 1, 1 },
  [HY_FUNCTION_MIN] = { "min", 2, G_MAXUINT }, [HY_FUNCTION_MAX] = { "max", 2, G_MAXUINT },
  [HY_FUNCTION_FLOOR] = { "floor", 1, 1 },     [HY_FUNCTION_CEIL] = { "ceil", 1, 1 },
  [HY_FUNCTION_ROUND] = { "round", 1, 1 },     [HY_FUNCTION_MOD] = { "mod", 2, 2 },
  [HY_FUNCTION_DELAY] = { "delay", 3, 3 },     [HY_FUNCTION_PRE] = { "pre", 1, 1 },
  [HY_FUNCTION_RISES] = { "rises", 1, 1 },     [HY_FUNCTION_FALLS] = { "falls", 1, 1 },
  [HY_FUNCTION_CROSSES] = { "crosses", 1, 1 }, [HY_FUNCTION_EVERY] = { "every", 1, 2 },
  [HY_FUNCTION_AFTER] = { "after", 1, 1 },
};

const HyFunctionInfo *
hy_function_get_info (HyFunction function)
{
  return &functions[function];
}

gboolean
hy_function_find (const char *name, HyFunction *function)
{
  for (HyFunction candidate = 0; candidate < HY_N_FUNCTIONS; candidate++)
    if (g_str_equal (functions[candidate].name, name))
      {
        *function = candidate;
        return TRUE;
      }
  return FALSE;
}
