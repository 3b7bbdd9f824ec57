/* Which parts of a chart stand for which parts of its specification. It is only a guess: a wrong
 * one makes the proof fail, and never makes a false claim pass. */
#pragma once

#include "sim/analysis/refinement/interface.h"
#include "sim/analysis/refinement/proof/logic.h"
#include "sim/analysis/refinement/proof/tree.h"

/* One to one, with HY_NONE for what has no partner. */
typedef struct
{
  guint *in_spec, *in_chart;
} HyPartners;

typedef struct
{
  const HyFlat *chart, *spec;
  HyPartners variables, machines, states, connectors, labels, events;

  /* The terms of both in one graph, with the params filled in, so that equal ids say the same. */
  HyLogic logic;
  HyTermId *chart_terms, *spec_terms;
  HyTermId n_chart_terms;
  double *chart_values, *spec_values; /* By variable, at the start. */
} HyPairing;

/* NULL, with the proof left open, if something that the specification needs has no partner. */
HyPairing *hy_pairing_new (const HyInterface *interface, HyProof *proof);
void hy_pairing_free (HyPairing *self);

/* The partner of a state. For one that the specification leaves out, that of the innermost state
 * around it that has one, or HY_NONE. */
guint hy_pairing_get_image (const HyPairing *self, guint state);

/* Whether the specification has a plain leaf, or nothing, for all that is inside the state. */
gboolean hy_pairing_hides (const HyPairing *self, guint state);

/* Private to the pairing. */
gboolean hy_partners_link (HyPartners *self, guint in_chart, guint in_spec);
gboolean hy_pairing_match_states (HyPairing *self, guint state, HyProof *proof);
void hy_pairing_translate (HyPairing *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyPairing, hy_pairing_free)
