#include "sim/analysis/refinement/proof/logic.h"

void
hy_logic_init (HyLogic *self, const HyFlat *flat)
{
  *self = (HyLogic){ .flat = flat };
  hy_terms_init (&self->terms);
  self->yes = hy_terms_constant (&self->terms, 1);
  self->no = self->zero = hy_terms_constant (&self->terms, 0);
}

void
hy_logic_clear (HyLogic *self)
{
  hy_terms_clear (&self->terms);
}

HyTermId
hy_logic_make (HyLogic *self, HyOp op, HyTermId a, HyTermId b)
{
  return hy_terms_make (&self->terms, op, a, b, HY_NO_TERM);
}

HyTermId
hy_logic_not (HyLogic *self, HyTermId a)
{
  return hy_logic_make (self, HY_OP_NOT, a, HY_NO_TERM);
}

HyTermId
hy_logic_and (HyLogic *self, HyTermId a, HyTermId b)
{
  return a == b ? a : hy_logic_make (self, HY_OP_AND, a, b);
}

HyTermId
hy_logic_or (HyLogic *self, HyTermId a, HyTermId b)
{
  return a == b ? a : hy_logic_make (self, HY_OP_OR, a, b);
}

/* Constants are not folded, so that the proof can show what was compared. */
HyTermId
hy_logic_compare (HyLogic *self, HyOp op, HyTermId a, HyTermId b)
{
  return a == b ? self->yes : hy_terms_intern (&self->terms, (HyTerm){ op, .args = { a, b } });
}

HyTermId
hy_logic_allows (HyLogic *self, HyTermId allowed, HyTermId value)
{
  HyTerm range = hy_logic_get (self, allowed), given = hy_logic_get (self, value);

  if (allowed == value)
    return self->yes;
  if (given.op == HY_OP_CHOICE)
    {
      HyTermId low = hy_logic_allows (self, allowed, given.args[0]);
      return hy_logic_and (self, low, hy_logic_allows (self, allowed, given.args[1]));
    }
  if (range.op != HY_OP_CHOICE)
    return hy_logic_compare (self, HY_OP_EQUAL, value, allowed);

  HyTermId above = hy_logic_compare (self, HY_OP_LESS_EQUAL, range.args[0], value);
  return hy_logic_and (self, above,
                       hy_logic_compare (self, HY_OP_LESS_EQUAL, value, range.args[1]));
}

HyTermId
hy_logic_variable (HyLogic *self, guint variable)
{
  return hy_terms_leaf (&self->terms, HY_OP_VARIABLE, variable, 0);
}

HyTermId
hy_logic_new_unknown (HyLogic *self)
{
  return hy_terms_leaf (&self->terms, HY_OP_UNKNOWN, self->n_unknowns++, 0);
}

gboolean
hy_logic_is_condition (const HyLogic *self, HyTermId id)
{
  HyTerm term = hy_logic_get (self, id);

  if (term.op == HY_OP_VARIABLE || term.op == HY_OP_PRE)
    return self->flat->variables[term.index].type == HY_TYPE_BOOL;
  return term.op == HY_OP_EVENT || term.op == HY_OP_ZENO || term.op == HY_OP_NOT
         || (term.op >= HY_OP_LESS && term.op <= HY_OP_OR);
}

typedef enum
{
  STEPWISE, /* Changes only at instants. */
  CONTINUOUS,
  BROKEN, /* May jump as its arguments move. */
} Motion;

static Motion
get_motion (const HyLogic *self, HyTermId id)
{
  HyTerm term = hy_logic_get (self, id);
  Motion motion = STEPWISE;

  if (term.op == HY_OP_VARIABLE || term.op == HY_OP_PRE)
    return self->flat->variables[term.index].type == HY_TYPE_REAL ? CONTINUOUS : STEPWISE;
  if (hy_logic_get_arity (term.op) == 0)
    return term.op == HY_OP_CONSTANT || hy_logic_is_condition (self, id) ? STEPWISE : CONTINUOUS;

  for (guint i = 0; i < hy_logic_get_arity (term.op); i++)
    {
      Motion inner = get_motion (self, term.args[i]);
      motion = MAX (motion, inner);
    }
  gboolean breaks = (term.op >= HY_OP_SIGN && term.op <= HY_OP_ROUND) || term.op == HY_OP_ATAN2
                    || term.op == HY_OP_MOD || hy_logic_is_condition (self, id);
  return motion == CONTINUOUS && breaks ? BROKEN : motion;
}

/* Adds the boundary to a condition, or takes it away. */
static HyTermId
move_boundary (HyLogic *self, HyTermId id, gboolean add)
{
  HyTerm term = hy_logic_get (self, id);
  HyTermId a = term.args[0], b = term.args[1], extreme = add ? self->yes : self->no;

  if (term.op == HY_OP_NOT)
    return hy_logic_not (self, move_boundary (self, a, !add));
  if (term.op == HY_OP_AND || term.op == HY_OP_OR)
    {
      a = move_boundary (self, a, add);
      b = move_boundary (self, b, add);
      return hy_logic_make (self, term.op, a, b);
    }
  if (get_motion (self, id) == STEPWISE)
    return id;
  if (term.op < HY_OP_LESS || term.op > HY_OP_NOT_EQUAL || get_motion (self, a) == BROKEN
      || get_motion (self, b) == BROKEN)
    return extreme;
  if (term.op == HY_OP_EQUAL || term.op == HY_OP_NOT_EQUAL)
    return add == (term.op == HY_OP_EQUAL) ? id : extreme;
  return hy_logic_make (self, add ? HY_OP_LESS_EQUAL : HY_OP_LESS, a, b);
}

HyTermId
hy_logic_close (HyLogic *self, HyTermId condition)
{
  return move_boundary (self, condition, TRUE);
}

static int
compare_ids (gconstpointer first, gconstpointer second)
{
  HyTermId a = *(const HyTermId *) first, b = *(const HyTermId *) second;

  return (a > b) - (a < b);
}

/* Terms built by substitution can be deep and share much, so this neither recurses nor repeats. */
static GArray *
list_below (const HyLogic *self, HyTermId id, gboolean only_conjuncts)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (HyTermId));
  GArray *found = g_array_new (FALSE, FALSE, sizeof (HyTermId));

  g_array_append_val (pending, id);
  for (guint next = 0; next < pending->len; next++)
    {
      HyTermId at = g_array_index (pending, HyTermId, next);
      HyTerm term = hy_logic_get (self, at);
      gboolean descend = !only_conjuncts || term.op == HY_OP_AND;

      if (!only_conjuncts || (!descend && at != self->yes))
        g_array_append_val (found, at);
      for (guint i = 0; descend && i < hy_logic_get_arity (term.op); i++)
        if (g_hash_table_add (seen, GUINT_TO_POINTER (term.args[i])))
          g_array_append_val (pending, term.args[i]);
    }
  g_array_sort (found, compare_ids);
  return found;
}

GArray *
hy_logic_list_subterms (const HyLogic *self, HyTermId id)
{
  return list_below (self, id, FALSE);
}

GArray *
hy_logic_list_conjuncts (const HyLogic *self, HyTermId id)
{
  return list_below (self, id, TRUE);
}

/* Whether the conclusion only repeats parts of the premise. */
static gboolean
is_evident (const HyLogic *self, HyTermId premise, HyTermId conclusion)
{
  if (conclusion == self->yes || premise == self->no || premise == conclusion)
    return TRUE;

  g_autoptr (GArray) given = hy_logic_list_conjuncts (self, premise);
  g_autoptr (GArray) wanted = hy_logic_list_conjuncts (self, conclusion);
  for (guint i = 0; i < wanted->len; i++)
    if (!g_array_binary_search (given, &g_array_index (wanted, HyTermId, i), compare_ids, NULL))
      return FALSE;
  return TRUE;
}

HyTermId
hy_logic_implies (HyLogic *self, HyTermId a, HyTermId b)
{
  return is_evident (self, a, b) ? self->yes : hy_logic_or (self, hy_logic_not (self, a), b);
}

HyTermId
hy_logic_substitute (HyLogic *self, HyTermId id, HyLeafMap map, gpointer data)
{
  g_autoptr (GArray) subterms = hy_logic_list_subterms (self, id);
  g_autofree HyTermId *images = g_new (HyTermId, subterms->len);

  for (guint i = 0; i < subterms->len; i++)
    {
      HyTermId at = g_array_index (subterms, HyTermId, i);
      HyTerm term = hy_logic_get (self, at);
      guint arity = hy_logic_get_arity (term.op), place = 0;

      for (guint k = 0; k < arity; k++)
        {
          g_array_binary_search (subterms, &term.args[k], compare_ids, &place);
          term.args[k] = images[place];
        }
      if (arity == 0)
        images[i] = term.op == HY_OP_CONSTANT ? at : map (at, data);
      else if (term.op == HY_OP_CHOICE)
        images[i] = hy_terms_intern (&self->terms, term);
      else
        images[i] = hy_terms_make (&self->terms, term.op, term.args[0], term.args[1], term.args[2]);
    }
  return images[subterms->len - 1];
}
