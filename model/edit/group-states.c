/* Moves states and junctions to another level. The first segment of each transition keeps its
 * guard, body and rank, and the points on its way are made anew, so priorities, after() and events
 * are as they were. */
#include "model/edit/private.h"
#include "model/edit/uses.h"

typedef struct
{
  GHashTable *moving;
  GHashTable *crossed; /* The states that the move leaves or enters. */
} Move;

typedef struct
{
  HyNode *head, *level;
  HyVertex from, to;
  HyNode *first_point; /* Where it ended before it was followed further. */
} Way;

static HyNode *
find_mover (const Move *move, HyNode *node)
{
  while (node != NULL && !g_hash_table_contains (move->moving, node))
    node = node->parent;
  return node;
}

/* The segment that merely carries a transition on across a border that the move crosses. */
static HyNode *
find_passage (const Move *move, const HyNode *vertex)
{
  return hy_edit_is_point (vertex) && g_hash_table_contains (move->crossed, vertex->parent)
             ? hy_edit_find_continuation (vertex)
             : NULL;
}

static gboolean
is_passage (const Move *move, const HyNode *transition, const HyNode *source)
{
  if (find_passage (move, source) != transition)
    return FALSE;

  g_autoptr (GPtrArray) incoming = hy_edit_list_arrows (source, HY_ATTR_TO);
  return incoming->len > 0;
}

static HyVertex
follow (const Move *move, HyVertex to)
{
  guint n_left = 2 * g_hash_table_size (move->crossed);

  for (HyNode *next; n_left-- > 0 && (next = find_passage (move, to.node)) != NULL;)
    {
      HyVertex further = hy_transition_get_vertex (next, HY_ATTR_TO);
      if (further.node == NULL)
        break;
      to = further;
    }
  return to;
}

static GArray *
list_ways (const Move *move, const HyNode *top)
{
  g_autoptr (GPtrArray) transitions = hy_edit_list_within (top, HY_KIND_TRANSITION);
  GArray *ways = g_array_new (FALSE, FALSE, sizeof (Way));

  for (guint i = 0; i < transitions->len; i++)
    {
      HyNode *head = transitions->pdata[i];
      Way way = { head, head->parent, hy_transition_get_vertex (head, HY_ATTR_FROM),
                  hy_transition_get_vertex (head, HY_ATTR_TO) };

      if (find_mover (move, head) != NULL || way.to.node == NULL
          || (way.from.node == NULL && hy_node_get (head, HY_ATTR_FROM) != NULL))
        continue;
      way.first_point = way.to.node;
      way.to = follow (move, way.to);
      if ((find_mover (move, way.from.node) != NULL || find_mover (move, way.to.node) != NULL)
          && !is_passage (move, head, way.from.node))
        g_array_append_val (ways, way);
    }
  return ways;
}

static void
reroute (const Move *move, const Way *way)
{
  if (find_mover (move, way->from.node) == NULL || find_mover (move, way->to.node) == NULL)
    hy_node_set_geometry (way->head, NULL);
  if (way->from.node == NULL && !hy_node_is_within (way->to.node->parent, way->level))
    hy_node_remove (way->head);
  else
    hy_edit_route (way->head, way->level, way->from, way->to);
}

static void
move_nodes (GPtrArray *nodes, HyNode *parent)
{
  g_autoptr (GHashTable) moving = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) crossed = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) levels = g_hash_table_new (NULL, NULL);
  Move move = { moving, crossed };

  for (guint i = 0; i < nodes->len; i++)
    {
      HyNode *node = nodes->pdata[i], *common = hy_edit_find_common_ancestor (parent, node);

      g_hash_table_add (moving, node);
      if (hy_edit_find_initial (node->parent) != NULL)
        g_hash_table_add (levels, node->parent);
      for (HyNode *state = node->parent; state != common; state = state->parent)
        g_hash_table_add (crossed, state);
      for (HyNode *state = parent; state != common; state = state->parent)
        g_hash_table_add (crossed, state);
    }

  g_autoptr (GArray) ways = list_ways (&move, hy_edit_get_outermost (parent));
  if (hy_node_find_kind (parent, HY_KIND_STATE) == NULL)
    g_hash_table_add (levels, parent);
  for (guint i = 0; i < ways->len; i++)
    hy_node_set (g_array_index (ways, Way, i).head, HY_ATTR_TO, NULL);
  for (guint i = 0; i < ways->len; i++)
    hy_edit_prune_point (g_array_index (ways, Way, i).first_point, crossed);
  for (guint i = 0; i < nodes->len; i++)
    hy_edit_adopt (parent, nodes->pdata[i]);
  for (guint i = 0; i < ways->len; i++)
    reroute (&move, &g_array_index (ways, Way, i));

  GHashTableIter iter;
  gpointer level;
  for (g_hash_table_iter_init (&iter, levels); g_hash_table_iter_next (&iter, &level, NULL);)
    hy_edit_ensure_initial (level);
}

/* A first value sees only earlier variables, so those that it names move up ahead of it. */
static GPtrArray *
list_with_needs (HyNode *declaration, const HyNode *parent)
{
  GPtrArray *all = g_ptr_array_new ();

  g_ptr_array_add (all, declaration);
  for (guint i = 0; i < all->len; i++)
    {
      g_autoptr (GArray) uses = hy_uses_list (all->pdata[i]);

      for (guint j = 0; j < uses->len; j++)
        {
          HyNode *need = g_array_index (uses, HyUse, j).target;
          if (need != NULL && !hy_node_is_within (parent, need->parent)
              && !g_ptr_array_find (all, need, NULL))
            g_ptr_array_add (all, need);
        }
    }
  return all;
}

gboolean
hy_edit_hoist (HyNode *declaration, HyNode *parent, GError **error)
{
  g_autoptr (GPtrArray) needed = list_with_needs (declaration, parent);
  g_autoptr (GPtrArray) in_order = g_ptr_array_new ();

  for (HyNode *level = declaration->parent; level != parent; level = level->parent)
    for (HyNode *child = level->last_child; child != NULL; child = child->previous)
      if (g_ptr_array_find (needed, child, NULL))
        g_ptr_array_add (in_order, child);

  for (guint i = in_order->len; i-- > 0;)
    {
      if (!hy_edit_rename_for (in_order->pdata[i], parent, error))
        return FALSE;

      g_autoptr (GArray) before = hy_uses_list (hy_document_get_root (parent->document));
      hy_edit_adopt (parent, in_order->pdata[i]);
      hy_uses_mend_paths (before);
    }
  return TRUE;
}

gboolean
hy_edit_move_states (GPtrArray *nodes, HyNode *parent, GError **error)
{
  HyDocument *document = parent->document;

  /* Each round finds a variable that drops out of sight, and tries again with that one hoisted. */
  for (;;)
    {
      hy_document_begin (document, NULL);
      hy_edit_rename_parts_for (nodes, parent);

      g_autoptr (GArray) before = hy_uses_list (hy_document_get_root (document));
      move_nodes (nodes, parent);

      g_autoptr (GArray) after = hy_uses_list (hy_document_get_root (document));

      const HyUse *changed = hy_uses_find_changed (before, after);
      if (changed == NULL)
        {
          hy_uses_mend_paths (before);
          return hy_edit_finish (document, TRUE);
        }

      HyNode *lost = changed->target;
      HyNode *common = lost != NULL ? hy_edit_find_common_ancestor (lost->parent, parent) : NULL;
      g_autofree char *name = hy_use_dup_name (changed);
      hy_document_rollback (document);
      if (lost == NULL || common == lost->parent || lost->kind != HY_KIND_VAR)
        return hy_refuse (error, _ ("“%s” would mean something else in %s. Rename one of the two."),
                          name, hy_node_get_name (parent));
      if (!hy_edit_hoist (lost, common, error))
        return FALSE;
    }
}
