#include "sim/export/trail.h"

#include <glib/gi18n.h>

#include "sim/export/algebra.h"
#include "sim/flat/graph.h"

HyTrail *
hy_trail_new (const HyLayout *layout, const guint *configuration, guint source)
{
  HyTrail *self = g_new0 (HyTrail, 1);

  hy_automata_spend (layout->automata, 8 + layout->size / 4);
  self->layout = layout;
  self->before = source != HY_NONE ? configuration : NULL;
  self->now = g_memdup2 (configuration, layout->size * sizeof (guint));
  self->source = source;
  self->guard = hy_algebra_number (layout->automata, 1);
  self->values = g_array_new (FALSE, FALSE, sizeof (HyRule));
  self->events = g_array_new (FALSE, FALSE, sizeof (guint));
  self->memo = g_hash_table_new (NULL, NULL);
  return self;
}

HyTrail *
hy_trail_copy (const HyTrail *self)
{
  HyTrail *copy = hy_trail_new (self->layout, self->now, self->source);

  hy_automata_spend (self->layout->automata, self->values->len / 4);
  copy->before = self->before;
  copy->guard = self->guard;
  copy->line = self->line;
  g_array_append_vals (copy->values, self->values->data, self->values->len);
  g_array_append_vals (copy->events, self->events->data, self->events->len);
  return copy;
}

void
hy_trail_free (HyTrail *self)
{
  g_free (self->now);
  g_array_unref (self->values);
  g_array_unref (self->events);
  g_hash_table_unref (self->memo);
  g_free (self);
}

static guint
find_slot (GHashTable *slots, guint key)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (slots, GUINT_TO_POINTER (key))) - 1;
}

guint *
hy_trail_get_leaf (const HyTrail *self, guint machine)
{
  guint slot = find_slot (self->layout->machine_slots, machine);

  return slot != HY_NONE ? &self->now[slot] : NULL;
}

guint *
hy_trail_get_history (const HyTrail *self, guint state)
{
  guint slot = find_slot (self->layout->history_slots, state);

  return slot != HY_NONE ? &self->now[slot] : NULL;
}

/* The innermost equation that is known to hold. Of other automata, only the roots are known. */
static const HyEquation *
find_equation (const HyTrail *self, const guint *configuration, guint variable)
{
  const HyFlat *flat = self->layout->automata->flat;
  const HyGraph *definitions = self->layout->automata->definitions;
  const HyEquation *found = NULL;

  if (variable >= flat->n_variables || configuration == NULL)
    return NULL;

  hy_automata_spend (self->layout->automata,
                     (definitions->starts[variable + 1] - definitions->starts[variable]) / 64);
  for (guint i = definitions->starts[variable]; i < definitions->starts[variable + 1]; i++)
    {
      const HyEquation *equation = &flat->equations[definitions->targets[i]];
      const HyState *state = equation->state != HY_NONE ? &flat->states[equation->state] : NULL;
      guint slot =
          state != NULL ? find_slot (self->layout->machine_slots, state->machine) : HY_NONE;

      if (state != NULL && slot == HY_NONE
          && (state->parent != HY_NONE
              || definitions->starts[variable + 1] - definitions->starts[variable] > 1))
        continue;
      if (slot != HY_NONE
          && (configuration[slot] < equation->state || configuration[slot] >= state->end))
        continue;
      if (found == NULL || equation->state > found->state)
        found = equation;
    }
  return found;
}

static gboolean
is_unchanged (const HyTrail *self)
{
  return self->values->len == 0 && self->before != NULL
         && memcmp (self->before, self->now, self->layout->size * sizeof (guint)) == 0;
}

/* Another automaton's variable can be read only if this step has not changed what it is made of. */
static void
check_foreign (HyTrail *self, guint variable)
{
  HyAutomata *automata = self->layout->automata;
  const HyGraph *definitions = automata->definitions;

  if (variable >= automata->flat->n_variables || self->values->len == 0)
    return;
  for (guint i = definitions->starts[variable]; i < definitions->starts[variable + 1]; i++)
    {
      const HyEquation *equation = &automata->flat->equations[definitions->targets[i]];

      if (equation->kind == HY_EQUATION_VALUE
          && hy_trail_get_leaf (self, automata->flat->states[equation->state].machine) == NULL)
        automata->entangled |= hy_trail_read (self, equation->term) != equation->term;
    }
}

static void
refuse_solved (HyTrail *self, guint variable)
{
  hy_automata_fail (
      self->layout->automata, self->line,
      _ ("This step reads “%s”, which is solved for, after it has changed the equations’ values"),
      HY_VARIABLE_AT (self->layout->automata, variable)->path);
}

static HyTermId
read_variable (HyTrail *self, guint variable)
{
  HyAutomata *automata = self->layout->automata;
  const HyEquation *equation = find_equation (self, self->now, variable);
  HyTermId leaf = hy_algebra_variable (automata, variable);

  if (HY_VARIABLE_AT (automata, variable)->algebraic && self->values->len > 0)
    refuse_solved (self, variable);

  /* In an algebraic loop, the variable meets itself. */
  g_hash_table_insert (self->memo, GUINT_TO_POINTER (leaf), GUINT_TO_POINTER (leaf));
  if (equation != NULL && equation->kind == HY_EQUATION_VALUE)
    {
      HyTermId value = hy_trail_read (self, equation->term);

      if (value == equation->term && equation == find_equation (self, self->before, variable))
        value = leaf;
      g_hash_table_insert (self->memo, GUINT_TO_POINTER (leaf), GUINT_TO_POINTER (value));
      return value;
    }

  if (equation == NULL)
    check_foreign (self, variable);
  const HyRule *assigned = hy_rules_find (self->values, variable);
  g_hash_table_remove (self->memo, GUINT_TO_POINTER (leaf));
  hy_automata_spend (automata, self->values->len / 64);
  return assigned != NULL ? assigned->term : leaf;
}

static HyTermId
read_rate (HyTrail *self, HyTermId rate, guint variable)
{
  HyAutomata *automata = self->layout->automata;
  const HyEquation *equation = find_equation (self, self->now, variable);

  if (equation != NULL && equation->kind == HY_EQUATION_RATE)
    return hy_trail_read (self, equation->term);
  if (equation == NULL && find_equation (self, self->before, variable) != NULL)
    return hy_algebra_number (automata, 0);
  if (self->values->len > 0)
    automata->entangled = TRUE;
  return rate;
}

static HyTermId
read_part (HyAutomata *automata, HyTermId part, gpointer data)
{
  HyTrail *self = data;
  HyTerm term = *HY_TERM_AT (automata, part);

  if (term.op == HY_OP_AGE)
    {
      guint state =
          automata->flat->states[term.index].parent != HY_NONE ? term.index : self->source;

      return state != HY_NONE && automata->clocks[state] != HY_NONE
                 ? hy_algebra_variable (automata, automata->clocks[state])
                 : hy_algebra_number (automata, 0);
    }
  if ((term.op != HY_OP_VARIABLE && term.op != HY_OP_RATE) || is_unchanged (self))
    return part;
  return term.op == HY_OP_RATE ? read_rate (self, part, term.index)
                               : read_variable (self, term.index);
}

HyTermId
hy_trail_read (HyTrail *self, HyTermId term)
{
  return hy_algebra_rewrite (self->layout->automata, term, read_part, self, self->memo);
}

void
hy_trail_assign (HyTrail *self, guint variable, HyTermId value)
{
  hy_automata_spend (self->layout->automata, 1 + self->values->len / 64);
  hy_move_add_reset (&(HyMove){ .resets = self->values, .line = self->line }, variable, value);
  g_hash_table_remove_all (self->memo);
}

static void
assign_all (HyTrail *self, GArray *rules)
{
  HY_FOR_ARRAY (HyRule, rule, rules)
    hy_trail_assign (self, rule->variable, rule->term);
  g_array_set_size (rules, 0);
}

void
hy_trail_run (HyTrail *self, HySpan body)
{
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (HyRule));

  for (guint i = body.first; i < body.first + body.count; i++)
    {
      const HyAssignment *assignment = &self->layout->automata->flat->assignments[i];
      HyRule rule = { HY_EQUATION_VALUE, assignment->variable,
                      hy_trail_read (self, assignment->term) };

      g_array_append_val (pending, rule);
      if (!assignment->with_next)
        assign_all (self, pending);
    }
}

/* A variable keeps the value that its equation last gave it. */
void
hy_trail_move (HyTrail *self, guint state, guint leaf)
{
  HyAutomata *automata = self->layout->automata;
  const HyState *moved = &automata->flat->states[state];
  g_autoptr (GArray) kept = g_array_new (FALSE, FALSE, sizeof (HyRule));

  for (guint i = moved->equations.first; i < moved->equations.first + moved->equations.count; i++)
    {
      HyRule rule = { HY_EQUATION_VALUE, automata->flat->equations[i].variable };
      const HyEquation *holding = find_equation (self, self->now, rule.variable);

      if (holding == NULL || holding->kind != HY_EQUATION_VALUE)
        continue;
      rule.term = hy_trail_read (self, hy_algebra_variable (automata, rule.variable));
      if (rule.term != hy_algebra_variable (automata, rule.variable)
          || hy_rules_find (self->values, rule.variable) != NULL)
        g_array_append_val (kept, rule);
    }
  assign_all (self, kept);
  *hy_trail_get_leaf (self, moved->machine) = leaf;
  g_hash_table_remove_all (self->memo);
}

void
hy_trail_finish (HyTrail *self, gboolean arrived, GArray *outcomes)
{
  HyOutcome outcome = {
    arrived ? g_memdup2 (self->now, self->layout->size * sizeof (guint)) : NULL,
    self->guard,
    g_array_new (FALSE, FALSE, sizeof (HyRule)),
    g_array_copy (self->events),
  };

  HY_FOR_ARRAY (HyRule, value, self->values)
    {
      const HyEquation *equation = find_equation (self, self->now, value->variable);

      if (arrived && (equation == NULL || equation->kind != HY_EQUATION_VALUE)
          && value->term != hy_algebra_variable (self->layout->automata, value->variable))
        g_array_append_val (outcome.resets, *value);
    }
  g_array_append_val (outcomes, outcome);
}
