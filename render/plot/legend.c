/* What says which curve or bar is which. */
#include "render/plot/private.h"

#define TITLE_ROOM 36 /* On either side of the middle of the time axis. */
#define SPACING 12
#define SWATCH 10

static void
draw_name (const HyEasel *self, const HyFrame *frame, const HySeries *series)
{
  HyRect box = series->name_box;
  HyPoint start = { box.x, hy_rect_center (box).y };

  if (frame->kind == HY_FRAME_LANE)
    {
      hy_easel_write (
          self, hy_plot_get_fitted_text (self->plot, series->label, HY_PLOT_SMALL_FONT, box.width),
          (HyPoint){ box.x + box.width, start.y }, HY_ALIGN_END, self->theme->dim);
      return;
    }

  if (box.y + box.height > frame->box.y)
    hy_painter_fill_rects (self->painter, &box, 1,
                           hy_color_with_alpha (self->theme->background, 0.8));

  HyPen pen = hy_easel_get_pen (self, series);
  pen.width += 0.8;
  if (series->measured)
    hy_easel_draw_dot (self, (HyPoint){ start.x + 12, start.y }, pen.color);
  else
    hy_easel_draw_line (self, start, (HyPoint){ start.x + HY_LEGEND_KEY_WIDTH - 6, start.y }, pen);
  hy_easel_write (self,
                  hy_plot_get_fitted_text (self->plot, series->label, HY_PLOT_FONT,
                                           box.width - HY_LEGEND_KEY_WIDTH + 1),
                  (HyPoint){ start.x + HY_LEGEND_KEY_WIDTH, start.y }, HY_ALIGN_START,
                  self->theme->ink);
}

void
hy_easel_draw_names (const HyEasel *self, const HyFrame *frame)
{
  for (guint i = 0; i < frame->series->len; i++)
    if (hy_frame_get_series (frame, i)->name_box.width > 0)
      draw_name (self, frame, hy_frame_get_series (frame, i));
}

/* From the left, newest first. */
static void
draw_earlier_names (const HyEasel *self, HyPoint at, double limit)
{
  HyPlot *plot = self->plot;

  for (guint i = plot->earlier_names->len; i-- > 0;)
    {
      const HyText *name =
          hy_plot_get_text (plot, plot->earlier_names->pdata[i], HY_PLOT_SMALL_FONT);
      HyColor color = hy_color_with_alpha (self->theme->ink, hy_plot_get_earlier_opacity (plot, i));

      if (at.x + HY_LEGEND_KEY_WIDTH + name->width > limit)
        return;
      hy_easel_draw_line (self, at, (HyPoint){ at.x + HY_LEGEND_KEY_WIDTH - 6, at.y },
                          (HyPen){ color, 2 });
      at.x += HY_LEGEND_KEY_WIDTH;
      hy_easel_write (self, name, at, HY_ALIGN_START, self->theme->dim);
      at.x += name->width + SPACING;
    }
}

/* From the right. */
static void
draw_lane_keys (const HyEasel *self, HyPoint at, double limit)
{
  for (guint i = self->keys->len; i-- > 0;)
    {
      const HyLaneKey *key = &g_array_index (self->keys, HyLaneKey, i);
      const HyText *name =
          key->is_named ? NULL
                        : hy_plot_get_text (self->plot, key->state->name, HY_PLOT_SMALL_FONT);

      if (name == NULL || at.x - name->width - SWATCH - 4 < limit)
        continue;
      hy_easel_write (self, name, at, HY_ALIGN_END, self->theme->dim);
      at.x -= name->width + SWATCH + 4;
      hy_painter_rect (self->painter, (HyRect){ round (at.x), at.y - SWATCH / 2.0, SWATCH, SWATCH },
                       2);
      hy_painter_fill (self->painter, key->color);
      at.x -= SPACING;
    }
}

void
hy_easel_draw_footnotes (const HyEasel *self)
{
  HyRect box = self->plot->time_box;
  double y = box.y + box.height + HY_AXIS_TITLE_DROP, middle = hy_rect_center (box).x;

  draw_earlier_names (self, (HyPoint){ box.x, y }, middle - TITLE_ROOM);
  draw_lane_keys (self, (HyPoint){ box.x + box.width, y }, middle + TITLE_ROOM);
}
