/* Why a transition fires or does not: its guard, part by part, at a moment of a run. */
#pragma once

#include "sim/trace/trace.h"

typedef struct
{
  char *text;   /* As it was written. */
  double truth; /* 1, 0, or NaN if it is undefined or cannot be told. */
  char *values; /* "fHeight = −13.75 mm, lb = −10.00 mm", or "". */
} HyGuardPart;

typedef struct
{
  char *guard; /* "" if there is none. */
  double truth;
  gboolean source_is_active; /* For a branch, the state that it lies in. */
  GArray *parts;             /* Of HyGuardPart: what `and` and `or` join. */
} HyExplanation;

/* The document is the one that the trace's flat system was made from. */
HyExplanation *hy_explain_transition (const HyTrace *trace, const HyDocument *document,
                                      HyMoment moment, guint transition);
void hy_explanation_free (HyExplanation *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyExplanation, hy_explanation_free)
