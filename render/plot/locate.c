/* From a point back to what was painted there. */
#include "render/plot/private.h"

static void
locate_in_frame (const HyFrame *frame, HyPoint point, HySpot *spot)
{
  static const HySpotKind insides[] = { HY_SPOT_GRAPH, HY_SPOT_TIME, HY_SPOT_PHASE };
  HyRect scale = { 0, frame->box.y, frame->box.x, frame->box.height };
  HySpot found = {
    HY_SPOT_NONE,   frame->panel,      NULL,        spot->time, hy_axis_read (&frame->y, point.y),
    frame->y.range, frame->box.height, spot->across
  };

  if (hy_rect_contains (frame->box, point))
    found.kind = insides[frame->kind];
  else if (frame->kind == HY_FRAME_GRAPH && hy_rect_contains (scale, point))
    found.kind = HY_SPOT_SCALE;
  if (found.kind == HY_SPOT_TIME)
    found.signal = hy_frame_get_series (frame, 0)->path;

  for (guint i = 0; i < frame->series->len; i++)
    if (hy_rect_contains (hy_frame_get_series (frame, i)->name_box, point))
      {
        found.kind = HY_SPOT_NAME;
        found.signal = hy_frame_get_series (frame, i)->path;
      }
  if (found.kind != HY_SPOT_NONE)
    *spot = found;
}

HySpot
hy_plot_locate (HyPlot *self, HyPoint point)
{
  HySpot spot = { HY_SPOT_NONE, HY_NONE, NULL, hy_axis_read (&self->time, point.x),
                  .across = (point.x - self->time_box.x) / self->time_box.width };

  if (self->time_box.width > 0 && point.x >= self->time_box.x - 4
      && point.x <= self->time_box.x + self->time_box.width + 4)
    spot.kind = HY_SPOT_TIME;
  for (guint i = 0; i < self->frames->len; i++)
    locate_in_frame (&g_array_index (self->frames, HyFrame, i), point, &spot);
  return spot;
}

HyInterval
hy_plot_get_values (HyPlot *self, guint panel)
{
  for (guint i = 0; i < self->frames->len; i++)
    {
      const HyFrame *frame = &g_array_index (self->frames, HyFrame, i);

      if (frame->panel == panel && frame->kind != HY_FRAME_LANE)
        return frame->y.range;
    }
  return HY_AUTO_RANGE;
}
