#include "sim/analysis/refinement/proof/paths.h"

#define MOST_SEGMENTS 500

HyPath *
hy_path_new (HyProver *prover, HyTermId condition)
{
  return g_memdup2 (&(HyPath){ prover, g_hash_table_new (NULL, NULL), condition }, sizeof (HyPath));
}

void
hy_path_free (HyPath *self)
{
  g_hash_table_unref (self->values);
  g_free (self);
}

static HyPath *
copy_path (const HyPath *self)
{
  HyPath *copy = hy_path_new (self->prover, self->condition);
  GHashTableIter iter;
  gpointer variable, value;

  copy->epoch = self->epoch;
  g_hash_table_iter_init (&iter, self->values);
  while (g_hash_table_iter_next (&iter, &variable, &value))
    g_hash_table_insert (copy->values, variable, value);
  return copy;
}

static HyTermId
read_leaf (HyTermId id, gpointer data)
{
  HyPath *self = data;
  HyLogic *logic = self->prover->logic;
  HyTerm leaf = hy_logic_get (logic, id);
  gboolean is_variable = leaf.op == HY_OP_VARIABLE;
  gpointer value =
      is_variable ? g_hash_table_lookup (self->values, GUINT_TO_POINTER (leaf.index)) : NULL;

  if (value != NULL)
    return GPOINTER_TO_UINT (value);
  if (self->epoch == 0 || leaf.op == HY_OP_TIME || leaf.op == HY_OP_PRE
      || (is_variable && !self->prover->uses[leaf.index].follows))
    return id;

  HyTermId epoch = hy_terms_constant (&logic->terms, self->epoch);
  return hy_terms_intern (&logic->terms, (HyTerm){ HY_OP_LATCH, .args = { id, epoch } });
}

HyTermId
hy_path_evaluate (HyPath *self, HyTermId id)
{
  return hy_logic_substitute (self->prover->logic, id, read_leaf, self);
}

static void
require (HyPath *self, HyTermId condition)
{
  self->condition = hy_logic_and (self->prover->logic, self->condition, condition);
}

/* A step goes on only if what it assigns is defined. */
static HyTermId
compute (HyPath *self, HyTermId id)
{
  require (self, hy_path_evaluate (self, hy_logic_get_domain (self->prover->logic, id)));
  return hy_path_evaluate (self, id);
}

/* Takes effect once the assignments that happen together are complete. */
static void
assign (HyPath *self, GArray *pending, HyAssignment assignment)
{
  g_array_append_val (pending, assignment);
  if (assignment.with_next)
    return;

  for (guint i = 0; i < pending->len; i++)
    g_hash_table_insert (self->values,
                         GUINT_TO_POINTER (g_array_index (pending, HyAssignment, i).variable),
                         GUINT_TO_POINTER (g_array_index (pending, HyAssignment, i).term));
  g_array_set_size (pending, 0);
}

/* The ends of a range may come in either order. */
static HyTermId
choose (HyPath *self, HyTerm range)
{
  HyLogic *logic = self->prover->logic;
  HyTermId value = hy_logic_new_unknown (logic), a = range.args[0], b = range.args[1];
  HyTermId low = hy_logic_make (logic, HY_OP_MIN, a, b);
  HyTermId high = hy_logic_make (logic, HY_OP_MAX, a, b);

  require (self, hy_logic_compare (logic, HY_OP_LESS_EQUAL, low, value));
  require (self, hy_logic_compare (logic, HY_OP_LESS_EQUAL, value, high));
  return value;
}

void
hy_path_run (HyPath *self, HySpan body, GArray *assigned)
{
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (HyAssignment));

  for (guint i = body.first; i < body.first + body.count; i++)
    {
      HyAssignment assignment = self->prover->chart->assignments[i];

      assignment.term = compute (self, hy_prover_our_term (self->prover, assignment.term));
      HyTerm value = hy_logic_get (self->prover->logic, assignment.term);
      if (value.op == HY_OP_CHOICE)
        assignment.term = choose (self, value);
      if (assigned != NULL)
        g_array_append_val (assigned, assignment);
      assign (self, pending, assignment);
    }
}

/* What the chart gave the variable the same number of assignments before the end. */
static HyTermId
find_model (HyPath *self, HySpan body, guint index, guint variable, const GArray *assigned)
{
  const HyAssignment *theirs = self->prover->spec->assignments;
  guint later = 0;

  for (guint i = index + 1; i < body.first + body.count; i++)
    later += theirs[i].variable == theirs[index].variable;
  for (guint i = assigned->len; i-- > 0;)
    if (g_array_index (assigned, HyAssignment, i).variable == variable && later-- == 0)
      return g_array_index (assigned, HyAssignment, i).term;
  return hy_logic_variable (self->prover->logic, variable);
}

void
hy_path_imitate (HyPath *self, HySpan body, const GArray *assigned)
{
  HyProver *prover = self->prover;
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (HyAssignment));

  for (guint i = body.first; i < body.first + body.count; i++)
    {
      HyAssignment assignment = prover->spec->assignments[i];
      HyTermId value = compute (self, hy_prover_their_term (prover, assignment.term));

      assignment.variable = prover->pairing->variables.in_chart[assignment.variable];
      assignment.term = value;
      if (hy_logic_get (prover->logic, value).op == HY_OP_CHOICE)
        {
          assignment.term = find_model (self, body, i, assignment.variable, assigned);
          require (self, hy_logic_allows (prover->logic, value, assignment.term));
        }
      assign (self, pending, assignment);
    }
}

HyTermId
hy_prover_get_branch (HyProver *self, gboolean of_spec, guint transition)
{
  const HyFlat *flat = of_spec ? self->spec : self->chart;
  const HyTermId *terms = of_spec ? self->pairing->spec_terms : self->pairing->chart_terms;
  const HyTransition *branch = &flat->transitions[transition];
  HyTermId taken = terms[branch->guard];
  gboolean is_earlier = TRUE;

  for (guint i = 0; branch->from_connector != HY_NONE
                    && i < flat->connectors[branch->from_connector].outgoing.count;
       i++)
    {
      guint other = hy_flat_get_item (flat, flat->connectors[branch->from_connector].outgoing, i);
      const HyTransition *rival = &flat->transitions[other];

      is_earlier &= other != transition;
      if (rival->is_else == branch->is_else ? is_earlier : branch->is_else)
        taken = hy_logic_and (self->logic, taken, hy_logic_not (self->logic, terms[rival->guard]));
    }
  return taken;
}

typedef struct
{
  const HyFlat *flat;
  GPtrArray *paths;
  guint segments;
} Walk;

/* After each action, equations give their variables values that we do not track. */
static void
act (HyPath *path, HySpan body)
{
  GHashTableIter iter;
  gpointer variable;

  hy_path_run (path, body, NULL);
  path->epoch = ++path->prover->logic->n_unknowns;
  g_hash_table_iter_init (&iter, path->values);
  while (g_hash_table_iter_next (&iter, &variable, NULL))
    if (path->prover->uses[GPOINTER_TO_UINT (variable)].follows)
      g_hash_table_iter_remove (&iter);
}

static void take_segment (Walk *self, HyPath *path, guint transition);

static void
take_branch (Walk *self, const HyPath *from, guint transition)
{
  g_autoptr (HyPath) path = copy_path (from);
  HyProver *prover = path->prover;

  require (path,
           hy_path_evaluate (path, hy_logic_close (prover->logic, hy_prover_get_branch (
                                                                      prover, FALSE, transition))));
  take_segment (self, path, transition);
}

static void
rest_in (Walk *self, const HyPath *from, guint leaf)
{
  HyPath *path = copy_path (from);

  act (path, (HySpan){ 0 });
  path->leaf = leaf;
  g_ptr_array_add (self->paths, path);
  self->segments++;
}

static void
enter (Walk *self, HyPath *path, guint state, gboolean by_history)
{
  const HyState *entered = &self->flat->states[state];

  act (path, (HySpan){ 0 });
  act (path, entered->entry);
  for (guint inner = state; inner < entered->end; inner++)
    if (hy_flat_is_leaf (self->flat, inner) && (by_history || inner == state))
      rest_in (self, path, inner);
  if (entered->initial != HY_NONE)
    take_branch (self, path, entered->initial);
}

static void
take_segment (Walk *self, HyPath *path, guint transition)
{
  const HyFlat *flat = self->flat;
  const HyTransition *arrow = &flat->transitions[transition];

  if (++self->segments > MOST_SEGMENTS)
    return;

  act (path, flat->transitions[transition].body);
  if (arrow->from_state != HY_NONE)
    act (path, flat->states[arrow->from_state].exit);
  if (arrow->to_state != HY_NONE)
    {
      enter (self, path, arrow->to_state, arrow->to_history);
      return;
    }

  const HyConnector *point = &flat->connectors[arrow->to_connector];
  if (point->kind != HY_KIND_JUNCTION)
    act (path, point->kind == HY_KIND_ENTRYPOINT ? flat->states[point->state].entry
                                                 : flat->states[point->state].exit);
  for (guint i = 0; i < point->outgoing.count && self->segments <= MOST_SEGMENTS; i++)
    take_branch (self, path, hy_flat_get_item (flat, point->outgoing, i));
}

static void
start (Walk *self, HyPath *path)
{
  HyProver *prover = path->prover;
  const HyMachine *machine = &self->flat->machines[prover->machine];

  for (guint i = 0; i < self->flat->n_variables; i++)
    if (self->flat->variables[i].part == machine->part && self->flat->variables[i].source == i
        && (self->flat->variables[i].has_init || !prover->has_implicit)
        && hy_prover_is_steady (prover, hy_logic_variable (prover->logic, i)))
      g_hash_table_insert (path->values, GUINT_TO_POINTER (i),
                           GUINT_TO_POINTER (hy_terms_constant (&prover->logic->terms,
                                                                prover->pairing->chart_values[i])));
  enter (self, path, machine->states.first, FALSE);
}

GPtrArray *
hy_paths_new (HyProver *prover, guint transition)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func ((GDestroyNotify) hy_path_free);
  g_autoptr (HyPath) path = hy_path_new (prover, prover->logic->yes);
  Walk walk = { prover->chart, paths };

  if (transition == HY_NONE)
    start (&walk, path);
  else
    {
      /* Preempting a state may suspend the equations inside it before the body runs. */
      if (!hy_flat_is_leaf (prover->chart, prover->chart->transitions[transition].from_state))
        act (path, (HySpan){ 0 });
      take_segment (&walk, path, transition);
    }
  return walk.segments <= MOST_SEGMENTS ? g_steal_pointer (&paths) : NULL;
}
