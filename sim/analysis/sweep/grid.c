/* Which runs a sweep consists of. */
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "model/error.h"
#include "model/number.h"
#include "sim/analysis/sweep/sweep.h"

#define MOST_RUNS 1e12

/* Seeds stay short enough to survive a spreadsheet. */
#define SEED_MASK ((G_GUINT64_CONSTANT (1) << 49) - 1)

static void
clear_axis (HyVariation *axis)
{
  g_free (axis->path);
  g_free (axis->values);
}

HySweep *
hy_sweep_new (const HyFlat *flat, const HyRunSettings *settings, GPtrArray *requirements)
{
  HySweep *self = g_new (HySweep, 1);

  *self = (HySweep){
    hy_flat_ref (flat),
    hy_run_settings_copy (settings),
    g_ptr_array_ref (requirements),
    g_array_new (FALSE, FALSE, sizeof (HyVariation)),
    g_array_new (FALSE, FALSE, sizeof (HySignal)),
    .repeats = 1,
  };
  self->settings->describe_steps = FALSE;
  g_array_set_clear_func (self->axes, (GDestroyNotify) clear_axis);
  return self;
}

void
hy_sweep_free (HySweep *self)
{
  g_array_unref (self->signals);
  g_array_unref (self->axes);
  g_ptr_array_unref (self->requirements);
  hy_run_settings_free (self->settings);
  hy_flat_unref (self->flat);
  g_free (self);
}

static gboolean
parse_value (const HySweep *self, const HyVariation *axis, const char *text, double *value,
             GError **error)
{
  g_autoptr (HyRunSettings) scratch = hy_run_settings_new ();

  if (!hy_run_settings_parse_param (scratch, self->flat, axis->path, text, error))
    return FALSE;

  *value = g_array_index (scratch->params, HyParamValue, 0).value;
  return TRUE;
}

static gboolean
parse_range (const HySweep *self, HyVariation *axis, const char *text, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ":", -1);
  HyType type = self->flat->variables[axis->variable].type;

  if (g_strv_length (parts) != 3
      || !g_ascii_string_to_unsigned (g_strstrip (parts[2]), 10, 1, MOST_RUNS, &axis->count, NULL))
    return hy_refuse (error, _ ("Write the range of “%s” as FIRST:LAST:COUNT, such as 1:2:11"),
                      axis->path);
  if (!parse_value (self, axis, parts[0], &axis->first, error)
      || !parse_value (self, axis, parts[1], &axis->last, error))
    return FALSE;
  if (type != HY_TYPE_REAL && axis->count > 1
      && fmod (axis->last - axis->first, axis->count - 1) != 0)
    return hy_refuse (error, _ ("“%s” takes only whole values, which the range %s does not give"),
                      axis->path, text);
  return TRUE;
}

static gboolean
parse_list (const HySweep *self, HyVariation *axis, const char *text, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ",", -1);

  axis->count = g_strv_length (parts);
  axis->values = g_new (double, axis->count);
  for (guint i = 0; i < axis->count; i++)
    if (!parse_value (self, axis, parts[i], &axis->values[i], error))
      return FALSE;
  return axis->count > 0
         || hy_refuse (error, _ ("Give values for “%s”, such as 1,2,5 or 1:2:11"), axis->path);
}

static gboolean
check_size (const HySweep *self, double factor, GError **error)
{
  return factor * hy_sweep_count_runs (self) <= MOST_RUNS
         || hy_refuse (error, _ ("The sweep would have more than %s runs"),
                       hy_number_format (MOST_RUNS).text);
}

gboolean
hy_sweep_add_axis (HySweep *self, const char *path, const char *values, GError **error)
{
  HySignal signal;

  if (!hy_flat_find_signal (self->flat, path, &signal, error))
    return FALSE;
  if (signal.variable == HY_NONE
      || self->flat->variables[signal.variable].kind != HY_VARIABLE_PARAM)
    return hy_refuse (error, _ ("“%s” is no param, so it cannot be varied"), path);
  for (guint i = 0; i < self->axes->len; i++)
    if (g_array_index (self->axes, HyVariation, i).variable == signal.variable)
      return hy_refuse (error, _ ("“%s” is varied twice"), path);

  HyVariation axis = { g_strdup (path), signal.variable };
  if (!(strchr (values, ':') != NULL ? parse_range : parse_list) (self, &axis, values, error)
      || !check_size (self, axis.count, error))
    {
      clear_axis (&axis);
      return FALSE;
    }
  g_array_append_val (self->axes, axis);
  return TRUE;
}

gboolean
hy_sweep_set_repeats (HySweep *self, guint64 repeats, GError **error)
{
  if (!check_size (self, (double) repeats / self->repeats, error))
    return FALSE;

  self->repeats = repeats;
  return TRUE;
}

guint64
hy_sweep_count_runs (const HySweep *self)
{
  guint64 count = self->repeats;

  for (guint i = 0; i < self->axes->len; i++)
    count *= g_array_index (self->axes, HyVariation, i).count;
  return count;
}

double
hy_variation_get_value (const HyVariation *self, guint64 index)
{
  if (self->values != NULL)
    return self->values[index];
  if (index == 0 || index + 1 == self->count)
    return index == 0 ? self->first : self->last;

  /* So that 0.1:0.5:5 has 0.3 in it, and not 0.30000000000000004. */
  double step = (self->last - self->first) / (self->count - 1);
  double value = self->first + step * index;
  double tidy = g_ascii_strtod (hy_number_format_rounded (value, 14).text, NULL);
  if (fabs (value) < 1e-15 * fabs (self->first))
    return 0;
  return fabs (tidy - value) < 1e-9 * fabs (step) ? tidy : value;
}

/* The position along an axis of the run with that number. */
static guint64
locate (const HySweep *self, guint64 number, guint axis)
{
  guint64 point = (number - 1) / self->repeats;

  for (guint i = axis + 1; i < self->axes->len; i++)
    point /= g_array_index (self->axes, HyVariation, i).count;
  return point % g_array_index (self->axes, HyVariation, axis).count;
}

guint64
hy_sweep_describe (const HySweep *self, guint64 number, double *params)
{
  for (guint i = 0; i < self->axes->len; i++)
    params[i] = hy_variation_get_value (&g_array_index (self->axes, HyVariation, i),
                                        locate (self, number, i));

  /* The odd factor keeps sweeps with neighbouring seeds from sharing runs. */
  return (self->settings->seed * G_GUINT64_CONSTANT (0x9E3779B97F4A7C15) + number) & SEED_MASK;
}

HyRunSettings *
hy_sweep_dup_settings (const HySweep *self, const double *params, guint64 seed)
{
  HyRunSettings *settings = hy_run_settings_copy (self->settings);

  settings->seed = seed;
  for (guint i = 0; i < self->axes->len; i++)
    hy_run_settings_set_param (settings, g_array_index (self->axes, HyVariation, i).variable,
                               params[i]);
  return settings;
}

static gboolean
can_start (const HySweep *self, guint64 number, GError **error)
{
  g_autofree double *params = g_new (double, self->axes->len);
  g_autoptr (HyRunSettings) settings =
      hy_sweep_dup_settings (self, params, hy_sweep_describe (self, number, params));
  g_autoptr (HyRun) run = hy_run_new (self->flat, settings, NULL, error);

  return run != NULL;
}

gboolean
hy_sweep_check (const HySweep *self, GError **error)
{
  return can_start (self, 1, NULL) || can_start (self, hy_sweep_count_runs (self), error);
}
