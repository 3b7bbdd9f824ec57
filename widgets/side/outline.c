#include "widgets/side/outline.h"

#include <glib/gi18n.h>

#include "widgets/captions.h"
#include "widgets/trail.h"

/* The rows that head the two lists have ids that no node has. */
#define ALL_CHARTS G_MAXUINT
#define ALL_DEFINITIONS (G_MAXUINT - 1)

static const HyNode *
get_content (const HyNode *node)
{
  return hy_trail_get_used (node) != NULL ? hy_trail_get_used (node) : node;
}

static HyKind
get_child_kind (const HyNode *content)
{
  return content->kind == HY_KIND_ARCHITECTURE ? HY_KIND_COMPONENT : HY_KIND_STATE;
}

static void
add_node (GPtrArray *rows, const HyNode *node, const char *detail)
{
  g_autofree char *caption = hy_node_dup_caption (node);
  const HyNode *content = get_content (node);
  HyRow *row =
      hy_row_new (node->id, caption, detail != NULL ? detail : hy_node_get (node, HY_ATTR_USE));

  row->has_children = hy_node_find_kind (content, get_child_kind (content)) != NULL;
  g_ptr_array_add (rows, row);
}

static void
add_definitions_of (GPtrArray *rows, const HyNode *holder)
{
  HY_FOR_CHILDREN_OF_KIND (definitions, holder, HY_KIND_DEFINITIONS)
    HY_FOR_CHILDREN (child, definitions)
      if (hy_kind_get_namespace (child->kind) != HY_NAMESPACE_NONE)
        add_node (rows, child, hy_kind_get_title (child->kind));
}

static GPtrArray *
list_children (const HyDocument *document, HyId id)
{
  const HyNode *root = hy_document_get_root (document);
  const HyNode *node = hy_document_lookup (document, id);
  GPtrArray *rows = hy_rows_new ();

  if (node != NULL)
    HY_FOR_CHILDREN_OF_KIND (child, get_content (node), get_child_kind (get_content (node)))
      add_node (rows, child, NULL);
  if (id == ALL_DEFINITIONS)
    add_definitions_of (rows, root);
  for (const HyNode *chart = root->first_child; chart != NULL && id >= ALL_DEFINITIONS;
       chart = chart->next)
    if (id == ALL_DEFINITIONS)
      add_definitions_of (rows, chart);
    else if (hy_kind_is_chart (chart->kind))
      add_node (rows, chart, NULL);
  return rows;
}

static void
add_group (GPtrArray *rows, const HyDocument *document, HyId id, const char *title, guint least)
{
  g_autoptr (GPtrArray) children = list_children (document, id);
  g_autofree char *count = g_strdup_printf ("%u", children->len);

  if (children->len < least)
    return;

  HyRow *row = hy_row_new (id, title, count);
  row->has_children = TRUE;
  g_ptr_array_add (rows, row);
}

static GListModel *
get_children (gpointer item, gpointer document)
{
  HyRow *row = item;

  if (!row->has_children)
    return NULL;
  if (row->children == NULL)
    {
      g_autoptr (GPtrArray) rows = list_children (document, row->node);
      row->children = g_list_store_new (HY_TYPE_ROW);
      hy_rows_update (row->children, rows);
    }
  return g_object_ref (G_LIST_MODEL (row->children));
}

static void
update_store (GListStore *store, GPtrArray *rows, const HyDocument *document)
{
  hy_rows_update (store, rows);
  for (guint i = 0; i < rows->len; i++)
    {
      g_autoptr (HyRow) row = g_list_model_get_item (G_LIST_MODEL (store), i);
      g_autoptr (GPtrArray) children =
          row->children != NULL ? list_children (document, row->node) : NULL;
      if (children != NULL)
        update_store (row->children, children, document);
    }
}

void
hy_outline_update (GtkTreeListModel *self, HyDocument *document)
{
  g_autoptr (GPtrArray) rows = hy_rows_new ();
  const HyNode *top = hy_document_get_top (document);

  if (top != NULL)
    add_node (rows, top, NULL);
  add_group (rows, document, ALL_CHARTS, _ ("All charts"), rows->len + 1);
  add_group (rows, document, ALL_DEFINITIONS, _ ("Definitions"), 1);
  update_store (G_LIST_STORE (gtk_tree_list_model_get_model (self)), rows, document);
}

GtkTreeListModel *
hy_outline_new (HyDocument *document)
{
  GtkTreeListModel *self = gtk_tree_list_model_new (G_LIST_MODEL (g_list_store_new (HY_TYPE_ROW)),
                                                    FALSE, FALSE, get_children, document, NULL);

  hy_outline_update (self, document);
  return self;
}

/* Among the children of `parent`, or the top rows. */
static GtkTreeListRow *
find_row (GtkTreeListModel *self, GtkTreeListRow *parent, HyId id)
{
  if (parent != NULL)
    gtk_tree_list_row_set_expanded (parent, TRUE);

  GListModel *rows = parent != NULL ? gtk_tree_list_row_get_children (parent)
                                    : gtk_tree_list_model_get_model (self);
  for (guint i = 0; rows != NULL && i < g_list_model_get_n_items (rows); i++)
    {
      g_autoptr (HyRow) row = g_list_model_get_item (rows, i);
      if (row->node == id)
        return parent != NULL ? gtk_tree_list_row_get_child_row (parent, i)
                              : gtk_tree_list_model_get_child_row (self, i);
    }
  return NULL;
}

guint
hy_outline_unfold (GtkTreeListModel *self, GArray *trail, const HyNode *node)
{
  g_autoptr (GPtrArray) chain = hy_trail_expand (trail, node);
  g_autoptr (GtkTreeListRow) row = NULL;

  if (trail == NULL && chain->len > 0)
    row = find_row (self, NULL,
                    hy_kind_is_chart (((HyNode *) chain->pdata[0])->kind) ? ALL_CHARTS
                                                                          : ALL_DEFINITIONS);
  for (guint i = 0; i < chain->len; i++)
    {
      g_autoptr (GtkTreeListRow) next = find_row (self, row, ((HyNode *) chain->pdata[i])->id);
      if (next == NULL)
        break;
      g_set_object (&row, next);
    }
  if (row == NULL)
    return GTK_INVALID_LIST_POSITION;
  gtk_tree_list_row_set_expanded (row, TRUE);
  return gtk_tree_list_row_get_position (row);
}

GArray *
hy_outline_dup_trail (GtkTreeListRow *row, const HyDocument *document)
{
  g_autoptr (GtkTreeListRow) parent = gtk_tree_list_row_get_parent (row);
  g_autoptr (HyRow) item = gtk_tree_list_row_get_item (row);
  const HyNode *node = hy_document_lookup (document, item->node);
  GArray *trail = parent != NULL ? hy_outline_dup_trail (parent, document)
                                 : g_array_new (FALSE, FALSE, sizeof (HyId));

  if (node != NULL && hy_trail_get_used (node) != NULL)
    g_array_append_val (trail, item->node);
  return trail;
}
