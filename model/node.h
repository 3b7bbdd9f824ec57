/* One element of a document. Read its fields freely; change it only through these functions, which
 * record each change for undo. Reading is safe from several threads while nobody writes. */
#pragma once

#include "model/geometry.h"
#include "model/grammar.h"
#include "model/value.h"

typedef struct HyDocument HyDocument;
typedef struct HyNode HyNode;

/* Stays the same through moves, undo and hy_document_copy(). Hold this rather than a pointer. */
typedef guint HyId;
#define HY_NO_ID 0

typedef struct
{
  HyAttr attr;
  HyValue *value;
} HyAttribute;

struct HyNode
{
  HyKind kind;
  HyId id;
  guint line, text_line; /* In the file that it was read from, or 0. */
  HyDocument *document;  /* NULL while it is not part of one. */
  HyNode *parent, *first_child, *last_child, *previous, *next;
  guint n_children;
  guint n_attributes;
  HyAttribute *attributes;
  HyGeometry *geometry; /* NULL until it is placed. */
  GHashTable **names;   /* Private: children by namespace and name, made on demand. */
};

/* The loop's body must not remove or move the child. */
#define HY_FOR_CHILDREN(child, node)                                                               \
  for (HyNode * (child) = (node)->first_child; (child) != NULL; (child) = (child)->next)
#define HY_FOR_CHILDREN_OF_KIND(child, node, kind)                                                 \
  for (HyNode * (child) = hy_node_find_kind (node, kind); (child) != NULL;                         \
       (child) = hy_node_next_of_kind (child))

/* Nodes outside any document; free them unless they are inserted. */
HyNode *hy_node_new (HyKind kind);
HyNode *hy_node_copy (const HyNode *self);
void hy_node_free (HyNode *self);

/* Absent attributes and children give NULL, and so does a NULL node. */
const HyValue *hy_node_get_value (const HyNode *self, HyAttr attr);
const char *hy_node_get (const HyNode *self, HyAttr attr);
const char *hy_node_get_name (const HyNode *self);
const HyExpr *hy_node_get_expr (const HyNode *self, HyAttr attr);
const char *hy_node_get_child_text (const HyNode *self, HyKind kind);
gboolean hy_node_get_flag (const HyNode *self, HyAttr attr);
HyType hy_node_get_type (const HyNode *self);

HyNode *hy_node_find_kind (const HyNode *self, HyKind kind);
HyNode *hy_node_next_of_kind (const HyNode *self);
HyNode *hy_node_find_named (const HyNode *self, HyNamespace space, const char *name);
HyNode *hy_node_get_chart (const HyNode *self);

/* A node is within itself. */
gboolean hy_node_is_within (const HyNode *self, const HyNode *ancestor);

/* The next node in document order that is within `top`. */
HyNode *hy_node_walk_next (const HyNode *self, const HyNode *top);

/* NULL removes the attribute; so does an empty HY_ATTR_TEXT. */
void hy_node_set (HyNode *self, HyAttr attr, const char *text);
void hy_node_set_geometry (HyNode *self, const HyGeometry *geometry);

/* Puts `child` before `sibling`, or last. A child that has a parent in this document is moved. */
void hy_node_insert (HyNode *self, HyNode *child, HyNode *sibling);

/* A new child, last of its kind and in the customary place among other kinds. */
HyNode *hy_node_add (HyNode *self, HyKind kind, const char *name);

/* Sets the text of the one guard, body, entry… Empty text removes a child that holds no note. */
void hy_node_set_child_text (HyNode *self, HyKind kind, const char *text);

/* The node must not be used afterwards. */
void hy_node_remove (HyNode *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyNode, hy_node_free)
