/* The content of the model tree: the top chart with its instances and states, then all charts, then
 * all definitions. Rows are made only as they are unfolded. */
#pragma once

#include "model/document.h"
#include "widgets/side/rows.h"

/* Of HyRows. The document must outlive it. */
GtkTreeListModel *hy_outline_new (HyDocument *document);

/* Catches up with the document. */
void hy_outline_update (GtkTreeListModel *self, HyDocument *document);

/* Unfolds the way to an instance of a node, and gives the position of the nearest row. */
guint hy_outline_unfold (GtkTreeListModel *self, GArray *trail, const HyNode *node);

/* The instance that a row is in or stands for. */
GArray *hy_outline_dup_trail (GtkTreeListRow *row, const HyDocument *document);
