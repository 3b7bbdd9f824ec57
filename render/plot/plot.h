/* The plots of a run: graphs and lanes on one time axis, and phase plots beside them. */
#pragma once

#include "model/formats/csv.h"
#include "render/plot/setup.h"
#include "render/theme.h"
#include "sim/trace/trace.h"

typedef struct HyPlot HyPlot;

HyPlot *hy_plot_new (void);
void hy_plot_free (HyPlot *self);

/* The set-up may be changed in place. Setting it takes it over. */
HyPlotSetup *hy_plot_get_setup (HyPlot *self);
void hy_plot_set_setup (HyPlot *self, HyPlotSetup *setup);

/* Guesses the panels unless some were chosen that show anything of the trace. */
void hy_plot_complete_setup (HyPlot *self, const HyDocument *document);

/* The trace may grow meanwhile. Setting one drops all shades and envelopes. */
HyTrace *hy_plot_get_trace (HyPlot *self);
void hy_plot_set_trace (HyPlot *self, HyTrace *trace);

/* A few earlier runs are kept as faint curves, thinned to a fraction of the budget. */
void hy_plot_add_earlier (HyPlot *self, HyTrace *trace);
void hy_plot_clear_earlier (HyPlot *self);
guint hy_plot_get_n_earlier (HyPlot *self);

/* Makes the table's columns of numbers available as "csv:NAME"; NULL drops them. */
void hy_plot_set_measured (HyPlot *self, const HyCsv *table);
GStrv hy_plot_dup_measured_paths (HyPlot *self);

/* Adds each of them to the set-up, beside the signal of its name if there is one. */
void hy_plot_show_measured (HyPlot *self);

/* Marks a stretch of time as one in which something is wrong. */
void hy_plot_add_shade (HyPlot *self, double from, double until);

/* A band behind a signal's curve, through `count` ascending times. */
void hy_plot_add_envelope (HyPlot *self, const char *path, guint count, const double *times,
                           const double *low, const double *high);
void hy_plot_clear_shades (HyPlot *self);

/* The stretch of time in view. */
HyInterval hy_plot_get_times (HyPlot *self);

/* The values that a panel showed when it was last painted; not set if it has only lanes. */
HyInterval hy_plot_get_values (HyPlot *self, guint panel);

/* Below this the graphs would be squashed. */
double hy_plot_get_least_height (HyPlot *self);

typedef struct
{
  const HyTheme *theme;
  double width, height;
  double density;         /* Pixels to a unit. */
  const HyMoment *cursor; /* These may be NULL. */
  const HyPoint *pointer; /* Gets a read-out. */
  gboolean for_print;     /* Painting may take its time. */
} HyPlotLook;

/* Needs a trace. */
void hy_plot_paint (HyPlot *self, HyPainter *painter, const HyPlotLook *look);

typedef enum
{
  HY_SPOT_NONE,
  HY_SPOT_TIME, /* The time axis, or a lane. */
  HY_SPOT_GRAPH,
  HY_SPOT_SCALE, /* The numbers beside a graph. */
  HY_SPOT_NAME,  /* An entry of a legend, or the name of a lane. */
  HY_SPOT_PHASE,
} HySpotKind;

typedef struct
{
  HySpotKind kind;
  guint panel;        /* Its index in the set-up, or HY_NONE. */
  const char *signal; /* Or NULL. Valid until the next painting. */
  double time, value; /* Also beyond the axes. */
  HyInterval range;   /* Of the panel's values in view. */
  double height;      /* Of the panel. */
  double across;      /* From 0 to 1 along the time axis. */
} HySpot;

/* What was painted at a point last time. */
HySpot hy_plot_locate (HyPlot *self, HyPoint point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyPlot, hy_plot_free)
