/* Private to the board, its tools and its commands. */
#pragma once

#include <glib/gi18n.h>

#include "model/error.h"
#include "model/scope.h"
#include "render/place.h"
#include "widgets/tools/board.h"

/* On screen, in pixels. */
#define HY_SNAP_REACH 6.0
#define HY_BORDER_REACH 8.0

/* A press that does not move is a click. Otherwise the board opens a transaction, calls `begin`,
 * `update` for each motion and `finish` on release, and commits if that gives TRUE. Any may be
 * NULL. */
typedef struct
{
  const char *label;
  const char *cursor;
  void (*click) (HyBoard *board);
  gpointer (*begin) (HyBoard *board);
  void (*update) (HyBoard *board, gpointer state);
  gboolean (*finish) (HyBoard *board, gpointer state);
  GDestroyNotify free;
} HyTool;

extern const HyTool hy_tool_band, hy_tool_move, hy_tool_create, hy_tool_transition, hy_tool_wire;
extern const HyTool hy_tool_resize, hy_tool_bend, hy_tool_label, hy_tool_slide;

#define HY_N_NAMED 3

struct HyBoard
{
  HyEditor *editor;
  HyDocument *document;
  HyScene *scene;
  HyId page;
  gboolean show_equations;
  double zoom;

  HyFeedback feedback;

  const HyTool *tool; /* While a gesture lasts. */
  gpointer state;
  gboolean dragging;
  gboolean latched; /* A click began the gesture, and the next one ends it. */
  HyPointer press, pointer;
  HyHit hit; /* At the press. Its item is not kept; `ref` names it. */
  HyItemRef ref;
  HyId last_old_id; /* The items with greater ids were made by the present edit. */
  HyId fresh;       /* The arrow that is selected only because it was drawn last. */

  HyNaming naming;
  HyId named[HY_N_NAMED]; /* What gets the text: one node, or a new channel and its two ports. */
};

HyOverlay *hy_board_get_overlay (HyBoard *self);
HyHit hy_board_hit (HyBoard *self, HyPoint at);

/* The item that was pressed, or NULL. */
const HyItem *hy_board_get_pressed (HyBoard *self);
HyNode *hy_board_get_node (HyBoard *self, const HyItem *item);
gboolean hy_board_is_armed (HyBoard *self);
gboolean hy_board_is_near_border (HyBoard *self, const HyItem *box, HyPoint at);

/* Marks the item that the gesture would act on, as refusing if there is an error, which it takes.
 */
void hy_board_mark_target (HyBoard *self, const HyItem *item, GError *error);

/* A port or point that is dragged along its own border is moved, not connected. If that is what
 * happens now, this shows where it would go; hy_tool_slide.update() then puts it there. */
gboolean hy_board_try_slide (HyBoard *self, const HyItem *hovered);

/* What an arrow or wire that is dragged to a point would meet: wires and labels are looked past. */
const HyItem *hy_board_find_end (HyBoard *self, HyPoint at);
void hy_board_show_arrow (HyBoard *self, HyPoint from, HyPoint to);

/* An edit that is no drag. Ending it with an error rolls it back and says why. */
void hy_board_begin (HyBoard *self, const char *label);
void hy_board_end (HyBoard *self, const GError *error);

void hy_board_select_nodes (HyBoard *self, GPtrArray *nodes);

/* What a click does with no tool in hand. */
void hy_board_click (HyBoard *self);

typedef enum
{
  HY_NAMING_NAME,
  HY_NAMING_DETAIL, /* The equations, guard, params or type. */
} HyNamingPart;

void hy_board_start_naming (HyBoard *self, HyNode *node, HyItemRef anchor, HyNamingPart part);

/* Moves a point to the grid, or so that a box around it lines up with its siblings. */
HyPoint hy_snap_point (HyBoard *board, HyPoint point);
HyPoint hy_snap_box (HyBoard *board, HyRect box, const HyNode *parent, gboolean skip_selected);

/* The nearest place for a box where it covers none of the unselected children of `parent`. */
HyRect hy_snap_find_room (HyBoard *board, HyRect box, const HyNode *parent, gboolean skip_selected);

/* Moves the selection to free room, near a point or with NULL near where it is. */
void hy_board_find_room_for_selection (HyBoard *self, const HyNode *parent, const HyPoint *center);

/* Places the entry and exit points that the present edit has made. */
void hy_board_place_crossings (HyBoard *self);

/* Widens their states for the arrows and labels inside, as far as the neighbours leave room. */
void hy_board_make_room_at_crossings (HyBoard *self);

/* Where some boxes, and the wires between them, were at one moment. */
typedef struct HySpots HySpots;

/* Nodes that are inside one another, or that cannot be moved, are left out. */
HySpots *hy_spots_new (HyBoard *board, GPtrArray *nodes);
HySpots *hy_spots_new_selected (HyBoard *board);
void hy_spots_free (HySpots *self);
GPtrArray *hy_spots_dup_nodes (const HySpots *self);
HyRect hy_spots_get_bounds (const HySpots *self);

/* Puts them there again, moved by so much, whatever their parents are by now. */
void hy_spots_place (const HySpots *self, HyPoint by);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HySpots, hy_spots_free)
