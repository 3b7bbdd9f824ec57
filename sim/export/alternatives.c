/* Conditions as disjunctions of conjunctions of comparisons. */
#include <glib/gi18n.h>

#include "sim/export/algebra.h"
#include "sim/export/cases.h"

static gboolean
is_whole (const HyAutomata *self, HyTermId id)
{
  const HyTerm *term = HY_TERM_AT (self, id);

  if (term->op == HY_OP_CONSTANT)
    return term->number == (gint32) CLAMP (term->number, G_MININT32, G_MAXINT32);
  if (term->op == HY_OP_VARIABLE)
    return HY_VARIABLE_AT (self, term->index)->type != HY_TYPE_REAL;
  return (term->op == HY_OP_ADD || term->op == HY_OP_SUBTRACT || term->op == HY_OP_MULTIPLY)
         && term->height < 8 && is_whole (self, term->args[0]) && is_whole (self, term->args[1]);
}

/* Between whole numbers, `<` can be said with `<=`. */
static HyTermId
close_comparison (HyAutomata *self, HyOp op, HyTermId a, HyTermId b)
{
  HyTermId one = hy_algebra_number (self, 1);

  if (op != HY_OP_LESS || !is_whole (self, a) || !is_whole (self, b))
    return hy_algebra_apply (self, op, a, b);
  if (HY_TERM_AT (self, a)->op == HY_OP_CONSTANT)
    return hy_algebra_apply (self, HY_OP_LESS_EQUAL, hy_algebra_apply (self, HY_OP_ADD, a, one), b);
  return hy_algebra_apply (self, HY_OP_LESS_EQUAL, a,
                           hy_algebra_apply (self, HY_OP_SUBTRACT, b, one));
}

static void
add_alternative (HyAutomata *self, GArray *alternatives, HyTermId conjunction)
{
  if (alternatives->len >= HY_MAX_CASES)
    hy_automata_fail (self, 0, _ ("The conditionals here make more than %d cases"), HY_MAX_CASES);
  else if (!hy_terms_is_constant (&self->terms, conjunction, 0))
    g_array_append_val (alternatives, conjunction);
}

/* Of `so_far and condition`. */
static void
list_alternatives (HyAutomata *self, HyTermId so_far, HyTermId condition, gboolean negated,
                   gboolean borders, GArray *out)
{
  HyTerm term = *HY_TERM_AT (self, condition);

  if (!hy_automata_spend (self, 1))
    return;
  if (term.op == HY_OP_NOT)
    list_alternatives (self, so_far, term.args[0], !negated, borders, out);
  else if (term.op == (negated ? HY_OP_AND : HY_OP_OR))
    for (int i = 0; i < 2; i++)
      list_alternatives (self, so_far, term.args[i], negated, borders, out);
  else if (term.op == HY_OP_AND || term.op == HY_OP_OR)
    {
      g_autoptr (GArray) firsts = g_array_new (FALSE, FALSE, sizeof (HyTermId));

      list_alternatives (self, so_far, term.args[0], negated, borders, firsts);
      HY_FOR_ARRAY (HyTermId, first, firsts)
        list_alternatives (self, *first, term.args[1], negated, borders, out);
    }
  else if (negated)
    list_alternatives (self, so_far, hy_algebra_not (self, condition), FALSE, borders, out);
  else if (term.op == HY_OP_NOT_EQUAL)
    for (int i = 0; i < 2; i++)
      list_alternatives (self, so_far,
                         hy_algebra_apply (self, HY_OP_LESS, term.args[i], term.args[1 - i]), FALSE,
                         borders, out);
  else if (term.op == HY_OP_CONSTANT)
    add_alternative (self, out, hy_algebra_join (self, HY_OP_AND, so_far, condition));
  else if (borders || term.op != HY_OP_EQUAL
           || (is_whole (self, term.args[0]) && is_whole (self, term.args[1])))
    {
      gboolean opens =
          !borders && !(is_whole (self, term.args[0]) && is_whole (self, term.args[1]));
      HyTermId comparison =
          close_comparison (self, opens ? HY_OP_LESS : term.op, term.args[0], term.args[1]);

      add_alternative (self, out, hy_algebra_join (self, HY_OP_AND, so_far, comparison));
    }
}

GArray *
hy_dup_alternatives (HyAutomata *self, HyTermId condition, gboolean borders)
{
  GArray *alternatives = g_array_new (FALSE, FALSE, sizeof (HyTermId));

  list_alternatives (self, HY_NO_TERM, condition, FALSE, borders, alternatives);
  return alternatives;
}
