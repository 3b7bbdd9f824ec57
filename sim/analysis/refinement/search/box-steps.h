/* All that a step can make of a box. Priorities are ignored, which only adds states. */
#pragma once

#include "sim/analysis/refinement/search/box.h"

typedef struct
{
  GPtrArray *results; /* Of HyBox, each in a leaf of every machine. */
  int budget;         /* Of segments; below 0, results are missing. */
  gboolean blocked;   /* An invariant may have kept the step from being taken. */
} HyBoxSteps;

/* Through the initial arrows of all machines. */
void hy_box_start (const HyBox *box, HyBoxSteps *steps);
void hy_box_step (const HyBox *from, guint transition, HyBoxSteps *steps);

/* Keeps the states in which all invariants hold. `surely` is cleared unless all were such. */
gboolean hy_box_keep_invariants (HyBox *box, gboolean *surely);
