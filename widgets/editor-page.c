/* Which page the editor shows, and the ways to turn to another. */
#include "widgets/editor-private.h"
#include "widgets/trail.h"

static gboolean
can_be_page (const HyNode *node)
{
  return node != NULL && (hy_kind_is_chart (node->kind) || node->kind == HY_KIND_STATE);
}

/* The page to fall back on: the nearest that is left on the trail, or else any chart. */
static HyNode *
find_fallback (HyEditor *self)
{
  for (guint i = self->trail != NULL ? self->trail->len : 0; i-- > 0;)
    {
      const HyNode *step = hy_editor_lookup (self, g_array_index (self->trail, HyId, i));
      if (step != NULL)
        return hy_trail_get_used (step) != NULL ? hy_trail_get_used (step)
                                                : hy_trail_get_owner (step);
    }

  HyNode *chart = hy_document_get_top (self->document);
  HY_FOR_CHILDREN (child, hy_document_get_root (self->document))
    if (chart == NULL && hy_kind_is_chart (child->kind))
      chart = child;
  return chart;
}

HyNode *
hy_editor_get_page (HyEditor *self)
{
  HyNode *page = hy_editor_lookup (self, self->page);

  return page != NULL ? page : find_fallback (self);
}

GArray *
hy_editor_get_trail (HyEditor *self)
{
  return self->trail;
}

void
hy_editor_set_page (HyEditor *self, HyId page, GArray *trail)
{
  const HyNode *node = hy_editor_lookup (self, page);

  if (!can_be_page (node))
    node = find_fallback (self);

  HyId old_page = self->page;
  g_autoptr (GArray) old_trail = self->trail;
  self->trail = node != NULL ? hy_trail_find (node, trail != NULL ? trail : old_trail) : NULL;
  self->page = node != NULL ? node->id : HY_NO_ID;
  if (self->page != old_page)
    hy_editor_select (self, HY_NO_ID);
  if (self->page != old_page || !hy_trail_equal (self->trail, old_trail))
    hy_editor_emit (self, HY_EDITOR_PAGE_CHANGED);
}

void
hy_editor_mend_page (HyEditor *self)
{
  hy_editor_set_page (self, self->page, NULL);
}

gboolean
hy_editor_open (HyEditor *self, HyId id)
{
  const HyNode *node = hy_editor_lookup (self, id);
  const HyNode *used = node != NULL ? hy_trail_get_used (node) : NULL;

  if (used != NULL)
    {
      g_autoptr (GArray) trail = hy_trail_find (node, self->trail);
      hy_editor_set_page (self, used->id, trail != NULL ? g_array_append_val (trail, id) : NULL);
    }
  else if (can_be_page (node))
    hy_editor_set_page (self, id, NULL);
  return used != NULL || can_be_page (node);
}

gboolean
hy_editor_go_up (HyEditor *self)
{
  hy_editor_mend_page (self);

  const HyNode *page = hy_editor_get_page (self);
  if (page == NULL)
    return FALSE;

  g_autoptr (GPtrArray) chain = hy_trail_expand (self->trail, page);
  if (chain->len < 2)
    return FALSE;

  const HyNode *left = chain->pdata[chain->len - 1];
  hy_editor_set_page (self, left->parent->id, NULL);
  hy_editor_select (self, left->id);
  return TRUE;
}

char *
hy_editor_dup_path (HyEditor *self, const HyNode *node)
{
  g_autoptr (GArray) trail = hy_trail_find (node, self->trail);

  if (trail == NULL)
    return NULL;

  g_autoptr (GPtrArray) chain = hy_trail_expand (trail, node);
  GString *path = g_string_new (NULL);
  for (guint i = 1; i < chain->len; i++)
    if (hy_node_get_name (chain->pdata[i]) != NULL)
      g_string_append_printf (path, "%s%s", path->len > 0 ? "." : "",
                              hy_node_get_name (chain->pdata[i]));
  return g_string_free (path, FALSE);
}

/* What one selects in order to see a node: a guard's transition, an activity's state. */
static const HyNode *
get_selectable (const HyNode *node)
{
  switch (node->kind)
    {
    case HY_KIND_NOTE:
      return node->geometry != NULL && node->geometry->has_box ? node
                                                               : get_selectable (node->parent);
    case HY_KIND_ACTIVITY:
      return node->parent->kind == HY_KIND_DEFINITIONS ? node : node->parent;
    case HY_KIND_COMMENT:
    case HY_KIND_SET:
    case HY_KIND_DEFINITIONS:
    case HY_KIND_INITIALLY:
    case HY_KIND_ENTRY:
    case HY_KIND_EXIT:
    case HY_KIND_INVARIANT:
    case HY_KIND_URGENT:
    case HY_KIND_GUARD:
    case HY_KIND_BODY:
      return node->parent;
    default:
      return node;
    }
}

/* The present page if it shows the node, and otherwise the outermost that does. */
static const HyNode *
choose_page (HyEditor *self, const HyNode *node)
{
  const HyNode *owner = hy_trail_get_owner (node);

  for (const HyNode *at = node; at != owner; at = at->parent)
    if (at->id == self->page || (at != node && at->geometry != NULL && at->geometry->collapsed))
      return at;
  return owner;
}

void
hy_editor_reveal (HyEditor *self, HyId id, const char *instance)
{
  const HyNode *node = hy_editor_lookup (self, id);

  if (node == NULL)
    return;

  node = get_selectable (node);
  if (hy_trail_get_owner (node) != NULL)
    {
      g_autoptr (GArray) trail =
          instance != NULL ? hy_trail_parse (self->document, instance) : NULL;
      hy_editor_set_page (self, choose_page (self, node)->id, trail);
    }
  hy_editor_select (self, node->id);
  g_signal_emit_by_name (self, "reveal", id);
}
