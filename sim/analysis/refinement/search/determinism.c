/* Whether a flat system has only one run for given inputs. */
#include "sim/analysis/refinement/proof/pairing.h"
#include "sim/analysis/refinement/proof/smt.h"
#include "sim/analysis/refinement/search/search.h"

static gboolean
may_overlap (HyPairing *pairing, HySmt *smt, const HyTransition *a, const HyTransition *b)
{
  HyLogic *logic = &pairing->logic;
  HyTermId first = hy_logic_close (logic, pairing->chart_terms[a->guard]);
  HyTermId both =
      hy_logic_and (logic, first, hy_logic_close (logic, pairing->chart_terms[b->guard]));

  return a->strong == b->strong && hy_smt_find_doubt (smt, hy_logic_not (logic, both)) != NULL;
}

gboolean
hy_flat_is_deterministic (const HyFlat *flat, double seconds, GCancellable *cancellable)
{
  g_autoptr (GArray) no_ports = g_array_new (FALSE, FALSE, sizeof (HyPortPair));
  g_autoptr (HyFlat) same = hy_flat_ref (flat);
  g_autoptr (HyProof) unused = hy_proof_add (NULL, HY_NO_ID, "%s", flat->top);
  g_autoptr (HyPairing) pairing = hy_pairing_new (&(HyInterface){ same, same, no_ports }, unused);

  if (pairing == NULL)
    return FALSE;

  g_autoptr (HySmt) smt = hy_smt_new (&pairing->logic, seconds, cancellable);
  for (HyTermId id = 0; id < flat->terms.count; id++)
    if (flat->terms.items[id].op == HY_OP_CHOICE)
      return FALSE;
  for (guint i = 0; i < flat->n_transitions; i++)
    if (flat->transitions[i].lazy)
      return FALSE;

  for (const HyState *state = flat->states; state < flat->states + flat->n_states; state++)
    for (guint i = 0; i < state->outgoing.count; i++)
      for (guint k = 0; k < i; k++)
        if (may_overlap (pairing, smt,
                         &flat->transitions[hy_flat_get_item (flat, state->outgoing, i)],
                         &flat->transitions[hy_flat_get_item (flat, state->outgoing, k)]))
          return FALSE;
  return TRUE;
}
