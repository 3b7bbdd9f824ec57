#include "model/edit/order.h"

#include "model/edit/private.h"
#include "model/library.h"

/* No jump passes through these blocks in no time. */
static gboolean
breaks_loops (const HyNode *component)
{
  const HyNode *chart = hy_component_get_chart (component);

  return chart != NULL && hy_library_holds (chart)
         && g_strv_contains ((const char *[]){ "delay", "integrator", NULL },
                             hy_node_get_name (chart));
}

static gboolean
can_jump (const HyNode *component)
{
  const HyNode *chart = hy_component_get_chart (component);

  for (const HyNode *node = chart; node != NULL; node = hy_node_walk_next (node, chart))
    if (node->kind == HY_KIND_COMPONENT || hy_node_get (node, HY_ATTR_USE) != NULL
        || (node->kind == HY_KIND_TRANSITION && hy_node_get (node, HY_ATTR_FROM) != NULL))
      return TRUE;
  return FALSE;
}

static void
link_ends (GHashTable *next, HyNode *channel, HyAttr attr, gboolean into, gboolean out_of)
{
  g_auto (GStrv) ends = hy_channel_dup_ends (channel, attr);

  for (guint i = 0; ends[i] != NULL; i++)
    {
      HyNode *component = hy_lookup_port (channel->parent, ends[i]).component;

      if (component == NULL || breaks_loops (component))
        continue;
      if (into)
        g_ptr_array_add (g_hash_table_lookup (next, component), channel);
      if (out_of)
        g_ptr_array_add (g_hash_table_lookup (next, channel), component);
    }
}

/* The components that `start` reaches along the channels, or against them. */
static GHashTable *
find_reach (HyNode *start, gboolean forwards)
{
  g_autoptr (GHashTable) next =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GPtrArray) queue = g_ptr_array_new ();
  GHashTable *reached = g_hash_table_new (NULL, NULL);

  HY_FOR_CHILDREN (child, start->parent)
    g_hash_table_insert (next, child, g_ptr_array_new ());
  HY_FOR_CHILDREN_OF_KIND (channel, start->parent, HY_KIND_CHANNEL)
    {
      link_ends (next, channel, HY_ATTR_FROM, forwards, !forwards);
      link_ends (next, channel, HY_ATTR_TO, !forwards, forwards);
      link_ends (next, channel, HY_ATTR_JOINS, TRUE, TRUE);
    }

  g_ptr_array_add (queue, start);
  for (guint i = 0; i < queue->len; i++)
    if (g_hash_table_add (reached, queue->pdata[i]))
      g_ptr_array_extend (queue, g_hash_table_lookup (next, queue->pdata[i]), NULL, NULL);
  return reached;
}

gboolean
hy_order_find_place (const HyNode *architecture, GPtrArray *members, HyNode **place, GError **error)
{
  g_autoptr (GPtrArray) all = hy_edit_list_children (architecture, HY_KIND_COMPONENT);
  guint earliest = 0, latest = all->len;

  for (guint i = 0; i < all->len; i++)
    {
      if (!g_ptr_array_find (members, all->pdata[i], NULL) || !can_jump (all->pdata[i]))
        continue;

      g_autoptr (GHashTable) downstream = find_reach (all->pdata[i], TRUE);
      g_autoptr (GHashTable) upstream = find_reach (all->pdata[i], FALSE);
      for (guint j = 0; j < all->len; j++)
        {
          HyNode *other = all->pdata[j];

          if (!g_hash_table_contains (downstream, other) || !g_hash_table_contains (upstream, other)
              || g_ptr_array_find (members, other, NULL) || !can_jump (other))
            continue;
          earliest = j < i ? MAX (earliest, j + 1) : earliest;
          latest = j > i ? MIN (latest, j) : latest;
          if (earliest > latest)
            return hy_refuse (error,
                              _ ("%s reacts in between these components, in a loop with them. "
                                 "Group it with them, or change their order."),
                              hy_node_get_name (all->pdata[latest]));
        }
    }

  guint first = 0;
  while (!g_ptr_array_find (members, all->pdata[first], NULL))
    first++;
  *place = all->pdata[CLAMP (first, earliest, latest)];
  return TRUE;
}
