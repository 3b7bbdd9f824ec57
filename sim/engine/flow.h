/* A regime's equations, compiled for integration. */
#pragma once

#include "sim/engine/regime.h"

typedef struct HyRoutine HyRoutine;

struct HyFlow
{
  HyRegime *regime;
  HyImplicit *implicit;
  HyTermList states, rates; /* What a solver integrates, and the derivatives or residuals. */
  HyTermList clocks, clock_rates;
  HyIndexList defined; /* The variables whose values are terms other than their slots. */
  HyTermList switched; /* The rates and values that hold switches. */
  HyTape rate_tape, value_tape;
  HyRoutine *routine;
  gboolean may_overflow; /* A defined value can, before any that it is made of does. */
  HyTermList inputs;     /* What both tapes read, and an instant has to compute. */
  HyTermList drivers;    /* The leaves of the rates that move without the solver. */

  /* Functions of time alone that can hide a narrow pulse from a solver. */
  HyTermList features;
  HyTape feature_tape;

  HyOde ode;
  HyIntegrator *integrator; /* NULL if there is nothing to integrate. */
};

void hy_flow_free (HyFlow *self);

/* Makes the present regime's flow the island's. Tells whether that is another one than before. */
gboolean hy_island_enter_flow (HyIsland *self);
void hy_island_leave_flow (HyIsland *self);

/* Leads from each of `rows` to those of `columns`, which are leaves, that it depends on. The
 * diagonal is always there. */
HyGraph *hy_island_dup_pattern (HyIsland *self, const HyTermList *rows, const HyTermList *columns);
