/* What is written on states, components and wires: wrapped, and cut short where it is long. Each
 * function gives NULL where there is nothing to write. */
#pragma once

#include "model/node.h"

typedef struct
{
  const HyNode *chart; /* In which definitions are looked up. */
  gboolean show_equations;
} HyWording;

char *hy_wording_dup_name (const HyNode *node);
char *hy_wording_dup_activities (HyWording self, const HyNode *state);

/* What a state or component uses, and a state's invariants and urgency. */
char *hy_wording_dup_terms (HyWording self, const HyNode *box);
char *hy_wording_dup_transition (HyWording self, const HyNode *transition);

/* Not wrapped, since its box decides the width. */
char *hy_wording_dup_note (const HyNode *note);
