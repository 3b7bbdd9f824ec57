/* A function of time that is linear between its knots and may jump at them, and the operators of
 * signal temporal logic on such functions. Truth is a curve of -1 and 1, so the same operators give
 * both the verdict and the robustness. A piece with an infinite end is constant. */
#pragma once

#include "sim/terms/interval.h"

typedef struct
{
  double time;
  double before, at, after;
} HyCorner;

typedef struct
{
  HyCorner *knots;
  guint count, capacity;
  double resolution; /* Times no further apart than this are one instant. */
} HyTimeline;

HyTimeline *hy_timeline_new (double resolution);
void hy_timeline_free (HyTimeline *self);

/* Times must not descend. A knot at the instant of the last one replaces its `at` and `after`. */
void hy_timeline_add (HyTimeline *self, HyCorner knot);

/* Moves `cursor`, which starts at 0, up to the first knot that is not before the time. */
HyCorner hy_timeline_sample (const HyTimeline *self, double time, guint *cursor);

void hy_timeline_negate (HyTimeline *self);

/* Operands are not empty, and span the same times. */
HyTimeline *hy_timeline_min (const HyTimeline *a, const HyTimeline *b);
HyTimeline *hy_timeline_max (const HyTimeline *a, const HyTimeline *b);

/* A window is relative to each time and is cut off at the end; `high` may be infinite. */
HyTimeline *hy_timeline_eventually (const HyTimeline *self, HyInterval window);
HyTimeline *hy_timeline_always (const HyTimeline *self, HyInterval window);

/* `a` has to hold up to the time at which `b` does, but not at it. */
HyTimeline *hy_timeline_until (const HyTimeline *a, const HyTimeline *b, HyInterval window);

/* Appends to `spans`, of HyInterval, where a curve of truth is false within those times. */
void hy_timeline_find_false (const HyTimeline *self, HyInterval within, GArray *spans);

static inline double
hy_timeline_get_end (const HyTimeline *self)
{
  return self->knots[self->count - 1].time;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyTimeline, hy_timeline_free)
