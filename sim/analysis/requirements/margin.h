/* Follows the margin of one comparison along the solver's curve, as straight pieces. Bounds on each
 * flow show where pieces must be short, so every change of sign gets a knot however brief it is. */
#pragma once

#include "sim/analysis/requirements/formula.h"
#include "sim/analysis/requirements/timeline.h"

typedef struct
{
  const HyAtom *atom;
  HyTimeline *curve; /* NaN where the margin is undefined. */

  /* With `focused`, signs are not looked for, and only magnitudes in `focus` are made exact. */
  gboolean focused;
  HyInterval focus;

  double error;        /* By which values that can decide the robustness may be off. */
  double size;         /* The largest that the two sides have been. */
  double undefined_at; /* NaN if it never was. */
  gboolean exhausted;  /* The margin was too wavy to follow. */

  HyInterval seen; /* Private, like the rest. */
  double time, residue;
  gint64 budget;
} HyMargin;

void hy_margin_init (HyMargin *self, const HyAtom *atom, const HyRunSettings *settings);
void hy_margin_clear (HyMargin *self);
void hy_margin_observe (HyMargin *self, HyRun *run, const HyProgress *progress);

/* The first time at which a jump leaves the bound just as it is reached, so that the comparison
 * does not change; or NaN. */
double hy_margin_find_touch (const HyMargin *self);

/* The comparison's truth, or its robustness; both are `undefined` where the margin is. */
HyTimeline *hy_margin_dup_truth (const HyMargin *self, double undefined);
HyTimeline *hy_margin_dup_robustness (const HyMargin *self, double undefined);
