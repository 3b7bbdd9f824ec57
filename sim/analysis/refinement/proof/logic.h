/* Conditions as terms over the variables of the refining chart. Besides a flat system's leaves
 * there are unknowns: HY_OP_UNKNOWN is any number, and HY_OP_LATCH of a leaf and a count is
 * whatever that leaf has become later in a step. */
#pragma once

#include "sim/flat/flat.h"

typedef struct
{
  HyTerms terms;
  const HyFlat *flat; /* Gives the variables their types. */
  HyTermId yes, no, zero;
  guint n_unknowns;
} HyLogic;

void hy_logic_init (HyLogic *self, const HyFlat *flat);
void hy_logic_clear (HyLogic *self);

/* Of one or two arguments, with constants folded. */
HyTermId hy_logic_make (HyLogic *self, HyOp op, HyTermId a, HyTermId b);
HyTermId hy_logic_not (HyLogic *self, HyTermId a);
HyTermId hy_logic_and (HyLogic *self, HyTermId a, HyTermId b);
HyTermId hy_logic_or (HyLogic *self, HyTermId a, HyTermId b);
HyTermId hy_logic_implies (HyLogic *self, HyTermId a, HyTermId b);

/* HY_OP_EQUAL or HY_OP_LESS_EQUAL, which is true at once of one and the same term. */
HyTermId hy_logic_compare (HyLogic *self, HyOp op, HyTermId a, HyTermId b);

/* That `value` is `allowed`, or lies within it if that is a choice; of a choice, both ends do. */
HyTermId hy_logic_allows (HyLogic *self, HyTermId allowed, HyTermId value);

HyTermId hy_logic_variable (HyLogic *self, guint variable);
HyTermId hy_logic_new_unknown (HyLogic *self);

/* What holds now if the condition holds now, just before or just after. */
HyTermId hy_logic_close (HyLogic *self, HyTermId condition);

/* The condition under which a term, as it is written in a model, is not undefined. */
HyTermId hy_logic_get_domain (HyLogic *self, HyTermId id);

/* Both of HyTermId. Subterms come once each, ascending, and an unknown has none. */
GArray *hy_logic_list_subterms (const HyLogic *self, HyTermId id);
GArray *hy_logic_list_conjuncts (const HyLogic *self, HyTermId id);

/* Replaces each leaf that is no constant. */
typedef HyTermId (*HyLeafMap) (HyTermId leaf, gpointer data);
HyTermId hy_logic_substitute (HyLogic *self, HyTermId id, HyLeafMap map, gpointer data);

gboolean hy_logic_is_condition (const HyLogic *self, HyTermId id);

/* A copy, since adding a term moves the others. */
static inline HyTerm
hy_logic_get (const HyLogic *self, HyTermId id)
{
  return self->terms.items[id];
}

static inline guint
hy_logic_get_arity (HyOp op)
{
  return op == HY_OP_LATCH ? 0 : hy_op_get_arity (op);
}
