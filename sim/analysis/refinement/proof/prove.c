#include "sim/analysis/refinement/proof/prove.h"

#include <glib/gi18n.h>

#include "sim/analysis/refinement/proof/prover.h"

gboolean
hy_prover_knows (HyProver *self, HyTermId premise, HyTermId conclusion)
{
  HyTermId claim = hy_logic_implies (self->logic, premise, conclusion);

  return claim == self->logic->yes
         || (claim != self->logic->no && hy_smt_find_doubt (self->smt, claim) == NULL);
}

gboolean
hy_prover_show (HyProver *self, HyProof *parent, HyId node, HyTermId premise, HyTermId conclusion,
                const char *format, ...)
{
  va_list arguments;

  if (conclusion == self->logic->yes)
    return TRUE;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  HyProof *proof = hy_proof_add (parent, node, "%s", text);
  HyTermId claim = hy_logic_implies (self->logic, premise, conclusion);
  if (!hy_prover_knows (self, premise, conclusion))
    return hy_proof_give_up (proof, "%s",
                             claim == self->logic->no ? _ ("it does not hold")
                                                      : hy_smt_find_doubt (self->smt, claim));

  hy_proof_set_reason (proof, claim == self->logic->yes ? _ ("the same") : "z3");
  return TRUE;
}

static HyProof *
claim_state (HyProver *self, guint state, const char *name, HyProof *parent)
{
  const HyState *ours = &self->chart->states[state];
  const HyMachine *machine = &self->chart->machines[ours->machine];
  guint image = hy_pairing_get_image (self->pairing, state);
  HyId node = ours->origin.node;

  if (image == HY_NONE)
    return hy_proof_add (parent, node, _ ("The specification does not see “%s”"), name);
  if (ours->parent == HY_NONE && *machine->path == '\0')
    return parent;
  if (ours->parent == HY_NONE)
    return hy_proof_add (parent, node, _ ("As “%s”, “%s” refines “%s”"), name, machine->chart,
                         self->spec->machines[self->spec->states[image].machine].chart);

  g_autofree char *other = hy_flat_describe_state (self->spec, image);
  return hy_proof_add (parent, node, _ ("“%s” refines “%s”"), name, other);
}

static void
prove_state (HyProver *self, guint state, HyProof *parent)
{
  const HyState *ours = &self->chart->states[state];
  g_autofree char *name = hy_flat_describe_state (self->chart, state);
  HyProof *proof = claim_state (self, state, name, parent);

  hy_prove_actions (self, state, proof);
  hy_prove_equations (self, state, proof);
  if (hy_flat_is_leaf (self->chart, state))
    hy_prove_waiting (self, state, proof);
  else
    hy_proof_set_reason (proof, _ ("by submodes and context"));
  for (guint child = state + 1; child < ours->end; child = self->chart->states[child].end)
    prove_state (self, child, proof);

  HyProof *context =
      hy_proof_add (proof, ours->origin.node, _ ("The arrows in “%s” refine their context"), name);
  hy_prove_context (self, state, context);
  if (context->children->len == 0 && !context->open)
    g_ptr_array_remove (proof->children, context);
  if (ours->parent == HY_NONE)
    hy_prove_arrivals (self, proof);
}

static void
note_uses (HyProver *self, const HyInterface *interface)
{
  const HyFlat *chart = self->chart;

  self->uses = g_new (HyUsage, chart->n_variables);
  for (guint i = 0; i < chart->n_variables; i++)
    self->uses[i] = (HyUsage){ HY_NONE, chart->variables[i].algebraic,
                               chart->variables[i].kind == HY_VARIABLE_OPEN_INPUT };
  for (guint i = 0; i < interface->ports->len; i++)
    {
      guint source =
          chart->variables[g_array_index (interface->ports, HyPortPair, i).in_chart].source;
      self->uses[source].is_open |= chart->variables[source].kind == HY_VARIABLE_SHARED;
    }
  for (guint i = 0; i < chart->n_equations; i++)
    if (chart->equations[i].kind == HY_EQUATION_VALUE)
      self->uses[chart->equations[i].variable].follows = TRUE;
    else if (chart->equations[i].kind == HY_EQUATION_IMPLICIT)
      self->has_implicit = TRUE;
}

static void
note_body (HyProver *self, HySpan body, guint machine)
{
  for (guint i = body.first; i < body.first + body.count; i++)
    {
      guint *assigner = &self->uses[self->chart->assignments[i].variable].assigner;
      *assigner = *assigner == HY_NONE || *assigner == machine ? machine : HY_MANY;
    }
}

static void
survey (HyProver *self, const HyInterface *interface)
{
  const HyFlat *chart = self->chart;

  note_uses (self, interface);
  for (const HyState *state = chart->states; state < chart->states + chart->n_states; state++)
    {
      note_body (self, state->entry, state->machine);
      note_body (self, state->exit, state->machine);
    }
  self->matches = g_new (guint, chart->n_transitions);
  for (guint i = 0; i < chart->n_transitions; i++)
    {
      note_body (self, chart->transitions[i].body, chart->transitions[i].machine);
      self->matches[i] = HY_NONE;
    }
  for (HyTermId id = 0; id < self->spec->terms.count; id++)
    self->reads_rates |= self->spec->terms.items[id].op == HY_OP_RATE;
}

/* Whether a step of the present machine can change the term at once. */
static gboolean
is_in_reach (const HyProver *self, HyTermId id)
{
  g_autoptr (GArray) subterms = hy_logic_list_subterms (self->logic, id);

  for (guint i = 0; i < subterms->len; i++)
    {
      HyTerm term = hy_logic_get (self->logic, g_array_index (subterms, HyTermId, i));
      const HyUsage *use = term.op == HY_OP_VARIABLE ? &self->uses[term.index] : NULL;

      if (use != NULL ? use->follows || use->is_open || use->assigner == self->machine
                            || use->assigner == HY_MANY
                      : term.op == HY_OP_RATE || term.op == HY_OP_DELAY)
        return TRUE;
    }
  return FALSE;
}

static void
turn_to (HyProver *self, guint machine)
{
  const HyFlat *chart = self->chart;

  self->machine = machine;
  self->starts_well = -1;
  self->disturbs = FALSE;
  self->others_same = TRUE;
  for (guint state = 0; state < chart->n_states; state++)
    {
      guint other = chart->states[state].machine;

      if (other == machine || chart->machines[other].part != chart->machines[machine].part
          || !hy_flat_is_leaf (chart, state))
        continue;

      HyTermId invariant = hy_prover_get_invariant (self, state);
      self->disturbs |= invariant != self->logic->yes && is_in_reach (self, invariant);
      self->others_same &= invariant == hy_prover_get_spec_invariant (self, state);
    }
}

HyProof *
hy_prove (const HyInterface *interface, double seconds, GCancellable *cancellable)
{
  HyProof *proof = hy_proof_add (NULL, HY_NO_ID, _ ("“%s” refines “%s”"), interface->chart->top,
                                 interface->spec->top);
  g_autoptr (HyPairing) pairing = hy_pairing_new (interface, proof);

  if (pairing == NULL)
    return proof;

  g_autoptr (HySmt) smt = hy_smt_new (&pairing->logic, seconds, cancellable);
  HyProver prover = { pairing, pairing->chart, pairing->spec, &pairing->logic, smt };
  gboolean disturbs = FALSE;

  survey (&prover, interface);
  for (guint machine = 0; machine < pairing->chart->n_machines; machine++)
    {
      if (g_cancellable_is_cancelled (cancellable))
        {
          hy_proof_give_up (proof, _ ("the proof was cancelled"));
          break;
        }
      turn_to (&prover, machine);
      disturbs |= prover.disturbs;
      prove_state (&prover, pairing->chart->machines[machine].states.first, proof);
    }
  hy_prove_system (&prover, interface, disturbs, proof);
  if (!proof->open && pairing->chart->n_machines > 1)
    hy_proof_set_reason (proof, _ ("by parallel composition and hiding"));

  g_free (prover.uses);
  g_free (prover.matches);
  return proof;
}
