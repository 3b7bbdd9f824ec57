#include "render/analysis/sweep-pictures.h"

#include <glib/gi18n.h>

#include "render/plot/axis.h"
#include "render/rect.h"

#define LEFT 64
#define RIGHT 22
#define TOP 24
#define BOTTOM 40
#define LABEL_WIDTH 64
#define LABEL_HEIGHT 24

/* Smaller cells have no gaps and no symbols. */
#define ROOMY 12

static HyRect
get_frame (const HySweepLook *look)
{
  return (HyRect){ LEFT, TOP, MAX (1, look->width - LEFT - RIGHT),
                   MAX (1, look->height - TOP - BOTTOM) };
}

static void
label_below (HyPainter *painter, const HySweepLook *look, const char *text, double x)
{
  hy_painter_string (painter, look->typesetter, text, (HyFont){ 12 },
                     (HyPoint){ x, look->height - BOTTOM + 4 }, HY_ALIGN_CENTER, HY_ALIGN_START,
                     look->theme->dim);
}

static void
label_beside (HyPainter *painter, const HySweepLook *look, const char *text, double y)
{
  hy_painter_string (painter, look->typesetter, text, (HyFont){ 12 }, (HyPoint){ LEFT - 6, y },
                     HY_ALIGN_END, HY_ALIGN_CENTER, look->theme->dim);
}

static void
name_axis (HyPainter *painter, const HySweepLook *look, const char *name, gboolean is_upright)
{
  HyPoint below = { hy_rect_center (get_frame (look)).x, look->height - 2 };

  hy_painter_string (painter, look->typesetter, name, (HyFont){ 12, .bold = TRUE },
                     is_upright ? (HyPoint){ 12, TOP - 6 } : below,
                     is_upright ? HY_ALIGN_START : HY_ALIGN_CENTER, HY_ALIGN_END, look->theme->ink);
}

/* On whole pixels, so that neighbours meet without a seam. Rows count upwards. */
static HyRect
get_cell (const HySummary *summary, HyRect frame, HyCell cell)
{
  double width = frame.width / hy_summary_get_length (summary, 0);
  double height = frame.height / hy_summary_get_length (summary, 1);
  double bottom = frame.y + frame.height;

  return hy_rect_between (
      (HyPoint){ round (frame.x + cell.column * width), round (bottom - cell.row * height) },
      (HyPoint){ round (frame.x + (cell.column + 1) * width),
                 round (bottom - (cell.row + 1) * height) });
}

gboolean
hy_map_locate (const HySummary *summary, const HySweepLook *look, HyPoint point, HyCell *cell)
{
  HyRect frame = get_frame (look);
  guint columns = hy_summary_get_length (summary, 0), rows = hy_summary_get_length (summary, 1);

  if (!hy_rect_contains (frame, point))
    return FALSE;

  *cell = (HyCell){ MIN ((point.x - frame.x) / frame.width * columns, columns - 1),
                    MIN ((frame.y + frame.height - point.y) / frame.height * rows, rows - 1) };
  return TRUE;
}

/* A cross for a failure and a bar for an early stop, so that colour is not the only sign. */
static void
paint_symbol (HyPainter *painter, HyRect rect, gboolean is_cross, const HyTheme *theme)
{
  HyPoint center = hy_rect_center (rect);
  double reach = MIN (4, MIN (rect.width, rect.height) / 5), rise = is_cross ? reach : 0;

  hy_painter_move_to (painter, center.x - reach, center.y - rise);
  hy_painter_line_to (painter, center.x + reach, center.y + rise);
  hy_painter_move_to (painter, center.x - reach, center.y + rise);
  hy_painter_line_to (painter, center.x + reach, center.y - rise);
  hy_painter_stroke (painter, (HyPen){ hy_color_with_alpha (theme->ink, 0.8), 1.5 });
}

static void
paint_cell (HyPainter *painter, HyRect rect, HyTally tally, HyInterval margins,
            const HyTheme *theme)
{
  gboolean is_roomy = MIN (rect.width, rect.height) >= ROOMY;
  double widest = tally.failed > 0 ? margins.low : margins.high;
  double depth = isfinite (tally.robustness) && widest != 0 ? tally.robustness / widest : 1;
  HyColor color = tally.failed > 0           ? theme->error
                  : tally.stopped > 0        ? theme->warning
                  : isnan (tally.robustness) ? theme->accent
                                             : theme->active;

  rect = hy_rect_grow (rect, is_roomy ? -1 : 0);
  hy_painter_fill_rects (painter, &rect, 1,
                         tally.done == 0
                             ? hy_color_with_alpha (theme->dim, 0.12)
                             : hy_color_with_alpha (color, 0.3 + 0.5 * CLAMP (depth, 0, 1)));
  if (is_roomy && tally.failed + tally.stopped > 0)
    paint_symbol (painter, rect, tally.failed > 0, theme);
}

static void
label_values (const HySummary *summary, guint index, HyPainter *painter, const HySweepLook *look)
{
  const HyVariation *axis =
      &g_array_index (hy_summary_get_sweep (summary)->axes, HyVariation, index);
  HyRect frame = get_frame (look);
  guint stride =
      ceil (axis->count * (index == 0 ? LABEL_WIDTH / frame.width : LABEL_HEIGHT / frame.height));

  name_axis (painter, look, axis->path, index == 1);
  for (guint i = 0; i < axis->count; i += stride)
    {
      HyNumberText value = hy_number_format_rounded (hy_variation_get_value (axis, i), 4);

      if (index == 0)
        label_below (painter, look, value.text,
                     hy_rect_center (get_cell (summary, frame, (HyCell){ i, 0 })).x);
      else
        label_beside (painter, look, value.text,
                      hy_rect_center (get_cell (summary, frame, (HyCell){ 0, i })).y);
    }
}

void
hy_map_paint (HySummary *summary, guint requirement, const HyCell *marked, HyPainter *painter,
              const HySweepLook *look)
{
  guint rows = hy_summary_get_length (summary, 1),
        count = rows * hy_summary_get_length (summary, 0);
  g_autofree HyTally *tallies = g_new (HyTally, count);
  HyRect frame = get_frame (look);
  HyInterval margins = { 0, 0 };

  for (guint i = 0; i < count; i++)
    {
      tallies[i] = hy_summary_get_tally (summary, i / rows, i % rows, requirement);
      if (isfinite (tallies[i].robustness))
        margins = hy_interval_join (margins,
                                    (HyInterval){ tallies[i].robustness, tallies[i].robustness });
    }
  for (guint i = 0; i < count; i++)
    paint_cell (painter, get_cell (summary, frame, (HyCell){ i / rows, i % rows }), tallies[i],
                margins, look->theme);
  for (guint i = 0; i < hy_summary_get_sweep (summary)->axes->len; i++)
    label_values (summary, i, painter, look);

  if (marked != NULL)
    {
      hy_painter_rect (painter, get_cell (summary, frame, *marked), 2);
      hy_painter_stroke (painter, (HyPen){ look->theme->ink, 2 });
    }
}

static void
paint_scales (const HyAxis *time, const HyAxis *value, HyPainter *painter, const HySweepLook *look)
{
  HyTicks times = hy_axis_get_ticks (time, LABEL_WIDTH),
          values = hy_axis_get_ticks (value, LABEL_HEIGHT);

  for (guint i = 0; i < times.count; i++)
    label_below (painter, look, hy_ticks_get_label (&times, i).text,
                 hy_axis_place (time, hy_ticks_get (&times, i)));
  for (guint i = 0; i < values.count; i++)
    {
      double y = round (hy_axis_place (value, hy_ticks_get (&values, i)));

      label_beside (painter, look, hy_ticks_get_label (&values, i).text, y);
      hy_painter_fill_rects (painter, &(HyRect){ time->start, y, time->end - time->start, 1 }, 1,
                             look->theme->grid);
    }
  name_axis (painter, look, _ ("time"), FALSE);
}

void
hy_envelope_paint (HySummary *summary, guint signal, HyPainter *painter, const HySweepLook *look)
{
  const HySweep *sweep = hy_summary_get_sweep (summary);
  const HyVariable *variable =
      &sweep->flat->variables[g_array_index (sweep->signals, HySignal, signal).variable];
  g_autofree HyInterval *bins = hy_summary_dup_envelope (summary, signal);
  HyRect frame = get_frame (look);
  HyInterval all = { INFINITY, -INFINITY };
  guint count = 0;

  /* Runs fill the bins from the start, so the empty ones are at the end. */
  for (; count < sweep->n_bins && bins[count].low <= bins[count].high; count++)
    if (isfinite (bins[count].high - bins[count].low))
      all = hy_interval_join (all, bins[count]);

  HyAxis time = { hy_range_fit ((HyInterval){ sweep->settings->from, sweep->settings->until }, 0),
                  frame.x, frame.x + frame.width };
  HyAxis value = { hy_range_fit (all, 0.05), frame.y + frame.height, frame.y };
  paint_scales (&time, &value, painter, look);
  name_axis (painter, look, variable->unit != NULL ? variable->unit : "", TRUE);
  if (count == 0)
    return;

  hy_painter_push_clip (painter, frame);
  for (guint i = 0; i < 2 * count; i++)
    {
      guint bin = i < count ? i : 2 * count - 1 - i;

      (i == 0 ? hy_painter_move_to : hy_painter_line_to) (
          painter, frame.x + frame.width * (bin + 0.5) / sweep->n_bins,
          hy_axis_place (&value, i < count ? bins[bin].high : bins[bin].low));
    }
  hy_painter_close (painter);
  hy_painter_fill_and_stroke (painter, hy_color_with_alpha (look->theme->series[0], 0.25),
                              (HyPen){ look->theme->series[0], 1 });
  hy_painter_pop (painter);
}
