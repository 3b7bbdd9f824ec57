/* Private to the proof. It shows that the specification can match the chart step for step and flow
 * for flow, with partners equal throughout. A step inside a state that the specification hides is
 * matched by no step at all. */
#pragma once

#include "sim/analysis/refinement/proof/pairing.h"
#include "sim/analysis/refinement/proof/smt.h"

#define HY_MANY (HY_NONE - 1)

typedef struct
{
  guint assigner;   /* The machine whose bodies write it, HY_NONE or HY_MANY. */
  gboolean follows; /* An equation may change it within a step. */
  gboolean is_open; /* The environment may change it. */
} HyUsage;

typedef struct
{
  HyPairing *pairing;
  const HyFlat *chart, *spec;
  HyLogic *logic;
  HySmt *smt;
  HyUsage *uses;  /* By variable of the chart. */
  guint *matches; /* By transition of the chart: that of the specification, or HY_NONE. */
  gboolean has_implicit, reads_rates;

  /* Of the machine whose turn it is. */
  guint machine;
  int starts_well;      /* -1 until it is asked. */
  gboolean disturbs;    /* Its steps can break another machine's invariant. */
  gboolean others_same; /* All other machines have the invariants of their partners. */
} HyProver;

/* Adds a claim that rests on one implication. Nothing is added if the conclusion is just true. */
gboolean hy_prover_show (HyProver *self, HyProof *parent, HyId node, HyTermId premise,
                         HyTermId conclusion, const char *format, ...) G_GNUC_PRINTF (6, 7);
gboolean hy_prover_knows (HyProver *self, HyTermId premise, HyTermId conclusion);

/* The invariants of a state and of those around it; the second takes a state of the chart too. */
HyTermId hy_prover_get_invariant (HyProver *self, guint state);
HyTermId hy_prover_get_spec_invariant (HyProver *self, guint state);

/* That neither a state of the chart or the specification, nor one around it, is urgent. */
HyTermId hy_prover_get_patience (HyProver *self, gboolean of_spec, guint state);

/* Whether nothing but flows and this machine's own bodies can change the term. */
gboolean hy_prover_is_steady (const HyProver *self, HyTermId id);

/* What is sure to hold while the state is active and no step is under way. */
HyTermId hy_prover_get_facts (HyProver *self, guint state);
gboolean hy_prover_starts_well (HyProver *self);

/* That a transition from a state is enabled. If it is `matched`, that may be false only where an
 * invariant also keeps its match from being enabled. */
HyTermId hy_prover_get_enabling (HyProver *self, guint transition, gboolean matched);

void hy_prove_equations (HyProver *self, guint state, HyProof *parent);
void hy_prove_waiting (HyProver *self, guint leaf, HyProof *parent);
void hy_prove_arrivals (HyProver *self, HyProof *parent);
void hy_prove_actions (HyProver *self, guint state, HyProof *parent);

/* Of the arrows that stand directly in the state. */
void hy_prove_context (HyProver *self, guint state, HyProof *parent);

/* `disturbs` tells whether a step of one component can break an invariant of another. */
void hy_prove_system (HyProver *self, const HyInterface *interface, gboolean disturbs,
                      HyProof *parent);

/* What holds during a flow in a leaf, without regard to the specification. */
HyTermId hy_prover_get_flow_facts (HyProver *self, guint leaf);

/* The explicit equation for a variable that is in force in a state of the chart, or NULL. */
const HyEquation *hy_prover_find_equation (const HyFlat *flat, guint state, guint variable);

static inline HyTermId
hy_prover_our_term (const HyProver *self, HyTermId id)
{
  return self->pairing->chart_terms[id];
}

static inline HyTermId
hy_prover_their_term (const HyProver *self, HyTermId id)
{
  return self->pairing->spec_terms[id];
}
