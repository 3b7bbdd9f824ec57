#include "app/cli/rows.h"

#include <math.h>

void
hy_rows_read_values (const HyRows *self, double *values)
{
  for (guint i = 0; i < self->plan->signals->len; i++)
    {
      HySignal signal = g_array_index (self->plan->signals, HySignal, i);

      if (self->graph_run != NULL)
        values[i] = hy_hdfg_run_get_signal (self->graph_run,
                                            signal.variable != HY_NONE
                                                ? signal.variable
                                                : self->plan->flat->n_variables + signal.machine);
      else
        values[i] = signal.variable != HY_NONE ? hy_run_get_value (self->run, signal.variable)
                                               : hy_run_get_leaf (self->run, signal.machine);
    }
}

static void
end_row (const HyRows *self)
{
  if (!hy_table_end_row (self->table))
    g_cancellable_cancel (self->cancellable);
}

void
hy_rows_write_header (const HyRows *self)
{
  hy_table_add_text (self->table, "time");
  for (guint i = 0; i < self->plan->names->len; i++)
    hy_table_add_text (self->table, self->plan->names->pdata[i]);
  end_row (self);
}

void
hy_rows_write_row (const HyRows *self, double time, const double *values)
{
  const HyFlat *flat = self->plan->flat;

  hy_table_add_number (self->table, time);
  for (guint i = 0; i < self->plan->signals->len; i++)
    if (g_array_index (self->plan->signals, HySignal, i).variable != HY_NONE)
      hy_table_add_number (self->table, values[i]);
    else
      hy_table_add_text (self->table, values[i] >= 0 && values[i] < flat->n_states
                                          ? flat->states[(guint) values[i]].path
                                          : "");
  end_row (self);
}

static gboolean
advance (const HyRows *self, double time)
{
  return self->graph_run != NULL ? hy_hdfg_run_advance (self->graph_run, time)
                                 : hy_run_advance (self->run, time, self->observer, self->data);
}

static gboolean
write_at (const HyRows *self, double time, double *values)
{
  const HyRunSettings *settings = self->plan->settings;

  if (g_cancellable_is_cancelled (self->cancellable)
      || !advance (self, CLAMP (time, settings->from, settings->until)))
    return FALSE;
  hy_rows_read_values (self, values);
  hy_rows_write_row (self, time, values);
  return TRUE;
}

/* The power of ten that makes both whole, or 0. Counting in such units gives the times as they
 * would be typed: 0.3, where 3 * 0.1 is 0.30000000000000004. */
static double
find_decimal_scale (double from, double step, double until)
{
  double scale = 1;

  for (int digits = 0; digits <= 22 && MAX (fabs (from), fabs (until)) * scale < 0x1p52; digits++)
    {
      if (round (from * scale) / scale == from && round (step * scale) / scale == step)
        return scale;
      scale *= 10;
    }
  return 0;
}

static void
write_steps (const HyRows *self, double *values)
{
  double from = self->plan->settings->from, until = self->plan->settings->until;
  double step = self->plan->step, scale = find_decimal_scale (from, step, until);
  double last = until + MIN (1e-13 * (until - from), step / 2);

  for (guint64 i = 0;; i++)
    {
      double time = scale > 0 ? (round (from * scale) + (double) i * round (step * scale)) / scale
                              : from + (double) i * step;
      if (time > last || !write_at (self, MIN (time, until), values))
        return;
    }
}

void
hy_rows_write (const HyRows *self)
{
  const HyPlan *plan = self->plan;
  g_autofree double *values = g_new (double, plan->signals->len + 1);

  hy_rows_write_header (self);
  if (plan->times == NULL && plan->step == 0)
    {
      hy_rows_write_curve (self);
      return;
    }

  if (plan->times == NULL)
    write_steps (self, values);
  for (guint i = 0; plan->times != NULL && i < plan->times->len; i++)
    if (!write_at (self, g_array_index (plan->times, double, i), values))
      return;
  advance (self, plan->settings->until);
}
