/* Integrates one flow with whichever stepper suits it, and remembers across restarts which that is
 * and how long its steps are. */
#pragma once

#include "sim/solver/stepper.h"

typedef enum
{
  HY_METHOD_AUTO,
  HY_METHOD_EXPLICIT,
  HY_METHOD_BDF,
} HyMethod;

typedef struct HyIntegrator HyIntegrator;

HyIntegrator *hy_integrator_new (const HyOde *ode, HyMethod method);

void hy_integrator_free (HyIntegrator *self);

/* `scale` is a time that the flow may well last. */
void hy_integrator_start (HyIntegrator *self, const double *y, const double *rates, double scale);

/* The longest that the next step will be. */
double hy_integrator_get_proposal (const HyIntegrator *self);
HyStepResult hy_integrator_step (HyIntegrator *self, double limit);

/* Of the last step; after a failure, its first coefficients are the values reached. */
const HyPiece *hy_integrator_get_piece (const HyIntegrator *self);

/* Takes the last step back. */
void hy_integrator_retreat (HyIntegrator *self);

/* Tells that an instant ended the last step after this much of it. */
void hy_integrator_note_cut (HyIntegrator *self, double used);

gboolean hy_integrator_uses_bdf (const HyIntegrator *self);

/* A hop is an excursion that is too small for the tolerances to see. BDF starts at order 1 and
 * would get it all wrong, so the explicit stepper stands in. If the integrator minds them, say
 * before each start how long the next one lasts, or 0 for none. */

gboolean hy_integrator_minds_hops (const HyIntegrator *self);
void hy_integrator_expect_hop (HyIntegrator *self, double duration);
