/* A signal as polynomials in time: the past of a delay's input, or a recorded input. It is read in
 * order, and forgets what has been read. Between two breaks it is smooth enough for a solver; the
 * reader stays within one such stretch until it is told to cross the break. */
#pragma once

#include "sim/solver/polynomial.h"
#include "sim/terms/interval.h"
#include "sim/terms/list.h"

typedef struct
{
  double start, length;
  double c[HY_MAX_DEGREE + 1]; /* In (time - start) / length. */
} HySegment;

typedef struct
{
  HY_LIST (HySegment) segments;
  HyIndexList breaks;      /* The segments that start with one. */
  guint first, next_break; /* What lies before these has been read. */
} HyHistory;

void hy_history_copy (const HyHistory *self, HyHistory *copy);
void hy_history_clear (HyHistory *self);

/* Starts a new stretch, which goes on in a straight line until more is recorded. */
void hy_history_add_break (HyHistory *self, double time, double value, double slope);
void hy_history_add_segment (HyHistory *self, const HySegment *segment);

/* Forgets what lies beyond the stretch that is being read. */
void hy_history_drop_future (HyHistory *self);

/* INFINITY if there is none. */
double hy_history_get_next_break (const HyHistory *self);
void hy_history_cross_break (HyHistory *self);
void hy_history_forget_before (HyHistory *self, double time);

/* The value or a derivative. Past the end of the stretch, its last polynomial goes on. */
double hy_history_evaluate (const HyHistory *self, double time, guint order);
HyBound hy_history_bound (const HyHistory *self, double from, double to, guint order);

/* The same at the recording end, whichever stretch is being read. */
double hy_history_evaluate_last (const HyHistory *self, double time, guint order);
