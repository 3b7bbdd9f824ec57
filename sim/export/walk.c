#include "sim/export/walk.h"

#include <glib/gi18n.h>

#include "model/bounds.h"
#include "sim/export/algebra.h"
#include "sim/export/trail.h"

typedef struct
{
  HyAutomata *automata;
  const HyFlat *flat;
  GArray *outcomes;
  GPtrArray *arrivals; /* Trails that have reached a leaf. */
  guint depth;
} Walker;

static void follow (Walker *self, HyTrail *trail, guint index);

void
hy_layout_init (HyLayout *self, HyAutomata *automata, const GArray *machines)
{
  const HyFlat *flat = automata->flat;

  *self = (HyLayout){ automata, g_hash_table_new (NULL, NULL), g_hash_table_new (NULL, NULL) };
  HY_FOR_ARRAY (const guint, machine, machines)
    g_hash_table_insert (self->machine_slots, GUINT_TO_POINTER (*machine),
                         GUINT_TO_POINTER (++self->size));
  HY_FOR_ARRAY (const guint, machine, machines)
    for (guint i = 0; i < flat->machines[*machine].transitions.count; i++)
      {
        const HyTransition *transition =
            &flat->transitions[flat->machines[*machine].transitions.first + i];
        gpointer state = GUINT_TO_POINTER (transition->to_state);

        if (transition->to_history && !g_hash_table_contains (self->history_slots, state))
          g_hash_table_insert (self->history_slots, state, GUINT_TO_POINTER (++self->size));
      }
  self->size++;
}

void
hy_layout_clear (HyLayout *self)
{
  g_hash_table_unref (self->machine_slots);
  g_hash_table_unref (self->history_slots);
}

static void
clear_outcome (gpointer data)
{
  HyOutcome *outcome = data;

  g_free (outcome->configuration);
  g_array_unref (outcome->resets);
  g_array_unref (outcome->events);
}

GArray *
hy_outcomes_new (void)
{
  GArray *outcomes = g_array_new (FALSE, FALSE, sizeof (HyOutcome));

  g_array_set_clear_func (outcomes, clear_outcome);
  return outcomes;
}

static void
leave (Walker *self, HyTrail *trail, guint index)
{
  const HyState *state = &self->flat->states[index];
  guint leaf = *hy_trail_get_leaf (trail, state->machine);

  if (leaf != index && hy_trail_get_history (trail, index) != NULL)
    *hy_trail_get_history (trail, index) = leaf;
  for (; leaf != index; leaf = self->flat->states[leaf].parent)
    hy_trail_move (trail, leaf, self->flat->states[leaf].parent);
  hy_trail_run (trail, state->exit);
  hy_trail_move (trail, index, state->parent);
}

static void
enter (Walker *self, HyTrail *trail, guint state)
{
  if (hy_trail_get_history (trail, state) != NULL)
    *hy_trail_get_history (trail, state) = HY_NONE;
  hy_trail_move (trail, state, state);
  if (self->automata->clocks[state] != HY_NONE && trail->before != NULL)
    hy_trail_assign (trail, self->automata->clocks[state], hy_algebra_number (self->automata, 0));
  hy_trail_run (trail, self->flat->states[state].entry);
}

static void
resume (Walker *self, HyTrail *trail, guint top, guint state)
{
  if (state == top)
    return;

  resume (self, trail, top, self->flat->states[state].parent);
  hy_trail_move (trail, state, state);
}

static void
arrive (Walker *self, HyTrail *trail)
{
  if (self->arrivals != NULL)
    g_ptr_array_add (self->arrivals, hy_trail_copy (trail));
  else
    hy_trail_finish (trail, TRUE, self->outcomes);
}

/* Follows a branch on a copy of the trail, and leaves in the trail the case that it is not taken.
 * That must not name the branch's events, which it would use up; the order of the outcomes serves
 * instead. */
static void
try_branch (Walker *self, HyTrail *trail, guint index, HyTermId *failed)
{
  HyAutomata *automata = self->automata;
  const HyTransition *branch = &self->flat->transitions[index];
  HyTermId condition = hy_trail_read (trail, branch->guard);
  HyTermId opposite = hy_algebra_not (automata, condition);
  g_autoptr (HyTrail) taken = hy_trail_copy (trail);
  gboolean is_complement = condition == *failed;

  if (!is_complement)
    taken->guard = hy_algebra_join (automata, HY_OP_AND, trail->guard, condition);
  if (!hy_terms_is_constant (&automata->terms, taken->guard, 0))
    follow (self, taken, index);

  if (is_complement)
    trail->guard = hy_algebra_number (automata, 0);
  else if (branch->events.count == 0)
    trail->guard = hy_algebra_join (automata, HY_OP_AND, trail->guard, *failed = opposite);
}

static void
branch_out (Walker *self, HyTrail *trail, const guint *branches, guint count)
{
  HyTermId failed = HY_NO_TERM;

  for (int elses = FALSE; elses <= TRUE; elses++)
    for (guint i = 0; i < count && !hy_terms_is_constant (&self->automata->terms, trail->guard, 0);
         i++)
      if (self->flat->transitions[branches[i]].is_else == elses)
        try_branch (self, trail, branches[i], &failed);
  if (!hy_terms_is_constant (&self->automata->terms, trail->guard, 0))
    hy_trail_finish (trail, FALSE, self->outcomes);
}

static void
take_initial_arrow (Walker *self, HyTrail *trail, guint index)
{
  const HyState *state = &self->flat->states[index];

  if (state->initial == HY_NONE && hy_flat_is_leaf (self->flat, index))
    arrive (self, trail);
  else
    branch_out (self, trail, &state->initial, state->initial != HY_NONE);
}

static void
reach_state (Walker *self, HyTrail *trail, const HyTransition *transition)
{
  guint suspended =
      transition->to_history ? *hy_trail_get_history (trail, transition->to_state) : HY_NONE;

  enter (self, trail, transition->to_state);
  if (suspended == HY_NONE)
    take_initial_arrow (self, trail, transition->to_state);
  else
    {
      resume (self, trail, transition->to_state, suspended);
      arrive (self, trail);
    }
}

static void
reach_connector (Walker *self, HyTrail *trail, const HyConnector *connector)
{
  if (connector->kind == HY_KIND_ENTRYPOINT)
    enter (self, trail, connector->state);
  else if (connector->kind == HY_KIND_EXITPOINT
           && self->flat->states[connector->state].parent != HY_NONE)
    leave (self, trail, connector->state);

  if (connector->kind == HY_KIND_ENTRYPOINT && connector->outgoing.count == 0
      && hy_flat_is_leaf (self->flat, connector->state))
    arrive (self, trail);
  else
    branch_out (self, trail,
                connector->outgoing.count > 0 ? self->flat->lists + connector->outgoing.first
                                              : NULL,
                connector->outgoing.count);
}

static void
follow (Walker *self, HyTrail *trail, guint index)
{
  const HyTransition *transition = &self->flat->transitions[index];

  if (self->depth > 5 * HY_MAX_NESTING)
    {
      g_autofree char *name = hy_flat_describe_transition (self->flat, index);
      hy_automata_fail (self->automata, transition->origin.line,
                        _ ("A step can go round a loop through %s, so it cannot be written out"),
                        name);
    }
  if (self->automata->failed)
    return;

  self->depth++;
  trail->line = transition->origin.line;
  for (guint i = 0; i < transition->events.count; i++)
    g_array_append_val (trail->events, self->flat->lists[transition->events.first + i]);
  hy_trail_run (trail, transition->body);
  if (transition->from_state != HY_NONE)
    leave (self, trail, transition->from_state);
  if (transition->to_state != HY_NONE)
    reach_state (self, trail, transition);
  else
    reach_connector (self, trail, &self->flat->connectors[transition->to_connector]);
  self->depth--;
}

void
hy_walk_transition (const HyLayout *layout, const guint *configuration, guint transition,
                    GArray *outcomes)
{
  Walker walker = { layout->automata, layout->automata->flat, outcomes };
  const HyTransition *first = &walker.flat->transitions[transition];
  g_autoptr (HyTrail) trail = hy_trail_new (layout, configuration, first->from_state);
  guint known = outcomes->len;

  trail->guard = hy_trail_read (trail, first->guard);
  if (!hy_terms_is_constant (&walker.automata->terms, trail->guard, 0))
    follow (&walker, trail, transition);
  for (guint i = known; i < outcomes->len; i++)
    g_array_index (outcomes, HyOutcome, i).lazy =
        first->lazy && (first->label == HY_NONE || !walker.flat->labels[first->label].urgent);
}

static GPtrArray *
new_trails (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) hy_trail_free);
}

void
hy_walk_start (const HyLayout *layout, const GArray *machines, GArray *outcomes)
{
  const HyFlat *flat = layout->automata->flat;
  g_autofree guint *roots = g_new (guint, layout->size);
  g_autoptr (GPtrArray) trails = new_trails ();

  for (guint i = 0; i < layout->size; i++)
    roots[i] = i < machines->len ? flat->machines[g_array_index (machines, guint, i)].states.first
                                 : HY_NONE;
  g_ptr_array_add (trails, hy_trail_new (layout, roots, HY_NONE));

  for (guint i = 0; i < machines->len && !layout->automata->failed; i++)
    {
      g_autoptr (GPtrArray) earlier = g_steal_pointer (&trails);
      Walker walker = { layout->automata, flat, outcomes, trails = new_trails () };

      HY_FOR_POINTERS (HyTrail, trail, earlier)
        {
          hy_trail_run (trail, flat->states[roots[i]].entry);
          take_initial_arrow (&walker, trail, roots[i]);
        }
    }
  HY_FOR_POINTERS (HyTrail, trail, trails)
    hy_trail_finish (trail, TRUE, outcomes);
}
