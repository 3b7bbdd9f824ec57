/* The equations of one combination of active states, as closed terms: terms in which no variable
 * stands for an equation. Regimes are made when first needed and then kept. */
#pragma once

#include "sim/engine/island.h"

#define HY_SIGNAL_ORDERS                                                                           \
  8 /* A signal's leaf has the index signal * this + order of derivative.                          \
     */

/* Two closed terms that must stay equal. */
typedef struct
{
  HyTermId a, b;
  guint agreement; /* Of the flat system, or HY_NONE for two equations of one shared variable. */
  guint variable;
} HyMatch;

struct HyRegime
{
  guint *key; /* Its length, then a ruling state for each keyed machine, or HY_NONE for all. */
  HyTermId *values, *rates; /* By a variable's place in its part; filled when asked for. */
  HyTermMap closed, derived;
  HY_LIST (HyMatch) matches;
  HyFlow *flow;
  HyImplicit *implicit;

  /* A regime for sliding blends the two sides of its parent. */
  HyRegime *parent, *first_child, *next_sibling;
  HySlide slide;
  HyTermMap sides[2];
  HyTermId pulls[2]; /* The derivative of the surface on each side. */
  HyTermId weight;   /* Of side 0. */
};

HyRegime *hy_regime_new (HyIsland *island, HyRegime *parent);
HyRegime *hy_island_find_regime (HyIsland *self);
void hy_island_forget_regimes (HyIsland *self);

static inline HyRegime *
hy_island_get_regime (HyIsland *self)
{
  return self->regime != NULL ? self->regime : hy_island_find_regime (self);
}

/* The explicit equation that rules the variable in the active states, or NULL. */
const HyEquation *hy_island_find_definition (const HyIsland *self, guint variable);

/* These need the regime's states to be the active ones. */
HyTermId hy_regime_close_anew (HyRegime *self, HyIsland *island, HyTermId open, gboolean late);
HyTermId hy_regime_get_value (HyRegime *self, HyIsland *island, guint variable);

static inline HyTermId
hy_regime_close (HyRegime *self, HyIsland *island, HyTermId open, gboolean late)
{
  HyTermId closed = hy_term_map_get (&self->closed, 2 * open + late + 1);

  return closed != HY_NO_TERM ? closed : hy_regime_close_anew (self, island, open, late);
}

/* The rate at which the variable's slot changes. */
HyTermId hy_regime_get_rate (HyRegime *self, HyIsland *island, guint variable);

/* The derivative of a closed term along the flow. */
HyTermId hy_regime_derive (HyRegime *self, HyIsland *island, HyTermId closed);

/* Fills `matches`. */
void hy_regime_list_matches (HyRegime *self, HyIsland *island);
