#include "model/number.h"

#include <math.h>
#include <string.h>

HyNumberText
hy_number_format_rounded (double value, int digits)
{
  HyNumberText result;
  char format[8];

  g_snprintf (format, sizeof format, "%%.%dg", CLAMP (digits, 1, 17));
  g_ascii_formatd (result.text, sizeof result.text, format, value == 0 ? 0 : value);
  return result;
}

HyNumberText
hy_number_format (double value)
{
  for (int digits = 15; digits < 17; digits++)
    {
      HyNumberText result = hy_number_format_rounded (value, digits);
      if (g_ascii_strtod (result.text, NULL) == value)
        return result;
    }
  return hy_number_format_rounded (value, 17);
}

gboolean
hy_number_parse (const char *text, double *value)
{
  char *end = NULL;

  if (text == NULL || strpbrk (text, "xX") != NULL)
    return FALSE;

  double parsed = g_ascii_strtod (text, &end);
  if (end == text || !isfinite (parsed) || end[strspn (end, " \t\r\n")] != '\0')
    return FALSE;

  *value = parsed;
  return TRUE;
}
