/* Terms as SMT-LIB. What it cannot express is left open, which can only prevent a proof. */
#include <math.h>
#include <string.h>

#include "model/number.h"
#include "sim/analysis/refinement/proof/smt.h"

#define MOST_FACTORS 8
#define MOST_SHOWN 6

/* A, B and C stand for the arguments as numbers, and P and Q for the first two as truth values. */
static const char *const patterns[] = {
  [HY_OP_NEGATE] = "(- A)",
  [HY_OP_NOT] = "(not P)",
  [HY_OP_ABS] = "(ite (< A 0.0) (- A) A)",
  [HY_OP_SIGN] = "(ite (< A 0.0) (- 1.0) (ite (> A 0.0) 1.0 0.0))",
  [HY_OP_FLOOR] = "(down A)",
  [HY_OP_CEIL] = "(- (down (- A)))",
  [HY_OP_ROUND] = "(ite (< A 0.0) (- (down (- 0.5 A))) (down (+ A 0.5)))",
  [HY_OP_ADD] = "(+ A B)",
  [HY_OP_SUBTRACT] = "(- A B)",
  [HY_OP_MULTIPLY] = "(* A B)",
  [HY_OP_DIVIDE] = "(/ A B)",
  [HY_OP_MIN] = "(ite (< A B) A B)",
  [HY_OP_MAX] = "(ite (< A B) B A)",
  [HY_OP_MOD] = "(- A (* B (down (/ A B))))",
  [HY_OP_LESS] = "(< A B)",
  [HY_OP_LESS_EQUAL] = "(<= A B)",
  [HY_OP_EQUAL] = "(= A B)",
  [HY_OP_NOT_EQUAL] = "(distinct A B)",
  [HY_OP_AND] = "(and P Q)",
  [HY_OP_OR] = "(or P Q)",
  [HY_OP_IF] = "(ite P B C)",
};

/* What is known of some terms that are left open; T stands for the term. */
static const char *const ranges[G_N_ELEMENTS (patterns)] = {
  [HY_OP_AGE] = "(<= 0.0 T)",          [HY_OP_SIN] = "(<= (- 1.0) T 1.0)",
  [HY_OP_COS] = "(<= (- 1.0) T 1.0)",  [HY_OP_TANH] = "(<= (- 1.0) T 1.0)",
  [HY_OP_ATAN] = "(<= (- 1.6) T 1.6)", [HY_OP_COSH] = "(<= 1.0 T)",
  [HY_OP_EXP] = "(<= 0.0 T)",          [HY_OP_SQRT] = "(<= 0.0 T)",
};

typedef struct
{
  const HyLogic *logic;
  GString *text;
} Writer;

/* As the decimal that the user wrote, so that 0.1 is a tenth. SMT-LIB has no exponents. */
static void
append_number (GString *text, double value)
{
  HyNumberText digits = hy_number_format (fabs (value));
  char *mark = strpbrk (digits.text, "eE");
  gint64 exponent = mark != NULL ? g_ascii_strtoll (mark + 1, NULL, 10) : 0;
  g_autofree char *zeros = g_strnfill (ABS (exponent), '0');

  if (mark != NULL)
    *mark = '\0';
  g_string_append_printf (text, "(%c (%c %s%s 1%s.0))", value < 0 ? '-' : '+',
                          exponent < 0 ? '/' : '*', digits.text,
                          strchr (digits.text, '.') != NULL ? "" : ".0", zeros);
}

static void
append_operand (Writer *self, HyTermId id, gboolean as_truth)
{
  gboolean is_truth = hy_logic_is_condition (self->logic, id);

  g_string_append_printf (
      self->text,
      is_truth == as_truth ? "t%u" : (as_truth ? "(distinct t%u 0.0)" : "(ite t%u 1.0 0.0)"), id);
}

static void
append_pattern (Writer *self, HyTermId id, const char *pattern)
{
  HyTerm term = hy_logic_get (self->logic, id);

  for (const char *c = pattern; *c != '\0'; c++)
    if (*c >= 'A' && *c <= 'C')
      append_operand (self, term.args[*c - 'A'], FALSE);
    else if (*c == 'P' || *c == 'Q')
      append_operand (self, term.args[*c - 'P'], TRUE);
    else if (*c == 'T')
      append_operand (self, id, FALSE);
    else
      g_string_append_c (self->text, *c);
}

static void
append_value (Writer *self, HyTermId id)
{
  HyTerm term = hy_logic_get (self->logic, id);
  HyTerm second = hy_logic_get (self->logic, term.op == HY_OP_POWER ? term.args[1] : id);

  if (term.op == HY_OP_CONSTANT)
    append_number (self->text, term.number);
  else if (patterns[term.op] != NULL)
    append_pattern (self, id, patterns[term.op]);
  else if (second.op == HY_OP_CONSTANT && second.number == floor (second.number)
           && second.number >= 2 && second.number <= MOST_FACTORS)
    {
      g_string_append (self->text, "(*");
      for (int i = 0; i < (int) second.number; i++)
        append_pattern (self, id, " A");
      g_string_append_c (self->text, ')');
    }
  else
    {
      g_string_append_printf (self->text, "(apply %u ", term.op);
      append_pattern (self, id, hy_op_get_arity (term.op) == 1 ? "A 0.0)" : "A B)");
    }
}

static void
define (Writer *self, HyTermId id)
{
  HyTerm term = hy_logic_get (self->logic, id);
  const char *sort = hy_logic_is_condition (self->logic, id) ? "Bool" : "Real";

  if (term.op == HY_OP_VARIABLE && self->logic->flat->variables[term.index].type == HY_TYPE_INT)
    g_string_append_printf (self->text,
                            "(declare-const i%u Int)\n(define-fun t%u () Real (to_real i%u))\n", id,
                            id, id);
  else if (term.op == HY_OP_CONSTANT ? !isfinite (term.number)
                                     : hy_logic_get_arity (term.op) == 0 || term.op == HY_OP_CHOICE)
    g_string_append_printf (self->text, "(declare-const t%u %s)\n", id, sort);
  else
    {
      g_string_append_printf (self->text, "(define-fun t%u () %s ", id, sort);
      append_value (self, id);
      g_string_append (self->text, ")\n");
    }

  if (ranges[term.op] != NULL)
    {
      g_string_append (self->text, "(assert ");
      append_pattern (self, id, ranges[term.op]);
      g_string_append (self->text, ")\n");
    }
}

char *
hy_smt_write_script (const HyLogic *logic, HyTermId claim, GArray *shown)
{
  g_autoptr (GArray) subterms = hy_logic_list_subterms (logic, claim);
  g_autoptr (GString) questions = g_string_new (NULL);
  Writer writer = { logic,
                    g_string_new ("(set-option :pp.decimal true)\n"
                                  "(declare-fun apply (Int Real Real) Real)\n"
                                  "(define-fun down ((x Real)) Real (to_real (to_int x)))\n") };

  for (guint i = 0; i < subterms->len; i++)
    {
      HyTermId id = g_array_index (subterms, HyTermId, i);
      HyTerm term = hy_logic_get (logic, id);

      define (&writer, id);
      if (term.op == HY_OP_VARIABLE && shown->len < MOST_SHOWN)
        {
          g_array_append_val (shown, term.index);
          g_string_append_printf (questions, "(eval t%u :completion true)\n", id);
        }
    }

  g_string_append (writer.text, "(assert (not ");
  append_operand (&writer, claim, TRUE);
  g_string_append_printf (writer.text, "))\n(check-sat)\n%s", questions->str);
  return g_string_free (writer.text, FALSE);
}
