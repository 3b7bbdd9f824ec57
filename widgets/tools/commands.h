/* What menus and keys do with the selection. Each is one entry of the history, and says through the
 * editor why it was refused. */
#pragma once

#include "widgets/tools/board.h"

/* NULL unless exactly one node is selected. */
HyNode *hy_board_get_selected (HyBoard *self);

void hy_board_select_all (HyBoard *self);
void hy_board_delete (HyBoard *self);
void hy_board_rename (HyBoard *self);
void hy_board_edit_detail (HyBoard *self);
void hy_board_open (HyBoard *self);
void hy_board_go_up (HyBoard *self);
void hy_board_group (HyBoard *self);
void hy_board_ungroup (HyBoard *self);
void hy_board_make_initial (HyBoard *self);
void hy_board_toggle_strong (HyBoard *self);
void hy_board_raise_priority (HyBoard *self);
void hy_board_lower_priority (HyBoard *self);

/* Declares every unknown name of the page's chart as it is used, and says how. */
void hy_board_declare (HyBoard *self);

/* Takes a port off its channels, or a history point off its state. */
void hy_board_detach (HyBoard *self, HyItemRef ref);

/* NULL if the selection holds nothing to copy. */
char *hy_board_copy (HyBoard *self);

/* Centred on a point and into the state there; or with NULL beside where it was copied from. */
void hy_board_paste (HyBoard *self, const char *text, const HyPoint *at);
void hy_board_duplicate (HyBoard *self);

/* Further nudges of the same selection join one entry of the history. */
void hy_board_nudge (HyBoard *self, HyPoint by, gboolean resize);

/* "left", "center", "right", "top", "middle" or "bottom". */
void hy_board_align (HyBoard *self, const char *edge);

/* "horizontal" or "vertical": the gaps become equal. */
void hy_board_distribute (HyBoard *self, const char *direction);
void hy_board_toggle_collapsed (HyBoard *self);

/* Leaves the bends, ends and labels of the selected wires to the router again. */
void hy_board_reroute (HyBoard *self);

void hy_board_arrange (HyBoard *self);
