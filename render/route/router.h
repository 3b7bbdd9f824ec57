/* Finds the cheapest right-angled line between two places. */
#pragma once

#include "render/route/field.h"

#define HY_ALL_SIDES 0xf

typedef enum
{
  HY_ANCHOR_POINT, /* The centre of the rectangle. */
  HY_ANCHOR_BOX,   /* Anywhere on its border. */
  HY_ANCHOR_WIRE,  /* Anywhere on the lines that the wire's owner already has in it. */
} HyAnchorKind;

typedef struct
{
  HyAnchorKind kind;
  HyRect rect;
  guint sides;   /* Bits of the directions that lead away from it. */
  double offset; /* From the middle of a box's side to the best place on it. */
} HyAnchor;

/* Appends the corners, both ends included, to an array of HyPoints. There always is a route, if
 * need be through obstacles. Only `to` may be a wire. */
void hy_route (const HyField *field, HyAnchor from, HyAnchor to, HyTags tags, HyMesh mesh,
               GArray *points);

/* Appends a point, dropping the last one if the line goes straight on there. */
void hy_line_append (GArray *points, HyPoint point);

/* Of a level or upright segment. */
HySide hy_segment_get_heading (HyPoint from, HyPoint to);
