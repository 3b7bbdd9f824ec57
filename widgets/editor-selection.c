/* The editor's selection. The overlay doubles as its index. */
#include "widgets/editor-private.h"

const HyId *
hy_editor_get_selection (HyEditor *self, guint *n_ids)
{
  *n_ids = self->selection->len;
  return (const HyId *) self->selection->data;
}

GPtrArray *
hy_editor_dup_selected_nodes (HyEditor *self)
{
  GPtrArray *nodes = g_ptr_array_new ();

  for (guint i = 0; i < self->selection->len; i++)
    {
      HyNode *node = hy_editor_lookup (self, g_array_index (self->selection, HyId, i));
      if (node != NULL)
        g_ptr_array_add (nodes, node);
    }
  return nodes;
}

gboolean
hy_editor_is_selected (HyEditor *self, HyId id)
{
  return (hy_overlay_get (self->overlay, (HyItemRef){ id }) & HY_FLAG_SELECTED) != 0;
}

void
hy_editor_set_selection (HyEditor *self, const HyId *ids, guint n_ids)
{
  g_autoptr (GArray) old = self->selection;

  self->selection = g_array_sized_new (FALSE, FALSE, sizeof (HyId), n_ids);
  hy_overlay_clear (self->overlay, HY_FLAG_SELECTED);
  for (guint i = 0; i < n_ids; i++)
    if (hy_editor_lookup (self, ids[i]) != NULL && !hy_editor_is_selected (self, ids[i]))
      {
        g_array_append_val (self->selection, ids[i]);
        hy_overlay_add (self->overlay, (HyItemRef){ ids[i] }, HY_FLAG_SELECTED);
      }

  if (old->len != self->selection->len
      || (old->len > 0 && memcmp (old->data, self->selection->data, old->len * sizeof (HyId)) != 0))
    hy_editor_emit (self, HY_EDITOR_SELECTION_CHANGED);
  hy_editor_overlay_changed (self);
}

void
hy_editor_select (HyEditor *self, HyId id)
{
  hy_editor_set_selection (self, &id, 1);
}

void
hy_editor_toggle_selected (HyEditor *self, HyId id)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (HyId));

  for (guint i = 0; i < self->selection->len; i++)
    if (g_array_index (self->selection, HyId, i) != id)
      g_array_append_val (ids, g_array_index (self->selection, HyId, i));
  if (ids->len == self->selection->len)
    g_array_append_val (ids, id);
  hy_editor_set_selection (self, (const HyId *) ids->data, ids->len);
}

void
hy_editor_prune_selection (HyEditor *self)
{
  g_autoptr (GPtrArray) nodes = hy_editor_dup_selected_nodes (self);

  if (nodes->len < self->selection->len)
    hy_editor_set_selection (self, (const HyId *) self->selection->data, self->selection->len);
}
