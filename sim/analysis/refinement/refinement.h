/* Whether every trace of a chart is a trace of its specification. */
#pragma once

#include "sim/analysis/refinement/proof/tree.h"
#include "sim/analysis/refinement/search/search.h"

typedef enum
{
  HY_RULING_PROVED,
  HY_RULING_COUNTEREXAMPLE,
  HY_RULING_UNDECIDED,
} HyRuling;

typedef struct
{
  HyRuling ruling;
  char *reason;                     /* Whole sentences. */
  HyProof *proof;                   /* As far as it got. */
  HyCounterexample *counterexample; /* Or NULL. */
} HyRefinement;

/* A proof holds for all time; a counterexample is looked for within `times`. z3 gets that many
 * seconds, and so does the search. */
HyRefinement *hy_refinement_decide (const HyInterface *interface, HyInterval times, double seconds,
                                    GCancellable *cancellable);
void hy_refinement_free (HyRefinement *self);

/* The start and end that the document's <simulation> gives its runs. */
HyInterval hy_refinement_get_times (const HyDocument *document);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyRefinement, hy_refinement_free)
