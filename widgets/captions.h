/* What the window calls the elements of a model. All is plain, translated text. */
#pragma once

#include "model/node.h"

const char *hy_kind_get_title (HyKind kind);
const char *hy_attr_get_title (HyKind kind, HyAttr attr);

/* Its name; else an arrow's ends; else the title of its kind. */
char *hy_node_dup_caption (const HyNode *self);

/* The captions from its chart down to it: "Control › outBend › Activity". */
char *hy_node_dup_place (const HyNode *self);

/* The start of a text on one line, for a row of a list. NULL gives "". */
char *hy_dup_excerpt (const char *text);
