/* Splits expression text into tokens. It never fails, so it also serves half-typed text. */
#pragma once

#include <glib.h>

typedef enum
{
  HY_TOKEN_END,
  HY_TOKEN_INVALID,
  HY_TOKEN_INT,
  HY_TOKEN_REAL,
  HY_TOKEN_NAME,
  HY_TOKEN_TRUE,
  HY_TOKEN_FALSE,
  HY_TOKEN_IF,
  HY_TOKEN_THEN,
  HY_TOKEN_ELSE,
  HY_TOKEN_AND,
  HY_TOKEN_OR,
  HY_TOKEN_NOT,
  HY_TOKEN_IN,
  HY_TOKEN_BANG,
  HY_TOKEN_QUESTION,
  HY_TOKEN_PRIME,
  HY_TOKEN_PLUS,
  HY_TOKEN_MINUS,
  HY_TOKEN_TIMES,
  HY_TOKEN_SLASH,
  HY_TOKEN_CARET,
  HY_TOKEN_LESS,
  HY_TOKEN_LESS_EQUAL,
  HY_TOKEN_EQUAL,
  HY_TOKEN_NOT_EQUAL,
  HY_TOKEN_GREATER_EQUAL,
  HY_TOKEN_GREATER,
  HY_TOKEN_ASSIGN,
  HY_TOKEN_OPEN,
  HY_TOKEN_CLOSE,
  HY_TOKEN_OPEN_SQUARE,
  HY_TOKEN_CLOSE_SQUARE,
  HY_TOKEN_COMMA,
  HY_TOKEN_SEMICOLON,
  HY_N_TOKENS
} HyTokenKind;

typedef struct
{
  HyTokenKind kind;
  guint start, end;
  gboolean starts_line;
} HyToken;

/* The token at or after byte `from` of valid UTF-8. With `paths`, a name may hold dots. */
HyToken hy_lex (const char *text, guint from, gboolean paths);

/* Whether the text can stand as a name in an expression. */
gboolean hy_is_name (const char *text);
