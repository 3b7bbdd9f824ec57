#include "model/node.h"

#include "model/change.h"

/* Up to this many children, a search is quicker than a table. */
#define FEW_CHILDREN 16

HyNode *
hy_node_new (HyKind kind)
{
  HyNode *self = g_new0 (HyNode, 1);

  self->kind = kind;
  return self;
}

HyNode *
hy_node_copy (const HyNode *self)
{
  HyNode *copy = hy_node_new (self->kind);

  copy->id = self->id;
  copy->line = self->line;
  copy->text_line = self->text_line;
  copy->geometry = self->geometry != NULL ? hy_geometry_copy (self->geometry) : NULL;
  copy->n_attributes = self->n_attributes;
  copy->attributes = g_memdup2 (self->attributes, self->n_attributes * sizeof (HyAttribute));
  for (guint i = 0; i < self->n_attributes; i++)
    hy_value_ref (self->attributes[i].value);
  HY_FOR_CHILDREN (child, self)
    hy_node_insert (copy, hy_node_copy (child), NULL);
  return copy;
}

static void
free_names (GHashTable **names)
{
  for (int space = 0; names != NULL && space < HY_N_NAMESPACES; space++)
    g_clear_pointer (&names[space], g_hash_table_unref);
  g_free (names);
}

void
hy_node_forget_names (HyNode *self)
{
  g_clear_pointer (&self->names, free_names);
}

void
hy_node_free (HyNode *self)
{
  if (self == NULL)
    return;

  for (HyNode *child = self->first_child, *next; child != NULL; child = next)
    {
      next = child->next;
      hy_node_free (child);
    }
  for (guint i = 0; i < self->n_attributes; i++)
    hy_value_unref (self->attributes[i].value);
  g_free (self->attributes);
  hy_geometry_free (self->geometry);
  free_names (self->names);
  g_free (self);
}

const HyValue *
hy_node_get_value (const HyNode *self, HyAttr attr)
{
  for (guint i = 0; self != NULL && i < self->n_attributes; i++)
    if (self->attributes[i].attr == attr)
      return self->attributes[i].value;
  return NULL;
}

const char *
hy_node_get (const HyNode *self, HyAttr attr)
{
  const HyValue *value = hy_node_get_value (self, attr);

  return value != NULL ? value->text : NULL;
}

const char *
hy_node_get_name (const HyNode *self)
{
  return hy_node_get (self, HY_ATTR_NAME);
}

const HyExpr *
hy_node_get_expr (const HyNode *self, HyAttr attr)
{
  const HyValue *value = hy_node_get_value (self, attr);

  return value != NULL ? value->expr : NULL;
}

const char *
hy_node_get_child_text (const HyNode *self, HyKind kind)
{
  return hy_node_get (hy_node_find_kind (self, kind), HY_ATTR_TEXT);
}

gboolean
hy_node_get_flag (const HyNode *self, HyAttr attr)
{
  return g_strcmp0 (hy_node_get (self, attr), "true") == 0;
}

HyType
hy_node_get_type (const HyNode *self)
{
  const char *name = hy_node_get (self, HY_ATTR_TYPE);
  HyType type = HY_TYPE_REAL;

  while (name != NULL && type < HY_TYPE_ANY && !g_str_equal (name, hy_type_get_name (type)))
    type++;
  return type;
}

static HyNode *
first_of_kind_from (HyNode *node, HyKind kind)
{
  while (node != NULL && node->kind != kind)
    node = node->next;
  return node;
}

HyNode *
hy_node_find_kind (const HyNode *self, HyKind kind)
{
  return self != NULL ? first_of_kind_from (self->first_child, kind) : NULL;
}

HyNode *
hy_node_next_of_kind (const HyNode *self)
{
  return first_of_kind_from (self->next, self->kind);
}

static GHashTable **
ensure_names (HyNode *self)
{
  GHashTable **names = g_atomic_pointer_get (&self->names);

  if (names != NULL)
    return names;

  names = g_new0 (GHashTable *, HY_N_NAMESPACES);
  /* Backwards, so that the first of two like names stays. */
  for (HyNode *child = self->last_child; child != NULL; child = child->previous)
    {
      HyNamespace space = hy_kind_get_namespace (child->kind);
      const char *name = hy_node_get_name (child);

      if (space == HY_NAMESPACE_NONE || name == NULL)
        continue;
      if (names[space] == NULL)
        names[space] = g_hash_table_new (g_str_hash, g_str_equal);
      g_hash_table_replace (names[space], (gpointer) name, child);
    }

  if (!g_atomic_pointer_compare_and_exchange (&self->names, NULL, names))
    free_names (names);
  return g_atomic_pointer_get (&self->names);
}

HyNode *
hy_node_find_named (const HyNode *self, HyNamespace space, const char *name)
{
  if (self == NULL || name == NULL)
    return NULL;

  if (self->n_children > FEW_CHILDREN)
    {
      GHashTable *table = ensure_names ((HyNode *) self)[space];
      return table != NULL ? g_hash_table_lookup (table, name) : NULL;
    }

  HY_FOR_CHILDREN (child, self)
    if (hy_kind_get_namespace (child->kind) == space
        && g_strcmp0 (hy_node_get_name (child), name) == 0)
      return child;
  return NULL;
}

HyNode *
hy_node_get_chart (const HyNode *self)
{
  while (self != NULL && !hy_kind_is_chart (self->kind))
    self = self->parent;
  return (HyNode *) self;
}

gboolean
hy_node_is_within (const HyNode *self, const HyNode *ancestor)
{
  while (self != NULL && self != ancestor)
    self = self->parent;
  return self != NULL;
}

HyNode *
hy_node_walk_next (const HyNode *self, const HyNode *top)
{
  if (self->first_child != NULL)
    return self->first_child;
  while (self != top && self->next == NULL)
    self = self->parent;
  return self != top ? self->next : NULL;
}

void
hy_node_set (HyNode *self, HyAttr attr, const char *text)
{
  g_return_if_fail (hy_kind_has_attr (self->kind, attr));

  if (attr == HY_ATTR_TEXT && text != NULL && *text == '\0')
    text = NULL;
  if (g_strcmp0 (hy_node_get (self, attr), text) == 0)
    return;

  HyValue *value = text != NULL ? hy_value_new (text, hy_kind_get_syntax (self->kind, attr)) : NULL;
  hy_document_perform (self->document, (HyChange){ HY_CHANGE_VALUE, self, attr, value });
}

void
hy_node_set_geometry (HyNode *self, const HyGeometry *geometry)
{
  g_autoptr (HyGeometry) copy = hy_geometry_copy (geometry);

  hy_geometry_round (copy);
  if (hy_geometry_equal (copy, self->geometry))
    return;
  if (hy_geometry_equal (copy, NULL))
    g_clear_pointer (&copy, hy_geometry_free);
  hy_document_perform (self->document,
                       (HyChange){ HY_CHANGE_GEOMETRY, self, .geometry = g_steal_pointer (&copy) });
}

void
hy_node_insert (HyNode *self, HyNode *child, HyNode *sibling)
{
  g_return_if_fail (hy_kind_may_hold (self->kind, child->kind));
  g_return_if_fail (!hy_node_is_within (self, child));
  g_return_if_fail (sibling == NULL || sibling->parent == self);
  g_return_if_fail (child->parent == NULL || child->document == self->document);

  if (child->parent == self && (sibling == child || sibling == child->next))
    return;
  hy_document_perform (self->document,
                       (HyChange){ HY_CHANGE_PLACE, child, .parent = self, .sibling = sibling });
}

/* Charts of both kinds share a rank, because the last one is the default top. */
static HyKind
rank_of (HyKind kind)
{
  return kind == HY_KIND_ARCHITECTURE ? HY_KIND_STATECHART : kind;
}

static HyNode *
find_customary_sibling (const HyNode *self, HyKind kind)
{
  HyNode *last_earlier = NULL;

  for (HyNode *child = self->last_child; child != NULL; child = child->previous)
    {
      if (rank_of (child->kind) == rank_of (kind))
        return child->next;
      if (last_earlier == NULL && child->kind < kind)
        last_earlier = child;
    }
  return last_earlier != NULL ? last_earlier->next : self->first_child;
}

HyNode *
hy_node_add (HyNode *self, HyKind kind, const char *name)
{
  HyNode *child = hy_node_new (kind);

  if (name != NULL)
    hy_node_set (child, HY_ATTR_NAME, name);
  hy_node_insert (self, child, find_customary_sibling (self, kind));
  return child;
}

void
hy_node_set_child_text (HyNode *self, HyKind kind, const char *text)
{
  HyNode *child = hy_node_find_kind (self, kind);

  if (text != NULL && *text != '\0')
    hy_node_set (child != NULL ? child : hy_node_add (self, kind, NULL), HY_ATTR_TEXT, text);
  else if (child != NULL && child->n_children == 0)
    hy_node_remove (child);
  else if (child != NULL)
    hy_node_set (child, HY_ATTR_TEXT, NULL);
}

void
hy_node_remove (HyNode *self)
{
  g_return_if_fail (self->parent != NULL);

  hy_document_perform (self->document, (HyChange){ HY_CHANGE_PLACE, self });
}
