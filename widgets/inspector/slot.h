/* A place in the document that one field shows and edits. It need not exist until it has text. */
#pragma once

#include "model/document.h"

#define HY_NO_PART HY_KIND_ROOT

/* { node, attr } is an attribute. With a part, it is that of the node's first such child, or for
 * HY_KIND_SET of the child that sets `param`. Text that comes through `use` is the definition's. */
typedef struct
{
  HyId node;
  HyAttr attr;
  HyKind part;
  const char *param; /* Interned. */
} HySlot;

gboolean hy_slot_equal (HySlot a, HySlot b);

/* The kind of the node that holds the text. The slot's own node must exist. */
HyKind hy_slot_get_kind (HySlot self, const HyDocument *document);

/* The node or its part, and then the node that holds the text; NULL if there is none yet. */
HyNode *hy_slot_find_own (HySlot self, const HyDocument *document);
HyNode *hy_slot_find (HySlot self, const HyDocument *document);

/* Never NULL. */
const char *hy_slot_get (HySlot self, const HyDocument *document);

/* To be called in a transaction. Empty text removes; a new name rewrites its uses, or is refused.
 */
gboolean hy_slot_set (HySlot self, HyDocument *document, const char *text, GError **error);

/* The texts to choose from, the one that stands for no text first; NULL if the text is free. */
GStrv hy_slot_dup_options (HySlot self, const HyDocument *document);
