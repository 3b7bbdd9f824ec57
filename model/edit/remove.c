#include "model/edit/remove.h"

#include "model/edit/private.h"
#include "model/edit/uses.h"

static void
remove_transition (HyNode *transition, gboolean with_beginning)
{
  HyNode *source = hy_transition_get_vertex (transition, HY_ATTR_FROM).node;
  HyNode *target = hy_transition_get_vertex (transition, HY_ATTR_TO).node;
  gboolean only_carries_on = with_beginning && hy_edit_is_point (source)
                             && hy_edit_find_continuation (source) == transition;

  hy_node_remove (transition);
  hy_edit_prune_point (target, NULL);
  if (only_carries_on && source->document != NULL)
    hy_edit_remove (source->document, &source->id, 1);
}

static gboolean
end_resolves (const char *end, gpointer architecture)
{
  return hy_lookup_port (architecture, end).port != NULL;
}

typedef struct
{
  GPtrArray *transitions, *channels, *others;
} Dependents;

static void
note_dependents (Dependents *dependents, GArray *uses, GHashTable *doomed)
{
  for (guint i = 0; i < uses->len; i++)
    {
      const HyUse *use = &g_array_index (uses, HyUse, i);
      HyKind kind = use->node->kind;

      if (use->kind == HY_USE_VALUE || !g_hash_table_contains (doomed, use->target))
        continue;
      if (kind == HY_KIND_TRANSITION && use->attr != HY_ATTR_USE)
        g_ptr_array_add (dependents->transitions, use->node);
      else if (kind == HY_KIND_CHANNEL)
        g_ptr_array_add (dependents->channels, use->node);
      else if (kind == HY_KIND_SET || kind == HY_KIND_ROOT)
        g_ptr_array_add (dependents->others, use->node);
    }
}

/* The nodes, and the components of those that are charts. The root cannot go. */
static GPtrArray *
list_doomed (HyDocument *document, const HyId *ids, guint n_ids)
{
  GPtrArray *nodes = g_ptr_array_new ();

  for (guint i = 0; i < n_ids; i++)
    {
      HyNode *node = hy_document_lookup (document, ids[i]);

      if (node == NULL || node->parent == NULL)
        continue;
      g_ptr_array_add (nodes, node);
      if (hy_kind_is_chart (node->kind))
        g_ptr_array_extend_and_steal (nodes, hy_edit_list_users (node));
    }
  return nodes;
}

static void
remove_node (HyNode *node)
{
  HyNode *chart = node->kind == HY_KIND_COMPONENT ? hy_component_get_chart (node) : NULL;
  HyDocument *document = node->document;

  if (node->kind == HY_KIND_TRANSITION)
    remove_transition (node, FALSE);
  else
    hy_node_remove (node);

  /* A chart with nothing in it was only made for its component. */
  if (chart != NULL && chart->document == document && chart->n_children == 0
      && chart != hy_document_get_top (document))
    {
      g_autoptr (GPtrArray) users = hy_edit_list_users (chart);
      if (users->len == 0)
        hy_node_remove (chart);
    }
}

void
hy_edit_remove (HyDocument *document, const HyId *ids, guint n_ids)
{
  g_autoptr (GPtrArray) nodes = list_doomed (document, ids, n_ids);
  g_autoptr (GArray) uses = hy_uses_list (hy_document_get_root (document));
  g_autoptr (GHashTable) doomed = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) transitions = g_ptr_array_new ();
  g_autoptr (GPtrArray) channels = g_ptr_array_new ();
  g_autoptr (GPtrArray) others = g_ptr_array_new ();

  for (guint i = 0; i < nodes->len; i++)
    for (HyNode *node = nodes->pdata[i]; node != NULL;
         node = hy_node_walk_next (node, nodes->pdata[i]))
      g_hash_table_add (doomed, node);
  note_dependents (&(Dependents){ transitions, channels, others }, uses, doomed);

  hy_document_begin (document, _ ("Delete"));
  for (guint i = 0; i < transitions->len; i++)
    if (((HyNode *) transitions->pdata[i])->document != NULL
        && !g_hash_table_contains (doomed, ((HyNode *) transitions->pdata[i])->parent))
      remove_transition (transitions->pdata[i], TRUE);
  for (guint i = 0; i < nodes->len; i++)
    if (((HyNode *) nodes->pdata[i])->document != NULL)
      remove_node (nodes->pdata[i]);
  for (guint i = 0; i < channels->len; i++)
    if (((HyNode *) channels->pdata[i])->document != NULL)
      hy_edit_filter_ends (channels->pdata[i], end_resolves,
                           ((HyNode *) channels->pdata[i])->parent);
  for (guint i = 0; i < others->len; i++)
    {
      HyNode *node = others->pdata[i];
      if (node->kind == HY_KIND_ROOT)
        hy_node_set (node, HY_ATTR_TOP, NULL);
      else if (node->document != NULL)
        hy_node_remove (node);
    }
  hy_document_commit (document);
}
