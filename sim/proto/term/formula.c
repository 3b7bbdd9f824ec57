#include "sim/proto/term/formula.h"

#include <string.h>

struct HyAlgebra
{
  GPtrArray *formulas;
  GStringChunk *strings;
};

HyAlgebra *
hy_algebra_new (void)
{
  HyAlgebra *self = g_new (HyAlgebra, 1);

  self->formulas = g_ptr_array_new_with_free_func (g_free);
  self->strings = g_string_chunk_new (4096);
  return self;
}

void
hy_algebra_free (HyAlgebra *self)
{
  g_ptr_array_unref (self->formulas);
  g_string_chunk_free (self->strings);
  g_free (self);
}

const char *
hy_algebra_printf (HyAlgebra *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return g_string_chunk_insert_const (self->strings, text);
}

static const char *
repeat (HyAlgebra *self, const char *interface, guint count)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < count; i++)
    g_string_append (text, interface);
  return g_string_chunk_insert_const (self->strings, text->str);
}

static HyFormula *
add_formula (HyAlgebra *self, HyFormulaOp op, const char *from, const char *to,
             const HyFormula *const *parts, guint n_parts)
{
  HyFormula *formula = g_malloc0 (sizeof (HyFormula) + n_parts * sizeof (HyFormula *));

  formula->op = op;
  formula->from = g_string_chunk_insert_const (self->strings, from);
  formula->to = g_string_chunk_insert_const (self->strings, to);
  formula->n_parts = n_parts;
  for (guint i = 0; i < n_parts; i++)
    formula->parts[i] = parts[i];
  g_ptr_array_add (self->formulas, formula);
  return formula;
}

HyFormula *
hy_algebra_node (HyAlgebra *self, const char *name, const char *from, const char *to)
{
  HyFormula *node = add_formula (self, HY_FORMULA_NODE, from, to, NULL, 0);

  node->name = g_string_chunk_insert_const (self->strings, name);
  return node;
}

const HyFormula *
hy_algebra_name (HyAlgebra *self, const char *name, const HyFormula *body)
{
  HyFormula *node = add_formula (self, HY_FORMULA_NODE, body->from, body->to, &body, 1);

  node->name = g_string_chunk_insert_const (self->strings, name);
  return node;
}

/* Both operators are associative, and identities are neutral for the one and merge in the other. */
static void
add_operand (HyAlgebra *self, GPtrArray *operands, HyFormulaOp op, const HyFormula *part)
{
  const HyFormula *last = operands->len > 0 ? operands->pdata[operands->len - 1] : NULL;
  gboolean attaches_identity = op == HY_FORMULA_ATTACHMENT && part->op == HY_FORMULA_IDENTITY;

  if (part->op == op)
    for (guint i = 0; i < part->n_parts; i++)
      add_operand (self, operands, op, part->parts[i]);
  /* The order of arrows that all become one does not matter. */
  else if (op == HY_FORMULA_SEQUENCE && part->op == HY_FORMULA_IDENTIFICATION
           && strlen (part->to) == 1 && last != NULL && last->op == HY_FORMULA_TRANSPOSITION)
    operands->pdata[operands->len - 1] = (gpointer) part;
  else if (attaches_identity && last != NULL && last->op == HY_FORMULA_IDENTITY)
    {
      g_autofree char *both = g_strconcat (last->from, part->from, NULL);
      operands->pdata[operands->len - 1] = (gpointer) hy_algebra_identity (self, both);
    }
  else if (part->op != HY_FORMULA_IDENTITY || (attaches_identity && *part->from != '\0'))
    g_ptr_array_add (operands, (gpointer) part);
}

static const HyFormula *
combine (HyAlgebra *self, HyFormulaOp op, const char *from, const char *to,
         const HyFormula *const *parts, guint count)
{
  g_autoptr (GPtrArray) operands = g_ptr_array_new ();

  for (guint i = 0; i < count; i++)
    add_operand (self, operands, op, parts[i]);
  if (operands->len <= 1)
    return operands->len == 1 ? operands->pdata[0] : hy_algebra_identity (self, from);
  return add_formula (self, op, from, to, (const HyFormula **) operands->pdata, operands->len);
}

const HyFormula *
hy_algebra_sequence (HyAlgebra *self, const HyFormula *const *parts, guint count)
{
  for (guint i = 1; i < count; i++)
    g_assert (g_str_equal (parts[i - 1]->to, parts[i]->from));
  return combine (self, HY_FORMULA_SEQUENCE, parts[0]->from, parts[count - 1]->to, parts, count);
}

const HyFormula *
hy_algebra_attach (HyAlgebra *self, const HyFormula *const *parts, guint count)
{
  g_autoptr (GString) from = g_string_new (NULL);
  g_autoptr (GString) to = g_string_new (NULL);

  for (guint i = 0; i < count; i++)
    {
      g_string_append (from, parts[i]->from);
      g_string_append (to, parts[i]->to);
    }
  return combine (self, HY_FORMULA_ATTACHMENT, from->str, to->str, parts, count);
}

const HyFormula *
hy_algebra_feedback (HyAlgebra *self, const HyFormula *body, guint count)
{
  gsize n_from = strlen (body->from) - count, n_to = strlen (body->to) - count;
  g_autofree char *from = g_strndup (body->from, n_from), *to = g_strndup (body->to, n_to);

  g_assert (g_str_equal (body->from + n_from, body->to + n_to));
  if (count == 0)
    return body;

  HyFormula *loop = add_formula (self, HY_FORMULA_FEEDBACK, from, to, &body, 1);
  loop->count = count;
  return loop;
}

static HyFormula *
add_connector (HyAlgebra *self, HyFormulaOp op, const char *from, const char *to, guint count)
{
  HyFormula *connector = add_formula (self, *from != '\0' || *to != '\0' ? op : HY_FORMULA_IDENTITY,
                                      from, to, NULL, 0);

  connector->count = count;
  return connector;
}

const HyFormula *
hy_algebra_identity (HyAlgebra *self, const char *interface)
{
  return add_connector (self, HY_FORMULA_IDENTITY, interface, interface, 0);
}

const HyFormula *
hy_algebra_identification (HyAlgebra *self, const char *interface, guint count)
{
  return add_connector (self, HY_FORMULA_IDENTIFICATION, repeat (self, interface, count), interface,
                        count);
}

HyFormula *
hy_algebra_ramification (HyAlgebra *self, const char *interface, guint count)
{
  return add_connector (self, HY_FORMULA_RAMIFICATION, interface, repeat (self, interface, count),
                        count);
}

const HyFormula *
hy_algebra_transposition (HyAlgebra *self, const char *left, const char *right)
{
  g_autofree char *from = g_strconcat (left, right, NULL), *to = g_strconcat (right, left, NULL);

  return add_connector (self, HY_FORMULA_TRANSPOSITION, from, to, strlen (left));
}
