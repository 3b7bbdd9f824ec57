/* What all panes of one window share: the document and its history, the selection, the page, the
 * tool and the problems. It needs no display.
 *
 * Signals, without arguments unless shown:
 *   "changed"            The document or its history changed, also in the middle of a gesture.
 *   "model-changed"      After that, once no transaction is open, if more than layout changed.
 *   "selection-changed", "page-changed", "tool-changed", "problems-changed", "item-clicked"
 *   "overlay-changed"    The marks on the page need to be painted again.
 *   "reveal" (guint id)  The node is on the page and should be scrolled into view.
 *   "message" (char *)   Plain text for a toast.
 *
 * The first two come at once from the functions below, and otherwise before the next frame. So an
 * operation of model/edit needs nothing around it, while a transaction that outlives a callback
 * must be ended through the editor. */
#pragma once

#include "model/problems.h"
#include "render/overlay.h"

#include <glib-object.h>

#define HY_TYPE_EDITOR (hy_editor_get_type ())
G_DECLARE_FINAL_TYPE (HyEditor, hy_editor, HY, EDITOR, GObject)

/* Takes the document, which stays the same for the editor's life and counts as saved. */
HyEditor *hy_editor_new (HyDocument *document);
HyDocument *hy_editor_get_document (HyEditor *self);
HyNode *hy_editor_lookup (HyEditor *self, HyId id);

/* The file that the model came from or was saved to, for paths relative to it; may be NULL. */
const char *hy_editor_get_file_path (HyEditor *self);
void hy_editor_set_file_path (HyEditor *self, const char *path);

void hy_editor_begin (HyEditor *self, const char *label);
void hy_editor_commit (HyEditor *self);
void hy_editor_rollback (HyEditor *self);

/* Commits into the last entry if that was made with the same key, such as the field typed into. */
void hy_editor_commit_merging (HyEditor *self, gconstpointer key);
void hy_editor_stop_merging (HyEditor *self);

void hy_editor_undo (HyEditor *self);
void hy_editor_redo (HyEditor *self);

/* Gives the document the content of another, as one entry of the history. */
void hy_editor_replace (HyEditor *self, const HyDocument *other, const char *label);

gboolean hy_editor_is_modified (HyEditor *self);
void hy_editor_set_modified (HyEditor *self, gboolean modified);

/* In the order of selecting. Nodes that leave the document leave the selection. */
const HyId *hy_editor_get_selection (HyEditor *self, guint *n_ids);
GPtrArray *hy_editor_dup_selected_nodes (HyEditor *self);
gboolean hy_editor_is_selected (HyEditor *self, HyId id);
void hy_editor_set_selection (HyEditor *self, const HyId *ids, guint n_ids);
void hy_editor_toggle_selected (HyEditor *self, HyId id);

/* Selects one node, or with HY_NO_ID none. */
void hy_editor_select (HyEditor *self, HyId id);

/* A chart or a state; NULL only if the document has no chart. Changing it clears the selection. */
HyNode *hy_editor_get_page (HyEditor *self);

/* Which instance is shown: the HyIds of the components, and of the states that use a definition,
 * on the way from the top chart. NULL if the top chart does not hold the page. */
GArray *hy_editor_get_trail (HyEditor *self);

/* Without a trail, or with one that does not lead there, the nearest instance is taken. */
void hy_editor_set_page (HyEditor *self, HyId page, GArray *trail);

/* Shows a chart or state, or what a component or state uses. FALSE if there is no such page, as
 * for a library block. */
gboolean hy_editor_open (HyEditor *self, HyId id);

/* Shows the page that holds this one, and selects this one there. FALSE at the top. */
gboolean hy_editor_go_up (HyEditor *self);

/* A node of the page as a signal path: "ehc.control" for the chart, "ehc.control.outBend" for a
 * state, "ehc.fHeight" for a channel, and "" for the top chart. NULL if there is no trail. */
char *hy_editor_dup_path (HyEditor *self, const HyNode *node);

/* Turns to a page that shows the node, and selects it; for a guard or the like, its owner. The
 * path of a component, such as "ehc.control", chooses the instance, and may be NULL. */
void hy_editor_reveal (HyEditor *self, HyId id, const char *instance);

/* The canvas tool: "select", "state", "transition"… */
const char *hy_editor_get_tool (HyEditor *self);
void hy_editor_set_tool (HyEditor *self, const char *tool);

void hy_editor_say (HyEditor *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Found on a thread soon after each change, so they may lag; never NULL. The second waits for
 * those of the document as it is now. */
const HyProblems *hy_editor_get_problems (HyEditor *self);
const HyProblems *hy_editor_check_now (HyEditor *self);
gboolean hy_editor_has_fresh_problems (HyEditor *self);

/* The editor keeps SELECTED, WARNING and ERROR. A run sets ACTIVE, BREAKPOINT and the values, and
 * the canvas the rest; whoever changes it says so. */
HyOverlay *hy_editor_get_overlay (HyEditor *self);
void hy_editor_overlay_changed (HyEditor *self);
