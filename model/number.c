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

/* The fewest digits that lie between the midpoints to both neighbouring doubles, and the power of
 * ten of the last. Exact in 128 bits for magnitudes from 1e-15 to 1e15, and 0 outside. */
static guint64
find_shortest_digits (double magnitude, int *power)
{
#ifdef __SIZEOF_INT128__
  if (!(magnitude >= 2e-15 && magnitude < 1e15))
    return 0;

  int exponent;
  guint64 mantissa = (guint64) (frexp (magnitude, &exponent) * 0x1p53);
  int scale = 16 - (int) floor ((exponent - 1) * (G_LN2 / G_LN10));
  int shift = 55 - exponent - scale;
  unsigned __int128 fives = 1;

  for (int i = 0; i < scale; i++)
    fives *= 5;

  /* In quarters of the last place, since below a power of two the neighbour is half as far. */
  unsigned __int128 middle = 4 * mantissa * fives;
  gboolean is_power_of_two = (mantissa & (mantissa - 1)) == 0;
  guint64 low = (guint64) ((middle - (is_power_of_two ? 1 : 2) * fives) >> shift) + 1;
  guint64 high = (guint64) ((middle + 2 * fives - 1) >> shift);
  guint64 twice = (guint64) (middle >> (shift - 1));

  for (*power = -scale; (low + 9) / 10 <= high / 10; ++*power)
    {
      low = (low + 9) / 10;
      high /= 10;
      twice /= 10;
    }
  return CLAMP ((twice + 1) / 2, low, high);
#else
  return 0;
#endif
}

/* As %g would write them. */
static HyNumberText
spell_digits (gboolean negative, guint64 digits, int power)
{
  HyNumberText result;
  char reversed[20], *out = result.text;
  int count = 0;

  for (; digits > 0; digits /= 10)
    reversed[count++] = (char) ('0' + digits % 10);

  int first = power + count - 1;
  int exponent = first < -4 ? first : 0;
  if (negative)
    *out++ = '-';
  for (int place = MAX (first, exponent); place >= MIN (power, exponent); place--)
    {
      if (place == exponent - 1)
        *out++ = '.';
      *out++ = place > first || place < power ? '0' : reversed[place - power];
    }
  if (exponent != 0)
    {
      out = g_stpcpy (out, "e-");
      *out++ = (char) ('0' - exponent / 10);
      *out++ = (char) ('0' - exponent % 10);
    }
  *out = '\0';
  return result;
}

HyNumberText
hy_number_format (double value)
{
  int power = 0;
  guint64 shortest = find_shortest_digits (fabs (value), &power);

  if (shortest != 0)
    return spell_digits (value < 0, shortest, power);
  if (value == 0)
    return (HyNumberText){ "0" };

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
