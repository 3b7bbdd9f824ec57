/* Where an element is drawn. The model only stores this; the renderer gives it meaning. */
#pragma once

#include <glib.h>

typedef struct
{
  double x, y;
} HyPoint;

typedef struct
{
  double x, y, width, height;
} HyRect;

/* Followed by a name, the mark that places a port or point of what a node uses. */
#define HY_MARK_PORT "port "

/* Named points: a label's place, a port's place on a component, the bends of one wire… */
typedef struct
{
  char *name;
  guint n_points;
  HyPoint *points;
} HyMark;

typedef struct
{
  gboolean has_box;
  HyRect box; /* Relative to the parent's top left corner. */
  gboolean collapsed;
  guint n_marks;
  HyMark *marks; /* Sorted by name. */
} HyGeometry;

/* Copying NULL gives an empty geometry, ready to be filled. */
HyGeometry *hy_geometry_copy (const HyGeometry *self);
void hy_geometry_free (HyGeometry *self);

/* These take NULL for an empty geometry. */
gboolean hy_geometry_equal (const HyGeometry *a, const HyGeometry *b);
const HyMark *hy_geometry_find_mark (const HyGeometry *self, const char *name);

/* No points removes the mark. */
void hy_geometry_set_mark (HyGeometry *self, const char *name, const HyPoint *points,
                           guint n_points);

/* Rounds to the hundredths that files keep, and brings wild coordinates into range. */
void hy_geometry_round (HyGeometry *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyGeometry, hy_geometry_free)
