/* Pairs states and points: by name, then by where like arrows lead, and then by their order. */
#include <glib/gi18n.h>

#include "sim/analysis/refinement/proof/pairing.h"

#define FOR_SUBSTATES(child, flat, state)                                                          \
  for (guint (child) = (state) + 1; (child) < (flat)->states[state].end;                           \
       (child) = (flat)->states[child].end)

#define FOR_CONNECTORS(item, flat, of)                                                             \
  for (guint (item) = (flat)->machines[(flat)->states[of].machine].connectors.first,               \
             item##_end = (item) + (flat)->machines[(flat)->states[of].machine].connectors.count;  \
       (item) < item##_end; (item)++)                                                              \
    if ((flat)->connectors[item].state == (of))

/* Whether a root has just one substate, which it enters without ado and never leaves. */
static gboolean
is_wrapper (const HyFlat *flat, guint state)
{
  const HyState *root = &flat->states[state], *only = root + 1;
  const HyMachine *machine = &flat->machines[root->machine];

  if (root->parent != HY_NONE || machine->states.count != 2 || machine->transitions.count != 1
      || machine->connectors.count > 0 || root->entry.count > 0 || only->entry.count > 0)
    return FALSE;

  for (guint i = 0; i < only->equations.count; i++)
    if (flat->equations[only->equations.first + i].kind == HY_EQUATION_IMPLICIT)
      return FALSE;

  const HyTransition *initial = &flat->transitions[machine->transitions.first];
  return initial->from_state == HY_NONE && initial->body.count == 0
         && hy_terms_is_constant (&flat->terms, initial->guard, 1);
}

/* The partner of a state that has one. A wrapper stands for the state inside it. */
static guint
get_unwrapped (const HyPairing *self, guint state)
{
  guint theirs = self->states.in_spec[state];

  return is_wrapper (self->spec, theirs) && !is_wrapper (self->chart, state) ? theirs + 1 : theirs;
}

guint
hy_pairing_get_image (const HyPairing *self, guint state)
{
  while (state != HY_NONE && self->states.in_spec[state] == HY_NONE)
    state = self->chart->states[state].parent;
  return state != HY_NONE ? get_unwrapped (self, state) : HY_NONE;
}

gboolean
hy_pairing_hides (const HyPairing *self, guint state)
{
  if (self->states.in_spec[state] == HY_NONE)
    return TRUE;

  guint theirs = get_unwrapped (self, state);
  if (!hy_flat_is_leaf (self->spec, theirs))
    return FALSE;

  FOR_CONNECTORS (connector, self->spec, theirs)
    return FALSE;
  return TRUE;
}

static void
link_substates (HyPairing *self, guint state, gboolean same_name)
{
  FOR_SUBSTATES (ours, self->chart, state)
    FOR_SUBSTATES (theirs, self->spec, self->states.in_spec[state])
      if (self->states.in_spec[ours] != HY_NONE)
        break;
      else if (!same_name
               || g_str_equal (self->chart->states[ours].name, self->spec->states[theirs].name))
        hy_partners_link (&self->states, ours, theirs);
}

static void
link_connectors (HyPairing *self, guint state, gboolean same_name)
{
  FOR_CONNECTORS (ours, self->chart, state)
    FOR_CONNECTORS (theirs, self->spec, self->states.in_spec[state])
      {
        const HyConnector *a = &self->chart->connectors[ours], *b = &self->spec->connectors[theirs];

        if (a->kind == b->kind && (!same_name || g_str_equal (a->name, b->name)))
          hy_partners_link (&self->connectors, ours, theirs);
      }
}

/* The substate of `parent` at which, or at whose point, an arrow ends. */
static guint
get_target (const HyFlat *flat, guint parent, guint transition)
{
  const HyTransition *arrow = transition != HY_NONE ? &flat->transitions[transition] : NULL;

  if (arrow == NULL)
    return HY_NONE;

  guint state =
      arrow->to_state != HY_NONE ? arrow->to_state : flat->connectors[arrow->to_connector].state;
  return flat->states[state].parent == parent ? state : HY_NONE;
}

static void
follow_arrows (HyPairing *self, guint parent, guint our_arrow, guint their_arrow, GArray *pending)
{
  guint ours = get_target (self->chart, parent, our_arrow);
  guint theirs = get_target (self->spec, self->states.in_spec[parent], their_arrow);

  if (ours != HY_NONE && self->states.in_spec[ours] == HY_NONE
      && hy_partners_link (&self->states, ours, theirs))
    g_array_append_val (pending, ours);
}

static void
link_along_arrows (HyPairing *self, guint state)
{
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (guint));

  FOR_SUBSTATES (ours, self->chart, state)
    if (self->states.in_spec[ours] != HY_NONE)
      g_array_append_val (pending, ours);
  follow_arrows (self, state, self->chart->states[state].initial,
                 self->spec->states[self->states.in_spec[state]].initial, pending);

  for (guint next = 0; next < pending->len; next++)
    {
      guint ours = g_array_index (pending, guint, next);
      HySpan a = self->chart->states[ours].outgoing;
      HySpan b = self->spec->states[self->states.in_spec[ours]].outgoing;

      for (guint i = 0; i < MIN (a.count, b.count); i++)
        follow_arrows (self, state, hy_flat_get_item (self->chart, a, i),
                       hy_flat_get_item (self->spec, b, i), pending);
    }
}

gboolean
hy_pairing_match_states (HyPairing *self, guint state, HyProof *proof)
{
  g_autofree char *name = hy_flat_describe_state (self->chart, state);

  if (hy_pairing_hides (self, state))
    return TRUE;
  if (hy_flat_is_leaf (self->chart, state)
      != hy_flat_is_leaf (self->spec, self->states.in_spec[state]))
    return hy_proof_give_up (proof, _ ("“%s” has substates in only one of the two"), name);

  link_substates (self, state, TRUE);
  link_along_arrows (self, state);
  link_substates (self, state, FALSE);
  link_connectors (self, state, TRUE);
  link_connectors (self, state, FALSE);

  FOR_CONNECTORS (ours, self->chart, state)
    if (self->connectors.in_spec[ours] == HY_NONE)
      return hy_proof_give_up (proof, _ ("“%s” in “%s” has no counterpart in the specification"),
                               self->chart->connectors[ours].name, name);
  FOR_SUBSTATES (ours, self->chart, state)
    if (self->states.in_spec[ours] == HY_NONE)
      return hy_proof_give_up (proof, _ ("“%s” in “%s” has no counterpart in the specification"),
                               self->chart->states[ours].name, name);
    else if (!hy_pairing_match_states (self, ours, proof))
      return FALSE;
  return TRUE;
}
