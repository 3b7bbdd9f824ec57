/* Shared by the files that put a form together. */
#pragma once

#include "widgets/inspector/form.h"

typedef struct
{
  GArray *items;
  const HyNode *node;
  guint limit;
  GHashTable *placed; /* The children that have an item. */
} HyForm;

/* Copies the texts, which may be NULL. */
void hy_form_add (HyForm *self, HyFormItemKind kind, HySlot slot, const char *label,
                  const char *detail);
void hy_form_add_link (HyForm *self, const HyNode *node);

/* For the item with this index in a list: FALSE once the list is too long, with the way to more. */
gboolean hy_form_has_room (HyForm *self, guint index);

/* In form-context.c: what the subject takes from other nodes. */
void hy_form_add_settable_params (HyForm *self);
void hy_form_add_inherited (HyForm *self);
void hy_form_add_priorities (HyForm *self);
void hy_form_add_definitions (HyForm *self);
