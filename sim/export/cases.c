#include "sim/export/cases.h"

#include <glib/gi18n.h>

#include "sim/export/algebra.h"

/* A copy of a mode or of one move, in which the conditionals have been decided. */
typedef struct
{
  HyMode *mode;
  HyTermId condition;
} Case;

typedef struct
{
  HyTermId condition, value;
} Decision;

static HyTermId
spell_out_part (HyAutomata *self, HyTermId id, gpointer data)
{
  HyTerm term = *HY_TERM_AT (self, id);
  HyTermId a = term.args[0], b = term.args[1], zero = hy_algebra_number (self, 0),
           one = hy_algebra_number (self, 1);

  switch (term.op)
    {
    case HY_OP_VARIABLE:
      return hy_algebra_is_bool (self, id) ? hy_algebra_apply (self, HY_OP_LESS_EQUAL, one, id)
                                           : id;
    case HY_OP_NOT:
      return hy_algebra_not (self, a);
    case HY_OP_ABS:
      return hy_algebra_if (self, hy_algebra_apply (self, HY_OP_LESS_EQUAL, zero, a), a,
                            hy_algebra_apply (self, HY_OP_NEGATE, a, HY_NO_TERM));
    case HY_OP_MIN:
    case HY_OP_MAX:
      return hy_algebra_if (self, hy_algebra_apply (self, HY_OP_LESS_EQUAL, a, b),
                            term.op == HY_OP_MIN ? a : b, term.op == HY_OP_MIN ? b : a);
    case HY_OP_SIGN:
      return hy_algebra_if (self, hy_algebra_apply (self, HY_OP_LESS, zero, a), one,
                            hy_algebra_if (self, hy_algebra_apply (self, HY_OP_LESS, a, zero),
                                           hy_algebra_number (self, -1), zero));
    case HY_OP_EQUAL:
    case HY_OP_NOT_EQUAL:
      if (!hy_algebra_is_bool (self, a) && !hy_algebra_is_bool (self, b))
        return id;
      b = term.op == HY_OP_EQUAL ? b : hy_algebra_not (self, b);
      return hy_algebra_apply (
          self, HY_OP_OR, hy_algebra_apply (self, HY_OP_AND, a, b),
          hy_algebra_apply (self, HY_OP_AND, hy_algebra_not (self, a), hy_algebra_not (self, b)));
    case HY_OP_ATAN2:
      return hy_algebra_spell_out_atan2 (self, a, b);
    default:
      return id;
    }
}

static void
spell_out (HyAutomata *self, HyTermId *term, guint line, gpointer format)
{
  static const struct
  {
    HyOp op;
    const char *word;
  } refused[] = {
    { HY_OP_FLOOR, "floor" }, { HY_OP_CEIL, "ceil" }, { HY_OP_ROUND, "round" }, { HY_OP_MOD, "mod" }
  };

  *term = hy_algebra_rewrite (self, *term, spell_out_part, NULL, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    if (hy_algebra_find (self, *term, refused[i].op) != HY_NO_TERM)
      hy_automata_fail (self, line, _ ("%s has nothing like “%s”"), (const char *) format,
                        refused[i].word);
}

static HyTermId
make_number (HyAutomata *self, HyTermId truth)
{
  HyTerm term = *HY_TERM_AT (self, truth);
  HyTermId one = hy_algebra_number (self, 1);

  if (term.op == HY_OP_LESS_EQUAL && term.args[0] == one && hy_algebra_is_bool (self, term.args[1]))
    return term.args[1];
  if (term.op == HY_OP_LESS && term.args[1] == one && hy_algebra_is_bool (self, term.args[0]))
    return hy_algebra_apply (self, HY_OP_SUBTRACT, one, term.args[0]);
  return hy_algebra_if (self, truth, one, hy_algebra_number (self, 0));
}

static void
make_numbers (HyAutomata *self, GArray *rules)
{
  HY_FOR_ARRAY (HyRule, rule, rules)
    if (HY_VARIABLE_AT (self, rule->variable)->type == HY_TYPE_BOOL)
      rule->term = make_number (self, rule->term);
}

/* Of the outermost conditional whose own condition has none. */
static HyTermId
find_condition (HyAutomata *self, HyTermId id)
{
  const HyTerm *term = HY_TERM_AT (self, id);
  HyTermId found = HY_NO_TERM;

  for (guint i = 0;
       found == HY_NO_TERM && i < hy_op_get_arity (term->op) && hy_automata_spend (self, 1); i++)
    {
      found = find_condition (self, term->args[i]);
      if (found == HY_NO_TERM && term->op == HY_OP_IF)
        found = term->args[0];
    }
  return found;
}

static void
look_for_condition (HyAutomata *self, HyTermId *term, guint line, gpointer found)
{
  if (*(HyTermId *) found == HY_NO_TERM)
    *(HyTermId *) found = find_condition (self, *term);
}

static void
decide (HyAutomata *self, HyTermId *term, guint line, gpointer decision)
{
  *term = hy_algebra_replace (self, *term, ((Decision *) decision)->condition,
                              ((Decision *) decision)->value);
}

static HyMode *
copy_mode (const HyMode *mode, const HyMove *moves, guint n_moves)
{
  HyMode *copy = hy_mode_new (mode->name, mode->line);

  g_array_append_vals (copy->rules, mode->rules->data, mode->rules->len);
  for (guint i = 0; i < n_moves; i++)
    hy_mode_copy_move (copy, &moves[i]);
  copy->invariant = mode->invariant;
  copy->urgent = mode->urgent;
  copy->leaf = mode->leaf;
  return copy;
}

/* The side that includes its border comes first. Takes the mode. */
static void
add_cases (HyAutomata *self, HyMode *mode, HyTermId so_far, GArray *cases)
{
  HyTermId condition = HY_NO_TERM;

  hy_mode_visit_terms (self, mode, look_for_condition, &condition);
  if (condition == HY_NO_TERM && HY_TERM_AT (self, mode->urgent)->op != HY_OP_CONSTANT)
    condition = mode->urgent;
  if (cases->len >= HY_MAX_CASES)
    hy_automata_fail (self, mode->line, _ ("The conditionals here make more than %d cases"),
                      HY_MAX_CASES);
  if (condition == HY_NO_TERM || self->failed)
    {
      g_array_append_vals (cases, &(Case){ mode, so_far }, 1);
      return;
    }

  for (int side = 0; side < 2; side++)
    {
      gboolean holds = side == (HY_TERM_AT (self, condition)->op == HY_OP_LESS);
      HyMode *copy = copy_mode (mode, (HyMove *) (gpointer) mode->moves->data, mode->moves->len);

      hy_mode_visit_terms (self, copy, decide,
                           &(Decision){ condition, hy_algebra_number (self, holds) });
      add_cases (self, copy,
                 hy_algebra_join (self, HY_OP_AND, so_far,
                                  holds ? condition : hy_algebra_not (self, condition)),
                 cases);
    }
  hy_mode_free (mode);
}

static void
add_split_move (HyAutomata *self, HyMode *mode, const HyMove *move, guint target)
{
  g_autoptr (GArray) cases = g_array_new (FALSE, FALSE, sizeof (Case));
  HyMode *alone = hy_mode_new (NULL, move->line);

  hy_mode_copy_move (alone, move)->target = target;
  add_cases (self, alone, HY_NO_TERM, cases);
  HY_FOR_ARRAY (Case, one, cases)
    {
      const HyMove *decided = &g_array_index (one->mode->moves, HyMove, 0);
      g_autoptr (GArray) guards = hy_dup_alternatives (
          self, hy_algebra_join (self, HY_OP_AND, decided->guard, one->condition), TRUE);

      HY_FOR_ARRAY (HyTermId, guard, guards)
        hy_mode_copy_move (mode, decided)->guard = *guard;
      hy_automata_spend (self, 32 * guards->len);
      hy_mode_free (one->mode);
    }
}

/* Moves to the other cases of the same mode. Those without their borders go first, so that a run
 * passes a case that is all border, as sign has at 0, unless it rests there. */
static void
add_switches (HyAutomata *self, const GArray *cases, guint own, guint first, guint end,
              gboolean borders)
{
  HyMode *mode = g_array_index (cases, Case, own).mode;

  for (guint other = end; other-- > first;)
    {
      g_autoptr (GArray) guards =
          other != own
              ? hy_dup_alternatives (self, g_array_index (cases, Case, other).condition, borders)
              : NULL;

      for (guint i = 0; guards != NULL && i < guards->len && hy_automata_spend (self, 32); i++)
        {
          gboolean is_new = TRUE;

          HY_FOR_ARRAY (HyMove, move, mode->moves)
            is_new &= move->target != other || move->guard != g_array_index (guards, HyTermId, i)
                      || move->resets->len > 0;
          if (is_new)
            hy_mode_add_move (mode, other, g_array_index (guards, HyTermId, i), mode->line);
        }
    }
}

static void
normalize_invariant (HyAutomata *self, HyMode *mode)
{
  if (mode->invariant == HY_NO_TERM)
    return;

  g_autoptr (GArray) alternatives = hy_dup_alternatives (self, mode->invariant, TRUE);
  mode->invariant = hy_algebra_number (self, 0);
  HY_FOR_ARRAY (HyTermId, alternative, alternatives)
    mode->invariant = hy_algebra_join (self, HY_OP_OR, mode->invariant, *alternative);
}

/* A case is left first of all once it is plainly wrong. On a border, where two cases may hand over
 * to each other for ever, the mode's own moves go first. */
static void
connect_cases (HyAutomata *self, const HyAutomaton *automaton, const GArray *cases,
               const guint *firsts)
{
  for (guint old = 0; old < automaton->modes->len && !self->failed; old++)
    for (guint own = firsts[old]; own < firsts[old + 1]; own++)
      {
        const HyMode *original = automaton->modes->pdata[old];
        HyMode *mode = g_array_index (cases, Case, own).mode;

        if (original->moves->len > 0)
          add_switches (self, cases, own, firsts[old], firsts[old + 1], FALSE);
        HY_FOR_ARRAY (HyMove, move, original->moves)
          add_split_move (self, mode, move, move->target == old ? own : firsts[move->target]);
        add_switches (self, cases, own, firsts[old], firsts[old + 1], TRUE);
        normalize_invariant (self, mode);
      }
}

static void
split_automaton (HyAutomata *self, HyAutomaton *automaton, const char *format)
{
  g_autoptr (GArray) cases = g_array_new (FALSE, FALSE, sizeof (Case));
  g_autofree guint *firsts = g_new0 (guint, automaton->modes->len + 1);

  for (guint i = 0; i < automaton->modes->len; i++)
    {
      HyMode *mode = automaton->modes->pdata[i];
      g_autoptr (GArray) own = g_array_new (FALSE, FALSE, sizeof (Case));

      hy_mode_visit_terms (self, mode, spell_out, (gpointer) format);
      make_numbers (self, mode->rules);
      HY_FOR_ARRAY (HyMove, move, mode->moves)
        make_numbers (self, move->resets);
      add_cases (self, copy_mode (mode, NULL, 0), HY_NO_TERM, own);
      firsts[i + 1] = g_array_append_vals (cases, own->data, own->len)->len;
    }

  connect_cases (self, automaton, cases, firsts);
  g_ptr_array_set_size (automaton->modes, 0);
  HY_FOR_ARRAY (Case, one, cases)
    g_ptr_array_add (automaton->modes, one->mode);
}

void
hy_automata_split_cases (HyAutomata *self, const char *format)
{
  HY_FOR_POINTERS (HyAutomaton, automaton, self->automata)
    split_automaton (self, automaton, format);
  HY_FOR_ARRAY (HyVariable, variable, self->variables)
    variable->type = HY_TYPE_REAL;
}
