/* What invariants and guards let the proof assume. */
#include "sim/analysis/refinement/proof/paths.h"

static HyTermId
join_invariants (HyLogic *logic, const HyFlat *flat, const HyTermId *terms, guint state)
{
  HyTermId all = logic->yes;

  for (; state != HY_NONE; state = flat->states[state].parent)
    if (flat->states[state].invariant != HY_NO_TERM)
      all = hy_logic_and (logic, terms[flat->states[state].invariant], all);
  return all;
}

HyTermId
hy_prover_get_invariant (HyProver *self, guint state)
{
  return join_invariants (self->logic, self->chart, self->pairing->chart_terms, state);
}

HyTermId
hy_prover_get_spec_invariant (HyProver *self, guint state)
{
  return join_invariants (self->logic, self->spec, self->pairing->spec_terms,
                          hy_pairing_get_image (self->pairing, state));
}

HyTermId
hy_prover_get_patience (HyProver *self, gboolean of_spec, guint state)
{
  const HyFlat *flat = of_spec ? self->spec : self->chart;
  const HyTermId *terms = of_spec ? self->pairing->spec_terms : self->pairing->chart_terms;
  HyTermId all = self->logic->yes;

  for (; state != HY_NONE; state = flat->states[state].parent)
    if (flat->states[state].urgent != HY_NO_TERM)
      all = hy_logic_and (self->logic, all,
                          hy_logic_not (self->logic, terms[flat->states[state].urgent]));
  return all;
}

gboolean
hy_prover_is_steady (const HyProver *self, HyTermId id)
{
  g_autoptr (GArray) subterms = hy_logic_list_subterms (self->logic, id);

  for (guint i = 0; i < subterms->len; i++)
    {
      HyTerm term = hy_logic_get (self->logic, g_array_index (subterms, HyTermId, i));
      const HyUsage *use = term.op == HY_OP_VARIABLE ? &self->uses[term.index] : NULL;

      if (use != NULL ? use->follows || use->is_open
                            || (use->assigner != HY_NONE && use->assigner != self->machine)
                      : hy_logic_get_arity (term.op) == 0 && term.op > HY_OP_TIME)
        return FALSE;
    }
  return TRUE;
}

/* Every step and every flow keeps the invariants of both charts, so their steady parts hold for
 * good once they hold at the start. */
static HyTermId
get_lasting (HyProver *self, guint state)
{
  HyTermId ours = hy_prover_get_invariant (self, state), lasting = self->logic->yes;
  g_autoptr (GArray) parts = hy_logic_list_conjuncts (
      self->logic, hy_logic_and (self->logic, ours, hy_prover_get_spec_invariant (self, state)));

  for (guint i = 0; i < parts->len; i++)
    if (hy_prover_is_steady (self, g_array_index (parts, HyTermId, i)))
      lasting = hy_logic_and (self->logic, lasting,
                              hy_logic_close (self->logic, g_array_index (parts, HyTermId, i)));
  return lasting;
}

gboolean
hy_prover_starts_well (HyProver *self)
{
  if (self->starts_well >= 0)
    return self->starts_well;

  g_autoptr (GPtrArray) paths = hy_paths_new (self, HY_NONE);
  self->starts_well = paths != NULL;
  for (guint i = 0; self->starts_well && i < paths->len; i++)
    {
      HyPath *path = paths->pdata[i];

      self->starts_well = hy_prover_knows (self, path->condition,
                                           hy_path_evaluate (path, get_lasting (self, path->leaf)));
    }
  return self->starts_well;
}

HyTermId
hy_prover_get_facts (HyProver *self, guint state)
{
  HyTermId lasting = get_lasting (self, state);

  return lasting == self->logic->yes || hy_prover_starts_well (self) ? lasting : self->logic->yes;
}

HyTermId
hy_prover_get_enabling (HyProver *self, guint transition, gboolean matched)
{
  HyLogic *logic = self->logic;
  HyTermId enabling = hy_prover_our_term (self, self->chart->transitions[transition].guard);
  g_autoptr (GPtrArray) paths = hy_paths_new (self, transition);

  if (paths == NULL || (self->disturbs && !(matched && self->others_same)))
    return logic->no;

  for (guint i = 0; i < paths->len; i++)
    {
      HyPath *path = paths->pdata[i];
      HyTermId theirs = matched ? hy_prover_get_spec_invariant (self, path->leaf) : logic->yes;
      HyTermId kept = hy_logic_implies (logic, theirs, hy_prover_get_invariant (self, path->leaf));

      enabling =
          hy_logic_and (logic, enabling,
                        hy_logic_implies (logic, path->condition, hy_path_evaluate (path, kept)));
    }
  return enabling;
}
