#include "model/formats/spaceex/syntax.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "model/bounds.h"
#include "model/error.h"

/* After an error, `at` is the empty string and the functions give stand-ins. */
typedef struct
{
  HySpaceexSyntax *syntax;
  const char *at;
  guint depth;
  char *error;
} Parser;

static HyExpr *parse_disjunction (Parser *self);
static HyExpr *parse_sum (Parser *self);

static HyExpr *G_GNUC_PRINTF (2, 3) fail (Parser *self, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  if (self->error == NULL)
    self->error = g_strdup_vprintf (format, args);
  va_end (args);
  self->at = "";
  return hy_formula_number (0);
}

static HyExpr *
fail_here (Parser *self)
{
  g_autofree char *piece = g_strndup (self->at, MIN (strcspn (self->at, "\r\n"), 30));
  g_autofree char *shown = g_utf8_make_valid (piece, -1);

  return *shown == '\0' ? fail (self, _ ("The formula ends too early"))
                        : fail (self, _ ("The formula cannot be read at “%s”"), shown);
}

static HyExpr *
pay_for (Parser *self, HyExpr *expr, guint n_nodes)
{
  if ((*self->syntax->budget -= n_nodes) >= 0 && expr->height < HY_MAX_EXPR_HEIGHT - 100)
    return expr;
  hy_expr_free (expr);
  return fail (self, _ ("The formulas are too large"));
}

static HyExpr *
join (Parser *self, HyExprKind kind, HyExpr *left, HyExpr *right)
{
  return left == NULL ? right : pay_for (self, hy_expr_new_binary (kind, left, right), 1);
}

static char
peek (Parser *self)
{
  for (;;)
    if (g_ascii_isspace (*self->at))
      self->at++;
    else if (*self->at == '#' || (self->at[0] == '/' && self->at[1] == '/'))
      self->at += strcspn (self->at, "\n");
    else if (self->at[0] == '/' && self->at[1] == '*')
      {
        const char *end = strstr (self->at + 2, "*/");
        self->at = end != NULL ? end + 2 : "";
      }
    else
      return *self->at;
}

static gboolean
is_in_name (char c)
{
  return g_ascii_isalnum (c) || c == '_' || c == '.' || (guchar) c >= 128;
}

static gboolean
accept (Parser *self, const char *token)
{
  gsize length = strlen (token);

  if (peek (self) != *token || strncmp (self->at, token, length) != 0
      || (g_ascii_isalpha (*token) && is_in_name (self->at[length])))
    return FALSE;
  self->at += length;
  return TRUE;
}

static void
expect (Parser *self, const char *token)
{
  if (!accept (self, token))
    hy_expr_free (fail_here (self));
}

static HyExpr *
parse_raw_name (Parser *self, const char *ends)
{
  gsize length = strcspn (self->at, ends);
  g_autofree char *name = g_strstrip (g_strndup (self->at, length));

  self->at += length;
  return hy_expr_new_name (name);
}

static HyExpr *
parse_location (Parser *self)
{
  HyExpr *component = parse_raw_name (self, ")");

  expect (self, ")");
  gboolean negated = accept (self, "!=");
  if (!negated && !accept (self, "=="))
    expect (self, "=");

  HyExpr *test = join (self, HY_EXPR_LIST, component, parse_raw_name (self, "&|)"));
  return negated ? hy_formula_not (test) : test;
}

static HyExpr *
parse_call (Parser *self, const char *name)
{
  const char *own = g_str_equal (name, "ln") ? "log" : name;
  g_autofree char *short_form =
      g_str_has_prefix (name, "arc") ? g_strconcat ("a", name + 3, NULL) : NULL;
  gboolean is_power = g_str_equal (name, "pow");
  HyFunction function = HY_FUNCTION_ATAN2;

  if (self->syntax->allow_locations && g_str_equal (name, "loc"))
    return parse_location (self);
  if (!is_power
      && (!hy_function_find (short_form != NULL ? short_form : own, &function)
          || function >= HY_FUNCTION_DELAY))
    return fail (self, _ ("The function “%s” cannot be imported"), name);

  HyExpr *first = parse_sum (self), *second = NULL;
  if (hy_function_get_info (function)->min_args > 1)
    {
      expect (self, ",");
      second = parse_sum (self);
    }
  expect (self, ")");
  return is_power ? join (self, HY_EXPR_POWER, first, second)
                  : pay_for (self, hy_formula_call (function, first, second), 1);
}

static HyExpr *
parse_name (Parser *self)
{
  const char *start = self->at;

  while (is_in_name (*self->at))
    self->at++;

  g_autofree char *name = g_strndup (start, self->at - start);
  if (accept (self, "("))
    return parse_call (self, name);
  if (g_ascii_strcasecmp (name, "true") == 0 || g_ascii_strcasecmp (name, "false") == 0)
    return hy_formula_bool (g_ascii_tolower (*name) == 't');

  HyExpr *meaning = self->syntax->resolve (name, self->syntax->data);
  if (meaning == NULL)
    return g_str_equal (name, "pi") ? hy_expr_new_name (name)
                                    : fail (self, _ ("“%s” is not declared"), name);
  meaning = pay_for (self, meaning, hy_expr_count_nodes (meaning));
  return accept (self, "'") ? hy_expr_new_unary (HY_EXPR_DERIVATIVE, meaning) : meaning;
}

static HyExpr *
parse_atom (Parser *self)
{
  char first = peek (self);

  if (g_ascii_isdigit (first) || (first == '.' && g_ascii_isdigit (self->at[1])))
    {
      char *end;
      double value = g_ascii_strtod (self->at, &end);

      if (!isfinite (value))
        return fail (self, _ ("A number is too large"));
      self->at = end;
      return pay_for (self, hy_formula_number (value), 1);
    }
  if (is_in_name (first))
    return parse_name (self);

  HyExpr *inner;
  if (accept (self, "["))
    {
      inner = parse_sum (self);
      expect (self, ",");
      inner = join (self, HY_EXPR_INTERVAL, inner, parse_sum (self));
      expect (self, "]");
      return inner;
    }
  if (!accept (self, "("))
    return fail_here (self);
  inner = parse_disjunction (self);
  expect (self, ")");
  return inner;
}

static HyExpr *
parse_factor (Parser *self)
{
  HyExpr *result;

  if (self->depth >= HY_MAX_NESTING)
    return fail (self, _ ("Brackets are nested too deeply; the limit is %d levels"),
                 HY_MAX_NESTING);

  self->depth++;
  if (accept (self, "-"))
    result = hy_expr_new_unary (HY_EXPR_NEGATE, parse_factor (self));
  else if (accept (self, "!"))
    result = hy_formula_not (parse_factor (self));
  else if (accept (self, "+"))
    result = parse_factor (self);
  else
    {
      result = parse_atom (self);
      if (accept (self, "^") || accept (self, "**"))
        result = join (self, HY_EXPR_POWER, result, parse_factor (self));
    }
  self->depth--;
  return result;
}

static HyExpr *
parse_product (Parser *self)
{
  HyExpr *product = parse_factor (self);

  while (peek (self) == '*' || peek (self) == '/')
    {
      HyExprKind kind = *self->at++ == '*' ? HY_EXPR_MULTIPLY : HY_EXPR_DIVIDE;
      product = join (self, kind, product, parse_factor (self));
    }
  return product;
}

static HyExpr *
parse_sum (Parser *self)
{
  HyExpr *earlier = NULL, *run = parse_product (self);

  for (guint count = 1; peek (self) == '+' || peek (self) == '-'; count++)
    if (count % HY_FORMULA_RUN == 0)
      {
        earlier = join (self, HY_EXPR_ADD, earlier, run);
        run = parse_product (self);
      }
    else
      {
        HyExprKind kind = *self->at++ == '+' ? HY_EXPR_ADD : HY_EXPR_SUBTRACT;
        run = join (self, kind, run, parse_product (self));
      }
  return join (self, HY_EXPR_ADD, earlier, run);
}

static gboolean
accept_comparison (Parser *self, HyExprKind *kind)
{
  static const struct
  {
    const char *text;
    HyExprKind kind, closed;
  } signs[] = {
    { "<=", HY_EXPR_LESS_EQUAL },
    { ">=", HY_EXPR_GREATER_EQUAL },
    { "==", HY_EXPR_EQUAL },
    { "!=", HY_EXPR_NOT_EQUAL },
    { "=", HY_EXPR_EQUAL },
    { "<", HY_EXPR_LESS, HY_EXPR_LESS_EQUAL },
    { ">", HY_EXPR_GREATER, HY_EXPR_GREATER_EQUAL },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (signs); i++)
    if (accept (self, signs[i].text))
      {
        gboolean closes = signs[i].closed != 0 && !self->syntax->keep_strict;

        self->syntax->met_strict |= closes;
        *kind = closes ? signs[i].closed : signs[i].kind;
        return TRUE;
      }
  return FALSE;
}

static HyExpr *
parse_relation (Parser *self)
{
  HyExpr *left = parse_sum (self), *chain = NULL;
  HyExprKind kind;

  if (accept (self, ":="))
    {
      if (left->kind != HY_EXPR_DERIVATIVE)
        left = hy_expr_new_unary (HY_EXPR_DERIVATIVE, left);
      return join (self, HY_EXPR_EQUAL, left, parse_sum (self));
    }
  if (!accept_comparison (self, &kind))
    return left;

  while (left != NULL)
    {
      HyExpr *right = parse_sum (self), *next = NULL;
      HyExprKind own = kind;

      if (accept_comparison (self, &kind))
        next = pay_for (self, hy_expr_copy (right), hy_expr_count_nodes (right));
      chain = join (self, HY_EXPR_AND, chain, join (self, own, left, right));
      left = next;
    }
  return chain;
}

static HyExpr *
parse_conjunction (Parser *self)
{
  g_autoptr (GPtrArray) parts = hy_formula_array_new ();

  do
    g_ptr_array_add (parts, parse_relation (self));
  while ((accept (self, "&&") || accept (self, "&") || accept (self, "and"))
         && peek (self) != '\0');
  return pay_for (self, hy_formula_all (parts), 1);
}

static HyExpr *
parse_disjunction (Parser *self)
{
  HyExpr *result = parse_conjunction (self);

  while (accept (self, "||") || accept (self, "|") || accept (self, "or"))
    result = join (self, HY_EXPR_OR, result, parse_conjunction (self));
  return result;
}

HyExpr *
hy_spaceex_parse (HySpaceexSyntax *syntax, const char *text, GError **error)
{
  Parser parser = { syntax, text };
  HyExpr *result = peek (&parser) == '\0' ? hy_formula_bool (TRUE) : parse_disjunction (&parser);

  accept (&parser, ";");
  if (peek (&parser) != '\0')
    hy_expr_free (fail_here (&parser));
  if (parser.error == NULL)
    return result;

  g_set_error_literal (error, HY_ERROR, HY_ERROR_INVALID, parser.error);
  g_free (parser.error);
  hy_expr_free (result);
  return NULL;
}
