#include "model/expr/expr.h"

HyExpr *
hy_expr_new (HyExprKind kind, guint n_args, HyExpr *const *args)
{
  HyExpr *self = g_malloc0 (sizeof (HyExpr) + n_args * sizeof (HyExpr *));

  self->kind = kind;
  self->n_args = n_args;
  for (guint i = 0; i < n_args; i++)
    {
      self->args[i] = args[i];
      self->height = MAX (self->height, args[i]->height + 1);
    }
  if (n_args > 0)
    {
      self->start = args[0]->start;
      self->end = args[n_args - 1]->end;
    }
  return self;
}

HyExpr *
hy_expr_new_literal (HyExprKind kind, double number)
{
  HyExpr *self = hy_expr_new (kind, 0, NULL);

  self->number = number;
  return self;
}

HyExpr *
hy_expr_new_name (const char *name)
{
  HyExpr *self = hy_expr_new (HY_EXPR_NAME, 0, NULL);

  self->name = g_strdup (name);
  return self;
}

HyExpr *
hy_expr_new_unary (HyExprKind kind, HyExpr *operand)
{
  return hy_expr_new (kind, 1, &operand);
}

HyExpr *
hy_expr_new_binary (HyExprKind kind, HyExpr *left, HyExpr *right)
{
  return hy_expr_new (kind, 2, (HyExpr *[]){ left, right });
}

HyExpr *
hy_expr_new_call (HyFunction function, guint n_args, HyExpr *const *args)
{
  HyExpr *self = hy_expr_new (HY_EXPR_CALL, n_args, args);

  self->function = function;
  return self;
}

HyExpr *
hy_expr_copy (const HyExpr *self)
{
  HyExpr *copy = g_memdup2 (self, sizeof (HyExpr) + self->n_args * sizeof (HyExpr *));

  copy->name = g_strdup (self->name);
  for (guint i = 0; i < self->n_args; i++)
    copy->args[i] = hy_expr_copy (self->args[i]);
  return copy;
}

void
hy_expr_free (HyExpr *self)
{
  if (self == NULL)
    return;

  for (guint i = 0; i < self->n_args; i++)
    hy_expr_free (self->args[i]);
  g_free (self->name);
  g_free (self);
}

gboolean
hy_expr_is_comparison (const HyExpr *self)
{
  return self->kind >= HY_EXPR_LESS && self->kind <= HY_EXPR_GREATER;
}

guint
hy_expr_count_nodes (const HyExpr *self)
{
  guint count = 1;

  for (guint i = 0; i < self->n_args; i++)
    count += hy_expr_count_nodes (self->args[i]);
  return count;
}

void
hy_expr_walk (const HyExpr *self, void (*visit) (const HyExpr *, gpointer), gpointer data)
{
  visit (self, data);
  for (guint i = 0; i < self->n_args; i++)
    hy_expr_walk (self->args[i], visit, data);
}
