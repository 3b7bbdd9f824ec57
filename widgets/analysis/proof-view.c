/* A proof as a tree that can be folded. */
#include <glib/gi18n.h>

#include "widgets/analysis/parts.h"
#include "widgets/side/rows.h"

/* A larger proof starts folded. */
#define MOST_UNFOLDED 500

static HyRow *
make_row (const HyProof *proof, guint *count)
{
  HyRow *row = hy_row_new (proof->node, proof->claim, proof->reason);
  gboolean is_whole = hy_proof_find_open (proof) == NULL;

  row->icon = is_whole ? "emblem-ok-symbolic" : "dialog-question-symbolic";
  row->style = is_whole ? "success" : "warning";
  row->has_children = proof->children->len > 0;
  row->children = row->has_children ? g_list_store_new (HY_TYPE_ROW) : NULL;
  for (guint i = 0; i < proof->children->len; i++)
    {
      g_autoptr (HyRow) child = make_row (proof->children->pdata[i], count);
      g_list_store_append (row->children, child);
    }
  ++*count;
  return row;
}

static GListModel *
list_children (gpointer item, gpointer data)
{
  HyRow *row = item;

  return row->has_children ? g_object_ref (G_LIST_MODEL (row->children)) : NULL;
}

static void
set_up_item (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_TREE_EXPANDER, "child",
                                               hy_row_view_new (GTK_ORIENTATION_HORIZONTAL), NULL));
}

static void
bind_item (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *expander = gtk_list_item_get_child (item);
  g_autoptr (HyRow) row = gtk_tree_list_row_get_item (gtk_list_item_get_item (item));
  g_autofree char *text = g_strconcat (row->title, "\n", row->detail, NULL);

  gtk_tree_expander_set_list_row (GTK_TREE_EXPANDER (expander), gtk_list_item_get_item (item));
  hy_row_view_show (gtk_tree_expander_get_child (GTK_TREE_EXPANDER (expander)), row);
  gtk_widget_set_tooltip_text (expander, g_strchomp (text));
  hy_widget_set_label (expander, text);
}

static void
reveal (GtkListView *list, guint index, HyEditor *editor)
{
  g_autoptr (GtkTreeListRow) line =
      g_list_model_get_item (G_LIST_MODEL (gtk_list_view_get_model (list)), index);
  g_autoptr (HyRow) row = gtk_tree_list_row_get_item (line);

  if (hy_editor_lookup (editor, row->node) != NULL)
    hy_editor_reveal (editor, row->node, NULL);
}

GtkWidget *
hy_proof_view_new (HyEditor *editor, const HyProof *proof)
{
  guint count = 0;
  g_autoptr (HyRow) root = make_row (proof, &count);
  GListStore *store = g_list_store_new (HY_TYPE_ROW);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_list_store_append (store, root);
  g_signal_connect (factory, "setup", G_CALLBACK (set_up_item), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_item), NULL);

  GtkTreeListModel *tree = gtk_tree_list_model_new (
      G_LIST_MODEL (store), FALSE, count <= MOST_UNFOLDED, list_children, NULL, NULL);
  gtk_tree_list_model_set_autoexpand (tree, FALSE);

  GtkWidget *list =
      gtk_list_view_new (GTK_SELECTION_MODEL (gtk_no_selection_new (G_LIST_MODEL (tree))), factory);
  gtk_list_view_set_single_click_activate (GTK_LIST_VIEW (list), TRUE);
  gtk_widget_add_css_class (list, "proof");
  hy_widget_set_label (list, _ ("Proof"));
  g_signal_connect_object (list, "activate", G_CALLBACK (reveal), editor, 0);
  return hy_scroller_new (list);
}
