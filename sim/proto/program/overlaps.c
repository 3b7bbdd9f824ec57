/* Warns where the order of the file may have to decide between two guards. */
#include <glib/gi18n.h>
#include <math.h>

#include "sim/proto/program/compiler.h"

typedef struct
{
  const HyFlat *flat;
  const double *values; /* Of the params. */
} Prover;

static double
read_param (const HyTerm *leaf, gpointer data)
{
  const Prover *self = data;

  return leaf->op == HY_OP_VARIABLE && self->flat->variables[leaf->index].kind == HY_VARIABLE_PARAM
             ? self->values[leaf->index]
             : NAN;
}

/* Whether low < high or low <= high cannot hold, whatever the variables are. */
static gboolean
is_impossible (const Prover *self, HyTermId low, HyTermId high, gboolean strict)
{
  const HyTerms *terms = &self->flat->terms;
  double excess = low == high ? 0
                              : hy_terms_evaluate (terms, low, read_param, (gpointer) self)
                                    - hy_terms_evaluate (terms, high, read_param, (gpointer) self);

  return excess > 0 || (excess == 0 && strict);
}

/* Whether the two comparisons chain up to something impossible. An equality works both ways. */
static gboolean
comparisons_conflict (const Prover *self, const HyTerm *a, const HyTerm *b)
{
  for (int i = 0; i <= (a->op == HY_OP_EQUAL); i++)
    for (int k = 0; k <= (b->op == HY_OP_EQUAL); k++)
      if (a->args[1 - i] == b->args[k]
          && is_impossible (self, a->args[i], b->args[1 - k],
                            a->op == HY_OP_LESS || b->op == HY_OP_LESS))
        return TRUE;
  return FALSE;
}

static gboolean
is_comparison (const HyTerm *term)
{
  return term->op >= HY_OP_LESS && term->op <= HY_OP_EQUAL;
}

/* A quick proof; FALSE means that none was found. */
static gboolean
exclude_each_other (const Prover *self, HyTermId first, HyTermId second, int depth)
{
  const HyTerm *terms = self->flat->terms.items;

  for (int turn = 0; turn < 2 && depth < 12; turn++)
    {
      HyTermId other = turn == 0 ? second : first;
      const HyTerm *a = &terms[turn == 0 ? first : second], *b = &terms[other];

      if (a->op == HY_OP_AND)
        return exclude_each_other (self, a->args[0], other, depth + 1)
               || exclude_each_other (self, a->args[1], other, depth + 1);
      if (a->op == HY_OP_OR)
        return exclude_each_other (self, a->args[0], other, depth + 1)
               && exclude_each_other (self, a->args[1], other, depth + 1);
      if (a->op == HY_OP_ZENO || (a->op == HY_OP_NOT && a->args[0] == other)
          || (is_comparison (a) && is_comparison (b) && comparisons_conflict (self, a, b)))
        return TRUE;
    }
  return FALSE;
}

static void
check_branches (HyCompiler *self, const Prover *prover, HySpan outgoing)
{
  const HyFlat *flat = self->flat;

  for (guint k = 1; k < outgoing.count; k++)
    for (guint i = 0; i < k; i++)
      {
        guint first = hy_flat_get_item (flat, outgoing, i);
        guint second = hy_flat_get_item (flat, outgoing, k);
        const HyTransition *a = &flat->transitions[first], *b = &flat->transitions[second];

        if (a->is_else || b->is_else || a->strong != b->strong
            || exclude_each_other (prover, a->guard, b->guard, 0))
          continue;

        g_autofree char *winner = hy_flat_describe_transition (flat, first);
        g_autofree char *loser = hy_flat_describe_transition (flat, second);
        hy_problems_warn (self->problems, hy_compiler_get_place (self, b->origin),
                          _ ("%s and %s may be enabled together, which is not deterministic; the "
                             "prototype takes the first"),
                          winner, loser);
        return;
      }
}

void
hy_compiler_warn_of_overlaps (HyCompiler *self)
{
  g_autofree double *values =
      hy_run_settings_dup_initial_values (self->program->settings, self->flat);
  Prover prover = { self->flat, values };

  for (guint i = 0; i < self->flat->n_states; i++)
    check_branches (self, &prover, self->flat->states[i].outgoing);
  for (guint i = 0; i < self->flat->n_connectors; i++)
    check_branches (self, &prover, self->flat->connectors[i].outgoing);
}
