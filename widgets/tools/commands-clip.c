#include "model/edit/clip.h"
#include "render/arrange.h"
#include "widgets/tools/commands.h"
#include "widgets/tools/tool.h"

char *
hy_board_copy (HyBoard *self)
{
  g_autoptr (GPtrArray) nodes = hy_editor_dup_selected_nodes (self->editor);

  return hy_edit_copy (nodes);
}

void
hy_board_find_room_for_selection (HyBoard *self, const HyNode *parent, const HyPoint *center)
{
  g_autoptr (HySpots) spots = hy_spots_new_selected (self);
  HyRect old = hy_spots_get_bounds (spots), box = old;

  if (center != NULL)
    box = hy_rect_shift (old,
                         hy_snap_point (self, hy_point_subtract (*center, hy_rect_center (old))));
  box = hy_snap_find_room (self, box, parent, TRUE);
  hy_spots_place (spots, (HyPoint){ box.x - old.x, box.y - old.y });
}

/* The state under a point if it shows substates, or the level of the selection. */
static HyNode *
find_level (HyBoard *self, const HyPoint *at)
{
  HyScene *scene = hy_board_get_scene (self);
  guint n_ids;
  const HyId *ids = hy_editor_get_selection (self->editor, &n_ids);
  const HyItem *item = NULL;

  if (at != NULL)
    item = hy_scene_find_box (scene, *at, NULL, 0);
  else if (n_ids > 0 && hy_scene_lookup (scene, ids[0]) != NULL)
    item = hy_scene_lookup (scene, ids[0])->parent;
  while (item != NULL && (item->kind != HY_ITEM_STATE || !item->is_open))
    item = item->parent;
  return item != NULL ? hy_board_get_node (self, item) : hy_editor_get_page (self->editor);
}

void
hy_board_paste (HyBoard *self, const char *text, const HyPoint *at)
{
  g_autoptr (GError) error = NULL;

  if (hy_editor_get_page (self->editor) == NULL)
    return;

  HyNode *parent = find_level (self, at);
  hy_board_begin (self, _ ("Paste"));
  g_autoptr (GPtrArray) pasted = hy_edit_paste (parent, text, &error);
  if (pasted != NULL)
    {
      hy_arrange_missing (hy_document_get_root (self->document));
      hy_board_select_nodes (self, pasted);
      hy_board_find_room_for_selection (self, parent, at);
    }
  hy_board_end (self, error);
}

void
hy_board_duplicate (HyBoard *self)
{
  g_autofree char *text = hy_board_copy (self);

  if (text != NULL)
    hy_board_paste (self, text, NULL);
}
