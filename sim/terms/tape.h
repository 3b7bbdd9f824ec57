/* Terms compiled to straight code over an array of registers, one for each term. */
#pragma once

#include "sim/terms/interval.h"

typedef struct
{
  guint32 op;
  HyTermId to, a, b, c;
} HyInstruction;

typedef struct
{
  HyInstruction *code;
  HyTermId *leaves; /* That vary, and that the caller sets before each run. */
  HyTermId *inputs; /* Terms that do not vary, and that the caller sets once. */
  guint n_code, n_leaves, n_inputs;
} HyTape;

/* Compiles what the roots need. Terms vary if they have one of the `varying` traits. */
void hy_tape_init (HyTape *self, const HyTerms *terms, const HyTermId *roots, guint n_roots,
                   guint8 varying);
void hy_tape_clear (HyTape *self);

void hy_tape_run (const HyTape *self, double *values);
void hy_tape_bound (const HyTape *self, HyBound *bounds);

/* As a tape computes it: past the edge of its domain, a function keeps its value at the edge. The
 * engine stops at that edge, but a solver's step may reach beyond. */
double hy_op_apply_extended (HyOp op, double a, double b, double c);
