#include "sim/trace/value-text.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define VALUE_DIGITS 4

static HyNumberText
format (const char *flags, int precision, char conversion, double value)
{
  HyNumberText result = { "−" };
  gsize sign = value < 0 ? strlen (result.text) : 0;
  char pattern[16];

  g_snprintf (pattern, sizeof pattern, "%%%s.%d%c", flags, CLAMP (precision, 0, 16), conversion);
  g_ascii_formatd (result.text + sign, sizeof result.text - sign, pattern, fabs (value));
  return result;
}

HyNumberText
hy_real_to_text (double value, int digits)
{
  double size = fabs (value);

  return size >= pow (10, digits - 1) - 0.5 && size < 1e7 ? format ("", 0, 'f', value)
                                                          : format ("#", digits, 'g', value);
}

HyNumberText
hy_real_to_fixed_text (double value, double resolution)
{
  if (!(resolution > 0) || !isfinite (value))
    return hy_real_to_text (value, VALUE_DIGITS);

  int place = (int) floor (log10 (resolution) + 1e-9);
  if (fabs (value) < pow (10, place) / 2)
    value = 0;
  if (place < 6 && fabs (value) < 1e15 && (place > -6 || fabs (value) >= 1e-3))
    return format ("", -place, 'f', value);
  return format ("", value != 0 ? (int) floor (log10 (fabs (value))) - place + 1 : 1, 'g', value);
}

char *
hy_value_to_text (double value, HyType type, const char *unit)
{
  if (isnan (value))
    return g_strdup (_ ("undefined"));
  if (type == HY_TYPE_BOOL && (value == 0 || value == 1))
    return g_strdup (value != 0 ? "true" : "false");

  HyNumberText number = type == HY_TYPE_INT && value == floor (value)
                            ? hy_real_to_fixed_text (value, 1)
                            : hy_real_to_text (value, VALUE_DIGITS);
  return g_strjoin (" ", number.text, unit != NULL && *unit != '\0' ? unit : NULL, NULL);
}

const char *
hy_flat_get_unit (const HyFlat *self, guint variable)
{
  const HyVariable *own = &self->variables[variable];

  return own->unit != NULL ? own->unit : self->variables[own->source].unit;
}

char *
hy_trace_dup_value_text (const HyTrace *self, HyMoment moment, guint variable)
{
  const HyFlat *flat = hy_trace_get_flat (self);

  return hy_value_to_text (hy_trace_get_value (self, moment, variable),
                           flat->variables[variable].type, hy_flat_get_unit (flat, variable));
}

char *
hy_trace_dup_time_text (const HyTrace *self, double time)
{
  const HyRunSettings *settings = hy_trace_get_settings (self);
  double resolution = fmin (settings->until - settings->from, 99) / 1000;

  /* Translators: a time in seconds. */
  return g_strdup_printf (_ ("%s s"), hy_real_to_fixed_text (time, resolution).text);
}
