/* Terms in the syntax of CIF, where an int is not a real without a cast. */
#include <glib/gi18n.h>
#include <math.h>

#include "model/formats/cif/cif.h"
#include "model/number.h"
#include "sim/export/algebra.h"
#include "sim/export/cif.h"

typedef enum
{
  LOOSEST,
  DISJUNCTION,
  CONJUNCTION,
  COMPARISON,
  SUM,
  PRODUCT,
  PREFIX,
  ATOM,
} Level;

static const struct
{
  const char *text;
  Level level;
} operators[HY_EXPR_IF + 1] = {
  [HY_EXPR_NEGATE] = { "-", PREFIX },
  [HY_EXPR_NOT] = { "not ", PREFIX },
  [HY_EXPR_ADD] = { " + ", SUM },
  [HY_EXPR_SUBTRACT] = { " - ", SUM },
  [HY_EXPR_MULTIPLY] = { " * ", PRODUCT },
  [HY_EXPR_DIVIDE] = { " / ", PRODUCT },
  [HY_EXPR_LESS] = { " < ", COMPARISON },
  [HY_EXPR_LESS_EQUAL] = { " <= ", COMPARISON },
  [HY_EXPR_EQUAL] = { " = ", COMPARISON },
  [HY_EXPR_NOT_EQUAL] = { " != ", COMPARISON },
  [HY_EXPR_GREATER] = { " > ", COMPARISON },
  [HY_EXPR_GREATER_EQUAL] = { " >= ", COMPARISON },
  [HY_EXPR_AND] = { " and ", CONJUNCTION },
  [HY_EXPR_OR] = { " or ", DISJUNCTION },
};

static void put (HyCifExport *self, const HyExpr *formula, Level least, gboolean as_real);

void
hy_cif_put_name (HyCifExport *self, const char *name)
{
  g_string_append_printf (self->out, "%s%s", hy_cif_is_keyword (name) ? "$" : "", name);
}

void
hy_cif_put_top_name (HyCifExport *self, const char *name)
{
  if (self->inside != HY_NONE && hy_names_contains (self->scopes->pdata[self->inside], name))
    g_string_append_c (self->out, '.');
  hy_cif_put_name (self, name);
}

static void
put_variable (HyCifExport *self, guint index)
{
  const HyCifVariable *variable = &self->variables[index];

  if (variable->owner != HY_NONE && variable->owner != self->inside)
    {
      hy_cif_put_top_name (self, self->automaton_names[variable->owner]);
      g_string_append_c (self->out, '.');
    }
  (variable->owner == HY_NONE ? hy_cif_put_top_name : hy_cif_put_name) (self, variable->name);
}

static gboolean
is_rounding (const HyExpr *formula)
{
  return formula->kind == HY_EXPR_CALL
         && (formula->function == HY_FUNCTION_FLOOR || formula->function == HY_FUNCTION_CEIL
             || formula->function == HY_FUNCTION_ROUND || formula->function == HY_FUNCTION_SIGN);
}

static gboolean
keeps_ints (const HyExpr *formula)
{
  if (formula->kind == HY_EXPR_CALL)
    return formula->function == HY_FUNCTION_ABS || formula->function == HY_FUNCTION_MIN
           || formula->function == HY_FUNCTION_MAX;
  return formula->kind == HY_EXPR_NEGATE || formula->kind == HY_EXPR_IF
         || (formula->kind >= HY_EXPR_ADD && formula->kind <= HY_EXPR_MULTIPLY);
}

static gboolean
is_int (const HyCifExport *self, const HyExpr *formula)
{
  if (formula->kind == HY_EXPR_NAME)
    return formula->name == NULL
           && HY_VARIABLE_AT (self->automata, (guint) formula->number)->type == HY_TYPE_INT;
  if (!keeps_ints (formula))
    return is_rounding (formula)
           || (formula->kind == HY_EXPR_INT && fabs (formula->number) <= G_MAXINT32);

  for (guint i = formula->n_args; i-- > (formula->kind == HY_EXPR_IF);)
    if (!is_int (self, formula->args[i]))
      return FALSE;
  return TRUE;
}

static void
put_call (HyCifExport *self, const HyExpr *call, gboolean as_real)
{
  const char *name = call->kind == HY_EXPR_POWER         ? "pow"
                     : call->function == HY_FUNCTION_LOG ? "ln"
                     : call->function == HY_FUNCTION_LOG10
                         ? "log"
                         : hy_function_get_info (call->function)->name;

  g_string_append (self->out, name);
  for (guint i = 0; i < call->n_args; i++)
    {
      g_string_append (self->out, i == 0 ? "(" : ", ");
      put (self, call->args[i], LOOSEST, as_real || !keeps_ints (call));
    }
  g_string_append_c (self->out, ')');
}

static void
put_conditional (HyCifExport *self, const HyExpr *formula, gboolean as_real)
{
  for (const char *word = "if "; formula->kind == HY_EXPR_IF;
       formula = formula->args[2], word = " elif ")
    {
      g_string_append (self->out, word);
      put (self, formula->args[0], LOOSEST, FALSE);
      g_string_append (self->out, ": ");
      put (self, formula->args[1], LOOSEST, as_real);
    }
  g_string_append (self->out, " else ");
  put (self, formula, LOOSEST, as_real);
  g_string_append (self->out, " end");
}

static void
put_operation (HyCifExport *self, const HyExpr *formula, gboolean as_real)
{
  Level own = operators[formula->kind].level;

  if (own == COMPARISON)
    as_real = !is_int (self, formula->args[0]) || !is_int (self, formula->args[1]);
  if (formula->n_args == 2)
    put (self, formula->args[0], own + (own == COMPARISON), as_real);
  g_string_append (self->out, operators[formula->kind].text);
  put (self, formula->args[formula->n_args - 1], own + 1, as_real);
}

static void
put_bare (HyCifExport *self, const HyExpr *formula, gboolean as_real)
{
  if (formula->kind == HY_EXPR_BOOL)
    g_string_append (self->out, formula->number != 0 ? "true" : "false");
  else if (formula->kind <= HY_EXPR_INT)
    {
      HyNumberText number = hy_number_format (formula->number);
      g_string_append_printf (self->out, "%s%s", number.text,
                              as_real && strpbrk (number.text, ".e") == NULL ? ".0" : "");
    }
  else if (formula->kind == HY_EXPR_NAME && formula->name != NULL)
    g_string_append (self->out, formula->name);
  else if (formula->kind == HY_EXPR_NAME || formula->kind == HY_EXPR_DERIVATIVE)
    {
      put_variable (self, (guint) (formula->n_args > 0 ? formula->args[0] : formula)->number);
      g_string_append (self->out, formula->n_args > 0 ? "'" : "");
    }
  else if (formula->kind == HY_EXPR_CALL || formula->kind == HY_EXPR_POWER)
    put_call (self, formula, as_real);
  else if (formula->kind == HY_EXPR_IF)
    put_conditional (self, formula, as_real);
  else
    put_operation (self, formula, as_real);
}

static void
put (HyCifExport *self, const HyExpr *formula, Level least, gboolean as_real)
{
  gboolean casts =
      as_real && (formula->kind == HY_EXPR_NAME || is_rounding (formula)) && is_int (self, formula);
  Level own = casts || (formula->kind <= HY_EXPR_INT && formula->number < 0) ? PREFIX
              : operators[formula->kind].text != NULL ? operators[formula->kind].level
                                                      : ATOM;

  g_string_append (self->out, own < least ? "(" : "");
  g_string_append (self->out, casts ? "<real>" : "");
  put_bare (self, formula, as_real);
  g_string_append (self->out, own < least ? ")" : "");
}

static HyTermId
round_away (HyAutomata *self, HyTermId value)
{
  HyTermId size =
      hy_algebra_apply (self, HY_OP_ADD, hy_algebra_apply (self, HY_OP_ABS, value, HY_NO_TERM),
                        hy_algebra_number (self, 0.5));

  return hy_algebra_apply (self, HY_OP_MULTIPLY,
                           hy_algebra_apply (self, HY_OP_SIGN, value, HY_NO_TERM),
                           hy_algebra_apply (self, HY_OP_FLOOR, size, HY_NO_TERM));
}

static HyTermId
spell_out_part (HyAutomata *automata, HyTermId id, gpointer data)
{
  const HyCifExport *self = data;
  HyTerm term = *HY_TERM_AT (automata, id);
  HyTermId a = term.args[0], b = term.args[1];

  switch (term.op)
    {
    case HY_OP_ROUND:
      return round_away (automata, a);
    case HY_OP_MOD:
      id = hy_algebra_apply (automata, HY_OP_FLOOR, hy_algebra_apply (automata, HY_OP_DIVIDE, a, b),
                             HY_NO_TERM);
      return hy_algebra_apply (automata, HY_OP_SUBTRACT, a,
                               hy_algebra_apply (automata, HY_OP_MULTIPLY, b, id));
    case HY_OP_ATAN2:
      return hy_algebra_spell_out_atan2 (automata, a, b);
    case HY_OP_CHOICE:
      return hy_algebra_apply (automata, HY_OP_DIVIDE, hy_algebra_apply (automata, HY_OP_ADD, a, b),
                               hy_algebra_number (automata, 2));
    case HY_OP_RATE:
      if (self->variables[term.index].class == HY_CIF_IS_ALGEBRAIC
          || self->variables[term.index].owner == HY_NONE)
        hy_automata_fail (automata, HY_VARIABLE_AT (automata, term.index)->origin.line,
                          _ ("%s cannot read the derivative of “%s” here"), "CIF",
                          HY_VARIABLE_AT (automata, term.index)->path);
      return self->variables[term.index].class == HY_CIF_IS_DISCRETE
                 ? hy_algebra_number (automata, 0)
                 : id;
    default:
      return id;
    }
}

void
hy_cif_put_term (HyCifExport *self, HyTermId term, HyType type)
{
  gboolean rounds =
      type == HY_TYPE_INT && hy_algebra_find (self->automata, term, HY_OP_CHOICE) != HY_NO_TERM;

  term = hy_algebra_rewrite (self->automata, term, spell_out_part, self, NULL);
  g_autoptr (HyExpr) formula = hy_algebra_to_formula (
      self->automata, rounds ? round_away (self->automata, term) : term, type, NULL);
  put (self, formula, LOOSEST, type == HY_TYPE_REAL);
}
