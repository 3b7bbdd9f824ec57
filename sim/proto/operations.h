/* The operations that the terms of a prototype have beside those of expressions. */
#pragma once

#include "sim/terms/terms.h"

/* A leaf that is the number of a state. */
#define HY_OP_STATE HY_OP_SLOT

/* An operation that is located in time has one of these as its index: HY_OP_SIDE, HY_OP_MIN,
 * HY_OP_MAX, HY_OP_ABS, HY_OP_FLOOR or HY_OP_MOD. A located HY_OP_AND or HY_OP_OR must evaluate
 * both sides, so that both are watched. */
enum
{
  HY_LOCATED_AT_INSTANT = 1,
  HY_LOCATED_JUST_AFTER,
};

/* With such an index these give their argument, and have it limit the solver's steps. */
#define HY_OP_PACE_ANGLE HY_OP_SIN
#define HY_OP_PACE_EXPONENT HY_OP_EXP
#define HY_OP_PACE_DIVISOR HY_OP_LOG

/* How many of the kernel's surfaces a located operation takes. */
static inline guint
hy_op_count_surfaces (HyOp op)
{
  return op == HY_OP_FLOOR || op == HY_OP_MOD ? 2 : op != HY_OP_AND && op != HY_OP_OR;
}
