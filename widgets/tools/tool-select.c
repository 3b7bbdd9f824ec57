/* Clicks, double-clicks and the rubber band. */
#include "model/library.h"
#include "widgets/tools/tool.h"

/* A component's port stands for its declaration, unless that is the library's. */
static const HyNode *
get_subject (HyBoard *self, const HyItem *item)
{
  if (item->kind == HY_ITEM_PORT && !hy_library_holds (item->node))
    return item->node;
  return hy_board_get_node (self, item);
}

void
hy_board_select_item (HyBoard *self, const HyItem *item)
{
  HyItemRef ref = item != NULL ? item->ref : (HyItemRef){ HY_NO_ID };
  HyId id = item != NULL && item->kind != HY_ITEM_FRAME ? get_subject (self, item)->id : HY_NO_ID;

  self->fresh = HY_NO_ID;
  hy_editor_select (self->editor, id);
  if (id != HY_NO_ID && ref.port != NULL)
    hy_overlay_add (hy_board_get_overlay (self), ref, HY_FLAG_SELECTED);
}

void
hy_board_select_nodes (HyBoard *self, GPtrArray *nodes)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (HyId));

  for (guint i = 0; i < nodes->len; i++)
    g_array_append_val (ids, ((HyNode *) nodes->pdata[i])->id);
  hy_editor_set_selection (self->editor, (const HyId *) (gpointer) ids->data, ids->len);
}

HyHit
hy_board_point_out (HyBoard *self, HyPoint at)
{
  const HyItem *item = hy_board_hit (self, at).item;

  if (item == NULL || item->ref.port != NULL
      || !hy_editor_is_selected (self->editor, get_subject (self, item)->id))
    hy_board_select_item (self, item);
  return hy_board_hit (self, at);
}

static void
remove_bend (HyBoard *self, const HyItem *wire)
{
  const HyStrand *strand = &wire->strands[self->hit.strand];
  g_autoptr (GArray) bends = g_array_new (FALSE, FALSE, sizeof (HyPoint));

  g_array_append_vals (bends, strand->bends, strand->n_bends);
  g_array_remove_index (bends, self->hit.bend);
  hy_board_begin (self, _ ("Remove Bend"));
  hy_place_bends (self->scene, hy_board_get_node (self, wire), self->hit.strand,
                  (const HyPoint *) (gpointer) bends->data, bends->len);
  hy_board_end (self, NULL);
}

/* A component opens wherever it is hit, since its name fills the middle of it. */
static gboolean
opens (const HyItem *item, HyHitPart part)
{
  if (item->kind == HY_ITEM_COMPONENT)
    return TRUE;
  return item->kind == HY_ITEM_STATE && part != HY_PART_LABEL && !item->is_open
         && (hy_node_get (item->node, HY_ATTR_USE) != NULL
             || hy_node_find_kind (item->node, HY_KIND_STATE) != NULL);
}

static void
double_click (HyBoard *self, const HyItem *item)
{
  HyHitPart part = self->hit.part;
  gboolean is_blank = part == HY_PART_NONE || part == HY_PART_BODY
                      || (part == HY_PART_BORDER && self->ref.id == self->page);

  if (item != NULL && opens (item, part) && hy_editor_open (self->editor, item->ref.id))
    return;
  if (item == NULL || (is_blank && item->kind <= HY_ITEM_STATE))
    hy_board_create (self, "state", NULL, self->press.at);
  else if (part == HY_PART_BEND)
    remove_bend (self, item);
  else if (item->kind != HY_ITEM_HISTORY)
    {
      gboolean on_detail =
          part == HY_PART_DETAIL || (item->kind == HY_ITEM_COMPONENT && part != HY_PART_LABEL);
      hy_board_start_naming (self, (HyNode *) get_subject (self, item), item->ref,
                             on_detail ? HY_NAMING_DETAIL : HY_NAMING_NAME);
    }
}

void
hy_board_click (HyBoard *self)
{
  const HyItem *item = hy_board_get_pressed (self);

  if (self->press.n_presses == 2 && !self->press.extend && !hy_board_is_armed (self))
    double_click (self, item);
  else if (!self->press.extend)
    {
      hy_board_select_item (self, item);
      g_signal_emit_by_name (self->editor, "item-clicked");
    }
  else if (item != NULL && item->kind != HY_ITEM_FRAME)
    hy_editor_toggle_selected (self->editor, get_subject (self, item)->id);
}

static void
band_update (HyBoard *board, gpointer state)
{
  HyRect band = hy_rect_between (board->press.at, board->pointer.at);
  g_autoptr (GArray) ids = hy_scene_list_enclosed (hy_board_get_scene (board), band);

  board->feedback.band = band;
  for (guint i = 0; i < ids->len; i++)
    hy_overlay_add (hy_board_get_overlay (board), (HyItemRef){ g_array_index (ids, HyId, i) },
                    HY_FLAG_HOVERED);
}

static gboolean
band_finish (HyBoard *board, gpointer state)
{
  g_autoptr (GArray) ids =
      hy_scene_list_enclosed (hy_board_get_scene (board), board->feedback.band);
  guint n_selected;
  const HyId *selected = hy_editor_get_selection (board->editor, &n_selected);

  if (board->press.extend)
    g_array_prepend_vals (ids, selected, n_selected);
  hy_editor_set_selection (board->editor, (const HyId *) (gpointer) ids->data, ids->len);
  return TRUE;
}

const HyTool hy_tool_band = { N_ ("Select"), NULL, hy_board_click, NULL, band_update, band_finish };
