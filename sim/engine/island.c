/* Sets islands up: their slots, signals and order of reaction. */
#include "sim/engine/island.h"

#include <string.h>

#include "sim/engine/notice.h"
#include "sim/engine/regime.h"
#include "sim/engine/signals.h"
#include "sim/engine/sliding.h"

/* With more machines than this, combinations of states rarely come back. One regime then holds the
 * equations of all states, except for machines with too many of them. */
#define MOST_KEYED_MACHINES 8
#define MOST_UNKEYED_STATES 16

void
hy_island_fit (HyIsland *self)
{
  if (self->n_registers < self->terms.count)
    {
      self->n_registers = self->terms.capacity;
      self->values = g_renew (double, self->values, self->n_registers);
      self->cells = g_renew (HyCell, self->cells, self->n_registers);
      if (self->bounds != NULL)
        self->bounds = g_renew (HyBound, self->bounds, self->n_registers);
    }
  for (; self->n_fitted < self->terms.count; self->n_fitted++)
    {
      const HyTerm *term = &self->terms.items[self->n_fitted];

      self->values[self->n_fitted] = term->op == HY_OP_CONSTANT ? term->number : 0;
      self->cells[self->n_fitted] = (HyCell){ 0 };
    }
}

static HyTermId
add_slot (HyIsland *self)
{
  return hy_terms_leaf (&self->terms, HY_OP_SLOT, self->terms.count, 0);
}

static void
add_driven_slot (const HyTerm *leaf, gpointer data)
{
  HyIsland *self = data;

  if (leaf->op == HY_OP_RATE)
    hy_terms_leaf (&self->terms, HY_OP_VARIABLE, leaf->index, HY_MOVES);
}

/* A slot keeps the traits that it is first made with. */
static void
find_implicit (HyIsland *self)
{
  HY_FOR_ITEMS (index, self->flat, self->part->equations)
    {
      const HyEquation *equation = &self->flat->equations[index];

      self->implicit |= equation->kind == HY_EQUATION_IMPLICIT || equation->may_loop;
      if (equation->kind == HY_EQUATION_IMPLICIT)
        hy_terms_visit_leaves (&self->flat->terms, equation->term, add_driven_slot, self);
    }
}

static void
set_up_variables (HyIsland *self)
{
  const HyGraph *definitions = self->shared->definitions;
  guint local = 0;

  HY_FOR_ITEMS (variable, self->flat, self->part->variables)
    {
      HyVariableRun *run = &self->shared->variables[variable];
      gboolean moves = FALSE;

      for (guint k = definitions->starts[variable]; k < definitions->starts[variable + 1]; k++)
        {
          moves |= self->flat->equations[definitions->targets[k]].kind == HY_EQUATION_RATE;
          run->definable |=
              self->flat->equations[definitions->targets[k]].kind == HY_EQUATION_VALUE;
        }
      run->slot = hy_terms_leaf (&self->terms, HY_OP_VARIABLE, variable, moves ? HY_MOVES : 0);
      run->local = local++;
      run->signal = HY_NONE;
      self->implicit |= self->flat->variables[variable].algebraic;
      run->shown = self->shared->initial[variable];
    }
}

/* Gives the number of states that have equations of their own, the root aside. */
static guint
set_up_states (HyIsland *self, const HyMachine *machine)
{
  HyShared *shared = self->shared;
  guint n_ruling = 0;

  HY_FOR_SPAN (index, machine->states)
    {
      const HyState *state = &self->flat->states[index];
      gboolean rules = state->parent != HY_NONE && state->equations.count > 0;

      shared->states[index].ruler =
          rules || state->parent == HY_NONE ? index : shared->states[state->parent].ruler;
      n_ruling += rules;
      self->constrained |= state->invariant != HY_NO_TERM || state->urgent != HY_NO_TERM;
      HY_FOR_SPAN (equation, state->equations)
        if (shared->settings->rates == HY_RATES_RANDOM
            && self->flat->terms.items[self->flat->equations[equation].term].op == HY_OP_CHOICE)
          shared->draws[equation] = add_slot (self);
    }
  return n_ruling;
}

static void
set_up_transitions (HyIsland *self, const HyMachine *machine)
{
  HyShared *shared = self->shared;

  HY_FOR_SPAN (index, machine->transitions)
    {
      const HyTransition *transition = &self->flat->transitions[index];

      shared->machines[transition->machine].preempts |= transition->strong;
      self->constrained |= transition->lazy || transition->label != HY_NONE;
      if (transition->lazy && shared->settings->timing == HY_TIMING_RANDOM)
        shared->transitions[index].due = add_slot (self);
      if (transition->to_history && shared->states[transition->to_state].history == HY_NO_TERM)
        shared->states[transition->to_state].history = add_slot (self);
    }
  HY_FOR_SPAN (event, machine->events)
    {
      shared->events[event].holds = hy_terms_leaf (&self->terms, HY_OP_EVENT, event, HY_EARLY);
      shared->events[event].used_in = add_slot (self);
    }
}

/* Equations that may have to be solved together, or checked against each other, need to be known
 * when a regime is made. */
static gboolean
shapes_regimes (const HyIsland *self, const HyMachine *machine)
{
  HY_FOR_SPAN (state, machine->states)
    HY_FOR_SPAN (index, self->flat->states[state].equations)
      {
        const HyEquation *equation = &self->flat->equations[index];
        if (self->implicit || self->flat->variables[equation->variable].kind == HY_VARIABLE_SHARED)
          return TRUE;
      }
  return FALSE;
}

static void
set_up_machines (HyIsland *self)
{
  HyShared *shared = self->shared;
  HyIndexList counts = { NULL };

  HY_FOR_ITEMS (index, self->flat, self->part->machines)
    {
      const HyMachine *machine = &self->flat->machines[index];
      HyMachineRun *run = &shared->machines[index];
      guint n_ruling = set_up_states (self, machine);

      set_up_transitions (self, machine);
      run->leaf = add_slot (self);
      run->n_draws = add_slot (self);
      /* By name, so that adding a component does not change what another one draws. */
      run->stream = shared->settings->seed * G_GUINT64_CONSTANT (0xD1342543DE82EF95)
                    + g_str_hash (machine->path);
      run->key = run->other_leaf = HY_NONE;
      HY_PUSH (self->order, index);
      if (n_ruling > 0)
        {
          HY_PUSH (self->keyed, index);
          HY_PUSH (counts, n_ruling);
        }
    }

  self->keyed.count = 0;
  for (guint i = 0; i < counts.count; i++)
    {
      guint machine = self->keyed.items[i];
      if (counts.count <= MOST_KEYED_MACHINES || counts.items[i] > MOST_UNKEYED_STATES
          || shapes_regimes (self, &self->flat->machines[machine]))
        {
          shared->machines[machine].key = self->keyed.count;
          self->keyed.items[self->keyed.count++] = machine;
        }
    }
  g_free (counts.items);
}

static int
compare_groups (gconstpointer first, gconstpointer second, gpointer machines)
{
  guint a = ((HyMachine *) machines)[*(const guint *) first].group,
        b = ((HyMachine *) machines)[*(const guint *) second].group;

  return (a > b) - (a < b);
}

static void
island_init (HyIsland *self, HyShared *shared, const HyPart *part)
{
  *self = (HyIsland){ shared,           shared->flat,       part,
                      HY_PHASE_INSTANT, .blocker = HY_NONE, .awaited = HY_NONE,
                      .instant = 1 };
  hy_terms_init (&self->terms);
  self->zero = hy_terms_constant (&self->terms, 0);
  self->time = hy_terms_leaf (&self->terms, HY_OP_TIME, 0, HY_MOVES);
  self->zeno = hy_terms_leaf (&self->terms, HY_OP_ZENO, 0, HY_EARLY);
  find_implicit (self);
  set_up_variables (self);
  set_up_machines (self);

  g_qsort_with_data (self->order.items, (int) self->order.count, sizeof (guint), compare_groups,
                     self->flat->machines);
  for (guint i = 0; i < self->order.count; i++)
    shared->machines[self->order.items[i]].rank = i;
}

static void
add_timer (HyIsland *self, guint state)
{
  HyStateRun *run = &self->shared->states[state];

  for (int i = 0; i < 2; i++)
    if (run->entered[i] == HY_NO_TERM)
      run->entered[i] = add_slot (self);
}

/* Only the variables that pre() reads, and the states that after() does, need a memory. */
static void
add_memories (HyShared *shared, HyIsland *islands)
{
  const HyFlat *flat = shared->flat;

  for (HyTermId id = HY_NO_TERM + 1; id < flat->terms.count; id++)
    {
      const HyTerm *term = &flat->terms.items[id];

      if (term->op == HY_OP_PRE)
        {
          HyIsland *island = &islands[flat->variables[term->index].part];
          shared->variables[term->index].before = add_slot (island);
          HY_PUSH (island->remembered, term->index);
        }
      else if (term->op == HY_OP_AGE)
        {
          const HyMachine *machine = &flat->machines[flat->states[term->index].machine];
          HY_FOR_SPAN (state, term->index == machine->states.first ? machine->states
                                                                   : ((HySpan){ term->index, 1 }))
            add_timer (&islands[machine->part], state);
        }
    }
}

HyIsland *
hy_islands_new (HyShared *shared)
{
  const HyFlat *flat = shared->flat;
  HyIsland *islands = g_new (HyIsland, flat->n_parts + 1);

  for (guint i = 0; i < flat->n_parts; i++)
    island_init (&islands[i], shared, &flat->parts[i]);
  add_memories (shared, islands);
  hy_islands_add_signals (islands, shared);
  for (guint i = 0; i < flat->n_parts; i++)
    hy_island_fit (&islands[i]);
  for (guint i = 0; i < flat->n_machines; i++)
    islands[flat->machines[i].part].values[shared->machines[i].leaf] =
        flat->machines[i].states.first;
  return islands;
}

static void
island_clear (HyIsland *self)
{
  hy_island_dissolve_slides (self, 0);
  hy_island_forget_regimes (self);
  for (guint i = 0; i < self->tapes.count; i++)
    {
      hy_tape_clear (self->tapes.items[i]);
      g_free (self->tapes.items[i]);
    }
  for (guint i = 0; i < self->signals.count; i++)
    hy_history_clear (&self->signals.items[i].history);

  gpointer blocks[] = {
    self->values,           self->cells,
    self->bounds,           self->pins.items,
    self->keyed.items,      self->key.items,
    self->slides.items,     self->wanted_slide.overrides.items,
    self->tapes.items,      self->order.items,
    self->on_edge.items,    self->candidates.items,
    self->edges.items,      self->described.items,
    self->remembered.items, self->journal.items,
    self->configs.items,    self->steps.items,
    self->segments.items,   self->changes.items,
    self->scratch.items,    self->conditions.items,
    self->watches.items,    self->crossings.items,
    self->signals.items,    self->nested.items,
  };
  for (gsize i = 0; i < G_N_ELEMENTS (blocks); i++)
    g_free (blocks[i]);
  g_clear_pointer (&self->switch_rhythms, g_hash_table_unref);
  hy_notice_free (self->stop);
  hy_term_map_clear (&self->tape_indices);
  hy_terms_clear (&self->terms);
}

void
hy_islands_free (HyIsland *islands, guint count)
{
  for (guint i = 0; i < count; i++)
    island_clear (&islands[i]);
  g_free (islands);
}
