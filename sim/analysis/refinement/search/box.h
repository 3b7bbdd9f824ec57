/* A set of states of a flat system: one active state for each machine, and a range for each value.
 * No operation ever loses a state, and comparisons of reals allow for the error of a solver. */
#pragma once

#include "sim/flat/flat.h"
#include "sim/terms/interval.h"

/* What all boxes of one flat system share. */
typedef struct
{
  const HyFlat *flat;
  double start;
  HyInterval time;
  gboolean *is_exact;           /* By term: whether no solver has a hand in its value. */
  const HyEquation **equations; /* By variable, for the box that was last settled. */
  guint8 *settled;
} HySpace;

typedef struct
{
  HySpace *space;
  guint *active; /* The innermost state of each machine, or HY_NONE before it starts. */
  guint n_ranges;
  HyInterval *past; /* By variable: all values since the last observation. */
  HyInterval *ages; /* By state. */
  HyInterval values[];
} HyBox;

void hy_space_init (HySpace *self, const HyFlat *flat, double start);
void hy_space_clear (HySpace *self);

HyBox *hy_box_new (HySpace *space);
HyBox *hy_box_copy (const HyBox *self);
void hy_box_free (HyBox *self);

/* Tells whether that added anything. With `widen`, a bound that moves goes to infinity. */
gboolean hy_box_join (HyBox *self, const HyBox *other, gboolean widen);

/* Finds the equations in force, and gives those that are `y = e` their effect. */
void hy_box_settle (HyBox *self);

HyInterval hy_box_evaluate (const HyBox *self, HyTermId id);

/* Each drops states that do not fit, and gives FALSE if none is left. The box must be the one that
 * was last settled, or have the same active states. */
gboolean hy_box_assume (HyBox *self, HyTermId condition, gboolean truth);
gboolean hy_box_confine (HyBox *self, HyTermId id, HyInterval range);
gboolean hy_box_confine_variable (HyBox *self, guint variable, HyInterval range);

HyInterval hy_interval_apply (HyOp op, HyInterval a, HyInterval b);

/* By how much a solver may miss a value of that size, and a range made wider by that. */
double hy_solver_error (double size);
HyInterval hy_interval_blur (HyInterval a);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyBox, hy_box_free)
