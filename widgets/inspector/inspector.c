#include <glib/gi18n.h>

#include "widgets/captions.h"
#include "widgets/controls.h"
#include "widgets/inspector/inspector-private.h"
#include "widgets/inspector/item-view.h"
#include "widgets/trail.h"

#define ROWS_AT_ONCE 16
#define FRAME_MS 17

struct _HyInspector
{
  AdwBin parent_instance;

  HyEditor *editor;
  GtkBox *items;
  GHashTable *views;      /* By the key of their item. */
  GHashTable *page_views; /* Kept, since a chart's tables are slow to make and often returned to. */
  GHashTable *field_views; /* Kept for the next subject of their kind. */
  GtkAdjustment *scroll;

  GArray *details; /* The HyIds that were turned to, after the selection. */
  HyId subject;
  guint limit;
  guint64 revision;
  guint update_source;
};

G_DEFINE_FINAL_TYPE (HyInspector, hy_inspector, ADW_TYPE_BIN)

/* Of several selected nodes, the last. `depth` details are passed over. */
static const HyNode *
find_subject (HyInspector *self, guint depth)
{
  guint n_selected;
  const HyId *selection = hy_editor_get_selection (self->editor, &n_selected);
  const HyNode *node = NULL;

  for (guint i = self->details->len; node == NULL && i > depth; i--)
    node = hy_editor_lookup (self->editor, g_array_index (self->details, HyId, i - 1 - depth));
  if (node == NULL && n_selected > 0)
    node = hy_editor_lookup (self->editor, selection[n_selected - 1]);
  if (node == NULL)
    node = hy_editor_get_page (self->editor);
  return node != NULL ? node : hy_document_get_root (hy_editor_get_document (self->editor));
}

static void
show_problems (HyInspector *self)
{
  const HyProblems *problems = hy_editor_get_problems (self->editor);
  g_autoptr (GPtrArray) left = g_ptr_array_new ();

  /* Until fresh ones come, the marks move along with the text. */
  if (!hy_editor_has_fresh_problems (self->editor) || self->update_source != 0)
    return;

  for (guint i = 0; i < hy_problems_get_count (problems); i++)
    g_ptr_array_add (left, (gpointer) hy_problems_get (problems, i));

  /* The title comes last, and takes what no field did. */
  for (GtkWidget *view = gtk_widget_get_last_child (GTK_WIDGET (self->items)); view != NULL;
       view = gtk_widget_get_prev_sibling (view))
    hy_item_view_take_problems (HY_ITEM_VIEW (view), left);
}

static GArray *
dup_form (HyInspector *self, const HyNode *subject)
{
  GArray *form = hy_form_new (subject, self->limit);
  HyFormItem *title = &g_array_index (form, HyFormItem, 0);

  if (self->details->len > 0)
    {
      g_autofree char *outer = hy_node_dup_caption (find_subject (self, 1));
      g_free (title->detail);
      title->detail = g_strdup_printf (_ ("Back to “%s”"), outer);
    }
  return form;
}

/* The keyboard must not be left in a view that goes, nor land on the title's Delete. */
static void
pass_focus_on (HyInspector *self, HyItemView *leaving)
{
  GtkWidget *title = gtk_widget_get_first_child (GTK_WIDGET (self->items)), *heir = title;

  while (heir != NULL && !hy_item_view_is_like (HY_ITEM_VIEW (heir), leaving))
    heir = gtk_widget_get_next_sibling (heir);
  gtk_root_set_focus (gtk_widget_get_root (GTK_WIDGET (self)), NULL);
  if (heir == NULL || heir == GTK_WIDGET (leaving) || heir == title)
    heir = gtk_widget_get_next_sibling (title);
  gtk_widget_child_focus (heir != GTK_WIDGET (leaving) ? heir : title, GTK_DIR_TAB_FORWARD);
}

/* Equal items get keys of their own. */
static GtkWidget *
obtain_view (HyInspector *self, const HyFormItem *item, const HyNode *subject, GHashTable *old)
{
  char *key = hy_form_item_dup_key (item, subject);
  gboolean is_field = hy_form_item_is_field_of (item, subject);

  while (g_hash_table_contains (self->views, key))
    {
      char *longer = g_strconcat (key, "+", NULL);
      g_free (key);
      key = longer;
    }

  GtkWidget *view = g_hash_table_lookup (old, key);
  if (view == NULL)
    view = g_hash_table_lookup (is_field ? self->field_views : self->page_views, key);
  if (view != NULL)
    hy_item_view_refresh (HY_ITEM_VIEW (view), item);
  else
    view = hy_item_view_new (self->editor, item);
  g_hash_table_insert (self->views, key, g_object_ref_sink (view));
  if (is_field)
    g_hash_table_insert (self->field_views, g_strdup (key), g_object_ref (view));
  return view;
}

static GHashTable *
views_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
}

/* Views that stay are not touched, so that typing goes on while the form around them changes. */
static void
show_form (HyInspector *self, const HyNode *subject, GArray *form)
{
  g_autoptr (GHashTable) old = self->views;
  GtkWidget *previous = NULL;

  self->views = views_new ();
  for (guint i = 0; i < form->len; i++)
    {
      GtkWidget *view = obtain_view (self, &g_array_index (form, HyFormItem, i), subject, old);
      if (gtk_widget_get_parent (view) == NULL)
        gtk_box_insert_child_after (self->items, view, previous);
      else if (gtk_widget_get_prev_sibling (view) != previous)
        gtk_box_reorder_child_after (self->items, view, previous);
      previous = view;
    }

  for (GtkWidget *view; (view = gtk_widget_get_next_sibling (previous)) != NULL;)
    {
      if (gtk_widget_get_focus_child (GTK_WIDGET (self->items)) == view)
        pass_focus_on (self, HY_ITEM_VIEW (view));
      gtk_box_remove (self->items, view);
    }
}

static void
update (HyInspector *self)
{
  g_clear_handle_id (&self->update_source, g_source_remove);
  while (self->details->len > 0
         && hy_editor_lookup (self->editor,
                              g_array_index (self->details, HyId, self->details->len - 1))
                == NULL)
    g_array_set_size (self->details, self->details->len - 1);

  const HyNode *subject = find_subject (self, 0);
  if (subject->id != self->subject)
    {
      self->subject = subject->id;
      self->limit = ROWS_AT_ONCE;
      gtk_adjustment_set_value (self->scroll, 0);
    }

  g_autoptr (GArray) form = dup_form (self, subject);
  self->revision = hy_document_get_revision (subject->document);
  show_form (self, subject, form);
  if (subject == hy_editor_get_page (self->editor))
    {
      g_hash_table_unref (self->page_views);
      self->page_views = g_hash_table_ref (self->views);
    }
  show_problems (self);
}

static gboolean
update_later (gpointer data)
{
  HyInspector *self = data;

  self->update_source = 0;
  update (self);
  return G_SOURCE_REMOVE;
}

/* A frame later, so that the canvas answers first. An idle would starve while a run is drawn. */
static void
queue_update (HyInspector *self)
{
  if (self->update_source == 0)
    self->update_source = g_timeout_add (FRAME_MS, update_later, self);
}

static void
follow_change (HyInspector *self)
{
  const HyDocument *document = hy_editor_get_document (self->editor);

  if (self->revision != hy_document_get_revision (document)
      && !hy_document_in_transaction (document))
    queue_update (self);
}

/* Before the next event, which may be a click into a field and must not meet the last subject. */
static void
follow_selection (HyInspector *self)
{
  g_array_set_size (self->details, 0);
  g_clear_handle_id (&self->update_source, g_source_remove);
  self->update_source = g_idle_add_full (G_PRIORITY_HIGH, update_later, self, NULL);
}

void
hy_inspector_show (HyInspector *self, const HyNode *node)
{
  gboolean is_page = hy_kind_is_chart (node->kind)
                     || (node->kind == HY_KIND_STATE && node->parent->kind == HY_KIND_DEFINITIONS);

  if (is_page && hy_node_get (find_subject (self, 0), HY_ATTR_USE) != NULL
      && hy_trail_get_used (find_subject (self, 0)) == node)
    hy_editor_open (self->editor, self->subject);
  else if (is_page)
    hy_editor_open (self->editor, node->id);
  else if (node->kind == HY_KIND_TRANSITION)
    hy_editor_reveal (self->editor, node->id, NULL);
  else if (node != find_subject (self, 0))
    g_array_append_val (self->details, node->id);
  queue_update (self);
}

void
hy_inspector_show_outer (HyInspector *self)
{
  g_array_set_size (self->details, MAX (self->details->len, 1) - 1);
  queue_update (self);
}

void
hy_inspector_show_more (HyInspector *self)
{
  self->limit += 2 * ROWS_AT_ONCE;
  queue_update (self);
}

static gboolean
focus_field (HyInspector *self, const HyNode *node)
{
  HyAttr attr = node->kind == HY_KIND_SET ? HY_ATTR_PARAM
                : hy_node_get_name (node) == NULL && hy_kind_has_attr (node->kind, HY_ATTR_TEXT)
                    ? HY_ATTR_TEXT
                    : HY_ATTR_NAME;

  update (self);
  for (GtkWidget *view = gtk_widget_get_first_child (GTK_WIDGET (self->items)); view != NULL;
       view = gtk_widget_get_next_sibling (view))
    {
      HyFormField *field = hy_item_view_find_field (HY_ITEM_VIEW (view), node, attr);
      if (field != NULL)
        return gtk_widget_grab_focus (GTK_WIDGET (field));
    }
  return FALSE;
}

void
hy_inspector_edit (HyInspector *self, const HyNode *node)
{
  if (focus_field (self, node))
    return;
  hy_inspector_show (self, node);
  if (!focus_field (self, node))
    gtk_widget_child_focus (GTK_WIDGET (self->items), GTK_DIR_TAB_FORWARD);
}

HyEditor *
hy_inspector_get_editor (HyInspector *self)
{
  return self->editor;
}

/* Goes to what is typed most. */
static gboolean
hy_inspector_grab_focus (GtkWidget *widget)
{
  HyInspector *self = HY_INSPECTOR (widget);

  update (self);
  return focus_field (self, find_subject (self, 0))
         || gtk_widget_child_focus (GTK_WIDGET (self->items), GTK_DIR_TAB_FORWARD);
}

static void
hy_inspector_dispose (GObject *object)
{
  HyInspector *self = HY_INSPECTOR (object);

  if (self->editor != NULL)
    g_signal_handlers_disconnect_by_data (self->editor, self);
  g_clear_object (&self->editor);
  g_clear_handle_id (&self->update_source, g_source_remove);
  g_clear_pointer (&self->views, g_hash_table_unref);
  g_clear_pointer (&self->page_views, g_hash_table_unref);
  g_clear_pointer (&self->field_views, g_hash_table_unref);
  g_clear_pointer (&self->details, g_array_unref);
  G_OBJECT_CLASS (hy_inspector_parent_class)->dispose (object);
}

static void
hy_inspector_class_init (HyInspectorClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = hy_inspector_dispose;
  GTK_WIDGET_CLASS (klass)->grab_focus = hy_inspector_grab_focus;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "inspector");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
hy_inspector_init (HyInspector *self)
{
  self->items = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  self->views = views_new ();
  self->page_views = views_new ();
  self->field_views = views_new ();
  self->details = g_array_new (FALSE, FALSE, sizeof (HyId));

  GtkWidget *scroller = hy_scroller_new (GTK_WIDGET (self->items));
  self->scroll = gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller));
  gtk_widget_add_css_class (GTK_WIDGET (self->items), "form");
  adw_bin_set_child (ADW_BIN (self), scroller);
  hy_widget_set_label (GTK_WIDGET (self), _ ("Inspector"));
}

GtkWidget *
hy_inspector_new (HyEditor *editor)
{
  HyInspector *self = g_object_new (HY_TYPE_INSPECTOR, NULL);

  self->editor = g_object_ref (editor);
  g_signal_connect_swapped (editor, "changed", G_CALLBACK (follow_change), self);
  g_signal_connect_swapped (editor, "selection-changed", G_CALLBACK (follow_selection), self);
  g_signal_connect_swapped (editor, "page-changed", G_CALLBACK (follow_selection), self);
  g_signal_connect_swapped (editor, "reveal", G_CALLBACK (follow_selection), self);
  g_signal_connect_swapped (editor, "problems-changed", G_CALLBACK (show_problems), self);
  queue_update (self);
  return GTK_WIDGET (self);
}
