/* Private to render/arrange: one chart or state while layouts of its contents are tried out. */
#pragma once

#include "render/arrange/graph.h"
#include "render/place.h"
#include "render/scene/shape.h"

typedef struct
{
  HyDocument *document;
  HyScene *scene;
  HyShape *frame;
  HyGraph *graph;
  GPtrArray *shapes;    /* By vertex. */
  GHashTable *vertices; /* By shape, counted from 1. */
  GHashTable *partners; /* For each wired pin, a shape at the wire's other end. */
} HyDraft;

HyDraft *hy_draft_new (HyNode *holder, gboolean show_equations);
void hy_draft_free (HyDraft *self);

/* Sizes the boxes, chooses the sides of ports, and describes them in `graph`. */
void hy_draft_make_graph (HyDraft *self);

HyNode *hy_draft_get_node (const HyDraft *self, const HyShape *shape);
HyVertex *hy_draft_get_vertex (const HyDraft *self, const HyShape *shape);
void hy_draft_move (HyDraft *self, const HyShape *box, HyPoint by);
void hy_draft_put_pin (HyDraft *self, const HyShape *pin, HySide side, double along);

/* The steps of hy_draft_apply() that concern ports. */
void hy_draft_face_ports (HyDraft *self);
void hy_draft_straighten_channels (HyDraft *self);
void hy_draft_straighten_transitions (HyDraft *self);
void hy_draft_put_frame_pins (HyDraft *self, gboolean use_graph);

/* Moves the boxes to where the graph has them and fits the frame. With `route`, it fits it around
 * the wires too, and says how bad the picture is and whether anything in it is covered. */
double hy_draft_apply (HyDraft *self, gboolean is_across, gboolean route, gboolean *has_faults);

/* Finds the best of several layouts, or takes the likeliest unless `thorough`. */
void hy_draft_lay_out (HyDraft *self, gboolean thorough);

/* Places these nodes near their neighbours and moves nothing else. */
void hy_draft_fit_in (HyDraft *self, GHashTable *nodes);

static inline double
hy_snap (double value)
{
  return HY_GRID * round (value / HY_GRID);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyDraft, hy_draft_free)
