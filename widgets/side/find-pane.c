#include "widgets/side/find-pane.h"

#include <glib/gi18n.h>

#include "model/edit/find.h"
#include "widgets/captions.h"
#include "widgets/controls.h"
#include "widgets/side/rows.h"

#define MAX_ROWS 500
#define LEAD_IN 12 /* Characters that are shown before a match. */

struct _HyFindPane
{
  GtkBox parent_instance;

  HyEditor *editor;
  GtkWidget *entry, *summary;
  GListStore *store;
  char *searched;
  guint next;
};

G_DEFINE_FINAL_TYPE (HyFindPane, hy_find_pane, GTK_TYPE_BOX)

static HyRow *
make_row (const HyNode *node, const HyMatch *match)
{
  const char *text = hy_node_get (node, match->attr);
  const char *start = text + match->start;
  g_autofree char *place = hy_node_dup_place (match->attr == HY_ATTR_NAME ? node->parent : node);

  for (guint i = 0; i < LEAD_IN && start > text; i++)
    start = g_utf8_prev_char (start);

  g_autofree char *excerpt = hy_dup_excerpt (start);
  g_autofree char *title = g_strconcat (start > text ? "…" : "", excerpt, NULL);
  return hy_row_new (node->id, title, place);
}

static void
search (HyFindPane *self)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->entry));

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  g_autoptr (GArray) matches = hy_edit_find (hy_editor_get_document (self->editor), text);
  g_autoptr (GPtrArray) rows = hy_rows_new ();
  for (guint i = 0; i < MIN (matches->len, MAX_ROWS); i++)
    {
      const HyMatch *match = &g_array_index (matches, HyMatch, i);
      g_ptr_array_add (rows, make_row (hy_editor_lookup (self->editor, match->node), match));
    }
  hy_rows_update (self->store, rows);

  g_autofree char *summary =
      matches->len > MAX_ROWS
          ? g_strdup_printf (_ ("The first %u of %u matches"), MAX_ROWS, matches->len)
          : g_strdup_printf (ngettext ("%u match", "%u matches", matches->len), matches->len);
  gtk_label_set_text (GTK_LABEL (self->summary), *text != '\0' ? summary : "");
  if (g_strcmp0 (text, self->searched) != 0)
    self->next = 0;
  g_free (self->searched);
  self->searched = g_strdup (text);
}

static void
reveal (HyFindPane *self, guint index)
{
  g_autoptr (HyRow) row = g_list_model_get_item (G_LIST_MODEL (self->store), index);

  self->next = index + 1;
  hy_editor_reveal (self->editor, row->node, NULL);
}

static void
step (HyFindPane *self, gboolean forwards)
{
  search (self);

  guint count = g_list_model_get_n_items (G_LIST_MODEL (self->store));
  if (count > 0)
    reveal (self, (forwards ? self->next : MAX (self->next, 1) + 2 * count - 2) % count);
}

static void
reveal_next (HyFindPane *self)
{
  step (self, TRUE);
}

static void
reveal_previous (HyFindPane *self)
{
  step (self, FALSE);
}

static void
close_pane (HyFindPane *self)
{
  g_signal_emit_by_name (self, "closed");
}

static gboolean
hy_find_pane_grab_focus (GtkWidget *widget)
{
  GtkWidget *entry = HY_FIND_PANE (widget)->entry;

  gtk_editable_select_region (GTK_EDITABLE (entry), 0, -1);
  return gtk_widget_grab_focus (entry);
}

static void
hy_find_pane_finalize (GObject *object)
{
  HyFindPane *self = HY_FIND_PANE (object);

  g_object_unref (self->editor);
  g_object_unref (self->store);
  g_free (self->searched);
  G_OBJECT_CLASS (hy_find_pane_parent_class)->finalize (object);
}

static void
hy_find_pane_class_init (HyFindPaneClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_find_pane_finalize;
  GTK_WIDGET_CLASS (klass)->grab_focus = hy_find_pane_grab_focus;
  g_signal_new ("closed", HY_TYPE_FIND_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
  gtk_widget_class_add_binding_signal (GTK_WIDGET_CLASS (klass), GDK_KEY_Escape, 0, "closed", NULL);
}

static void
hy_find_pane_init (HyFindPane *self)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 3);
  GtkWidget *button = hy_icon_button_new ("window-close-symbolic", _ ("Stop Finding"), NULL, NULL);

  self->store = g_list_store_new (HY_TYPE_ROW);
  self->entry =
      g_object_new (GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _ ("Find"), "hexpand", TRUE, NULL);
  self->summary = hy_label_new (NULL, "field-label");
  hy_widget_set_label (self->entry, _ ("Find"));

  GtkWidget *list = hy_row_list_new (self->store, GTK_ORIENTATION_VERTICAL, _ ("Matches"));
  g_signal_connect_swapped (self->entry, "search-changed", G_CALLBACK (search), self);
  g_signal_connect_swapped (self->entry, "activate", G_CALLBACK (reveal_next), self);
  g_signal_connect_swapped (self->entry, "next-match", G_CALLBACK (reveal_next), self);
  g_signal_connect_swapped (self->entry, "previous-match", G_CALLBACK (reveal_previous), self);
  g_signal_connect_swapped (self->entry, "stop-search", G_CALLBACK (close_pane), self);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (close_pane), self);
  g_signal_connect_swapped (list, "activate", G_CALLBACK (reveal), self);
  g_signal_connect_after (self, "map", G_CALLBACK (search), NULL);

  gtk_widget_add_css_class (GTK_WIDGET (self), "find-pane");
  gtk_box_append (GTK_BOX (line), self->entry);
  gtk_box_append (GTK_BOX (line), button);
  gtk_box_append (GTK_BOX (self), line);
  gtk_box_append (GTK_BOX (self), self->summary);
  gtk_box_append (GTK_BOX (self), hy_scroller_new (list));
}

GtkWidget *
hy_find_pane_new (HyEditor *editor)
{
  HyFindPane *self =
      g_object_new (HY_TYPE_FIND_PANE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->editor = g_object_ref (editor);
  /* That signal waits for a pause in the typing. */
  g_signal_connect_object (editor, "problems-changed", G_CALLBACK (search), self,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
