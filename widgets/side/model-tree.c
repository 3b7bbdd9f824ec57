#include "widgets/side/model-tree.h"

#include <glib/gi18n.h>

#include "widgets/captions.h"
#include "widgets/controls.h"
#include "widgets/inspector/item-parts.h"
#include "widgets/side/outline.h"
#include "widgets/trail.h"

/* The tree catches up once typing pauses. */
#define PAUSE_MS 60

struct _HyModelTree
{
  GtkBox parent_instance;

  HyEditor *editor;
  GtkTreeListModel *outline;
  GtkSingleSelection *selection;
  GtkWidget *list, *menu;

  guint64 revision;
  guint update_source;
  gboolean is_leading;   /* The editor is doing what the tree told it. */
  gboolean is_following; /* The tree is showing what the editor says. */
  gboolean needs_following;
};

G_DEFINE_FINAL_TYPE (HyModelTree, hy_model_tree, GTK_TYPE_BOX)

static HyNode *
get_node (HyModelTree *self, GtkTreeListRow *row)
{
  g_autoptr (HyRow) item = row != NULL ? gtk_tree_list_row_get_item (row) : NULL;

  return item != NULL ? hy_editor_lookup (self->editor, item->node) : NULL;
}

static HyNode *
get_chosen_node (HyModelTree *self)
{
  return get_node (self, gtk_single_selection_get_selected_item (self->selection));
}

static void
follow_editor (HyModelTree *self)
{
  g_autoptr (GPtrArray) selected = hy_editor_dup_selected_nodes (self->editor);
  const HyNode *node = selected->len == 1 ? selected->pdata[0] : NULL;
  const HyNode *page = hy_editor_get_page (self->editor);

  if (page == NULL)
    return;
  if (node == NULL || node->kind != HY_KIND_STATE || !hy_node_is_within (node, page))
    node = page;

  guint position = hy_outline_unfold (self->outline, hy_editor_get_trail (self->editor), node);
  gtk_single_selection_set_selected (self->selection, position);
  if (position != GTK_INVALID_LIST_POSITION && gtk_widget_get_height (self->list) > 0)
    gtk_widget_activate_action (self->list, "list.scroll-to-item", "u", position);
}

static gboolean
update (gpointer data)
{
  HyModelTree *self = data;
  HyDocument *document = hy_editor_get_document (self->editor);

  self->update_source = 0;
  self->is_following = TRUE;
  if (self->revision != hy_document_get_model_revision (document))
    hy_outline_update (self->outline, document);
  self->revision = hy_document_get_model_revision (document);
  if (self->needs_following || gtk_single_selection_get_selected_item (self->selection) == NULL)
    follow_editor (self);
  self->is_following = self->needs_following = FALSE;
  return G_SOURCE_REMOVE;
}

static void
queue_update (HyModelTree *self)
{
  g_clear_handle_id (&self->update_source, g_source_remove);
  self->update_source = g_timeout_add (PAUSE_MS, update, self);
}

static void
queue_following (HyModelTree *self)
{
  self->needs_following = !self->is_leading;
  queue_update (self);
}

/* A plain state is selected where it is drawn, unless it is to be opened. */
static void
turn_to (HyModelTree *self, GtkTreeListRow *row, gboolean as_page)
{
  const HyNode *node = get_node (self, row);

  if (node == NULL)
    return;

  g_autoptr (GArray) trail = hy_outline_dup_trail (row, node->document);
  const HyNode *content = hy_trail_get_used (node) != NULL ? hy_trail_get_used (node) : node;
  const HyNode *owner = hy_trail_get_owner (content);

  self->is_leading = TRUE;
  if (content == owner || (as_page && node->kind == HY_KIND_STATE))
    {
      hy_editor_set_page (self->editor, content->id, trail);
      hy_editor_select (self->editor, HY_NO_ID);
    }
  else
    {
      const HyNode *page = hy_editor_get_page (self->editor);
      if (owner != NULL)
        hy_editor_set_page (self->editor, hy_node_is_within (node, page) ? page->id : owner->id,
                            trail);
      hy_editor_reveal (self->editor, node->id, NULL);
    }
  self->is_leading = FALSE;
}

static void
follow_choice (HyModelTree *self)
{
  if (!self->is_following)
    turn_to (self, gtk_single_selection_get_selected_item (self->selection), FALSE);
}

static void
activate_row (HyModelTree *self, guint position)
{
  g_autoptr (GtkTreeListRow) row = gtk_tree_list_model_get_row (self->outline, position);

  if (get_node (self, row) == NULL)
    gtk_tree_list_row_set_expanded (row, !gtk_tree_list_row_get_expanded (row));
  turn_to (self, row, TRUE);
}

static gboolean
pop_up_menu (HyModelTree *self, GtkWidget *at)
{
  const HyNode *node = get_chosen_node (self);
  g_autoptr (GMenu) menu = g_menu_new ();
  graphene_rect_t box;

  if (node == NULL || !gtk_widget_compute_bounds (at, GTK_WIDGET (self), &box))
    return FALSE;

  if (hy_kind_is_chart (node->kind) && node != hy_document_get_top (node->document))
    hy_menu_append (menu, _ ("Make This the Chart That Runs"), "win.make-top",
                    g_variant_new_uint32 (node->id));
  hy_menu_append (menu, _ ("Rename"), "win.rename-element", g_variant_new_uint32 (node->id));
  hy_menu_append (menu, _ ("Delete"), "win.remove-element", g_variant_new_uint32 (node->id));

  if (self->menu == NULL)
    gtk_box_append (GTK_BOX (self), self->menu = gtk_popover_menu_new_from_model (NULL));
  gtk_popover_menu_set_menu_model (GTK_POPOVER_MENU (self->menu), G_MENU_MODEL (menu));
  gtk_popover_set_pointing_to (
      GTK_POPOVER (self->menu),
      &(GdkRectangle){ box.origin.x, box.origin.y, box.size.width, box.size.height });
  gtk_popover_popup (GTK_POPOVER (self->menu));
  return TRUE;
}

/* A row that is chosen already may be one that the editor has left. */
static void
click_row (GtkGestureSingle *click, int count, double x, double y, HyModelTree *self)
{
  GtkWidget *view = gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (click));
  GtkTreeListRow *row =
      gtk_tree_expander_get_list_row (GTK_TREE_EXPANDER (gtk_widget_get_parent (view)));

  if (row == NULL || count > 1)
    return;

  gtk_single_selection_set_selected (self->selection, gtk_tree_list_row_get_position (row));
  turn_to (self, row, FALSE);
  if (gtk_gesture_single_get_current_button (click) == GDK_BUTTON_SECONDARY)
    pop_up_menu (self, view);
  else
    gtk_tree_list_row_set_expanded (row, TRUE);
}

static gboolean
press_key (HyModelTree *self, guint key, guint code, GdkModifierType state)
{
  GtkTreeListRow *row = gtk_single_selection_get_selected_item (self->selection);
  const HyNode *node = get_chosen_node (self);

  if (row != NULL && (key == GDK_KEY_Left || key == GDK_KEY_Right))
    gtk_tree_list_row_set_expanded (row, key == GDK_KEY_Right);
  else if (node != NULL && (key == GDK_KEY_Delete || key == GDK_KEY_F2))
    gtk_widget_activate_action (GTK_WIDGET (self),
                                key == GDK_KEY_F2 ? "win.rename-element" : "win.remove-element",
                                "u", node->id);
  else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && (state & GDK_SHIFT_MASK)))
    return pop_up_menu (self, gtk_root_get_focus (gtk_widget_get_root (self->list)));
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
set_up_item (HyModelTree *self, GtkListItem *item)
{
  GtkWidget *expander =
      g_object_new (GTK_TYPE_TREE_EXPANDER, "child", hy_row_view_new (GTK_ORIENTATION_HORIZONTAL),
                    "focusable", FALSE, NULL);
  GtkEventController *click = g_object_new (GTK_TYPE_GESTURE_CLICK, "button", 0, NULL);

  g_signal_connect (click, "released", G_CALLBACK (click_row), self);
  gtk_widget_add_controller (gtk_tree_expander_get_child (GTK_TREE_EXPANDER (expander)), click);
  gtk_list_item_set_child (item, expander);
}

static void
bind_item (HyModelTree *self, GtkListItem *item)
{
  GtkTreeExpander *expander = GTK_TREE_EXPANDER (gtk_list_item_get_child (item));
  g_autoptr (HyRow) row = gtk_tree_list_row_get_item (gtk_list_item_get_item (item));

  gtk_tree_expander_set_list_row (expander, gtk_list_item_get_item (item));
  hy_row_view_show (gtk_tree_expander_get_child (expander), row);
  hy_widget_set_label (gtk_widget_get_parent (GTK_WIDGET (expander)), row->title);
}

static GtkWidget *
make_heading (HyId root)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *title = hy_label_new (_ ("Model"), "field-label");
  g_autoptr (GMenu) menu = g_menu_new ();

  for (HyKind kind = HY_KIND_STATECHART; kind <= HY_KIND_ARCHITECTURE; kind++)
    hy_menu_append (menu, hy_kind_get_title (kind), "win.add-element",
                    g_variant_new ("(uu)", root, kind));
  hy_menu_append_definitions (menu, root);

  gtk_widget_add_css_class (line, "heading-line");
  gtk_widget_set_hexpand (title, TRUE);
  gtk_box_append (GTK_BOX (line), title);
  gtk_box_append (GTK_BOX (line), hy_icon_button_new ("edit-find-symbolic", _ ("Find in the Model"),
                                                      "win.find", NULL));
  gtk_box_append (GTK_BOX (line),
                  hy_icon_button_new ("document-properties-symbolic", _ ("Model Properties"),
                                      "win.show-model", NULL));
  gtk_box_append (GTK_BOX (line),
                  hy_icon_menu_button_new ("list-add-symbolic", _ ("Add a Chart or Definition"),
                                           G_MENU_MODEL (menu)));
  return line;
}

static gboolean
hy_model_tree_grab_focus (GtkWidget *widget)
{
  return gtk_widget_child_focus (HY_MODEL_TREE (widget)->list, GTK_DIR_TAB_FORWARD);
}

static void
hy_model_tree_dispose (GObject *object)
{
  HyModelTree *self = HY_MODEL_TREE (object);

  self->is_following = TRUE;
  g_clear_handle_id (&self->update_source, g_source_remove);
  G_OBJECT_CLASS (hy_model_tree_parent_class)->dispose (object);
  g_clear_object (&self->editor);
}

static void
hy_model_tree_class_init (HyModelTreeClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = hy_model_tree_dispose;
  GTK_WIDGET_CLASS (klass)->grab_focus = hy_model_tree_grab_focus;
}

static void
hy_model_tree_init (HyModelTree *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "model-tree");
}

GtkWidget *
hy_model_tree_new (HyEditor *editor)
{
  HyModelTree *self =
      g_object_new (HY_TYPE_MODEL_TREE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
  HyDocument *document = hy_editor_get_document (editor);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->editor = g_object_ref (editor);
  self->revision = hy_document_get_model_revision (document);
  self->outline = hy_outline_new (document);
  self->selection =
      g_object_new (GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "model", self->outline, NULL);
  g_object_unref (self->outline);
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (set_up_item), self);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (bind_item), self);

  self->list = gtk_list_view_new (GTK_SELECTION_MODEL (self->selection), factory);
  gtk_widget_add_css_class (self->list, "navigation-sidebar");
  gtk_widget_add_controller (self->list, keys);
  hy_widget_set_label (self->list, _ ("Model tree"));
  gtk_box_append (GTK_BOX (self), make_heading (hy_document_get_root (document)->id));
  gtk_box_append (GTK_BOX (self), hy_scroller_new (self->list));
  follow_editor (self);

  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (press_key), self);
  g_signal_connect_swapped (self->list, "activate", G_CALLBACK (activate_row), self);
  g_signal_connect_swapped (self->selection, "selection-changed", G_CALLBACK (follow_choice), self);
  g_signal_connect_object (editor, "model-changed", G_CALLBACK (queue_update), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "page-changed", G_CALLBACK (queue_following), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "selection-changed", G_CALLBACK (queue_following), self,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
