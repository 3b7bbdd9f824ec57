/* A tape as machine code, for the rates of flows that are evaluated very often. It computes the
 * same digits as hy_tape_run(), but keeps intermediate results out of the registers. */
#pragma once

#include "sim/terms/list.h"
#include "sim/terms/tape.h"

typedef struct
{
  /* Takes the leaves `arguments` from x, all else that it reads from `values`, and writes the terms
   * `results` to f. NULL if there is no code. */
  void (*run) (double *values, const double *x, double *f);
  gsize size;
} HyNative;

/* There is no code except on x86-64, nor where the system forbids making it. */
HyNative hy_native_compile (const HyTape *tape, const HyTermList *arguments,
                            const HyTermList *results);
void hy_native_clear (HyNative *self);
