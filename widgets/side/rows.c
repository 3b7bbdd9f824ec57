#include "widgets/side/rows.h"

#include "widgets/controls.h"

G_DEFINE_FINAL_TYPE (HyRow, hy_row, G_TYPE_OBJECT)

static void
hy_row_finalize (GObject *object)
{
  HyRow *self = HY_ROW (object);

  g_free (self->title);
  g_free (self->detail);
  g_clear_object (&self->children);
  G_OBJECT_CLASS (hy_row_parent_class)->finalize (object);
}

static void
hy_row_class_init (HyRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_row_finalize;
}

static void
hy_row_init (HyRow *self)
{
}

HyRow *
hy_row_new (HyId node, const char *title, const char *detail)
{
  HyRow *self = g_object_new (HY_TYPE_ROW, NULL);

  self->node = node;
  self->title = g_strdup (title);
  self->detail = g_strdup (detail != NULL ? detail : "");
  return self;
}

GPtrArray *
hy_rows_new (void)
{
  return g_ptr_array_new_with_free_func (g_object_unref);
}

static gboolean
holds_at (GListStore *store, guint index, const HyRow *row)
{
  g_autoptr (HyRow) own = g_list_model_get_item (G_LIST_MODEL (store), index);

  return own->node == row->node && own->icon == row->icon && own->has_children == row->has_children
         && g_str_equal (own->title, row->title) && g_str_equal (own->detail, row->detail);
}

void
hy_rows_update (GListStore *store, GPtrArray *rows)
{
  guint first = 0, old_end = g_list_model_get_n_items (G_LIST_MODEL (store)), end = rows->len;

  while (first < MIN (old_end, end) && holds_at (store, first, rows->pdata[first]))
    first++;
  while (first < MIN (old_end, end) && holds_at (store, old_end - 1, rows->pdata[end - 1]))
    {
      old_end--;
      end--;
    }
  if (first < MAX (old_end, end))
    g_list_store_splice (store, first, old_end - first, end > first ? rows->pdata + first : NULL,
                         end - first);
}

GtkWidget *
hy_row_view_new (GtkOrientation orientation)
{
  GtkWidget *view =
      g_object_new (GTK_TYPE_GRID, "orientation", orientation, "column-spacing", 8, NULL);
  GtkWidget *title = hy_label_new (NULL, NULL);
  gboolean is_below = orientation == GTK_ORIENTATION_VERTICAL;

  gtk_widget_add_css_class (view, "row-view");
  gtk_widget_set_valign (view, GTK_ALIGN_CENTER);
  gtk_widget_set_hexpand (title, TRUE);
  gtk_grid_attach (GTK_GRID (view), gtk_image_new (), 0, 0, 1, 1 + is_below);
  gtk_grid_attach (GTK_GRID (view), title, 1, 0, 1, 1);
  gtk_grid_attach (GTK_GRID (view), hy_label_new (NULL, "dim-label"), 2 - is_below, is_below, 1, 1);
  return view;
}

void
hy_row_view_show (GtkWidget *view, HyRow *row)
{
  GtkWidget *icon = gtk_widget_get_first_child (view);
  GtkWidget *title = gtk_widget_get_next_sibling (icon);

  g_object_set (icon, "icon-name", row->icon, "visible", row->icon != NULL, "css-classes",
                (const char *[]){ row->style, NULL }, NULL);
  gtk_label_set_text (GTK_LABEL (title), row->title);
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (view)), row->detail);
}

static void
set_up_item (gpointer orientation, GtkListItem *item)
{
  GtkWidget *view = hy_row_view_new (GPOINTER_TO_INT (orientation));

  /* A wide list has the room to show all of a long title. */
  if (GPOINTER_TO_INT (orientation) == GTK_ORIENTATION_HORIZONTAL)
    g_object_set (gtk_widget_get_prev_sibling (gtk_widget_get_last_child (view)), "wrap", TRUE,
                  "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines", 4, NULL);
  gtk_list_item_set_child (item, view);
}

static void
bind_item (GtkListItemFactory *factory, GtkListItem *item)
{
  HyRow *row = gtk_list_item_get_item (item);
  GtkWidget *view = gtk_list_item_get_child (item);
  g_autofree char *text = g_strconcat (row->title, "\n", row->detail, NULL);

  hy_row_view_show (view, row);
  gtk_widget_set_tooltip_text (view, g_strchomp (text));
  hy_widget_set_label (gtk_widget_get_parent (view), text);
}

GtkWidget *
hy_row_list_new (GListStore *store, GtkOrientation orientation, const char *label)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect_swapped (factory, "setup", G_CALLBACK (set_up_item),
                            GINT_TO_POINTER (orientation));
  g_signal_connect (factory, "bind", G_CALLBACK (bind_item), NULL);

  GtkWidget *list = gtk_list_view_new (
      GTK_SELECTION_MODEL (gtk_no_selection_new (g_object_ref (G_LIST_MODEL (store)))), factory);
  gtk_list_view_set_single_click_activate (GTK_LIST_VIEW (list), TRUE);
  gtk_widget_add_css_class (list, "navigation-sidebar");
  hy_widget_set_label (list, label);
  return list;
}
