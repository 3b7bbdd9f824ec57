/* What a node's HyGeometry means, and the setters for tools.
 *
 * A node's origin is the corner of its stored box, relative to its parent's origin.
 *
 * State, component, note, chart:
 *   box          The least size that is drawn; 0 leaves it to the contents. The drawn box grows on
 *                any side to hold text and children. A note is drawn only if it has a box. A
 *                chart's origin is always 0,0.
 *   collapsed    A state is drawn as small as its text, without its substates.
 *   "port NAME"  Where "history" sits, or a port or point that is no child of the node: a point
 *                relative to the origin, and the direction out of the box.
 *
 * Junction:
 *   box          Its corner is the centre of the dot.
 *
 * Own port or point:
 *   "border"     As "port NAME", relative to the parent's origin.
 *
 * Transition, channel; relative to the parent's origin:
 *   "bends"      Points that the first strand passes through, and "bends 1"… for the others.
 *   "label"      The centre of the label.
 *   "start"      The dot of an initial arrow.
 *   "from", "to" Where an end is pinned to its state, as "port NAME" there.
 *
 * Whatever is absent is worked out by the scene. The setters take coordinates of the scene's page,
 * and nodes as they now stand in the document, so they serve new and re-parented nodes too. */
#pragma once

#include "render/scene.h"

#define HY_GRID 10.0
#define HY_STATE_WIDTH 100.0 /* The size of a new state or component. */
#define HY_STATE_HEIGHT 60.0

#define HY_MARK_BORDER "border"
#define HY_MARK_BENDS "bends"
#define HY_MARK_LABEL "label"
#define HY_MARK_START "start"
#define HY_MAX_BENDS 64 /* Of one strand; any more are ignored. */

/* Gives a box or junction a new HyItem.origin; what it holds moves along. */
void hy_place_move (const HyScene *scene, HyNode *node, HyPoint origin);

/* Sets or resizes a box; what it holds stays where it is on the page. */
void hy_place_box (const HyScene *scene, HyNode *node, HyRect box);

/* Puts a port, a point or "history" on the border of `box`, as near to `at` as can be. */
void hy_place_port (const HyScene *scene, HyNode *box, const char *name, HyPoint at);
void hy_place_forget_port (HyNode *box, const char *name);

void hy_place_bends (const HyScene *scene, HyNode *wire, guint strand, const HyPoint *bends,
                     guint n_bends);

/* NULL leaves the place to the scene again. The `from` of an initial arrow is its dot. */
void hy_place_label (const HyScene *scene, HyNode *wire, const HyPoint *center);
void hy_place_end (const HyScene *scene, HyNode *transition, HyAttr end, const HyPoint *at);

/* Moves a wire's bends, label and dot, as when both its ends are dragged; or any other node. */
void hy_place_shift_wire (HyNode *wire, HyPoint by);

void hy_place_set_collapsed (HyNode *state, gboolean collapsed);

/* The name of the mark that holds a strand's bends. */
char *hy_mark_dup_bends_name (guint strand);

/* Whether a wire's mark is relative to the origin of the wire's parent. */
gboolean hy_mark_is_in_parent (const HyMark *mark);

/* A mark that says where something sits on a border. Reading NULL gives FALSE. */
gboolean hy_mark_read_border (const HyMark *mark, HyPoint *at, HySide *side);
void hy_mark_write_border (HyNode *node, const char *name, HyPoint at, HySide side);
