/* A function of time that is linear between its knots and may jump at them, and the operators of
 * signal temporal logic on such functions. Truth is a curve of -1 and 1, so the same operators give
 * both the verdict and the robustness. A piece with an infinite end is constant. */
#pragma once

#include "sim/terms/interval.h"

typedef struct
{
  double time;
  double before, at, after;
} HyKnot;

typedef struct
{
  HyKnot *knots;
  guint count, capacity;
  double resolution; /* Times no further apart than this are one instant. */
} HyCurve;

HyCurve *hy_margin_curve_new (double resolution);
void hy_margin_curve_free (HyCurve *self);

/* Times must not descend. A knot at the instant of the last one replaces its `at` and `after`. */
void hy_curve_add (HyCurve *self, HyKnot knot);

/* Moves `cursor`, which starts at 0, up to the first knot that is not before the time. */
HyKnot hy_curve_sample (const HyCurve *self, double time, guint *cursor);

void hy_curve_negate (HyCurve *self);

/* Operands are not empty, and span the same times. */
HyCurve *hy_curve_min (const HyCurve *a, const HyCurve *b);
HyCurve *hy_curve_max (const HyCurve *a, const HyCurve *b);

/* A window is relative to each time and is cut off at the end; `high` may be infinite. */
HyCurve *hy_curve_eventually (const HyCurve *self, HyInterval window);
HyCurve *hy_curve_always (const HyCurve *self, HyInterval window);

/* `a` has to hold up to the time at which `b` does, but not at it. */
HyCurve *hy_curve_until (const HyCurve *a, const HyCurve *b, HyInterval window);

/* Appends to `spans`, of HyInterval, where a curve of truth is false within those times. */
void hy_curve_find_false (const HyCurve *self, HyInterval within, GArray *spans);

static inline double
hy_curve_get_end (const HyCurve *self)
{
  return self->knots[self->count - 1].time;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyCurve, hy_margin_curve_free)
