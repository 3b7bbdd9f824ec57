/* Writes terms as C expressions, with no more brackets than a compiler's warnings ask for. */
#include <math.h>

#include "model/bounds.h"
#include "sim/proto/c/writer.h"

#define TERM(id) (&self->program->terms.items[id])

typedef enum
{
  BINDS_CHOICE,
  BINDS_OR,
  BINDS_AND,
  BINDS_COMPARISON,
  BINDS_SUM,
  BINDS_PRODUCT,
  BINDS_UNARY,
  BINDS_ATOM,
} Binding;

static const struct
{
  const char *text;
  Binding binding;
  const char *mirrored;
} operators[HY_OP_IF + 1] = {
  [HY_OP_NEGATE] = { "-", BINDS_UNARY },
  [HY_OP_NOT] = { "!", BINDS_UNARY },
  [HY_OP_ADD] = { "+", BINDS_SUM },
  [HY_OP_SUBTRACT] = { "-", BINDS_SUM },
  [HY_OP_MULTIPLY] = { "*", BINDS_PRODUCT },
  [HY_OP_DIVIDE] = { "/", BINDS_PRODUCT },
  [HY_OP_LESS] = { "<", BINDS_COMPARISON, ">" },
  [HY_OP_LESS_EQUAL] = { "<=", BINDS_COMPARISON, ">=" },
  [HY_OP_EQUAL] = { "==", BINDS_COMPARISON, "==" },
  [HY_OP_NOT_EQUAL] = { "!=", BINDS_COMPARISON, "!=" },
  [HY_OP_AND] = { "&&", BINDS_AND },
  [HY_OP_OR] = { "||", BINDS_OR },
  [HY_OP_IF] = { "?", BINDS_CHOICE },
};

static const char *const functions[HY_OP_IF + 1] = {
  [HY_OP_SIN] = "sin",   [HY_OP_COS] = "cos",     [HY_OP_TAN] = "tan",    [HY_OP_ASIN] = "asin",
  [HY_OP_ACOS] = "acos", [HY_OP_ATAN] = "atan",   [HY_OP_SINH] = "sinh",  [HY_OP_COSH] = "cosh",
  [HY_OP_TANH] = "tanh", [HY_OP_EXP] = "exp",     [HY_OP_LOG] = "log",    [HY_OP_LOG10] = "log10",
  [HY_OP_SQRT] = "sqrt", [HY_OP_ABS] = "fabs",    [HY_OP_SIGN] = "sign",  [HY_OP_FLOOR] = "floor",
  [HY_OP_CEIL] = "ceil", [HY_OP_ROUND] = "round", [HY_OP_POWER] = "pow",  [HY_OP_ATAN2] = "atan2",
  [HY_OP_MIN] = "fmin",  [HY_OP_MAX] = "fmax",    [HY_OP_MOD] = "modulo",
};

static const char *const located_functions[HY_OP_IF + 1] = {
  [HY_OP_ABS] = "located_abs",    [HY_OP_FLOOR] = "located_floor", [HY_OP_MIN] = "located_min",
  [HY_OP_MAX] = "located_max",    [HY_OP_MOD] = "located_mod",     [HY_OP_SIDE] = "side",
  [HY_OP_AND] = "both",           [HY_OP_OR] = "either",           [HY_OP_PACE_ANGLE] = "pace",
  [HY_OP_PACE_EXPONENT] = "pace", [HY_OP_PACE_DIVISOR] = "pace",
};

static const char *const paces[HY_OP_IF + 1] = {
  [HY_OP_PACE_ANGLE] = "ANGLE",
  [HY_OP_PACE_EXPONENT] = "EXPONENT",
  [HY_OP_PACE_DIVISOR] = "DIVISOR",
};

static void append_term (HyCWriter *self, GString *out, HyTermId id, Binding least,
                         gboolean is_truth);

const char *
hy_c_spell_slot (HyCWriter *self, guint index)
{
  const HySlot *slot = HY_C_SLOT (index);

  self->reads_model = TRUE;
  if (slot->kind == HY_SLOT_RATE && HY_C_SLOT (slot->owner)->integrated)
    return hy_c_printf (self, "RATE (%s)", self->integrators[slot->owner]);
  *(slot->kind == HY_SLOT_PARAM ? &self->reads_params : &self->reads_variables) = TRUE;
  return hy_c_printf (self, "%c->%s", slot->kind == HY_SLOT_PARAM ? 'p' : 'v', self->fields[index]);
}

static void
append_leaf (HyCWriter *self, GString *out, const HyTerm *leaf, gboolean is_truth)
{
  self->reads_model |= leaf->op != HY_OP_CONSTANT && leaf->op != HY_OP_STATE;
  switch (leaf->op)
    {
    case HY_OP_CONSTANT:
      if (is_truth)
        g_string_append (out, leaf->number > 0 ? "true" : "false");
      else
        hy_c_append_number (out, leaf->number);
      break;
    case HY_OP_TIME:
      g_string_append (out, "m->time");
      break;
    case HY_OP_VARIABLE:
      g_string_append (out, hy_c_spell_slot (self, leaf->index));
      break;
    case HY_OP_PRE:
      hy_c_use (self, "previous");
      g_string_append_printf (out, "previous (m, %u, ", leaf->index);
      append_term (self, out, HY_ITEM (self->program->events, HyEvent, leaf->index)->term,
                   BINDS_CHOICE, FALSE);
      g_string_append_c (out, ')');
      break;
    case HY_OP_STATE:
      g_string_append (out, self->places[leaf->index]);
      break;
    default:
      hy_c_use (self, leaf->op == HY_OP_DELAY ? "delayed" : "happens");
      g_string_append_printf (out, leaf->op == HY_OP_DELAY ? "delayed (m, %u)" : "happens (m, %u)",
                              leaf->index);
    }
}

static guint
get_surface (HyCWriter *self, HyTermId id)
{
  HyOp op = TERM (id)->op;
  guint count = hy_op_count_surfaces (op);
  gpointer number;

  if (!g_hash_table_lookup_extended (self->surfaces, GUINT_TO_POINTER (id), NULL, &number))
    {
      number = GUINT_TO_POINTER (self->n_surfaces);
      g_hash_table_insert (self->surfaces, GUINT_TO_POINTER (id), number);
      self->n_surfaces += count;
    }
  if (paces[op] == NULL)
    hy_c_use (self, "sense");
  if (op == HY_OP_MIN || op == HY_OP_MAX || op == HY_OP_ABS)
    hy_c_use (self, "watch_kink");
  if (count == 2)
    hy_c_use (self, "located_floor");
  self->reads_model = TRUE;
  return GPOINTER_TO_UINT (number);
}

static void
append_call (HyCWriter *self, GString *out, HyTermId id)
{
  const HyTerm *term = TERM (id);
  gboolean is_logic = term->op == HY_OP_AND || term->op == HY_OP_OR;
  const char *name = term->op == HY_OP_SIDE && term->index == HY_LOCATED_AT_INSTANT ? "compare"
                     : term->index != 0 ? located_functions[term->op]
                                        : functions[term->op];

  hy_c_use (self, name);
  g_string_append_printf (out, "%s (", name);
  if (term->index != 0 && !is_logic)
    g_string_append_printf (out, "m, %u, ", get_surface (self, id));
  if (term->index != 0 && paces[term->op] != NULL)
    g_string_append_printf (out, "%s, ", paces[term->op]);
  for (guint i = 0; i < hy_op_get_arity (term->op); i++)
    {
      g_string_append (out, i > 0 ? ", " : "");
      append_term (self, out, term->args[i], BINDS_CHOICE, is_logic);
    }
  g_string_append_c (out, ')');
}

static gboolean
is_fixed (HyCWriter *self, const HyTerm *term)
{
  return term->op == HY_OP_CONSTANT || term->op == HY_OP_STATE
         || (term->op == HY_OP_VARIABLE && HY_C_SLOT (term->index)->kind == HY_SLOT_PARAM);
}

/* Whether it is a number that an operation gives. */
static gboolean
is_computed (const HyTerm *term)
{
  return term->op == HY_OP_SIDE || (term->op > HY_OP_NOT && term->op < HY_OP_LESS);
}

static void
append_comparison (HyCWriter *self, GString *out, const HyTerm *term)
{
  gboolean mirror = is_fixed (self, TERM (term->args[0])) && !is_fixed (self, TERM (term->args[1]));
  HyTermId left = term->args[mirror], right = term->args[!mirror];

  /* Unlike !=, this does not hold for what is undefined. */
  if (term->op == HY_OP_NOT_EQUAL && (is_computed (TERM (left)) || is_computed (TERM (right))))
    {
      g_string_append (out, "fabs (");
      append_term (self, out, left, BINDS_SUM, FALSE);
      if (!hy_terms_is_constant (&self->program->terms, right, 0))
        append_term (self, g_string_append (out, " - "), right, BINDS_PRODUCT, FALSE);
      g_string_append (out, ") > 0");
      return;
    }

  /* Compilers frown on a truth value compared with itself, and on a negated left side. */
  g_string_append (out, left == right ? "(double) " : "");
  append_term (self, out, left,
               TERM (left)->op == HY_OP_NOT || left == right ? BINDS_ATOM : BINDS_SUM, FALSE);
  g_string_append_printf (out, " %s ",
                          mirror ? operators[term->op].mirrored : operators[term->op].text);
  if (hy_terms_is_constant (&self->program->terms, right, 0))
    g_string_append_c (out, '0');
  else
    append_term (self, out, right, BINDS_SUM, FALSE);
}

static void
append_operation (HyCWriter *self, GString *out, const HyTerm *term, gboolean is_truth)
{
  Binding binding = operators[term->op].binding;
  gboolean is_logic = binding == BINDS_AND || binding == BINDS_OR;

  if (binding == BINDS_UNARY)
    {
      g_string_append (out, operators[term->op].text);
      append_term (self, out, term->args[0], BINDS_ATOM, term->op == HY_OP_NOT);
    }
  else if (binding == BINDS_COMPARISON)
    append_comparison (self, out, term);
  else if (binding == BINDS_CHOICE)
    {
      append_term (self, out, term->args[0], BINDS_OR, TRUE);
      g_string_append (out, " ? ");
      append_term (self, out, term->args[1], BINDS_OR, is_truth);
      g_string_append (out, " : ");
      append_term (self, out, term->args[2], BINDS_CHOICE, is_truth);
    }
  else
    {
      gboolean chains = !is_logic || TERM (term->args[0])->op == term->op;

      append_term (self, out, term->args[0], chains ? binding : BINDS_COMPARISON, is_logic);
      g_string_append_printf (out, " %s ", operators[term->op].text);
      append_term (self, out, term->args[1], is_logic ? BINDS_COMPARISON : binding + 1, is_logic);
    }
}

static void
append_term (HyCWriter *self, GString *out, HyTermId id, Binding least, gboolean is_truth)
{
  const HyTerm *term = TERM (id);
  gboolean is_operator = operators[term->op].text != NULL && term->index == 0;
  gboolean bracketed = is_operator && operators[term->op].binding < least;

  /* Terms share their parts, and text does not. */
  self->too_large |= out->len + self->out->len > HY_MAX_FILE_SIZE;
  if (self->too_large)
    return;

  g_string_append (out, bracketed ? "(" : "");
  if (hy_op_get_arity (term->op) == 0)
    append_leaf (self, out, term, is_truth);
  else if (is_operator)
    append_operation (self, out, term, is_truth);
  else
    append_call (self, out, id);
  g_string_append (out, bracketed ? ")" : "");
}

const char *
hy_c_spell_term (HyCWriter *self, HyTermId term, HyType type)
{
  g_autoptr (GString) out = g_string_new (NULL);

  append_term (self, out, term, BINDS_CHOICE, type == HY_TYPE_BOOL);
  return hy_c_printf (self, "%s", out->str);
}
