/* Closes the flat system's terms under a regime. */
#include <glib/gi18n.h>

#include "sim/engine/implicit.h"
#include "sim/engine/notice.h"
#include "sim/engine/regime.h"
#include "sim/engine/sliding.h"
#include "sim/engine/switches.h"
#include "sim/terms/derive.h"

/* Evaluation recurses through a closed term, which this keeps within a thread's stack. */
#define MOST_DEPTH 12000
#define BEING_CLOSED G_MAXUINT32
#define TORN (G_MAXUINT32 - 1)

static HyTermId
constant (HyIsland *island, double number)
{
  return hy_terms_constant (&island->terms, number);
}

/* A constant wherever the regime's key settles it. */
static HyTermId
close_activeness (HyRegime *self, HyIsland *island, guint index)
{
  if (index == HY_NONE || island->flat->states[index].parent == HY_NONE)
    return constant (island, 1);

  const HyState *state = &island->flat->states[index];
  const HyMachineRun *machine = &island->shared->machines[state->machine];
  guint ruler = machine->key != HY_NONE ? self->key[machine->key + 1] : HY_NONE;

  if (ruler != HY_NONE)
    return constant (island, index <= ruler && ruler < state->end);
  if (state->end == index + 1)
    return hy_island_combine (island, HY_OP_EQUAL, machine->leaf, constant (island, index));

  HyTermId from =
      hy_island_combine (island, HY_OP_LESS_EQUAL, constant (island, index), machine->leaf);
  return hy_island_combine (
      island, HY_OP_AND, from,
      hy_island_combine (island, HY_OP_LESS, machine->leaf, constant (island, state->end)));
}

static HyTermId
close_equation (HyRegime *self, HyIsland *island, guint index)
{
  HyTermId term = island->flat->equations[index].term;
  const HyTerm *choice = &island->flat->terms.items[term];

  if (choice->op != HY_OP_CHOICE)
    return hy_regime_close (self, island, term, TRUE);

  HyTermId low = hy_regime_close (self, island, choice->args[0], TRUE);
  HyTermId high = hy_regime_close (self, island, choice->args[1], TRUE);
  switch (island->shared->settings->rates)
    {
    case HY_RATES_MIN:
      return low;
    case HY_RATES_MAX:
      return high;
    case HY_RATES_MID:
      return hy_island_combine (island, HY_OP_DIVIDE,
                                hy_island_combine (island, HY_OP_ADD, low, high),
                                constant (island, 2));
    default:
      return hy_island_combine (
          island, HY_OP_ADD, low,
          hy_island_combine (island, HY_OP_MULTIPLY, island->shared->draws[index],
                             hy_island_combine (island, HY_OP_SUBTRACT, high, low)));
    }
}

/* Joins the variable's equations, of which the innermost active one wins. `otherwise` stands where
 * that is of the other kind, or there is none. */
static HyTermId
close_definitions (HyRegime *self, HyIsland *island, guint variable, HyEquationKind kind,
                   HyTermId otherwise)
{
  const HyGraph *definitions = island->shared->definitions;
  guint first = definitions->starts[variable], end = definitions->starts[variable + 1];
  HyTermId result = otherwise;

  for (guint k = end; k-- > first;)
    if (hy_terms_is_constant (
            &island->terms,
            close_activeness (self, island, island->flat->equations[definitions->targets[k]].state),
            1))
      first = k;

  for (guint k = first; k < end; k++)
    {
      const HyEquation *equation = &island->flat->equations[definitions->targets[k]];
      HyTermId active = close_activeness (self, island, equation->state);

      if (active == island->zero)
        continue;

      HyTermId term = equation->kind == kind
                          ? close_equation (self, island, definitions->targets[k])
                          : otherwise;
      result = hy_terms_make (&island->terms, HY_OP_IF, active, term, result);
    }
  return result;
}

static HyTermId
signal_leaf (HyIsland *island, guint signal, guint order)
{
  if (order > HY_MAX_DEGREE)
    return island->zero;
  return hy_terms_leaf (&island->terms, HY_OP_DELAY, signal * HY_SIGNAL_ORDERS + order,
                        order < island->signals.items[signal].moving_orders ? HY_MOVES : 0);
}

static HyTermId
close_value (HyRegime *self, HyIsland *island, guint variable)
{
  const HyVariableRun *run = &island->shared->variables[variable];

  if (run->signal != HY_NONE)
    return signal_leaf (island, run->signal, 0);
  if (island->flat->variables[variable].kind == HY_VARIABLE_OPEN_INPUT)
    return hy_regime_close (self, island, island->flat->variables[variable].init, TRUE);
  return close_definitions (self, island, variable, HY_EQUATION_VALUE, run->slot);
}

/* A variable that is met again while it is being closed is torn out of its loop: it becomes an
 * unknown, and its equation a residual. */
static HyTermId
close_variable (HyRegime *self, HyIsland *island, guint variable, HyEquationKind kind)
{
  HyTermId *known =
      &(kind == HY_EQUATION_VALUE ? self->values
                                  : self->rates)[island->shared->variables[variable].local];
  guint order = kind == HY_EQUATION_RATE;
  HyTermId closed;

  if (*known == BEING_CLOSED && self->implicit == NULL)
    {
      hy_island_stop (island, HY_NOTICE_SOLVER, hy_island_locate_variable (island, variable),
                      island->flat->variables[variable].machine,
                      _ ("At time %s, “%s” depends on itself in a way that cannot be solved. Put a "
                         "delay or an integrator into the loop."),
                      hy_island_format_now (island).text, island->flat->variables[variable].path);
      return constant (island, NAN);
    }
  if (*known >= TORN)
    {
      *known = TORN;
      return hy_island_get_unknown (island, variable, order);
    }
  if (*known != HY_NO_TERM)
    return *known;

  *known = BEING_CLOSED;
  if (self->parent != NULL)
    closed = hy_regime_blend (self, island, close_variable (self->parent, island, variable, kind));
  else if (kind == HY_EQUATION_VALUE)
    closed = close_value (self, island, variable);
  else
    closed = close_definitions (self, island, variable, HY_EQUATION_RATE, island->zero);
  if (*known != TORN)
    return *known = closed;

  *known = hy_island_get_unknown (island, variable, order);
  HY_PUSH (self->implicit->torn, variable);
  HY_PUSH (self->implicit->torn_residuals,
           hy_island_combine (island, HY_OP_SUBTRACT, *known, closed));
  return *known;
}

HyTermId
hy_regime_get_value (HyRegime *self, HyIsland *island, guint variable)
{
  return close_variable (self, island, variable, HY_EQUATION_VALUE);
}

HyTermId
hy_regime_get_rate (HyRegime *self, HyIsland *island, guint variable)
{
  return close_variable (self, island, variable, HY_EQUATION_RATE);
}

static HyTermId
close_before (HyRegime *self, HyIsland *island, guint variable)
{
  const HyVariableRun *run = &island->shared->variables[variable];

  if (island->flat->variables[variable].type != HY_TYPE_REAL || self->values[run->local] >= TORN)
    return run->before;

  HyTermId value = hy_regime_get_value (self, island, variable);
  return hy_island_has_trait (island, value, HY_MOVES)
             ? hy_island_combine (island, HY_OP_LATCH, value, run->before)
             : run->before;
}

static HyTermId
close_leaf (HyRegime *self, HyIsland *island, const HyTerm *leaf)
{
  HyShared *shared = island->shared;

  switch (leaf->op)
    {
    case HY_OP_CONSTANT:
      return constant (island, leaf->number);
    case HY_OP_TIME:
      return island->time;
    case HY_OP_VARIABLE:
      if (island->flat->variables[leaf->index].kind == HY_VARIABLE_PARAM)
        return constant (island, shared->initial[leaf->index]);
      return hy_regime_get_value (self, island, leaf->index);
    case HY_OP_RATE:
      return hy_regime_derive (self, island, hy_regime_get_value (self, island, leaf->index));
    case HY_OP_PRE:
      return close_before (self, island, leaf->index);
    case HY_OP_DELAY:
      return signal_leaf (island, shared->delay_signals[leaf->index], 0);
    case HY_OP_EVENT:
      return shared->events[leaf->index].holds;
    case HY_OP_AGE:
      return hy_terms_leaf (&island->terms, HY_OP_AGE, leaf->index, HY_MOVES);
    default:
      return island->zeno;
    }
}

static HyTermId
refuse_depth (HyIsland *island)
{
  hy_island_stop (island, HY_NOTICE_SOLVER, (HyOrigin){ HY_NO_ID }, HY_NONE,
                  _ ("At time %s, a value depends on a chain of more than %d operations, which is "
                     "the limit. Break the chain with an integrator or a delay."),
                  hy_island_format_now (island).text, MOST_DEPTH);
  return constant (island, NAN);
}

HyTermId
hy_regime_close_anew (HyRegime *self, HyIsland *island, HyTermId open, gboolean late)
{
  if (island->depth > MOST_DEPTH)
    return refuse_depth (island);

  const HyTerm *term = &island->flat->terms.items[open];
  HyTermId args[3] = { HY_NO_TERM };

  island->depth++;
  for (guint i = 0; i < hy_op_get_arity (term->op); i++)
    args[i] = hy_regime_close (self, island, term->args[i], late);
  HyTermId closed = args[0] != HY_NO_TERM
                        ? hy_island_make (island, term->op, args[0], args[1], args[2], late)
                        : close_leaf (self, island, term);
  island->depth--;

  if (island->terms.items[closed].height > MOST_DEPTH)
    closed = refuse_depth (island);
  hy_term_map_set (&self->closed, 2 * open + late + 1, closed);
  return closed;
}

typedef struct
{
  HyRegime *regime;
  HyIsland *island;
} Place;

static HyTermId
derive_leaf (HyTermId id, gpointer data)
{
  Place *place = data;
  HyTerm leaf = place->island->terms.items[id];

  if (leaf.op == HY_OP_VARIABLE)
    return hy_regime_get_rate (place->regime, place->island, leaf.index);
  if (leaf.op == HY_OP_UNKNOWN)
    return hy_island_get_unknown (place->island, hy_leaf_get_variable (&leaf),
                                  leaf.index % HY_UNKNOWN_ORDERS + 1);
  if (leaf.op == HY_OP_DELAY)
    return signal_leaf (place->island, leaf.index / HY_SIGNAL_ORDERS,
                        leaf.index % HY_SIGNAL_ORDERS + 1);
  return constant (place->island, 1);
}

HyTermId
hy_regime_derive (HyRegime *self, HyIsland *island, HyTermId closed)
{
  HyTermId known = hy_term_map_get (&self->derived, closed);

  if (known != HY_NO_TERM)
    return known;
  return hy_derive (&(HyDeriver){ &island->terms, &self->derived, HY_MOVES, derive_leaf,
                                  &(Place){ self, island } },
                    closed);
}

/* The innermost active equation of each machine must say the same. */
static void
match_shared (HyRegime *self, HyIsland *island, guint variable)
{
  const HyGraph *definitions = island->shared->definitions;
  HyMatch match = { .agreement = HY_NONE, .variable = variable };
  HyEquationKind kind = HY_EQUATION_IMPLICIT;
  guint machine = HY_NONE;

  for (guint k = definitions->starts[variable + 1]; k-- > definitions->starts[variable];)
    {
      const HyEquation *equation = &island->flat->equations[definitions->targets[k]];

      if (!hy_island_is_active (island, equation->state)
          || island->flat->states[equation->state].machine == machine)
        continue;

      HyTermId term = close_equation (self, island, definitions->targets[k]);
      if (machine == HY_NONE)
        {
          match.a = term;
          kind = equation->kind;
        }
      match.b = equation->kind == kind ? term : constant (island, NAN);
      machine = island->flat->states[equation->state].machine;
      if (match.a != match.b)
        HY_PUSH (self->matches, match);
    }
}

void
hy_regime_list_matches (HyRegime *self, HyIsland *island)
{
  HY_FOR_ITEMS (index, island->flat, island->part->agreements)
    {
      const HyAgreement *agreement = &island->flat->agreements[index];
      HyMatch match = { hy_regime_get_value (self, island, agreement->first),
                        hy_regime_get_value (self, island, agreement->second), index,
                        agreement->first };

      if (match.a != match.b)
        HY_PUSH (self->matches, match);
    }
  HY_FOR_ITEMS (variable, island->flat, island->part->variables)
    if (self->parent == NULL && island->flat->variables[variable].kind == HY_VARIABLE_SHARED)
      match_shared (self, island, variable);
}
