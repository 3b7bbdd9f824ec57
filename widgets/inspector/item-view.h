/* The widget for one item of a form, with the problems that concern it below. */
#pragma once

#include "widgets/inspector/field.h"
#include "widgets/inspector/form.h"

#define HY_TYPE_ITEM_VIEW (hy_item_view_get_type ())
G_DECLARE_FINAL_TYPE (HyItemView, hy_item_view, HY, ITEM_VIEW, GtkBox)

GtkWidget *hy_item_view_new (HyEditor *editor, const HyFormItem *item);

/* Brings it up to date, for an item with the same key as the one that it was made for. */
void hy_item_view_refresh (HyItemView *self, const HyFormItem *item);

/* The field that holds this attribute of that node, or NULL. */
HyFormField *hy_item_view_find_field (HyItemView *self, const HyNode *node, HyAttr attr);

/* Shows those of the HyProblems that are about it, and takes them out of the array. */
void hy_item_view_take_problems (HyItemView *self, GPtrArray *problems);

/* Whether it stands for the same thing, if perhaps with other text. */
gboolean hy_item_view_is_like (HyItemView *self, HyItemView *other);
