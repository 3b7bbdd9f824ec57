#include <adwaita.h>

#include "widgets/canvas/private.h"

#define PROP_ZOOM 1

G_DEFINE_FINAL_TYPE (HyCanvas, hy_canvas, GTK_TYPE_WIDGET)

void
hy_canvas_refresh (HyCanvas *self)
{
  const char *cursor = hy_board_get_feedback (self->board)->cursor;
  GdkCursor *shown = gtk_widget_get_cursor (GTK_WIDGET (self));

  if (self->panning || self->space_held)
    cursor = self->panning ? "grabbing" : "grab";
  if (g_strcmp0 (cursor, shown != NULL ? gdk_cursor_get_name (shown) : NULL) != 0)
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), cursor);
  hy_canvas_update_field (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
follow_editor (HyCanvas *self)
{
  if (self->board == NULL)
    return;
  hy_canvas_update_actions (self);
  hy_canvas_queue_stand_ins (self);
  hy_canvas_refresh (self);
}

static void
follow_change (HyCanvas *self)
{
  self->is_fitted = FALSE;
  follow_editor (self);
}

/* A run changes it all the time, which must not put the stand-ins off for ever. */
static void
follow_overlay (HyCanvas *self)
{
  if (self->board != NULL && self->stand_in_source == 0)
    hy_canvas_queue_stand_ins (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
follow_page (HyCanvas *self)
{
  if (self->board == NULL)
    return;
  hy_canvas_turn_page (self);
  follow_editor (self);
}

static void
follow_tool (HyCanvas *self)
{
  if (self->board == NULL)
    return;
  hy_board_cancel (self->board);
  hy_board_leave (self->board);
  if (!g_str_equal (hy_editor_get_tool (self->editor), "select"))
    gtk_widget_grab_focus (GTK_WIDGET (self));
  follow_editor (self);
}

/* The page may have turned just now, and its view is settled only when it is next allocated. */
static void
reveal (HyCanvas *self, guint id)
{
  self->to_reveal = id;
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

static void
connect_swapped (gpointer instance, const char *signal, GCallback callback, HyCanvas *self)
{
  g_signal_connect_object (instance, signal, callback, self, G_CONNECT_SWAPPED);
}

GtkWidget *
hy_canvas_new (HyEditor *editor)
{
  HyCanvas *self = g_object_new (HY_TYPE_CANVAS, NULL);
  AdwStyleManager *style = adw_style_manager_get_default ();

  self->editor = g_object_ref (editor);
  self->board = hy_board_new (editor);
  hy_canvas_init_actions (self);
  hy_canvas_init_pointer (self);
  hy_canvas_init_keys (self);
  hy_canvas_init_field (self);

  connect_swapped (editor, "changed", G_CALLBACK (follow_change), self);
  connect_swapped (editor, "selection-changed", G_CALLBACK (follow_editor), self);
  connect_swapped (editor, "page-changed", G_CALLBACK (follow_page), self);
  connect_swapped (editor, "tool-changed", G_CALLBACK (follow_tool), self);
  connect_swapped (editor, "reveal", G_CALLBACK (reveal), self);
  connect_swapped (editor, "overlay-changed", G_CALLBACK (follow_overlay), self);
  connect_swapped (style, "notify::dark", G_CALLBACK (gtk_widget_queue_draw), self);
  connect_swapped (style, "notify::high-contrast", G_CALLBACK (gtk_widget_queue_draw), self);
  follow_page (self);
  return GTK_WIDGET (self);
}

static void
hy_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  HyCanvas *self = HY_CANVAS (widget);

  self->needs_fit |= self->is_fitted && (width != self->view.width || height != self->view.height);
  self->view.width = width;
  self->view.height = height;
  if (self->needs_fit && width > 0 && height > 0)
    hy_canvas_fit (self);

  const HyItem *item = hy_scene_lookup_nearest (hy_board_get_scene (self->board), self->to_reveal);
  if (item != NULL)
    hy_canvas_show_rect (self, item->box);
  self->to_reveal = HY_NO_ID;
  hy_canvas_allocate_field (self);
  hy_canvas_allocate_stand_ins (self);
  if (self->menu != NULL)
    gtk_popover_present (GTK_POPOVER (self->menu));
}

static void
hy_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  hy_canvas_draw (HY_CANVAS (widget), snapshot);
  gtk_widget_snapshot_child (widget, HY_CANVAS (widget)->field, snapshot);
}

/* It is one stop for Tab; its own keys lead through the items. */
static gboolean
hy_canvas_focus (GtkWidget *widget, GtkDirectionType direction)
{
  return !gtk_widget_is_focus (widget) && gtk_widget_get_focus_child (widget) == NULL
         && gtk_widget_grab_focus (widget);
}

static void
hy_canvas_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_double (value, HY_CANVAS (object)->view.zoom);
}

static void
hy_canvas_dispose (GObject *object)
{
  HyCanvas *self = HY_CANVAS (object);

  g_clear_pointer (&self->board, hy_board_free);

  g_clear_handle_id (&self->stand_in_source, g_source_remove);
  g_clear_handle_id (&self->menu_source, g_source_remove);
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL;)
    gtk_widget_unparent (child);
  self->menu = NULL;
  G_OBJECT_CLASS (hy_canvas_parent_class)->dispose (object);
}

static void
hy_canvas_finalize (GObject *object)
{
  HyCanvas *self = HY_CANVAS (object);

  g_ptr_array_unref (self->stand_ins);
  g_hash_table_unref (self->views);
  g_object_unref (self->actions);
  g_object_unref (self->editor);
  G_OBJECT_CLASS (hy_canvas_parent_class)->finalize (object);
}

static void
hy_canvas_class_init (HyCanvasClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = hy_canvas_get_property;
  object_class->dispose = hy_canvas_dispose;
  object_class->finalize = hy_canvas_finalize;
  widget_class->size_allocate = hy_canvas_size_allocate;
  widget_class->snapshot = hy_canvas_snapshot;
  widget_class->focus = hy_canvas_focus;

  g_object_class_install_property (object_class, PROP_ZOOM,
                                   g_param_spec_double ("zoom", NULL, NULL, 0, G_MAXDOUBLE, 1,
                                                        G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_css_name (widget_class, "canvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
hy_canvas_init (HyCanvas *self)
{
  GtkWidget *widget = GTK_WIDGET (self);

  self->view = (HyViewport){ .zoom = 1, .show_grid = TRUE };
  self->views = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->stand_ins = g_ptr_array_new ();
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_hexpand (widget, TRUE);
  gtk_widget_set_vexpand (widget, TRUE);
  gtk_widget_set_overflow (widget, GTK_OVERFLOW_HIDDEN);
  gtk_widget_set_size_request (widget, 240, 160);
  gtk_accessible_update_property (
      GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Chart canvas"),
      GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
      _ ("Tab leads through the elements and Ctrl+Tab leaves. S and Enter add a state; T, Enter on "
         "the source and Enter on the target add a connection."),
      -1);
}
