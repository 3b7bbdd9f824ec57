/* Statecharts as control-flow terms. Every state becomes a named term.
 *
 * Its entries are the plain one, its entry points, history if it is used, and a wait entry for each
 * leaf. Its exits are its transitions, its exit points, the strong preemptions of the states around
 * it, and a wait exit for each leaf. */
#include <glib/gi18n.h>

#include "model/expr/printer.h"
#include "model/scope.h"
#include "sim/proto/term/netlist.h"
#include "sim/proto/term/sheet.h"

typedef struct
{
  HySheet *sheet;
  const HyFlat *flat;
  const HyMachine *machine;
  HyProblems *problems;
  GPtrArray *connectors; /* By state of the machine: an array of its connectors. */
  gboolean *resumable;   /* Likewise. */
} Builder;

/* The wires of a level are known by these, and by an index. */
typedef enum
{
  WIRE_ENTER,     /* To a state's plain entry. */
  WIRE_HISTORY,   /* To a state's history. */
  WIRE_POINT,     /* Outside a connector, or into a junction. */
  WIRE_INSIDE,    /* Inside a point of the level's own state. */
  WIRE_INITIAL,   /* To the initial arrow. */
  WIRE_WAIT,      /* Into a leaf. */
  WIRE_RESTED,    /* Out of a leaf that takes no step. */
  WIRE_WAITED,    /* That after weak preemption too. */
  WIRE_PREEMPTED, /* After a preempting transition's action, before its source is left. */
  WIRE_LEFT,      /* After a transition's source is left. */
  N_WIRE_KINDS
} WireKind;

typedef struct
{
  Builder *builder;
  guint state;
  HyNetlist *netlist;
  GHashTable *wires;
} Level;

static guint
get_wire (Level *self, WireKind kind, guint index)
{
  gpointer key = GSIZE_TO_POINTER ((gsize) index * N_WIRE_KINDS + kind), wire;

  if (!g_hash_table_lookup_extended (self->wires, key, NULL, &wire))
    {
      wire = GUINT_TO_POINTER (hy_netlist_add_wire (self->netlist, HY_ARROW_CONTROL));
      g_hash_table_insert (self->wires, key, wire);
    }
  return GPOINTER_TO_UINT (wire);
}

static void
add_wire (GArray *list, Level *level, WireKind kind, guint index)
{
  guint wire = get_wire (level, kind, index);

  g_array_append_val (list, wire);
}

static const char *
get_state_name (const Builder *self, guint state)
{
  return state == self->machine->states.first ? self->machine->chart
                                              : self->flat->states[state].path;
}

static const HyNode *
get_state_node (const Builder *self, guint state)
{
  return state == self->machine->states.first
             ? hy_lookup_chart (self->sheet->document, self->machine->chart)
             : hy_document_lookup (self->sheet->document, self->flat->states[state].origin.node);
}

static char *
dup_one_line (const HyNode *node, const char *otherwise)
{
  const HyExpr *expr = hy_node_get_expr (node, HY_ATTR_TEXT);
  g_autofree char *text = expr != NULL ? hy_expr_to_string (expr) : g_strdup (otherwise);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  return g_strjoinv ("; ", lines);
}

static const HyFormula *
add_primitive (Builder *self, HyRole role, guint index, const char *name, const char *meaning)
{
  HyFormula *node =
      hy_sheet_add_primitive (self->sheet, self->machine->chart, name, meaning, "S", "S");

  node->role = role;
  node->index = index;
  return node;
}

static const HyFormula *
add_state_primitive (Builder *self, HyRole role, guint state)
{
  static const char *const names[] = { "entry", "exit", "suspend", "resume" };
  const char *name = hy_algebra_printf (self->sheet->algebra, "%s[%s]", names[role - HY_ROLE_ENTRY],
                                        get_state_name (self, state));
  const HyNode *action =
      role > HY_ROLE_EXIT
          ? NULL
          : hy_node_find_kind (get_state_node (self, state),
                               role == HY_ROLE_ENTRY ? HY_KIND_ENTRY : HY_KIND_EXIT);

  if (action != NULL)
    {
      g_autofree char *meaning = dup_one_line (action, "");
      return add_primitive (self, role, state, name, meaning);
    }

  HyFormula *node = hy_algebra_node (self->sheet->algebra, name, "S", "S");
  node->role = role;
  node->index = state;
  return node;
}

static const char *
get_end_name (const Builder *self, guint state, guint connector)
{
  return state != HY_NONE       ? self->flat->states[state].name
         : connector != HY_NONE ? self->flat->connectors[connector].name
                                : "•";
}

static const HyFormula *
add_action (Builder *self, guint index)
{
  const HyTransition *transition = &self->flat->transitions[index];
  const HyNode *node = hy_document_lookup (self->sheet->document, transition->origin.node);
  gboolean is_own = node != NULL && node->kind == HY_KIND_TRANSITION;
  g_autofree char *guard =
      dup_one_line (is_own ? hy_transition_get_part (node, HY_KIND_GUARD, NULL) : NULL, "true");
  g_autofree char *body =
      dup_one_line (is_own ? hy_transition_get_part (node, HY_KIND_BODY, NULL) : NULL, "");
  g_autofree char *meaning = g_strconcat (guard, *body != '\0' ? " / " : "", body, NULL);
  const char *name =
      *transition->name != '\0'
          ? transition->name
          : hy_algebra_printf (
              self->sheet->algebra, "%s→%s",
              get_end_name (self, transition->from_state, transition->from_connector),
              get_end_name (self, transition->to_state, transition->to_connector));

  return add_primitive (self, HY_ROLE_ACTION, index, name, meaning);
}

/* A ramification with a node on each branch, which leads to a wire. */
typedef struct
{
  GPtrArray *nodes;
  GArray *wires;
} Branches;

static Branches
branches_new (void)
{
  return (Branches){ g_ptr_array_new (), g_array_new (FALSE, FALSE, sizeof (guint)) };
}

static void
add_branch (Branches *self, const HyFormula *node, guint wire)
{
  g_ptr_array_add (self->nodes, (gpointer) node);
  g_array_append_val (self->wires, wire);
}

static void
add_last_branch (Level *self, Branches *branches, const char *name, guint wire)
{
  add_branch (
      branches,
      add_primitive (self->builder, HY_ROLE_OTHERWISE, 0, name, _ ("no other branch holds")), wire);
}

static void
finish_branches (Level *self, Branches branches, guint input, HyRole role, guint index)
{
  HyAlgebra *algebra = self->builder->sheet->algebra;
  HyFormula *split = hy_algebra_ramification (algebra, "S", branches.nodes->len);
  const HyFormula *nodes =
      hy_algebra_attach (algebra, (const HyFormula **) branches.nodes->pdata, branches.nodes->len);

  split->role = role;
  split->index = index;
  hy_netlist_add_box (self->netlist, hy_algebra_sequence (algebra, HY_FORMULAS (split, nodes)),
                      &input, (guint *) branches.wires->data);
  g_ptr_array_unref (branches.nodes);
  g_array_unref (branches.wires);
}

static void
add_node (Level *self, const HyFormula *node, guint from, guint to)
{
  hy_netlist_add_box (self->netlist, node, &from, &to);
}

static guint
get_target (Level *self, guint index)
{
  const HyFlat *flat = self->builder->flat;
  const HyTransition *transition = &flat->transitions[index];

  if (transition->to_state != HY_NONE)
    return get_wire (self,
                     transition->to_history && !hy_flat_is_leaf (flat, transition->to_state)
                         ? WIRE_HISTORY
                         : WIRE_ENTER,
                     transition->to_state);

  const HyConnector *connector = &flat->connectors[transition->to_connector];
  return get_wire (self,
                   connector->kind == HY_KIND_EXITPOINT && connector->state == self->state
                       ? WIRE_INSIDE
                       : WIRE_POINT,
                   transition->to_connector);
}

static void
add_connector_branches (Level *self, guint connector, WireKind kind)
{
  const HyFlat *flat = self->builder->flat;
  HySpan outgoing = flat->connectors[connector].outgoing;
  Branches branches = branches_new ();

  for (gboolean is_else = FALSE; is_else <= TRUE; is_else++)
    for (guint i = 0; i < outgoing.count; i++)
      {
        guint transition = hy_flat_get_item (flat, outgoing, i);

        if (flat->transitions[transition].is_else == is_else)
          add_branch (&branches, add_action (self->builder, transition),
                      get_target (self, transition));
      }
  finish_branches (self, branches, get_wire (self, kind, connector), HY_ROLE_CONNECTOR, connector);
}

/* Those of a state and of the states around it, outermost first. */
static void
list_strong_preemptions (const HyFlat *flat, guint state, GArray *transitions)
{
  if (state == HY_NONE)
    return;

  list_strong_preemptions (flat, flat->states[state].parent, transitions);
  for (guint i = 0; i < flat->states[state].outgoing.count; i++)
    {
      guint transition = hy_flat_get_item (flat, flat->states[state].outgoing, i);

      if (flat->transitions[transition].strong)
        g_array_append_val (transitions, transition);
    }
}

static GArray *
get_connectors (const Builder *self, guint state)
{
  return self->connectors->pdata[state - self->machine->states.first];
}

static void
list_points (Level *self, guint state, HyKind kind, GArray *wires)
{
  GArray *connectors = get_connectors (self->builder, state);

  for (guint i = 0; i < connectors->len; i++)
    if (self->builder->flat->connectors[g_array_index (connectors, guint, i)].kind == kind)
      add_wire (wires, self, WIRE_POINT, g_array_index (connectors, guint, i));
}

/* The wires at the entries and exits of the level's own state or of a substate. */
static void
list_ports (Level *self, guint index, GArray *entries, GArray *exits)
{
  const HyFlat *flat = self->builder->flat;
  const HyState *state = &flat->states[index];
  g_autoptr (GArray) strong = g_array_new (FALSE, FALSE, sizeof (guint));
  gboolean is_own = index == self->state;

  add_wire (entries, self, WIRE_ENTER, index);
  if (state->parent != HY_NONE)
    list_points (self, index, HY_KIND_ENTRYPOINT, entries);
  if (self->builder->resumable[index - self->builder->machine->states.first])
    add_wire (entries, self, WIRE_HISTORY, index);

  for (guint i = 0; i < state->outgoing.count; i++)
    {
      guint transition = hy_flat_get_item (flat, state->outgoing, i);
      guint wire = is_own ? get_wire (self, WIRE_LEFT, transition) : get_target (self, transition);

      g_array_append_val (exits, wire);
    }
  if (state->parent != HY_NONE)
    list_points (self, index, HY_KIND_EXITPOINT, exits);
  list_strong_preemptions (flat, state->parent, strong);
  for (guint i = 0; i < strong->len; i++)
    add_wire (exits, self, WIRE_PREEMPTED, g_array_index (strong, guint, i));

  for (guint leaf = index; leaf < state->end; leaf++)
    if (hy_flat_is_leaf (flat, leaf))
      {
        add_wire (entries, self, WIRE_WAIT, leaf);
        add_wire (exits, self, is_own ? WIRE_WAITED : WIRE_RESTED, leaf);
      }
}

/* The computation unit: the guards of the leaf, after the strong preemptions around it. */
static void
add_leaf_branches (Level *self)
{
  Builder *builder = self->builder;
  const HyState *state = &builder->flat->states[self->state];
  g_autoptr (GArray) strong = g_array_new (FALSE, FALSE, sizeof (guint));
  Branches branches = branches_new ();

  list_strong_preemptions (builder->flat, state->parent, strong);
  for (guint i = 0; i < strong->len; i++)
    add_branch (&branches, add_action (builder, g_array_index (strong, guint, i)),
                get_wire (self, WIRE_PREEMPTED, g_array_index (strong, guint, i)));
  for (guint i = 0; i < state->outgoing.count; i++)
    {
      guint transition = hy_flat_get_item (builder->flat, state->outgoing, i);

      add_branch (&branches,
                  hy_algebra_sequence (
                      builder->sheet->algebra,
                      HY_FORMULAS (add_action (builder, transition),
                                   add_state_primitive (builder, HY_ROLE_EXIT, self->state))),
                  get_wire (self, WIRE_LEFT, transition));
    }
  add_last_branch (self, &branches, "wait", get_wire (self, WIRE_WAITED, self->state));
  finish_branches (self, branches, get_wire (self, WIRE_WAIT, self->state), HY_ROLE_LEAF,
                   self->state);
}

/* A weak preemption gets its turn when a leaf would wait. */
static void
add_preemptions (Level *self)
{
  Builder *builder = self->builder;
  const HyFlat *flat = builder->flat;
  const HyState *state = &flat->states[self->state];
  gboolean has_weak = FALSE;

  for (guint i = 0; i < state->outgoing.count; i++)
    {
      guint transition = hy_flat_get_item (flat, state->outgoing, i);

      has_weak |= !flat->transitions[transition].strong;
      add_node (self,
                hy_algebra_sequence (
                    builder->sheet->algebra,
                    HY_FORMULAS (add_state_primitive (builder, HY_ROLE_SUSPEND, self->state),
                                 add_state_primitive (builder, HY_ROLE_EXIT, self->state))),
                get_wire (self, WIRE_PREEMPTED, transition),
                get_wire (self, WIRE_LEFT, transition));
    }

  for (guint leaf = self->state; leaf < state->end; leaf++)
    {
      if (!hy_flat_is_leaf (flat, leaf))
        continue;

      guint rested = get_wire (self, WIRE_RESTED, leaf),
            waited = get_wire (self, WIRE_WAITED, leaf);
      if (!has_weak)
        {
          hy_netlist_add_link (self->netlist, rested, waited);
          continue;
        }

      Branches branches = branches_new ();
      for (guint i = 0; i < state->outgoing.count; i++)
        {
          guint transition = hy_flat_get_item (flat, state->outgoing, i);

          if (!flat->transitions[transition].strong)
            add_branch (&branches, add_action (builder, transition),
                        get_wire (self, WIRE_PREEMPTED, transition));
        }
      add_last_branch (self, &branches, "wait", waited);
      finish_branches (self, branches, rested, HY_ROLE_NONE, 0);
    }
}

static void
add_history (Level *self)
{
  const HyFlat *flat = self->builder->flat;
  guint entered = hy_netlist_add_wire (self->netlist, HY_ARROW_CONTROL);
  Branches branches = branches_new ();

  add_node (self, add_state_primitive (self->builder, HY_ROLE_ENTRY, self->state),
            get_wire (self, WIRE_HISTORY, self->state), entered);
  for (guint leaf = self->state; leaf < flat->states[self->state].end; leaf++)
    if (hy_flat_is_leaf (flat, leaf))
      add_branch (&branches, add_state_primitive (self->builder, HY_ROLE_RESUME, leaf),
                  get_wire (self, WIRE_WAIT, leaf));
  add_last_branch (self, &branches, "else", get_wire (self, WIRE_INITIAL, 0));
  finish_branches (self, branches, entered, HY_ROLE_HISTORY, self->state);
}

static void
add_initial_arrow (Level *self)
{
  const HyFlat *flat = self->builder->flat;
  guint initial = flat->states[self->state].initial, wire = get_wire (self, WIRE_INITIAL, 0);

  add_node (self, add_state_primitive (self->builder, HY_ROLE_ENTRY, self->state),
            get_wire (self, WIRE_ENTER, self->state), wire);
  if (initial == HY_NONE && hy_flat_is_leaf (flat, self->state))
    hy_netlist_add_link (self->netlist, wire, get_wire (self, WIRE_WAIT, self->state));
  else if (initial != HY_NONE
           && hy_terms_is_constant (&flat->terms, flat->transitions[initial].guard, 1))
    add_node (self, add_action (self->builder, initial), wire, get_target (self, initial));
  else
    {
      Branches branches = branches_new ();

      if (initial != HY_NONE)
        add_branch (&branches, add_action (self->builder, initial), get_target (self, initial));
      finish_branches (self, branches, wire, HY_ROLE_INITIAL, self->state);
    }
}

static void
add_own_connectors (Level *self)
{
  const HyFlat *flat = self->builder->flat;
  GArray *connectors = get_connectors (self->builder, self->state);

  for (guint i = 0; i < connectors->len; i++)
    {
      guint connector = g_array_index (connectors, guint, i);
      HyKind kind = flat->connectors[connector].kind;
      guint outside = get_wire (self, WIRE_POINT, connector);
      guint inside = get_wire (self, WIRE_INSIDE, connector);

      if (kind == HY_KIND_EXITPOINT)
        add_node (self, add_state_primitive (self->builder, HY_ROLE_EXIT, self->state), inside,
                  outside);
      else if (kind == HY_KIND_ENTRYPOINT)
        add_node (self, add_state_primitive (self->builder, HY_ROLE_ENTRY, self->state), outside,
                  inside);

      if (kind == HY_KIND_ENTRYPOINT && hy_flat_is_leaf (flat, self->state)
          && flat->connectors[connector].outgoing.count == 0)
        hy_netlist_add_link (self->netlist, inside, get_wire (self, WIRE_WAIT, self->state));
      /* Nothing goes on from an exit point of the chart itself. */
      else if (kind != HY_KIND_EXITPOINT || self->state == self->builder->machine->states.first)
        add_connector_branches (self, connector,
                                kind == HY_KIND_ENTRYPOINT ? WIRE_INSIDE : WIRE_POINT);
    }
}

static const HyFormula *build_state (Builder *self, guint state);

static gboolean
add_substate (Level *self, guint state)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) exits = g_array_new (FALSE, FALSE, sizeof (guint));
  GArray *connectors = get_connectors (self->builder, state);
  const HyFormula *formula = build_state (self->builder, state);

  if (formula == NULL)
    return FALSE;

  list_ports (self, state, entries, exits);
  hy_netlist_add_box (self->netlist, formula, (guint *) entries->data, (guint *) exits->data);
  for (guint i = 0; i < connectors->len; i++)
    if (self->builder->flat->connectors[g_array_index (connectors, guint, i)].kind
        == HY_KIND_EXITPOINT)
      add_connector_branches (self, g_array_index (connectors, guint, i), WIRE_POINT);
  return TRUE;
}

static const HyFormula *
build_state (Builder *self, guint state)
{
  const HyFlat *flat = self->flat;
  const char *name =
      state == self->machine->states.first
          ? "Com"
          : hy_algebra_printf (self->sheet->algebra, "⟨%s⟩", flat->states[state].path);
  guint definition = hy_sheet_reserve (self->sheet, self->machine->chart, name);
  g_autoptr (HyNetlist) netlist = hy_netlist_new (self->sheet->algebra);
  g_autoptr (GHashTable) wires = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) exits = g_array_new (FALSE, FALSE, sizeof (guint));
  Level level = { self, state, netlist, wires };

  list_ports (&level, state, entries, exits);
  for (guint i = 0; i < entries->len; i++)
    hy_netlist_add_input (netlist, g_array_index (entries, guint, i));
  for (guint i = 0; i < exits->len; i++)
    hy_netlist_add_output (netlist, g_array_index (exits, guint, i));

  add_initial_arrow (&level);
  if (self->resumable[state - self->machine->states.first])
    add_history (&level);
  for (guint child = state + 1; child < flat->states[state].end; child = flat->states[child].end)
    if (!add_substate (&level, child))
      return NULL;
  add_own_connectors (&level);
  (hy_flat_is_leaf (flat, state) ? add_leaf_branches : add_preemptions) (&level);

  const HyFormula *formula =
      hy_netlist_to_formula (netlist, get_state_node (self, state), self->problems);
  hy_sheet_define (self->sheet, definition, formula);
  return formula != NULL ? hy_algebra_name (self->sheet->algebra, name, formula) : NULL;
}

const HyFormula *
hy_sheet_add_discrete_part (HySheet *self, guint index, HyProblems *problems)
{
  const HyFlat *flat = self->flat;
  const HyMachine *machine = &flat->machines[index];
  g_autoptr (GPtrArray) connectors =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autofree gboolean *resumable = g_new0 (gboolean, machine->states.count);
  Builder builder = { self, flat, machine, problems, connectors, resumable };

  for (guint i = 0; i < machine->states.count; i++)
    g_ptr_array_add (connectors, g_array_new (FALSE, FALSE, sizeof (guint)));
  for (guint i = 0, at = machine->connectors.first; i < machine->connectors.count; i++, at++)
    g_array_append_val (get_connectors (&builder, flat->connectors[at].state), at);
  for (guint i = 0; i < machine->transitions.count; i++)
    {
      const HyTransition *transition = &flat->transitions[machine->transitions.first + i];

      if (transition->to_history && !hy_flat_is_leaf (flat, transition->to_state))
        resumable[transition->to_state - machine->states.first] = TRUE;
    }
  return build_state (&builder, machine->states.first);
}
