/* Dissolves a state. Its points and its initial arrow become junctions, which mean the same, and
 * those that decide nothing are then taken out. */
#include "model/edit/add.h"
#include "model/edit/private.h"
#include "model/edit/uses.h"

static void
note_after (const HyExpr *expr, gpointer found)
{
  *(gboolean *) found |= expr->kind == HY_EXPR_CALL && expr->function == HY_FUNCTION_AFTER;
}

static gboolean
is_timed (const HyNode *transition)
{
  const HyExpr *guard =
      hy_node_get_expr (hy_transition_get_part (transition, HY_KIND_GUARD, NULL), HY_ATTR_TEXT);
  gboolean found = FALSE;

  if (guard != NULL)
    hy_expr_walk (guard, note_after, &found);
  return found;
}

static gboolean
is_resumed (const HyNode *state)
{
  g_autoptr (GPtrArray) arrows = hy_edit_list_arrows (state, HY_ATTR_TO);

  for (guint i = 0; i < arrows->len; i++)
    if (hy_transition_get_vertex (arrows->pdata[i], HY_ATTR_TO).history)
      return TRUE;
  return FALSE;
}

/* Each substate can take over the arrows that preempt the state, unless something tells the two
 * apart: an exit action that preemption skips, a timer, or a history. */
static gboolean
can_inherit (const HyNode *state, GPtrArray *preemptions)
{
  for (guint i = 0; i < preemptions->len; i++)
    if (is_timed (preemptions->pdata[i]))
      return FALSE;
  HY_FOR_CHILDREN_OF_KIND (child, state, HY_KIND_STATE)
    if (preemptions->len > 0
        && (hy_node_find_kind (hy_node_get_content (child, NULL), HY_KIND_EXIT) != NULL
            || is_resumed (child)))
      return FALSE;
  return TRUE;
}

static gboolean
check_state (const HyNode *state, GPtrArray *preemptions, GError **error)
{
  static const HyKind own[] = { HY_KIND_ACTIVITY,  HY_KIND_ENTRY,  HY_KIND_EXIT,
                                HY_KIND_INVARIANT, HY_KIND_URGENT, HY_KIND_PARAM };
  const char *name = hy_node_get_name (state);

  for (gsize i = 0; i < G_N_ELEMENTS (own); i++)
    if (hy_node_find_kind (state, own[i]) != NULL)
      return hy_refuse (
          error, _ ("%s has equations or actions of its own, which ungrouping would lose"), name);
  if (is_resumed (state))
    return hy_refuse (error, _ ("%s has a history, which ungrouping would lose"), name);
  if (!can_inherit (state, preemptions))
    return hy_refuse (
        error, _ ("The arrows that preempt %s would act differently on its substates"), name);
  return TRUE;
}

typedef struct
{
  HyNode *transition;
  HyVertex from, to;
} Arrow;

static HyVertex
get_substitute (GHashTable *junctions, GPtrArray *made, HyNode *state, HyVertex vertex)
{
  if (vertex.node != state && !(hy_edit_is_point (vertex.node) && vertex.node->parent == state))
    return vertex;
  if (!g_hash_table_contains (junctions, vertex.node))
    {
      HyNode *junction = hy_edit_add (state->parent, HY_KIND_JUNCTION, NULL);

      g_ptr_array_add (made, junction);
      g_hash_table_insert (junctions, vertex.node, junction);
    }
  return (HyVertex){ g_hash_table_lookup (junctions, vertex.node) };
}

static void
add_arrows (GArray *arrows, const HyNode *level, HyNode *state)
{
  HY_FOR_CHILDREN_OF_KIND (transition, level, HY_KIND_TRANSITION)
    {
      Arrow arrow = { transition, hy_transition_get_vertex (transition, HY_ATTR_FROM),
                      hy_transition_get_vertex (transition, HY_ATTR_TO) };
      gboolean is_initial = hy_node_get (transition, HY_ATTR_FROM) == NULL;

      if (is_initial && level == state)
        arrow.from.node = state;
      if (arrow.to.node != NULL && (arrow.from.node != NULL || is_initial))
        g_array_append_val (arrows, arrow);
    }
}

/* Strong preemption comes before a substate's own transitions, and weak after them. */
static void
hand_down (HyNode *preemption, GPtrArray *substates, HyNode *first_own)
{
  gboolean strong = g_strcmp0 (hy_node_get (preemption, HY_ATTR_PREEMPT), "strong") == 0;

  for (guint i = 0; i < substates->len; i++)
    {
      HyNode *copy = hy_node_copy (preemption), *substate = substates->pdata[i];

      hy_node_set_geometry (copy, NULL);
      hy_node_set (copy, HY_ATTR_FROM, hy_node_get_name (substate));
      if (hy_node_find_kind (hy_node_get_content (substate, NULL), HY_KIND_STATE) == NULL)
        hy_node_set (copy, HY_ATTR_PREEMPT, NULL);
      hy_edit_adopt (preemption->parent, copy);
      if (strong)
        hy_node_insert (preemption->parent, copy, first_own);
    }
}

static void
dissolve_junction (HyNode *junction)
{
  g_autoptr (GPtrArray) incoming = hy_edit_list_arrows (junction, HY_ATTR_TO);
  HyNode *continuation = hy_edit_find_continuation (junction);

  if (continuation == NULL || hy_transition_get_vertex (continuation, HY_ATTR_TO).node == junction)
    return;
  for (guint i = 0; i < incoming->len; i++)
    {
      hy_node_set (incoming->pdata[i], HY_ATTR_TO, hy_node_get (continuation, HY_ATTR_TO));
      hy_node_set_geometry (incoming->pdata[i], NULL);
    }
  hy_node_remove (continuation);
  hy_node_remove (junction);
}

static void
dissolve (HyNode *state, GPtrArray *preemptions, GPtrArray *freed)
{
  HyNode *parent = state->parent;
  g_autoptr (GArray) arrows = g_array_new (FALSE, FALSE, sizeof (Arrow));
  g_autoptr (GHashTable) junctions = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) made = g_ptr_array_new ();
  g_autoptr (GPtrArray) substates = hy_edit_list_children (state, HY_KIND_STATE);
  g_autoptr (GPtrArray) inner = hy_edit_list_children (state, HY_KIND_TRANSITION);

  add_arrows (arrows, parent, state);
  add_arrows (arrows, state, state);
  for (guint i = 0; i < freed->len; i++)
    hy_edit_adopt (parent, freed->pdata[i]);
  for (guint i = 0; i < inner->len; i++)
    hy_edit_adopt (parent, inner->pdata[i]);

  for (guint i = 0; i < arrows->len; i++)
    {
      const Arrow *arrow = &g_array_index (arrows, Arrow, i);
      gboolean preempts = g_ptr_array_find (preemptions, arrow->transition, NULL);
      HyVertex from = preempts ? arrow->from : get_substitute (junctions, made, state, arrow->from);

      hy_edit_route (arrow->transition, parent, from,
                     get_substitute (junctions, made, state, arrow->to));
    }
  for (guint i = 0; i < preemptions->len; i++)
    {
      hand_down (preemptions->pdata[i], substates, inner->len > 0 ? inner->pdata[0] : NULL);
      hy_node_remove (preemptions->pdata[i]);
    }
  hy_node_remove (state);
  for (guint i = 0; i < made->len; i++)
    dissolve_junction (made->pdata[i]);
}

gboolean
hy_edit_ungroup_state (HyNode *state, GPtrArray *freed, GError **error)
{
  g_autoptr (GPtrArray) preemptions = hy_edit_list_arrows (state, HY_ATTR_FROM);
  HyNode *root = hy_document_get_root (state->document);

  if (!check_state (state, preemptions, error))
    return FALSE;
  for (HyNode *variable; (variable = hy_node_find_kind (state, HY_KIND_VAR)) != NULL;)
    if (!hy_edit_hoist (variable, state->parent, error))
      return FALSE;

  HY_FOR_CHILDREN (child, state)
    if (child->kind == HY_KIND_STATE || child->kind == HY_KIND_JUNCTION
        || child->kind == HY_KIND_NOTE)
      g_ptr_array_add (freed, child);
  hy_edit_rename_parts_for (freed, state->parent);

  g_autoptr (GArray) before = hy_uses_list (root);
  dissolve (state, preemptions, freed);
  hy_uses_mend_paths (before);
  return TRUE;
}
