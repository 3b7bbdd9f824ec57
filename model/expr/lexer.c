#include "model/expr/lexer.h"

#include <string.h>

typedef struct
{
  const char *text;
  HyTokenKind kind;
} Spelling;

static const Spelling keywords[] = {
  { "true", HY_TOKEN_TRUE }, { "false", HY_TOKEN_FALSE }, { "if", HY_TOKEN_IF },
  { "then", HY_TOKEN_THEN }, { "else", HY_TOKEN_ELSE },   { "and", HY_TOKEN_AND },
  { "or", HY_TOKEN_OR },     { "not", HY_TOKEN_NOT },     { "in", HY_TOKEN_IN },
};

/* A longer spelling stands before its prefix. */
static const Spelling symbols[] = {
  { "+", HY_TOKEN_PLUS },
  { "-", HY_TOKEN_MINUS },
  { "*", HY_TOKEN_TIMES },
  { "/", HY_TOKEN_SLASH },
  { "(", HY_TOKEN_OPEN },
  { ")", HY_TOKEN_CLOSE },
  { "'", HY_TOKEN_PRIME },
  { "^", HY_TOKEN_CARET },
  { "<=", HY_TOKEN_LESS_EQUAL },
  { "<", HY_TOKEN_LESS },
  { ">=", HY_TOKEN_GREATER_EQUAL },
  { ">", HY_TOKEN_GREATER },
  { "==", HY_TOKEN_EQUAL },
  { "=", HY_TOKEN_EQUAL },
  { "!=", HY_TOKEN_NOT_EQUAL },
  { "!", HY_TOKEN_BANG },
  { ":=", HY_TOKEN_ASSIGN },
  { "&&", HY_TOKEN_AND },
  { "||", HY_TOKEN_OR },
  { "?", HY_TOKEN_QUESTION },
  { "[", HY_TOKEN_OPEN_SQUARE },
  { "]", HY_TOKEN_CLOSE_SQUARE },
  { ",", HY_TOKEN_COMMA },
  { ";", HY_TOKEN_SEMICOLON },
  { "∧", HY_TOKEN_AND },
  { "∨", HY_TOKEN_OR },
  { "¬", HY_TOKEN_NOT },
  { "≤", HY_TOKEN_LESS_EQUAL },
  { "≥", HY_TOKEN_GREATER_EQUAL },
  { "≠", HY_TOKEN_NOT_EQUAL },
  { "∈", HY_TOKEN_IN },
  { "−", HY_TOKEN_MINUS },
  { "·", HY_TOKEN_TIMES },
  { "⋅", HY_TOKEN_TIMES },
  { "×", HY_TOKEN_TIMES },
  { "′", HY_TOKEN_PRIME },
  { "’", HY_TOKEN_PRIME },
};

static gboolean
starts_name (const char *at)
{
  return *at == '_' || g_unichar_isalpha (g_utf8_get_char (at));
}

static gboolean
continues_name (const char *at)
{
  gunichar c = g_utf8_get_char (at);

  /* Subscript digits belong to a name; superscripts would be misread powers. */
  return starts_name (at) || g_unichar_isdigit (c) || g_unichar_ismark (c)
         || (c >= 0x2080 && c <= 0x2089);
}

static const char *
skip_digits (const char *at)
{
  while (g_ascii_isdigit (*at))
    at++;
  return at;
}

static const char *
scan_number (const char *at, HyTokenKind *kind)
{
  const char *whole = skip_digits (at);
  const char *end = *whole == '.' ? skip_digits (whole + 1) : whole;

  if (*end == 'e' || *end == 'E')
    {
      const char *digits = end + 1 + (end[1] == '+' || end[1] == '-');
      if (g_ascii_isdigit (*digits))
        end = skip_digits (digits);
    }
  *kind = end == whole ? HY_TOKEN_INT : HY_TOKEN_REAL;
  return end;
}

static const char *
scan_name (const char *at, gboolean paths, HyTokenKind *kind)
{
  const char *end = at;

  while (continues_name (end) || (paths && *end == '.' && starts_name (end + 1)))
    end = g_utf8_next_char (end);

  *kind = HY_TOKEN_NAME;
  for (gsize i = 0; i < G_N_ELEMENTS (keywords); i++)
    if (strncmp (keywords[i].text, at, end - at) == 0 && keywords[i].text[end - at] == '\0')
      *kind = keywords[i].kind;
  return end;
}

static const char *
scan_symbol (const char *at, HyTokenKind *kind)
{
  for (gsize i = 0; i < G_N_ELEMENTS (symbols); i++)
    if (*at == *symbols[i].text && strncmp (at, symbols[i].text, strlen (symbols[i].text)) == 0)
      {
        *kind = symbols[i].kind;
        return at + strlen (symbols[i].text);
      }
  *kind = HY_TOKEN_INVALID;
  return g_utf8_next_char (at);
}

HyToken
hy_lex (const char *text, guint from, gboolean paths)
{
  HyToken token = { HY_TOKEN_END };
  const char *at = text + from;

  while (*at == '#' || g_unichar_isspace (g_utf8_get_char (at)))
    {
      token.starts_line |= *at == '\n';
      at = *at == '#' ? at + strcspn (at, "\n") : g_utf8_next_char (at);
    }

  token.start = at - text;
  if (g_ascii_isdigit (at[0]) || (at[0] == '.' && g_ascii_isdigit (at[1])))
    at = scan_number (at, &token.kind);
  else if (starts_name (at))
    at = scan_name (at, paths, &token.kind);
  else if (*at != '\0')
    at = scan_symbol (at, &token.kind);
  token.end = at - text;
  return token;
}

gboolean
hy_is_name (const char *text)
{
  if (text == NULL || !g_utf8_validate (text, -1, NULL))
    return FALSE;

  HyToken token = hy_lex (text, 0, FALSE);
  return token.kind == HY_TOKEN_NAME && token.start == 0 && text[token.end] == '\0';
}
