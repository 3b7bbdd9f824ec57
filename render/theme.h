/* The colours of charts and plots. */
#pragma once

#include "render/painter.h"

#define HY_N_SERIES_COLORS 8

typedef struct
{
  HyColor background, grid;
  HyColor ink, dim; /* Lines and text; what matters less. */
  HyColor box;      /* Inside a state without substates. */
  HyColor group;    /* Inside a state with substates. */
  HyColor component;
  HyColor note, note_border;
  HyColor accent; /* Selection and targets. */
  HyColor active, active_text, active_box, active_group;
  HyColor warning, error;
  HyColor series[HY_N_SERIES_COLORS]; /* After Okabe and Ito, for colour-blind readers. */
  double line_width;
} HyTheme;

/* Exports use the light one. */
const HyTheme *hy_theme_get (gboolean dark, gboolean high_contrast);
