/* Finds the modes that some machines can reach together, and the moves between them. */
#include <glib/gi18n.h>

#include "sim/export/algebra.h"
#include "sim/export/export.h"
#include "sim/export/walk.h"

typedef struct
{
  HyAutomata *automata;
  const HyFlat *flat;
  HyAutomaton *automaton;
  const HyLayout *layout;
  gboolean is_product;
  GHashTable *indices;       /* Configuration → mode + 1 */
  GPtrArray *configurations; /* By mode, as bytes; empty for the mode in which a run stops. */
  guint n_moves;
} Explorer;

#define TURN(self) ((self)->layout->size - 1)

static const HyMachine *
get_machine (const Explorer *self, guint slot)
{
  return &self->flat->machines[g_array_index (self->automaton->machines, guint, slot)];
}

static const char *
name_mode (const Explorer *self, const guint *configuration)
{
  g_autoptr (GString) name = g_string_new (NULL);
  guint count = self->automaton->machines->len;

  for (guint slot = 0; slot < count && name->len < 200; slot++)
    if (get_machine (self, slot)->states.count > (count > 1 ? 2 : 1))
      g_string_append_printf (name, "_%s", self->flat->states[configuration[slot]].path);
  if (configuration[TURN (self)] != HY_NONE)
    g_string_append_printf (name, "_turn_of_%s",
                            get_machine (self, configuration[TURN (self)])->path);
  return name->len > 0
             ? hy_automata_print (self->automata, "%s", g_strdelimit (name->str + 1, ".", '_'))
             : NULL;
}

/* Inner equations come first and win. Of two machines' equations for a shared variable, the first
 * is kept, and the other must agree with it. */
static void
add_state (Explorer *self, HyMode *mode, guint index, GHashTable *definers)
{
  HyAutomata *automata = self->automata;
  const HyState *state = &self->flat->states[index];

  hy_automata_spend (automata, 1 + state->equations.count);
  for (guint i = state->equations.first; i < state->equations.first + state->equations.count; i++)
    {
      const HyEquation *equation = &self->flat->equations[i];
      const HyEquation *first =
          g_hash_table_lookup (definers, GUINT_TO_POINTER (equation->variable));

      if (first == NULL || equation->variable == HY_NONE)
        {
          g_hash_table_insert (definers, GUINT_TO_POINTER (equation->variable),
                               (gpointer) equation);
          g_array_append_vals (mode->rules,
                               &(HyRule){ equation->kind, equation->variable, equation->term,
                                          equation->origin.line },
                               1);
        }
      else if (self->flat->states[first->state].machine != state->machine
               && (first->kind != equation->kind || first->term != equation->term))
        mode->urgent = hy_algebra_number (automata, 1);
    }
  if (automata->clocks[index] != HY_NONE)
    g_array_append_vals (mode->rules,
                         &(HyRule){ HY_EQUATION_RATE, automata->clocks[index],
                                    hy_algebra_number (automata, 1), state->origin.line },
                         1);
  mode->invariant = hy_algebra_join (automata, HY_OP_AND, mode->invariant, state->invariant);
  mode->urgent = hy_algebra_join (automata, HY_OP_OR, mode->urgent, state->urgent);
}

static HyMode *
make_mode (Explorer *self, const guint *configuration)
{
  g_autoptr (GHashTable) definers = g_hash_table_new (NULL, NULL);
  HyMode *mode = hy_mode_new (configuration != NULL ? name_mode (self, configuration) : "stuck", 0);
  guint count = self->automaton->machines->len;

  mode->fleeting = configuration == NULL || configuration[TURN (self)] != HY_NONE;
  if (configuration == NULL)
    {
      mode->urgent = hy_algebra_number (self->automata, 1);
      return mode;
    }

  for (guint slot = 0; slot < count; slot++)
    for (guint state = configuration[slot]; state != HY_NONE;
         state = self->flat->states[state].parent)
      add_state (self, mode, state, definers);
  if (self->is_product || count == 0)
    g_array_append_vals (mode->rules, self->automata->loose_rules->data,
                         self->automata->loose_rules->len);
  mode->leaf = count == 1 ? configuration[0] : HY_NONE;
  mode->line = count > 0 ? self->flat->states[configuration[0]].origin.line : 0;
  return mode;
}

static guint
ensure_mode (Explorer *self, const guint *configuration)
{
  g_autoptr (GBytes) key =
      g_bytes_new (configuration, configuration != NULL ? self->layout->size * sizeof (guint) : 0);
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (self->indices, key));

  if (number > 0)
    return number - 1;

  if (self->configurations->len == HY_MAX_FLAT_STATES)
    hy_automata_fail (
        self->automata, 0,
        _ ("As one flat chart, %s would have more than %d states, which is the limit"),
        self->automaton->name, HY_MAX_FLAT_STATES);
  g_ptr_array_add (self->automaton->modes, make_mode (self, configuration));
  g_ptr_array_add (self->configurations, g_bytes_ref (key));
  g_hash_table_insert (self->indices, key, GUINT_TO_POINTER (self->configurations->len));
  return self->configurations->len - 1;
}

static HyMove *
add_move (Explorer *self, HyMode *mode, const HyOutcome *outcome, guint line)
{
  HyMove move = { ensure_mode (self, outcome->configuration),
                  HY_NONE,
                  outcome->lazy,
                  outcome->guard,
                  outcome->resets,
                  outcome->events,
                  .line = line };

  if (++self->n_moves > HY_MAX_FLAT_TRANSITIONS)
    hy_automata_fail (
        self->automata, 0,
        _ ("As one flat chart, %s would have more than %d transitions, which is the limit"),
        self->automaton->name, HY_MAX_FLAT_TRANSITIONS);
  return hy_mode_copy_move (mode, &move);
}

/* Strong preemption from the outside in, then the leaf's own, then weak from the inside out. */
static GArray *
list_transitions (const Explorer *self, guint leaf)
{
  GArray *transitions = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint state = leaf; state != HY_NONE; state = self->flat->states[state].parent)
    for (guint i = 0, n_strong = 0; i < self->flat->states[state].outgoing.count; i++)
      {
        guint index = hy_flat_get_item (self->flat, self->flat->states[state].outgoing, i);

        if (self->flat->transitions[index].strong && state != leaf)
          g_array_insert_val (transitions, n_strong++, index);
        else
          g_array_append_val (transitions, index);
      }
  hy_automata_spend (self->automata, 1 + transitions->len / 4);
  return transitions;
}

static void
combine (Explorer *self, const guint *before, const HyOutcome *first, const HyOutcome *second,
         GArray *joint)
{
  HyOutcome both = { NULL, hy_algebra_join (self->automata, HY_OP_AND, first->guard, second->guard),
                     g_array_copy (first->resets), g_array_copy (first->events),
                     first->lazy || second->lazy };

  if (first->configuration != NULL && second->configuration != NULL)
    both.configuration = g_new (guint, self->layout->size);
  for (guint i = 0; both.configuration != NULL && i < self->layout->size; i++)
    both.configuration[i] =
        (second->configuration[i] != before[i] ? second : first)->configuration[i];
  HY_FOR_ARRAY (HyRule, reset, second->resets)
    hy_move_add_reset (&(HyMove){ .resets = both.resets, .line = reset->line }, reset->variable,
                       reset->term);
  g_array_append_vals (both.events, second->events->data, second->events->len);
  g_array_append_val (joint, both);
  hy_automata_spend (self->automata, 64 + self->layout->size / 4);
}

static guint
get_slot (const Explorer *self, guint machine)
{
  return GPOINTER_TO_UINT (
             g_hash_table_lookup (self->layout->machine_slots, GUINT_TO_POINTER (machine)))
         - 1;
}

/* Joins each outcome with those of one more machine. The later machine has the last word. */
static GArray *
join_machine (Explorer *self, const guint *configuration, const HyTransition *own, GArray *outcomes,
              guint machine)
{
  g_autoptr (GArray) transitions = list_transitions (self, configuration[get_slot (self, machine)]);
  g_autoptr (GArray) others = hy_outcomes_new ();
  GArray *joint = hy_outcomes_new ();

  HY_FOR_ARRAY (guint, index, transitions)
    if (self->flat->transitions[*index].label == own->label)
      hy_walk_transition (self->layout, configuration, *index, others);
  HY_FOR_ARRAY (HyOutcome, outcome, outcomes)
    HY_FOR_ARRAY (HyOutcome, other, others)
      if (!self->automata->failed)
        combine (self, configuration, machine > own->machine ? outcome : other,
                 machine > own->machine ? other : outcome, joint);
  g_array_unref (outcomes);
  return joint;
}

static gboolean
is_shared_label (const Explorer *self, guint label)
{
  return label != HY_NONE && self->flat->labels[label].machines.count > 1;
}

/* A joint step is listed with the machine that reacts first. */
static GArray *
dup_outcomes (Explorer *self, const guint *configuration, guint index)
{
  const HyTransition *transition = &self->flat->transitions[index];
  HySpan partners = self->is_product && transition->label != HY_NONE
                        ? self->flat->labels[transition->label].machines
                        : (HySpan){ 0 };
  GArray *outcomes = hy_outcomes_new ();

  for (guint i = 0; i < partners.count; i++)
    if (get_slot (self, hy_flat_get_item (self->flat, partners, i))
        < get_slot (self, transition->machine))
      return outcomes;

  hy_walk_transition (self->layout, configuration, index, outcomes);
  for (guint i = 0; i < partners.count && outcomes->len > 0; i++)
    if (hy_flat_get_item (self->flat, partners, i) != transition->machine)
      outcomes = join_machine (self, configuration, transition, outcomes,
                               hy_flat_get_item (self->flat, partners, i));
  return outcomes;
}

static gboolean
takes_turns (const Explorer *self, guint index)
{
  return !self->flat->transitions[index].lazy
         && !is_shared_label (self, self->flat->transitions[index].label);
}

static guint
find_end_of_group (const Explorer *self, guint slot)
{
  guint end = slot;

  while (end < self->automaton->machines->len
         && get_machine (self, end)->group == get_machine (self, slot)->group)
    end++;
  return end;
}

/* Machines that are downstream of each other react in rounds: after a step, a machine and those
 * behind it go on before the earlier ones do. */
static guint
find_turn (const Explorer *self, const guint *configuration, guint slot)
{
  if (slot == 0 || get_machine (self, slot - 1)->group != get_machine (self, slot)->group)
    return HY_NONE;

  for (guint next = slot, end = find_end_of_group (self, slot); next < end; next++)
    {
      g_autoptr (GArray) transitions = list_transitions (self, configuration[next]);

      HY_FOR_ARRAY (guint, index, transitions)
        if (takes_turns (self, *index))
          return next;
    }
  return HY_NONE;
}

static void
add_moves_of (Explorer *self, HyMode *mode, const guint *configuration, guint slot)
{
  g_autoptr (GArray) transitions = list_transitions (self, configuration[slot]);

  HY_FOR_ARRAY (guint, index, transitions)
    {
      const HyTransition *transition = &self->flat->transitions[*index];

      if (self->automata->failed
          || (configuration[TURN (self)] != HY_NONE && !takes_turns (self, *index)))
        continue;

      g_autoptr (GArray) outcomes = dup_outcomes (self, configuration, *index);
      HY_FOR_ARRAY (HyOutcome, outcome, outcomes)
        {
          if (outcome->configuration != NULL)
            outcome->configuration[TURN (self)] =
                takes_turns (self, *index) ? find_turn (self, outcome->configuration, slot)
                                           : HY_NONE;

          HyMove *move = add_move (self, mode, outcome, transition->origin.line);
          move->name = *transition->name != '\0' ? transition->name : NULL;
          if (!self->is_product && is_shared_label (self, transition->label))
            move->label = transition->label;
        }
    }
}

/* Sources of one channel that disagree, once all have reacted, stop the run. */
static void
add_agreements (Explorer *self, HyMode *mode)
{
  for (guint i = 0; i < self->flat->n_agreements; i++)
    {
      const HyAgreement *agreement = &self->flat->agreements[i];
      HyTermId differ = hy_algebra_apply (
          self->automata, HY_OP_NOT_EQUAL,
          hy_algebra_variable (self->automata, self->flat->variables[agreement->first].source),
          hy_algebra_variable (self->automata, self->flat->variables[agreement->second].source));

      hy_mode_add_move (mode, ensure_mode (self, NULL), differ, agreement->origin.line);
    }
}

static void
add_moves (Explorer *self, HyMode *mode, const guint *configuration)
{
  guint turn = configuration[TURN (self)];
  guint end = turn != HY_NONE ? find_end_of_group (self, turn) : self->automaton->machines->len;

  for (guint slot = turn != HY_NONE ? turn : 0; slot < end; slot++)
    add_moves_of (self, mode, configuration, slot);
  if (turn != HY_NONE)
    {
      g_autofree guint *next_round = g_memdup2 (configuration, self->layout->size * sizeof (guint));

      next_round[TURN (self)] = HY_NONE;
      hy_mode_add_move (mode, ensure_mode (self, next_round), hy_algebra_number (self->automata, 1),
                        mode->line);
    }
  else if (self->is_product)
    add_agreements (self, mode);
}

static void
explore (HyAutomata *automata, HyAutomaton *automaton, gboolean is_product)
{
  g_auto (HyLayout) layout;
  hy_layout_init (&layout, automata, automaton->machines);

  g_autoptr (GHashTable) indices = g_hash_table_new (g_bytes_hash, g_bytes_equal);
  g_autoptr (GPtrArray) configurations =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autoptr (GArray) starts = hy_outcomes_new ();
  Explorer explorer = { automata,   automata->flat, automaton,     &layout,
                        is_product, indices,        configurations };

  g_ptr_array_add (automata->automata, automaton);
  automaton->start = hy_mode_new ("start", 0);
  hy_walk_start (&layout, automaton->machines, starts);
  HY_FOR_ARRAY (HyOutcome, outcome, starts)
    if (!automata->failed)
      add_move (&explorer, automaton->start, outcome, 0);
  for (guint i = 0; i < configurations->len && !automata->failed; i++)
    if (g_bytes_get_size (configurations->pdata[i]) > 0)
      add_moves (&explorer, automaton->modes->pdata[i],
                 g_bytes_get_data (configurations->pdata[i], NULL));
}

void
hy_automata_add_each (HyAutomata *self)
{
  for (guint i = 0; i < self->flat->n_machines && !self->failed; i++)
    {
      const HyMachine *machine = &self->flat->machines[i];
      HyAutomaton *automaton = hy_automaton_new (
          *machine->path != '\0' ? machine->path : machine->chart, machine->chart);

      g_array_append_val (automaton->machines, i);
      explore (self, automaton, FALSE);
    }
  if (self->loose_rules->len > 0 || self->flat->n_machines == 0)
    explore (self, hy_automaton_new ("equations", "Equations"), FALSE);
  self->entangled |= self->flat->n_agreements > 0;
}

static int
compare_groups (gconstpointer a, gconstpointer b, gpointer machines)
{
  return (int) ((HyMachine *) machines)[*(guint *) a].group
         - (int) ((HyMachine *) machines)[*(guint *) b].group;
}

GArray *
hy_automata_dup_order (const HyAutomata *self)
{
  GArray *machines = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < self->flat->n_machines; i++)
    g_array_append_val (machines, i);
  g_array_sort_with_data (machines, compare_groups, self->flat->machines);
  return machines;
}

void
hy_automata_add_product (HyAutomata *self)
{
  HyAutomaton *automaton = hy_automaton_new (self->flat->top, self->flat->top);
  g_autoptr (GArray) order = hy_automata_dup_order (self);

  g_array_append_vals (automaton->machines, order->data, order->len);
  explore (self, automaton, TRUE);
}
