/* A state or a bool over time, as a row of bars. */
#include "render/plot/private.h"

#define NARROWEST_BAR 2.0

typedef struct
{
  const HyEasel *easel;
  const HyFrame *frame;
  const HyFlat *flat;
  guint machine; /* HY_NONE for a bool. */
  guint first_color;
} Lane;

/* The first leaf is grey. Lanes start on different colours, which keeps their keys apart. */
static HyColor
get_state_color (const Lane *self, guint leaf)
{
  const HyTheme *theme = self->easel->theme;
  guint first = self->flat->machines[self->machine].states.first, rank = 0;

  for (guint state = first; state < leaf; state++)
    rank += hy_flat_is_leaf (self->flat, state);
  return rank == 0 ? hy_color_with_alpha (theme->dim, 0.2)
                   : hy_color_with_alpha (
                       theme->series[(self->first_color + rank) % HY_N_SERIES_COLORS], 0.32);
}

static HyLaneKey *
ensure_key (const Lane *self, guint leaf)
{
  GArray *keys = self->easel->keys;

  for (guint i = 0; i < keys->len; i++)
    if (g_array_index (keys, HyLaneKey, i).state == &self->flat->states[leaf])
      return &g_array_index (keys, HyLaneKey, i);

  HyLaneKey key = { &self->flat->states[leaf], get_state_color (self, leaf) };
  g_array_append_val (keys, key);
  return &g_array_index (keys, HyLaneKey, keys->len - 1);
}

/* FALSE if the name does not fit. */
static gboolean
draw_named_bar (const HyEasel *easel, HyRect bar, const char *name, HyColor color)
{
  const HyText *text =
      bar.width > 12 ? hy_plot_get_text (easel->plot, name, HY_PLOT_SMALL_FONT) : NULL;

  hy_painter_rect (easel->painter, bar, bar.width > 8 ? 3 : 0);
  hy_painter_fill (easel->painter, color);
  if (text == NULL || text->width + 4 > bar.width)
    return FALSE;
  hy_easel_write (easel, text, hy_rect_center (bar), HY_ALIGN_CENTER, easel->theme->ink);
  return TRUE;
}

static void
draw_bar (const Lane *self, double left, double right, double value)
{
  const HyEasel *easel = self->easel;
  HyRect bar = { left + 0.5, self->frame->box.y, right - left - 1, self->frame->box.height };

  if (self->machine != HY_NONE)
    {
      HyLaneKey *key = ensure_key (self, (guint) value);

      key->is_named |= draw_named_bar (easel, bar, key->state->name, key->color);
    }
  else if (value != 0)
    draw_named_bar (easel, bar, "true", hy_color_with_alpha (easel->theme->series[0], 0.32));
  else
    hy_painter_fill_rects (easel->painter,
                           &(HyRect){ left, bar.y + bar.height - 2, right - left, 2 }, 1,
                           hy_color_with_alpha (easel->theme->dim, 0.3));
}

/* Changes too quick to tell apart, or the mean of a sliding bool, are a dark stretch. */
static void
draw_blur (const Lane *self, double left, double right)
{
  if (right <= left)
    return;
  hy_painter_rect (
      self->easel->painter,
      (HyRect){ left, self->frame->box.y, fmax (right - left, 1), self->frame->box.height }, 0);
  hy_painter_fill (self->easel->painter, hy_color_with_alpha (self->easel->theme->dim, 0.6));
}

/* When the curve leaves the value that it has at `time`; that time itself if it is not level. */
static double
find_change (const HyCurve *curve, double time, double limit)
{
  double value = hy_curve_get_held_value (curve, time);

  for (gsize i = hy_curve_count_until (curve, time); i < hy_curve_get_count (curve); i++)
    {
      const HyKnot *knot = hy_curve_get_knot (curve, i);

      if (knot->value != value || time >= limit)
        return fmin (time, limit);
      time = knot->time;
    }
  return limit;
}

void
hy_easel_draw_lane (const HyEasel *self, const HyFrame *frame)
{
  const HySeries *series = hy_frame_get_series (frame, 0);
  Lane lane = { self, frame, hy_trace_get_flat (self->plot->trace), series->signal.machine,
                series->color };
  HyInterval times = hy_plot_get_known_times (self->plot, self->plot->trace);
  double clear = hy_axis_place (&frame->x, times.low), left = clear;

  for (double time = times.low; time < times.high;)
    {
      double value = hy_curve_get_held_value (series->curve, time);
      double end = find_change (series->curve, time, times.high);
      double right = hy_axis_place (&frame->x, end);

      if (right - left >= NARROWEST_BAR && value == floor (value))
        {
          draw_blur (&lane, clear, left);
          draw_bar (&lane, left, right, value);
          clear = right;
        }
      else if (right - left < 0.5)
        {
          end = fmin (times.high,
                      fmax (hy_axis_read (&frame->x, left + 0.5), nextafter (time, INFINITY)));
          right = hy_axis_place (&frame->x, end);
        }
      time = end;
      left = right;
    }
  draw_blur (&lane, clear, left);
}
