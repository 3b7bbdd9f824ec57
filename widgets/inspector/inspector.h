/* Edits the selected element, or the page if nothing is selected. */
#pragma once

#include <adwaita.h>

#include "widgets/editor.h"

#define HY_TYPE_INSPECTOR (hy_inspector_get_type ())
G_DECLARE_FINAL_TYPE (HyInspector, hy_inspector, HY, INSPECTOR, AdwBin)

GtkWidget *hy_inspector_new (HyEditor *editor);

/* The commands behind its buttons, which the model tree uses too. They take ids and HyKinds. */
void hy_inspector_install_actions (HyInspector *self, GActionMap *actions);
