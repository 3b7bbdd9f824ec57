#include "sim/export/algebra.h"

#include <glib/gi18n.h>

#include "model/bounds.h"

#define MAX_DEPTH (3 * HY_MAX_EXPR_HEIGHT)

HyTermId
hy_algebra_number (HyAutomata *self, double value)
{
  return hy_terms_constant (&self->terms, value);
}

HyTermId
hy_algebra_variable (HyAutomata *self, guint variable)
{
  return hy_terms_leaf (&self->terms, HY_OP_VARIABLE, variable, 0);
}

HyTermId
hy_algebra_apply (HyAutomata *self, HyOp op, HyTermId a, HyTermId b)
{
  return hy_terms_make (&self->terms, op, a, b, HY_NO_TERM);
}

HyTermId
hy_algebra_if (HyAutomata *self, HyTermId condition, HyTermId then, HyTermId otherwise)
{
  return hy_terms_make (&self->terms, HY_OP_IF, condition, then, otherwise);
}

HyTermId
hy_algebra_join (HyAutomata *self, HyOp and_or, HyTermId a, HyTermId b)
{
  if (a == HY_NO_TERM || b == HY_NO_TERM || a == b)
    return MAX (a, b);
  return hy_algebra_apply (self, and_or, a, b);
}

HyTermId
hy_algebra_not (HyAutomata *self, HyTermId condition)
{
  HyTerm term = *HY_TERM_AT (self, condition);

  switch (term.op)
    {
    case HY_OP_NOT:
      return term.args[0];
    case HY_OP_LESS:
    case HY_OP_LESS_EQUAL:
      return hy_algebra_apply (self, HY_OP_LESS + HY_OP_LESS_EQUAL - term.op, term.args[1],
                               term.args[0]);
    case HY_OP_EQUAL:
    case HY_OP_NOT_EQUAL:
      return hy_algebra_apply (self, HY_OP_EQUAL + HY_OP_NOT_EQUAL - term.op, term.args[0],
                               term.args[1]);
    default:
      return hy_algebra_apply (self, HY_OP_NOT, condition, HY_NO_TERM);
    }
}

HyTermId
hy_algebra_spell_out_atan2 (HyAutomata *self, HyTermId y, HyTermId x)
{
  HyTermId zero = hy_algebra_number (self, 0);
  HyTermId angle =
      hy_algebra_apply (self, HY_OP_ATAN, hy_algebra_apply (self, HY_OP_DIVIDE, y, x), HY_NO_TERM);
  HyTermId half_turn =
      hy_algebra_if (self, hy_algebra_apply (self, HY_OP_LESS_EQUAL, zero, y),
                     hy_algebra_number (self, G_PI), hy_algebra_number (self, -G_PI));
  HyTermId upright =
      hy_algebra_if (self, hy_algebra_apply (self, HY_OP_EQUAL, y, zero), zero,
                     hy_algebra_apply (self, HY_OP_DIVIDE, half_turn, hy_algebra_number (self, 2)));

  return hy_algebra_if (self, hy_algebra_apply (self, HY_OP_LESS, zero, x), angle,
                        hy_algebra_if (self, hy_algebra_apply (self, HY_OP_LESS, x, zero),
                                       hy_algebra_apply (self, HY_OP_ADD, angle, half_turn),
                                       upright));
}

gboolean
hy_algebra_is_bool (const HyAutomata *self, HyTermId id)
{
  const HyTerm *term = HY_TERM_AT (self, id);

  /* A constant tells nothing, so the branch that is none decides. */
  while (term->op == HY_OP_IF || term->op == HY_OP_DELAY)
    if (term->op == HY_OP_DELAY)
      term = HY_TERM_AT (self, self->flat->delays[term->index].input);
    else
      term = HY_TERM_AT (
          self, term->args[HY_TERM_AT (self, term->args[1])->op == HY_OP_CONSTANT ? 2 : 1]);

  if (term->op == HY_OP_VARIABLE || term->op == HY_OP_PRE)
    return HY_VARIABLE_AT (self, term->index)->type == HY_TYPE_BOOL;
  return term->op == HY_OP_EVENT || term->op == HY_OP_ZENO || term->op == HY_OP_NOT
         || (term->op >= HY_OP_LESS && term->op <= HY_OP_OR);
}

HyTermId
hy_algebra_rewrite (HyAutomata *self, HyTermId id, HyTermChange change, gpointer data,
                    GHashTable *memo)
{
  g_autoptr (GHashTable) own_memo = memo == NULL ? g_hash_table_new (NULL, NULL) : NULL;
  HyTermId result = memo != NULL
                        ? GPOINTER_TO_UINT (g_hash_table_lookup (memo, GUINT_TO_POINTER (id)))
                        : HY_NO_TERM;
  HyTerm term = *HY_TERM_AT (self, id);

  if (self->depth > MAX_DEPTH)
    hy_automata_fail (self, 0, _ ("The formulas are too large"));
  if (result != HY_NO_TERM || id == HY_NO_TERM || !hy_automata_spend (self, 1))
    return result != HY_NO_TERM ? result : id;

  self->depth++;
  memo = memo != NULL ? memo : own_memo;
  for (guint i = 0; i < hy_op_get_arity (term.op); i++)
    term.args[i] = hy_algebra_rewrite (self, term.args[i], change, data, memo);
  term.height = 0;
  if (term.op == HY_OP_CHOICE)
    result = hy_terms_intern (&self->terms, term);
  else if (hy_op_get_arity (term.op) > 0)
    result = hy_terms_make (&self->terms, term.op, term.args[0], term.args[1], term.args[2]);
  result = change (self, result != HY_NO_TERM ? result : id, data);
  g_hash_table_insert (memo, GUINT_TO_POINTER (id), GUINT_TO_POINTER (result));
  self->depth--;
  return result;
}

static HyTermId
keep_part (HyAutomata *self, HyTermId part, gpointer data)
{
  return part;
}

HyTermId
hy_algebra_replace (HyAutomata *self, HyTermId term, HyTermId part, HyTermId by)
{
  g_autoptr (GHashTable) memo = g_hash_table_new (NULL, NULL);

  g_hash_table_insert (memo, GUINT_TO_POINTER (part), GUINT_TO_POINTER (by));
  return hy_algebra_rewrite (self, term, keep_part, NULL, memo);
}

typedef struct
{
  HyOp op;
  HyTermId found;
} Search;

static HyTermId
look_at_part (HyAutomata *self, HyTermId part, gpointer data)
{
  Search *search = data;

  if (search->found == HY_NO_TERM && HY_TERM_AT (self, part)->op == search->op)
    search->found = part;
  return part;
}

HyTermId
hy_algebra_find (HyAutomata *self, HyTermId term, HyOp op)
{
  Search search = { op };

  hy_algebra_rewrite (self, term, look_at_part, &search, NULL);
  return search.found;
}

static HyTermId
note_change (HyAutomata *self, HyTermId part, gpointer changes)
{
  const HyTerm *term = HY_TERM_AT (self, part);

  if (term->op == HY_OP_VARIABLE)
    *(gboolean *) changes |= HY_VARIABLE_AT (self, term->index)->kind != HY_VARIABLE_PARAM;
  else if (term->op != HY_OP_CONSTANT)
    *(gboolean *) changes |= hy_op_get_arity (term->op) == 0 || term->op == HY_OP_CHOICE;
  return part;
}

gboolean
hy_algebra_is_fixed (HyAutomata *self, HyTermId term)
{
  gboolean changes = FALSE;

  hy_algebra_rewrite (self, term, note_change, &changes, NULL);
  return !changes;
}
