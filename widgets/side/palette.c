#include "widgets/side/palette.h"

#include <glib/gi18n.h>

#include "model/library.h"
#include "widgets/controls.h"
#include "widgets/side/rows.h"

/* A component's inspector offers every chart, however many there are. */
#define MAX_CHARTS 60
#define COMPONENT_ACTION "win.add-component"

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
  HyCanvas *canvas;
  GtkListBox *list;
  const Tool *tools;
  GStrv charts;
  gboolean is_carrying;
};

G_DEFINE_FINAL_TYPE (HyPalette, hy_palette, ADW_TYPE_BIN)

static HyPoint
get_point_on_canvas (HyPalette *self, GtkGestureDrag *drag, double dx, double dy)
{
  HyPoint at;

  gtk_gesture_drag_get_start_point (drag, &at.x, &at.y);
  gtk_widget_translate_coordinates (GTK_WIDGET (self), GTK_WIDGET (self->canvas), at.x + dx,
                                    at.y + dy, &at.x, &at.y);
  return at;
}

static gboolean
pick_up (HyPalette *self, GtkGestureDrag *drag)
{
  double x, y;

  gtk_gesture_drag_get_start_point (drag, &x, &y);
  GtkWidget *picked = gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_DEFAULT);
  gpointer row = picked != NULL ? gtk_widget_get_ancestor (picked, GTK_TYPE_LIST_BOX_ROW) : NULL;
  if (row == NULL || gtk_actionable_get_action_name (row) == NULL)
    return FALSE;

  const char *name = g_variant_get_string (gtk_actionable_get_action_target_value (row), NULL);
  gboolean is_chart = g_str_equal (gtk_actionable_get_action_name (row), COMPONENT_ACTION);
  hy_canvas_begin_carry (self->canvas, is_chart ? "state" : name, is_chart ? name : NULL);
  gtk_gesture_set_state (GTK_GESTURE (drag), GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "grabbing");
  return TRUE;
}

static void
update_drag (GtkGestureDrag *drag, double dx, double dy, HyPalette *self)
{
  if (!self->is_carrying && gtk_drag_check_threshold (GTK_WIDGET (self), 0, 0, (int) dx, 0))
    self->is_carrying = pick_up (self, drag);
  if (self->is_carrying)
    hy_canvas_carry (self->canvas, get_point_on_canvas (self, drag, dx, dy));
}

static void
end_drag (GtkGestureDrag *drag, double dx, double dy, HyPalette *self)
{
  if (!self->is_carrying)
    return;

  HyPoint at = get_point_on_canvas (self, drag, dx, dy);
  self->is_carrying = FALSE;
  gtk_widget_set_cursor (GTK_WIDGET (self), NULL);
  hy_canvas_end_carry (self->canvas, hy_gesture_was_released (GTK_GESTURE (drag)) ? &at : NULL);
}

static GtkWidget *
add_row (HyPalette *self, const Tool *tool, const char *action)
{
  g_autoptr (HyRow) content = hy_row_new (HY_NO_ID, tool->title, tool->key);
  g_autofree char *label = g_strdup_printf (_ ("Add: %s"), tool->title);
  GtkWidget *view = hy_row_view_new (GTK_ORIENTATION_HORIZONTAL);
  GtkWidget *row =
      g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", view, "focus-on-click", FALSE, "action-target",
                    g_variant_new_string (tool->tool), "action-name", action, NULL);

  content->icon = tool->icon;
  hy_row_view_show (view, content);
  hy_widget_set_label (row, label);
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
  return add_row (self, &(Tool){ name, name, "hy-component-symbolic" }, COMPONENT_ACTION);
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
    add_row (self, &(Tool){ tool->tool, _ (tool->title), tool->icon, tool->key }, "win.tool");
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
  g_object_unref (HY_PALETTE (object)->canvas);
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
  GtkEventController *drag =
      g_object_new (GTK_TYPE_GESTURE_DRAG, "propagation-phase", GTK_PHASE_CAPTURE, NULL);

  g_signal_connect (drag, "drag-update", G_CALLBACK (update_drag), self);
  g_signal_connect (drag, "drag-end", G_CALLBACK (end_drag), self);
  gtk_widget_add_controller (GTK_WIDGET (self), drag);
}

GtkWidget *
hy_palette_new (HyEditor *editor, HyCanvas *canvas)
{
  HyPalette *self = g_object_new (HY_TYPE_PALETTE, NULL);

  self->editor = g_object_ref (editor);
  self->canvas = g_object_ref (canvas);
  g_signal_connect_object (editor, "page-changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "model-changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "tool-changed", G_CALLBACK (show_tool), self, G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}
