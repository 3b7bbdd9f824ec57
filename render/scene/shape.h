/* Private to render/: all that a scene knows of an item. */
#pragma once

#include "render/route/labels.h"
#include "render/scene.h"
#include "render/text.h"

#define HY_DOT_RADIUS 5.0
#define HY_PORT_RADIUS 4.5
#define HY_POINT_RADIUS 6.0
#define HY_HISTORY_RADIUS 9.0
#define HY_NOTE_PADDING 10.0
#define HY_MAX_ROUTED_STRANDS 6000

/* A string that is set only when it is first measured or drawn. */
typedef struct
{
  char *string;
  HyFont font;
  HyText *text;
  HyRect rect; /* Without width if it is not shown. */
} HyCaption;

typedef struct HyShape HyShape;
struct HyShape
{
  HyItem item;
  gboolean is_dirty;  /* It, or something inside it, has changed since the last update. */
  gboolean is_placed; /* The document says where a box or pin is. */
  gboolean is_stale;  /* A wire must be routed again. */
  gboolean is_initial;
  HyGeometry *routed_geometry; /* What a wire had when it was routed. */
  HyPoint offset;              /* From the parent's origin to a box's own. */
  HyRect local;                /* A box, relative to its origin. */
  HyRect extent;               /* A box with all that sticks out of it. */

  /* The fields above are read for every shape while one is dragged, so they lie together. */
  HyShape *parent;
  guint generation; /* Of the last update that found its node. */
  HyCaption name;   /* Or a wire's label. */
  HyCaption detail; /* Activities, or a transition's priority. */
  HyCaption terms;

  /* Boxes. */
  GPtrArray *children, *pins, *wires;
  guint n_strands; /* Of all its wires. */
  gboolean is_collapsed, shows_history;
  double header; /* The height of the text at the top of an open box. */
  gboolean has_entry, has_exit, hides_substates;
  gboolean confines;     /* Its wires stay inside; otherwise it grows around them. */
  gboolean lost_shape;   /* Something inside it has gone since it was routed. */
  gboolean is_tangled;   /* It has too many wires to route, so they are straight. */
  HyPoint routed_origin; /* Where its wires think that it is. */
  HyRect routed_inside;
  HyRect routed_box; /* Where the wires around it think that it is. */

  /* What sits on a border. */
  double along;
  const HyShape *partner; /* For a port of the frame, a port that its channel leads to. */
  gboolean name_is_on_wire;

  /* Wires. */
  GPtrArray *ends; /* Sources, then sinks; NULL for one that is missing. */
  guint n_sources;
  guint rank, n_parallel; /* Among those between the same two shapes. */
  gboolean is_dashed, is_preemption, is_strong, is_join, has_leader;
  HyLabelSpot spot;
};

struct HyScene
{
  const HyDocument *document;
  HyId page;
  gboolean show_equations;
  gboolean is_sketch;
  guint64 revision, model_revision;
  guint generation;
  HyTypesetter *typesetter;
  GHashTable *shapes; /* By HyItemRef. */
  GPtrArray *order;   /* From back to front. */
  HyShape *frame;
};

#define HY_FOR_SHAPES(shape, array)                                                                \
  for (HyShape * (shape), **shape##_at = (HyShape **) (array)->pdata;                              \
       (guint) (shape##_at - (HyShape **) (array)->pdata) < (array)->len                           \
       && ((shape) = *shape##_at, TRUE);                                                           \
       shape##_at++)

guint hy_item_ref_hash (gconstpointer ref);
gboolean hy_item_ref_equal (gconstpointer a, gconstpointer b);

HyShape *hy_shape_new (HyItemKind kind, HyItemRef ref);
void hy_shape_free (HyShape *self);
void hy_shape_clear_strands (HyShape *self);

/* Takes the string, which may be NULL, and says whether it is another. */
gboolean hy_caption_set (HyCaption *self, char *string, HyFont font);

/* NULL, and a size of 0,0, without a string. */
const HyText *hy_caption_get_text (HyCaption *self, HyScene *scene);
HyPoint hy_caption_get_size (HyCaption *self, HyScene *scene);

/* A scene whose updates leave the wires unrouted, and whose page confines them as if nested. */
HyScene *hy_scene_new_sketch (const HyDocument *document, HyId page, gboolean show_equations);

/* The steps of an update, in this order. */
void hy_scene_sync (HyScene *self, gboolean reword);

void hy_scene_place_boxes (HyScene *self);
void hy_scene_route_level (HyScene *self, HyShape *level);

/* In place of the first step, follows a change to one node, and says whether that was enough. */
gboolean hy_scene_sync_node (HyScene *self, const HyNode *node, gboolean reword);

/* The parts of these steps that have files of their own. */
HyShape *hy_scene_claim (HyScene *self, HyShape *parent, HyItemKind kind, HyItemRef ref,
                         const HyNode *node);
void hy_scene_sync_wires (HyScene *self, HyShape *level, gboolean reword);
void hy_scene_word_transition (HyScene *self, HyShape *wire);
HyRect hy_scene_make_room_for_pins (HyScene *self, HyShape *box, HyPoint text_size);
HyRect hy_scene_add_port_room (HyScene *self, HyShape *box, HyRect rect); /* For their wires. */
void hy_scene_place_pins (HyScene *self, HyShape *box);
void hy_scene_place_captions (HyScene *self, HyShape *box);

/* These add the wire to the field. */
void hy_scene_route_wire (HyScene *self, HyShape *wire, HyField *field, HyMesh mesh);
void hy_shape_add_to_field (const HyShape *wire, HyField *field);
void hy_shape_route_straight (HyShape *wire);

/* What the wire pays for all that it and its label touch. */
double hy_shape_get_wire_cost (const HyShape *wire, const HyField *field);
gboolean hy_shape_touches (const HyShape *wire, HyRect rect);
gboolean hy_shape_is_covered (const HyShape *wire, const HyField *field);

/* What lies in a level, or in a part of it. */
HyField *hy_shape_dup_field (const HyShape *level, const HyRect *area);
/* The wires of a level that the changes since the last call concern. */
GPtrArray *hy_shape_list_stale_wires (HyShape *level, gboolean all_or_none);
gboolean hy_shape_has_too_many_wires (const HyShape *level);

/* Where the one with this index stands among so many that share a side evenly. */
double hy_shape_get_even_place (const HyShape *box, HySide side, guint index, guint count);

/* Just outside a corner of a selected box, the same distance on screen at any zoom. */
HyPoint hy_item_get_handle (const HyItem *self, gboolean left, gboolean top, double zoom);
