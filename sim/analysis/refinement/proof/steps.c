/* The proof that the specification can take each step of the chart, and need take no other. */
#include <glib/gi18n.h>

#include "sim/analysis/refinement/proof/paths.h"

static gboolean
bodies_are_same (const HyProver *self, HySpan ours, HySpan theirs)
{
  for (guint i = 0; ours.count == theirs.count && i < ours.count; i++)
    {
      const HyAssignment *a = &self->chart->assignments[ours.first + i];
      const HyAssignment *b = &self->spec->assignments[theirs.first + i];

      if (self->pairing->variables.in_spec[a->variable] != b->variable
          || a->with_next != b->with_next
          || hy_prover_our_term (self, a->term) != hy_prover_their_term (self, b->term))
        return FALSE;
    }
  return ours.count == theirs.count;
}

/* In a joint step, writing a shared variable's own value is not the same as leaving it. */
static HyTermId
compare_results (HyProver *self, HyPath *ours, HyPath *theirs, guint variable)
{
  HyTermId before = hy_logic_variable (self->logic, variable);
  gpointer key = GUINT_TO_POINTER (variable);

  if (self->pairing->variables.in_spec[variable] == HY_NONE)
    return self->logic->yes;
  if (self->chart->variables[variable].kind == HY_VARIABLE_SHARED
      && g_hash_table_contains (ours->values, key) != g_hash_table_contains (theirs->values, key))
    return self->logic->no;

  HyTermId after = hy_path_evaluate (ours, before);
  return hy_logic_compare (self->logic, HY_OP_EQUAL, after, hy_path_evaluate (theirs, before));
}

static gboolean
prove_body (HyProver *self, HySpan our_body, HySpan their_body, HyTermId premise, HyId node,
            const char *claim, HyProof *parent)
{
  if (bodies_are_same (self, our_body, their_body))
    return TRUE;

  g_autoptr (GArray) assigned = g_array_new (FALSE, FALSE, sizeof (HyAssignment));
  g_autoptr (HyPath) ours = hy_path_new (self, premise);
  g_autoptr (HyPath) theirs = hy_path_new (self, self->logic->yes);
  hy_path_run (ours, our_body, assigned);
  hy_path_imitate (theirs, their_body, assigned);

  HyTermId same = theirs->condition;
  for (guint i = 0; i < our_body.count + their_body.count; i++)
    {
      guint variable =
          i < our_body.count
              ? self->chart->assignments[our_body.first + i].variable
              : self->pairing->variables.in_chart
                    [self->spec->assignments[their_body.first + i - our_body.count].variable];

      same = hy_logic_and (self->logic, same, compare_results (self, ours, theirs, variable));
    }
  return hy_prover_show (self, parent, node, ours->condition, same, "%s", claim);
}

void
hy_prove_actions (HyProver *self, guint state, HyProof *parent)
{
  const HyState *ours = &self->chart->states[state];
  guint partner = self->pairing->states.in_spec[state];
  HyState theirs = partner != HY_NONE ? self->spec->states[partner] : (HyState){ 0 };

  prove_body (self, ours->entry, theirs.entry, self->logic->yes, ours->origin.node,
              _ ("The entry action does what the specification allows"), parent);
  prove_body (self, ours->exit, theirs.exit, self->logic->yes, ours->origin.node,
              _ ("The exit action does what the specification allows"), parent);
}

/* A transition uses up the events that it names, so both must name the same. */
static gboolean
events_agree (const HyProver *self, HySpan ours, HySpan theirs)
{
  guint paired = 0, shared = 0;

  for (guint i = 0; i < ours.count; i++)
    {
      guint partner = self->pairing->events.in_spec[hy_flat_get_item (self->chart, ours, i)];

      paired += partner != HY_NONE;
      for (guint k = 0; k < theirs.count; k++)
        shared += hy_flat_get_item (self->spec, theirs, k) == partner;
    }
  return shared == paired && shared == theirs.count;
}

/* A state that is a leaf in the specification has nothing there to preempt. */
static gboolean
have_same_rank (const HyProver *self, const HyTransition *ours, const HyTransition *theirs)
{
  gboolean is_strong = ours->strong;

  if (ours->from_state != HY_NONE && !hy_flat_is_leaf (self->chart, ours->from_state)
      && hy_pairing_hides (self->pairing, ours->from_state) && !theirs->strong)
    is_strong = FALSE;
  return is_strong == theirs->strong;
}

static gboolean
have_same_shape (const HyProver *self, const HyTransition *ours, const HyTransition *theirs)
{
  const HyPairing *pairing = self->pairing;
  guint point = ours->to_connector;
  guint target = point == HY_NONE ? ours->to_state : self->chart->connectors[point].state;
  gboolean is_hidden = hy_pairing_hides (pairing, target);

  if (point != HY_NONE && !is_hidden
          ? pairing->connectors.in_spec[point] != theirs->to_connector
          : pairing->states.in_spec[target] != theirs->to_state
                || (!is_hidden && ours->to_history != theirs->to_history))
    return FALSE;
  return (ours->label != HY_NONE ? pairing->labels.in_spec[ours->label] : HY_NONE) == theirs->label
         && have_same_rank (self, ours, theirs)
         && events_agree (self, ours->events, theirs->events);
}

static gboolean
has_guarded_branches (const HyProver *self)
{
  HySpan all = self->chart->machines[self->machine].transitions;

  for (guint i = all.first; i < all.first + all.count; i++)
    if (self->chart->transitions[i].from_state == HY_NONE
        && hy_prover_our_term (self, self->chart->transitions[i].guard) != self->logic->yes)
      return TRUE;
  return FALSE;
}

/* Facts hold now, and a guard that is not closed may hold only just after. */
static HyTermId
add_facts (HyProver *self, HyTermId guard, guint state, HyTermId conclusion)
{
  if (state == HY_NONE || hy_logic_close (self->logic, guard) != guard
      || hy_prover_knows (self, guard, conclusion))
    return guard;
  return hy_logic_and (self->logic, guard, hy_prover_get_facts (self, state));
}

static void
prove_match (HyProver *self, guint transition, guint match, HyProof *proof)
{
  HyLogic *logic = self->logic;
  const HyTransition *ours = &self->chart->transitions[transition];
  HySpan their_body = self->spec->transitions[match].body;
  HyTermId guard = hy_prover_get_branch (self, FALSE, transition);
  HyTermId allowed = hy_prover_get_branch (self, TRUE, match);
  HyTermId premise = hy_logic_close (logic, guard);
  HyId node = ours->origin.node;

  if (guard != allowed
      && !hy_prover_show (self, proof, node, add_facts (self, guard, ours->from_state, allowed),
                          allowed, _ ("Its guard implies the specification's")))
    return;

  /* Whether the first guard holds now or just after decides how later branches are read. */
  if (premise != guard && ours->from_state != HY_NONE && has_guarded_branches (self))
    hy_prover_show (self, proof, node, hy_logic_and (logic, premise, allowed), guard,
                    _ ("The specification's guard does not hold a moment sooner"));

  if (ours->from_state != HY_NONE && !bodies_are_same (self, ours->body, their_body))
    premise = hy_logic_and (logic, premise, hy_prover_get_facts (self, ours->from_state));
  prove_body (self, ours->body, their_body, premise, node,
              _ ("Its body does what the specification allows"), proof);
  if (proof->children->len == 0)
    hy_proof_set_reason (proof, _ ("the same"));
}

/* Tries the rivals in turn from the one at `position`, and keeps the first attempt if all fail. */
static void
prove_transition (HyProver *self, guint transition, const guint *rivals, guint n_rivals,
                  guint position, HyProof *parent)
{
  const HyTransition *ours = &self->chart->transitions[transition];
  g_autofree char *name = hy_flat_describe_transition (self->chart, transition);
  g_autofree char *claim = g_strdup_printf (_ ("The specification can follow %s"), name);
  HyProof *best = NULL;

  for (guint i = 0; i < n_rivals && self->matches[transition] == HY_NONE; i++)
    {
      guint match = rivals[(position + i) % n_rivals];

      if (!have_same_shape (self, ours, &self->spec->transitions[match]))
        continue;

      g_autoptr (HyProof) attempt = hy_proof_add (NULL, ours->origin.node, "%s", claim);
      prove_match (self, transition, match, attempt);
      if (hy_proof_find_open (attempt) == NULL)
        {
          self->matches[transition] = match;
          g_clear_pointer (&best, hy_proof_free);
        }
      if (best == NULL)
        best = g_steal_pointer (&attempt);
    }

  if (best != NULL)
    g_ptr_array_add (parent->children, best);
  else
    hy_proof_give_up (hy_proof_add (parent, ours->origin.node, "%s", claim),
                      _ ("it has no arrow with the same ends, preemption, label and events"));
}

static void
prove_unseen (HyProver *self, guint transition, HyProof *parent)
{
  const HyTransition *arrow = &self->chart->transitions[transition];
  g_autofree char *name = hy_flat_describe_transition (self->chart, transition);
  HyProof *proof =
      hy_proof_add (parent, arrow->origin.node, _ ("The specification does not see %s"), name);

  if (arrow->label != HY_NONE || !events_agree (self, arrow->events, (HySpan){ 0 }))
    hy_proof_give_up (proof, _ ("it uses a label or an event of the specification"));
  prove_body (self, arrow->body, (HySpan){ 0 },
              hy_logic_close (self->logic, hy_prover_our_term (self, arrow->guard)),
              arrow->origin.node, _ ("Its body changes nothing that the specification has"), proof);
}

static void
prove_outgoing (HyProver *self, HySpan ours, const HySpan *theirs, HyProof *parent)
{
  for (guint i = 0; i < ours.count; i++)
    if (theirs == NULL)
      prove_unseen (self, hy_flat_get_item (self->chart, ours, i), parent);
    else
      prove_transition (self, hy_flat_get_item (self->chart, ours, i),
                        theirs->count > 0 ? &self->spec->lists[theirs->first] : NULL, theirs->count,
                        i, parent);
}

/* Where the specification has to jump, the chart must not wait, nor take an arrow of lower rank. */
static void
prove_eagerness (HyProver *self, guint state, guint forced, HyProof *parent)
{
  const HyTransition *theirs = &self->spec->transitions[forced];
  HySpan outgoing = self->chart->states[state].outgoing;
  gboolean is_urgent = theirs->label != HY_NONE && self->spec->labels[theirs->label].urgent;
  HyTermId guard = hy_prover_their_term (self, theirs->guard), any = self->logic->no;
  g_autofree char *name = hy_flat_describe_transition (self->spec, forced);

  if (theirs->lazy && !is_urgent)
    return;

  for (guint i = 0; i < outgoing.count && any != guard; i++)
    {
      guint transition = hy_flat_get_item (self->chart, outgoing, i);
      const HyTransition *ours = &self->chart->transitions[transition];
      gboolean matched = self->matches[transition] == forced;

      /* A joint step also depends on the invariants of the other parts. */
      if (ours->label != HY_NONE && !(matched && self->others_same))
        continue;
      if ((!ours->lazy || (matched && is_urgent)) && have_same_rank (self, ours, theirs))
        {
          HyTermId enabling = hy_prover_get_enabling (self, transition, matched);
          any = enabling == guard ? guard : hy_logic_or (self->logic, any, enabling);
        }
    }
  if (any != guard)
    hy_prover_show (self, parent, self->chart->states[state].origin.node,
                    add_facts (self, guard, state, any), any,
                    _ ("The chart does not wait where the specification has to take %s"), name);
}

static void
prove_connector (HyProver *self, guint connector, HyProof *parent)
{
  const HyConnector *ours = &self->chart->connectors[connector];
  guint partner = self->pairing->connectors.in_spec[connector];

  if (partner == HY_NONE && ours->kind == HY_KIND_EXITPOINT
      && self->pairing->states.in_spec[ours->state] != HY_NONE)
    hy_proof_give_up (parent, _ ("the exit point “%s” has no counterpart in the specification"),
                      ours->name);
  else
    prove_outgoing (self, ours->outgoing,
                    partner != HY_NONE ? &self->spec->connectors[partner].outgoing : NULL, parent);
}

void
hy_prove_context (HyProver *self, guint state, HyProof *parent)
{
  const HyFlat *chart = self->chart;
  const guint *partners = self->pairing->states.in_spec;
  HySpan connectors = chart->machines[self->machine].connectors;
  guint initial = chart->states[state].initial;
  gboolean hides = hy_pairing_hides (self->pairing, state);

  if (initial != HY_NONE && hides)
    prove_unseen (self, initial, parent);
  else if (initial != HY_NONE)
    {
      const guint *theirs = &self->spec->states[partners[state]].initial;
      prove_transition (self, initial, theirs, *theirs != HY_NONE, 0, parent);
    }

  for (guint child = state + 1; child < chart->states[state].end; child = chart->states[child].end)
    {
      const HySpan *theirs = hides ? NULL : &self->spec->states[partners[child]].outgoing;

      prove_outgoing (self, chart->states[child].outgoing, theirs, parent);
      for (guint i = 0; theirs != NULL && i < theirs->count; i++)
        prove_eagerness (self, child, hy_flat_get_item (self->spec, *theirs, i), parent);
    }

  for (guint i = connectors.first; i < connectors.first + connectors.count; i++)
    {
      guint holder = chart->connectors[i].state;

      if ((chart->connectors[i].kind == HY_KIND_EXITPOINT ? chart->states[holder].parent : holder)
          == state)
        prove_connector (self, i, parent);
    }
}
