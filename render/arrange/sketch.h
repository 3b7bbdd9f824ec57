/* Private to render/arrange: one chart or state while layouts of its contents are tried out. */
#pragma once

#include "render/arrange/topology.h"
#include "render/place.h"
#include "render/scene/shape.h"

typedef struct
{
  HyDocument *document;
  HyScene *scene;
  HyShape *frame;
  HyTopology *topology;
  GPtrArray *shapes;    /* By vertex. */
  GHashTable *vertices; /* By shape, counted from 1. */
  GHashTable *partners; /* For each wired pin, a shape at the wire's other end. */
} HySketch;

HySketch *hy_sketch_new (HyNode *holder, gboolean show_equations);
void hy_sketch_free (HySketch *self);

/* Sizes the boxes, chooses the sides of ports, and describes them in `topology`. */
void hy_sketch_make_topology (HySketch *self);

HyNode *hy_sketch_get_node (const HySketch *self, const HyShape *shape);
HyVertex *hy_sketch_get_vertex (const HySketch *self, const HyShape *shape);
void hy_sketch_move (HySketch *self, const HyShape *box, HyPoint by);
void hy_sketch_put_pin (HySketch *self, const HyShape *pin, HySide side, double along);

/* The steps of hy_sketch_apply() that concern ports. */
void hy_sketch_face_ports (HySketch *self);
void hy_sketch_straighten_channels (HySketch *self);
void hy_sketch_straighten_transitions (HySketch *self);
void hy_sketch_put_frame_pins (HySketch *self, gboolean use_topology);
gboolean hy_sketch_level_frame_pins (HySketch *self); /* With their routed wires. */

/* Moves the boxes to where the topology has them and fits the frame. With `route`, it fits it
 * around the wires too, and says how bad the picture is and whether anything in it is covered. */
double hy_sketch_apply (HySketch *self, gboolean is_across, gboolean route, gboolean *has_faults);

/* Finds the best of several layouts, or takes the likeliest unless `thorough`. */
void hy_sketch_lay_out (HySketch *self, gboolean thorough);

/* Places these nodes near their neighbours and moves nothing else. */
void hy_sketch_fit_in (HySketch *self, GHashTable *nodes);

static inline double
hy_snap (double value)
{
  return HY_GRID * round (value / HY_GRID);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HySketch, hy_sketch_free)
