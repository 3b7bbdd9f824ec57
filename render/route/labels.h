/* Finds the best place for a label beside a line. */
#pragma once

#include "render/route/field.h"

typedef struct
{
  HyRect rect;
  HyPoint foot; /* The point of the line that it stands by. */
  HySide side;  /* From the foot to the label. */
  double cost;
} HyLabelSpot;

/* The rectangle of this size that stands on one side of a point, `gap` away. */
HyRect hy_label_beside (HyPoint foot, HySide side, double gap, HyPoint size);

HyLabelSpot hy_label_find_spot (const HyField *field, const HyPoint *points, guint n_points,
                                HyPoint size, gconstpointer owner);

/* For a small mark that belongs near the line's start. */
HyRect hy_label_find_start_spot (const HyField *field, const HyPoint *points, HyPoint size,
                                 gconstpointer owner);

HyRect hy_line_get_bounds (const HyPoint *points, guint n_points);
