#include "sim/terms/terms.h"

#include <math.h>
#include <string.h>

#define FIRST_TABLE_SIZE 64

void
hy_terms_init (HyTerms *self)
{
  *self = (HyTerms){ .count = HY_NO_TERM + 1,
                     .capacity = FIRST_TABLE_SIZE / 2,
                     .table_size = FIRST_TABLE_SIZE };
  self->items = g_new0 (HyTerm, self->capacity);
  self->table = g_new0 (HyTermId, self->table_size);
}

void
hy_terms_clear (HyTerms *self)
{
  g_clear_pointer (&self->items, g_free);
  g_clear_pointer (&self->table, g_free);
}

/* A number's bits are compared through `args`, which lets NaN equal itself. */
static gboolean
terms_equal (const HyTerm *a, const HyTerm *b)
{
  return a->op == b->op && a->index == b->index && a->args[0] == b->args[0]
         && a->args[1] == b->args[1] && a->args[2] == b->args[2];
}

static HyTermId *
find_bucket (const HyTerms *self, const HyTerm *term)
{
  guint64 hash = term->op + ((guint64) term->index << 8);

  for (int i = 0; i < 3; i++)
    hash = (hash ^ term->args[i]) * 0x9E3779B97F4A7C15;
  for (guint at = hash >> 32;; at++)
    {
      HyTermId *bucket = &self->table[at & (self->table_size - 1)];
      if (*bucket == HY_NO_TERM || terms_equal (&self->items[*bucket], term))
        return bucket;
    }
}

static void
grow (HyTerms *self)
{
  self->capacity *= 2;
  self->items = g_renew (HyTerm, self->items, self->capacity);
  self->table_size *= 2;
  g_free (self->table);
  self->table = g_new0 (HyTermId, self->table_size);
  for (HyTermId id = HY_NO_TERM + 1; id < self->count; id++)
    *find_bucket (self, &self->items[id]) = id;
}

HyTermId
hy_terms_intern (HyTerms *self, HyTerm term)
{
  if (self->count == self->capacity)
    grow (self);

  HyTermId *bucket = find_bucket (self, &term);
  if (*bucket != HY_NO_TERM)
    return *bucket;

  for (guint i = 0; i < hy_op_get_arity (term.op); i++)
    term.height = MAX (term.height, MIN (self->items[term.args[i]].height + 1, G_MAXUINT16));
  self->items[self->count] = term;
  return *bucket = self->count++;
}

HyTermId
hy_terms_constant (HyTerms *self, double number)
{
  HyTerm term = { HY_OP_CONSTANT, .args = { 0 } };
  double plain = number == 0 ? 0 : number;

  memcpy (term.args, &plain, sizeof plain);
  return hy_terms_intern (self, term);
}

HyTermId
hy_terms_leaf (HyTerms *self, HyOp op, guint index, guint8 traits)
{
  return hy_terms_intern (self, (HyTerm){ op, traits, .index = index, .args = { 0 } });
}

gboolean
hy_terms_is_constant (const HyTerms *self, HyTermId id, double number)
{
  return self->items[id].op == HY_OP_CONSTANT && self->items[id].number == number;
}

/* The argument that the operation comes to, if one does. */
static HyTermId
find_shortcut (const HyTerms *self, HyOp op, HyTermId a, HyTermId b, HyTermId c)
{
  double neutral = op == HY_OP_ADD || op == HY_OP_SUBTRACT || op == HY_OP_OR ? 0 : 1;

  switch (op)
    {
    case HY_OP_AND:
    case HY_OP_OR:
      if (hy_terms_is_constant (self, a, 1 - neutral))
        return a;
      if (hy_terms_is_constant (self, b, 1 - neutral))
        return b;
      G_GNUC_FALLTHROUGH;
    case HY_OP_ADD:
    case HY_OP_MULTIPLY:
      if (hy_terms_is_constant (self, a, neutral))
        return b;
      G_GNUC_FALLTHROUGH;
    case HY_OP_SUBTRACT:
    case HY_OP_DIVIDE:
    case HY_OP_POWER:
      return hy_terms_is_constant (self, b, neutral) ? a : HY_NO_TERM;
    case HY_OP_NEGATE:
      return self->items[a].op == HY_OP_NEGATE ? self->items[a].args[0] : HY_NO_TERM;
    case HY_OP_IF:
      if (self->items[a].op == HY_OP_CONSTANT && !isnan (self->items[a].number))
        return self->items[a].number != 0 ? b : c;
      return b == c ? b : HY_NO_TERM;
    default:
      return HY_NO_TERM;
    }
}

HyTermId
hy_terms_make (HyTerms *self, HyOp op, HyTermId a, HyTermId b, HyTermId c)
{
  const HyTerm *x = &self->items[a], *y = &self->items[b], *z = &self->items[c];

  /* The entry of HY_NO_TERM is the constant 0. */
  if (x->op == HY_OP_CONSTANT && y->op == HY_OP_CONSTANT && z->op == HY_OP_CONSTANT)
    return hy_terms_constant (self, hy_op_apply (op, x->number, y->number, z->number));

  HyTermId shortcut = find_shortcut (self, op, a, b, c);
  if (shortcut != HY_NO_TERM)
    return shortcut;
  return hy_terms_intern (self,
                          (HyTerm){ op, x->traits | y->traits | z->traits, .args = { a, b, c } });
}

double
hy_terms_evaluate (const HyTerms *self, HyTermId id, HyLeafValue leaf_value, gpointer data)
{
  const HyTerm *term = &self->items[id];
  double args[3] = { 0 };

  if (term->op == HY_OP_CONSTANT)
    return term->number;
  if (hy_op_get_arity (term->op) == 0)
    return leaf_value (term, data);
  for (guint i = 0; i < hy_op_get_arity (term->op); i++)
    args[i] = hy_terms_evaluate (self, term->args[i], leaf_value, data);
  return hy_op_apply (term->op, args[0], args[1], args[2]);
}

void
hy_terms_visit_leaves (const HyTerms *self, HyTermId id, HyLeafVisitor visit, gpointer data)
{
  const HyTerm *term = &self->items[id];

  if (term->op != HY_OP_CONSTANT && hy_op_get_arity (term->op) == 0)
    visit (term, data);
  for (guint i = 0; i < hy_op_get_arity (term->op); i++)
    hy_terms_visit_leaves (self, term->args[i], visit, data);
}
