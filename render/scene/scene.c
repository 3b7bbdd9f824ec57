#include "render/scene/shape.h"

/* Routes what is dirty, and finds its extent. */
static void
finish (HyScene *self, HyShape *box)
{
  box->extent = box->item.box;
  if (box->item.is_open && !self->is_sketch)
    hy_scene_route_level (self, box);
  HY_FOR_SHAPES (pin, box->pins)
    {
      box->extent = hy_rect_union (box->extent, pin->item.box);
      if (pin->item.label.width > 0)
        box->extent = hy_rect_union (box->extent, pin->item.label);
    }
  HY_FOR_SHAPES (child, box->children)
    {
      if (child->is_dirty)
        finish (self, child);
      box->extent = hy_rect_union (box->extent, child->extent);
    }

  /* A sketch is routed later, and must then know what has moved. */
  box->is_dirty = self->is_sketch;
}

static void
lay_out (HyScene *self)
{
  self->revision = hy_document_get_revision (self->document);
  self->model_revision = hy_document_get_model_revision (self->document);
  if (self->frame == NULL)
    return;
  hy_scene_place_boxes (self);
  finish (self, self->frame);
}

static void
rebuild (HyScene *self)
{
  hy_scene_sync (self, TRUE);
  lay_out (self);
}

static HyScene *
start (HyScene settings)
{
  HyScene *self = g_memdup2 (&settings, sizeof settings);

  self->typesetter = hy_typesetter_new ();
  self->shapes = g_hash_table_new_full (hy_item_ref_hash, hy_item_ref_equal, NULL,
                                        (GDestroyNotify) hy_shape_free);
  self->order = g_ptr_array_new ();
  rebuild (self);
  return self;
}

HyScene *
hy_scene_new (const HyDocument *document, HyId page)
{
  return start ((HyScene){ document, page });
}

HyScene *
hy_scene_new_sketch (const HyDocument *document, HyId page, gboolean show_equations)
{
  return start ((HyScene){ document, page, show_equations, .is_sketch = TRUE });
}

void
hy_scene_free (HyScene *self)
{
  if (self == NULL)
    return;
  g_ptr_array_unref (self->order);
  g_hash_table_unref (self->shapes);
  hy_typesetter_free (self->typesetter);
  g_free (self);
}

gboolean
hy_scene_update (HyScene *self)
{
  guint64 revision = hy_document_get_revision (self->document);
  gboolean reword = self->model_revision != hy_document_get_model_revision (self->document);
  gboolean followed = TRUE;

  if (self->revision == revision)
    return FALSE;
  while (followed && self->revision < revision)
    {
      HyId changed = hy_document_get_changed (self->document, ++self->revision);
      followed = hy_scene_sync_node (self, hy_document_lookup (self->document, changed), reword);
    }
  if (!followed)
    hy_scene_sync (self, reword);
  lay_out (self);
  return TRUE;
}

void
hy_scene_set_show_equations (HyScene *self, gboolean show)
{
  if (!self->show_equations == !show)
    return;
  self->show_equations = show;
  rebuild (self);
}

HyNode *
hy_scene_get_page (const HyScene *self)
{
  return hy_document_lookup (self->document, self->page);
}

HyRect
hy_scene_get_bounds (const HyScene *self)
{
  return self->frame != NULL ? self->frame->extent : (HyRect){ 0 };
}

guint
hy_scene_get_n_items (const HyScene *self)
{
  return self->order->len;
}

const HyItem *
hy_scene_get_item (const HyScene *self, guint index)
{
  return self->order->pdata[index];
}

const HyItem *
hy_scene_lookup_ref (const HyScene *self, HyItemRef ref)
{
  return g_hash_table_lookup (self->shapes, &ref);
}

const HyItem *
hy_scene_lookup (const HyScene *self, HyId id)
{
  return hy_scene_lookup_ref (self, (HyItemRef){ id });
}

const HyItem *
hy_scene_lookup_nearest (const HyScene *self, HyId id)
{
  const HyItem *item = NULL;

  for (const HyNode *node = hy_document_lookup (self->document, id); node != NULL && item == NULL;
       node = node->parent)
    {
      item = hy_scene_lookup (self, node->id);
      if (item != NULL && hy_item_is_wire (item) && item->n_strands == 0)
        item = NULL;
    }
  return item;
}
