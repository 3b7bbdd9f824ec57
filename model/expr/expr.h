/* The syntax tree of expressions, activities, bodies and requirements.
 *
 * Chains and ranges in conditions are spelt out: `a <= x <= b` and `x in [a, b]` both become
 * `a <= x and x <= b`, with two copies of x that have one span. `time`, `pi` and `zeno` are
 * names, because a declaration may hide them. */
#pragma once

#include "model/expr/functions.h"

typedef enum
{
  HY_EXPR_REAL, /* Literals, in `number`. */
  HY_EXPR_INT,
  HY_EXPR_BOOL,
  HY_EXPR_NAME,
  HY_EXPR_DERIVATIVE, /* (name) */
  HY_EXPR_CHANGED,    /* (e), written e? */
  HY_EXPR_CALL,       /* (arguments…) of `function` */
  HY_EXPR_NEGATE,
  HY_EXPR_NOT,
  HY_EXPR_ADD,
  HY_EXPR_SUBTRACT,
  HY_EXPR_MULTIPLY,
  HY_EXPR_DIVIDE,
  HY_EXPR_POWER,
  HY_EXPR_LESS,
  HY_EXPR_LESS_EQUAL,
  HY_EXPR_EQUAL,
  HY_EXPR_NOT_EQUAL,
  HY_EXPR_GREATER_EQUAL,
  HY_EXPR_GREATER,
  HY_EXPR_AND,
  HY_EXPR_OR,
  HY_EXPR_IF,   /* (condition, then, else) */
  HY_EXPR_ELSE, /* The whole guard `else`. */

  HY_EXPR_LIST,     /* (items…): an activity, a body, or one side of an assignment */
  HY_EXPR_EQUATION, /* (left, right); right is an interval in x' in [a, b] */
  HY_EXPR_ASSIGN,   /* (list of names, list of values or intervals), equally long */
  HY_EXPR_SEND,     /* (name), written e! */
  HY_EXPR_INTERVAL, /* (low, high) */

  HY_EXPR_IMPLIES,    /* (a, b) */
  HY_EXPR_ALWAYS,     /* (a) or (a, interval) */
  HY_EXPR_EVENTUALLY, /* (a) or (a, interval) */
  HY_EXPR_UNTIL,      /* (a, b) or (a, b, interval) */
} HyExprKind;

typedef struct HyExpr HyExpr;
struct HyExpr
{
  HyExprKind kind;
  HyFunction function;
  guint start, end; /* Bytes of the source text. */
  guint height;
  guint n_args;
  double number;
  char *name;
  HyExpr *args[];
};

/* The constructors take over their arguments. */
HyExpr *hy_expr_new (HyExprKind kind, guint n_args, HyExpr *const *args);
HyExpr *hy_expr_new_literal (HyExprKind kind, double number);
HyExpr *hy_expr_new_name (const char *name);
HyExpr *hy_expr_new_unary (HyExprKind kind, HyExpr *operand);
HyExpr *hy_expr_new_binary (HyExprKind kind, HyExpr *left, HyExpr *right);
HyExpr *hy_expr_new_call (HyFunction function, guint n_args, HyExpr *const *args);
HyExpr *hy_expr_copy (const HyExpr *self);
void hy_expr_free (HyExpr *self);

gboolean hy_expr_is_comparison (const HyExpr *self);
guint hy_expr_count_nodes (const HyExpr *self);

/* Calls `visit` on the expression and then on all that is inside it, left to right. */
void hy_expr_walk (const HyExpr *self, void (*visit) (const HyExpr *, gpointer), gpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyExpr, hy_expr_free)
