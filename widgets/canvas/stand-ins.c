/* Empty widgets that tell a screen reader what is in view, where, and whether it is selected. They
 * follow with a delay and only up to a number, so that large charts stay quick. */
#include <adwaita.h>

#include "widgets/canvas/private.h"

#define MOST_STAND_INS 200
#define DELAY_MS 100

static const HyItem *
get_item (HyCanvas *self, GtkWidget *stand_in)
{
  HyItemRef ref = { GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (stand_in), "id")),
                    g_object_get_data (G_OBJECT (stand_in), "port") };

  return hy_scene_lookup_ref (hy_board_get_scene (self->board), ref);
}

static char *
dup_description (const HyItem *item, HyFlags flags)
{
  g_autofree char *text = hy_item_dup_description (item);

  if (flags & HY_FLAG_ACTIVE)
    return g_strdup_printf (hy_item_is_wire (item) ? _ ("%s, just taken") : _ ("%s, active"), text);
  return g_steal_pointer (&text);
}

static void
assign (HyCanvas *self, guint index, const HyItem *item)
{
  if (index == self->stand_ins->len)
    {
      GtkWidget *made =
          g_object_new (ADW_TYPE_BIN, "accessible-role", GTK_ACCESSIBLE_ROLE_LIST_ITEM,
                        "can-target", FALSE, "focusable", TRUE, NULL);
      gtk_widget_insert_before (made, GTK_WIDGET (self), self->field);
      g_ptr_array_add (self->stand_ins, made);
    }

  GtkWidget *stand_in = self->stand_ins->pdata[index];
  g_autofree char *title = hy_item_dup_title (item);
  HyFlags flags = hy_overlay_get (hy_editor_get_overlay (self->editor), item->ref);
  g_autofree char *description = dup_description (item, flags);

  if (gtk_widget_is_focus (stand_in) && get_item (self, stand_in) != item)
    gtk_widget_grab_focus (GTK_WIDGET (self));
  g_object_set_data (G_OBJECT (stand_in), "id", GUINT_TO_POINTER (item->ref.id));
  g_object_set_data (G_OBJECT (stand_in), "port", (gpointer) item->ref.port);
  gtk_accessible_update_property (GTK_ACCESSIBLE (stand_in), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description, -1);
  gtk_accessible_update_state (GTK_ACCESSIBLE (stand_in), GTK_ACCESSIBLE_STATE_SELECTED,
                               (flags & HY_FLAG_SELECTED) != 0, -1);
}

static void
update (HyCanvas *self)
{
  HyScene *scene = hy_board_get_scene (self->board);
  const HyItem *cursor = hy_scene_lookup_ref (scene, self->cursor);
  HyRect view = hy_canvas_get_visible (self);
  guint count = 0;

  for (guint i = 0; i < hy_scene_get_n_items (scene); i++)
    {
      const HyItem *item = hy_scene_get_item (scene, i);
      if (item == cursor || (count < MOST_STAND_INS && hy_rect_overlaps (item->box, view)))
        assign (self, count++, item);
    }
  while (self->stand_ins->len > count)
    {
      GtkWidget *spare = g_ptr_array_steal_index (self->stand_ins, self->stand_ins->len - 1);
      if (gtk_widget_is_focus (spare))
        gtk_widget_grab_focus (GTK_WIDGET (self));
      gtk_widget_unparent (spare);
    }
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

static gboolean
update_later (gpointer data)
{
  HyCanvas *self = data;

  if (self->panning || (hy_board_is_dragging (self->board) && !self->has_caret))
    return G_SOURCE_CONTINUE;
  self->stand_in_source = 0;
  update (self);
  return G_SOURCE_REMOVE;
}

void
hy_canvas_queue_stand_ins (HyCanvas *self)
{
  g_clear_handle_id (&self->stand_in_source, g_source_remove);
  self->stand_in_source = g_timeout_add (DELAY_MS, update_later, self);
}

void
hy_canvas_allocate_stand_ins (HyCanvas *self)
{
  for (guint i = 0; i < self->stand_ins->len; i++)
    {
      GtkWidget *stand_in = self->stand_ins->pdata[i];
      const HyItem *item = get_item (self, stand_in);
      HyRect r = { 0 };

      /* A wire's bounds say little about where it runs. */
      if (item != NULL)
        r = hy_canvas_rect_to_widget (self, hy_item_is_wire (item)
                                                ? hy_rect_around (hy_item_get_grip (item), 8, 8)
                                                : item->box);
      gtk_widget_measure (stand_in, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
      gtk_widget_size_allocate (
          stand_in, &(GtkAllocation){ round (r.x), round (r.y), round (r.width), round (r.height) },
          -1);
    }
}

void
hy_canvas_focus_item (HyCanvas *self, HyItemRef ref)
{
  update (self);
  for (guint i = 0; i < self->stand_ins->len; i++)
    if (get_item (self, self->stand_ins->pdata[i])
        == hy_scene_lookup_ref (hy_board_get_scene (self->board), ref))
      gtk_widget_grab_focus (self->stand_ins->pdata[i]);
}
