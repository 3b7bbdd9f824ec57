#include "sim/analysis/refinement/search/box-steps.h"

#include <math.h>

typedef struct
{
  HyBoxSteps *steps;
  const HyFlat *flat;
  gboolean starting;
} Walk;

gboolean
hy_box_keep_invariants (HyBox *box, gboolean *surely)
{
  const HyFlat *flat = box->space->flat;

  for (guint machine = 0; machine < flat->n_machines; machine++)
    for (guint state = box->active[machine]; state != HY_NONE; state = flat->states[state].parent)
      {
        HyTermId invariant = flat->states[state].invariant;

        if (invariant == HY_NO_TERM)
          continue;
        *surely &= hy_box_evaluate (box, invariant).low > 0;
        if (!hy_box_assume (box, invariant, TRUE))
          return FALSE;
      }
  return TRUE;
}

static void
run_body (HyBox *box, HySpan body)
{
  const HyAssignment *assignments = box->space->flat->assignments;
  g_autofree HyInterval *values = g_new (HyInterval, body.count);

  for (guint i = 0, done = 0; i < body.count; i++)
    {
      values[i] = hy_box_evaluate (box, assignments[body.first + i].term);
      for (; !assignments[body.first + i].with_next && done <= i; done++)
        box->values[assignments[body.first + done].variable] = values[done];
    }
  hy_box_settle (box);
}

static void
move_to (HyBox *box, guint machine, guint state)
{
  box->active[machine] = state;
  hy_box_settle (box);
}

static void
open_state (HyBox *box, guint state)
{
  const HyState *opened = &box->space->flat->states[state];

  box->ages[state] = (HyInterval){ 0, 0 };
  move_to (box, opened->machine, state);
  run_body (box, opened->entry);
}

static void
close_state (HyBox *box, guint state)
{
  const HyState *closed = &box->space->flat->states[state];

  run_body (box, closed->exit);
  move_to (box, closed->machine, closed->parent);
}

static void enter (Walk *self, HyBox *box, guint state, gboolean by_history);
static void take_branch (Walk *self, const HyBox *from, guint transition);

/* At the start, the machines take their turns upstream first. */
static void
come_to_rest (Walk *self, const HyBox *from)
{
  g_autoptr (HyBox) box = hy_box_copy (from);
  const HyMachine *machines = self->flat->machines, *next = NULL;
  gboolean surely = TRUE;

  for (guint i = 0; i < self->flat->n_machines; i++)
    if (box->active[i] == HY_NONE && (next == NULL || machines[i].group < next->group))
      next = &machines[i];

  hy_box_settle (box);
  if (next != NULL)
    enter (self, box, next->states.first, FALSE);
  else if (self->starting || hy_box_keep_invariants (box, &surely))
    g_ptr_array_add (self->steps->results, g_steal_pointer (&box));
  self->steps->blocked |= !surely;
}

/* Which leaf was suspended, and how old, is not kept. */
static void
resume (Walk *self, const HyBox *from, guint state, guint leaf)
{
  g_autoptr (HyBox) box = hy_box_copy (from);

  for (guint inner = leaf; inner != state; inner = self->flat->states[inner].parent)
    box->ages[inner] = (HyInterval){ 0, INFINITY };
  box->active[self->flat->states[state].machine] = leaf;
  if (self->steps->budget-- > 0)
    come_to_rest (self, box);
}

static void
enter (Walk *self, HyBox *box, guint state, gboolean by_history)
{
  const HyState *entered = &self->flat->states[state];

  open_state (box, state);
  if (hy_flat_is_leaf (self->flat, state))
    come_to_rest (self, box);
  for (guint inner = state + 1; by_history && inner < entered->end; inner++)
    if (hy_flat_is_leaf (self->flat, inner))
      resume (self, box, state, inner);
  if (entered->initial != HY_NONE)
    take_branch (self, box, entered->initial);
}

static void
arrive (Walk *self, HyBox *box, const HyTransition *arrow)
{
  if (arrow->to_state != HY_NONE)
    {
      enter (self, box, arrow->to_state, arrow->to_history);
      return;
    }

  const HyConnector *point = &self->flat->connectors[arrow->to_connector];
  if (point->kind == HY_KIND_ENTRYPOINT)
    open_state (box, point->state);
  else if (point->kind == HY_KIND_EXITPOINT)
    close_state (box, point->state);
  for (guint i = 0; i < point->outgoing.count; i++)
    take_branch (self, box, hy_flat_get_item (self->flat, point->outgoing, i));
}

/* A branch is taken only if no earlier one holds, and `else` only if no other does. */
static gboolean
assume_first (Walk *self, HyBox *box, guint transition)
{
  const HyTransition *branch = &self->flat->transitions[transition];
  HySpan rivals = branch->from_connector != HY_NONE
                      ? self->flat->connectors[branch->from_connector].outgoing
                      : (HySpan){ 0 };

  for (guint i = 0; i < rivals.count; i++)
    {
      guint other = hy_flat_get_item (self->flat, rivals, i);
      const HyTransition *rival = &self->flat->transitions[other];

      if (other == transition && !branch->is_else)
        break;
      if (!rival->is_else && !hy_box_assume (box, rival->guard, FALSE))
        return FALSE;
    }
  return TRUE;
}

/* NULL if the guard cannot hold. */
static HyBox *
pass_guard (Walk *self, const HyBox *from, guint transition)
{
  g_autoptr (HyBox) box = hy_box_copy (from);

  hy_box_settle (box);
  if (self->steps->budget-- <= 0 || !assume_first (self, box, transition)
      || !hy_box_assume (box, self->flat->transitions[transition].guard, TRUE))
    return NULL;
  return g_steal_pointer (&box);
}

static void
take_branch (Walk *self, const HyBox *from, guint transition)
{
  g_autoptr (HyBox) box = pass_guard (self, from, transition);

  if (box == NULL)
    return;

  run_body (box, self->flat->transitions[transition].body);
  arrive (self, box, &self->flat->transitions[transition]);
}

void
hy_box_start (const HyBox *box, HyBoxSteps *steps)
{
  come_to_rest (&(Walk){ steps, box->space->flat, TRUE }, box);
}

void
hy_box_step (const HyBox *from, guint transition, HyBoxSteps *steps)
{
  Walk walk = { steps, from->space->flat };
  const HyTransition *arrow = &walk.flat->transitions[transition];
  gboolean preempts = !hy_flat_is_leaf (walk.flat, arrow->from_state);

  /* The equations of suspended substates may end before the body, after it, or after the exit. */
  for (guint suspend_at = 0; suspend_at < (preempts ? 3 : 1); suspend_at++)
    {
      g_autoptr (HyBox) box = pass_guard (&walk, from, transition);

      if (box == NULL)
        return;
      if (suspend_at == 1)
        move_to (box, arrow->machine, arrow->from_state);
      run_body (box, arrow->body);
      if (suspend_at == 2)
        move_to (box, arrow->machine, arrow->from_state);
      close_state (box, arrow->from_state);
      arrive (&walk, box, arrow);
    }
}
