/* How each kind of form item looks. */
#pragma once

#include <gtk/gtk.h>

#include "widgets/editor.h"
#include "widgets/inspector/form.h"

/* Adds the HyFormFields among it to `fields`. */
GtkWidget *hy_item_content_new (HyEditor *editor, const HyFormItem *item, GPtrArray *fields);

/* Items that add each kind of definition to a chart or the root. */
void hy_menu_append_definitions (GMenu *menu, HyId holder);
