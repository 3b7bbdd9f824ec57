/* What the names in a document refer to. Each function gives NULL for a name that refers to
 * nothing. */
#pragma once

#include "model/document.h"

/* The nodes whose declarations are in sight, innermost first. It differs from the chain of parents
 * inside a definition, whose names are looked up where it is used. */
typedef struct HyScope HyScope;
struct HyScope
{
  const HyNode *node;
  const HyScope *outer;
};

HyNode *hy_scope_lookup (const HyScope *self, const char *name);

/* The same, along the parents of a node. */
HyNode *hy_lookup_value (const HyNode *from, const char *name);

/* A chart of the file, or else a library block. */
HyNode *hy_lookup_chart (const HyDocument *document, const char *name);
HyNode *hy_component_get_chart (const HyNode *component);

/* What the `use` of a transition, activity or state names: among the definitions of `chart`, in
 * which it is used, and then of the file. A NULL chart stands for the user's own. */
HyNode *hy_lookup_definition (const HyNode *user, const HyNode *chart);

/* The definition if the node has a `use`, and otherwise the node. */
HyNode *hy_node_get_content (const HyNode *self, const HyNode *chart);

/* A transition's <guard> or <body>: its own, or else that of the action that it uses. */
HyNode *hy_transition_get_part (const HyNode *self, HyKind kind, const HyNode *chart);

typedef enum
{
  HY_END_UNKNOWN,
  HY_END_INITIAL, /* No `from`. */
  HY_END_STATE,
  HY_END_HISTORY,
  HY_END_JUNCTION,
  HY_END_SUBSTATE_POINT, /* A.p */
  HY_END_OWN_POINT,      /* p */
} HyEndKind;

typedef struct
{
  HyEndKind kind;
  HyNode *state;  /* The substate that the end names, if any. */
  HyNode *vertex; /* The junction or point, if any. */
} HyEnd;

/* The `from` or `to` of a transition. Whether a point faces the right way is not judged. */
HyEnd hy_transition_get_end (const HyNode *self, HyAttr attr, const HyNode *chart);

typedef struct
{
  HyNode *component; /* NULL for a port of the architecture itself. */
  HyNode *port;
} HyPortRef;

/* The words of a channel's `from`, `to` or `joins`; never NULL. */
GStrv hy_channel_dup_ends (const HyNode *self, HyAttr attr);
HyPortRef hy_lookup_port (const HyNode *architecture, const char *end);
char *hy_port_ref_to_string (HyPortRef ref);
