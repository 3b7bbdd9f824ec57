/* Things that are dragged in from the side bar. This is not GTK's drag and drop, which needs
 * several motions to find its target and so loses a quick drag. */
#include "widgets/canvas/private.h"

void
hy_canvas_begin_carry (HyCanvas *self, const char *tool, const char *chart)
{
  hy_canvas_close_field (self);
  hy_editor_set_tool (self->editor, "select");
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->carried_tool = g_intern_string (tool);
  self->carried_chart = g_intern_string (chart);
}

static gboolean
takes_load_at (HyCanvas *self, HyPoint at)
{
  return self->carried_tool != NULL && gtk_widget_contains (GTK_WIDGET (self), at.x, at.y);
}

void
hy_canvas_carry (HyCanvas *self, HyPoint at)
{
  hy_board_leave (self->board);
  if (takes_load_at (self, at))
    hy_board_preview (self->board, self->carried_tool, hy_canvas_to_page (self, at));
  hy_canvas_refresh (self);
}

void
hy_canvas_end_carry (HyCanvas *self, const HyPoint *at)
{
  if (self->board == NULL)
    return;
  hy_board_leave (self->board);
  if (at != NULL && takes_load_at (self, *at))
    hy_board_create (self->board, self->carried_tool, self->carried_chart,
                     hy_canvas_to_page (self, *at));
  self->carried_tool = NULL;
  hy_canvas_refresh (self);
}
