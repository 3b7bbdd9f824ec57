#include "sim/analysis/refinement/search/follower.h"

#include <math.h>
#include <string.h>

#include "sim/analysis/refinement/search/box-steps.h"
#include "sim/engine/settings.h"

#define MOST_RANGES 2000
#define MOST_BOXES 200
#define MOST_SEGMENTS 2000
#define JOINS_BEFORE_WIDENING 3
#define GUESSES 4

struct HyFollower
{
  const HyInterface *interface;
  HySpace space;
  GPtrArray *boxes; /* At the end of the last observation; NULL before the first. */
  double *sizes;    /* By port: the largest magnitude so far, which its error goes by. */
};

/* One observation being followed. */
typedef struct
{
  HyFollower *follower;
  const HyFlat *flat;
  HyInterval time;
  const HyInterval *within, *ends;
  HyBoxSteps steps;
  GPtrArray *survivors;
} Round;

static gboolean
can_follow (const HyFlat *spec)
{
  for (guint i = 0; i < spec->n_equations; i++)
    if (spec->equations[i].kind == HY_EQUATION_IMPLICIT)
      return FALSE;
  for (guint i = 0; i < spec->n_variables; i++)
    if (spec->variables[i].algebraic)
      return FALSE;
  for (guint i = 0; i < spec->n_labels; i++)
    if (spec->labels[i].machines.count > 1)
      return FALSE;
  return 2 * spec->n_variables + spec->n_states <= MOST_RANGES;
}

HyFollower *
hy_follower_new (const HyInterface *interface, double start)
{
  if (!can_follow (interface->spec))
    return NULL;

  HyFollower *self = g_new0 (HyFollower, 1);
  self->interface = interface;
  self->sizes = g_new0 (double, interface->ports->len);
  hy_space_init (&self->space, interface->spec, start);
  return self;
}

void
hy_follower_free (HyFollower *self)
{
  g_clear_pointer (&self->boxes, g_ptr_array_unref);
  hy_space_clear (&self->space);
  g_free (self->sizes);
  g_free (self);
}

static GPtrArray *
new_boxes (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) hy_box_free);
}

static guint
get_port (const Round *self, guint index)
{
  return self->flat
      ->variables[g_array_index (self->follower->interface->ports, HyPortPair, index).in_spec]
      .source;
}

static void
feed (const Round *self, HyBox *box, const HyInterval *values)
{
  for (guint i = 0; i < self->follower->interface->ports->len; i++)
    if (self->flat->variables[get_port (self, i)].kind == HY_VARIABLE_OPEN_INPUT)
      box->values[get_port (self, i)] = values[i];
  hy_box_settle (box);
}

static gboolean
show (const Round *self, HyBox *box, const HyInterval *values)
{
  for (guint i = 0; i < self->follower->interface->ports->len; i++)
    {
      guint port = get_port (self, i);
      double error = self->flat->variables[port].type == HY_TYPE_REAL
                         ? hy_solver_error (self->follower->sizes[i])
                         : 0;

      if (!hy_box_confine_variable (box, port,
                                    (HyInterval){ values[i].low - error, values[i].high + error }))
        return FALSE;
    }
  return TRUE;
}

/* Keeps the states in which time can pass and the ports show those values. */
static gboolean
keep_flowing (const Round *self, HyBox *box, const HyInterval *values)
{
  gboolean surely = TRUE;

  feed (self, box, values);
  for (guint machine = 0; machine < self->flat->n_machines; machine++)
    for (guint state = box->active[machine]; state != HY_NONE;
         state = self->flat->states[state].parent)
      if (self->flat->states[state].urgent != HY_NO_TERM
          && !hy_box_assume (box, self->flat->states[state].urgent, FALSE))
        return FALSE;
  return show (self, box, values) && hy_box_keep_invariants (box, &surely);
}

/* Where `from` gets to in a time, at the rates within `tube`, which was settled last. */
static HyBox *
drift (const Round *self, const HyBox *from, const HyBox *tube, HyInterval duration)
{
  HyBox *box = hy_box_copy (from);

  for (guint i = 0; i < self->flat->n_variables; i++)
    {
      const HyEquation *equation = box->space->equations[i];

      if (equation != NULL && equation->kind == HY_EQUATION_RATE)
        box->values[i] = hy_interval_apply (
            HY_OP_ADD, from->values[i],
            hy_interval_apply (HY_OP_MULTIPLY, duration, hy_box_evaluate (tube, equation->term)));
      box->past[i] = hy_interval_join (box->past[i], tube->past[i]);
    }
  for (guint machine = 0; machine < self->flat->n_machines; machine++)
    for (guint state = box->active[machine]; state != HY_NONE;
         state = self->flat->states[state].parent)
      box->ages[state] = hy_interval_apply (HY_OP_ADD, from->ages[state], duration);
  return box;
}

/* Makes room in the guess where the drift does not stay strictly inside it. */
static gboolean
enlarge (const Round *self, HyBox *guess, const HyBox *drifted, gboolean give_up)
{
  gboolean grew = FALSE;

  for (guint i = 0; i < self->flat->n_variables; i++)
    {
      const HyEquation *equation = guess->space->equations[i];
      HyInterval *own = &guess->values[i], range = drifted->values[i];
      double room = give_up ? INFINITY : (range.high - range.low) / 4;

      if (equation == NULL || equation->kind != HY_EQUATION_RATE
          || ((range.low > own->low || isinf (own->low))
              && (range.high < own->high || isinf (own->high))))
        continue;
      *own = hy_interval_blur (
          hy_interval_join (*own, (HyInterval){ range.low - room, range.high + room }));
      grew = TRUE;
    }
  return grew;
}

/* All states that flows pass through within the observation, or NULL. If the rates within a guess
 * cannot lead out of it, no flow leaves it. */
static HyBox *
find_tube (const Round *self, const HyBox *from)
{
  g_autoptr (HyBox) guess = hy_box_copy (from);
  HyInterval duration = { 0, self->time.high - self->time.low };

  for (guint round = 0;; round++)
    {
      g_autoptr (HyBox) allowed = hy_box_copy (guess);

      if (!keep_flowing (self, allowed, self->within))
        return NULL;

      g_autoptr (HyBox) tube = drift (self, from, allowed, duration);
      if (!enlarge (self, guess, tube, round >= GUESSES))
        return keep_flowing (self, tube, self->within) ? g_steal_pointer (&tube) : NULL;
    }
}

/* Time cannot pass a guard that forces a step; nor can a flow get to the other side of `a == b`. */
static gboolean
stay (const HyBox *from, HyBox *end, HyTermId guard)
{
  const HyTerm *term = &end->space->flat->terms.items[guard];

  for (guint side = 0; term->op == HY_OP_EQUAL && side < 2; side++)
    {
      const HyTerm *moving = &end->space->flat->terms.items[term->args[side]];
      HyInterval bound = hy_interval_blur (hy_box_evaluate (from, term->args[!side]));
      HyInterval start = hy_box_evaluate (from, term->args[side]);
      const HyEquation *equation =
          moving->op == HY_OP_VARIABLE ? end->space->equations[moving->index] : NULL;

      if (equation != NULL && equation->kind == HY_EQUATION_RATE
          && end->space->flat->terms.items[term->args[!side]].op == HY_OP_CONSTANT)
        return hy_box_confine (end, term->args[side],
                               (HyInterval){ start.low > bound.high ? bound.low : -INFINITY,
                                             start.high < bound.low ? bound.high : INFINITY });
    }
  return hy_box_assume (end, guard, FALSE);
}

/* Takes all steps from a box, and adds the guards of those that have to be taken to `forcing`. */
static void
take_steps (Round *self, const HyBox *box, GArray *forcing)
{
  const HyFlat *flat = self->flat;

  for (guint machine = 0; machine < flat->n_machines; machine++)
    for (guint state = box->active[machine]; state != HY_NONE; state = flat->states[state].parent)
      for (guint i = 0; i < flat->states[state].outgoing.count; i++)
        {
          guint transition = hy_flat_get_item (flat, flat->states[state].outgoing, i);
          const HyTransition *arrow = &flat->transitions[transition];

          self->steps.blocked = FALSE;
          hy_box_step (box, transition, &self->steps);
          if (forcing != NULL && !arrow->lazy && arrow->label == HY_NONE && !self->steps.blocked)
            g_array_append_val (forcing, arrow->guard);
        }
}

/* The index of the box with the same active states, which is added if there is none. */
static guint
merge (GPtrArray *boxes, const HyBox *box, gboolean widen, gboolean *grew)
{
  gsize size = box->space->flat->n_machines * sizeof (guint);

  for (guint i = 0; i < boxes->len; i++)
    if (memcmp (((HyBox *) boxes->pdata[i])->active, box->active, size) == 0)
      {
        *grew = hy_box_join (boxes->pdata[i], box, widen);
        return i;
      }
  g_ptr_array_add (boxes, hy_box_copy (box));
  *grew = TRUE;
  return boxes->len - 1;
}

/* A box that a step led to flows for what is left of the time, which may be any part of it. */
static HyBox *
flow (Round *self, const HyBox *from, gboolean after_step)
{
  g_autoptr (GArray) forcing = g_array_new (FALSE, FALSE, sizeof (HyTermId));
  g_autoptr (HyBox) tube = find_tube (self, from);
  double length = self->time.high - self->time.low;

  if (tube == NULL)
    return NULL;

  g_autoptr (HyBox) end = drift (self, from, tube, (HyInterval){ after_step ? 0 : length, length });
  take_steps (self, tube, forcing);
  if (!keep_flowing (self, end, self->ends))
    return NULL;
  for (guint i = 0; i < forcing->len; i++)
    if (!stay (from, end, g_array_index (forcing, HyTermId, i)))
      return NULL;
  return g_steal_pointer (&end);
}

static void
visit (Round *self, const HyBox *box, gboolean after_step)
{
  g_autoptr (HyBox) end = NULL;
  gboolean grew;

  /* Only the last value of an instant shows, so steps go on from states that do not fit. */
  take_steps (self, box, NULL);
  if (self->time.high > self->time.low)
    end = flow (self, box, after_step);
  else
    {
      end = hy_box_copy (box);
      hy_box_settle (end);
      if (!show (self, end, self->ends))
        return;
    }
  if (end != NULL)
    merge (self->survivors, end, FALSE, &grew);
}

static gboolean
visit_results (Round *self)
{
  g_autoptr (GPtrArray) reached = new_boxes ();

  for (guint round = 0; self->steps.results->len > 0; round++)
    {
      g_autoptr (GPtrArray) results = g_steal_pointer (&self->steps.results);
      gboolean changed[MOST_BOXES] = { FALSE }, grew;

      self->steps.results = new_boxes ();
      for (guint i = 0; i < results->len; i++)
        {
          guint index = merge (reached, results->pdata[i], round >= JOINS_BEFORE_WIDENING, &grew);

          if (index >= MOST_BOXES)
            return FALSE;
          changed[index] |= grew;
        }
      for (guint i = 0; i < reached->len; i++)
        if (changed[i])
          visit (self, reached->pdata[i], TRUE);
    }
  return self->steps.budget >= 0;
}

static void
start (Round *self)
{
  g_autoptr (HyRunSettings) defaults = hy_run_settings_new ();
  g_autofree double *values = hy_run_settings_dup_initial_values (defaults, self->flat);
  g_autoptr (HyBox) box = hy_box_new (&self->follower->space);

  for (guint i = 0; i < self->flat->n_variables; i++)
    box->values[i] = box->past[i] = isfinite (values[i]) ? (HyInterval){ values[i], values[i] }
                                                         : (HyInterval){ -INFINITY, INFINITY };
  for (guint i = 0; i < self->flat->n_machines; i++)
    box->active[i] = HY_NONE;
  feed (self, box, self->within);
  hy_box_start (box, &self->steps);
}

HyFollowing
hy_follower_observe (HyFollower *self, HyInterval time, const HyInterval *within,
                     const HyInterval *ends)
{
  g_autoptr (GPtrArray) before = self->boxes;
  Round round = {
    self, self->space.flat, time, within, ends, { new_boxes (), MOST_SEGMENTS }, new_boxes ()
  };

  self->boxes = round.survivors;
  self->space.time = time;
  for (guint i = 0; i < self->interface->ports->len; i++)
    self->sizes[i] = MAX (self->sizes[i], hy_interval_get_magnitude (ends[i]));
  if (before == NULL)
    start (&round);
  for (guint i = 0; before != NULL && i < before->len; i++)
    {
      HyBox *box = before->pdata[i];

      memcpy (box->past, box->values, round.flat->n_variables * sizeof (HyInterval));
      feed (&round, box, within);
      visit (&round, box, FALSE);
    }

  gboolean is_whole = visit_results (&round);
  g_ptr_array_unref (round.steps.results);
  return !is_whole ? HY_LOST : self->boxes->len > 0 ? HY_FOLLOWING : HY_LEFT_BEHIND;
}
