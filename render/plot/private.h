/* Shared by the files that lay out and paint a plot. */
#pragma once

#include "render/plot/axis.h"
#include "render/plot/plot.h"
#include "render/rect.h"

#define HY_PLOT_FONT ((HyFont){ 12 })
#define HY_PLOT_SMALL_FONT ((HyFont){ 11 })
#define HY_LEGEND_KEY_WIDTH 22
#define HY_AXIS_TITLE_DROP 29

typedef struct
{
  char *path;
  HyCurve *low, *high;
} HyEnvelope;

typedef struct
{
  char *path, *label;
  const HyCurve *curve;
  HySignal signal;
  gboolean measured;
  HyType type;
  const char *unit;
  guint color, rank; /* The second is its place in its graph. */
  HyRect name_box;   /* Without width if there is no room for it. */
} HySeries;

typedef enum
{
  HY_FRAME_GRAPH,
  HY_FRAME_LANE,
  HY_FRAME_PHASE,
} HyFrameKind;

/* A rectangle with what is drawn in it. */
typedef struct
{
  HyFrameKind kind;
  guint panel;
  GArray *series;
  const char *unit; /* If all its series have one. */
  HyRect box;
  HyAxis x, y;
} HyFrame;

struct HyPlot
{
  HyPlotSetup *setup;
  HyTrace *trace;
  GPtrArray *earlier, *earlier_names; /* Oldest first. */
  GPtrArray *measured_paths, *measured_curves;
  GArray *shades, *envelopes;

  HyTypesetter *typesetter;
  GHashTable *texts;

  /* As last laid out. */
  GArray *frames;
  HyAxis time;
  HyRect time_box; /* Of all graphs and lanes; without width if there is none. */
};

/* A state that has bars in a lane. */
typedef struct
{
  const HyState *state;
  HyColor color;
  gboolean is_named; /* One of them was wide enough for that. */
} HyLaneKey;

/* One painting. */
typedef struct
{
  HyPlot *plot;
  HyPainter *painter;
  const HyPlotLook *look;
  const HyTheme *theme;
  GArray *keys; /* Of the lanes painted so far. */
} HyEasel;

/* plot.c */
const HyCurve *hy_plot_find_curve (const HyTrace *trace, const char *path);

/* The part of the time in view that a run has reached. */
HyInterval hy_plot_get_known_times (HyPlot *self, const HyTrace *trace);

/* earlier.c */
void hy_plot_name_earlier (HyPlot *self);
double hy_plot_get_earlier_opacity (HyPlot *self, guint index);

/* texts.c */
const HyText *hy_plot_get_text (HyPlot *self, const char *string, HyFont font);

/* Texts last until this is called. */
void hy_plot_forget_old_texts (HyPlot *self);

/* Cut short with an ellipsis. */
const HyText *hy_plot_get_fitted_text (HyPlot *self, const char *string, HyFont font, double width);

/* layout.c: the first gives HyFrames that have no place yet. */
GArray *hy_plot_list_frames (HyPlot *self);
void hy_plot_lay_out (HyPlot *self, double width, double height);
HyTicks hy_frame_get_value_ticks (const HyFrame *self);
HyTicks hy_plot_get_level_ticks (HyPlot *self, const HyAxis *axis);

/* paint.c */
void hy_easel_write (const HyEasel *self, const HyText *text, HyPoint at, HyAlign horizontal,
                     HyColor color);
HyPen hy_easel_get_pen (const HyEasel *self, const HySeries *series);
void hy_easel_draw_line (const HyEasel *self, HyPoint from, HyPoint to, HyPen pen);
void hy_easel_draw_dot (const HyEasel *self, HyPoint center, HyColor color);

/* legend.c: the footnotes name the earlier runs, and the states whose bars are too narrow. */
void hy_easel_draw_names (const HyEasel *self, const HyFrame *frame);
void hy_easel_draw_footnotes (const HyEasel *self);

/* curve-paint.c */
void hy_easel_draw_curve (const HyEasel *self, const HyFrame *frame, const HyCurve *curve,
                          HyInterval times, HyPen pen);
void hy_easel_draw_samples (const HyEasel *self, const HyFrame *frame, const HyCurve *curve,
                            HyPen pen);
void hy_easel_draw_band (const HyEasel *self, const HyFrame *frame, const HyEnvelope *envelope,
                         HyColor color);

/* phase.c, lane.c and readout.c */
void hy_easel_draw_orbit (const HyEasel *self, const HyFrame *frame, const HyCurve *x,
                          const HyCurve *y, HyInterval times, HyPen pen);
void hy_easel_draw_lane (const HyEasel *self, const HyFrame *frame);
void hy_easel_draw_readout (const HyEasel *self, HyPoint pointer);

static inline const HySeries *
hy_frame_get_series (const HyFrame *self, guint index)
{
  return &g_array_index (self->series, HySeries, index);
}
