#include "tests/edit/hand.h"

#include "render/arrange.h"
#include "widgets/tools/describe.h"

#define N_STEPS 4

static void
hear (Hand *self, const char *message)
{
  g_free (self->message);
  self->message = g_strdup (message);
}

Hand *
hand_new (HyDocument *document)
{
  Hand *self = g_new0 (Hand, 1);

  hy_arrange_missing (hy_document_get_root (document));
  self->document = document;
  self->editor = hy_editor_new (document);
  self->board = hy_board_new (self->editor);
  g_signal_connect_swapped (self->editor, "message", G_CALLBACK (hear), self);
  return self;
}

void
hand_free (Hand *self)
{
  hy_board_free (self->board);
  g_object_unref (self->editor);
  g_free (self->message);
  g_free (self);
}

const HyItem *
hand_find (Hand *self, const char *title)
{
  HyScene *scene = hy_board_get_scene (self->board);

  for (guint i = 0; i < hy_scene_get_n_items (scene); i++)
    {
      g_autofree char *own = hy_item_dup_title (hy_scene_get_item (scene, i));
      if (g_str_equal (own, title))
        return hy_scene_get_item (scene, i);
    }
  g_error ("No %s in\n%s", title, test_dup_saved (self->document));
}

HyPoint
hand_grip (Hand *self, const char *title)
{
  return hy_item_get_grip (hand_find (self, title));
}

HyPoint
hand_at (Hand *self, const char *title, double across, double down)
{
  HyRect box = hand_find (self, title)->box;

  return (HyPoint){ box.x + across * box.width, box.y + down * box.height };
}

static void
click (Hand *self, HyPoint at, guint n_presses)
{
  HyPointer pointer = { at, self->shift, FALSE, n_presses };

  hy_board_press (self->board, pointer);
  hy_board_release (self->board, pointer);
}

void
hand_click (Hand *self, HyPoint at)
{
  click (self, at, 1);
}

void
hand_double_click (Hand *self, HyPoint at)
{
  click (self, at, 1);
  click (self, at, 2);
}

void
hand_hold (Hand *self, HyPoint from, HyPoint to)
{
  hy_board_press (self->board, (HyPointer){ from, self->shift, FALSE, 1 });
  for (int i = 1; i <= N_STEPS; i++)
    {
      HyPoint at = { from.x + (to.x - from.x) * i / N_STEPS,
                     from.y + (to.y - from.y) * i / N_STEPS };
      hy_board_move (self->board, (HyPointer){ at, self->shift, FALSE, 1 });
    }
}

void
hand_drag (Hand *self, HyPoint from, HyPoint to)
{
  hand_hold (self, from, to);
  hy_board_release (self->board, (HyPointer){ to, self->shift, FALSE, 1 });
}

void
hand_type (Hand *self, const char *text)
{
  g_autoptr (GError) error = NULL;

  g_assert_nonnull (hy_board_get_naming (self->board));
  hy_board_finish_naming (self->board, text, &error);
  g_assert_no_error (error);
}

void
hand_place (Hand *self, const char *tool, HyPoint at, const char *name)
{
  hy_editor_set_tool (self->editor, tool);
  hand_click (self, at);
  if (name != NULL && hy_board_get_naming (self->board) == NULL)
    hy_board_rename (self->board);
  if (name != NULL)
    hand_type (self, name);
}

void
hand_connect (Hand *self, const char *from, const char *to, const char *label)
{
  HyPoint start = hand_grip (self, from), end = hand_grip (self, to);

  hy_editor_set_tool (self->editor, "transition");
  hand_hold (self, start, hy_point_add (start, (HyPoint){ 0, 40 }));
  hy_board_release (self->board, (HyPointer){ end, self->shift, FALSE, 1 });
  if (label != NULL)
    hand_type (self, label);
}
