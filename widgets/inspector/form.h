/* What the inspector shows for one node, as a list that needs no display. It follows the grammar,
 * so whatever a file can say has a place in it. */
#pragma once

#include "widgets/inspector/slot.h"

typedef enum
{
  HY_FORM_TITLE,
  HY_FORM_HEADING, /* With a button that adds the slot's part to its node, if it has one. */
  HY_FORM_INPUT,   /* `detail` is shown while it is empty. */
  HY_FORM_PART,    /* A field for a child, with a way to the rest of that child. */
  HY_FORM_COLUMNS, /* Titles for the rows of the slot's part. */
  HY_FORM_ROW,     /* A declaration. */
  HY_FORM_LINK,    /* Leads to the slot's node. */
  HY_FORM_RANK,    /* A link that can be moved up and down. */
  HY_FORM_FACT,    /* Text of the model that is only shown. */
  HY_FORM_HINT,
  HY_FORM_COMMAND, /* `detail` is an action that takes the slot's node. */
  HY_FORM_ADDER,   /* The menu of all that the slot's node may get. */
} HyFormItemKind;

typedef struct
{
  HyFormItemKind kind;
  HySlot slot;
  char *label, *detail; /* Never NULL. */
} HyFormItem;

/* An array of HyFormItem. No list in it is longer than `limit`. */
GArray *hy_form_new (const HyNode *subject, guint limit);

gboolean hy_form_item_is_field_of (const HyFormItem *self, const HyNode *subject);

/* Equal for items that one widget can stand for, as for like fields of two subjects. */
char *hy_form_item_dup_key (const HyFormItem *self, const HyNode *subject);

/* The attribute that gives a declaration its value. */
HyAttr hy_form_get_value_attr (HyKind kind);

/* Whether the menu offers it. What the canvas makes is left to the canvas. */
gboolean hy_form_can_add (const HyNode *parent, HyKind kind);
