/* The proof that the chart keeps the specification's invariants and urgencies. */
#include <glib/gi18n.h>

#include "sim/analysis/refinement/proof/paths.h"

static HyTermId
get_precondition (HyProver *self, const HyTransition *arrow)
{
  HyTermId guard = hy_logic_close (self->logic, hy_prover_our_term (self, arrow->guard));

  return hy_logic_and (self->logic, guard, hy_prover_get_facts (self, arrow->from_state));
}

/* Whether no step, nor the start, can end in the leaf while the condition holds. That matters on
 * the boundary of a guard: after a loop of steps there, time passes although the guard holds. */
static gboolean
never_arrives (HyProver *self, guint leaf, HyTermId condition)
{
  HyLogic *logic = self->logic;
  HySpan all = self->chart->machines[self->machine].transitions;
  HyTermId arrives = logic->no;

  for (guint i = 0; i <= all.count; i++)
    {
      const HyTransition *arrow = i < all.count ? &self->chart->transitions[all.first + i] : NULL;

      if (arrow != NULL && arrow->from_state == HY_NONE)
        continue;

      g_autoptr (GPtrArray) paths = hy_paths_new (self, arrow != NULL ? all.first + i : HY_NONE);
      HyTermId before = arrow != NULL ? get_precondition (self, arrow) : logic->yes;
      if (paths == NULL)
        return FALSE;
      for (guint k = 0; k < paths->len; k++)
        {
          HyPath *path = paths->pdata[k];
          HyTermId taken = hy_logic_and (logic, before, path->condition);

          if (path->leaf == leaf)
            arrives = hy_logic_or (logic, arrives,
                                   hy_logic_and (logic, taken, hy_path_evaluate (path, condition)));
        }
    }
  return hy_prover_knows (self, logic->yes, hy_logic_not (logic, arrives));
}

/* Whether no flow can leave `a <= b` once it holds: time stops at the boundary, or from the
 * boundary outwards a variable only ever moves back towards its bound. */
static gboolean
is_barrier (HyProver *self, guint leaf, HyTermId flow, HyTermId condition)
{
  HyLogic *logic = self->logic;
  HyTerm term = hy_logic_get (logic, condition);

  if (term.op != HY_OP_LESS_EQUAL || hy_logic_close (logic, condition) != condition
      || !hy_prover_is_steady (self, condition) || !hy_prover_starts_well (self))
    return FALSE;

  HyTermId a = term.args[0], b = term.args[1];
  HyTermId boundary = hy_logic_compare (logic, HY_OP_EQUAL, a, b);
  if (hy_prover_knows (self, flow, hy_logic_not (logic, boundary))
      && never_arrives (self, leaf, boundary))
    return TRUE;

  gboolean is_upper = hy_logic_get (logic, b).op == HY_OP_CONSTANT;
  HyTerm variable = hy_logic_get (logic, is_upper ? a : b);
  if (variable.op != HY_OP_VARIABLE || hy_logic_get (logic, is_upper ? b : a).op != HY_OP_CONSTANT)
    return FALSE;

  const HyEquation *equation = hy_prover_find_equation (self->chart, leaf, variable.index);
  const HyVariable *declared = &self->chart->variables[variable.index];
  if (equation == NULL)
    return declared->machine == self->machine && declared->kind == HY_VARIABLE_OWN
           && !self->has_implicit;

  HyTermId rate = hy_prover_our_term (self, equation->term), inwards = logic->yes;
  HyTerm range = hy_logic_get (logic, rate);
  for (guint i = 0; i < 2; i++)
    {
      HyTermId end = range.op == HY_OP_CHOICE ? range.args[i] : rate;

      inwards =
          hy_logic_and (logic, inwards,
                        hy_logic_compare (logic, HY_OP_LESS_EQUAL, is_upper ? end : logic->zero,
                                          is_upper ? logic->zero : end));
    }
  return hy_prover_knows (
      self, hy_logic_and (logic, flow, hy_logic_compare (logic, HY_OP_LESS_EQUAL, b, a)), inwards);
}

static void
prove_urgency (HyProver *self, guint leaf, HyProof *parent)
{
  HyLogic *logic = self->logic;
  HyId node = self->chart->states[leaf].origin.node;
  const char *claim = _ ("Time does not pass while the specification is urgent");
  HyTermId ours = hy_prover_get_patience (self, FALSE, leaf);
  HyTermId theirs = hy_prover_get_patience (self, TRUE, hy_pairing_get_image (self->pairing, leaf));

  if (hy_prover_knows (self, ours, theirs))
    {
      hy_prover_show (self, parent, node, ours, theirs, "%s", claim);
      return;
    }

  HyTermId flow = hy_prover_get_flow_facts (self, leaf);
  HyTermId edge = hy_logic_and (logic, hy_logic_close (logic, flow), hy_logic_not (logic, theirs));
  if (hy_prover_knows (self, flow, theirs) && !never_arrives (self, leaf, edge))
    hy_proof_give_up (hy_proof_add (parent, node, "%s", claim),
                      _ ("a step may end just where the urgency does"));
  else
    hy_prover_show (self, parent, node, flow, theirs, "%s", claim);
}

void
hy_prove_waiting (HyProver *self, guint leaf, HyProof *parent)
{
  HyLogic *logic = self->logic;
  HyId node = self->chart->states[leaf].origin.node;
  HyTermId ours = hy_prover_get_invariant (self, leaf);
  HyTermId theirs = hy_prover_get_spec_invariant (self, leaf);
  const char *claim = _ ("Time passes only within the specification's invariants");

  if (hy_prover_knows (self, ours, theirs))
    hy_prover_show (self, parent, node, ours, theirs, "%s", claim);
  else
    {
      HyTermId flow = hy_prover_get_flow_facts (self, leaf);
      g_autoptr (GArray) parts = hy_logic_list_conjuncts (logic, theirs);

      for (guint i = 0; i < parts->len; i++)
        {
          HyTermId part = g_array_index (parts, HyTermId, i);

          if (!hy_prover_knows (self, flow, part) && is_barrier (self, leaf, flow, part))
            hy_proof_set_reason (hy_proof_add (parent, node, "%s", claim),
                                 _ ("z3: no flow crosses the boundary"));
          else
            hy_prover_show (self, parent, node, flow, part, "%s", claim);
        }
    }

  prove_urgency (self, leaf, parent);
}

/* Whether every leaf's own invariants say all that the specification's do. Otherwise they must be
 * out of the other components' reach. */
static gboolean
invariants_suffice (HyProver *self, gboolean *steady)
{
  HySpan states = self->chart->machines[self->machine].states;
  gboolean suffice = TRUE;

  *steady = TRUE;
  for (guint state = states.first; state < states.first + states.count; state++)
    {
      HyTermId theirs = hy_prover_get_spec_invariant (self, state);

      if (hy_flat_is_leaf (self->chart, state)
          && !hy_prover_knows (self, hy_prover_get_invariant (self, state), theirs))
        {
          suffice = FALSE;
          *steady &=
              hy_prover_is_steady (self, theirs) && hy_logic_close (self->logic, theirs) == theirs;
        }
    }
  return suffice;
}

static void
prove_arrival (HyProver *self, guint transition, HyProof *parent)
{
  HyLogic *logic = self->logic;
  const HyTransition *arrow = &self->chart->transitions[transition];
  g_autofree char *name = hy_flat_describe_transition (self->chart, transition);
  g_autoptr (GPtrArray) paths = hy_paths_new (self, transition);
  HyTermId kept = logic->yes;

  for (guint i = 0; paths != NULL && i < paths->len; i++)
    {
      HyPath *path = paths->pdata[i];
      HyTermId ours = hy_prover_get_invariant (self, path->leaf);
      HyTermId both =
          hy_logic_implies (logic, ours, hy_prover_get_spec_invariant (self, path->leaf));

      kept = hy_logic_and (
          logic, kept, hy_logic_implies (logic, path->condition, hy_path_evaluate (path, both)));
    }

  if (paths == NULL)
    hy_proof_give_up (parent, _ ("the step %s has too many branches"), name);
  else
    hy_prover_show (self, parent, arrow->origin.node, get_precondition (self, arrow), kept,
                    _ ("They hold after the step %s"), name);
}

void
hy_prove_arrivals (HyProver *self, HyProof *parent)
{
  const HyMachine *machine = &self->chart->machines[self->machine];
  gboolean steady;

  if (invariants_suffice (self, &steady))
    return;

  HyProof *proof = hy_proof_add (parent, machine->origin.node,
                                 _ ("No step breaks the specification's invariants"));
  if (self->chart->n_machines > 1 && !(steady && hy_prover_starts_well (self)))
    hy_proof_give_up (proof, _ ("they may be broken at the start or by another component"));
  for (guint i = 0; i < machine->transitions.count && !proof->open; i++)
    if (self->chart->transitions[machine->transitions.first + i].from_state != HY_NONE)
      prove_arrival (self, machine->transitions.first + i, proof);
}
