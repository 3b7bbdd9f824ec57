#include "model/expr/parser.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "model/bounds.h"
#include "model/expr/lexer.h"
#include "model/expr/precedence.h"
#include "model/suggest.h"

/* After the first error the parser sees only the end of the text and returns placeholders, so no
 * rule has a failure path of its own. */
typedef struct
{
  const char *text;
  HySyntax syntax;
  HyToken token;
  guint previous_end;
  guint brackets, depth, n_tokens, copied;
  HySyntaxError error;
} Parser;

typedef struct
{
  HyPrecedence precedence;
  HyExprKind kind;
} Infix;

static const Infix infixes[HY_N_TOKENS] = {
  [HY_TOKEN_OR] = { HY_PRECEDENCE_OR, HY_EXPR_OR },
  [HY_TOKEN_AND] = { HY_PRECEDENCE_AND, HY_EXPR_AND },
  [HY_TOKEN_IN] = { HY_PRECEDENCE_COMPARISON, HY_EXPR_INTERVAL },
  [HY_TOKEN_LESS] = { HY_PRECEDENCE_COMPARISON, HY_EXPR_LESS },
  [HY_TOKEN_LESS_EQUAL] = { HY_PRECEDENCE_COMPARISON, HY_EXPR_LESS_EQUAL },
  [HY_TOKEN_EQUAL] = { HY_PRECEDENCE_COMPARISON, HY_EXPR_EQUAL },
  [HY_TOKEN_NOT_EQUAL] = { HY_PRECEDENCE_COMPARISON, HY_EXPR_NOT_EQUAL },
  [HY_TOKEN_GREATER_EQUAL] = { HY_PRECEDENCE_COMPARISON, HY_EXPR_GREATER_EQUAL },
  [HY_TOKEN_GREATER] = { HY_PRECEDENCE_COMPARISON, HY_EXPR_GREATER },
  [HY_TOKEN_PLUS] = { HY_PRECEDENCE_SUM, HY_EXPR_ADD },
  [HY_TOKEN_MINUS] = { HY_PRECEDENCE_SUM, HY_EXPR_SUBTRACT },
  [HY_TOKEN_TIMES] = { HY_PRECEDENCE_PRODUCT, HY_EXPR_MULTIPLY },
  [HY_TOKEN_SLASH] = { HY_PRECEDENCE_PRODUCT, HY_EXPR_DIVIDE },
  [HY_TOKEN_CARET] = { HY_PRECEDENCE_POWER, HY_EXPR_POWER },
};

static HyExpr *parse_above (Parser *self, HyPrecedence floor);

static void
fail_at (Parser *self, guint start, guint end, char *message)
{
  if (self->error.message == NULL)
    self->error = (HySyntaxError){ message, start, end };
  else
    g_free (message);
  self->token.kind = HY_TOKEN_END;
}

static char *
dup_token (Parser *self)
{
  return g_strndup (self->text + self->token.start, self->token.end - self->token.start);
}

static gboolean
has_decimal_comma (Parser *self, guint start, guint end)
{
  for (guint i = MAX (start, 1); i < end; i++)
    if (self->text[i] == ',' && g_ascii_isdigit (self->text[i - 1])
        && g_ascii_isdigit (self->text[i + 1]))
      return TRUE;
  return FALSE;
}

static char *
dup_decimal_hint (void)
{
  return g_strdup (_ ("Write numbers with a decimal point, such as 0.25, not with a comma"));
}

static void
fail_expecting (Parser *self, const char *expected)
{
  HyToken token = self->token;
  g_autofree char *found = dup_token (self);
  char *message;

  if (token.kind == HY_TOKEN_COMMA
      && has_decimal_comma (self, self->brackets > 0 ? 0 : token.start, token.end + 1))
    message = dup_decimal_hint ();
  else if (token.kind == HY_TOKEN_END)
    message = g_strdup_printf (_ ("The text ends where %s should follow"), expected);
  else
    message = g_strdup_printf (_ ("Expected %s, but found “%s”"), expected, found);
  fail_at (self, token.start, token.end, message);
}

static void
advance (Parser *self)
{
  if (self->error.message != NULL)
    return;
  self->previous_end = self->token.end;
  self->n_tokens++;
  self->token = hy_lex (self->text, self->token.end, self->syntax == HY_SYNTAX_REQUIREMENT);
}

/* Whether a line end before the token ends the statement. */
static gboolean
at_line_break (Parser *self)
{
  return self->token.starts_line && self->brackets == 0
         && (self->syntax == HY_SYNTAX_ACTIVITY || self->syntax == HY_SYNTAX_BODY);
}

static gboolean
accept (Parser *self, HyTokenKind kind)
{
  if (self->token.kind != kind)
    return FALSE;
  advance (self);
  return TRUE;
}

static gboolean
accept_on_line (Parser *self, HyTokenKind kind)
{
  return !at_line_break (self) && accept (self, kind);
}

static void
expect (Parser *self, HyTokenKind kind, const char *spelling)
{
  if (accept (self, kind))
    return;

  g_autofree char *quoted = g_strdup_printf (_ ("“%s”"), spelling);
  fail_expecting (self, quoted);
}

static gboolean
at_temporal_word (Parser *self, const char *word)
{
  return self->syntax == HY_SYNTAX_REQUIREMENT && self->token.kind == HY_TOKEN_NAME
         && self->token.end - self->token.start == strlen (word)
         && strncmp (self->text + self->token.start, word, strlen (word)) == 0;
}

static void
fail_too_large (Parser *self)
{
  fail_at (self, self->token.start, self->token.end,
           g_strdup_printf (_ ("The expression is too deep; the limits are %d levels of brackets "
                               "and %d terms in a row"),
                            HY_MAX_NESTING, HY_MAX_EXPR_HEIGHT));
}

/* Gives the node the text from `start` to the last token read. */
static HyExpr *
spanning (Parser *self, guint start, HyExpr *expr)
{
  expr->start = start;
  expr->end = MAX (start, self->previous_end);
  if (expr->height > HY_MAX_EXPR_HEIGHT)
    fail_too_large (self);
  return expr;
}

/* Chains within chains would double the tree at each level. */
static HyExpr *
copy_operand (Parser *self, const HyExpr *operand)
{
  self->copied += hy_expr_count_nodes (operand);
  if (self->copied <= 8 * self->n_tokens)
    return hy_expr_copy (operand);

  fail_too_large (self);
  return hy_expr_new_literal (HY_EXPR_INT, 0);
}

static HyExpr *
parse_expression (Parser *self)
{
  return parse_above (self, HY_PRECEDENCE_NONE);
}

static HyExpr *
parse_interval (Parser *self)
{
  guint start = self->token.start;

  expect (self, HY_TOKEN_OPEN_SQUARE, "[");
  self->brackets++;
  HyExpr *low = parse_expression (self);
  expect (self, HY_TOKEN_COMMA, ",");
  HyExpr *high = parse_expression (self);
  expect (self, HY_TOKEN_CLOSE_SQUARE, "]");
  self->brackets--;
  return spanning (self, start, hy_expr_new_binary (HY_EXPR_INTERVAL, low, high));
}

/* One or more items with commas between them. */
static HyExpr *
parse_list (Parser *self, HyExprKind kind, HyExpr *(*parse_item) (Parser *) )
{
  g_autoptr (GPtrArray) items = g_ptr_array_new ();

  do
    g_ptr_array_add (items, parse_item (self));
  while (accept_on_line (self, HY_TOKEN_COMMA));
  return hy_expr_new (kind, items->len, (HyExpr **) items->pdata);
}

static void
check_arity (Parser *self, const HyExpr *call)
{
  const HyFunctionInfo *info = hy_function_get_info (call->function);
  guint wanted = CLAMP (call->n_args, info->min_args, info->max_args);

  if (call->n_args > wanted && has_decimal_comma (self, call->start, call->end))
    fail_at (self, call->start, call->end, dup_decimal_hint ());
  else if (call->n_args != wanted)
    fail_at (self, call->start, call->end,
             g_strdup_printf (ngettext ("“%s” takes %u argument, not %u",
                                        "“%s” takes %u arguments, not %u", wanted),
                              info->name, wanted, call->n_args));
}

static HyExpr *
parse_call (Parser *self, const HyExpr *callee)
{
  HyFunction function = HY_FUNCTION_SIN;

  if (!hy_function_find (callee->name, &function))
    {
      HySuggestion suggestion = { callee->name, g_str_equal (callee->name, "ln") ? "log" : NULL };
      for (HyFunction known = 0; known < HY_N_FUNCTIONS; known++)
        hy_suggestion_offer (&suggestion, hy_function_get_info (known)->name);
      fail_at (
          self, callee->start, callee->end,
          hy_suggestion_dup_message (&suggestion, _ ("There is no function “%s”"), callee->name));
    }

  self->brackets++;
  HyExpr *call = parse_list (self, HY_EXPR_CALL, parse_expression);
  expect (self, HY_TOKEN_CLOSE, ")");
  self->brackets--;
  call->function = function;
  check_arity (self, spanning (self, callee->start, call));
  return call;
}

static HyExpr *
parse_bare_name (Parser *self)
{
  guint start = self->token.start;
  HyExpr *name = hy_expr_new (HY_EXPR_NAME, 0, NULL);

  name->name = dup_token (self);
  if (!accept (self, HY_TOKEN_NAME))
    fail_expecting (self, _ ("a name"));
  return spanning (self, start, name);
}

static HyExpr *
parse_name (Parser *self)
{
  g_autoptr (HyExpr) name = parse_bare_name (self);
  guint start = name->start;

  if (accept_on_line (self, HY_TOKEN_OPEN))
    return parse_call (self, name);
  if (!accept_on_line (self, HY_TOKEN_PRIME))
    return g_steal_pointer (&name);

  if (self->token.kind == HY_TOKEN_PRIME)
    fail_at (self, start, self->token.end,
             g_strdup (_ ("A second derivative needs a variable of its own: x' = v; v' = …")));
  return spanning (self, start, hy_expr_new_unary (HY_EXPR_DERIVATIVE, g_steal_pointer (&name)));
}

static HyExpr *
parse_number (Parser *self)
{
  g_autofree char *digits = dup_token (self);
  HyToken token = self->token;
  double number = g_ascii_strtod (digits, NULL);

  if (!isfinite (number))
    fail_at (self, token.start, token.end, g_strdup (_ ("The number is too large")));
  advance (self);
  return hy_expr_new_literal (token.kind == HY_TOKEN_INT ? HY_EXPR_INT : HY_EXPR_REAL, number);
}

static HyExpr *
parse_conditional (Parser *self)
{
  HyExpr *parts[3];

  /* Until `else`, the statement cannot be over, so line ends do not count. */
  self->brackets++;
  parts[0] = parse_expression (self);
  expect (self, HY_TOKEN_THEN, "then");
  parts[1] = parse_expression (self);
  expect (self, HY_TOKEN_ELSE, "else");
  self->brackets--;
  parts[2] = parse_expression (self);
  return hy_expr_new (HY_EXPR_IF, 3, parts);
}

/* The rest of `always`, `eventually` (without `left`) or `until`. */
static HyExpr *
parse_temporal (Parser *self, HyExprKind kind, HyExpr *left)
{
  HyExpr *parts[3] = { left };
  guint count = left != NULL;

  advance (self);
  HyExpr *window = self->token.kind == HY_TOKEN_OPEN_SQUARE ? parse_interval (self) : NULL;
  parts[count++] = parse_above (self, left != NULL ? HY_PRECEDENCE_IMPLIES : HY_PRECEDENCE_NOT);
  if (window != NULL)
    parts[count++] = window;
  return hy_expr_new (kind, count, parts);
}

static HyExpr *
parse_prefix (Parser *self)
{
  HyTokenKind kind = self->token.kind;

  if (at_temporal_word (self, "always"))
    return parse_temporal (self, HY_EXPR_ALWAYS, NULL);
  if (at_temporal_word (self, "eventually"))
    return parse_temporal (self, HY_EXPR_EVENTUALLY, NULL);
  if (kind == HY_TOKEN_NAME)
    return parse_name (self);
  if (kind == HY_TOKEN_INT || kind == HY_TOKEN_REAL)
    return parse_number (self);
  if (accept (self, HY_TOKEN_TRUE) || accept (self, HY_TOKEN_FALSE))
    return hy_expr_new_literal (HY_EXPR_BOOL, kind == HY_TOKEN_TRUE);
  if (accept (self, HY_TOKEN_MINUS))
    return hy_expr_new_unary (HY_EXPR_NEGATE, parse_above (self, HY_PRECEDENCE_NEGATE));
  if (accept (self, HY_TOKEN_NOT) || accept (self, HY_TOKEN_BANG))
    return hy_expr_new_unary (HY_EXPR_NOT, parse_above (self, HY_PRECEDENCE_NOT));
  if (accept (self, HY_TOKEN_IF))
    return parse_conditional (self);

  fail_expecting (self, _ ("a number, a name or a bracket"));
  return hy_expr_new_literal (HY_EXPR_INT, 0);
}

static HyExpr *
parse_operand (Parser *self)
{
  guint start = self->token.start;
  HyExpr *operand;

  if (accept (self, HY_TOKEN_PLUS))
    return parse_above (self, HY_PRECEDENCE_NEGATE);

  if (accept (self, HY_TOKEN_OPEN))
    {
      self->brackets++;
      operand = parse_expression (self);
      expect (self, HY_TOKEN_CLOSE, ")");
      self->brackets--;
    }
  else
    operand = spanning (self, start, parse_prefix (self));

  if (accept_on_line (self, HY_TOKEN_QUESTION))
    return spanning (self, start, hy_expr_new_unary (HY_EXPR_CHANGED, operand));
  return operand;
}

static HyExpr *
parse_range (Parser *self, HyExpr *value)
{
  g_autoptr (HyExpr) range = parse_interval (self);
  HyExpr *above =
      hy_expr_new_binary (HY_EXPR_LESS_EQUAL, range->args[0], copy_operand (self, value));
  HyExpr *below = hy_expr_new_binary (HY_EXPR_LESS_EQUAL, value, range->args[1]);

  range->n_args = 0;
  return hy_expr_new_binary (HY_EXPR_AND, spanning (self, value->start, above),
                             spanning (self, value->start, below));
}

static HyExpr *
parse_comparisons (Parser *self, HyExpr *left, guint start)
{
  HyExpr *chain = NULL;

  for (;;)
    {
      HyExprKind kind = infixes[self->token.kind].kind;
      HyExpr *right = NULL, *link;

      advance (self);
      guint right_start = self->token.start;
      if (kind == HY_EXPR_INTERVAL)
        link = parse_range (self, left);
      else
        {
          right = parse_above (self, HY_PRECEDENCE_COMPARISON);
          link = hy_expr_new_binary (kind, left, right);
        }
      spanning (self, start, link);
      chain = chain == NULL
                  ? link
                  : spanning (self, chain->start, hy_expr_new_binary (HY_EXPR_AND, chain, link));

      if (right == NULL || at_line_break (self)
          || infixes[self->token.kind].precedence != HY_PRECEDENCE_COMPARISON)
        return chain;
      left = copy_operand (self, right);
      start = right_start;
    }
}

static Infix
peek_infix (Parser *self)
{
  if (at_line_break (self))
    return infixes[HY_TOKEN_END];
  if (at_temporal_word (self, "implies"))
    return (Infix){ HY_PRECEDENCE_IMPLIES, HY_EXPR_IMPLIES };
  if (at_temporal_word (self, "until"))
    return (Infix){ HY_PRECEDENCE_UNTIL, HY_EXPR_UNTIL };
  return infixes[self->token.kind];
}

/* An expression whose operators all bind more tightly than `floor`. */
static HyExpr *
parse_above (Parser *self, HyPrecedence floor)
{
  guint start = self->token.start;

  /* A bracket may cost a few levels of recursion. */
  if (++self->depth > 4 * HY_MAX_NESTING || self->brackets > HY_MAX_NESTING)
    fail_too_large (self);

  HyExpr *left = parse_operand (self);
  for (Infix infix = peek_infix (self); infix.precedence > floor; infix = peek_infix (self))
    {
      if (infix.precedence == HY_PRECEDENCE_COMPARISON)
        left = parse_comparisons (self, left, start);
      else if (infix.kind == HY_EXPR_UNTIL)
        left = parse_temporal (self, HY_EXPR_UNTIL, left);
      else
        {
          gboolean from_right = infix.kind == HY_EXPR_POWER || infix.kind == HY_EXPR_IMPLIES;
          advance (self);
          left = hy_expr_new_binary (infix.kind, left,
                                     parse_above (self, infix.precedence - from_right));
        }
      spanning (self, start, left);
    }
  self->depth--;
  return left;
}

static HyExpr *
parse_equation (Parser *self)
{
  HyExpr *left = parse_above (self, HY_PRECEDENCE_COMPARISON);

  if (left->kind == HY_EXPR_DERIVATIVE && accept (self, HY_TOKEN_IN))
    return hy_expr_new_binary (HY_EXPR_EQUATION, left, parse_interval (self));
  expect (self, HY_TOKEN_EQUAL, "=");
  return hy_expr_new_binary (HY_EXPR_EQUATION, left, parse_expression (self));
}

static HyExpr *
parse_assigned_value (Parser *self)
{
  return self->token.kind == HY_TOKEN_OPEN_SQUARE ? parse_interval (self) : parse_expression (self);
}

static HyExpr *
parse_statement (Parser *self)
{
  g_autoptr (HyExpr) targets = parse_list (self, HY_EXPR_LIST, parse_bare_name);

  if (targets->n_args == 1 && accept (self, HY_TOKEN_BANG))
    return hy_expr_new_unary (HY_EXPR_SEND, hy_expr_copy (targets->args[0]));

  /* `=` may assign, but `==` only ever compares. */
  if (self->token.end - self->token.start > 1 || !accept (self, HY_TOKEN_EQUAL))
    expect (self, HY_TOKEN_ASSIGN, ":=");
  HyExpr *values = parse_list (self, HY_EXPR_LIST, parse_assigned_value);
  if (values->n_args > targets->n_args && has_decimal_comma (self, values->start, values->end))
    fail_at (self, values->start, values->end, dup_decimal_hint ());
  else if (values->n_args != targets->n_args)
    fail_at (self, targets->start, values->end,
             g_strdup (_ ("An assignment needs as many values as names")));
  return hy_expr_new_binary (HY_EXPR_ASSIGN, g_steal_pointer (&targets), values);
}

static HyExpr *
parse_statements (Parser *self, HyExpr *(*parse_item) (Parser *) )
{
  g_autoptr (GPtrArray) items = g_ptr_array_new ();

  while (self->token.kind != HY_TOKEN_END)
    {
      guint start = self->token.start;

      if (accept (self, HY_TOKEN_SEMICOLON))
        continue;
      g_ptr_array_add (items, spanning (self, start, parse_item (self)));
      if (self->token.kind != HY_TOKEN_END && self->token.kind != HY_TOKEN_SEMICOLON
          && !self->token.starts_line)
        fail_expecting (self, _ ("an operator, “;” or a new line"));
    }
  return hy_expr_new (HY_EXPR_LIST, items->len, (HyExpr **) items->pdata);
}

static HyExpr *
parse_whole (Parser *self)
{
  guint start = self->token.start;

  if (self->syntax == HY_SYNTAX_ACTIVITY)
    return parse_statements (self, parse_equation);
  if (self->syntax == HY_SYNTAX_BODY)
    return parse_statements (self, parse_statement);
  if (self->syntax == HY_SYNTAX_GUARD && self->token.kind == HY_TOKEN_END)
    return hy_expr_new_literal (HY_EXPR_BOOL, TRUE);
  if (self->syntax == HY_SYNTAX_GUARD && accept (self, HY_TOKEN_ELSE))
    return spanning (self, start, hy_expr_new (HY_EXPR_ELSE, 0, NULL));
  return parse_expression (self);
}

HyExpr *
hy_parse (HySyntax syntax, const char *text, HySyntaxError *error)
{
  Parser parser = { .text = text, .syntax = syntax };

  advance (&parser);
  g_autoptr (HyExpr) expr = parse_whole (&parser);
  if (parser.token.kind != HY_TOKEN_END)
    fail_expecting (&parser, _ ("an operator or the end"));

  if (parser.error.message == NULL)
    return g_steal_pointer (&expr);
  if (error != NULL)
    *error = parser.error;
  else
    g_free (parser.error.message);
  return NULL;
}
