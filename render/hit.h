/* What lies under the pointer. */
#pragma once

#include "render/overlay.h"

typedef enum
{
  HY_PART_NONE,   /* Outside the frame. */
  HY_PART_BODY,   /* Inside a box or the frame; a junction, port, point or history marker. */
  HY_PART_BORDER, /* Of a state, a component or the frame. */
  HY_PART_LABEL,  /* A box's or port's name, or a wire's label. */
  HY_PART_DETAIL, /* The activity or type under a box's name. */
  HY_PART_WIRE,
  HY_PART_START,  /* The dot of an initial arrow, or the first point of a selected wire. */
  HY_PART_END,    /* The last point of a selected wire. */
  HY_PART_BEND,   /* Of a selected wire. */
  HY_PART_HANDLE, /* At a corner of a selected box. */
} HyHitPart;

typedef struct
{
  HyHitPart part;
  const HyItem *item;
  guint strand;
  guint bend;         /* Which one; on the wire itself, the index that a new bend would get. */
  gboolean left, top; /* Which handle. */
  HyPoint at;         /* The nearest point of the border or wire. */
} HyHit;

/* `zoom` keeps the reach the same on screen. The overlay, or NULL, says what has handles. */
HyHit hy_scene_hit (const HyScene *self, HyPoint point, double zoom, const HyOverlay *overlay);

/* The innermost state, component or frame around the point; the frame also for a point outside it.
 * Items that have one of the flags `skip` are passed over with all that they hold. */
const HyItem *hy_scene_find_box (const HyScene *self, HyPoint point, const HyOverlay *overlay,
                                 HyFlags skip);

/* The HyIds of the outermost items, the frame aside, that lie wholly in the area. */
GArray *hy_scene_list_enclosed (const HyScene *self, HyRect area);
