#include "render/overlay.h"

#include "render/scene/shape.h"

struct HyOverlay
{
  GHashTable *flags;  /* By HyItemRef. */
  GHashTable *values; /* By HyId. */
};

HyOverlay *
hy_overlay_new (void)
{
  HyOverlay *self = g_new0 (HyOverlay, 1);

  self->flags = g_hash_table_new_full (hy_item_ref_hash, hy_item_ref_equal, g_free, NULL);
  self->values = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  return self;
}

void
hy_overlay_free (HyOverlay *self)
{
  if (self == NULL)
    return;
  g_hash_table_unref (self->flags);
  g_hash_table_unref (self->values);
  g_free (self);
}

void
hy_overlay_add (HyOverlay *self, HyItemRef ref, HyFlags flags)
{
  g_hash_table_insert (self->flags, g_memdup2 (&ref, sizeof ref),
                       GUINT_TO_POINTER (flags | hy_overlay_get (self, ref)));
}

void
hy_overlay_clear (HyOverlay *self, HyFlags flags)
{
  GHashTableIter iter;
  gpointer value;

  g_hash_table_iter_init (&iter, self->flags);
  while (g_hash_table_iter_next (&iter, NULL, &value))
    if (GPOINTER_TO_UINT (value) & ~flags)
      g_hash_table_iter_replace (&iter, GUINT_TO_POINTER (GPOINTER_TO_UINT (value) & ~flags));
    else
      g_hash_table_iter_remove (&iter);
}

void
hy_overlay_set_value (HyOverlay *self, HyId channel, const char *text)
{
  g_hash_table_insert (self->values, GUINT_TO_POINTER (channel), g_strdup (text));
}

void
hy_overlay_clear_values (HyOverlay *self)
{
  g_hash_table_remove_all (self->values);
}

HyFlags
hy_overlay_get (const HyOverlay *self, HyItemRef ref)
{
  return self != NULL ? GPOINTER_TO_UINT (g_hash_table_lookup (self->flags, &ref)) : 0;
}

GArray *
hy_overlay_list (const HyOverlay *self, HyFlags flags)
{
  GArray *refs = g_array_new (FALSE, FALSE, sizeof (HyItemRef));
  GHashTableIter iter;
  gpointer ref, value;

  if (self == NULL)
    return refs;
  g_hash_table_iter_init (&iter, self->flags);
  while (g_hash_table_iter_next (&iter, &ref, &value))
    if (GPOINTER_TO_UINT (value) & flags)
      g_array_append_vals (refs, ref, 1);
  return refs;
}

const char *
hy_overlay_get_value (const HyOverlay *self, HyId channel)
{
  return self != NULL ? g_hash_table_lookup (self->values, GUINT_TO_POINTER (channel)) : NULL;
}
