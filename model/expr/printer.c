#include "model/expr/printer.h"

#include <string.h>

#include "model/expr/precedence.h"
#include "model/number.h"

static const struct
{
  const char *text;
  HyPrecedence precedence;
} operators[HY_EXPR_UNTIL + 1] = {
  [HY_EXPR_NEGATE] = { "-", HY_PRECEDENCE_NEGATE },
  [HY_EXPR_NOT] = { "not ", HY_PRECEDENCE_NOT },
  [HY_EXPR_ADD] = { " + ", HY_PRECEDENCE_SUM },
  [HY_EXPR_SUBTRACT] = { " - ", HY_PRECEDENCE_SUM },
  [HY_EXPR_MULTIPLY] = { " * ", HY_PRECEDENCE_PRODUCT },
  [HY_EXPR_DIVIDE] = { " / ", HY_PRECEDENCE_PRODUCT },
  [HY_EXPR_POWER] = { "^", HY_PRECEDENCE_POWER },
  [HY_EXPR_LESS] = { " < ", HY_PRECEDENCE_COMPARISON },
  [HY_EXPR_LESS_EQUAL] = { " <= ", HY_PRECEDENCE_COMPARISON },
  [HY_EXPR_EQUAL] = { " == ", HY_PRECEDENCE_COMPARISON },
  [HY_EXPR_NOT_EQUAL] = { " != ", HY_PRECEDENCE_COMPARISON },
  [HY_EXPR_GREATER_EQUAL] = { " >= ", HY_PRECEDENCE_COMPARISON },
  [HY_EXPR_GREATER] = { " > ", HY_PRECEDENCE_COMPARISON },
  [HY_EXPR_AND] = { " and ", HY_PRECEDENCE_AND },
  [HY_EXPR_OR] = { " or ", HY_PRECEDENCE_OR },
  [HY_EXPR_IMPLIES] = { " implies ", HY_PRECEDENCE_IMPLIES },
  [HY_EXPR_ALWAYS] = { "always", HY_PRECEDENCE_NOT },
  [HY_EXPR_EVENTUALLY] = { "eventually", HY_PRECEDENCE_NOT },
  [HY_EXPR_UNTIL] = { " until", HY_PRECEDENCE_UNTIL },
};

static void print (GString *out, const HyExpr *expr, HyPrecedence least);

static HyPrecedence
precedence_of (const HyExpr *expr)
{
  if (expr->kind == HY_EXPR_IF)
    return HY_PRECEDENCE_NONE;
  if (expr->kind <= HY_EXPR_INT && expr->number < 0)
    return HY_PRECEDENCE_NEGATE;
  return operators[expr->kind].text != NULL ? operators[expr->kind].precedence : HY_PRECEDENCE_ATOM;
}

static void
print_args (GString *out, const HyExpr *expr, const char *open, const char *between,
            const char *close)
{
  g_string_append (out, open);
  for (guint i = 0; i < expr->n_args; i++)
    {
      g_string_append (out, i > 0 ? between : "");
      print (out, expr->args[i], HY_PRECEDENCE_NONE);
    }
  g_string_append (out, close);
}

static void
print_number (GString *out, const HyExpr *expr)
{
  HyNumberText number = hy_number_format (expr->number);

  if (expr->kind == HY_EXPR_INT && strchr (number.text, 'e') != NULL)
    g_string_append_printf (out, "%.0f", expr->number);
  else
    g_string_append (out, number.text);
}

static void
print_temporal (GString *out, const HyExpr *expr)
{
  guint operand = expr->kind == HY_EXPR_UNTIL;

  if (expr->kind == HY_EXPR_UNTIL)
    print (out, expr->args[0], HY_PRECEDENCE_ATOM);
  g_string_append (out, operators[expr->kind].text);
  if (expr->n_args > operand + 1)
    print (out, expr->args[operand + 1], HY_PRECEDENCE_NONE);
  g_string_append_c (out, ' ');
  print (out, expr->args[operand], HY_PRECEDENCE_ATOM);
}

static void
print_operator (GString *out, const HyExpr *expr)
{
  HyPrecedence own = operators[expr->kind].precedence;
  gboolean from_right = expr->kind == HY_EXPR_POWER || expr->kind == HY_EXPR_IMPLIES;

  if (expr->n_args == 2)
    print (out, expr->args[0], own + (from_right || hy_expr_is_comparison (expr)));
  g_string_append (out, operators[expr->kind].text);
  print (out, expr->args[expr->n_args - 1], own + !from_right);
}

static void
print_bare (GString *out, const HyExpr *expr)
{
  switch (expr->kind)
    {
    case HY_EXPR_REAL:
    case HY_EXPR_INT:
      print_number (out, expr);
      break;
    case HY_EXPR_BOOL:
      g_string_append (out, expr->number != 0 ? "true" : "false");
      break;
    case HY_EXPR_NAME:
      g_string_append (out, expr->name);
      break;
    case HY_EXPR_DERIVATIVE:
      print_args (out, expr, "", "", "'");
      break;
    case HY_EXPR_SEND:
      print_args (out, expr, "", "", "!");
      break;
    case HY_EXPR_CHANGED:
      print (out, expr->args[0], HY_PRECEDENCE_ATOM);
      g_string_append_c (out, '?');
      break;
    case HY_EXPR_CALL:
      g_string_append (out, hy_function_get_info (expr->function)->name);
      print_args (out, expr, "(", ", ", ")");
      break;
    case HY_EXPR_IF:
      g_string_append (out, "if ");
      print (out, expr->args[0], HY_PRECEDENCE_IMPLIES);
      g_string_append (out, " then ");
      print (out, expr->args[1], HY_PRECEDENCE_IMPLIES);
      g_string_append (out, " else ");
      print (out, expr->args[2], HY_PRECEDENCE_NONE);
      break;
    case HY_EXPR_ELSE:
      g_string_append (out, "else");
      break;
    case HY_EXPR_LIST:
      print_args (out, expr, "", "\n", "");
      break;
    case HY_EXPR_EQUATION:
      print (out, expr->args[0], HY_PRECEDENCE_SUM);
      g_string_append (out, expr->args[1]->kind == HY_EXPR_INTERVAL ? " in " : " = ");
      print (out, expr->args[1], HY_PRECEDENCE_NONE);
      break;
    case HY_EXPR_ASSIGN:
      print_args (out, expr->args[0], "", ", ", " := ");
      print_args (out, expr->args[1], "", ", ", "");
      break;
    case HY_EXPR_INTERVAL:
      print_args (out, expr, "[", ", ", "]");
      break;
    case HY_EXPR_ALWAYS:
    case HY_EXPR_EVENTUALLY:
    case HY_EXPR_UNTIL:
      print_temporal (out, expr);
      break;
    default:
      print_operator (out, expr);
    }
}

static void
print (GString *out, const HyExpr *expr, HyPrecedence least)
{
  gboolean bracket = precedence_of (expr) < least;

  g_string_append (out, bracket ? "(" : "");
  print_bare (out, expr);
  g_string_append (out, bracket ? ")" : "");
}

char *
hy_expr_to_string (const HyExpr *expr)
{
  GString *out = g_string_new (NULL);

  print (out, expr, HY_PRECEDENCE_NONE);
  return g_string_free (out, FALSE);
}
