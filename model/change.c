#include "model/change.h"

static void
swap_value (HyChange *self)
{
  HyNode *node = self->node;
  guint index = 0;

  while (index < node->n_attributes && node->attributes[index].attr != self->attr)
    index++;
  if (index == node->n_attributes)
    {
      node->attributes = g_renew (HyAttribute, node->attributes, ++node->n_attributes);
      node->attributes[index] = (HyAttribute){ self->attr, NULL };
    }

  HyValue *old = node->attributes[index].value;
  node->attributes[index].value = self->value;
  if (self->value == NULL)
    node->attributes[index] = node->attributes[--node->n_attributes];
  self->value = old;

  if (self->attr == HY_ATTR_NAME && node->parent != NULL)
    hy_node_forget_names (node->parent);
}

static void
unlink_node (HyNode *node)
{
  HyNode *parent = node->parent;

  *(node->previous != NULL ? &node->previous->next : &parent->first_child) = node->next;
  *(node->next != NULL ? &node->next->previous : &parent->last_child) = node->previous;
  node->parent = node->previous = node->next = NULL;
  parent->n_children--;
  if (hy_kind_get_namespace (node->kind) != HY_NAMESPACE_NONE)
    hy_node_forget_names (parent);
}

static void
link_node (HyNode *node, HyNode *parent, HyNode *sibling)
{
  node->parent = parent;
  node->next = sibling;
  node->previous = sibling != NULL ? sibling->previous : parent->last_child;
  *(node->previous != NULL ? &node->previous->next : &parent->first_child) = node;
  *(sibling != NULL ? &sibling->previous : &parent->last_child) = node;
  parent->n_children++;
  if (hy_kind_get_namespace (node->kind) != HY_NAMESPACE_NONE)
    hy_node_forget_names (parent);
}

static void
swap_place (HyChange *self)
{
  HyNode *node = self->node, *old_parent = node->parent, *old_sibling = node->next;
  HyDocument *document = self->parent != NULL ? self->parent->document : NULL;

  if (old_parent != NULL)
    unlink_node (node);
  if (self->parent != NULL)
    link_node (node, self->parent, self->sibling);

  if (node->document != document)
    {
      if (node->document != NULL)
        hy_document_detach (node->document, node);
      if (document != NULL)
        hy_document_attach (document, node);
    }
  self->owns_node = self->parent == NULL;
  self->parent = old_parent;
  self->sibling = old_sibling;
}

void
hy_change_apply (HyChange *self)
{
  if (self->kind == HY_CHANGE_VALUE)
    swap_value (self);
  else if (self->kind == HY_CHANGE_PLACE)
    swap_place (self);
  else
    {
      HyGeometry *old = self->node->geometry;
      self->node->geometry = self->geometry;
      self->geometry = old;
    }
}

void
hy_change_clear (HyChange *self)
{
  hy_value_unref (self->value);
  hy_geometry_free (self->geometry);
  if (self->owns_node)
    hy_node_free (self->node);
}
