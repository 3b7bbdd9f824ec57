/* A model: a tree of nodes, their ids, and the history of changes to them. It may hold errors. */
#pragma once

#include "model/node.h"

HyDocument *hy_document_new (void);

/* With the same ids and no history. Cheap, since texts and parses are shared. */
HyDocument *hy_document_copy (const HyDocument *self);
void hy_document_free (HyDocument *self);

HyNode *hy_document_get_root (const HyDocument *self);
HyNode *hy_document_lookup (const HyDocument *self, HyId id);

/* The chart that `top` names, or else the last one. NULL if there is none. */
HyNode *hy_document_get_top (const HyDocument *self);

/* Counters that grow with each change, undo included: any change, or any but to geometry,
 * breakpoints and the <view>. */
guint64 hy_document_get_revision (const HyDocument *self);
guint64 hy_document_get_model_revision (const HyDocument *self);

/* The node whose attribute or geometry was set by the change that led to a revision. HY_NO_ID if
 * that change was to the tree itself, or is long past. Any number of views can follow this. */
HyId hy_document_get_changed (const HyDocument *self, guint64 revision);

/* Called for each single change, in the middle of an edit, so it may only take notes. For a node
 * that is inserted, moved or removed, it is called with the parents concerned. */
typedef void (*HyDocumentWatcher) (const HyNode *node, gboolean only_geometry, gpointer data);
void hy_document_set_watcher (HyDocument *self, HyDocumentWatcher watcher, gpointer data);

/* Changes between begin and commit are one entry of the history. Transactions nest, and an inner
 * one can be rolled back alone. A change outside any transaction empties the history. */
void hy_document_begin (HyDocument *self, const char *label);
void hy_document_commit (HyDocument *self);
void hy_document_rollback (HyDocument *self);
gboolean hy_document_in_transaction (const HyDocument *self);

/* Commits into the last entry instead of a new one, as for further keys typed into one field. */
void hy_document_commit_amending (HyDocument *self);

/* The labels are NULL when there is nothing to undo or redo, as during a transaction. */
const char *hy_document_get_undo_label (const HyDocument *self);
const char *hy_document_get_redo_label (const HyDocument *self);
gboolean hy_document_undo (HyDocument *self);
gboolean hy_document_redo (HyDocument *self);

/* Names the present point of the history: equal marks mean equal content, so undoing back to the
 * mark of the last save means that nothing is unsaved. */
guint64 hy_document_get_history_mark (const HyDocument *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyDocument, hy_document_free)
