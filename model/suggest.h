/* Finds the name that a misspelt one most likely meant. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *wrong;
  const char *best; /* Borrowed; NULL while nothing is close enough. */
  guint distance;
} HySuggestion;

/* Start from { .wrong = name } and offer each candidate. */
void hy_suggestion_offer (HySuggestion *self, const char *candidate);

/* The message, followed by "Did you mean …?" if there is a suggestion. */
char *hy_suggestion_dup_message (const HySuggestion *self, const char *format, ...)
    G_GNUC_PRINTF (2, 3);
