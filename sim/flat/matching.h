/* Matches equations to the unknowns that they are solved for, by augmenting paths. */
#pragma once

#include "sim/terms/list.h"

typedef struct
{
  guint n_equations, n_unknowns;
  HyIndexList *incidences; /* By equation: its unknowns. The caller fills and may change them. */
  guint *equation_of;      /* By unknown, or G_MAXUINT. */

  /* After a failure: more equations than the unknowns that they hold between them. */
  HyIndexList crowded_equations, crowded_unknowns;

  guint *unknown_of, *reached_from; /* Private. */
} HyMatching;

void hy_matching_init (HyMatching *self, guint n_equations, guint n_unknowns);
void hy_matching_clear (HyMatching *self);

/* Finds an unknown for one more equation, moving others as needed. */
gboolean hy_matching_add (HyMatching *self, guint equation);

/* Matches all equations, of which there must be one for each unknown. Otherwise gives sentences
 * that name those concerned, and in `culprit` one of the equations, or G_MAXUINT. */
char *hy_matching_explain (HyMatching *self, const char *const *equations,
                           const char *const *unknowns, guint *culprit);
