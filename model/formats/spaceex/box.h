/* The bounding box of a set that constraints describe. */
#pragma once

#include "model/formats/network/network.h"

typedef struct
{
  double low, high;
} HyExtent;

/* Narrows `box`, which has an extent for each symbol. Constraints that are not linear are left in
 * the array, and all others are taken out. FALSE if nothing satisfies them. */
gboolean hy_box_narrow (HyExtent *box, const HyNetwork *network, GPtrArray *constraints);

/* The largest value of `goal`·x where `rows` (each of n + 1 numbers) say a·x <= b. Infinite if
 * there is no largest, and NaN if there is no x. */
double hy_simplex_maximize (const double *rows, guint n_rows, const double *goal, guint n);
