/* A model's names and notes, made safe for C. */
#pragma once

#include <glib.h>

typedef enum
{
  HY_CASE_AS_IS,
  HY_CASE_UPPER,
} HyLetterCase;

/* An identifier like the name that is no keyword, no name from the standard headers and not among
 * `taken`, a set of strings to which it is added and which owns it. */
const char *hy_c_claim_name (GHashTable *taken, const char *name, HyLetterCase letter_case);
GHashTable *hy_c_new_name_set (void);

/* One line that can stand inside a block comment. */
char *hy_c_dup_comment_text (const char *text);

/* With its quotes. */
char *hy_c_dup_string_literal (const char *text);

/* As a double. */
void hy_c_append_number (GString *out, double number);
