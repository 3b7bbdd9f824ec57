/* The lines that one wire may run on, with what each piece of them costs. */
#pragma once

#include "render/route/field.h"

typedef enum
{
  HY_AXIS_X,
  HY_AXIS_Y,
} HyAxis;

/* Node (i, j) lies at (at[X][i], at[Y][j]) and has the index j * n[X] + i. */
typedef struct
{
  double *at[2];
  int n[2];
  float *toll[2];  /* For going from a node to the next along an axis, beyond the length. */
  guint8 *cramped; /* A bend at this node would be too near a box. */

  /* Private: for evenly spaced slots along each axis, a line from which to look further. */
  int *line_near[2];
  int n_slots[2];
  double first_slot[2], slots_per_unit[2];
} HyGrid;

/* The lines pass through every HyPoint in `needed`, and beside as many obstacles in the area as
 * the mesh allows. */
HyGrid *hy_grid_new (const HyField *field, HyRect area, GArray *needed, HyTags tags, HyMesh mesh);
void hy_grid_free (HyGrid *self);

void hy_grid_mark_cramped (HyGrid *self, HyRect area);

/* The index of the first line that is not before the value. */
int hy_grid_locate (const HyGrid *self, HyAxis axis, double value);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyGrid, hy_grid_free)
