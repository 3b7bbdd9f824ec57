/* Walks a statechart, and each defined state where it is used. */
#include "model/check/checker.h"

/* A scope, and the defined states that have been checked in it. States that declare nothing share
 * the frame around them, so a definition that they all use is checked once. */
typedef struct
{
  const HyScope *scope;
  GHashTable *checked; /* Definition → HyInside */
} Frame;

static HyInside *check_state (HyChecker *self, Frame *outer, const HyNode *state);

static void
clear_inside (gpointer data)
{
  g_clear_pointer (&((HyInside *) data)->exits_reached, g_ptr_array_unref);
}

static void
release_inside (gpointer inside)
{
  g_rc_box_release_full (inside, clear_inside);
}

static GHashTable *
new_table_of_insides (void)
{
  return g_hash_table_new_full (NULL, NULL, NULL, release_inside);
}

/* NULL if the state's content is unknown. */
static HyInside *
check_substate (HyChecker *self, Frame *frame, const HyNode *state)
{
  const HyNode *content = hy_checker_resolve (self, state);

  if (content == state)
    return check_state (self, frame, state);

  hy_check_sets (self, frame->scope, state, content);
  if (content == NULL || g_hash_table_contains (self->too_large, self->chart)
      || !hy_checker_spend (self, HY_ELEMENT_BYTES * content->n_children))
    return NULL;

  if (frame->checked == NULL)
    frame->checked = new_table_of_insides ();
  if (!g_hash_table_contains (frame->checked, content))
    g_hash_table_insert (frame->checked, (gpointer) content, check_state (self, frame, content));
  return g_rc_box_acquire (g_hash_table_lookup (frame->checked, content));
}

static void
check_part (HyChecker *self, const HyScope *scope, const HyNode *part, HyInside *inside)
{
  const HyExpr *expr = hy_node_get_expr (part, HY_ATTR_TEXT);

  if (part->kind == HY_KIND_ENTRY || part->kind == HY_KIND_EXIT)
    hy_check_body (self, scope, part);
  else if (part->kind == HY_KIND_INVARIANT || part->kind == HY_KIND_URGENT)
    hy_check_attribute (
        &(HySite){ self, part, HY_ATTR_TEXT, scope, HY_READS_VALUES | HY_READS_DERIVATIVES },
        HY_TYPE_BOOL);
  else if (part->kind == HY_KIND_INITIALLY)
    hy_check_initially (self, scope, part);

  inside->has_substates |= part->kind == HY_KIND_STATE;
  inside->has_entry_points |= part->kind == HY_KIND_ENTRYPOINT;
  if (part->kind == HY_KIND_EXIT && expr != NULL && expr->n_args > 0)
    inside->own_exit = part->parent;
}

static HyInside *
check_content (HyChecker *self, Frame *frame, const HyNode *state)
{
  g_autoptr (GHashTable) substates = new_table_of_insides ();
  HyInside *inside = g_rc_box_new0 (HyInside);

  hy_check_activities (self, frame->scope, state);
  HY_FOR_CHILDREN (child, state)
    {
      HyInside *inner = child->kind == HY_KIND_STATE ? check_substate (self, frame, child) : NULL;

      check_part (self, frame->scope, child, inside);
      if (inner == NULL)
        continue;
      g_hash_table_insert (substates, child, inner);
      if (inside->inner_exit == NULL)
        inside->inner_exit = inner->own_exit != NULL ? child : inner->inner_exit;
    }
  hy_check_transitions (self, frame->scope, state, substates, inside);
  return inside;
}

static HyInside *
check_in_scope (HyChecker *self, const HyScope *scope)
{
  Frame frame = { scope };
  HyInside *inside = check_content (self, &frame, scope->node);

  g_clear_pointer (&frame.checked, g_hash_table_unref);
  return inside;
}

static HyInside *
check_state (HyChecker *self, Frame *outer, const HyNode *state)
{
  HyScope scope = { state, outer->scope };

  if (hy_node_find_kind (state, HY_KIND_VAR) == NULL
      && hy_node_find_kind (state, HY_KIND_PARAM) == NULL)
    return check_content (self, outer, state);

  hy_check_declarations (self, &scope);
  return check_in_scope (self, &scope);
}

void
hy_check_statechart (HyChecker *self, const HyScope *scope)
{
  release_inside (check_in_scope (self, scope));
}
