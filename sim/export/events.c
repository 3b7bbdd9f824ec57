/* Events as variables. A change is a difference from the value last seen, a tick is a count, and a
 * crossing is a phase: 0, then 1 once the value is on the far side, then 2 when it has come back.
 * The last moves of each mode let pass the events that nothing has used. */
#include <glib/gi18n.h>

#include "sim/export/algebra.h"

typedef struct
{
  HyEventKind kind;
  HyTermId holds;
  guint n_memories;
  guint memories[2];   /* The value last seen, the count, or a phase for each direction. */
  guint armed_at[2];   /* When the phase became 1. */
  HyTermId watched[2]; /* The value, which for a phase rises. */
} Code;

typedef struct
{
  HyAutomata *automata;
  const HyTermId *declared;
  const HyRule **first_equations; /* By variable, in the modes that the run starts in. */
  GHashTable *expanding;
  Code *codes;
} Encoder;

static HyTermId
apply_to_number (HyAutomata *self, HyOp op, guint variable, double number)
{
  return hy_algebra_apply (self, op, hy_algebra_variable (self, variable),
                           hy_algebra_number (self, number));
}

static HyTermId
get_time (HyAutomata *self)
{
  return hy_terms_leaf (&self->terms, HY_OP_TIME, 0, 0);
}

static HyTermId
read_first_part (HyAutomata *automata, HyTermId part, gpointer data)
{
  Encoder *self = data;
  HyTerm term = *HY_TERM_AT (automata, part);

  if (term.op == HY_OP_TIME)
    return hy_algebra_number (automata, hy_automata_get_start_time (automata));
  if (term.op != HY_OP_VARIABLE || HY_VARIABLE_AT (automata, term.index)->kind == HY_VARIABLE_PARAM)
    return part;

  const HyRule *equation = self->first_equations[term.index];
  if (equation != NULL && g_hash_table_add (self->expanding, (gpointer) equation))
    {
      HyTermId value = hy_algebra_rewrite (automata, equation->term, read_first_part, self, NULL);

      g_hash_table_remove (self->expanding, equation);
      return value;
    }

  /* An equation's first value is from after the initial arrows, a variable's from before. */
  HyTermId init = g_hash_table_size (self->expanding) > 0
                      ? HY_VARIABLE_AT (automata, term.index)->init
                      : self->declared[term.index];
  return init != HY_NO_TERM ? init : hy_algebra_number (automata, 0);
}

static guint
add_memory (HyAutomata *self, const char *role, guint event, guint machine, HyType type,
            HyTermId init)
{
  const HyTerm *watched = HY_TERM_AT (self, self->flat->events[event].term);
  const char *subject =
      watched->op == HY_OP_VARIABLE ? HY_VARIABLE_AT (self, watched->index)->name : "event";
  const char *owner = self->flat->machines[machine].path;

  return hy_automata_add_variable (
      self, hy_automata_print (self, "%s%s%s_%s", owner, *owner != '\0' ? "." : "", subject, role),
      type, init, machine);
}

static void
encode_tick (HyAutomata *self, Code *code, guint index, guint machine)
{
  const HyEvent *event = &self->flat->events[index];
  HyTermId first = hy_algebra_apply (
      self, HY_OP_ADD, hy_algebra_number (self, hy_automata_get_start_time (self)), event->offset);

  if (!hy_algebra_is_fixed (self, event->term) || !hy_algebra_is_fixed (self, event->offset))
    hy_automata_fail (self, self->flat->machines[machine].origin.line,
                      _ ("“every” can be exported only with a constant period"));
  code->memories[0] =
      add_memory (self, "ticks", index, machine, HY_TYPE_INT, hy_algebra_number (self, 0));

  HyTermId passed = hy_algebra_apply (self, HY_OP_MULTIPLY, event->term,
                                      hy_algebra_variable (self, code->memories[0]));
  code->holds = hy_algebra_apply (
      self, HY_OP_LESS_EQUAL, hy_algebra_apply (self, HY_OP_ADD, first, passed), get_time (self));
}

static void
encode_crossing (HyAutomata *self, Code *code, guint index, guint machine)
{
  HyTermId rising = self->flat->events[index].term,
           falling = hy_algebra_apply (self, HY_OP_NEGATE, rising, HY_NO_TERM);

  code->n_memories = code->kind == HY_EVENT_CROSS ? 2 : 1;
  code->watched[0] = code->kind == HY_EVENT_FALL ? falling : rising;
  code->watched[1] = falling;
  for (guint i = 0; i < code->n_memories; i++)
    {
      code->memories[i] =
          add_memory (self, "phase", index, machine, HY_TYPE_INT, hy_algebra_number (self, 0));
      code->armed_at[i] =
          add_memory (self, "armed_at", index, machine, HY_TYPE_REAL, hy_algebra_number (self, 0));
      code->holds = hy_algebra_join (self, HY_OP_OR, code->holds,
                                     apply_to_number (self, HY_OP_EQUAL, code->memories[i], 2));
    }
}

static void
encode (Encoder *self, guint index, guint machine)
{
  HyAutomata *automata = self->automata;
  const HyEvent *event = &automata->flat->events[index];
  Code *code = &self->codes[index];

  *code = (Code){ event->kind, .n_memories = 1, .watched = { event->term } };
  if (event->kind == HY_EVENT_TICK)
    encode_tick (automata, code, index, machine);
  else if (event->kind != HY_EVENT_CHANGE)
    encode_crossing (automata, code, index, machine);
  else
    {
      code->memories[0] =
          add_memory (automata, "seen", index, machine,
                      hy_algebra_is_bool (automata, event->term) ? HY_TYPE_BOOL : HY_TYPE_INT,
                      hy_algebra_rewrite (automata, event->term, read_first_part, self, NULL));
      code->holds = hy_algebra_apply (automata, HY_OP_NOT_EQUAL, event->term,
                                      hy_algebra_variable (automata, code->memories[0]));
    }
}

static gboolean
implies (const HyAutomata *self, HyTermId guard, HyTermId condition)
{
  const HyTerm *term = HY_TERM_AT (self, guard);

  return guard == condition
         || (term->op == HY_OP_AND
             && (implies (self, term->args[0], condition)
                 || implies (self, term->args[1], condition)));
}

static HyTermId
read_after_move (HyAutomata *self, HyTermId part, gpointer move)
{
  const HyTerm *term = HY_TERM_AT (self, part);
  const HyRule *reset =
      term->op == HY_OP_VARIABLE ? hy_rules_find (((HyMove *) move)->resets, term->index) : NULL;

  return reset != NULL ? reset->term : part;
}

static void
use_up (HyAutomata *self, HyMove *move, const Code *code)
{
  for (guint i = 0; i < code->n_memories; i++)
    {
      HyTermId old = hy_algebra_variable (self, code->memories[i]), holds = code->holds,
               fresh = hy_algebra_number (self, 0);

      if (code->kind == HY_EVENT_CHANGE)
        fresh = hy_algebra_rewrite (self, code->watched[0], read_after_move, move, NULL);
      else if (code->kind == HY_EVENT_TICK)
        fresh = apply_to_number (self, HY_OP_ADD, code->memories[0], 1);
      else
        holds = apply_to_number (self, HY_OP_EQUAL, code->memories[i], 2);

      gboolean is_sure = implies (self, move->guard, holds)
                         || (code->kind == HY_EVENT_CHANGE && fresh == code->watched[0]);
      hy_move_add_reset (move, code->memories[i],
                         is_sure ? fresh : hy_algebra_if (self, holds, fresh, old));
    }
}

static void
add_phase_moves (HyAutomata *self, HyMode *mode, guint index, const Code *code, guint which)
{
  guint phase = code->memories[which];
  HyTermId below =
      hy_algebra_apply (self, HY_OP_LESS, code->watched[which], hy_algebra_number (self, 0));
  HyTermId later = hy_algebra_apply (
      self, HY_OP_LESS, hy_algebra_variable (self, code->armed_at[which]), get_time (self));
  HyTermId back = hy_algebra_join (self, HY_OP_AND, hy_algebra_not (self, below), later);
  HyMove *move = hy_mode_add_move (
      mode, index,
      hy_algebra_join (self, HY_OP_AND, apply_to_number (self, HY_OP_EQUAL, phase, 0), below),
      mode->line);

  hy_move_add_reset (move, phase, hy_algebra_number (self, 1));
  hy_move_add_reset (move, code->armed_at[which], get_time (self));

  /* The crossing is noted before anything else happens. */
  move = hy_mode_add_move (
      mode, index,
      hy_algebra_join (self, HY_OP_AND, apply_to_number (self, HY_OP_EQUAL, phase, 1), back),
      mode->line);
  hy_move_add_reset (move, phase, hy_algebra_number (self, 2));

  HyMove noting = *move, *moves = &g_array_index (mode->moves, HyMove, 0);
  memmove (moves + 1, moves, (mode->moves->len - 1) * sizeof (HyMove));
  moves[0] = noting;
}

static void
add_watching (HyAutomata *self, HyMode *mode, guint index, const Code *code)
{
  gboolean always_used = FALSE;

  HY_FOR_ARRAY (HyMove, move, mode->moves)
    always_used |= move->guard == code->holds && !move->lazy && move->label == HY_NONE
                   && mode->invariant == HY_NO_TERM;
  if (!always_used)
    use_up (self, hy_mode_add_move (mode, index, code->holds, mode->line), code);
  for (guint i = 0;
       code->kind != HY_EVENT_CHANGE && code->kind != HY_EVENT_TICK && i < code->n_memories; i++)
    add_phase_moves (self, mode, index, code, i);
  hy_automata_spend (self, 64 + mode->moves->len / 8);
}

static HyTermId
replace_event (HyAutomata *self, HyTermId part, gpointer codes)
{
  const HyTerm *term = HY_TERM_AT (self, part);

  return term->op == HY_OP_EVENT ? ((Code *) codes)[term->index].holds : part;
}

static void
encode_mode (Encoder *self, const HyAutomaton *automaton, guint index)
{
  HyAutomata *automata = self->automata;
  HyMode *mode = automaton->modes->pdata[index];

  HY_FOR_ARRAY (HyMove, move, mode->moves)
    {
      if (move->events->len > 0)
        move->guard = hy_algebra_rewrite (automata, move->guard, replace_event, self->codes, NULL);
      HY_FOR_ARRAY (guint, event, move->events)
        use_up (automata, move, &self->codes[*event]);
    }
  HY_FOR_ARRAY (guint, machine, automaton->machines)
    for (guint i = 0; i < automata->flat->machines[*machine].events.count && !mode->fleeting
                      && !automata->failed;
         i++)
      add_watching (automata, mode, index,
                    &self->codes[automata->flat->machines[*machine].events.first + i]);
}

void
hy_automata_encode_events (HyAutomata *self, const HyTermId *values_before_start)
{
  g_autofree const HyRule **first_equations = g_new0 (const HyRule *, self->variables->len);
  g_autoptr (GHashTable) expanding = g_hash_table_new (NULL, NULL);
  g_autofree Code *codes = g_new0 (Code, self->flat->n_events);
  Encoder encoder = { self, values_before_start, first_equations, expanding, codes };

  HY_FOR_POINTERS (HyAutomaton, automaton, self->automata)
    {
      const HyMode *first = automaton->modes->pdata[0];

      if (first->fleeting && first->moves->len > 0)
        first = automaton->modes->pdata[g_array_index (first->moves, HyMove, 0).target];
      HY_FOR_ARRAY (HyRule, rule, first->rules)
        if (rule->kind == HY_EQUATION_VALUE)
          first_equations[rule->variable] = rule;
    }

  for (guint m = 0; m < self->flat->n_machines; m++)
    for (guint i = 0; i < self->flat->machines[m].events.count; i++)
      encode (&encoder, self->flat->machines[m].events.first + i, m);
  HY_FOR_POINTERS (HyAutomaton, automaton, self->automata)
    for (guint i = 0; i < automaton->modes->len; i++)
      encode_mode (&encoder, automaton, i);
}
