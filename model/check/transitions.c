/* The transitions of one state: their ends and texts, and the ways in and on that they make. */
#include <glib/gi18n.h>
#include <string.h>

#include "model/check/checker.h"

typedef struct
{
  HyChecker *checker;
  const HyScope *scope;
  const HyNode *state;
  GHashTable *substates;
  HyInside *inside;
  GHashTable *entered;   /* Substates that a transition enters by their initial arrows. */
  GHashTable *reached;   /* Junctions and own exit points that a transition leads to. */
  GHashTable *continued; /* The `from` texts that occur. */
} Level;

static void
report_unknown_end (Level *self, const HyNode *transition, HyAttr attr, HyEnd end)
{
  const char *text = hy_node_get (transition, attr);
  HySuggestion suggestion = { end.state != NULL ? strchr (text, '.') + 1 : text };
  HyPlace place = { transition, attr };

  if (end.state == NULL)
    {
      hy_checker_offer (self->checker, &suggestion, self->state, HY_NAMESPACE_VERTEX);
      hy_checker_unknown (self->checker, place, &suggestion,
                          _ ("There is no state, junction or point “%s” beside this transition"));
      return;
    }

  const HyNode *content = hy_checker_resolve (self->checker, end.state);
  if (content == NULL)
    return;
  hy_checker_offer (self->checker, &suggestion, content, HY_NAMESPACE_VERTEX);
  hy_suggestion_offer (&suggestion, "history");
  g_autofree char *message =
      hy_suggestion_dup_message (&suggestion, _ ("%s has no entry or exit point “%s”"),
                                 hy_node_get_name (end.state), suggestion.wrong);
  hy_checker_error (self->checker, place, "%s", message);
}

/* Why the end faces the wrong way, or NULL. */
static const char *
judge_end (Level *self, HyEnd end, gboolean starts)
{
  gboolean is_entry = end.vertex != NULL && end.vertex->kind == HY_KIND_ENTRYPOINT;

  if (end.kind == HY_END_HISTORY && starts)
    return _ ("A transition can lead to “%s”, but cannot start there");
  if (end.kind == HY_END_SUBSTATE_POINT && is_entry == starts)
    return starts ? _ ("“%s” is an entry point, so a transition outside cannot start there")
                  : _ ("“%s” is an exit point, so a transition outside cannot end there");
  if (end.kind == HY_END_OWN_POINT && is_entry != starts)
    return starts ? _ ("“%s” is an exit point, so a transition inside cannot start there")
                  : _ ("“%s” is an entry point, so a transition inside cannot end there");
  if (end.kind == HY_END_OWN_POINT && !starts && self->state->kind == HY_KIND_STATECHART)
    return _ ("A statechart cannot be left, so a transition cannot lead to “%s”");
  return NULL;
}

static HyEnd
check_end (Level *self, const HyNode *transition, HyAttr attr)
{
  HyEnd end = hy_transition_get_end (transition, attr, self->checker->chart);
  const char *text = hy_node_get (transition, attr);
  const char *fault = judge_end (self, end, attr == HY_ATTR_FROM);

  if (end.kind == HY_END_UNKNOWN && text != NULL)
    report_unknown_end (self, transition, attr, end);
  if (fault == NULL)
    return end;
  hy_checker_error (self->checker, (HyPlace){ transition, attr }, fault, text);
  return (HyEnd){ HY_END_UNKNOWN };
}

static void
check_texts (Level *self, const HyNode *transition, HyEnd from)
{
  const HyNode *action = hy_checker_resolve (self->checker, transition);
  const HyNode *guard = hy_node_find_kind (transition, HY_KIND_GUARD);
  const HyNode *body = hy_node_find_kind (transition, HY_KIND_BODY);
  HySite site = { self->checker, guard != NULL ? guard : hy_node_find_kind (action, HY_KIND_GUARD),
                  HY_ATTR_TEXT, self->scope,
                  HY_READS_VALUES | HY_READS_DERIVATIVES | HY_READS_PRE | HY_READS_EVENTS };
  const HyExpr *condition = hy_node_get_expr (site.node, HY_ATTR_TEXT);
  gboolean is_branch = from.kind != HY_END_STATE && from.kind != HY_END_INITIAL;

  if (condition != NULL && !(condition->kind == HY_EXPR_ELSE && is_branch))
    hy_check_attribute (&site, HY_TYPE_BOOL);
  hy_check_body (self->checker, self->scope,
                 body != NULL ? body : hy_node_find_kind (action, HY_KIND_BODY));
}

static void
check_label (Level *self, const HyNode *transition)
{
  HySuggestion suggestion = { hy_node_get (transition, HY_ATTR_LABEL) };
  const HyNode *label = hy_scope_lookup (self->scope, suggestion.wrong);

  if (suggestion.wrong == NULL || (label != NULL && label->kind == HY_KIND_LABEL))
    return;

  hy_checker_offer (self->checker, &suggestion, self->checker->chart, HY_NAMESPACE_VALUE);
  hy_checker_unknown (self->checker, (HyPlace){ transition, HY_ATTR_LABEL }, &suggestion,
                      _ ("The chart has no label “%s”"));
}

static void
check_source (Level *self, const HyNode *transition, HyEnd from)
{
  HyChecker *checker = self->checker;
  const HyInside *source = g_hash_table_lookup (self->substates, from.state);

  if (from.kind == HY_END_STATE && source != NULL && source->inner_exit != NULL)
    hy_checker_warn (checker, (HyPlace){ transition, HY_ATTR_FROM },
                     _ ("Preempting %s skips the exit action of %s; leave through an exit point "
                        "to run it"),
                     hy_node_get_name (from.state), hy_checker_name (source->inner_exit));
  if (from.kind == HY_END_STATE || from.kind == HY_END_UNKNOWN)
    return;

  if (from.kind == HY_END_INITIAL && self->inside->has_initial)
    hy_checker_error (checker, (HyPlace){ transition, HY_ATTR_FROM },
                      _ ("%s has more than one initial arrow; branch at a junction instead"),
                      hy_checker_name (self->state));
  self->inside->has_initial |= from.kind == HY_END_INITIAL;

  if (hy_node_get_flag (transition, HY_ATTR_LAZY))
    hy_checker_error (checker, (HyPlace){ transition, HY_ATTR_LAZY },
                      _ ("Only a transition that starts at a state can be lazy"));
  if (hy_node_get (transition, HY_ATTR_LABEL) != NULL)
    hy_checker_error (checker, (HyPlace){ transition, HY_ATTR_LABEL },
                      _ ("Only a transition that starts at a state can have a label"));
  if (g_strcmp0 (hy_node_get (transition, HY_ATTR_PREEMPT), "strong") == 0)
    hy_checker_warn (checker, (HyPlace){ transition, HY_ATTR_PREEMPT },
                     _ ("Only a transition that starts at a state preempts anything"));
}

static void
note_target (Level *self, HyEnd to)
{
  if (to.kind == HY_END_STATE || to.kind == HY_END_HISTORY)
    g_hash_table_add (self->entered, to.state);
  else if (to.vertex != NULL && g_hash_table_add (self->reached, to.vertex)
           && to.kind == HY_END_OWN_POINT)
    {
      if (self->inside->exits_reached == NULL)
        self->inside->exits_reached = g_ptr_array_new ();
      g_ptr_array_add (self->inside->exits_reached, to.vertex);
    }
}

static void
check_transition (Level *self, const HyNode *transition)
{
  HyEnd from = check_end (self, transition, HY_ATTR_FROM);

  note_target (self, check_end (self, transition, HY_ATTR_TO));
  if (from.vertex != NULL)
    g_hash_table_add (self->continued, (gpointer) hy_node_get (transition, HY_ATTR_FROM));
  check_source (self, transition, from);
  check_label (self, transition);
  check_texts (self, transition, from);
}

/* Only a warning, since the step that would stop there may never be taken. */
static void
check_way_on (Level *self, const HyNode *node, const char *end)
{
  if (end != NULL && !g_hash_table_contains (self->continued, end))
    hy_checker_warn (self->checker, (HyPlace){ node },
                     _ ("No transition leads on from “%s”, so a run that gets there stops"), end);
}

static void
report_no_initial (HyChecker *checker, const HyNode *state)
{
  hy_checker_error (checker, (HyPlace){ state },
                    _ ("%s needs an initial arrow to one of its states"), hy_checker_name (state));
}

static void
check_substate (Level *self, const HyNode *state, const HyInside *inner)
{
  if (inner->has_substates && !inner->has_initial
      && (!inner->has_entry_points || g_hash_table_contains (self->entered, state)))
    report_no_initial (self->checker, state);

  for (guint i = 0; inner->exits_reached != NULL && i < inner->exits_reached->len; i++)
    {
      g_autofree char *end = g_strconcat (hy_checker_name (state), ".",
                                          hy_node_get_name (inner->exits_reached->pdata[i]), NULL);
      check_way_on (self, state, end);
    }
}

void
hy_check_transitions (HyChecker *self, const HyScope *scope, const HyNode *state,
                      GHashTable *substates, HyInside *inside)
{
  g_autoptr (GHashTable) entered = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) reached = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) continued = g_hash_table_new (g_str_hash, g_str_equal);
  Level level = { self, scope, state, substates, inside, entered, reached, continued };

  HY_FOR_CHILDREN_OF_KIND (transition, state, HY_KIND_TRANSITION)
    check_transition (&level, transition);

  HY_FOR_CHILDREN (child, state)
    if (g_hash_table_contains (substates, child))
      check_substate (&level, child, g_hash_table_lookup (substates, child));
    else if (child->kind == HY_KIND_ENTRYPOINT
             || (child->kind == HY_KIND_JUNCTION && g_hash_table_contains (reached, child)))
      check_way_on (&level, child, hy_node_get_name (child));

  if (state->kind == HY_KIND_STATECHART && inside->has_substates && !inside->has_initial)
    report_no_initial (self, state);
}
