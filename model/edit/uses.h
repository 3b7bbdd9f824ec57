/* Every place where a text names an element. Names are found by their tokens, so half-typed text
 * counts too. */
#pragma once

#include "model/document.h"

typedef enum
{
  HY_USE_VALUE,     /* A param, port or variable, found by scope. */
  HY_USE_STRUCTURE, /* An end, a `use`, the param of a <set>, or `top`. */
  HY_USE_PATH,      /* One step of a signal's path from the top chart. */
} HyUseKind;

typedef struct
{
  HyUseKind kind;
  HyNode *node;
  HyAttr attr;
  guint start, end;
  HyNode *target;   /* NULL for an unknown or built-in name. */
  gboolean builtin; /* The name means something even without a target. */

  guint64 context; /* Tells the uses of a definition apart, since each looks its names up anew. */
} HyUse;

/* The HyUses within `top` and within the definitions that it uses, in a fixed order. */
GArray *hy_uses_list (HyNode *top);

char *hy_use_dup_name (const HyUse *self);

/* Gives nodes their names from the table, in themselves and in the uses, which are then stale. */
void hy_uses_rename (GArray *uses, GHashTable *names);

/* The first value that no longer refers to what it did, as it was `before`; or NULL. Uses
 * whose text has changed meanwhile are not compared. */
const HyUse *hy_uses_find_changed (GArray *before, GArray *after);

/* After elements have moved, mends the signal paths that led to them `before`. */
void hy_uses_mend_paths (GArray *before);
