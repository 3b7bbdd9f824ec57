/* Runs bodies and whole steps of the chart on terms instead of numbers. */
#pragma once

#include "sim/analysis/refinement/proof/prover.h"

typedef struct
{
  HyProver *prover;
  GHashTable *values; /* Of the variables that were assigned. */
  HyTermId condition; /* Under which this is what happens. */
  guint epoch;        /* Tells apart what equations may have made of their variables; 0 at first. */
  guint leaf;         /* At the end of a step. */
} HyPath;

HyPath *hy_path_new (HyProver *prover, HyTermId condition);
void hy_path_free (HyPath *self);

/* A term's value at the end of the path, in terms of the values at its start. */
HyTermId hy_path_evaluate (HyPath *self, HyTermId id);

/* Runs a body of the chart; `assigned` may be NULL, or gets each HyAssignment's value. */
void hy_path_run (HyPath *self, HySpan body, GArray *assigned);

/* Runs a body of the specification, whose choices copy what the chart has `assigned`. Its condition
 * then says that they may. */
void hy_path_imitate (HyPath *self, HySpan body, const GArray *assigned);

/* Of HyPath: each way through a step that begins with a transition from a state, or with HY_NONE
 * through the machine's start. The first guard is not in their conditions. NULL if too many. */
GPtrArray *hy_paths_new (HyProver *prover, guint transition);

/* That this branch of a junction or point is the one to be taken. */
HyTermId hy_prover_get_branch (HyProver *self, gboolean of_spec, guint transition);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyPath, hy_path_free)
