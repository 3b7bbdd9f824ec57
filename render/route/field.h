/* What wires and labels have to get around, inside one box. */
#pragma once

#include "render/rect.h"

#define HY_CLEARANCE 20.0 /* Between a wire and a box, where there is room. */
#define HY_SPACING 10.0   /* The least between parallel wires. */

/* Costs are in units of length. */
#define HY_COST_BEND 40.0
#define HY_COST_CROSSING 90.0
#define HY_COST_FAULT 1000.0 /* Or more: something is covered. */

typedef enum
{
  HY_OBSTACLE_BOX,
  HY_OBSTACLE_WALL, /* What lies outside the enclosing box. */
  HY_OBSTACLE_LABEL,
  HY_OBSTACLE_LINE,     /* A piece of wire, level or upright. */
  HY_OBSTACLE_APPROACH, /* The way into a port, kept free for its own wire. */
} HyObstacleKind;

/* Says whose something is. The ends are given only where they are points that wires may share. */
typedef struct
{
  gconstpointer owner, source, target;
} HyTags;

typedef struct
{
  HyObstacleKind kind;
  HyRect rect;
  HyTags tags;
} HyObstacle;

/* The lines that wires run on are in step with the origin, and cross at no more than so many nodes
 * in the search for one wire. */
typedef struct
{
  HyPoint origin;
  int max_nodes;
} HyMesh;

/* As for a level with so many wires that each gets little care. */
static inline gboolean
hy_mesh_is_coarse (HyMesh mesh)
{
  return mesh.max_nodes < 12000;
}

/* An array of HyObstacles. */
typedef GArray HyField;

HyField *hy_field_new (void);
void hy_field_add (HyField *self, HyObstacleKind kind, HyRect rect, gconstpointer owner);
void hy_field_add_line (HyField *self, const HyPoint *points, guint n_points, HyTags tags);
void hy_field_add_walls (HyField *self, HyRect inside);
void hy_field_remove (HyField *self, gconstpointer owner);

/* The part that reaches into an area, without what belongs to the ends in `tags`. */
HyField *hy_field_cut (const HyField *self, HyRect area, HyTags tags);

/* What a wire pays for each unit of length that it runs on top of a line. */
double hy_obstacle_get_overlap_cost (const HyObstacle *self, HyTags tags);

/* What these pay for all that they touch; 0 where they lie free. */
double hy_field_get_line_cost (const HyField *self, const HyPoint *points, guint n_points,
                               HyTags tags);
double hy_field_get_label_cost (const HyField *self, HyRect label, gconstpointer owner);

#define HY_FOR_OBSTACLES(obstacle, field)                                                          \
  for (const HyObstacle *(obstacle) = (gconstpointer) (field)->data;                               \
       (guint) ((obstacle) - (const HyObstacle *) (gconstpointer) (field)->data) < (field)->len;   \
       (obstacle)++)

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyField, g_array_unref)
