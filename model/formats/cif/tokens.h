/* Splits CIF into tokens, one at a time. After an error, the text seems to end. */
#pragma once

#include "model/problems.h"

typedef enum
{
  HY_CIF_TOKEN_END,
  HY_CIF_TOKEN_WORD, /* A keyword or a sign. */
  HY_CIF_TOKEN_NAME, /* With its dots, and without `$`. */
  HY_CIF_TOKEN_INT,
  HY_CIF_TOKEN_REAL,
  HY_CIF_TOKEN_STRING,
} HyCifTokenKind;

typedef struct
{
  HyCifTokenKind kind;
  const char *text; /* Lives as long as `strings`. */
  guint line;
} HyCifToken;

typedef struct
{
  HyCifToken token;
  const char *at;
  GStringChunk *strings;
  HyProblems *problems;
  gboolean failed;
} HyCifTokens;

/* Gives the present token and moves on. */
HyCifToken hy_cif_next (HyCifTokens *self);

gboolean hy_cif_sees (const HyCifTokens *self, const char *word);
gboolean hy_cif_accept (HyCifTokens *self, const char *word);
void hy_cif_expect (HyCifTokens *self, const char *word);
const char *hy_cif_expect_name (HyCifTokens *self);

void hy_cif_fail (HyCifTokens *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void hy_cif_fail_unexpected (HyCifTokens *self);
