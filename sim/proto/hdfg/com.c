/* The combinational part. Its additive feedback is an iterate node, whose output is the control
 * state; the sum of its actions is a selection by that, for each value that one of them assigns;
 * and a ramification with its guards is a chain of conditions. */
#include "sim/flat/graph.h"
#include "sim/proto/hdfg/builder.h"

#define ARROW(index) HY_ITEM (self->program->arrows, HyArrow, index)
#define NO_BRANCH (-1)

/* What a round of the iteration does, as choices by control state. */
typedef struct
{
  GArray *successors;
  GHashTable *assigned, *used; /* Arrays of choices, by slot and by event. */
} Rounds;

static GArray *
new_choices (void)
{
  return g_array_new (FALSE, FALSE, sizeof (HyEdge));
}

static GArray *
get_choices (GHashTable *table, guint key)
{
  if (!g_hash_table_contains (table, GUINT_TO_POINTER (key)))
    g_hash_table_insert (table, GUINT_TO_POINTER (key), new_choices ());
  return g_hash_table_lookup (table, GUINT_TO_POINTER (key));
}

/* The last choice for a control state counts. */
static void
set_choice (GArray *choices, guint point, guint node)
{
  if (choices->len > 0 && HY_ITEM (choices, HyEdge, choices->len - 1)->from == point)
    g_array_set_size (choices, choices->len - 1);
  hy_edges_add (choices, point, node);
}

static guint
add_action_point (HyHdfgBuilder *self, const HyArrow *arrow)
{
  HyHdfgPoint point = { HY_POINT_ACTION, hy_hdfg_keep (self->graph, arrow->description),
                        hy_hdfg_keep (self->graph,
                                      arrow->transition != HY_NONE
                                          ? self->flat->transitions[arrow->transition].name
                                          : "") };

  return g_array_append_val (self->graph->points, point)->len - 1;
}

/* Within a round, a statement reads the nodes of those before it. Gives where the round ends. */
static guint
add_round (HyHdfgBuilder *self, Rounds *rounds, const GArray *actions, guint first, guint point)
{
  g_autoptr (GArray) replaced = new_choices ();
  g_autoptr (GArray) pending = new_choices ();
  guint end = first;

  for (; end < actions->len && (end == first || !HY_ITEM (actions, HyAction, end)->after_refresh);
       end++)
    {
      const HyAction *action = HY_ITEM (actions, HyAction, end);

      if (action->slot == HY_NONE)
        set_choice (get_choices (rounds->used, action->event), point,
                    hy_hdfg_builder_constant (self, 1));
      else
        hy_edges_add (pending, action->slot, hy_hdfg_builder_translate (self, action->term));

      for (guint i = 0; !action->with_next && i < pending->len; i++)
        {
          HyEdge change = *HY_ITEM (pending, HyEdge, i);

          set_choice (get_choices (rounds->assigned, change.from), point, change.to);
          hy_edges_add (replaced, change.from, self->values[change.from]);
          hy_hdfg_builder_set_value (self, change.from, change.to);
        }
      g_array_set_size (pending, action->with_next ? pending->len : 0);
    }

  for (guint i = replaced->len; i-- > 0;)
    hy_hdfg_builder_set_value (self, HY_ITEM (replaced, HyEdge, i)->from,
                               HY_ITEM (replaced, HyEdge, i)->to);
  return end;
}

/* Each round has a control state. Gives that of the first. */
static guint
add_arrow (HyHdfgBuilder *self, Rounds *rounds, const HyArrow *arrow)
{
  guint first = self->graph->points->len, done = 0;

  do
    {
      guint point = add_action_point (self, arrow);

      done = add_round (self, rounds, arrow->actions, done, point);
      hy_edges_add (
          rounds->successors, point,
          hy_hdfg_builder_constant (self, done < arrow->actions->len ? point + 1 : arrow->target));
    }
  while (done < arrow->actions->len);
  return first;
}

static guint
add_ramification (HyHdfgBuilder *self, const GArray *arrows, const guint *points,
                  gboolean at_zeno_point)
{
  const HyTerms *terms = &self->program->terms;
  guint rest = hy_hdfg_builder_constant (self, NO_BRANCH);

  for (guint i = arrows->len; i-- > 0;)
    {
      guint index = g_array_index (arrows, guint, i);
      HyTermId guard = at_zeno_point ? ARROW (index)->guard_at_zeno_point : ARROW (index)->guard;

      if (hy_terms_is_constant (terms, guard, 0)
          || (at_zeno_point && guard == ARROW (index)->guard))
        continue;

      guint branch = hy_hdfg_builder_constant (self, points[index]);
      if (hy_terms_is_constant (terms, guard, 1))
        rest = branch;
      else
        rest = hy_hdfg_builder_add (
            self,
            (HyHdfgNode){ HY_HDFG_ARITHMETIC, HY_OP_IF, HY_RULE_DEVS,
                          g_array_index (self->graph->points, HyHdfgPoint, points[index]).name },
            HY_NODES (hy_hdfg_builder_translate (self, guard), branch, rest));
    }
  return rest;
}

static guint
select_branch (HyHdfgBuilder *self, guint machine, const guint *points, gboolean at_zeno_point)
{
  g_autoptr (GArray) choices = new_choices ();

  for (guint i = 0; i < self->program->places->len; i++)
    if (HY_ITEM (self->program->places, HyStop, i)->machine == machine)
      hy_edges_add (choices, i,
                    add_ramification (self, HY_ITEM (self->program->places, HyStop, i)->arrows,
                                      points, at_zeno_point));
  return hy_hdfg_builder_select (self, self->iterations[machine], choices,
                                 hy_hdfg_builder_constant (self, NO_BRANCH));
}

/* Connects the storing edges by which a node learns what the iteration does to it. */
static void
connect_to_iteration (HyHdfgBuilder *self, guint node, guint iteration, const GArray *choices,
                      guint otherwise)
{
  hy_hdfg_builder_store (self, node, 0,
                         hy_hdfg_builder_select (self, iteration, choices, otherwise));
  hy_hdfg_builder_store (self, node, 1, iteration);
}

void
hy_hdfg_builder_add_com (HyHdfgBuilder *self, const HyReactor *reactor)
{
  const HyProgram *program = self->program;
  const HyMachine *machine = &self->flat->machines[reactor->machine];
  g_autoptr (GArray) successors = new_choices ();
  g_autoptr (GHashTable) assigned =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  g_autoptr (GHashTable) used =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  g_autofree guint *points = g_new (guint, program->arrows->len);
  Rounds rounds = { successors, assigned, used };
  guint iteration = self->iterations[reactor->machine];

  hy_hdfg_builder_enter (self, reactor->machine, HY_GROUP_COM);
  for (guint i = 0; i < program->arrows->len; i++)
    if (ARROW (i)->machine == reactor->machine)
      points[i] = add_arrow (self, &rounds, ARROW (i));

  guint edges[HY_N_ITERATE_EDGES] = { self->lims[program->state_slots[reactor->machine]] };
  edges[HY_ITERATE_START] = hy_hdfg_builder_constant (self, points[reactor->first_arrow]);
  edges[HY_ITERATE_BRANCH] = select_branch (self, reactor->machine, points, FALSE);
  edges[HY_ITERATE_ZENO_BRANCH] = select_branch (self, reactor->machine, points, TRUE);
  edges[HY_ITERATE_SUCCESSOR] = hy_hdfg_builder_select (self, iteration, successors,
                                                        hy_hdfg_builder_constant (self, NO_BRANCH));
  edges[HY_ITERATE_GROUP] = hy_hdfg_builder_constant (self, machine->group);
  for (guint i = 0; i < HY_N_ITERATE_EDGES; i++)
    hy_hdfg_builder_store (self, iteration, i, edges[i]);

  for (guint i = 0; i < program->slots->len; i++)
    if (self->lims[i] != HY_NONE && hy_program_get_slot (program, i)->machine == reactor->machine)
      connect_to_iteration (self, self->lims[i], iteration, get_choices (assigned, i),
                            self->values[i]);
  for (guint i = machine->events.first; i < machine->events.first + machine->events.count; i++)
    if (self->events[i] != HY_NONE)
      connect_to_iteration (self, self->events[i], iteration, get_choices (used, i),
                            hy_hdfg_builder_constant (self, 0));
}
