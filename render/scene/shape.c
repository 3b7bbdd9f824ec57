#include "render/scene/shape.h"

guint
hy_item_ref_hash (gconstpointer ref)
{
  const HyItemRef *self = ref;

  return self->id + 31 * g_direct_hash (self->port);
}

gboolean
hy_item_ref_equal (gconstpointer a, gconstpointer b)
{
  const HyItemRef *first = a, *second = b;

  return first->id == second->id && first->port == second->port;
}

HyShape *
hy_shape_new (HyItemKind kind, HyItemRef ref)
{
  HyShape *self = g_new0 (HyShape, 1);

  self->item = (HyItem){ kind, ref };
  if (hy_item_is_wire (&self->item))
    self->ends = g_ptr_array_new ();
  else if (!hy_item_is_on_border (&self->item))
    {
      self->children = g_ptr_array_new ();
      self->pins = g_ptr_array_new ();
      self->wires = g_ptr_array_new ();
    }
  return self;
}

void
hy_shape_clear_strands (HyShape *self)
{
  for (guint i = 0; i < self->item.n_strands; i++)
    {
      g_free (self->item.strands[i].points);
      g_free (self->item.strands[i].bends);
    }
  g_clear_pointer (&self->item.strands, g_free);
  self->item.n_strands = 0;
}

void
hy_shape_free (HyShape *self)
{
  hy_shape_clear_strands (self);
  hy_caption_set (&self->name, NULL, self->name.font);
  hy_caption_set (&self->detail, NULL, self->detail.font);
  hy_caption_set (&self->terms, NULL, self->terms.font);
  g_clear_pointer (&self->children, g_ptr_array_unref);
  g_clear_pointer (&self->pins, g_ptr_array_unref);
  g_clear_pointer (&self->wires, g_ptr_array_unref);
  g_clear_pointer (&self->ends, g_ptr_array_unref);
  hy_geometry_free (self->routed_geometry);
  g_free (self);
}

gboolean
hy_caption_set (HyCaption *self, char *string, HyFont font)
{
  gboolean differs = g_strcmp0 (string, self->string) != 0 || font.centered != self->font.centered
                     || font.size != self->font.size || font.wrap_width != self->font.wrap_width;

  if (differs)
    g_clear_pointer (&self->text, hy_text_free);
  g_free (self->string);
  self->string = string;
  self->font = font;
  return differs;
}

const HyText *
hy_caption_get_text (HyCaption *self, HyScene *scene)
{
  if (self->text == NULL && self->string != NULL)
    self->text = hy_text_new (scene->typesetter, self->string, self->font);
  return self->text;
}

HyPoint
hy_caption_get_size (HyCaption *self, HyScene *scene)
{
  const HyText *text = hy_caption_get_text (self, scene);

  return text != NULL ? (HyPoint){ text->width, text->height } : (HyPoint){ 0, 0 };
}
