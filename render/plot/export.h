/* Plots and inputs as files. */
#pragma once

#include "render/picture.h"
#include "render/plot/plot.h"

/* What is in view, in the light colours and without the cursor. */
GBytes *hy_plot_export_picture (HyPlot *self, HyPictureFormat format, GError **error);

/* The run's plotted signals over the time in view, with two rows at each jump. */
GBytes *hy_plot_export_table (HyPlot *self, GError **error);

/* By the path's ending: .svg, .pdf, .png or .csv. */
gboolean hy_plot_save (HyPlot *self, const char *path, GError **error);

/* The recordings of the run's inputs, as a table that --input reads. */
GBytes *hy_trace_export_inputs (const HyTrace *self, GError **error);
