/* Derives places and arrows from the additive term of each machine: a ramification with its
 * actions is a place, and what lies between two of them is an arrow. */
#include "sim/proto/program/actions.h"
#include "sim/proto/term/paths.h"
#include "sim/proto/term/sheet.h"

typedef struct
{
  HyCompiler *compiler;
  guint machine;
  GHashTable *places; /* By ramification. */
  guint *arrows;      /* By transition of the machine: its arrow plus one, or 0. */
} Walker;

/* Where an arrow begins, with what decides its number. */
typedef struct
{
  const HyWaypoint *node, *ramification;
  guint place;
  gint64 priority;
} Branch;

static char *
dup_place_name (const HyFlat *flat, const HyFormula *split)
{
  gboolean is_connector = split->role == HY_ROLE_CONNECTOR;
  g_autofree char *state = hy_flat_describe_state (
      flat, is_connector ? flat->connectors[split->index].state : split->index);

  return g_strconcat (state, ".",
                      is_connector                     ? flat->connectors[split->index].name
                      : split->role == HY_ROLE_HISTORY ? "history"
                                                       : "initial",
                      NULL);
}

static guint
add_place (HyCompiler *self, guint machine, char *name)
{
  HyStop place = { machine, hy_compiler_printf (self, "%s", name),
                   g_array_new (FALSE, FALSE, sizeof (guint)) };

  g_free (name);
  return g_array_append_val (self->program->places, place)->len - 1;
}

static void
set_guard (Walker *self, HyArrow *arrow, const HyFormula *node, const HyWaypoint *ramification)
{
  HyCompiler *compiler = self->compiler;
  HyTerms *terms = &compiler->program->terms;

  arrow->guard = arrow->guard_at_zeno_point = hy_terms_constant (terms, 1);
  if (node->role == HY_ROLE_ACTION)
    {
      HyTermId guard = compiler->flat->transitions[node->index].guard;
      g_autofree char *description = hy_flat_describe_transition (compiler->flat, node->index);

      arrow->transition = node->index;
      arrow->description = hy_compiler_printf (compiler, "%s", description);
      arrow->guard = hy_compiler_lower (compiler, guard, HY_SITE_GUARD);
      arrow->guard_at_zeno_point = hy_compiler_lower (compiler, guard, HY_SITE_ZENO_GUARD);
    }
  else if (node->role == HY_ROLE_RESUME)
    arrow->guard = arrow->guard_at_zeno_point = hy_terms_make (
        terms, HY_OP_EQUAL,
        hy_compiler_read (compiler, compiler->histories[ramification->formula->index]),
        hy_compiler_get_state (compiler, node->index), HY_NO_TERM);
}

static guint
add_arrow (Walker *self, const HyWaypoint *point, const HyWaypoint *ramification)
{
  HyCompiler *compiler = self->compiler;
  HyArrow arrow = { self->machine, HY_NONE,
                    hy_compiler_printf (compiler, "%s",
                                        ramification != NULL ? point->formula->name : "start"),
                    .actions = g_array_new (FALSE, FALSE, sizeof (HyAction)) };
  HyActionList list = { compiler, self->machine, arrow.actions };

  set_guard (self, &arrow, point->formula, ramification);
  point = hy_action_list_follow (&list, point, ramification);
  arrow.target = GPOINTER_TO_UINT (g_hash_table_lookup (self->places, point));
  return g_array_append_val (compiler->program->arrows, arrow)->len - 1;
}

/* Strong preemption from the outside in, then the leaf and weak preemption from the inside out. */
static gint64
get_priority (const HyFlat *flat, const HyFormula *node)
{
  const HyTransition *transition =
      node->role == HY_ROLE_ACTION ? &flat->transitions[node->index] : NULL;

  if (transition == NULL || transition->from_state == HY_NONE)
    return G_MAXINT64;
  if (transition->strong && !hy_flat_is_leaf (flat, transition->from_state))
    return transition->from_state;
  return 2 * (gint64) flat->n_states - transition->from_state;
}

/* A leaf that would wait passes control to the ramifications of weak preemption. */
static void
list_branches (Walker *self, const HyWaypoint *ramification, guint place, GArray *branches)
{
  for (guint i = 0; i < ramification->n_next; i++)
    {
      const HyWaypoint *node = hy_waypoint_resolve (ramification->next[i]);
      Branch branch = { node, ramification, place,
                        get_priority (self->compiler->flat, node->formula) };

      if (node->formula->role == HY_ROLE_OTHERWISE
          && ramification->formula->role != HY_ROLE_HISTORY)
        list_branches (self, hy_waypoint_resolve (node->next[0]), place, branches);
      else
        g_array_append_val (branches, branch);
    }
}

static int
compare_branches (gconstpointer first, gconstpointer second)
{
  const Branch *a = first, *b = second;

  return (a->priority > b->priority) - (a->priority < b->priority);
}

static void
add_branch (Walker *self, const Branch *branch)
{
  const HyFormula *node = branch->node->formula;
  guint first = self->compiler->flat->machines[self->machine].transitions.first, unshared = 0;
  guint *known = node->role == HY_ROLE_ACTION ? &self->arrows[node->index - first] : &unshared;

  if (*known == 0)
    *known = add_arrow (self, branch->node, branch->ramification) + 1;

  guint arrow = *known - 1;
  g_array_append_val (HY_ITEM (self->compiler->program->places, HyStop, branch->place)->arrows,
                      arrow);
}

static void
note_age (const HyTerm *leaf, gpointer compiler)
{
  if (leaf->op == HY_OP_AGE)
    hy_compiler_get_timer (compiler, leaf->index);
}

/* Actions set these, so all must be known before the first is translated. */
static void
add_control_slots (HyCompiler *self, guint index)
{
  const HyFlat *flat = self->flat;
  const HyMachine *machine = &flat->machines[index];
  const HyTransition *transitions = &flat->transitions[machine->transitions.first];
  const char *dot = *machine->path != '\0' ? "." : "";

  self->program->state_slots[index] = hy_compiler_add_slot (
      self, HY_SLOT_STATE, hy_compiler_printf (self, "%s%s@state", machine->path, dot), index,
      HY_NONE);
  for (guint i = 0; i < machine->transitions.count; i++)
    {
      guint to = transitions[i].to_state;

      hy_terms_visit_leaves (&flat->terms, transitions[i].guard, note_age, self);
      if (transitions[i].to_history && !hy_flat_is_leaf (flat, to)
          && self->histories[to] == HY_NONE)
        self->histories[to] = hy_compiler_add_slot (
            self, HY_SLOT_HISTORY,
            hy_compiler_printf (self, "%s%s%s.@history", machine->path, dot, flat->states[to].path),
            index, to);
    }
  for (guint i = 0; i < machine->transitions.count; i++)
    if (self->timers[machine->states.first] != HY_NONE && transitions[i].from_state != HY_NONE)
      hy_compiler_get_timer (self, transitions[i].from_state);
}

static void
add_reactor (HyCompiler *self, guint index, const HyFormula *term)
{
  const HyMachine *machine = &self->flat->machines[index];
  const HyWaypoint *start;
  g_autoptr (GPtrArray) points = hy_formula_trace_paths (term, &start);
  g_autoptr (GHashTable) places = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) branches = g_array_new (FALSE, FALSE, sizeof (Branch));
  g_autofree guint *arrows = g_new0 (guint, machine->transitions.count + 1);
  Walker walker = { self, index, places, arrows };

  add_control_slots (self, index);
  for (guint i = points->len; i-- > 0;)
    {
      const HyWaypoint *point = points->pdata[i];
      const HyFormula *split = point->formula;

      if (split == NULL || split->op != HY_FORMULA_RAMIFICATION || split->role == HY_ROLE_NONE)
        continue;

      guint place = split->role == HY_ROLE_LEAF
                        ? split->index
                        : add_place (self, index, dup_place_name (self->flat, split));
      g_hash_table_insert (places, (gpointer) point, GUINT_TO_POINTER (place));
      list_branches (&walker, point, place, branches);
    }

  HyReactor reactor = { index, add_arrow (&walker, hy_waypoint_resolve (start), NULL) };
  g_array_append_val (self->program->reactors, reactor);
  g_array_sort (branches, compare_branches);
  for (guint i = 0; i < branches->len; i++)
    add_branch (&walker, HY_ITEM (branches, Branch, i));
}

static int
compare_reactors (gconstpointer first, gconstpointer second, gpointer data)
{
  const HyMachine *machines = data;
  guint a = machines[((const HyReactor *) first)->machine].group;
  guint b = machines[((const HyReactor *) second)->machine].group;

  return (a > b) - (a < b);
}

void
hy_compiler_add_control (HyCompiler *self)
{
  const HyFlat *flat = self->flat;

  for (guint i = 0; i < flat->n_states; i++)
    add_place (self, flat->states[i].machine, hy_flat_describe_state (flat, i));
  for (guint i = 0; i < flat->n_machines; i++)
    {
      const HyMachine *machine = &flat->machines[i];

      if (machine->states.count == 1 && machine->transitions.count == 0
          && flat->states[machine->states.first].entry.count == 0)
        continue;

      g_autoptr (HySheet) sheet = hy_sheet_new (self->program->document, flat);
      const HyFormula *term = hy_sheet_add_discrete_part (sheet, i, self->problems);
      if (term != NULL)
        add_reactor (self, i, term);
    }
  g_array_sort_with_data (self->program->reactors, compare_reactors, flat->machines);
}
