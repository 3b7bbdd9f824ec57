/* The text field over what is being named. It is a child of the canvas and no popover, so it has
 * the keyboard at once and a click elsewhere goes straight to work. */
#include <string.h>

#include "widgets/canvas/private.h"

#define LEAST_CHARS 12
#define MOST_CHARS 60

static void
show_note (HyCanvas *self, const char *text, gboolean is_error)
{
  gtk_label_set_text (GTK_LABEL (self->field_note), text);
  (is_error ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (self->entry, "error");
  (is_error ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (self->field_note, "error");
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->entry), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text, -1);
}

static void
follow_text (HyCanvas *self)
{
  const HyNaming *naming = hy_board_get_naming (self->board);
  int length = gtk_entry_get_text_length (GTK_ENTRY (self->entry)) + 1;

  gtk_editable_set_width_chars (GTK_EDITABLE (self->entry),
                                CLAMP (length, LEAST_CHARS, MOST_CHARS));
  if (naming != NULL)
    show_note (self, naming->hint, FALSE);
}

static void
show_naming (HyCanvas *self, const HyNaming *naming)
{
  gtk_editable_set_text (GTK_EDITABLE (self->entry), naming->text);
  follow_text (self);
  gtk_widget_show (self->field);
  gtk_entry_grab_focus_without_selecting (GTK_ENTRY (self->entry));
  gtk_editable_select_region (GTK_EDITABLE (self->entry), naming->start, naming->end);
}

static gboolean
finish (HyCanvas *self, GError **error)
{
  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->entry)));

  return hy_board_finish_naming (self->board, text, error);
}

static void
accept (HyCanvas *self)
{
  g_autoptr (GError) error = NULL;

  if (!finish (self, &error))
    show_note (self, error->message, TRUE);
  hy_canvas_refresh (self);
}

void
hy_canvas_close_field (HyCanvas *self)
{
  g_autoptr (GError) error = NULL;

  if (self->board == NULL || !gtk_widget_get_visible (self->field))
    return;
  if (!finish (self, &error))
    {
      hy_board_cancel_naming (self->board);
      hy_editor_say (self->editor, "%s", error->message);
    }
  hy_canvas_refresh (self);
}

/* The keyboard has gone on to another widget, and stays there. Another window does not count. */
static void
follow_focus (HyCanvas *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;

  if (self->menu == NULL && (focus == NULL || !gtk_widget_is_ancestor (focus, self->field)))
    hy_canvas_close_field (self);
}

/* The window's shortcuts come before the field's. What is saved or run must hold what has been
 * typed and no half of a gesture, and undo is meant for the text while that has been changed. */
static gboolean
precede_window (GtkEventControllerKey *controller, guint key, guint code, GdkModifierType state,
                HyCanvas *self)
{
  const HyNaming *naming = self->board != NULL ? hy_board_get_naming (self->board) : NULL;
  guint letter = state & GDK_CONTROL_MASK ? gdk_keyval_to_lower (key) : 0;

  if (naming != NULL && letter == GDK_KEY_z
      && !g_str_equal (naming->text, gtk_editable_get_text (GTK_EDITABLE (self->entry))))
    {
      show_naming (self, naming);
      return TRUE;
    }
  if (self->board != NULL
      && (key == GDK_KEY_F5 || key == GDK_KEY_F7
          || (letter > 0 && letter < 128 && strchr ("seqwz", (int) letter) != NULL)))
    {
      hy_board_cancel (self->board);
      hy_canvas_close_field (self);
    }
  return FALSE;
}

static void
watch_root (HyCanvas *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));

  if (root == NULL)
    return;

  GtkEventController *keys = gtk_event_controller_key_new ();
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_object (keys, "key-pressed", G_CALLBACK (precede_window), self, 0);
  gtk_widget_add_controller (GTK_WIDGET (root), keys);
  g_signal_connect_object (root, "notify::focus-widget", G_CALLBACK (follow_focus), self,
                           G_CONNECT_SWAPPED);
}

void
hy_canvas_update_field (HyCanvas *self)
{
  const HyNaming *naming =
      hy_board_is_pressed (self->board) ? NULL : hy_board_get_naming (self->board);

  if ((naming != NULL) == gtk_widget_get_visible (self->field))
    return;
  if (naming == NULL)
    {
      if (gtk_widget_get_focus_child (self->field) != NULL)
        gtk_widget_grab_focus (GTK_WIDGET (self));
      gtk_widget_hide (self->field);
      hy_board_cancel_naming (self->board);
      return;
    }
  show_naming (self, naming);
}

void
hy_canvas_allocate_field (HyCanvas *self)
{
  const HyNaming *naming = hy_board_get_naming (self->board);
  GtkRequisition least, size;

  if (!gtk_widget_get_visible (self->field))
    return;

  const HyItem *item = naming != NULL
                           ? hy_scene_lookup_ref (hy_board_get_scene (self->board), naming->anchor)
                           : NULL;
  HyPoint at = { self->view.width / 2, self->view.height / 2 };
  if (item != NULL)
    at = hy_canvas_to_widget (self, item->label.width > 0 ? hy_rect_center (item->label)
                                                          : hy_item_get_grip (item));

  int entry_height;
  gtk_widget_measure (self->entry, GTK_ORIENTATION_VERTICAL, -1, &entry_height, NULL, NULL, NULL);
  gtk_widget_get_preferred_size (self->field, &least, &size);
  size.width = MAX (least.width, MIN (size.width, (int) self->view.width));
  gtk_widget_measure (self->field, GTK_ORIENTATION_VERTICAL, size.width, &size.height, NULL, NULL,
                      NULL);

  GtkAllocation box = { MAX (0, MIN (at.x - size.width / 2.0, self->view.width - size.width)),
                        MAX (0, MIN (at.y - entry_height / 2.0, self->view.height - size.height)),
                        size.width, size.height };
  gtk_widget_size_allocate (self->field, &box, -1);
}

void
hy_canvas_init_field (HyCanvas *self)
{
  self->entry = g_object_new (GTK_TYPE_ENTRY, "max-width-chars", LEAST_CHARS, NULL);
  self->field_note =
      g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "max-width-chars", 36, "margin-start", 6,
                    "margin-end", 6, "margin-top", 2, "margin-bottom", 3, NULL);
  self->field =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "visible", FALSE, NULL);
  gtk_widget_add_css_class (self->field, "canvas-field");
  gtk_widget_add_css_class (self->field_note, "caption");
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->entry), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Name or label"), -1);
  gtk_box_append (GTK_BOX (self->field), self->entry);
  gtk_box_append (GTK_BOX (self->field), self->field_note);
  gtk_widget_set_parent (self->field, GTK_WIDGET (self));
  g_signal_connect_swapped (self->entry, "activate", G_CALLBACK (accept), self);
  g_signal_connect_swapped (self->entry, "changed", G_CALLBACK (follow_text), self);
  g_signal_connect (self, "notify::root", G_CALLBACK (watch_root), NULL);
}
