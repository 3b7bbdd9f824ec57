/* The types of expressions, and which terms may stand where. */
#include <glib/gi18n.h>

#include "model/check/checker.h"

#define LONGEST_QUOTE 40

static char *
dup_quote (const HySite *site, const HyExpr *expr)
{
  const char *start = hy_node_get (site->node, site->attr) + expr->start;
  const char *end = start;

  for (guint i = 0; i < LONGEST_QUOTE && end < start + (expr->end - expr->start); i++)
    end = g_utf8_next_char (end);

  char *quote = g_strdup_printf ("%.*s%s", (int) (end - start), start,
                                 end < start + (expr->end - expr->start) ? "…" : "");
  return g_strdelimit (quote, "\r\n\t", ' ');
}

static HyType
complain (const HySite *site, const HyExpr *expr, const char *format)
{
  g_autofree char *quote = dup_quote (site, expr);

  hy_checker_error (site->checker, HY_AT (site, expr), format, quote);
  return HY_TYPE_ANY;
}

HyType
hy_check_expecting (const HySite *site, const HyExpr *expr, HyType needed)
{
  HyType given = hy_check_expression (site, expr);

  if (hy_type_fits (given, needed))
    return given;
  if (needed == HY_TYPE_BOOL)
    return complain (site, expr, _ ("“%s” is a number, but a bool is needed here"));
  if (given == HY_TYPE_BOOL)
    return complain (site, expr, _ ("“%s” is a bool, but a number is needed here"));
  return complain (site, expr,
                   _ ("“%s” is real, but an int is needed here; round, floor and ceil give one"));
}

void
hy_check_attribute (const HySite *site, HyType needed)
{
  const HyExpr *expr = hy_node_get_expr (site->node, site->attr);

  if (expr != NULL && hy_checker_spend (site->checker, expr->end))
    hy_check_expecting (site, expr, needed);
}

static HySite
without (const HySite *site, guint reads)
{
  HySite inner = *site;

  inner.reads &= ~reads;
  return inner;
}

static HyType
widen (HyType a, HyType b)
{
  if (a == HY_TYPE_ANY || b == HY_TYPE_ANY)
    return HY_TYPE_ANY;
  return a == b ? a : HY_TYPE_REAL;
}

/* The operands are numbers; the result is int if they all are. */
static HyType
check_numbers (const HySite *site, const HyExpr *expr)
{
  HyType type = HY_TYPE_INT;

  for (guint i = 0; i < expr->n_args; i++)
    type = widen (type, hy_check_expecting (site, expr->args[i], HY_TYPE_REAL));
  return type;
}

/* Both are numbers, or both are bools. */
static HyType
check_alike (const HySite *site, const HyExpr *first, const HyExpr *second)
{
  HyType type = hy_check_expression (site, first);

  return widen (type, hy_check_expecting (site, second, type == HY_TYPE_INT ? HY_TYPE_REAL : type));
}

static HyType
check_derivative (const HySite *site, const HyExpr *expr)
{
  const HyExpr *name = expr->args[0];

  if (!(site->reads & HY_READS_DERIVATIVES))
    return complain (
        site, expr,
        _ ("The derivative “%s” can stand only in an activity, a guard or an invariant"));

  HyType type = hy_check_reading (site, name);
  const HyNode *declaration = hy_scope_lookup (site->scope, name->name);
  if (type == HY_TYPE_ANY)
    return type;
  if (declaration == NULL || declaration->kind == HY_KIND_PARAM)
    return complain (site, name, _ ("“%s” is no variable, so it has no derivative"));
  if (type != HY_TYPE_REAL)
    return complain (site, name, _ ("“%s” is not real, so it has no derivative"));
  return HY_TYPE_REAL;
}

static HyType
check_guard_term (const HySite *site, const HyExpr *expr)
{
  HySite inner = without (site, HY_READS_EVENTS);

  if (!(site->reads & HY_READS_EVENTS))
    complain (site, expr,
              site->node->kind == HY_KIND_GUARD
                  ? _ ("“%s” cannot stand inside an event, a timer, “pre” or “delay”")
                  : _ ("“%s” can stand only in a guard"));
  else if (expr->kind == HY_EXPR_CALL)
    check_numbers (&inner, expr);
  else if (hy_check_expression (&inner, expr->args[0]) == HY_TYPE_REAL)
    complain (site, expr->args[0],
              _ ("“%s” is real, but “?” needs a bool or an int; try rises, falls or crosses"));
  return HY_TYPE_BOOL;
}

static HyType
check_memory (const HySite *site, const HyExpr *call)
{
  HySite inner = without (site, HY_READS_EVENTS), constant = without (site, G_MAXUINT);

  if (!(site->reads & (call->function == HY_FUNCTION_PRE ? HY_READS_PRE : HY_READS_DELAYS)))
    return complain (site, call, _ ("“%s” looks at the past, which is not possible here"));
  if (call->function == HY_FUNCTION_PRE)
    return hy_check_expression (&inner, call->args[0]);

  hy_check_expecting (&constant, call->args[1], HY_TYPE_REAL);
  return check_alike (&inner, call->args[0], call->args[2]);
}

static HyType
check_call (const HySite *site, const HyExpr *call)
{
  const char *name = hy_function_get_info (call->function)->name;

  if (hy_scope_lookup (site->scope, name) != NULL)
    {
      hy_checker_error (site->checker, HY_AT (site, call),
                        _ ("“%s” is declared here, which hides the function of that name"), name);
      return HY_TYPE_ANY;
    }
  if (call->function >= HY_FUNCTION_RISES)
    return check_guard_term (site, call);

  switch (call->function)
    {
    case HY_FUNCTION_DELAY:
    case HY_FUNCTION_PRE:
      return check_memory (site, call);
    case HY_FUNCTION_ABS:
    case HY_FUNCTION_MIN:
    case HY_FUNCTION_MAX:
    case HY_FUNCTION_MOD:
      return check_numbers (site, call);
    case HY_FUNCTION_SIGN:
    case HY_FUNCTION_FLOOR:
    case HY_FUNCTION_CEIL:
    case HY_FUNCTION_ROUND:
      check_numbers (site, call);
      return HY_TYPE_INT;
    default:
      check_numbers (site, call);
      return HY_TYPE_REAL;
    }
}

/* The operands are conditions, but for the window of a temporal operator. */
static HyType
check_logic (const HySite *site, const HyExpr *expr)
{
  HySite constant = without (site, G_MAXUINT);

  for (guint i = 0; i < expr->n_args; i++)
    if (expr->args[i]->kind == HY_EXPR_INTERVAL)
      check_numbers (&constant, expr->args[i]);
    else
      hy_check_expecting (site, expr->args[i], HY_TYPE_BOOL);
  return HY_TYPE_BOOL;
}

HyType
hy_check_expression (const HySite *site, const HyExpr *expr)
{
  switch (expr->kind)
    {
    case HY_EXPR_REAL:
      return HY_TYPE_REAL;
    case HY_EXPR_INT:
      return HY_TYPE_INT;
    case HY_EXPR_BOOL:
      return HY_TYPE_BOOL;
    case HY_EXPR_NAME:
      return hy_check_reading (site, expr);
    case HY_EXPR_DERIVATIVE:
      return check_derivative (site, expr);
    case HY_EXPR_CHANGED:
      return check_guard_term (site, expr);
    case HY_EXPR_CALL:
      return check_call (site, expr);
    case HY_EXPR_NEGATE:
    case HY_EXPR_ADD:
    case HY_EXPR_SUBTRACT:
    case HY_EXPR_MULTIPLY:
      return check_numbers (site, expr);
    case HY_EXPR_DIVIDE:
    case HY_EXPR_POWER:
    case HY_EXPR_INTERVAL:
      check_numbers (site, expr);
      return HY_TYPE_REAL;
    case HY_EXPR_LESS:
    case HY_EXPR_LESS_EQUAL:
    case HY_EXPR_GREATER_EQUAL:
    case HY_EXPR_GREATER:
      check_numbers (site, expr);
      return HY_TYPE_BOOL;
    case HY_EXPR_EQUAL:
    case HY_EXPR_NOT_EQUAL:
    case HY_EXPR_EQUATION:
      check_alike (site, expr->args[0], expr->args[1]);
      return HY_TYPE_BOOL;
    case HY_EXPR_IF:
      hy_check_expecting (site, expr->args[0], HY_TYPE_BOOL);
      return check_alike (site, expr->args[1], expr->args[2]);
    case HY_EXPR_ELSE:
      return complain (site, expr,
                       _ ("“%s” can guard only a branch that leaves a junction or a point"));
    default:
      return check_logic (site, expr);
    }
}
