#include "widgets/tools/commands.h"

#include "model/edit/add.h"
#include "model/edit/channels.h"
#include "model/edit/hierarchy.h"
#include "model/edit/remove.h"
#include "model/edit/transitions.h"
#include "widgets/tools/tool.h"

#define GROUP_MARGIN 40.0
#define GROUP_HEADING 20.0

HyNode *
hy_board_get_selected (HyBoard *self)
{
  guint n_ids;
  const HyId *ids = hy_editor_get_selection (self->editor, &n_ids);

  return n_ids == 1 ? hy_document_lookup (self->document, ids[0]) : NULL;
}

void
hy_board_select_all (HyBoard *self)
{
  HyScene *scene = hy_board_get_scene (self);
  g_autoptr (GArray) ids =
      hy_scene_list_enclosed (scene, hy_rect_grow (hy_scene_get_bounds (scene), HY_GRID));

  hy_editor_set_selection (self->editor, (const HyId *) (gpointer) ids->data, ids->len);
}

void
hy_board_delete (HyBoard *self)
{
  guint n_ids;
  const HyId *ids = hy_editor_get_selection (self->editor, &n_ids);
  g_autoptr (GArray) refs = hy_overlay_list (hy_board_get_overlay (self), HY_FLAG_SELECTED);

  /* A history point has no node, so its state is selected in its stead. */
  for (guint i = 0; i < refs->len && n_ids == 1; i++)
    if (g_strcmp0 (g_array_index (refs, HyItemRef, i).port, "history") == 0)
      {
        hy_board_detach (self, g_array_index (refs, HyItemRef, i));
        hy_editor_select (self->editor, HY_NO_ID);
        return;
      }
  hy_board_begin (self, _ ("Delete"));
  hy_edit_remove (self->document, ids, n_ids);
  hy_board_end (self, NULL);
}

static void
name_selected (HyBoard *self, HyNamingPart part)
{
  g_autoptr (GArray) refs = hy_overlay_list (hy_board_get_overlay (self), HY_FLAG_SELECTED);
  HyNode *node = refs->len > 0 ? hy_board_get_selected (self) : hy_editor_get_page (self->editor);

  if (node == NULL || (node->kind != HY_KIND_NOTE && !hy_kind_has_attr (node->kind, HY_ATTR_NAME)))
    return;

  HyItemRef anchor = { node->id };
  for (guint i = 0; i < refs->len; i++)
    if (g_array_index (refs, HyItemRef, i).port != NULL)
      anchor = g_array_index (refs, HyItemRef, i);
  if (node->kind == HY_KIND_CHANNEL || hy_kind_get_namespace (node->kind) == HY_NAMESPACE_VERTEX)
    part = node->kind == HY_KIND_STATE ? part : HY_NAMING_NAME;
  hy_editor_stop_merging (self->editor);
  hy_board_start_naming (self, node, anchor,
                         node->kind == HY_KIND_ARCHITECTURE ? HY_NAMING_NAME : part);
}

void
hy_board_rename (HyBoard *self)
{
  name_selected (self, HY_NAMING_NAME);
}

void
hy_board_edit_detail (HyBoard *self)
{
  name_selected (self, HY_NAMING_DETAIL);
}

void
hy_board_open (HyBoard *self)
{
  const HyNode *node = hy_board_get_selected (self);

  if (node != NULL && !hy_editor_open (self->editor, node->id))
    hy_board_edit_detail (self);
}

void
hy_board_go_up (HyBoard *self)
{
  hy_editor_go_up (self->editor);
}

/* Moves the boxes and wires of an architecture that need not be on the page. */
static void
shift_contents (HyNode *architecture, HyPoint by)
{
  HY_FOR_CHILDREN (child, architecture)
    if (child->kind == HY_KIND_CHANNEL)
      hy_place_shift_wire (child, by);
    else if (child->geometry != NULL && child->geometry->has_box)
      {
        g_autoptr (HyGeometry) geometry = hy_geometry_copy (child->geometry);
        geometry->box = hy_rect_shift (geometry->box, by);
        hy_node_set_geometry (child, geometry);
      }
}

void
hy_board_group (HyBoard *self)
{
  g_autoptr (HySpots) spots = hy_spots_new_selected (self);
  g_autoptr (GPtrArray) nodes = hy_spots_dup_nodes (spots);
  g_autoptr (GError) error = NULL;
  HyRect bounds = hy_spots_get_bounds (spots), box = hy_rect_grow (bounds, GROUP_MARGIN);

  hy_board_begin (self, _ ("Group"));
  HyNode *group = hy_edit_group (nodes, &error);
  if (group != NULL && group->kind == HY_KIND_STATE)
    {
      box.y -= GROUP_HEADING;
      box.height += GROUP_HEADING;
      hy_place_box (self->scene, group, box);
      hy_spots_place (spots, (HyPoint){ 0, 0 });
      hy_board_place_crossings (self);
      hy_board_make_room_at_crossings (self);
    }
  else if (group != NULL)
    {
      box = hy_rect_around (hy_snap_point (self, hy_rect_center (bounds)), HY_STATE_WIDTH,
                            HY_STATE_HEIGHT);
      hy_place_box (self->scene, group, box);
      shift_contents (hy_component_get_chart (group),
                      (HyPoint){ 3 * GROUP_MARGIN - bounds.x, 2 * GROUP_MARGIN - bounds.y });
    }
  hy_board_end (self, error);
  if (group == NULL)
    return;
  hy_editor_select (self->editor, group->id);
  hy_board_start_naming (self, group, (HyItemRef){ group->id }, HY_NAMING_NAME);
}

static HySpots *
note_contents (HyBoard *self, HyNode *state)
{
  g_autoptr (GPtrArray) children = g_ptr_array_new ();

  if (state->kind == HY_KIND_STATE)
    hy_place_set_collapsed (state, FALSE);
  HY_FOR_CHILDREN (child, state)
    g_ptr_array_add (children, child);
  return hy_spots_new (self, children);
}

void
hy_board_ungroup (HyBoard *self)
{
  HyNode *node = hy_board_get_selected (self);
  const HyItem *item = node != NULL ? hy_scene_lookup (hy_board_get_scene (self), node->id) : NULL;
  g_autoptr (GError) error = NULL;

  if (item == NULL || item->kind == HY_ITEM_FRAME)
    return;

  HyPoint center = hy_rect_center (item->box);
  gboolean is_state = node->kind == HY_KIND_STATE;
  HyNode *parent = node->parent;

  hy_board_begin (self, _ ("Ungroup"));
  g_autoptr (HySpots) spots = note_contents (self, node);
  g_autoptr (GPtrArray) freed = hy_edit_ungroup (node, &error);
  if (freed != NULL)
    hy_board_select_nodes (self, freed);
  if (freed != NULL && is_state)
    hy_spots_place (spots, (HyPoint){ 0, 0 });
  else if (freed != NULL)
    hy_board_find_room_for_selection (self, parent, &center);
  hy_board_end (self, error);
}

void
hy_board_make_initial (HyBoard *self)
{
  g_autoptr (GError) error = NULL;

  hy_board_begin (self, _ ("Make Initial"));
  HyNode *arrow =
      hy_edit_connect ((HyVertex){ NULL }, (HyVertex){ hy_board_get_selected (self) }, &error);
  if (arrow != NULL)
    hy_node_set_geometry (arrow, NULL);
  hy_board_end (self, error);
}

void
hy_board_toggle_strong (HyBoard *self)
{
  HyNode *node = hy_board_get_selected (self);

  if (node == NULL || node->kind != HY_KIND_TRANSITION)
    return;
  hy_board_begin (self, _ ("Change Preemption"));
  hy_node_set (node, HY_ATTR_PREEMPT,
               g_strcmp0 (hy_node_get (node, HY_ATTR_PREEMPT), "strong") == 0 ? NULL : "strong");
  hy_board_end (self, NULL);
}

void
hy_board_raise_priority (HyBoard *self)
{
  if (hy_board_get_selected (self) != NULL)
    hy_edit_reorder (hy_board_get_selected (self), TRUE);
}

void
hy_board_lower_priority (HyBoard *self)
{
  if (hy_board_get_selected (self) != NULL)
    hy_edit_reorder (hy_board_get_selected (self), FALSE);
}

static char *
dup_declared (const HyUnknown *unknown)
{
  if (unknown->kind == HY_KIND_PARAM)
    return g_strdup_printf (_ ("%s is a parameter that needs its value."), unknown->name);
  return g_strdup_printf (unknown->kind == HY_KIND_INPUT ? _ ("%s is an input.")
                                                         : _ ("%s is an output."),
                          unknown->name);
}

void
hy_board_declare (HyBoard *self)
{
  HyNode *chart = hy_node_get_chart (hy_editor_get_page (self->editor));

  if (chart == NULL)
    return;

  g_autoptr (GArray) unknowns = hy_edit_list_unknown (chart);
  g_autoptr (GString) told = g_string_new (NULL);
  hy_board_begin (self, _ ("Declare"));
  for (guint i = 0; i < unknowns->len; i++)
    {
      const HyUnknown *unknown = &g_array_index (unknowns, HyUnknown, i);
      HyNode *declaration = hy_edit_declare (chart, unknown->name, unknown->kind, NULL);
      g_autofree char *sentence = dup_declared (unknown);

      if (declaration == NULL)
        continue;
      /* Nobody chose a value, so the model must not run with one. */
      if (unknown->kind == HY_KIND_PARAM)
        hy_node_set (declaration, HY_ATTR_VALUE, NULL);
      g_string_append_printf (told, told->len > 0 ? " %s" : "%s", sentence);
    }
  hy_board_end (self, NULL);
  if (told->len > 0)
    hy_editor_select (self->editor, HY_NO_ID);
  hy_editor_say (self->editor, "%s", told->len > 0 ? told->str : _ ("All names are declared"));
}

static void
detach_history (HyBoard *self, HyNode *state)
{
  hy_place_forget_port (state, "history");
  HY_FOR_CHILDREN_OF_KIND (transition, state->parent, HY_KIND_TRANSITION)
    {
      HyVertex to = hy_transition_get_vertex (transition, HY_ATTR_TO);
      if (to.history && to.node == state)
        hy_node_set (transition, HY_ATTR_TO, hy_node_get_name (state));
    }
}

static void
detach_port (HyNode *architecture, HyPortRef port)
{
  for (;;)
    {
      g_autoptr (HyTyping) typing = hy_typing_new (architecture);
      HyNode *channel = hy_typing_get_channel (typing, port);

      if (channel == NULL)
        return;
      hy_edit_unwire (channel, port);
    }
}

void
hy_board_detach (HyBoard *self, HyItemRef ref)
{
  const HyItem *item = hy_scene_lookup_ref (hy_board_get_scene (self), ref);
  HyNode *owner = hy_board_get_node (self, item);

  if (item == NULL)
    return;
  hy_board_begin (self, _ ("Disconnect"));
  if (item->kind == HY_ITEM_HISTORY)
    detach_history (self, owner);
  else if (item->kind == HY_ITEM_PORT)
    detach_port (owner->parent,
                 (HyPortRef){ ref.port != NULL ? owner : NULL, (HyNode *) item->node });
  hy_board_end (self, NULL);
}
