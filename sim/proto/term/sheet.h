/* A chart as a term: the definitions of it and of all that it uses. */
#pragma once

#include "sim/flat/flat.h"
#include "sim/proto/term/formula.h"

typedef struct
{
  const char *name;
  const HyFormula *formula; /* NULL for a primitive node, which has a meaning instead. */
  const char *meaning;
  const char *chart; /* To which it belongs. */
} HyDefinition;

typedef struct
{
  const HyDocument *document;
  const HyFlat *flat;
  HyAlgebra *algebra;
  GArray *definitions;  /* Of HyDefinition. */
  GHashTable *meanings; /* Private: by chart and name. */
} HySheet;

/* Empty. It borrows both arguments. */
HySheet *hy_sheet_new (const HyDocument *document, const HyFlat *flat);
void hy_sheet_free (HySheet *self);

/* The multiplicative term of an architecture, or of the hybrid machine that a statechart stands
 * for. Defines the charts inside it too. NULL after an error. */
const HyFormula *hy_sheet_add_chart (HySheet *self, const HyNode *chart, HyProblems *problems);

/* The additive term of the discrete part of the machine with this index. Its entries are the start
 * and then one for each leaf; its exits are one for each leaf. A ramification takes its first
 * branch that holds. NULL after an error. */
const HyFormula *hy_sheet_add_discrete_part (HySheet *self, guint index, HyProblems *problems);

/* The additive term of its analog part, with one entry and exit for each leaf. */
const HyFormula *hy_sheet_add_analog_part (HySheet *self, guint index);

/* Adds a definition, whose formula can be set later through the index that it gives. */
guint hy_sheet_reserve (HySheet *self, const char *chart, const char *name);
void hy_sheet_define (HySheet *self, guint index, const HyFormula *formula);

/* A primitive node. Its name gets a number if it has another meaning in this chart already. */
HyFormula *hy_sheet_add_primitive (HySheet *self, const char *chart, const char *name,
                                   const char *meaning, const char *from, const char *to);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HySheet, hy_sheet_free)
