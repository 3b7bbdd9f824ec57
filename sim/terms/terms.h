/* Expressions as one graph in which equal subexpressions are one term. A term's arguments have
 * smaller ids than the term, so ascending order is an order of evaluation.
 *
 * Every value is a double: false is 0, true is 1 and undefined is NaN. Logic has three values, so
 * a comparison with NaN is NaN, and `false and NaN` is false. */
#pragma once

#include <glib.h>

typedef guint32 HyTermId;
#define HY_NO_TERM 0

typedef enum
{
  HY_OP_CONSTANT, /* `number` */

  /* Leaves, told apart by `index`. */
  HY_OP_TIME,
  HY_OP_VARIABLE, /* Params too. */
  HY_OP_RATE,     /* The derivative of a variable. */
  HY_OP_PRE,      /* A variable just before the instant. */
  HY_OP_DELAY,    /* The output of a delay of the flat system. */
  HY_OP_EVENT,    /* Whether an event of the flat system holds. */
  HY_OP_AGE,      /* How long a state has been active; for a root, the step's source state. */
  HY_OP_ZENO,
  HY_OP_SLOT,    /* Never in a flat system: a value that the engine stores. */
  HY_OP_UNKNOWN, /* Never in a flat system: a value that implicit equations give. */

  /* One argument. */
  HY_OP_NEGATE,
  HY_OP_NOT,
  HY_OP_SIN,
  HY_OP_COS,
  HY_OP_TAN,
  HY_OP_ASIN,
  HY_OP_ACOS,
  HY_OP_ATAN,
  HY_OP_SINH,
  HY_OP_COSH,
  HY_OP_TANH,
  HY_OP_EXP,
  HY_OP_LOG,
  HY_OP_LOG10,
  HY_OP_SQRT,
  HY_OP_ABS,
  HY_OP_SIGN,
  HY_OP_FLOOR,
  HY_OP_CEIL,
  HY_OP_ROUND,
  HY_OP_LEVEL, /* Never in a flat system: a floor that is located in time. */

  /* Two arguments. */
  HY_OP_ADD,
  HY_OP_SUBTRACT,
  HY_OP_MULTIPLY,
  HY_OP_DIVIDE,
  HY_OP_POWER,
  HY_OP_ATAN2,
  HY_OP_MIN,
  HY_OP_MAX,
  HY_OP_MOD,
  HY_OP_LESS, /* a > b is stored as b < a. */
  HY_OP_LESS_EQUAL,
  HY_OP_EQUAL,
  HY_OP_NOT_EQUAL,
  HY_OP_AND,
  HY_OP_OR,
  HY_OP_CHOICE, /* Any value between the two; each in a model has an `index` of its own. */
  HY_OP_SIDE,   /* Never in a flat system: the sign of a - b, located in time. */
  HY_OP_LATCH,  /* Never in a flat system: a during a flow, b during an instant. */
  HY_OP_POLE,   /* Never in a flat system: the quotient a, whose divisor has the sign b. */

  HY_OP_IF,
} HyOp;

typedef struct
{
  guint8 op;
  guint8 traits; /* Bits that the owner gives to leaves and that spread to the terms above. */
  guint16 height;
  guint32 index;
  union
  {
    HyTermId args[3];
    double number;
  };
} HyTerm;

typedef struct
{
  HyTerm *items;
  guint count, capacity;
  HyTermId *table;
  guint table_size;
} HyTerms;

void hy_terms_init (HyTerms *self);
void hy_terms_clear (HyTerms *self);

/* The term that equals `term`, added if there is none. Adding moves `items`. */
HyTermId hy_terms_intern (HyTerms *self, HyTerm term);
HyTermId hy_terms_constant (HyTerms *self, double number);
HyTermId hy_terms_leaf (HyTerms *self, HyOp op, guint index, guint8 traits);

/* Folds constants and drops operations that change nothing. Unused arguments are HY_NO_TERM. */
HyTermId hy_terms_make (HyTerms *self, HyOp op, HyTermId a, HyTermId b, HyTermId c);
gboolean hy_terms_is_constant (const HyTerms *self, HyTermId id, double number);

/* Evaluates by recursion, for terms no larger than their text. A choice gives its midpoint. */
typedef double (*HyLeafValue) (const HyTerm *leaf, gpointer data);
double hy_terms_evaluate (const HyTerms *self, HyTermId id, HyLeafValue leaf_value, gpointer data);

/* Calls `visit` for each occurrence of a leaf, likewise. HY_NO_TERM has none. */
typedef void (*HyLeafVisitor) (const HyTerm *leaf, gpointer data);
void hy_terms_visit_leaves (const HyTerms *self, HyTermId id, HyLeafVisitor visit, gpointer data);

double hy_op_apply (HyOp op, double a, double b, double c);

static inline guint
hy_op_get_arity (HyOp op)
{
  return op < HY_OP_NEGATE ? 0 : op < HY_OP_ADD ? 1 : op < HY_OP_IF ? 2 : 3;
}
