/* The order of painting, and what surrounds the curves: grids, axes and the cursor. */
#include <glib/gi18n.h>

#include "render/plot/private.h"
#include "sim/trace/value-text.h"

#define TICK_LABEL_DROP 13

void
hy_easel_write (const HyEasel *self, const HyText *text, HyPoint at, HyAlign horizontal,
                HyColor color)
{
  HyPoint corner = { round (at.x - text->width * horizontal / 2), round (at.y - text->height / 2) };

  hy_painter_text (self->painter, text, corner, color);
}

HyPen
hy_easel_get_pen (const HyEasel *self, const HySeries *series)
{
  /* Once the colours run out, dashes tell curves apart. */
  return (HyPen){ self->theme->series[series->color % HY_N_SERIES_COLORS],
                  self->theme->line_width + 0.3, series->rank < HY_N_SERIES_COLORS ? 0 : 7 };
}

void
hy_easel_draw_line (const HyEasel *self, HyPoint from, HyPoint to, HyPen pen)
{
  hy_painter_move_to (self->painter, from.x, from.y);
  hy_painter_line_to (self->painter, to.x, to.y);
  hy_painter_stroke (self->painter, pen);
}

void
hy_easel_draw_dot (const HyEasel *self, HyPoint center, HyColor color)
{
  hy_painter_circle (self->painter, center, 3.5);
  hy_painter_fill_and_stroke (self->painter, color, (HyPen){ self->theme->background, 1 });
}

static void
fill (const HyEasel *self, HyRect rect, HyColor color)
{
  hy_painter_fill_rects (self->painter, &rect, 1, color);
}

static const HyText *
get_small_text (const HyEasel *self, const char *string)
{
  return hy_plot_get_text (self->plot, string, HY_PLOT_SMALL_FONT);
}

static void
draw_grid (const HyEasel *self, const HyFrame *frame)
{
  HyTicks across = hy_plot_get_level_ticks (self->plot, &frame->x);
  HyTicks up = hy_frame_get_value_ticks (frame);
  HyColor faint = hy_color_with_alpha (self->theme->grid, 0.55);
  HyRect box = frame->box;

  for (guint i = 0; i < across.count; i++)
    fill (self,
          (HyRect){ floor (hy_axis_place (&frame->x, hy_ticks_get (&across, i))), box.y, 1,
                    box.height },
          hy_color_with_alpha (faint, 0.6));
  for (guint i = 0; i < up.count; i++)
    {
      double value = hy_ticks_get (&up, i), y = hy_axis_place (&frame->y, value);

      fill (self, (HyRect){ box.x, floor (y), box.width, 1 },
            value == 0 ? self->theme->grid : faint);
      hy_easel_write (self, get_small_text (self, hy_ticks_get_label (&up, i).text),
                      (HyPoint){ box.x - 8, y }, HY_ALIGN_END, self->theme->dim);
    }
  if (frame->unit != NULL)
    hy_easel_write (self, hy_plot_get_fitted_text (self->plot, frame->unit, HY_PLOT_SMALL_FONT, 60),
                    (HyPoint){ 12, hy_rect_center (box).y }, HY_ALIGN_START, self->theme->dim);
}

/* Below `y`. Labels keep clear of the stretch `taken`. */
static void
draw_level_axis (const HyEasel *self, const HyAxis *axis, double y, const char *title,
                 HyInterval taken)
{
  HyTicks ticks = hy_plot_get_level_ticks (self->plot, axis);

  for (guint i = 0; i < ticks.count; i++)
    {
      const HyText *text = get_small_text (self, hy_ticks_get_label (&ticks, i).text);
      double x = hy_axis_place (axis, hy_ticks_get (&ticks, i)), half = text->width / 2;

      if ((x + half < taken.low || x - half > taken.high) && x + half < axis->end + 19)
        hy_easel_write (self, text, (HyPoint){ x, y + TICK_LABEL_DROP }, HY_ALIGN_CENTER,
                        self->theme->dim);
    }
  hy_easel_write (
      self,
      hy_plot_get_fitted_text (self->plot, title, HY_PLOT_SMALL_FONT, axis->end - axis->start),
      (HyPoint){ (axis->start + axis->end) / 2, y + HY_AXIS_TITLE_DROP }, HY_ALIGN_CENTER,
      self->theme->dim);
}

static void
draw_run (const HyEasel *self, const HyFrame *frame, const HyTrace *trace, double opacity)
{
  HyInterval times = hy_plot_get_known_times (self->plot, trace);
  const HySeries *first = hy_frame_get_series (frame, 0);
  gboolean is_latest = trace == self->plot->trace;

  for (guint i = frame->kind == HY_FRAME_PHASE; i < frame->series->len; i++)
    {
      const HySeries *series = hy_frame_get_series (frame, i);
      const HyCurve *curve = is_latest ? series->curve : hy_plot_find_curve (trace, series->path);
      HyPen pen = hy_easel_get_pen (self, series);

      pen.color = hy_color_with_alpha (pen.color, opacity);
      if (frame->kind == HY_FRAME_PHASE)
        hy_easel_draw_orbit (self, frame,
                             is_latest ? first->curve : hy_plot_find_curve (trace, first->path),
                             curve, times, pen);
      else if (!series->measured)
        hy_easel_draw_curve (self, frame, curve, times, pen);
      else if (is_latest)
        hy_easel_draw_samples (self, frame, curve, pen);
    }
}

static void
draw_envelopes (const HyEasel *self, const HyFrame *frame)
{
  for (guint i = 0; i < self->plot->envelopes->len; i++)
    {
      const HyEnvelope *envelope = &g_array_index (self->plot->envelopes, HyEnvelope, i);
      const HyCurve *curve = hy_plot_find_curve (self->plot->trace, envelope->path);

      for (guint k = 0; k < frame->series->len; k++)
        if (hy_frame_get_series (frame, k)->curve == curve)
          hy_easel_draw_band (
              self, frame, envelope,
              hy_color_with_alpha (hy_easel_get_pen (self, hy_frame_get_series (frame, k)).color,
                                   0.2));
    }
}

static void
draw_shades (const HyEasel *self, const HyFrame *frame)
{
  HyInterval drawn = { 0, 0 };

  for (guint i = 0; i < self->plot->shades->len; i++)
    {
      HyInterval shade = g_array_index (self->plot->shades, HyInterval, i);
      double left = floor (hy_axis_place (&frame->x, shade.low));
      double right = fmax (left + 2, ceil (hy_axis_place (&frame->x, shade.high)));

      if (left >= drawn.low)
        left = fmax (left, drawn.high);
      if (right <= left)
        continue;
      fill (self, (HyRect){ left, frame->box.y, right - left, frame->box.height },
            hy_color_with_alpha (self->theme->error, 0.16));
      drawn = (HyInterval){ floor (hy_axis_place (&frame->x, shade.low)), right };
    }
}

static void
mark_cursor_on_orbits (const HyEasel *self, const HyFrame *frame)
{
  double x = NAN;

  for (guint i = 0; i < frame->series->len; i++)
    {
      const HySeries *series = hy_frame_get_series (frame, i);
      double value = series->measured || series->signal.variable == HY_NONE
                         ? hy_curve_get_value (series->curve, self->look->cursor->time)
                         : hy_trace_get_value (self->plot->trace, *self->look->cursor,
                                               series->signal.variable);

      if (i == 0)
        x = value;
      else if (!isnan (x + value))
        hy_easel_draw_dot (
            self, (HyPoint){ hy_axis_place (&frame->x, x), hy_axis_place (&frame->y, value) },
            self->theme->ink);
    }
}

static void
draw_panel (const HyEasel *self, const HyFrame *frame)
{
  const GPtrArray *earlier = self->plot->earlier;

  draw_grid (self, frame);
  if (frame->kind == HY_FRAME_PHASE)
    draw_level_axis (self, &frame->x, frame->box.y + frame->box.height,
                     hy_frame_get_series (frame, 0)->label, HY_AUTO_RANGE);
  hy_painter_push_clip (self->painter, hy_rect_grow (frame->box, 1));
  if (frame->kind == HY_FRAME_GRAPH)
    {
      draw_shades (self, frame);
      draw_envelopes (self, frame);
    }
  for (guint i = 0; i < earlier->len; i++)
    draw_run (self, frame, earlier->pdata[i], hy_plot_get_earlier_opacity (self->plot, i));
  draw_run (self, frame, self->plot->trace, 1);
  if (frame->kind == HY_FRAME_PHASE && self->look->cursor != NULL)
    mark_cursor_on_orbits (self, frame);
  hy_painter_pop (self->painter);
}

/* Gives the stretch of the axis that its label takes. */
static HyInterval
draw_cursor (const HyEasel *self, double time)
{
  const HyAxis *axis = &self->plot->time;
  HyRect box = self->plot->time_box;
  double x = floor (hy_axis_place (axis, time)), bottom = box.y + box.height;
  const HyText *text = get_small_text (
      self,
      hy_real_to_fixed_text (time, fmin (axis->range.high - axis->range.low, 99) / 1000).text);
  double width = ceil (text->width) + 14;
  HyRect label = hy_rect_around (
      (HyPoint){ fmin (x + 0.5, axis->end + 18 - width / 2), bottom + TICK_LABEL_DROP }, width, 18);

  if (!(time >= axis->range.low && time <= axis->range.high))
    return HY_AUTO_RANGE;

  fill (self, (HyRect){ x, box.y + 18, 1, box.height - 13 },
        hy_color_with_alpha (self->theme->ink, 0.8));
  hy_painter_rect (self->painter, label, 4);
  hy_painter_fill (self->painter, self->theme->ink);
  hy_easel_write (self, text, hy_rect_center (label), HY_ALIGN_CENTER, self->theme->background);
  return (HyInterval){ label.x - 4, label.x + label.width + 4 };
}

void
hy_plot_paint (HyPlot *self, HyPainter *painter, const HyPlotLook *look)
{
  g_autoptr (GArray) keys = g_array_new (FALSE, FALSE, sizeof (HyLaneKey));
  HyEasel easel = { self, painter, look, look->theme, keys };

  hy_plot_forget_old_texts (self);
  hy_plot_lay_out (self, look->width, look->height);
  fill (&easel, (HyRect){ 0, 0, look->width, look->height }, look->theme->background);
  for (guint i = 0; i < self->frames->len; i++)
    {
      const HyFrame *frame = &g_array_index (self->frames, HyFrame, i);

      (frame->kind == HY_FRAME_LANE ? hy_easel_draw_lane : draw_panel) (&easel, frame);
      hy_easel_draw_names (&easel, frame);
    }
  hy_easel_draw_footnotes (&easel);

  if (self->frames->len == 0)
    hy_easel_write (&easel, hy_plot_get_text (self, _ ("No signal is plotted"), HY_PLOT_FONT),
                    (HyPoint){ look->width / 2, look->height / 2 }, HY_ALIGN_CENTER,
                    look->theme->dim);
  if (self->time_box.width > 0)
    draw_level_axis (&easel, &self->time, self->time_box.y + self->time_box.height, _ ("time (s)"),
                     look->cursor != NULL ? draw_cursor (&easel, look->cursor->time)
                                          : HY_AUTO_RANGE);
  if (look->pointer != NULL)
    hy_easel_draw_readout (&easel, *look->pointer);
}
