/* From the set-up to frames, each with its series, its place and its axes. */
#include <glib/gi18n.h>
#include <string.h>

#include "render/plot/private.h"
#include "sim/trace/value-text.h"

#define MARGIN 6
#define RIGHT_MARGIN 20
#define LEGEND_HEIGHT 18
#define MAX_LEGEND_ROWS 3
#define LEAST_GRAPH_HEIGHT 40
#define ROOMY_GRAPH_HEIGHT 48 /* With less, the legend lies over the curves. */
#define LANE_HEIGHT 20
#define GAP 4
#define AXIS_HEIGHT 38
#define LEAST_GUTTER 56
#define MAX_NAME_WIDTH 130
#define VALUE_MARGIN 0.07
#define EARLIER_ROOM 1.5 /* On each side, times the largest size of the present values. */

static void
clear_series (gpointer data)
{
  g_free (((HySeries *) data)->path);
  g_free (((HySeries *) data)->label);
}

static void
clear_frame (gpointer data)
{
  g_array_unref (((HyFrame *) data)->series);
}

static gboolean
find_series (HyPlot *self, const char *path, HySeries *series)
{
  const HyFlat *flat = hy_trace_get_flat (self->trace);
  guint column;

  *series = (HySeries){ .type = HY_TYPE_REAL };
  if (g_ptr_array_find_with_equal_func (self->measured_paths, path, g_str_equal, &column))
    {
      series->curve = self->measured_curves->pdata[column];
      series->measured = TRUE;
      series->label = g_strdup_printf (_ ("%s (measured)"), path + strlen (HY_MEASURED_PREFIX));
    }
  else if (!hy_flat_find_signal (flat, path, &series->signal, NULL))
    return FALSE;
  else if (series->signal.variable != HY_NONE)
    {
      series->type = flat->variables[series->signal.variable].type;
      series->unit = hy_flat_get_unit (flat, series->signal.variable);
      series->label = g_strdup (path);
    }
  else
    {
      const HyMachine *machine = &flat->machines[series->signal.machine];
      series->label = g_strdup (*machine->path != '\0' ? machine->path : machine->chart);
    }

  if (!series->measured)
    series->curve = hy_trace_get_curve (self->trace, series->signal);
  series->path = g_strdup (path);
  return TRUE;
}

static HyFrame
frame_new (HyFrameKind kind, guint panel)
{
  HyFrame frame = { kind, panel, g_array_new (FALSE, FALSE, sizeof (HySeries)) };

  g_array_set_clear_func (frame.series, clear_series);
  return frame;
}

/* Where units differ, each goes with its name rather than on the axis. */
static void
settle_unit (HyFrame *frame)
{
  guint first = frame->kind == HY_FRAME_PHASE;
  gboolean known = FALSE, mixed = FALSE;

  for (guint i = first; i < frame->series->len; i++)
    if (!hy_frame_get_series (frame, i)->measured)
      {
        mixed |= known && g_strcmp0 (frame->unit, hy_frame_get_series (frame, i)->unit) != 0;
        frame->unit = hy_frame_get_series (frame, i)->unit;
        known = TRUE;
      }
  if (mixed || frame->kind == HY_FRAME_PHASE)
    frame->unit = NULL;

  for (guint i = 0; frame->unit == NULL && i < frame->series->len; i++)
    {
      HySeries *series = &g_array_index (frame->series, HySeries, i);
      g_autofree char *name = series->label;

      series->label = series->unit != NULL ? g_strdup_printf ("%s (%s)", name, series->unit)
                                           : g_steal_pointer (&name);
    }
}

static guint
count_frames (const GArray *frames, HyFrameKind kind)
{
  guint count = 0;

  for (guint i = 0; i < frames->len; i++)
    count += g_array_index (frames, HyFrame, i).kind == kind;
  return count;
}

static void
add_frames (HyPlot *self, guint index, GArray *frames, guint *n_colors)
{
  const HyPanel *panel = self->setup->panels->pdata[index];
  HyFrame frame = frame_new (panel->phase ? HY_FRAME_PHASE : HY_FRAME_GRAPH, index);
  HySeries series;

  for (guint i = 0; i < panel->signals->len; i++)
    if (!find_series (self, panel->signals->pdata[i], &series))
      continue;
    else if (!series.measured && !panel->phase
             && hy_signal_is_discrete (series.signal, hy_trace_get_flat (self->trace)))
      {
        HyFrame lane = frame_new (HY_FRAME_LANE, index);

        series.color = 1 + 3 * count_frames (frames, HY_FRAME_LANE);
        g_array_append_val (lane.series, series);
        g_array_append_val (frames, lane);
      }
    else
      {
        series.rank = frame.series->len;
        series.color = panel->phase ? MAX (series.rank, 1) - 1 : (*n_colors)++;
        g_array_append_val (frame.series, series);
      }

  settle_unit (&frame);
  if (frame.series->len > (guint) panel->phase)
    g_array_append_val (frames, frame);
  else
    clear_frame (&frame);
}

GArray *
hy_plot_list_frames (HyPlot *self)
{
  GArray *frames = g_array_new (FALSE, FALSE, sizeof (HyFrame));
  guint n_colors = 0;

  g_array_set_clear_func (frames, clear_frame);
  for (guint i = 0; self->trace != NULL && i < self->setup->panels->len; i++)
    add_frames (self, i, frames, &n_colors);
  return frames;
}

double
hy_plot_get_least_height (HyPlot *self)
{
  g_autoptr (GArray) frames = hy_plot_list_frames (self);
  double graph = LEAST_GRAPH_HEIGHT + GAP;

  return MARGIN
         + MAX (count_frames (frames, HY_FRAME_GRAPH) * graph
                    + count_frames (frames, HY_FRAME_LANE) * (LANE_HEIGHT + GAP) + AXIS_HEIGHT,
                count_frames (frames, HY_FRAME_PHASE) * (graph + AXIS_HEIGHT));
}

static void
widen (HyInterval *range, const HyCurve *curve, HyInterval times)
{
  if (curve == NULL || times.low > times.high)
    return;

  double before = hy_curve_get_value_before (curve, times.low);
  *range = hy_interval_join (*range, hy_curve_get_range (curve, times.low, times.high));
  if (!isnan (before))
    *range = hy_interval_join (*range, (HyInterval){ before, before });
}

static void
widen_by_series (HyPlot *self, HyInterval *range, const HySeries *series)
{
  HyInterval all = hy_plot_get_times (self);

  widen (range, series->curve,
         series->measured ? all : hy_plot_get_known_times (self, self->trace));
  for (guint i = 0; i < self->envelopes->len; i++)
    {
      const HyEnvelope *envelope = &g_array_index (self->envelopes, HyEnvelope, i);

      if (hy_plot_find_curve (self->trace, envelope->path) != series->curve)
        continue;
      widen (range, envelope->low, all);
      widen (range, envelope->high, all);
    }
}

static void
widen_by_earlier (HyPlot *self, HyInterval *range, const HySeries *series)
{
  for (guint i = 0; !series->measured && i < self->earlier->len; i++)
    widen (range, hy_plot_find_curve (self->earlier->pdata[i], series->path),
           hy_plot_get_known_times (self, self->earlier->pdata[i]));
}

/* Earlier runs get limited room, or one that diverged would flatten the present one. */
static HyInterval
fit_series (HyPlot *self, const HyFrame *frame, guint first, guint end)
{
  HyInterval range = { INFINITY, -INFINITY };

  for (guint i = first; i < end; i++)
    widen_by_series (self, &range, hy_frame_get_series (frame, i));

  HyInterval all = range;
  for (guint i = first; i < end; i++)
    widen_by_earlier (self, &all, hy_frame_get_series (frame, i));

  double room = range.low <= range.high ? EARLIER_ROOM * hy_interval_get_magnitude (range) : 0;
  if (room > 0)
    all = (HyInterval){ fmax (all.low, range.low - room), fmin (all.high, range.high + room) };
  return hy_range_fit (all, VALUE_MARGIN);
}

/* Against the right edge, in as many rows as are needed and allowed. Gives their height. */
static double
place_legend (HyPlot *self, HyFrame *frame, HyRect room)
{
  guint n_rows = 0;

  for (guint i = frame->kind == HY_FRAME_PHASE; i < frame->series->len && n_rows < MAX_LEGEND_ROWS;
       n_rows++)
    {
      guint first = i;
      double x = 0;

      for (; i < frame->series->len; i++)
        {
          HySeries *series = &g_array_index (frame->series, HySeries, i);
          double width =
              HY_LEGEND_KEY_WIDTH + hy_plot_get_text (self, series->label, HY_PLOT_FONT)->width;

          if (x + width > room.width && i > first)
            break;
          width = MIN (width, room.width);
          series->name_box = (HyRect){ x, room.y + n_rows * LEGEND_HEIGHT, width, LEGEND_HEIGHT };
          x += width + 16;
        }
      for (guint k = first; k < i; k++)
        g_array_index (frame->series, HySeries, k).name_box.x += room.x + room.width - x + 16;
    }
  return n_rows * LEGEND_HEIGHT;
}

HyTicks
hy_frame_get_value_ticks (const HyFrame *self)
{
  return hy_axis_get_ticks (&self->y, self->box.height < 120 ? 17 : 26);
}

static double
get_label_width (HyPlot *self, HyTicks ticks)
{
  double width = 0;

  for (guint i = 0; i < ticks.count; i++)
    width = fmax (
        width,
        hy_plot_get_text (self, hy_ticks_get_label (&ticks, i).text, HY_PLOT_SMALL_FONT)->width);
  return width;
}

HyTicks
hy_plot_get_level_ticks (HyPlot *self, const HyAxis *axis)
{
  HyTicks ticks = hy_axis_get_ticks (axis, 60);

  return hy_axis_get_ticks (axis, fmax (60, get_label_width (self, ticks) + 24));
}

/* The room that a frame needs on its left. */
static double
get_gutter (HyPlot *self, const HyFrame *frame)
{
  const char *name =
      frame->kind == HY_FRAME_LANE ? hy_frame_get_series (frame, 0)->label : frame->unit;
  double width = name != NULL ? hy_plot_get_text (self, name, HY_PLOT_SMALL_FONT)->width : 0;

  if (frame->kind == HY_FRAME_LANE)
    return ceil (MIN (width, MAX_NAME_WIDTH)) + 20;
  return ceil (MIN (width, 60) + get_label_width (self, hy_frame_get_value_ticks (frame))) + 28;
}

/* Gives a graph or phase plot the height of `room`; its left edge is settled later. */
static void
place_panel (HyPlot *self, HyFrame *frame, HyRect room)
{
  const HyPanel *panel = self->setup->panels->pdata[frame->panel];
  guint first = frame->kind == HY_FRAME_PHASE;
  double legend = place_legend (
      self, frame,
      (HyRect){ room.x + MAX_NAME_WIDTH / 2.0, room.y, room.width - MAX_NAME_WIDTH / 2.0 });

  if (room.height - legend < ROOMY_GRAPH_HEIGHT)
    legend = GAP;
  frame->box = (HyRect){ room.x, room.y + legend, room.width, fmax (room.height - legend, 8) };
  frame->y = (HyAxis){ hy_range_is_set (panel->range)
                           ? hy_range_fit (panel->range, 0)
                           : fit_series (self, frame, first, frame->series->len),
                       frame->box.y + frame->box.height, frame->box.y };
}

static void
indent (HyFrame *frame, double gutter, HyInterval range)
{
  frame->box.x += gutter;
  frame->box.width = fmax (frame->box.width - gutter, 8);
  frame->x = (HyAxis){ range, frame->box.x, frame->box.x + frame->box.width };
}

static void
place_over_time (HyPlot *self, HyRect room)
{
  guint n_graphs = count_frames (self->frames, HY_FRAME_GRAPH);
  double lanes = count_frames (self->frames, HY_FRAME_LANE) * (LANE_HEIGHT + GAP);
  double share = n_graphs > 0 ? floor ((room.height - AXIS_HEIGHT - lanes) / n_graphs) : 0;
  double y = room.y, gutter = LEAST_GUTTER;

  for (HyFrameKind kind = HY_FRAME_GRAPH; kind <= HY_FRAME_LANE; kind++)
    for (guint i = 0; i < self->frames->len; i++)
      {
        HyFrame *frame = &g_array_index (self->frames, HyFrame, i);

        if (frame->kind != kind)
          continue;
        frame->box =
            (HyRect){ 0, y, room.width, kind == HY_FRAME_LANE ? LANE_HEIGHT : share - GAP };
        y += frame->box.height + GAP;
        if (kind == HY_FRAME_GRAPH)
          place_panel (self, frame, frame->box);
        gutter = fmax (gutter, get_gutter (self, frame));
      }

  for (guint i = 0; i < self->frames->len; i++)
    {
      HyFrame *frame = &g_array_index (self->frames, HyFrame, i);

      if (frame->kind == HY_FRAME_LANE)
        g_array_index (frame->series, HySeries, 0).name_box =
            (HyRect){ 8, frame->box.y, gutter - 16, LANE_HEIGHT };
      if (frame->kind == HY_FRAME_PHASE)
        continue;
      indent (frame, gutter, hy_plot_get_times (self));
      self->time = frame->x;
      self->time_box = (HyRect){ gutter, room.y, frame->box.width, y - GAP - room.y };
    }
}

static void
place_phases (HyPlot *self, HyRect room)
{
  room.height = floor (room.height / count_frames (self->frames, HY_FRAME_PHASE)) - AXIS_HEIGHT;
  for (guint i = 0; i < self->frames->len; i++)
    {
      HyFrame *frame = &g_array_index (self->frames, HyFrame, i);

      if (frame->kind != HY_FRAME_PHASE)
        continue;
      place_panel (self, frame, (HyRect){ room.x, room.y, room.width, room.height - GAP });
      indent (frame, get_gutter (self, frame), fit_series (self, frame, 0, 1));
      room.y += room.height + AXIS_HEIGHT;
    }
}

void
hy_plot_lay_out (HyPlot *self, double width, double height)
{
  HyRect room = { 0, MARGIN, width - RIGHT_MARGIN, height - MARGIN };

  g_array_unref (self->frames);
  self->frames = hy_plot_list_frames (self);
  self->time_box = (HyRect){ 0 };

  guint n_phases = count_frames (self->frames, HY_FRAME_PHASE);
  if (n_phases > 0)
    {
      double share = n_phases == self->frames->len
                         ? room.width
                         : floor (fmin (0.4 * room.width, room.height / n_phases + 80));

      room.width -= share;
      place_phases (self, (HyRect){ room.width, room.y, share, room.height });
      room.width -= RIGHT_MARGIN;
    }
  place_over_time (self, room);
}
