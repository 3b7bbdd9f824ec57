/* Values and times as people read them. */
#pragma once

#include "model/number.h"
#include "sim/trace/trace.h"

/* With so many significant digits, zeros included, and a real minus sign. */
HyNumberText hy_real_to_text (double value, int digits);

/* With as many decimals as it takes to show a difference of `resolution`. */
HyNumberText hy_real_to_fixed_text (double value, double resolution);

/* "−13.75 mm", "3" or "false". The unit may be NULL. */
char *hy_value_to_text (double value, HyType type, const char *unit);
char *hy_trace_dup_value_text (const HyTrace *self, HyMoment moment, guint variable);

/* A channel has the unit of its source. NULL if there is none. */
const char *hy_flat_get_unit (const HyFlat *self, guint variable);

/* "18.70 s", to a few digits of the run's length. */
char *hy_trace_dup_time_text (const HyTrace *self, double time);
