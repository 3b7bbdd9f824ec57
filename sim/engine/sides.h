/* On which side of its boundary a switch is, at an instant and just after it. */
#pragma once

#include "sim/engine/island.h"

/* The value of a HY_OP_SIDE or HY_OP_LEVEL term at the island's moment. */
double hy_island_compute_switch (HyIsland *self, HyTermId id);

/* A switch compares a - b with a level: 0, or for a floor the nearest whole number. */
typedef struct
{
  HyTermId a, b;
  double level;
  double gap;
  gboolean on_boundary;
  gboolean resting; /* The flow slides along the boundary. */
  gint8 after;
} HySide;

/* Of a switch that has a value. */
HySide hy_island_get_side (HyIsland *self, HyTermId id);

/* The switch's a - b - level as a term. */
HyTermId hy_island_make_gap (HyIsland *self, HyTermId a, HyTermId b, double level);

/* The latest pin of these two values, turned their way round. `found` may be NULL. */
static inline gboolean
hy_island_find_pin (const HyIsland *self, double a, double b, HyPin *found)
{
  for (guint i = self->pins.count; i-- > 0;)
    {
      const HyPin *pin = &self->pins.items[i];
      int way = pin->a == a && pin->b == b ? 1 : pin->a == b && pin->b == a ? -1 : 0;

      if (way != 0 && found != NULL)
        *found = (HyPin){ a, b, (gint8) (way * pin->heading), (gint8) (way * pin->at),
                          (gint8) (way * pin->after) };
      if (way != 0)
        return TRUE;
    }
  return FALSE;
}
