/* The proof that the chart's equations stay within those of the specification. */
#include <glib/gi18n.h>

#include "sim/analysis/refinement/proof/prover.h"

/* A larger component adds nothing to what is known about another's flows. */
#define MOST_STATES 32

const HyEquation *
hy_prover_find_equation (const HyFlat *flat, guint state, guint variable)
{
  for (; state != HY_NONE; state = flat->states[state].parent)
    {
      HySpan span = flat->states[state].equations;

      for (guint i = span.first; i < span.first + span.count; i++)
        if (flat->equations[i].kind != HY_EQUATION_IMPLICIT
            && flat->equations[i].variable == variable)
          return &flat->equations[i];
    }
  return NULL;
}

static int
compare_keys (gconstpointer a, gconstpointer b)
{
  return (a > b) - (a < b);
}

/* The explicit equations in force in a state, by variable; `renaming` may be NULL. */
static GTree *
list_equations (const HyFlat *flat, guint state, const guint *renaming)
{
  GTree *equations = g_tree_new (compare_keys);

  for (; state != HY_NONE; state = flat->states[state].parent)
    for (guint i = 0; i < flat->states[state].equations.count; i++)
      {
        HyEquation *equation = &flat->equations[flat->states[state].equations.first + i];

        if (equation->kind == HY_EQUATION_IMPLICIT)
          continue;

        gpointer key =
            GUINT_TO_POINTER (renaming != NULL ? renaming[equation->variable] : equation->variable);
        if (g_tree_lookup (equations, key) == NULL)
          g_tree_insert (equations, key, equation);
      }
  return equations;
}

#define FOR_NODES(node, tree)                                                                      \
  for (GTreeNode * (node) = g_tree_node_first (tree); (node) != NULL;                              \
       (node) = g_tree_node_next (node))

/* The equations `y = e` of a state as conditions, perhaps only those that have no partner. */
static HyTermId
get_definitions (HyProver *self, guint state, gboolean only_unpaired)
{
  g_autoptr (GTree) equations = list_equations (self->chart, state, NULL);
  HyTermId all = self->logic->yes;

  FOR_NODES (node, equations)
    {
      const HyEquation *equation = g_tree_node_value (node);

      if (equation->kind == HY_EQUATION_VALUE
          && !(only_unpaired && self->pairing->variables.in_spec[equation->variable] != HY_NONE))
        all = hy_logic_and (self->logic, all,
                            hy_logic_compare (self->logic, HY_OP_EQUAL,
                                              hy_logic_variable (self->logic, equation->variable),
                                              hy_prover_our_term (self, equation->term)));
    }
  return all;
}

static HyTermId
get_leaf_facts (HyProver *self, guint leaf)
{
  HyTermId facts = get_definitions (self, leaf, FALSE);

  facts = hy_logic_and (self->logic, facts, hy_prover_get_invariant (self, leaf));
  return hy_logic_and (self->logic, facts, hy_prover_get_patience (self, FALSE, leaf));
}

/* Each other component is in one of its leaves. */
static HyTermId
get_surroundings (HyProver *self)
{
  HyTermId all = self->logic->yes;

  for (guint i = 0; i < self->chart->n_machines; i++)
    {
      const HyMachine *other = &self->chart->machines[i];
      HyTermId any = self->logic->no;

      if (i == self->machine || other->part != self->chart->machines[self->machine].part
          || other->states.count > MOST_STATES)
        continue;
      for (guint k = other->states.first; k < other->states.first + other->states.count; k++)
        if (hy_flat_is_leaf (self->chart, k))
          any = hy_logic_or (self->logic, any, get_leaf_facts (self, k));
      all = hy_logic_and (self->logic, all, any);
    }
  return all;
}

HyTermId
hy_prover_get_flow_facts (HyProver *self, guint leaf)
{
  HyTermId facts = get_leaf_facts (self, leaf);

  for (guint state = leaf; state != HY_NONE; state = self->chart->states[state].parent)
    for (guint i = 0; i < self->chart->states[state].outgoing.count; i++)
      {
        guint transition = hy_flat_get_item (self->chart, self->chart->states[state].outgoing, i);
        const HyTransition *arrow = &self->chart->transitions[transition];

        if (!arrow->lazy && arrow->label == HY_NONE)
          facts = hy_logic_and (
              self->logic, facts,
              hy_logic_not (self->logic, hy_prover_get_enabling (self, transition, FALSE)));
      }
  return hy_logic_and (self->logic, facts, get_surroundings (self));
}

static const char *
describe (const HyEquation *equation)
{
  return equation != NULL ? equation->text : _ ("no change");
}

/* Where the chart's value is undefined, its run stops, so anything goes. */
static HyTermId
get_allowing (HyLogic *logic, HyTermId theirs, HyTermId ours)
{
  HyTermId their_domain = hy_logic_get_domain (logic, theirs);
  HyTermId allowed = hy_logic_and (logic, their_domain, hy_logic_allows (logic, theirs, ours));

  return hy_logic_implies (logic, hy_logic_get_domain (logic, ours), allowed);
}

/* Whether a state is innermost only within steps that the specification does not see, and that end
 * in a leaf which gives each `y = e` its value anew. */
static gboolean
is_unseen_passage (const HyProver *self, guint state)
{
  guint partner = self->pairing->states.in_spec[state];

  return self->chart->states[state].parent == HY_NONE && hy_pairing_hides (self->pairing, state)
         && self->spec->states[partner].entry.count == 0;
}

static void
prove_variable (HyProver *self, guint state, guint variable, const HyEquation *ours,
                const HyEquation *theirs, HyProof *parent)
{
  HyLogic *logic = self->logic;
  const HyVariable *declared = &self->chart->variables[variable];
  HyId node = ours != NULL ? ours->origin.node : self->chart->states[state].origin.node;
  gboolean is_value = ours != NULL && ours->kind == HY_EQUATION_VALUE;
  gboolean is_leaf = hy_flat_is_leaf (self->chart, state);
  g_autofree char *claim = g_strdup_printf (_ ("For “%s”, %s is a case of %s"), declared->name,
                                            describe (ours), describe (theirs));
  gboolean gives_value = theirs != NULL && theirs->kind == HY_EQUATION_VALUE;

  if (gives_value && !is_leaf && is_unseen_passage (self, state))
    return;
  if (is_value != gives_value)
    {
      hy_proof_give_up (hy_proof_add (parent, node, "%s", claim),
                        _ ("only one of the two gives the value itself"));
      return;
    }

  /* Rates matter in leaves alone, unless a step looks at one. */
  if (!is_value && !is_leaf && !self->reads_rates)
    return;
  if ((ours == NULL || theirs == NULL)
      && (declared->kind == HY_VARIABLE_SHARED || self->has_implicit))
    {
      hy_proof_give_up (hy_proof_add (parent, node, "%s", claim),
                        _ ("only one of the two leaves it to other equations"));
      return;
    }

  HyTermId allowed =
      get_allowing (logic, theirs != NULL ? hy_prover_their_term (self, theirs->term) : logic->zero,
                    ours != NULL ? hy_prover_our_term (self, ours->term) : logic->zero);
  if (allowed == logic->yes)
    {
      if (is_leaf)
        hy_proof_add (parent, node, _ ("Both have %s"), describe (ours != NULL ? ours : theirs));
    }
  else if (is_value || self->reads_rates)
    hy_prover_show (self, parent, node, get_definitions (self, state, TRUE), allowed, "%s", claim);
  else if (hy_prover_knows (self, logic->yes, allowed))
    hy_prover_show (self, parent, node, logic->yes, allowed, "%s", claim);
  else
    hy_prover_show (self, parent, node,
                    hy_logic_and (logic, hy_prover_get_flow_facts (self, state),
                                  hy_prover_get_facts (self, state)),
                    allowed, "%s", claim);
}

void
hy_prove_equations (HyProver *self, guint state, HyProof *parent)
{
  const HyPairing *pairing = self->pairing;
  g_autoptr (GTree) ours = list_equations (self->chart, state, NULL);
  g_autoptr (GTree) theirs = list_equations (self->spec, hy_pairing_get_image (pairing, state),
                                             pairing->variables.in_chart);

  FOR_NODES (node, ours)
    {
      guint variable = GPOINTER_TO_UINT (g_tree_node_key (node));

      if (pairing->variables.in_spec[variable] != HY_NONE)
        prove_variable (self, state, variable, g_tree_node_value (node),
                        g_tree_lookup (theirs, g_tree_node_key (node)), parent);
    }
  FOR_NODES (node, theirs)
    if (g_tree_lookup (ours, g_tree_node_key (node)) == NULL)
      prove_variable (self, state, GPOINTER_TO_UINT (g_tree_node_key (node)), NULL,
                      g_tree_node_value (node), parent);
}
