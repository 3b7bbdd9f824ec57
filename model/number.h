/* Numbers as text, the same in every locale. */
#pragma once

#include <glib.h>

typedef struct
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
} HyNumberText;

/* Short text that reads back as exactly this value. Use as hy_number_format (x).text. */
HyNumberText hy_number_format (double value);

/* Rounded to so many significant digits, for messages. */
HyNumberText hy_number_format_rounded (double value, int digits);

/* Accepts one finite decimal number, with blanks around it. */
gboolean hy_number_parse (const char *text, double *value);
