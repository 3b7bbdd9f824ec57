/* The picture of one page: a chart, a defined state, or a substate opened as a page of its own.
 * Coordinates are absolute on the page, whose origin is 0,0. A scene never changes its document. */
#pragma once

#include "model/document.h"
#include "render/rect.h"

typedef enum
{
  HY_ITEM_FRAME, /* The page itself. */
  HY_ITEM_STATE,
  HY_ITEM_COMPONENT,
  HY_ITEM_NOTE,
  HY_ITEM_JUNCTION,
  HY_ITEM_PORT,    /* This and the next two sit on their parent's border. */
  HY_ITEM_POINT,   /* An entry or exit point. */
  HY_ITEM_HISTORY, /* Drawn if an arrow ends there or if it was placed. */
  HY_ITEM_TRANSITION,
  HY_ITEM_CHANNEL,
} HyItemKind;

/* Names an item across edits. An item with a node of its own on the page has that node's id and no
 * port. The others are named by their box and an interned string: a component's port, a point of a
 * state that uses a definition, and "history". */
typedef struct
{
  HyId id;
  const char *port;
} HyItemRef;

/* One line of a wire. A transition has one. A channel's first runs from a source to a sink,
 * and there is one more between the wire so far and each further end. */
typedef struct
{
  HyPoint *points; /* With the flow; fewer than two if it cannot be drawn. */
  guint n_points;
  HyPoint *bends; /* Those that were placed, through which it passes. */
  guint n_bends;
  const struct HyItem *from, *to; /* NULL at an initial dot, and where it joins another strand. */
} HyStrand;

/* Valid until the next update of the scene. */
typedef struct HyItem HyItem;
struct HyItem
{
  HyItemKind kind;
  HyItemRef ref;
  const HyNode *node;   /* Of a component's port, its declaration; NULL for history. */
  const HyItem *parent; /* NULL for the frame. */
  HyRect box;           /* As drawn; of a wire, its bounds with the label. */
  HyPoint origin;       /* What its contents are relative to; the centre of a dot or port. */
  HyRect label;         /* Where its name or label is; without width if none is shown. */
  HySide side;          /* Of what sits on a border. */
  gboolean is_open;     /* Substates or components are shown inside it. */
  HyStrand *strands;
  guint n_strands;
};

typedef struct HyScene HyScene;

/* The document must outlive the scene. What has no geometry gets a makeshift place. */
HyScene *hy_scene_new (const HyDocument *document, HyId page);
void hy_scene_free (HyScene *self);

/* Catches up with the document, redoing only what changed, and says whether anything did. It costs
 * nothing otherwise, so call it before every use. If the page is gone, the scene is empty. */
gboolean hy_scene_update (HyScene *self);

/* Shows equations in place of the names of transitions, actions and activities. */
void hy_scene_set_show_equations (HyScene *self, gboolean show);

/* NULL if the page is gone. */
HyNode *hy_scene_get_page (const HyScene *self);
HyRect hy_scene_get_bounds (const HyScene *self);

/* From back to front, the frame first. */
guint hy_scene_get_n_items (const HyScene *self);
const HyItem *hy_scene_get_item (const HyScene *self, guint index);

/* These give NULL for what is not shown. */
const HyItem *hy_scene_lookup (const HyScene *self, HyId id);
const HyItem *hy_scene_lookup_ref (const HyScene *self, HyItemRef ref);

/* The item of a node or else of its nearest ancestor that has one, such as a guard's arrow. */
const HyItem *hy_scene_lookup_nearest (const HyScene *self, HyId id);

static inline gboolean
hy_item_is_wire (const HyItem *self)
{
  return self->kind >= HY_ITEM_TRANSITION;
}

static inline gboolean
hy_item_is_on_border (const HyItem *self)
{
  return self->kind >= HY_ITEM_PORT && self->kind <= HY_ITEM_HISTORY;
}

static inline gboolean
hy_item_is_resizable (const HyItem *self)
{
  return self->kind <= HY_ITEM_NOTE;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyScene, hy_scene_free)
