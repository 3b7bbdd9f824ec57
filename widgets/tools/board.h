/* The canvas without its widget: the scene of the editor's page, and the tools that turn pointer
 * events into edits. A gesture is one transaction. Coordinates are those of the page. */
#pragma once

#include "render/hit.h"
#include "widgets/editor.h"

typedef struct
{
  HyPoint at;
  gboolean extend; /* Shift: adds to the selection, keeps the tool, identifies channels. */
  gboolean freely; /* Ctrl: no snapping. */
  guint n_presses;
} HyPointer;

/* What a gesture shows besides the document. Rectangles without a size are absent. */
typedef struct
{
  HyRect band;
  HyRect ghost;
  HyRect guides[2]; /* Lines along which boxes are aligned. */
  gboolean has_arrow;
  HyPoint arrow[2];
  char *refusal; /* Why dropping here would do nothing. */
  const char *cursor;
} HyFeedback;

typedef struct HyBoard HyBoard;

HyBoard *hy_board_new (HyEditor *editor);
void hy_board_free (HyBoard *self);

/* Up to date; empty if the document has no chart. */
HyScene *hy_board_get_scene (HyBoard *self);
const HyFeedback *hy_board_get_feedback (const HyBoard *self);
void hy_board_set_show_equations (HyBoard *self, gboolean show);

/* Keeps the reach of the pointer the same on screen. */
void hy_board_set_zoom (HyBoard *self, double zoom);

void hy_board_press (HyBoard *self, HyPointer pointer);
void hy_board_move (HyBoard *self, HyPointer pointer);
void hy_board_release (HyBoard *self, HyPointer pointer);
void hy_board_leave (HyBoard *self);
gboolean hy_board_is_pressed (const HyBoard *self);
gboolean hy_board_is_dragging (const HyBoard *self);

/* Rolls a gesture back. FALSE if there is none. */
gboolean hy_board_cancel (HyBoard *self);

/* Selects what is at a point unless it is selected, as for a context menu, and returns the hit. */
HyHit hy_board_point_out (HyBoard *self, HyPoint at);

/* Makes what a tool such as "state" makes on a click. `chart` names what a component is to use, or
 * is NULL. The second looks for free room on the page itself. */
void hy_board_create (HyBoard *self, const char *tool, const char *chart, HyPoint at);
void hy_board_create_near (HyBoard *self, const char *tool, const char *chart, HyPoint near);
gboolean hy_board_has_tool (const char *tool);

/* Shows the outline of what a click with the tool would make. */
void hy_board_preview (HyBoard *self, const char *tool, HyPoint at);

/* Takes an item as a click on it would. NULL selects nothing. */
void hy_board_select_item (HyBoard *self, const HyItem *item);

/* Typing in place. A tool or a command asks for it, and the widget shows a field meanwhile. */
typedef struct
{
  HyItemRef anchor;
  char *text;
  int start, end; /* The characters to select. */
  const char *hint;
} HyNaming;

/* NULL unless something is being named. */
const HyNaming *hy_board_get_naming (const HyBoard *self);

/* On refusal the naming goes on. What has just been drawn is undone together with its name. */
gboolean hy_board_finish_naming (HyBoard *self, const char *text, GError **error);
void hy_board_cancel_naming (HyBoard *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyBoard, hy_board_free)
