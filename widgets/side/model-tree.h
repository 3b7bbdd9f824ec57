/* The model as a tree. Choosing a row turns to it, and the tree follows the page and selection. */
#pragma once

#include <gtk/gtk.h>

#include "widgets/editor.h"

#define HY_TYPE_MODEL_TREE (hy_model_tree_get_type ())
G_DECLARE_FINAL_TYPE (HyModelTree, hy_model_tree, HY, MODEL_TREE, GtkBox)

GtkWidget *hy_model_tree_new (HyEditor *editor);
