/* A named value with a slider and a field to type into, or with a switch.
 *
 * The signal "moved" comes when the user changes it. */
#pragma once

#include <gtk/gtk.h>

#include "model/grammar.h"

#define HY_TYPE_KNOB (hy_knob_get_type ())
G_DECLARE_FINAL_TYPE (HyKnob, hy_knob, HY, KNOB, GtkBox)

typedef enum
{
  HY_KNOB_KEEPS_SIGN, /* Many params must not be 0, so the slider stops a step short of it. */
  HY_KNOB_EITHER_SIGN,
} HyKnobReach;

/* The slider's range suits the value `usual`, and widens for any that is set or typed. The unit may
 * be NULL. */
GtkWidget *hy_knob_new (const char *name, HyType type, const char *unit, double usual,
                        HyKnobReach reach);
double hy_knob_get_value (HyKnob *self);
void hy_knob_set_value (HyKnob *self, double value);

/* Lines up the sliders of the knobs that share these two groups. */
void hy_knob_align (HyKnob *self, GtkSizeGroup *names, GtkSizeGroup *units);
