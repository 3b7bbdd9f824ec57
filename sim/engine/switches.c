#include "sim/engine/switches.h"

static gboolean
moves (const HyIsland *self, HyTermId id)
{
  return hy_island_has_trait (self, id, HY_MOVES);
}

static HyTermId
constant (HyIsland *self, double number)
{
  return hy_terms_constant (&self->terms, number);
}

static HyTermId
negate (HyIsland *self, HyTermId a)
{
  return hy_island_combine (self, HY_OP_NEGATE, a, HY_NO_TERM);
}

static HyTermId
choose (HyIsland *self, HyTermId condition, HyTermId a, HyTermId b)
{
  return hy_terms_make (&self->terms, HY_OP_IF, condition, a, b);
}

static HyTermId
add_switch (HyIsland *self, HyOp op, HyTermId a, HyTermId b, gboolean late)
{
  guint8 traits = (self->terms.items[a].traits | self->terms.items[b].traits) & ~HY_MOVES;

  return hy_terms_intern (&self->terms, (HyTerm){ op, traits | (late ? HY_LATE : HY_EARLY),
                                                  .index = late, .args = { a, b } });
}

/* The sign of a - b. Ways to write one comparison come to one term, with a moving first side. */
static HyTermId
side (HyIsland *self, HyTermId a, HyTermId b, gboolean late)
{
  HyTerm first = self->terms.items[a];

  if (!moves (self, a) && !moves (self, b))
    return hy_island_combine (self, HY_OP_SIGN, hy_island_combine (self, HY_OP_SUBTRACT, a, b),
                              HY_NO_TERM);
  if (a == b)
    return self->zero;
  if (!moves (self, a) || (moves (self, b) && a > b))
    return negate (self, side (self, b, a, late));

  if (b == self->zero && first.op == HY_OP_SUBTRACT)
    return side (self, first.args[0], first.args[1], late);
  if (!moves (self, b) && first.op == HY_OP_NEGATE)
    return negate (self, side (self, first.args[0], negate (self, b), late));
  if (b == self->zero && (first.op == HY_OP_ADD || first.op == HY_OP_MULTIPLY))
    for (int i = 0; i < 2; i++)
      {
        HyTermId fixed = first.args[i], other = first.args[1 - i];

        if (moves (self, fixed))
          continue;
        if (first.op == HY_OP_ADD)
          return side (self, other, negate (self, fixed), late);
        return hy_island_combine (self, HY_OP_MULTIPLY, side (self, fixed, self->zero, late),
                                  side (self, other, self->zero, late));
      }
  return add_switch (self, HY_OP_SIDE, a, b, late);
}

static HyTermId
compare (HyIsland *self, HyOp op, HyTermId a, HyTermId b, gboolean late)
{
  HyTermId sign = side (self, a, b, late);
  HyTerm term = self->terms.items[sign];

  if (term.op == HY_OP_NEGATE)
    return hy_island_combine (self, op, self->zero, term.args[0]);
  return hy_island_combine (self, op, sign, self->zero);
}

static HyTermId
level (HyIsland *self, HyTermId a, gboolean late)
{
  if (!moves (self, a))
    return hy_island_combine (self, HY_OP_FLOOR, a, HY_NO_TERM);
  return add_switch (self, HY_OP_LEVEL, a, HY_NO_TERM, late);
}

/* The term's sign. Factors are watched one by one, since a square only touches 0, which is harder
 * to locate than a crossing. */
static HyTermId
sign_by_factors (HyIsland *self, HyTermId id)
{
  HyTerm term = self->terms.items[id];

  if (term.op == HY_OP_EXP || term.op == HY_OP_COSH)
    return constant (self, 1);
  if (term.op == HY_OP_POWER && self->terms.items[term.args[1]].op == HY_OP_CONSTANT)
    {
      HyTermId base = sign_by_factors (self, term.args[0]);
      gboolean even = fmod (self->terms.items[term.args[1]].number, 2) == 0;

      return even ? hy_island_combine (self, HY_OP_MULTIPLY, base, base) : base;
    }
  if (term.op == HY_OP_MULTIPLY && term.height < 32)
    {
      HyTermId first = sign_by_factors (self, term.args[0]);

      return hy_island_combine (self, HY_OP_MULTIPLY, first,
                                term.args[1] != term.args[0] ? sign_by_factors (self, term.args[1])
                                                             : first);
    }
  return side (self, id, self->zero, FALSE);
}

static HyTermId
divide (HyIsland *self, HyTermId a, HyTermId b)
{
  HyTermId quotient = hy_island_combine (self, HY_OP_DIVIDE, a, b),
           sign = moves (self, b) ? sign_by_factors (self, b) : self->zero;

  return hy_island_has_trait (self, sign, HY_EARLY | HY_LATE)
             ? hy_island_combine (self, HY_OP_POLE, quotient, sign)
             : quotient;
}

/* The edge of a domain is never late: a value is defined there, and a guard may yet fire. */
static HyTermId
undefined_below (HyIsland *self, HyTermId a, HyTermId edge, HyTermId value)
{
  return choose (self, compare (self, HY_OP_LESS, a, edge, FALSE), constant (self, NAN), value);
}

static HyTermId
power (HyIsland *self, HyTermId a, HyTermId b)
{
  HyTerm exponent = self->terms.items[b];
  gboolean fixed = exponent.op == HY_OP_CONSTANT;

  if (fixed && exponent.number == 2)
    return hy_island_combine (self, HY_OP_MULTIPLY, a, a);
  if (fixed && exponent.number < 0)
    return divide (self, constant (self, 1), power (self, a, constant (self, -exponent.number)));

  HyTermId value = hy_island_combine (self, HY_OP_POWER, a, b);
  if (fixed && exponent.number == floor (exponent.number))
    return value;
  if (moves (self, b))
    return undefined_below (self, a, self->zero, value);

  HyTermId whole = hy_island_combine (self, HY_OP_EQUAL, b,
                                      hy_island_combine (self, HY_OP_FLOOR, b, HY_NO_TERM));
  return choose (self, whole, value, undefined_below (self, a, self->zero, value));
}

static HyTermId
make_with_domain (HyIsland *self, HyOp op, HyTermId a, HyTermId b, HyTermId c)
{
  if (op == HY_OP_DIVIDE)
    return divide (self, a, b);
  if (op == HY_OP_POWER)
    return power (self, a, b);
  if (op == HY_OP_TAN)
    return divide (self, hy_island_combine (self, HY_OP_SIN, a, HY_NO_TERM),
                   hy_island_combine (self, HY_OP_COS, a, HY_NO_TERM));

  HyTermId value = hy_terms_make (&self->terms, op, a, b, c);
  if (op == HY_OP_SQRT || op == HY_OP_LOG || op == HY_OP_LOG10)
    return undefined_below (self, a, self->zero, value);
  if (op == HY_OP_ASIN || op == HY_OP_ACOS)
    return undefined_below (self, a, constant (self, -1),
                            undefined_below (self, constant (self, 1), a, value));
  return value;
}

static HyTermId
round_away (HyIsland *self, HyTermId a, gboolean late)
{
  HyTermId half = constant (self, 0.5);
  HyTermId up = level (self, hy_island_combine (self, HY_OP_ADD, a, half), late);
  HyTermId down =
      negate (self, level (self, hy_island_combine (self, HY_OP_SUBTRACT, half, a), late));

  return choose (self, compare (self, HY_OP_LESS, a, self->zero, late), down, up);
}

/* On the left, the angle is measured from the cut, across which it then is smooth. */
static HyTermId
angle (HyIsland *self, HyTermId y, HyTermId x, gboolean late)
{
  HyTermId turn = choose (self, compare (self, HY_OP_LESS, y, self->zero, late),
                          constant (self, -G_PI), constant (self, G_PI));
  HyTermId opposite = hy_island_combine (self, HY_OP_ATAN2, negate (self, y), negate (self, x));

  return choose (self, compare (self, HY_OP_LESS, x, self->zero, late),
                 hy_island_combine (self, HY_OP_ADD, opposite, turn),
                 hy_island_combine (self, HY_OP_ATAN2, y, x));
}

/* HY_NO_TERM if the operation has no jump or kink. */
static HyTermId
make_switched (HyIsland *self, HyOp op, HyTermId a, HyTermId b, gboolean late)
{
  switch (op)
    {
    case HY_OP_LESS:
    case HY_OP_LESS_EQUAL:
    case HY_OP_EQUAL:
    case HY_OP_NOT_EQUAL:
      return compare (self, op, a, b, late);
    case HY_OP_SIGN:
      return side (self, a, self->zero, late);
    case HY_OP_ABS:
      return choose (self, compare (self, HY_OP_LESS, a, self->zero, late), negate (self, a), a);
    case HY_OP_MIN:
      return choose (self, compare (self, HY_OP_LESS, a, b, late), a, b);
    case HY_OP_MAX:
      return choose (self, compare (self, HY_OP_LESS, a, b, late), b, a);
    case HY_OP_FLOOR:
      return level (self, a, late);
    case HY_OP_CEIL:
      return negate (self, level (self, negate (self, a), late));
    case HY_OP_ROUND:
      return round_away (self, a, late);
    case HY_OP_MOD:
      return hy_island_combine (
          self, HY_OP_SUBTRACT, a,
          hy_island_combine (self, HY_OP_MULTIPLY, b, level (self, divide (self, a, b), late)));
    default:
      return HY_NO_TERM;
    }
}

/* A bool moves only as the mean of a slide; it then counts as true from one half up. */
static HyTermId
as_truth (HyIsland *self, HyTermId a, gboolean late)
{
  return moves (self, a) ? compare (self, HY_OP_LESS_EQUAL, constant (self, 0.5), a, late) : a;
}

HyTermId
hy_island_make (HyIsland *self, HyOp op, HyTermId a, HyTermId b, HyTermId c, gboolean late)
{
  if (op == HY_OP_IF)
    return choose (self, as_truth (self, a, late), b, c);
  if (op == HY_OP_NOT || op == HY_OP_AND || op == HY_OP_OR)
    return hy_island_combine (self, op, as_truth (self, a, late), as_truth (self, b, late));
  if (!moves (self, a) && !moves (self, b))
    return hy_terms_make (&self->terms, op, a, b, c);

  if (op == HY_OP_ATAN2)
    return angle (self, a, b, late);

  HyTermId switched = make_switched (self, op, a, b, late);
  return switched != HY_NO_TERM ? switched : make_with_domain (self, op, a, b, c);
}

static HyTermId
rebuild (HyIsland *self, const HyTerm *old, const HyTermId *args)
{
  if (old->op == HY_OP_SIDE)
    return side (self, args[0], args[1], old->index);
  if (old->op == HY_OP_LEVEL)
    return level (self, args[0], old->index);

  /* What was fixed may move now. */
  HyTermId switched = moves (self, args[0]) || moves (self, args[1])
                          ? make_switched (self, old->op, args[0], args[1], FALSE)
                          : HY_NO_TERM;
  return switched != HY_NO_TERM ? switched
                                : hy_terms_make (&self->terms, old->op, args[0], args[1], args[2]);
}

HyTermId
hy_island_substitute (HyIsland *self, HyTermId id, HyTermMap *replacements)
{
  HyTermId result = hy_term_map_get (replacements, id), args[3] = { HY_NO_TERM };
  HyTerm term = self->terms.items[id];
  gboolean changed = FALSE;

  if (result != HY_NO_TERM)
    return result;
  if (hy_op_get_arity (term.op) == 0)
    return id;

  for (guint i = 0; i < hy_op_get_arity (term.op); i++)
    {
      args[i] = hy_island_substitute (self, term.args[i], replacements);
      changed |= args[i] != term.args[i];
    }
  result = changed ? rebuild (self, &term, args) : id;
  hy_term_map_set (replacements, id, result);
  return result;
}
