/* What the steppers on CVODE and IDA share. Their time counts from the last start, which keeps it
 * precise. */
#pragma once

#include <sundials/sundials_linearsolver.h>

#include "sim/solver/stepper.h"
#include "sim/solver/sundials.h"

typedef struct
{
  HyStepper stepper;
  SUNContext context;
  N_Vector y, work, first_rates;
  SUNMatrix matrix;
  SUNLinearSolver solver;
  HySparsity sparsity;
  double strictness; /* The share of the tolerance that a step may use. */
  double time, asked_time;
  double next_length; /* That the solver will try, or infinity if it has not said. */
  int order;          /* Of the last step. */
  gboolean met_undefined;
} HyMultistep;

void hy_multistep_init (HyMultistep *self, const HyStepperClass *class, const HyOde *ode,
                        double strictness);
void hy_multistep_clear (HyMultistep *self);
void hy_multistep_start (HyMultistep *self, const double *y, const double *rates);

/* Both at `asked_time`. They tell whether all came out finite. */
gboolean hy_multistep_evaluate (gpointer self, const double *y, double *rates);
gboolean hy_multistep_differentiate (HyMultistep *self, const double *y, const double *rates,
                                     double *entries);

int hy_multistep_weigh (N_Vector y, N_Vector weights, void *data);

/* Gives the time at which to stop. The caller of hy_multistep_end_step() sets `next_length`. */
double hy_multistep_begin_step (HyMultistep *self, double limit, HyPiece *piece);
HyStepResult hy_multistep_fail (HyMultistep *self, const HyPiece *piece);

typedef int (*HyDerivativeGetter) (void *solver, double time, int order, N_Vector derivative);
HyStepResult hy_multistep_end_step (HyMultistep *self, double length, double reached,
                                    HyDerivativeGetter get_derivative, void *solver,
                                    HyPiece *piece);
