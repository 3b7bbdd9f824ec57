/* Private to nodes and documents: the three reversible changes that every edit is made of. */
#pragma once

#include "model/node.h"

typedef enum
{
  HY_CHANGE_VALUE,
  HY_CHANGE_GEOMETRY,
  HY_CHANGE_PLACE,
} HyChangeKind;

/* Holds the side that is not in the tree now, so applying it twice restores the tree. A node that
 * leaves the tree belongs to the change that took it out. */
typedef struct
{
  HyChangeKind kind;
  HyNode *node;
  HyAttr attr;
  HyValue *value;
  HyGeometry *geometry;
  HyNode *parent, *sibling;
  gboolean owns_node;
} HyChange;

void hy_change_apply (HyChange *self);
void hy_change_clear (HyChange *self);

/* Applies the change and keeps it if a transaction is open. The document may be NULL. */
void hy_document_perform (HyDocument *self, HyChange change);

/* Enters a subtree into the document's table of ids, or takes it out. */
void hy_document_attach (HyDocument *self, HyNode *top);
void hy_document_detach (HyDocument *self, HyNode *top);

void hy_node_forget_names (HyNode *self);
