/* The side conditions under which proofs about single components add up to one about the whole. */
#include <glib/gi18n.h>
#include <math.h>

#include "model/number.h"
#include "sim/analysis/refinement/proof/prover.h"

static void
prove_start (const HyPairing *self, gboolean is_solved, HyProof *parent)
{
  HyProof *proof = hy_proof_add (parent, HY_NO_ID, _ ("Both start from the same values"));

  for (guint theirs = 0; theirs < self->spec->n_variables && !proof->open; theirs++)
    {
      guint ours = self->variables.in_chart[theirs];
      const HyVariable *variable = ours != HY_NONE ? &self->chart->variables[ours] : NULL;

      if (variable == NULL || variable->kind == HY_VARIABLE_OPEN_INPUT)
        continue;
      if (self->chart_values[ours] != self->spec_values[theirs])
        hy_proof_give_up (proof, _ ("“%s” starts at %s, but in the specification at %s"),
                          variable->path, hy_number_format (self->chart_values[ours]).text,
                          hy_number_format (self->spec_values[theirs]).text);
      else if (is_solved && variable->has_init != self->spec->variables[theirs].has_init)
        hy_proof_give_up (proof, _ ("only one of the two solves for the start of “%s”"),
                          variable->path);
      if (proof->open)
        proof->node = variable->origin.node;
    }
}

static guint
skip_explicit (const HyFlat *flat, HySpan span, guint at)
{
  while (at < span.count && flat->equations[span.first + at].kind != HY_EQUATION_IMPLICIT)
    at++;
  return at;
}

static gboolean
implicit_are_same (const HyPairing *self, HySpan ours, HySpan theirs)
{
  for (guint i = 0, k = 0;; i++, k++)
    {
      i = skip_explicit (self->chart, ours, i);
      k = skip_explicit (self->spec, theirs, k);
      if (i == ours.count || k == theirs.count)
        return i == ours.count && k == theirs.count;
      if (self->chart_terms[self->chart->equations[ours.first + i].term]
          != self->spec_terms[self->spec->equations[theirs.first + k].term])
        return FALSE;
    }
}

static gboolean
check_implicit (const HyPairing *self, HyProof *proof)
{
  gboolean same = TRUE;

  for (guint i = 0; i < self->chart->n_states; i++)
    same &= implicit_are_same (self, self->chart->states[i].equations,
                               self->states.in_spec[i] != HY_NONE
                                   ? self->spec->states[self->states.in_spec[i]].equations
                                   : (HySpan){ 0 });
  for (guint i = 0; i < self->chart->n_machines; i++)
    same &= implicit_are_same (self, self->chart->machines[i].initially,
                               self->machines.in_spec[i] != HY_NONE
                                   ? self->spec->machines[self->machines.in_spec[i]].initially
                                   : (HySpan){ 0 });
  return same || hy_proof_give_up (proof, _ ("their implicit equations are not the same"));
}

/* The default that a variable follows for good, as a joint term, or HY_NO_TERM. */
static HyTermId *
list_defaults (const HyPairing *self, gboolean of_spec)
{
  const HyFlat *flat = of_spec ? self->spec : self->chart;
  HyTermId *defaults = g_new0 (HyTermId, self->chart->n_variables);

  for (const HyEquation *at = flat->equations; at < flat->equations + flat->n_equations; at++)
    if (at->state == HY_NONE && at->kind != HY_EQUATION_IMPLICIT)
      defaults[of_spec ? self->variables.in_chart[at->variable] : at->variable] =
          (of_spec ? self->spec_terms : self->chart_terms)[at->term];
  return defaults;
}

static gboolean
check_defaults (const HyPairing *self, HyProof *proof)
{
  g_autofree HyTermId *ours = list_defaults (self, FALSE), *theirs = list_defaults (self, TRUE);

  for (guint i = 0; i < self->chart->n_variables; i++)
    if (self->variables.in_spec[i] != HY_NONE && ours[i] != theirs[i])
      return hy_proof_give_up (proof, _ ("the input “%s” has another default"),
                               self->chart->variables[i].path);
  return TRUE;
}

static gboolean
check_agreements (const HyPairing *self, HyProof *proof)
{
  for (guint k = 0; k < self->spec->n_agreements; k++)
    {
      const HyAgreement *theirs = &self->spec->agreements[k];
      guint a = self->variables.in_chart[theirs->first],
            b = self->variables.in_chart[theirs->second];
      gboolean found = FALSE;

      for (guint i = 0; i < self->chart->n_agreements; i++)
        found |= self->chart->agreements[i].first == a && self->chart->agreements[i].second == b;
      if (!found)
        return hy_proof_give_up (proof, _ ("only the specification identifies the sources of “%s”"),
                                 theirs->channel);
    }
  return TRUE;
}

/* The specification stops where two components say different things about a shared variable. */
static gboolean
check_shared (const HyPairing *self, HyProof *proof)
{
  const HyFlat *spec = self->spec;

  for (const HyEquation *a = spec->equations; a < spec->equations + spec->n_equations; a++)
    {
      if (a->kind == HY_EQUATION_IMPLICIT || a->state == HY_NONE
          || spec->variables[a->variable].kind != HY_VARIABLE_SHARED)
        continue;

      const HyEquation *ours = self->chart->equations, *end = ours + self->chart->n_equations;
      while (ours < end && self->chart_terms[ours->term] != self->spec_terms[a->term])
        ours++;
      for (const HyEquation *b = spec->equations;
           ours == end && b < spec->equations + spec->n_equations; b++)
        if (b->kind != HY_EQUATION_IMPLICIT && b->variable == a->variable && b->state != HY_NONE
            && spec->states[b->state].machine != spec->states[a->state].machine)
          return hy_proof_give_up (proof, _ ("several components define “%s”"),
                                   spec->variables[a->variable].path);
    }
  return TRUE;
}

/* A condition under which the operation makes nothing infinite. */
static HyTermId
get_finite (HyLogic *logic, HyTerm term)
{
  HyTermId a = term.args[0], b = term.args[1];

  switch (term.op)
    {
    case HY_OP_CONSTANT:
      return isfinite (term.number) ? logic->yes : logic->no;
    case HY_OP_DIVIDE:
      return hy_logic_make (logic, HY_OP_NOT_EQUAL, b, logic->zero);
    case HY_OP_LOG:
    case HY_OP_LOG10:
      return hy_logic_make (logic, HY_OP_NOT_EQUAL, a, logic->zero);
    case HY_OP_POWER:
      b = hy_logic_make (logic, HY_OP_LESS_EQUAL, logic->zero, b);
      return hy_logic_or (logic, b, hy_logic_make (logic, HY_OP_NOT_EQUAL, a, logic->zero));
    default:
      return logic->yes;
    }
}

/* To z3 every term is finite, but an infinite one would stop the specification. */
static gboolean
check_finite (HyProver *self, HyProof *proof)
{
  for (HyTermId id = HY_NO_TERM + 1; id < self->spec->terms.count; id++)
    {
      HyTermId term = hy_prover_their_term (self, id);

      if (term >= self->pairing->n_chart_terms
          && !hy_prover_knows (self, self->logic->yes,
                               get_finite (self->logic, hy_logic_get (self->logic, term))))
        return hy_proof_give_up (
            proof,
            _ ("the specification has a division or logarithm of its own, which may be infinite"));
    }
  return TRUE;
}

/* Whether each component sees only final values, in whatever order they react. */
static gboolean
is_order_free (const HyFlat *flat)
{
  g_autoptr (GHashTable) circles = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < flat->n_machines; i++)
    if (!g_hash_table_add (circles, GUINT_TO_POINTER (flat->machines[i].circle)))
      return FALSE;
  for (guint i = 0; i < flat->n_assignments; i++)
    if (flat->variables[flat->assignments[i].variable].kind == HY_VARIABLE_SHARED)
      return FALSE;
  return flat->n_labels == 0;
}

static gboolean
check_order (const HyPairing *self, gboolean disturbs, HyProof *proof)
{
  gboolean same = self->chart->n_machines == self->spec->n_machines;

  for (guint i = 0; same && i < self->chart->n_machines; i++)
    same = self->machines.in_spec[i] == i
           && self->chart->machines[i].group == self->spec->machines[i].group
           && self->chart->machines[i].circle == self->spec->machines[i].circle;
  return same || (!disturbs && is_order_free (self->chart) && is_order_free (self->spec))
         || hy_proof_give_up (proof, _ ("the components may react in another order"));
}

void
hy_prove_system (HyProver *self, const HyInterface *interface, gboolean disturbs, HyProof *parent)
{
  const HyPairing *pairing = self->pairing;
  gboolean is_solved = FALSE;

  for (guint i = 0; i < pairing->spec->n_machines; i++)
    is_solved |= pairing->spec->machines[i].initially.count > 0;
  prove_start (pairing, is_solved, parent);

  HyProof *proof = hy_proof_add (parent, HY_NO_ID, _ ("Both are put together in the same way"));
  if (interface->unsure_label != NULL)
    hy_proof_give_up (proof, _ ("the label “%s” is joined differently"), interface->unsure_label);
  else if (check_order (pairing, disturbs, proof) && check_implicit (pairing, proof)
           && check_defaults (pairing, proof) && check_agreements (pairing, proof)
           && check_shared (pairing, proof))
    check_finite (self, proof);
}
