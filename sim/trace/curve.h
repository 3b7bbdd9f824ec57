/* One signal over time, as cubic pieces between knots. Its least and greatest value over any
 * stretch is found without visiting the knots in it. */
#pragma once

#include "sim/terms/interval.h"

/* Two knots at one time are a jump, and an undefined value is NaN. At the fraction s of the way
 * from the knot before, the curve lies s (1 - s) ((1 - s) bulge[0] + s bulge[1]) above the chord.
 */
typedef struct
{
  double time, value;
  double bulge[2];
} HyKnot;

typedef struct HyCurve HyCurve;

HyCurve *hy_curve_new (void);
void hy_curve_free (HyCurve *self);

/* Times must not descend. */
void hy_curve_append (HyCurve *self, HyKnot knot);
void hy_curve_drop_after (HyCurve *self, double time);

gsize hy_curve_get_count (const HyCurve *self);
const HyKnot *hy_curve_get_knot (const HyCurve *self, gsize index);

/* How many knots lie before the time, or also at it. */
gsize hy_curve_count_before (const HyCurve *self, double time);
gsize hy_curve_count_until (const HyCurve *self, double time);

/* After or before the jumps at that time. Before the first knot the value is NaN, and after the
 * last it holds. */
double hy_curve_get_value (const HyCurve *self, double time);
double hy_curve_get_value_before (const HyCurve *self, double time);

/* Of the last knot so far, for what has no values in between, such as a state. */
double hy_curve_get_held_value (const HyCurve *self, double time);

/* From after the jumps at `from` to after those at `until`. Without values, low is above high. */
HyInterval hy_curve_get_range (const HyCurve *self, double from, double until);

/* In bytes. */
gsize hy_curve_get_size (const HyCurve *self);

typedef struct
{
  double grain;      /* Only stretches whose knots lie this close, on average, are thinned. */
  HyInterval spared; /* Times that keep their detail. */
  gsize wanted;      /* Bytes still to be freed; counts down. */
  double reach;      /* Grows to the last time that lost detail. */
} HyThinning;

/* Halves the knots of dense stretches, oldest first, and keeps their extremes. */
void hy_curve_thin (HyCurve *self, HyThinning *thinning);

/* The piece from one knot to the next, as a polynomial in s with the lowest coefficient first. */
void hy_knot_get_polynomial (const HyKnot *start, const HyKnot *end, double coefficients[4]);
double hy_knot_interpolate (const HyKnot *start, const HyKnot *end, double time);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyCurve, hy_curve_free)
