/* Turns terms of the flat system into those of the program. */
#include <glib/gi18n.h>

#include "sim/proto/program/compiler.h"

#define TERMS (&self->program->terms)

static HyTermId
make (HyCompiler *self, HyOp op, HyTermId a, HyTermId b)
{
  return hy_terms_make (TERMS, op, a, b, HY_NO_TERM);
}

static HyTermId
constant (HyCompiler *self, double number)
{
  return hy_terms_constant (TERMS, number);
}

static guint8
traits_of (HyCompiler *self, HyTermId a, HyTermId b)
{
  return TERMS->items[a].traits | TERMS->items[b].traits;
}

/* With `jumps`, the result changes only at instants. */
static HyTermId
locate (HyCompiler *self, HyOp op, HySite site, HyTermId a, HyTermId b, gboolean jumps)
{
  guint8 traits = (traits_of (self, a, b) | HY_TRAIT_LOCATES) & (jumps ? ~HY_TRAIT_FLOWS : ~0);
  guint moment = site >= HY_SITE_EQUATION ? HY_LOCATED_JUST_AFTER : HY_LOCATED_AT_INSTANT;

  return hy_terms_intern (TERMS, (HyTerm){ op, traits, .index = moment, .args = { a, b } });
}

static HyTermId
side (HyCompiler *self, HyTermId a, HyTermId b, HySite site)
{
  return locate (self, HY_OP_SIDE, site, a, b, TRUE);
}

/* What flows is put first, as it is usually written, so that both orders share a surface. */
static HyTermId
lower_comparison (HyCompiler *self, HyOp op, HyTermId a, HyTermId b, HySite site)
{
  if (TERMS->items[a].traits & HY_TRAIT_FLOWS)
    return make (self, op, side (self, a, b, site), constant (self, 0));
  return make (self, op, constant (self, 0), side (self, b, a, site));
}

static HyTermId
choose_below (HyCompiler *self, HyTermId a, HyTermId b, HyTermId below, HyTermId other, HySite site)
{
  return hy_terms_make (TERMS, HY_OP_IF, lower_comparison (self, HY_OP_LESS, a, b, site), below,
                        other);
}

static HyTermId
located_floor (HyCompiler *self, HySite site, HyTermId a)
{
  return locate (self, HY_OP_FLOOR, site, a, HY_NO_TERM, TRUE);
}

static HyTermId
negate (HyCompiler *self, HyTermId a)
{
  return make (self, HY_OP_NEGATE, a, HY_NO_TERM);
}

static HyTermId
lower_kink (HyCompiler *self, HyOp op, HyTermId a, HyTermId b, HySite site)
{
  if (site != HY_SITE_SMOOTH)
    return locate (self, op, site, a, b, FALSE);
  if (op == HY_OP_ABS)
    return choose_below (self, a, constant (self, 0), negate (self, a), a, site);
  if (op == HY_OP_MOD)
    return make (self, HY_OP_SUBTRACT, a,
                 make (self, HY_OP_MULTIPLY, b,
                       located_floor (self, site, make (self, HY_OP_DIVIDE, a, b))));
  return choose_below (self, a, b, op == HY_OP_MIN ? a : b, op == HY_OP_MIN ? b : a, site);
}

/* One that is to be differentiated is left alone, as the equation itself sets the pace. */
static HyTermId
pace (HyCompiler *self, HyOp kind, HyTermId a, HySite site)
{
  if (site == HY_SITE_SMOOTH || !(TERMS->items[a].traits & HY_TRAIT_FLOWS))
    return a;
  return locate (self, kind, HY_SITE_EQUATION, a, HY_NO_TERM, FALSE);
}

static HyTermId
lower_power (HyCompiler *self, HyTermId base, HyTermId exponent, HySite site)
{
  const HyTerm *term = &TERMS->items[exponent];

  if (term->op != HY_OP_CONSTANT || term->number < 0)
    base = pace (self, HY_OP_PACE_DIVISOR, base, site);
  return make (self, HY_OP_POWER, base, pace (self, HY_OP_PACE_EXPONENT, exponent, site));
}

/* An operation with an argument that flows. */
static HyTermId
lower_flowing (HyCompiler *self, HyOp op, HyTermId a, HyTermId b, HySite site)
{
  HyTermId half = constant (self, 0.5);

  if (op >= HY_OP_LESS && op <= HY_OP_NOT_EQUAL)
    return lower_comparison (self, op, a, b, site);
  if (op == HY_OP_SIGN)
    return side (self, a, constant (self, 0), site);
  if (site == HY_SITE_BODY)
    return make (self, op, a, b);

  switch (op)
    {
    case HY_OP_FLOOR:
      return located_floor (self, site, a);
    case HY_OP_CEIL:
      return negate (self, located_floor (self, site, negate (self, a)));
    case HY_OP_ROUND:
      return choose_below (
          self, a, constant (self, 0),
          negate (self, located_floor (self, site, make (self, HY_OP_SUBTRACT, half, a))),
          located_floor (self, site, make (self, HY_OP_ADD, a, half)), site);
    case HY_OP_ABS:
    case HY_OP_MIN:
    case HY_OP_MAX:
    case HY_OP_MOD:
      return lower_kink (self, op, a, b, site);
    case HY_OP_SIN:
    case HY_OP_COS:
      return make (self, op, pace (self, HY_OP_PACE_ANGLE, a, site), b);
    case HY_OP_ATAN:
    case HY_OP_COSH:
    case HY_OP_TANH:
    case HY_OP_EXP:
      return make (self, op, pace (self, HY_OP_PACE_EXPONENT, a, site), b);
    case HY_OP_DIVIDE:
      return make (self, op, a, pace (self, HY_OP_PACE_DIVISOR, b, site));
    case HY_OP_POWER:
      return lower_power (self, a, b, site);
    default:
      return make (self, op, a, b);
    }
}

HyTermId
hy_compiler_choose (HyCompiler *self, HyTermId low, HyTermId high, gboolean whole)
{
  HyRates rates = self->program->settings->rates;

  low = whole ? make (self, HY_OP_CEIL, low, HY_NO_TERM) : low;
  high = whole ? make (self, HY_OP_FLOOR, high, HY_NO_TERM) : high;
  hy_problems_warn (self->problems, hy_compiler_get_place (self, self->origin), "%s",
                    rates == HY_RATES_MIN
                        ? _ ("A range is not deterministic; the prototype takes its lower end")
                    : rates == HY_RATES_MAX
                        ? _ ("A range is not deterministic; the prototype takes its upper end")
                        : _ ("A range is not deterministic; the prototype takes its midpoint"));
  if (rates == HY_RATES_MIN || rates == HY_RATES_MAX)
    return rates == HY_RATES_MIN ? low : high;

  HyTermId middle =
      make (self, HY_OP_DIVIDE, make (self, HY_OP_ADD, low, high), constant (self, 2));
  return whole ? make (self, HY_OP_ROUND, middle, HY_NO_TERM) : middle;
}

/* Moves the negation inwards. An undefined comparison holds neither way round, and C's operator !
 * would make it hold. */
static HyTermId
deny (HyCompiler *self, HyTermId id)
{
  HyTerm term = TERMS->items[id];

  switch (term.op)
    {
    case HY_OP_NOT:
      return term.args[0];
    case HY_OP_LESS:
    case HY_OP_LESS_EQUAL:
      return make (self, term.op == HY_OP_LESS ? HY_OP_LESS_EQUAL : HY_OP_LESS, term.args[1],
                   term.args[0]);
    case HY_OP_EQUAL:
    case HY_OP_NOT_EQUAL:
      return make (self, term.op == HY_OP_EQUAL ? HY_OP_NOT_EQUAL : HY_OP_EQUAL, term.args[0],
                   term.args[1]);
    case HY_OP_AND:
    case HY_OP_OR:
      term.op = term.op == HY_OP_AND ? HY_OP_OR : HY_OP_AND;
      for (int i = 0; i < 2; i++)
        term.args[i] = deny (self, term.args[i]);
      return hy_terms_intern (TERMS, term);
    default:
      return make (self, HY_OP_NOT, id, HY_NO_TERM);
    }
}

static HyTermId
lower_operation (HyCompiler *self, HyOp op, const HyTermId *args, HySite site)
{
  gboolean in_guard = site == HY_SITE_GUARD || site == HY_SITE_ZENO_GUARD;

  if (op == HY_OP_NOT)
    return deny (self, args[0]);
  if (op == HY_OP_CHOICE)
    return hy_compiler_choose (self, args[0], args[1], FALSE);
  if (op != HY_OP_IF && site > HY_SITE_BEFORE_START
      && (traits_of (self, args[0], args[1]) & HY_TRAIT_FLOWS))
    return lower_flowing (self, op, args[0], args[1], site);

  HyTermId plain = hy_terms_make (TERMS, op, args[0], args[1], args[2]);
  if (in_guard && (op == HY_OP_AND || op == HY_OP_OR) && TERMS->items[plain].op == op
      && TERMS->items[args[0]].op != HY_OP_CONSTANT
      && (TERMS->items[args[1]].traits & HY_TRAIT_LOCATES))
    return locate (self, op, site, args[0], args[1], TRUE);
  return plain;
}

HyTermId
hy_compiler_read (HyCompiler *self, guint index)
{
  const HySlot *slot = hy_program_get_slot (self->program, index);
  GArray *equations = index < self->flat->n_variables ? self->equations[index] : NULL;
  gboolean derived = slot->kind == HY_SLOT_RATE;

  for (guint i = 0; equations != NULL && i < equations->len; i++)
    derived |= self->flat->equations[g_array_index (equations, guint, i)].kind == HY_EQUATION_VALUE;
  return hy_terms_leaf (TERMS, HY_OP_VARIABLE, index,
                        (slot->flows ? HY_TRAIT_FLOWS : 0) | (derived ? HY_TRAIT_DERIVED : 0));
}

guint
hy_compiler_get_rate (HyCompiler *self, guint index)
{
  HySlot slot = *hy_program_get_slot (self->program, index);

  if (slot.rate == HY_NONE)
    {
      slot.rate = hy_compiler_add_slot (
          self, HY_SLOT_RATE, hy_compiler_printf (self, "%s'", slot.path), slot.machine, index);
      hy_program_get_slot (self->program, index)->rate = slot.rate;
      hy_program_get_slot (self->program, slot.rate)->flows = TRUE;
    }
  return slot.rate;
}

guint
hy_compiler_get_timer (HyCompiler *self, guint index)
{
  const HyState *state = &self->flat->states[index];
  const char *owner = self->flat->machines[state->machine].path;

  if (self->timers[index] == HY_NONE)
    {
      const char *path = hy_compiler_printf (self, "%s%s%s.@age", owner, *owner != '\0' ? "." : "",
                                             state->parent != HY_NONE ? state->path : "@source");

      self->timers[index] = hy_compiler_add_slot (self, HY_SLOT_TIMER, path, state->machine, index);
      hy_program_get_slot (self->program, self->timers[index])->flows = TRUE;
    }
  return self->timers[index];
}

static HyTermId
lower_variable (HyCompiler *self, guint index, HySite site)
{
  const HyVariable *variable = &self->flat->variables[index];
  HyTermId present = hy_compiler_read (self, index);

  if (site == HY_SITE_BEFORE_START && variable->kind == HY_VARIABLE_OWN
      && !(TERMS->items[present].traits & HY_TRAIT_DERIVED))
    return hy_compiler_lower (self, variable->init, site);
  return present;
}

static HyTermId
lower_previous (HyCompiler *self, guint variable)
{
  GArray *events = self->program->events;
  HyEvent event = { HY_EVENT_PREVIOUS, hy_compiler_read (self, variable),
                    lower_variable (self, variable, HY_SITE_BEFORE_START) };
  guint index = self->flat->n_events;

  while (index < events->len && HY_ITEM (events, HyEvent, index)->term != event.term)
    index++;
  if (index == events->len)
    g_array_append_val (events, event);
  return hy_terms_leaf (TERMS, HY_OP_PRE, index, TERMS->items[event.term].traits & HY_TRAIT_FLOWS);
}

static HyTermId
lower_leaf (HyCompiler *self, const HyTerm *leaf, HySite site)
{
  switch (leaf->op)
    {
    case HY_OP_CONSTANT:
      return constant (self, leaf->number);
    case HY_OP_VARIABLE:
      return lower_variable (self, leaf->index, site);
    case HY_OP_RATE:
      if (!hy_program_get_slot (self->program, leaf->index)->flows)
        return constant (self, 0);
      g_array_append_val (self->rates_read, leaf->index);
      return hy_compiler_read (self, hy_compiler_get_rate (self, leaf->index));
    case HY_OP_PRE:
      return lower_previous (self, leaf->index);
    case HY_OP_AGE:
      return hy_compiler_read (self, hy_compiler_get_timer (self, leaf->index));
    case HY_OP_ZENO:
      return constant (self, site == HY_SITE_ZENO_GUARD);
    default:
      return hy_terms_leaf (TERMS, leaf->op, leaf->index,
                            leaf->op == HY_OP_TIME
                                    || (leaf->op == HY_OP_DELAY && self->delay_flows[leaf->index])
                                ? HY_TRAIT_FLOWS
                                : 0);
    }
}

HyTermId
hy_compiler_lower (HyCompiler *self, HyTermId id, HySite site)
{
  const HyTerm *term = &self->flat->terms.items[id];
  HyTermId result = hy_term_map_get (&self->lowered[site], id), args[3] = { HY_NO_TERM };

  if (id == HY_NO_TERM || result != HY_NO_TERM)
    return result;

  for (guint i = 0; i < hy_op_get_arity (term->op); i++)
    args[i] = hy_compiler_lower (self, term->args[i], site);
  result = args[0] == HY_NO_TERM ? lower_leaf (self, term, site)
                                 : lower_operation (self, term->op, args, site);
  hy_term_map_set (&self->lowered[site], id, result);
  return result;
}

HyTermId
hy_compiler_lower_sign (HyCompiler *self, HyTermId term)
{
  HyTermId value = hy_compiler_lower (self, term, HY_SITE_EQUATION);
  HyTerm lowered = TERMS->items[value];

  if (!(lowered.traits & HY_TRAIT_FLOWS))
    return make (self, HY_OP_SIGN, value, HY_NO_TERM);
  /* Then it is the same crossing as that of the comparison of the two. */
  if (lowered.op == HY_OP_SUBTRACT)
    return side (self, lowered.args[0], lowered.args[1], HY_SITE_GUARD);
  return side (self, value, constant (self, 0), HY_SITE_GUARD);
}
