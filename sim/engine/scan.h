/* Finds the first time in a piece at which a watch leaves its side. The gap is bounded over whole
 * stretches of time, never just sampled, so a crossing is found however brief it is. */
#pragma once

#include "sim/engine/island.h"

typedef enum
{
  HY_SCAN_CLEAR,
  HY_SCAN_CROSSED,
  HY_SCAN_GAVE_UP, /* It is clear up to `since`, but the rest would take too long. */
} HyScanResult;

/* Fills `crossing` but for its watch. */
HyScanResult hy_island_scan (HyIsland *self, const HyWatch *watch, double limit,
                             HyCrossing *crossing);

/* What is left when bounds are of no use: looks at points from `from` on. */
HyScanResult hy_island_sample (HyIsland *self, const HyWatch *watch, double from, double limit,
                               HyCrossing *crossing);

/* Whether the watch's gap is no more than rounding error at that time. */
gboolean hy_island_is_on_edge (HyIsland *self, const HyWatch *watch, double since);

/* A first, cheap bound that clears most direct watches. */
static inline gboolean
hy_island_is_far (const HyIsland *self, const HyWatch *watch)
{
  const HyPiece *piece = self->piece;
  const double *c = piece->coefficients + self->cells[watch->a].position - 1;
  double reach = 0;

  for (guint k = 1; k <= piece->degree; k++)
    reach += fabs (c[k * piece->size]);
  return watch->side * (c[0] - watch->level - watch->residue)
         > 1.001 * reach + 1e-14 * fabs (watch->level);
}
