/* Curves as CSV: a row at each knot of each, and two where one jumps. */
#include <glib/gi18n.h>

#include "model/error.h"
#include "render/plot/export.h"
#include "render/plot/private.h"

#define MAX_BYTES ((gsize) 256 * 1024 * 1024)
#define LEAST_ROWS 1000

typedef struct
{
  const char *name;
  const HyCurve *curve;
  gboolean is_state;
} Column;

typedef struct
{
  const HyFlat *flat;
  GArray *columns;
  HyInterval times;
  double longest_gap;
} Table;

static double
get_cell (const Column *column, double time, gboolean before)
{
  return before             ? hy_curve_get_value_before (column->curve, time)
         : column->is_state ? hy_curve_get_held_value (column->curve, time)
                            : hy_curve_get_value (column->curve, time);
}

static void
write_row (const Table *self, GString *out, double time, gboolean before)
{
  g_string_append (out, hy_number_format (time).text);
  for (guint i = 0; i < self->columns->len; i++)
    {
      const Column *column = &g_array_index (self->columns, Column, i);
      double value = get_cell (column, time, before);

      g_string_append_c (out, ',');
      if (column->is_state && !isnan (value))
        hy_csv_append_text (out, self->flat->states[(guint) value].path);
      else if (!isnan (value))
        g_string_append (out, hy_number_format (value).text);
    }
  g_string_append_c (out, '\n');
}

/* Writes the rows at one time, and gives the next time. */
static double
write_rows (const Table *self, GString *out, double time)
{
  double next = fmax (time + self->longest_gap, nextafter (time, INFINITY));
  gboolean jumps = FALSE;

  for (guint i = 0; i < self->columns->len; i++)
    {
      const HyCurve *curve = g_array_index (self->columns, Column, i).curve;
      gsize index = hy_curve_count_until (curve, time);

      jumps |= index - hy_curve_count_before (curve, time) > 1;
      if (index < hy_curve_get_count (curve))
        next = fmin (next, hy_curve_get_knot (curve, index)->time);
    }
  if (jumps)
    write_row (self, out, time, TRUE);
  write_row (self, out, time, FALSE);
  return time < self->times.high ? fmin (next, self->times.high) : INFINITY;
}

static GBytes *
write_table (const Table *self, GError **error)
{
  g_autoptr (GString) out = g_string_new ("time");

  for (guint i = 0; i < self->columns->len; i++)
    hy_csv_append_text (g_string_append_c (out, ','),
                        g_array_index (self->columns, Column, i).name);
  g_string_append_c (out, '\n');

  for (double time = self->times.low; time <= self->times.high && out->len <= MAX_BYTES;)
    time = write_rows (self, out, time);
  if (out->len <= MAX_BYTES)
    return g_string_free_to_bytes (g_steal_pointer (&out));
  hy_refuse (error, _ ("The table would be too large. Zoom in, or use the command line."));
  return NULL;
}

static void
add_column (GArray *columns, const HySeries *series)
{
  Column column = { series->path, series->curve, series->signal.variable == HY_NONE };

  for (guint i = 0; i < columns->len; i++)
    if (g_array_index (columns, Column, i).curve == series->curve)
      return;
  if (!series->measured)
    g_array_append_val (columns, column);
}

GBytes *
hy_plot_export_table (HyPlot *self, GError **error)
{
  g_autoptr (GArray) frames = hy_plot_list_frames (self);
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (Column));
  HyInterval times = hy_plot_get_known_times (self, self->trace);

  for (guint i = 0; i < frames->len; i++)
    for (guint k = 0; k < g_array_index (frames, HyFrame, i).series->len; k++)
      add_column (columns, hy_frame_get_series (&g_array_index (frames, HyFrame, i), k));
  return write_table (&(Table){ hy_trace_get_flat (self->trace), columns, times,
                                (times.high - times.low) / LEAST_ROWS },
                      error);
}

static HyCurve *
convert_recording (const HyRecording *recording, gboolean is_held)
{
  HyCurve *curve = hy_curve_new ();

  for (guint i = 0; i < recording->samples->len; i++)
    {
      const HySample *sample = &g_array_index (recording->samples, HySample, i);

      if (i == 0 || is_held)
        hy_curve_append (curve, i == 0 ? (HyKnot){ -G_MAXDOUBLE, sample->value }
                                       : (HyKnot){ sample->time, sample[-1].value });
      hy_curve_append (curve, (HyKnot){ sample->time, sample->value });
    }
  return curve;
}

GBytes *
hy_trace_export_inputs (const HyTrace *self, GError **error)
{
  const HyFlat *flat = hy_trace_get_flat (self);
  const HyRunSettings *settings = hy_trace_get_settings (self);
  g_autoptr (GPtrArray) curves = g_ptr_array_new_with_free_func ((GDestroyNotify) hy_curve_free);
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (Column));

  for (guint i = 0; i < settings->recordings->len; i++)
    {
      const HyRecording *recording = &g_array_index (settings->recordings, HyRecording, i);
      const HyVariable *input = &flat->variables[recording->variable];

      g_ptr_array_add (curves, convert_recording (recording, input->type != HY_TYPE_REAL));

      Column column = { input->path, curves->pdata[i] };
      g_array_append_val (columns, column);
    }
  return write_table (&(Table){ flat, columns, { settings->from, settings->until }, INFINITY },
                      error);
}
