#include "sim/terms/tape.h"

#include <math.h>

#include "sim/terms/list.h"
#include "sim/terms/map.h"

typedef struct
{
  const HyTerms *terms;
  guint8 varying;
  HyTermMap seen;
  HY_LIST (HyInstruction) code;
  HyTermList leaves, inputs;
} Compiler;

static void
compile (Compiler *self, HyTermId id)
{
  const HyTerm *term = &self->terms->items[id];
  guint arity = hy_op_get_arity (term->op);

  if (id == HY_NO_TERM || hy_term_map_get (&self->seen, id) != HY_NO_TERM)
    return;
  hy_term_map_set (&self->seen, id, id);

  if ((term->traits & self->varying) == 0)
    HY_PUSH (self->inputs, id);
  else if (arity == 0)
    HY_PUSH (self->leaves, id);
  else
    {
      for (guint i = 0; i < arity; i++)
        compile (self, term->args[i]);
      HY_PUSH (self->code,
               ((HyInstruction){ term->op, id, term->args[0], term->args[1], term->args[2] }));
    }
}

void
hy_tape_init (HyTape *self, const HyTerms *terms, const HyTermId *roots, guint n_roots,
              guint8 varying)
{
  Compiler compiler = { terms, varying };

  for (guint i = 0; i < n_roots; i++)
    compile (&compiler, roots[i]);
  *self = (HyTape){ compiler.code.items, compiler.leaves.items, compiler.inputs.items,
                    compiler.code.count, compiler.leaves.count, compiler.inputs.count };
  hy_term_map_clear (&compiler.seen);
}

void
hy_tape_clear (HyTape *self)
{
  g_free (self->code);
  g_free (self->leaves);
  g_free (self->inputs);
  *self = (HyTape){ NULL };
}

double
hy_op_apply_extended (HyOp op, double a, double b, double c)
{
  if (op == HY_OP_ASIN || op == HY_OP_ACOS)
    a = CLAMP (a, -1, 1);
  else if (a < 0
           && (op == HY_OP_SQRT || op == HY_OP_LOG || op == HY_OP_LOG10
               || (op == HY_OP_POWER && b != floor (b))))
    a = 0;
  return hy_op_apply (op, a, b, c);
}

void
hy_tape_run (const HyTape *self, double *values)
{
  for (guint i = 0; i < self->n_code; i++)
    {
      const HyInstruction *at = &self->code[i];
      double a = values[at->a], b = values[at->b];

      if (at->op == HY_OP_MULTIPLY)
        values[at->to] = a * b;
      else if (at->op == HY_OP_SUBTRACT)
        values[at->to] = a - b;
      else if (at->op == HY_OP_ADD)
        values[at->to] = a + b;
      else if (at->op == HY_OP_IF)
        values[at->to] = a != 0 ? b : values[at->c];
      else
        values[at->to] = hy_op_apply_extended (at->op, a, b, 0);
    }
}

void
hy_tape_bound (const HyTape *self, HyBound *bounds)
{
  for (guint i = 0; i < self->n_code; i++)
    {
      const HyInstruction *at = &self->code[i];
      bounds[at->to] = hy_bound_apply (at->op, &bounds[at->a], &bounds[at->b], &bounds[at->c]);
    }
}
