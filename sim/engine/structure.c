/* The structural analysis of a regime's implicit equations. */
#include <glib/gi18n.h>

#include "sim/engine/implicit.h"
#include "sim/engine/switches.h"
#include "sim/flat/balance.h"
#include "sim/flat/matching.h"
#include "sim/terms/derive.h"

#define MOST_DIFFERENTIATIONS 6

typedef struct
{
  HyIsland *island;
  HyRegime *regime;
  HyImplicit *implicit;
  HyIndexList active; /* The flat system's equations that hold. */
  HyTermList residuals;
  HyIndexList sources; /* By residual: its equation. */
  guint *lowest,
      *highest; /* By variable of the part: its orders that are unknowns, plus 1; or 0. */
  const HyEquation *equation;
} Analysis;

HyTermId
hy_island_get_unknown (HyIsland *self, guint variable, guint order)
{
  guint count = self->terms.count;
  HyTermId leaf = hy_terms_leaf (&self->terms, HY_OP_UNKNOWN,
                                 variable * HY_UNKNOWN_ORDERS + MIN (order, HY_UNKNOWN_ORDERS - 1),
                                 HY_MOVES | HY_SOLVED);

  hy_island_fit (self);
  if (leaf >= count && order == 0)
    self->values[leaf] = self->shared->variables[variable].shown;
  return leaf;
}

static guint
local_of (const Analysis *self, guint variable)
{
  return self->island->shared->variables[variable].local;
}

static void
list_active (Analysis *self)
{
  HyIsland *island = self->island;

  HY_FOR_ITEMS (index, island->flat, island->part->equations)
    {
      const HyEquation *equation = &island->flat->equations[index];
      const HyState *state =
          equation->state != HY_NONE ? &island->flat->states[equation->state] : NULL;

      if (equation->kind != HY_EQUATION_IMPLICIT)
        {
          if (hy_island_find_definition (island, equation->variable) == equation)
            HY_PUSH (self->active, index);
          continue;
        }
      if (index >= state->equations.first && hy_island_is_active (island, equation->state))
        HY_PUSH (self->active, index);
      if (state->parent != HY_NONE && island->shared->machines[state->machine].other_leaf != HY_NONE
          && self->implicit->flaw == NULL)
        {
          self->implicit->flaw =
              g_strdup_printf (_ ("The run would slide between states with implicit equations such "
                                  "as “%s”, which it cannot. Give the guards a hysteresis."),
                               equation->text);
          self->implicit->origin = equation->origin;
        }
    }
}

static void
seed_unknown (const HyTerm *leaf, gpointer data)
{
  Analysis *self = data;
  HyIsland *island = self->island;

  if ((leaf->op != HY_OP_VARIABLE && leaf->op != HY_OP_RATE)
      || island->flat->variables[leaf->index].part == HY_NONE
      || hy_island_find_definition (island, leaf->index) != NULL)
    return;
  if (island->flat->variables[leaf->index].algebraic)
    self->regime->values[local_of (self, leaf->index)] =
        hy_island_get_unknown (island, leaf->index, 0);
  else if (leaf->op == HY_OP_RATE && self->equation->kind == HY_EQUATION_IMPLICIT
           && hy_flat_may_drive (island->flat, self->equation, leaf->index))
    self->regime->rates[local_of (self, leaf->index)] =
        hy_island_get_unknown (island, leaf->index, 1);
}

static void
close_all (Analysis *self)
{
  HyIsland *island = self->island;

  for (guint i = 0; i < self->active.count; i++)
    {
      self->equation = &island->flat->equations[self->active.items[i]];
      hy_terms_visit_leaves (&island->flat->terms, self->equation->term, seed_unknown, self);
    }
  HY_FOR_ITEMS (variable, island->flat, island->part->variables)
    {
      hy_regime_get_value (self->regime, island, variable);
      hy_regime_get_rate (self->regime, island, variable);
    }
  for (guint i = 0; i < self->active.count; i++)
    if (island->flat->equations[self->active.items[i]].kind == HY_EQUATION_IMPLICIT)
      {
        HY_PUSH (self->residuals,
                 hy_regime_close (self->regime, island,
                                  island->flat->equations[self->active.items[i]].term, TRUE));
        HY_PUSH (self->sources, self->active.items[i]);
      }
  for (guint i = 0; i < self->implicit->torn.count; i++)
    {
      const HyEquation *equation =
          hy_island_find_definition (island, self->implicit->torn.items[i]);

      HY_PUSH (self->residuals, self->implicit->torn_residuals.items[i]);
      HY_PUSH (self->sources,
               equation != NULL ? equation - island->flat->equations : self->active.items[0]);
    }
}

static void
note_orders (Analysis *self, const HyTermId *roots, guint count)
{
  HyTape tape;

  hy_tape_init (&tape, &self->island->terms, roots, count, HY_SOLVED);
  for (guint i = 0; i < tape.n_leaves; i++)
    {
      const HyTerm *leaf = &self->island->terms.items[tape.leaves[i]];
      guint local = local_of (self, hy_leaf_get_variable (leaf)),
            order = leaf->index % HY_UNKNOWN_ORDERS + 1;

      self->lowest[local] = self->lowest[local] != 0 ? MIN (self->lowest[local], order) : order;
      self->highest[local] = MAX (self->highest[local], order);
    }
  hy_tape_clear (&tape);
}

/* The variables of which the residual holds the highest derivative. */
static void
list_incidence (Analysis *self, HyTermId residual, HyIndexList *incidence)
{
  HyTape tape;

  incidence->count = 0;
  hy_tape_init (&tape, &self->island->terms, &residual, 1, HY_SOLVED);
  for (guint i = 0; i < tape.n_leaves; i++)
    {
      const HyTerm *leaf = &self->island->terms.items[tape.leaves[i]];
      guint local = local_of (self, hy_leaf_get_variable (leaf));

      if (leaf->index % HY_UNKNOWN_ORDERS + 1 == self->highest[local])
        HY_PUSH (*incidence, local);
    }
  hy_tape_clear (&tape);
}

static void
differentiate_crowded (Analysis *self, HyMatching *matching)
{
  for (guint i = 0; i < matching->crowded_unknowns.count; i++)
    self->highest[matching->crowded_unknowns.items[i]]++;
  for (guint i = 0; i < matching->crowded_equations.count; i++)
    {
      guint index = matching->crowded_equations.items[i];

      HY_PUSH (self->implicit->constraints, self->residuals.items[index]);
      HY_PUSH (self->implicit->constraint_equations, self->sources.items[index]);
      self->residuals.items[index] =
          hy_regime_derive (self->regime, self->island, self->residuals.items[index]);
    }
  for (guint i = 0; i < self->residuals.count; i++)
    list_incidence (self, self->residuals.items[i], &matching->incidences[i]);
}

static void
reduce_index (Analysis *self)
{
  HyMatching matching;

  hy_matching_init (&matching, self->residuals.count, self->island->part->variables.count);
  for (guint i = 0; i < self->residuals.count; i++)
    list_incidence (self, self->residuals.items[i], &matching.incidences[i]);
  for (guint i = 0; i < self->residuals.count && self->implicit->flaw == NULL; i++)
    for (guint round = 0; !hy_matching_add (&matching, i) && self->implicit->flaw == NULL; round++)
      {
        const HyEquation *equation = &self->island->flat->equations[self->sources.items[i]];

        if (round < MOST_DIFFERENTIATIONS)
          {
            differentiate_crowded (self, &matching);
            continue;
          }
        self->implicit->flaw =
            g_strdup_printf (_ ("There are too many equations: nothing is left to solve “%s” for. "
                                "Remove it, or declare one of its variables algebraic."),
                             equation->text);
        self->implicit->origin = equation->origin;
      }
  hy_matching_clear (&matching);
}

static HyTermId
derive_by_unknown (HyTermId leaf, gpointer island)
{
  return hy_terms_constant (&((HyIsland *) island)->terms, 1);
}

/* If the residual is a * z + b for its only unknown z, adds z = -b / a to `solutions`. */
static gboolean
solve_symbolically (Analysis *self, HyTermId residual, HyTermMap *solutions)
{
  HyIsland *island = self->island;
  HyTermMap derived = { NULL }, at_zero = { NULL };
  HyTape tape;

  hy_tape_init (&tape, &island->terms, &residual, 1, HY_SOLVED);
  HyTermId unknown = tape.n_leaves == 1 ? tape.leaves[0] : HY_NO_TERM;
  for (guint i = 0; i < tape.n_code; i++)
    if (!hy_island_has_trait (island, tape.code[i].to, HY_MOVES))
      unknown = HY_NO_TERM;
  hy_tape_clear (&tape);

  guint local = unknown != HY_NO_TERM
                    ? local_of (self, hy_leaf_get_variable (&island->terms.items[unknown]))
                    : 0;
  if (unknown == HY_NO_TERM || self->lowest[local] != self->highest[local])
    return FALSE;

  HyTermId slope = hy_derive (
      &(HyDeriver){ &island->terms, &derived, HY_SOLVED, derive_by_unknown, island }, residual);
  hy_term_map_clear (&derived);
  if (hy_island_has_trait (island, slope, HY_SOLVED) || slope == island->zero)
    return FALSE;

  hy_term_map_set (&at_zero, unknown, island->zero);
  HyTermId rest = hy_island_combine (island, HY_OP_NEGATE,
                                     hy_island_substitute (island, residual, &at_zero), HY_NO_TERM);
  hy_term_map_clear (&at_zero);
  hy_term_map_set (solutions, unknown,
                   hy_island_make (island, HY_OP_DIVIDE, rest, slope, HY_NO_TERM, TRUE));
  self->lowest[local] = self->highest[local] = 0;
  return TRUE;
}

static void
substitute_all (HyIsland *island, HyTermId *terms, guint count, HyTermMap *solutions)
{
  for (guint i = 0; i < count; i++)
    if (hy_island_has_trait (island, terms[i], HY_SOLVED))
      terms[i] = hy_island_substitute (island, terms[i], solutions);
}

static void
eliminate_linear (Analysis *self)
{
  HyIsland *island = self->island;

  for (guint before = G_MAXUINT; self->residuals.count < before;)
    {
      HyTermMap solutions = { NULL };

      before = self->residuals.count;
      self->residuals.count = 0;
      for (guint i = 0; i < before; i++)
        {
          HyTermId residual = self->residuals.items[i];
          HyTermMap own = { NULL };

          if (!solve_symbolically (self, residual, &own))
            self->residuals.items[self->residuals.count++] = residual;
          hy_term_map_merge (&solutions, &own);
        }
      substitute_all (island, self->residuals.items, self->residuals.count, &solutions);
      substitute_all (island, self->implicit->constraints.items, self->implicit->constraints.count,
                      &solutions);
      substitute_all (island, self->regime->values, island->part->variables.count, &solutions);
      substitute_all (island, self->regime->rates, island->part->variables.count, &solutions);
      hy_term_map_clear (&solutions);
    }
  hy_term_map_clear (&self->regime->closed);
  hy_term_map_clear (&self->regime->derived);
}

static void
form_block (Analysis *self)
{
  HyIsland *island = self->island;
  HyImplicit *implicit = self->implicit;
  HyTermList unknowns = { NULL };

  HY_FOR_ITEMS (variable, island->flat, island->part->variables)
    for (guint order = self->lowest[local_of (self, variable)];
         order != 0 && order <= self->highest[local_of (self, variable)]; order++)
      HY_PUSH (*(order < self->highest[local_of (self, variable)] ? &implicit->lower : &unknowns),
               hy_island_get_unknown (island, variable, order - 1));

  hy_tape_init (&implicit->constraint_tape, &island->terms, implicit->constraints.items,
                implicit->constraints.count, HY_MOVES);
  if (unknowns.count != self->residuals.count)
    implicit->flaw = g_strdup (_ ("There are too few equations to determine all derivatives and "
                                  "algebraic variables. Add an equation."));
  if (unknowns.count > 0 && implicit->flaw == NULL)
    {
      HY_PUSH (implicit->blocks, hy_block_new (island, unknowns, self->residuals));
      self->residuals = (HyTermList){ NULL };
    }
  else
    g_free (unknowns.items);
}

void
hy_regime_analyse (HyRegime *self, HyIsland *island)
{
  guint count = island->part->variables.count;
  g_autofree guint *orders = g_new0 (guint, 2 * count + 1);
  Analysis analysis = { island, self, self->implicit = g_new0 (HyImplicit, 1), .lowest = orders,
                        .highest = orders + count };
  HyImplicit *implicit = self->implicit;

  list_active (&analysis);
  if (implicit->flaw == NULL)
    implicit->flaw = hy_flat_explain_imbalance (island->flat, analysis.active.items,
                                                analysis.active.count, &implicit->origin);
  close_all (&analysis);
  note_orders (&analysis, analysis.residuals.items, analysis.residuals.count);
  note_orders (&analysis, self->values, 2 * count);

  if (implicit->flaw == NULL && analysis.residuals.count > 0)
    {
      implicit->origin = island->flat->equations[analysis.sources.items[0]].origin;
      reduce_index (&analysis);
    }
  if (implicit->flaw == NULL)
    {
      eliminate_linear (&analysis);
      form_block (&analysis);
    }
  if (implicit->flaw == NULL && implicit->blocks.count == 0 && implicit->constraints.count == 0)
    g_clear_pointer (&self->implicit, hy_implicit_free);

  g_free (analysis.active.items);
  g_free (analysis.residuals.items);
  g_free (analysis.sources.items);
}
