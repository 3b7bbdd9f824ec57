/* Terms as syntax trees again. */
#include <glib/gi18n.h>
#include <math.h>

#include "model/bounds.h"
#include "model/expr/printer.h"
#include "model/formats/network/formula.h"
#include "sim/export/algebra.h"

/* What a node costs, in the measure of hy_automata_spend(). */
#define NODE_COST 4

typedef struct
{
  HyAutomata *automata;
  const char *const *names;
} Converter;

static const HyExprKind kinds[HY_OP_IF + 1] = {
  [HY_OP_NEGATE] = HY_EXPR_NEGATE,
  [HY_OP_NOT] = HY_EXPR_NOT,
  [HY_OP_ADD] = HY_EXPR_ADD,
  [HY_OP_SUBTRACT] = HY_EXPR_SUBTRACT,
  [HY_OP_MULTIPLY] = HY_EXPR_MULTIPLY,
  [HY_OP_DIVIDE] = HY_EXPR_DIVIDE,
  [HY_OP_POWER] = HY_EXPR_POWER,
  [HY_OP_LESS] = HY_EXPR_LESS,
  [HY_OP_LESS_EQUAL] = HY_EXPR_LESS_EQUAL,
  [HY_OP_EQUAL] = HY_EXPR_EQUAL,
  [HY_OP_NOT_EQUAL] = HY_EXPR_NOT_EQUAL,
  [HY_OP_AND] = HY_EXPR_AND,
  [HY_OP_OR] = HY_EXPR_OR,
  [HY_OP_IF] = HY_EXPR_IF,
};

#define SAME(name) [HY_OP_##name] = HY_FUNCTION_##name
static const HyFunction functions[HY_OP_IF + 1] = {
  SAME (SIN),   SAME (COS),  SAME (TAN),  SAME (ASIN),  SAME (ACOS), SAME (ATAN),
  SAME (SINH),  SAME (COSH), SAME (TANH), SAME (EXP),   SAME (LOG),  SAME (LOG10),
  SAME (SQRT),  SAME (ABS),  SAME (SIGN), SAME (FLOOR), SAME (CEIL), SAME (ROUND),
  SAME (ATAN2), SAME (MIN),  SAME (MAX),  SAME (MOD),
};

static HyExpr *convert (const Converter *self, HyTermId id, gboolean as_bool);

static HyExpr *
mention (const Converter *self, guint variable)
{
  HyExpr *name = hy_expr_new_name (self->names != NULL ? self->names[variable] : NULL);

  name->number = variable;
  return name;
}

static HyExpr *
convert_number (double value)
{
  if (isfinite (value))
    return hy_formula_number (value);
  return hy_expr_new_binary (HY_EXPR_DIVIDE, hy_formula_number ((value > 0) - (value < 0)),
                             hy_formula_number (0));
}

static gboolean
has_earlier_twin (const Converter *self, guint index)
{
  const HyEvent *events = self->automata->flat->events, *event = &events[index];

  hy_automata_spend (self->automata, index / 16);
  for (const HyEvent *other = events; other < event; other++)
    if (other->kind == event->kind && other->term == event->term && other->offset == event->offset)
      return TRUE;
  return FALSE;
}

/* Events of one text are one event, so those of different machines get a part that sets them apart
 * and changes no value. */
static HyExpr *
convert_event (const Converter *self, guint index)
{
  const HyEvent *event = &self->automata->flat->events[index];
  gboolean is_bool = hy_algebra_is_bool (self->automata, event->term);
  HyExpr *operand = convert (self, event->term, is_bool);

  if (has_earlier_twin (self, index))
    operand =
        hy_expr_new_binary (is_bool ? HY_EXPR_AND : HY_EXPR_ADD, operand,
                            hy_expr_new_binary (is_bool ? HY_EXPR_LESS : HY_EXPR_MULTIPLY,
                                                hy_formula_number (0), hy_formula_number (index)));
  if (event->kind == HY_EVENT_CHANGE)
    return hy_expr_new_unary (HY_EXPR_CHANGED, operand);
  return hy_formula_call (HY_FUNCTION_RISES + (event->kind - HY_EVENT_RISE), operand,
                          event->kind == HY_EVENT_TICK && event->offset != event->term
                              ? convert (self, event->offset, FALSE)
                              : NULL);
}

static HyExpr *
convert_leaf (const Converter *self, const HyTerm *term, gboolean as_bool)
{
  switch (term->op)
    {
    case HY_OP_CONSTANT:
      return as_bool ? hy_formula_bool (term->number != 0) : convert_number (term->number);
    case HY_OP_VARIABLE:
      return mention (self, term->index);
    case HY_OP_RATE:
      return hy_expr_new_unary (HY_EXPR_DERIVATIVE, mention (self, term->index));
    case HY_OP_PRE:
      return hy_formula_call (HY_FUNCTION_PRE, mention (self, term->index), NULL);
    case HY_OP_EVENT:
      return convert_event (self, term->index);
    case HY_OP_DELAY:
      {
        const HyDelay *delay = &self->automata->flat->delays[term->index];

        return hy_expr_new_call (HY_FUNCTION_DELAY, 3,
                                 (HyExpr *[]){ convert (self, delay->input, as_bool),
                                               convert (self, delay->length, FALSE),
                                               convert (self, delay->initial, as_bool) });
      }
    default:
      return hy_expr_new_name (term->op == HY_OP_ZENO ? "zeno" : "time");
    }
}

static gboolean
takes_bool (const Converter *self, const HyTerm *term, guint index, gboolean as_bool)
{
  if (term->op == HY_OP_EQUAL || term->op == HY_OP_NOT_EQUAL)
    return hy_algebra_is_bool (self->automata, term->args[0])
           || hy_algebra_is_bool (self->automata, term->args[1]);
  if (term->op == HY_OP_IF)
    return index == 0 || as_bool;
  return term->op == HY_OP_NOT || term->op == HY_OP_AND || term->op == HY_OP_OR;
}

static gboolean
is_plain_bound (const Converter *self, HyTermId id)
{
  const HyTerm *term = HY_TERM_AT (self->automata, id);

  if (term->op == HY_OP_VARIABLE)
    return HY_VARIABLE_AT (self->automata, term->index)->kind == HY_VARIABLE_PARAM;
  return term->op == HY_OP_CONSTANT
         || (term->op == HY_OP_NEGATE && is_plain_bound (self, term->args[0]));
}

static HyExpr *
convert (const Converter *self, HyTermId id, gboolean as_bool)
{
  const HyTerm *term = HY_TERM_AT (self->automata, id);
  guint count = hy_op_get_arity (term->op);
  HyExpr *args[3] = { NULL };

  if (term->height >= HY_MAX_EXPR_HEIGHT - 8)
    hy_automata_fail (self->automata, 0, _ ("The formulas are too large"));
  if (!hy_automata_spend (self->automata, NODE_COST))
    return hy_formula_number (0);
  if (count == 0)
    return convert_leaf (self, term, as_bool);

  for (guint i = 0; i < count; i++)
    args[i] = convert (self, term->args[i], takes_bool (self, term, i, as_bool));
  if (term->op == HY_OP_CHOICE)
    {
      hy_automata_warn (self->automata, 0,
                        _ ("A step computes with a value that it chose from a range; that is now "
                           "always the middle"));
      return hy_formula_midpoint (args[0], args[1]);
    }

  /* Terms know only `<`, but people write `x > 1`. */
  if ((term->op == HY_OP_LESS || term->op == HY_OP_LESS_EQUAL)
      && is_plain_bound (self, term->args[0]))
    return hy_expr_new_binary (term->op == HY_OP_LESS ? HY_EXPR_GREATER : HY_EXPR_GREATER_EQUAL,
                               args[1], args[0]);
  return kinds[term->op] != 0 ? hy_expr_new (kinds[term->op], count, args)
                              : hy_expr_new_call (functions[term->op], count, args);
}

HyExpr *
hy_algebra_to_formula (HyAutomata *self, HyTermId id, HyType type, const char *const *names)
{
  Converter converter = { self, names };
  const HyTerm *term = HY_TERM_AT (self, id);

  if (term->op == HY_OP_CHOICE)
    return hy_expr_new_binary (HY_EXPR_INTERVAL, convert (&converter, term->args[0], FALSE),
                               convert (&converter, term->args[1], FALSE));

  HyExpr *formula = convert (&converter, id, type == HY_TYPE_BOOL);
  if (type == HY_TYPE_INT && hy_algebra_find (self, id, HY_OP_CHOICE) != HY_NO_TERM)
    return hy_formula_call (HY_FUNCTION_ROUND, formula, NULL);
  return formula;
}

char *
hy_algebra_to_string (HyAutomata *self, HyTermId term, HyType type, const char *const *names)
{
  g_autoptr (HyExpr) formula = hy_algebra_to_formula (self, term, type, names);

  return hy_expr_to_string (formula);
}

HyExpr *
hy_algebra_to_equation (HyAutomata *self, const HyRule *rule, const char *const *names)
{
  Converter converter = { self, names };
  const HyTerm *term = HY_TERM_AT (self, rule->term);

  if (rule->kind != HY_EQUATION_IMPLICIT)
    {
      HyExpr *left = mention (&converter, rule->variable);

      return hy_expr_new_binary (
          HY_EXPR_EQUATION,
          rule->kind == HY_EQUATION_RATE ? hy_expr_new_unary (HY_EXPR_DERIVATIVE, left) : left,
          hy_algebra_to_formula (self, rule->term, HY_VARIABLE_AT (self, rule->variable)->type,
                                 names));
    }

  /* A left side that stands alone could make the equation explicit. */
  if (term->op == HY_OP_SUBTRACT && hy_op_get_arity (HY_TERM_AT (self, term->args[0])->op) > 0)
    return hy_expr_new_binary (HY_EXPR_EQUATION, convert (&converter, term->args[0], FALSE),
                               convert (&converter, term->args[1], FALSE));
  return hy_expr_new_binary (HY_EXPR_EQUATION, hy_formula_number (0),
                             convert (&converter, rule->term, FALSE));
}
