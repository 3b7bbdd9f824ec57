#include "widgets/side/palette.h"

#include <glib/gi18n.h>

#include "model/library.h"
#include "widgets/canvas.h"
#include "widgets/controls.h"
#include "widgets/side/rows.h"

/* A component's inspector offers every chart, however many there are. */
#define MAX_CHARTS 60

typedef struct
{
  const char *tool, *title, *icon, *key;
} Tool;

static const Tool state_tools[] = {
  { "state", N_ ("State"), "hy-state-symbolic", "S" },
  { "transition", N_ ("Transition"), "hy-transition-symbolic", "T" },
  { "junction", N_ ("Junction"), "hy-junction-symbolic", "J" },
  { "entry", N_ ("Entry point"), "hy-entry-symbolic", "E" },
  { "exit", N_ ("Exit point"), "hy-exit-symbolic", "X" },
  { "history", N_ ("History"), "hy-history-symbolic", "H" },
  { "note", N_ ("Note"), "hy-note-symbolic", "N" },
  { NULL },
};

static const Tool architecture_tools[] = {
  { "state", N_ ("Component"), "hy-component-symbolic", "S" },
  { "transition", N_ ("Channel"), "hy-channel-symbolic", "T" },
  { "input", N_ ("Input"), "hy-input-symbolic", "I" },
  { "output", N_ ("Output"), "hy-output-symbolic", "O" },
  { "note", N_ ("Note"), "hy-note-symbolic", "N" },
  { NULL },
};

struct _HyPalette
{
  AdwBin parent_instance;

  HyEditor *editor;
  GtkListBox *list;
  const Tool *tools;
  GStrv charts;
};

G_DEFINE_FINAL_TYPE (HyPalette, hy_palette, ADW_TYPE_BIN)

static void
show_drag_icon (GtkDragSource *source)
{
  GtkWidget *row = gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (source));
  g_autoptr (GdkPaintable) look = gtk_widget_paintable_new (gtk_widget_get_first_child (row));

  gtk_drag_source_set_icon (source, look, 8, 8);
}

static GtkWidget *
add_row (HyPalette *self, const Tool *tool, const char *action, const char *drag_prefix)
{
  g_autoptr (HyRow) content = hy_row_new (HY_NO_ID, tool->title, tool->key);
  g_autofree char *dragged = g_strconcat (drag_prefix, tool->tool, NULL);
  g_autoptr (GdkContentProvider) provider = gdk_content_provider_new_typed (G_TYPE_STRING, dragged);
  g_autofree char *label = g_strdup_printf (_ ("Add: %s"), tool->title);
  GtkWidget *view = hy_row_view_new (GTK_ORIENTATION_HORIZONTAL);
  GtkWidget *row =
      g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", view, "focus-on-click", FALSE, "action-target",
                    g_variant_new_string (tool->tool), "action-name", action, NULL);
  GtkEventController *source = g_object_new (GTK_TYPE_DRAG_SOURCE, "content", provider, NULL);

  content->icon = tool->icon;
  hy_row_view_show (view, content);
  hy_widget_set_label (row, label);
  g_signal_connect (source, "drag-begin", G_CALLBACK (show_drag_icon), NULL);
  gtk_widget_add_controller (row, source);
  gtk_list_box_append (self->list, row);
  return row;
}

static void
add_heading (HyPalette *self, const char *text)
{
  gtk_list_box_append (self->list, g_object_new (GTK_TYPE_LIST_BOX_ROW, "child",
                                                 hy_label_new (text, "field-label"), "activatable",
                                                 FALSE, "focusable", FALSE, NULL));
}

static GtkWidget *
add_chart (HyPalette *self, const char *name)
{
  return add_row (self, &(Tool){ name, name, "hy-component-symbolic" }, "win.add-component",
                  HY_DRAG_CHART);
}

static void
show_tool (HyPalette *self)
{
  for (int i = 0; self->tools[i].tool != NULL; i++)
    {
      GtkWidget *row = GTK_WIDGET (gtk_list_box_get_row_at_index (self->list, i + 1));
      if (g_str_equal (self->tools[i].tool, hy_editor_get_tool (self->editor)))
        gtk_widget_set_state_flags (row, GTK_STATE_FLAG_SELECTED, FALSE);
      else
        gtk_widget_unset_state_flags (row, GTK_STATE_FLAG_SELECTED);
    }
}

static void
fill (HyPalette *self)
{
  self->list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "css-classes",
                             (const char *[]){ "navigation-sidebar", NULL }, NULL);
  hy_widget_set_label (GTK_WIDGET (self->list), _ ("Add"));
  adw_bin_set_child (ADW_BIN (self), hy_scroller_new (GTK_WIDGET (self->list)));

  add_heading (self, _ ("Add"));
  for (const Tool *tool = self->tools; tool->tool != NULL; tool++)
    add_row (self, &(Tool){ tool->tool, _ (tool->title), tool->icon, tool->key }, "win.tool",
             HY_DRAG_TOOL);
  show_tool (self);
  if (self->tools != architecture_tools)
    return;

  if (self->charts[0] != NULL)
    add_heading (self, _ ("Charts of this model"));
  for (guint i = 0; self->charts[i] != NULL; i++)
    add_chart (self, self->charts[i]);
  add_heading (self, _ ("Blocks"));
  HY_FOR_CHILDREN (block, hy_library_get_root ())
    if (hy_kind_is_chart (block->kind))
      gtk_widget_set_tooltip_text (add_chart (self, hy_node_get_name (block)),
                                   _ (hy_node_get_child_text (block, HY_KIND_NOTE)));
}

static GStrv
dup_other_charts (const HyNode *page)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  guint count = 0;

  HY_FOR_CHILDREN (chart, page->parent)
    if (hy_kind_is_chart (chart->kind) && chart != page && hy_node_get_name (chart) != NULL
        && count++ < MAX_CHARTS)
      g_strv_builder_add (names, hy_node_get_name (chart));
  return g_strv_builder_end (names);
}

static void
update (HyPalette *self)
{
  const HyNode *page = hy_editor_get_page (self->editor);
  gboolean is_architecture = page != NULL && page->kind == HY_KIND_ARCHITECTURE;
  const Tool *tools = is_architecture ? architecture_tools : state_tools;
  g_auto (GStrv) charts = is_architecture ? dup_other_charts (page) : g_new0 (char *, 1);

  if (tools == self->tools && g_strv_equal ((const char **) charts, (const char **) self->charts))
    return;

  g_strfreev (self->charts);
  self->charts = g_steal_pointer (&charts);
  self->tools = tools;
  fill (self);
}

static void
hy_palette_finalize (GObject *object)
{
  g_object_unref (HY_PALETTE (object)->editor);
  g_strfreev (HY_PALETTE (object)->charts);
  G_OBJECT_CLASS (hy_palette_parent_class)->finalize (object);
}

static void
hy_palette_class_init (HyPaletteClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = hy_palette_finalize;
}

static void
hy_palette_init (HyPalette *self)
{
}

GtkWidget *
hy_palette_new (HyEditor *editor)
{
  HyPalette *self = g_object_new (HY_TYPE_PALETTE, NULL);

  self->editor = g_object_ref (editor);
  g_signal_connect_object (editor, "page-changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "model-changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "tool-changed", G_CALLBACK (show_tool), self, G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}
