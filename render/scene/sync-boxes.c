/* Gives each box, port and point on the page a shape, keeping those that it had. */

#include "model/library.h"
#include "model/scope.h"
#include "render/place.h"
#include "render/scene/shape.h"
#include "render/scene/wording.h"

#define NOTE_WIDTH 240.0

HyShape *
hy_scene_claim (HyScene *self, HyShape *parent, HyItemKind kind, HyItemRef ref, const HyNode *node)
{
  HyShape *shape = g_hash_table_lookup (self->shapes, &ref);

  if (shape == NULL)
    {
      shape = hy_shape_new (kind, ref);
      g_hash_table_insert (self->shapes, &shape->item.ref, shape);
    }
  else if (shape->generation == self->generation)
    return shape;

  if (shape->parent != parent)
    {
      if (shape->parent != NULL)
        shape->parent->lost_shape = TRUE;
      shape->is_stale = TRUE;
      shape->routed_box = (HyRect){ 0 };
    }
  shape->generation = self->generation;
  shape->is_dirty = TRUE;
  shape->parent = parent;
  shape->item.kind = kind;
  shape->item.parent = parent != NULL ? &parent->item : NULL;
  shape->item.node = node;
  if (parent != NULL)
    g_ptr_array_add (hy_item_is_wire (&shape->item)        ? parent->wires
                     : hy_item_is_on_border (&shape->item) ? parent->pins
                                                           : parent->children,
                     shape);
  return shape;
}

/* The u and y of a block say nothing that hollow and filled do not. */
static gboolean
names_ports (const HyNode *holder)
{
  const HyNode *input = hy_node_find_kind (holder, HY_KIND_INPUT);

  return !hy_library_holds (holder) || (input != NULL && hy_node_next_of_kind (input) != NULL);
}

static gboolean
shows_history (const HyNode *node)
{
  return hy_geometry_find_mark (node->geometry, HY_MARK_PORT "history") != NULL;
}

static gboolean
is_collapsed (const HyNode *node)
{
  return node->geometry != NULL && node->geometry->collapsed;
}

static void
sync_pins (HyScene *self, HyShape *box, const HyNode *holder, gboolean reword)
{
  const HyNode *node = box->item.node;
  gboolean has_ports = node->kind == HY_KIND_COMPONENT || node->kind == HY_KIND_ARCHITECTURE;
  gboolean named = (box == self->frame || !box->item.is_open) && names_ports (holder);

  HY_FOR_CHILDREN (child, holder)
    {
      gboolean is_point = child->kind == HY_KIND_ENTRYPOINT || child->kind == HY_KIND_EXITPOINT;

      if (has_ports ? !hy_kind_is_port (child->kind) : !is_point)
        continue;

      const char *name = hy_node_get_name (child);
      HyItemRef ref = holder == node
                          ? (HyItemRef){ child->id }
                          : (HyItemRef){ node->id, g_intern_string (name != NULL ? name : "") };
      HyShape *pin =
          hy_scene_claim (self, box, is_point ? HY_ITEM_POINT : HY_ITEM_PORT, ref, child);

      pin->name_is_on_wire = FALSE;
      pin->partner = NULL;
      if (reword || pin->name.font.size == 0)
        hy_caption_set (&pin->name, named ? hy_wording_dup_name (child) : NULL,
                        (HyFont){ box == self->frame ? 13 : 10.5 });
    }
  if (!has_ports && box->shows_history)
    hy_scene_claim (self, box, HY_ITEM_HISTORY,
                    (HyItemRef){ node->id, g_intern_string ("history") }, NULL);
}

static gboolean
find_child_kind (const HyNode *node, HyItemKind *kind)
{
  if (node->kind == HY_KIND_STATE)
    *kind = HY_ITEM_STATE;
  else if (node->kind == HY_KIND_COMPONENT)
    *kind = HY_ITEM_COMPONENT;
  else if (node->kind == HY_KIND_JUNCTION)
    *kind = HY_ITEM_JUNCTION;
  else if (node->kind == HY_KIND_NOTE && node->geometry != NULL && node->geometry->has_box)
    *kind = HY_ITEM_NOTE;
  else
    return FALSE;
  return TRUE;
}

static gboolean
has_contents (const HyNode *node)
{
  HyItemKind kind;

  HY_FOR_CHILDREN (child, node)
    if (find_child_kind (child, &kind) || child->kind == HY_KIND_TRANSITION)
      return TRUE;
  return FALSE;
}

static void
word_note (HyShape *note)
{
  double width = note->item.node->geometry->box.width;
  HyFont font = { 12, .wrap_width =
                          CLAMP (width > 0 ? width : NOTE_WIDTH, 80, 2000) - 2 * HY_NOTE_PADDING };

  hy_caption_set (&note->name, hy_wording_dup_note (note->item.node), font);
}

static void
word_box (HyScene *self, HyShape *box, const HyNode *content)
{
  const HyNode *node = box->item.node;
  HyWording wording = { hy_node_get_chart (node), self->show_equations };
  gboolean centered = !box->item.is_open, is_component = node->kind == HY_KIND_COMPONENT;

  hy_caption_set (&box->name, hy_wording_dup_name (node), (HyFont){ 14, TRUE, FALSE, centered });
  hy_caption_set (&box->detail, is_component ? NULL : hy_wording_dup_activities (wording, node),
                  (HyFont){ 13, FALSE, TRUE, centered });
  hy_caption_set (&box->terms, hy_wording_dup_terms (wording, node),
                  (HyFont){ 12, FALSE, FALSE, centered });
  box->has_entry = !is_component && hy_node_get_child_text (content, HY_KIND_ENTRY) != NULL;
  box->has_exit = !is_component && hy_node_get_child_text (content, HY_KIND_EXIT) != NULL;
  box->hides_substates =
      !is_component && centered && hy_node_find_kind (content, HY_KIND_STATE) != NULL;
}

static void
sync_box (HyScene *self, HyShape *box, gboolean reword)
{
  const HyNode *node = box->item.node;

  gboolean is_open = box == self->frame
                     || (box->item.kind == HY_ITEM_STATE && !is_collapsed (node)
                         && hy_node_get (node, HY_ATTR_USE) == NULL && has_contents (node));
  HyItemKind kind;

  box->is_collapsed = is_collapsed (node);
  box->shows_history = shows_history (node);
  box->n_strands = 0;
  g_ptr_array_add (self->order, box);
  g_ptr_array_set_size (box->children, 0);
  g_ptr_array_set_size (box->pins, 0);
  g_ptr_array_set_size (box->wires, 0);
  if (box->item.kind == HY_ITEM_NOTE)
    word_note (box);
  if (box->item.kind >= HY_ITEM_NOTE)
    return;

  const HyNode *content = node->kind == HY_KIND_COMPONENT ? hy_component_get_chart (node)
                                                          : hy_node_get_content (node, NULL);
  reword |= box->name.font.size == 0 || is_open != box->item.is_open;
  box->item.is_open = is_open;
  if (reword)
    word_box (self, box, content);
  if (content != NULL)
    sync_pins (self, box, content, reword);
  if (!is_open)
    return;

  HY_FOR_CHILDREN (child, node)
    if (find_child_kind (child, &kind))
      sync_box (self, hy_scene_claim (self, box, kind, (HyItemRef){ child->id }, child), reword);
  hy_scene_sync_wires (self, box, reword);
}

static void
drop_unclaimed (HyScene *self)
{
  g_autoptr (GPtrArray) gone = g_ptr_array_new ();
  GHashTableIter iter;
  gpointer value;

  g_hash_table_iter_init (&iter, self->shapes);
  while (g_hash_table_iter_next (&iter, NULL, &value))
    {
      HyShape *shape = value;

      if (shape->generation == self->generation)
        continue;
      g_ptr_array_add (gone, shape);
      if (shape->parent != NULL)
        shape->parent->lost_shape = TRUE;
      if (hy_item_is_on_border (&shape->item) && shape->parent->parent != NULL)
        shape->parent->parent->lost_shape = TRUE;
    }
  HY_FOR_SHAPES (shape, gone)
    g_hash_table_remove (self->shapes, &shape->item.ref);
}

void
hy_scene_sync (HyScene *self, gboolean reword)
{
  const HyNode *page = hy_scene_get_page (self);

  self->generation++;
  self->frame = NULL;
  g_ptr_array_set_size (self->order, 0);
  if (page != NULL)
    {
      self->frame = hy_scene_claim (self, NULL, HY_ITEM_FRAME, (HyItemRef){ page->id }, page);
      sync_box (self, self->frame, reword);
    }

  /* Wires lie above all boxes, and what sits on borders above the wires. */
  guint n_boxes = self->order->len;
  for (guint i = 0; i < n_boxes; i++)
    g_ptr_array_extend (self->order, ((HyShape *) self->order->pdata[i])->wires, NULL, NULL);
  for (guint i = 0; i < n_boxes; i++)
    g_ptr_array_extend (self->order, ((HyShape *) self->order->pdata[i])->pins, NULL, NULL);
  if (self->order->len != g_hash_table_size (self->shapes))
    drop_unclaimed (self);
}

static gboolean
is_equation (HyKind kind)
{
  return kind == HY_KIND_ACTIVITY || kind == HY_KIND_INVARIANT || kind == HY_KIND_ENTRY
         || kind == HY_KIND_EXIT || kind == HY_KIND_GUARD || kind == HY_KIND_BODY;
}

/* Enough are an equation's text, and geometry that shows or hides nothing. */
gboolean
hy_scene_sync_node (HyScene *self, const HyNode *node, gboolean reword)
{
  if (node == NULL || (reword && !is_equation (node->kind)))
    return FALSE;

  HyShape *shape = (HyShape *) hy_scene_lookup (self, (reword ? node->parent : node)->id);
  if (shape == NULL || shape->item.kind == HY_ITEM_NOTE
      || (shape->pins != NULL && !reword
          && (shape->is_collapsed != is_collapsed (node)
              || shape->shows_history != shows_history (node))))
    return FALSE;

  if (reword && hy_item_is_wire (&shape->item))
    hy_scene_word_transition (self, shape);
  else if (reword)
    word_box (self, shape, hy_node_get_content (node->parent, NULL));
  for (; shape != NULL; shape = shape->parent)
    shape->is_dirty = TRUE;
  return TRUE;
}
