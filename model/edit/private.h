/* What the editing operations share. A node that is removed inside a transaction stays readable
 * until that ends, with a NULL document. */
#pragma once

#include <glib/gi18n.h>

#include "model/edit/transitions.h"
#include "model/error.h"

/* Commits or rolls back, and passes `succeeded` on. */
gboolean hy_edit_finish (HyDocument *document, gboolean succeeded);

/* A list that outlasts moves and removals: of the children, or of all descendants, of one kind. */
GPtrArray *hy_edit_list_children (const HyNode *parent, HyKind kind);
GPtrArray *hy_edit_list_within (const HyNode *top, HyKind kind);

/* Moves or inserts a node at the place that hy_node_add() would choose. */
void hy_edit_adopt (HyNode *parent, HyNode *child);

HyNode *hy_edit_find_common_ancestor (HyNode *a, const HyNode *b);

/* The chart or defined state around a vertex, across whose border no arrow can go. */
const HyNode *hy_edit_get_outermost (const HyNode *node);

/* The states, junctions, components and notes among the nodes that are not inside one another, in
 * document order. */
GPtrArray *hy_edit_list_outermost (GPtrArray *nodes);

gboolean hy_edit_is_point (const HyNode *node);

/* How many levels of states a node spans. */
guint hy_edit_get_height (const HyNode *top);

/* Whether an expression is a bool by its form alone. */
gboolean hy_edit_is_truth (const HyExpr *expr);

/* Of a chart, the components that use it; of a defined state, the states. */
GPtrArray *hy_edit_list_users (const HyNode *used);

/* As hy_edit_rename(), but a component leaves its chart alone. */
gboolean hy_edit_rename_alone (HyNode *node, const char *name, GError **error);

/* A name without the number at its end. */
char *hy_edit_dup_stem (const char *name);

/* Renames a node, if need be, so that it can move into `parent` without a clash or a capture. The
 * second does that at one go for the states, junctions, components and channels among the nodes. */
gboolean hy_edit_rename_for (HyNode *node, const HyNode *parent, GError **error);
void hy_edit_rename_parts_for (GPtrArray *nodes, const HyNode *parent);

/* Moves a variable up, under another name if need be. */
gboolean hy_edit_hoist (HyNode *declaration, HyNode *parent, GError **error);

/* The transitions whose `from` or `to` is the vertex. */
GPtrArray *hy_edit_list_arrows (const HyNode *vertex, HyAttr end);

/* The one segment that leaves a point or junction, if it has no name, guard or body. */
HyNode *hy_edit_find_continuation (const HyNode *vertex);

HyNode *hy_edit_find_initial (const HyNode *state);

/* Gives a state with substates an initial arrow, unless it is only entered through points. */
void hy_edit_ensure_initial (HyNode *state);

/* Makes `head` the first segment of a way between two vertices, moving it if need be. `level` is
 * the state whose initial arrow it is, and is ignored if the start has a node. */
void hy_edit_route (HyNode *head, HyNode *level, HyVertex from, HyVertex to);

/* Removes a point that no arrow reaches any more, if it only leads on by a plain segment, and so on
 * along the way. `states`, unless it is NULL, are the only ones to lose points. */
void hy_edit_prune_point (HyNode *point, GHashTable *states);

/* The ends of a channel as lists of words. Setting none removes the attribute. */
GPtrArray *hy_edit_get_ends (const HyNode *channel, HyAttr attr);
void hy_edit_set_ends (HyNode *channel, HyAttr attr, GPtrArray *ends);
gboolean hy_edit_has_end (const HyNode *channel, const char *end);
void hy_edit_drop_end (HyNode *channel, const char *end);

/* Keeps the ends for which `keep` holds, and removes a channel that then connects nothing. */
void hy_edit_filter_ends (HyNode *channel, gboolean (*keep) (const char *end, gpointer data),
                          gpointer data);

/* Gives `channel` the ends of `other`, before the end `at` or else last, and what it lacks of its
 * attributes. `other` is removed. */
void hy_edit_merge_channels (HyNode *channel, HyNode *other, const char *at);

#define HY_N_END_ATTRS 3
extern const HyAttr hy_edit_end_attrs[HY_N_END_ATTRS];

/* A port with the type and unit of `model`, and if it is free its name. */
HyNode *hy_edit_add_port_like (HyNode *chart, HyKind kind, const HyNode *model, HyType type);

/* The halves of hierarchy.h. They run inside its transaction, on siblings in document order. */
gboolean hy_edit_move_states (GPtrArray *nodes, HyNode *parent, GError **error);
HyNode *hy_edit_group_components (GPtrArray *components, GError **error);
gboolean hy_edit_ungroup_state (HyNode *state, GPtrArray *freed, GError **error);
gboolean hy_edit_ungroup_component (HyNode *component, GPtrArray *freed, GError **error);
