/* The control that edits one slot: an equation, a line of text, a choice or a switch. Equations and
 * notes go into the model key by key; names and other lines on Enter or when the focus leaves. */
#pragma once

#include <adwaita.h>

#include "widgets/editor.h"
#include "widgets/inspector/slot.h"

#define HY_TYPE_FORM_FIELD (hy_form_field_get_type ())
G_DECLARE_FINAL_TYPE (HyFormField, hy_form_field, HY, FORM_FIELD, AdwBin)

/* The label is for screen readers; only a switch shows it. */
GtkWidget *hy_form_field_new (HyEditor *editor, HySlot slot, const char *label,
                              const char *placeholder);
HySlot hy_form_field_get_slot (HyFormField *self);
gboolean hy_form_field_shows_label (HyFormField *self);

/* Stands for the same slot of another node of that kind from the next refresh on. */
void hy_form_field_turn_to (HyFormField *self, HyId node);

/* Shows what the document says now. */
void hy_form_field_refresh (HyFormField *self);

/* Takes away all marks, and marks one problem if it is about this field, saying whether it is. */
void hy_form_field_clear_problems (HyFormField *self);
gboolean hy_form_field_mark_problem (HyFormField *self, const HyProblem *problem);
