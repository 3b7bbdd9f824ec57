/* Wiring an architecture. */
#pragma once

#include "model/check/typing.h"

/* Two ports may be given in either order. A second sink ramifies a channel, a second source is
 * identified with the first if `identify` is set, and shared variables and labels are joined. */
gboolean hy_edit_check_wire (const HyTyping *typing, HyPortRef a, HyPortRef b, gboolean identify,
                             GError **error);
HyNode *hy_edit_wire (HyNode *architecture, HyPortRef a, HyPortRef b, gboolean identify,
                      GError **error);

/* Gives a component, or with NULL the architecture, a port that can be wired to `other`, of its
 * type and unit. The result's port is NULL on refusal, as for a library block. */
HyPortRef hy_edit_add_fitting_port (HyNode *architecture, HyNode *component, HyPortRef other,
                                    GError **error);

/* Takes one end off a channel, and removes a channel that then connects nothing. */
void hy_edit_unwire (HyNode *channel, HyPortRef end);

/* A port that the channel connects `end` with; its port is NULL if there is none. */
HyPortRef hy_edit_find_opposite_end (const HyNode *channel, HyPortRef end);

/* Puts `port` in the place of one end, and returns the channel. */
gboolean hy_edit_check_wire_end (const HyTyping *typing, const HyNode *channel, HyPortRef end,
                                 HyPortRef port, GError **error);
HyNode *hy_edit_move_wire_end (HyNode *channel, HyPortRef end, HyPortRef port, GError **error);
