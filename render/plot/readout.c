/* The values under the pointer. */
#include <glib/gi18n.h>

#include "render/plot/private.h"
#include "sim/trace/value-text.h"

#define MAX_ROWS 9
#define ROW_HEIGHT 17
#define PADDING 7
#define DISTANCE 14

typedef struct
{
  const HyText *name, *value;
  HyColor color;
} Row;

typedef struct
{
  const HyEasel *easel;
  Row rows[MAX_ROWS];
  guint n_rows;
} Readout;

static void
add_row (Readout *self, const char *name, const char *value, HyColor color)
{
  HyPlot *plot = self->easel->plot;

  if (self->n_rows < MAX_ROWS)
    self->rows[self->n_rows++] = (Row){ hy_plot_get_fitted_text (plot, name, HY_PLOT_FONT, 180),
                                        hy_plot_get_text (plot, value, HY_PLOT_FONT), color };
}

/* To a pixel's worth, so that zooming in shows more digits. */
static HyNumberText
get_reading (const HyAxis *axis, double value)
{
  return hy_real_to_fixed_text (value, (axis->range.high - axis->range.low) / 1000);
}

static char *
dup_number_text (const HyFrame *frame, const HySeries *series, double value)
{
  return series->type != HY_TYPE_REAL
             ? hy_value_to_text (value, series->type, frame->unit)
             : g_strjoin (" ", get_reading (&frame->y, value).text, frame->unit, NULL);
}

static void
add_series (Readout *self, const HyFrame *frame, const HySeries *series, double time)
{
  const HyFlat *flat = hy_trace_get_flat (self->easel->plot->trace);
  gboolean is_state = !series->measured && series->signal.variable == HY_NONE;
  double value = (is_state ? hy_curve_get_held_value : hy_curve_get_value) (series->curve, time);
  HyColor color = hy_easel_get_pen (self->easel, series).color;

  /* Measured data says nothing of the time after it. */
  if (isnan (value)
      || (series->measured
          && hy_curve_count_before (series->curve, time) == hy_curve_get_count (series->curve)))
    return;

  g_autofree char *text = is_state ? g_strdup (flat->states[(guint) value].path)
                                   : dup_number_text (frame, series, value);
  add_row (self, series->label, text, frame->kind == HY_FRAME_LANE ? (HyColor){ 0 } : color);

  HyPoint point = { hy_axis_place (&frame->x, time), hy_axis_place (&frame->y, value) };
  if (frame->kind == HY_FRAME_GRAPH && hy_rect_contains (frame->box, point))
    hy_easel_draw_dot (self->easel, point, color);
}

static const HySeries *
find_nearest (const HyFrame *frame, double time, double value)
{
  const HySeries *nearest = NULL;
  double least = INFINITY;

  for (guint i = 0; i < frame->series->len; i++)
    {
      const HySeries *series = hy_frame_get_series (frame, i);
      double distance = fabs (hy_curve_get_value (series->curve, time) - value);

      if (!series->measured && distance < least)
        nearest = series, least = distance;
    }
  return nearest;
}

static void
add_earlier (Readout *self, const HyFrame *frame, const HySeries *series, double time)
{
  HyPlot *plot = self->easel->plot;

  for (guint i = plot->earlier->len; series != NULL && i-- > 0;)
    {
      const HyCurve *curve = hy_plot_find_curve (plot->earlier->pdata[i], series->path);
      double value = curve != NULL && time <= hy_trace_get_end (plot->earlier->pdata[i])
                         ? hy_curve_get_value (curve, time)
                         : NAN;
      g_autofree char *text = isnan (value) ? NULL : dup_number_text (frame, series, value);

      if (text != NULL)
        add_row (self, plot->earlier_names->pdata[i], text,
                 hy_color_with_alpha (hy_easel_get_pen (self->easel, series).color,
                                      hy_plot_get_earlier_opacity (plot, i)));
    }
}

static void
draw_box (const Readout *self, HyPoint pointer)
{
  const HyEasel *easel = self->easel;
  HyRect box = { .height = self->n_rows * ROW_HEIGHT + PADDING };

  for (guint i = 0; i < self->n_rows; i++)
    box.width = fmax (box.width, self->rows[i].name->width + self->rows[i].value->width);
  box.width = ceil (box.width) + 2 * PADDING + 26;
  box.x = round (pointer.x + DISTANCE + box.width < easel->look->width
                     ? pointer.x + DISTANCE
                     : fmax (0, pointer.x - DISTANCE - box.width));
  box.y = round (fmax (1, fmin (pointer.y + DISTANCE, easel->look->height - box.height - 2)));
  hy_painter_rect (easel->painter, hy_rect_grow (box, 0.5), 6);
  hy_painter_fill_and_stroke (easel->painter, hy_color_with_alpha (easel->theme->box, 0.95),
                              (HyPen){ hy_color_with_alpha (easel->theme->dim, 0.5), 1 });

  for (guint i = 0; i < self->n_rows; i++)
    {
      double y = box.y + PADDING / 2.0 + (i + 0.5) * ROW_HEIGHT;

      hy_painter_circle (easel->painter, (HyPoint){ box.x + PADDING + 3, y }, 3.5);
      hy_painter_fill (easel->painter, self->rows[i].color);
      hy_easel_write (easel, self->rows[i].name, (HyPoint){ box.x + PADDING + 12, y },
                      HY_ALIGN_START, easel->theme->dim);
      hy_easel_write (easel, self->rows[i].value, (HyPoint){ box.x + box.width - PADDING, y },
                      HY_ALIGN_END, easel->theme->ink);
    }
}

static void
read_over_time (Readout *self, const HyFrame *under, HyPoint pointer)
{
  HyPlot *plot = self->easel->plot;
  double time = hy_axis_read (&plot->time, pointer.x);
  g_autofree char *text = g_strdup_printf (_ ("%s s"), get_reading (&plot->time, time).text);

  if (!(time <= hy_trace_get_end (plot->trace)))
    return;

  hy_easel_draw_line (self->easel, (HyPoint){ pointer.x, plot->time_box.y + 16 },
                      (HyPoint){ pointer.x, plot->time_box.y + plot->time_box.height },
                      (HyPen){ self->easel->theme->dim, 1, 3 });
  add_row (self, _ ("time"), text, (HyColor){ 0 });
  for (guint i = 0; i < under->series->len; i++)
    add_series (self, under, hy_frame_get_series (under, i), time);
  if (under->kind == HY_FRAME_GRAPH)
    add_earlier (self, under, find_nearest (under, time, hy_axis_read (&under->y, pointer.y)),
                 time);
}

void
hy_easel_draw_readout (const HyEasel *self, HyPoint pointer)
{
  Readout readout = { self };

  for (guint i = 0; i < self->plot->frames->len; i++)
    {
      const HyFrame *frame = &g_array_index (self->plot->frames, HyFrame, i);

      if (!hy_rect_contains (frame->box, pointer))
        continue;
      if (frame->kind != HY_FRAME_PHASE)
        read_over_time (&readout, frame, pointer);
      for (guint k = 0; frame->kind == HY_FRAME_PHASE && k < 2; k++)
        {
          const HyAxis *axis = k == 0 ? &frame->x : &frame->y;

          add_row (&readout, hy_frame_get_series (frame, k)->label,
                   get_reading (axis, hy_axis_read (axis, k == 0 ? pointer.x : pointer.y)).text,
                   (HyColor){ 0 });
        }
    }
  if (readout.n_rows > 0)
    draw_box (&readout, pointer);
}
