/* Where values lie along a line, and which of them get a label. */
#pragma once

#include "model/number.h"
#include "sim/terms/interval.h"

typedef struct
{
  HyInterval range;
  double start, end; /* The coordinates of its low and high end. */
} HyAxis;

typedef struct
{
  double first, step; /* The first is a whole number of steps. */
  guint count;
} HyTicks;

/* Places far outside are brought nearer, which painters need. */
double hy_axis_place (const HyAxis *self, double value);
double hy_axis_read (const HyAxis *self, double place);

/* Round numbers that lie at least `spacing` apart. */
HyTicks hy_axis_get_ticks (const HyAxis *self, double spacing);
double hy_ticks_get (const HyTicks *self, guint index);
HyNumberText hy_ticks_get_label (const HyTicks *self, guint index);

/* A range that can be drawn and that holds these values, which may be none, with some margin. */
HyInterval hy_range_fit (HyInterval values, double margin);

/* Keeps `center` in its place; a factor below 1 zooms in, as far as numbers can tell apart. */
HyInterval hy_range_zoom (HyInterval range, double center, double factor);
