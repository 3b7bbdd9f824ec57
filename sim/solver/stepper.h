/* A stepper takes one step of a differential equation and hands back its polynomial. */
#pragma once

#include "sim/flat/graph.h"
#include "sim/solver/polynomial.h"

/* A loop whose rounds are independent. Over few values, vector instructions only add delay. */
#define HY_FEW_VALUES 8
#define HY_PRAGMA(text) _Pragma (#text)
#define HY_FOR_VALUES(i, n)                                                                        \
  HY_PRAGMA (omp simd if ((n) > HY_FEW_VALUES)) for (gsize (i) = 0; (i) < (n); (i)++)

typedef struct
{
  guint64 explicit_steps, implicit_steps, rejected_steps;
  guint64 evaluations, jacobians, solver_switches;
} HySolverStats;

typedef struct
{
  guint size;
  double rtol, atol;

  /* `since` counts from the start of the step that is being taken. */
  void (*rates) (gpointer data, double since, const double *y, double *rates);

  /* Leads from each rate to the values that it depends on, itself included. */
  HyGraph *(*dup_pattern) (gpointer data);

  gpointer data;
  HySolverStats *stats;

  /* The last so many values have no rates, but residuals that must stay 0. */
  guint n_algebraic;
} HyOde;

/* Value i at the fraction x of the step is the sum of coefficients[k * size + i] * x^k. */
typedef struct
{
  double length;
  guint degree, size;
  double *coefficients;
} HyPiece;

typedef enum
{
  HY_STEP_TAKEN,
  HY_STEP_UNDEFINED, /* However short the step, a rate in it is infinite or undefined. */
  HY_STEP_FAILED,
} HyStepResult;

typedef struct HyStepper HyStepper;

typedef struct
{
  void (*start) (HyStepper *self, const double *y, const double *rates);
  HyStepResult (*step) (HyStepper *self, double limit, HyPiece *piece);
  void (*free) (HyStepper *self);
} HyStepperClass;

struct HyStepper
{
  const HyStepperClass *class;
  const HyOde *ode;
  double proposal;   /* The longest that the next step will be. It may be set before a start. */
  double quickness;  /* An estimate of the largest rate of decay; 0 if there is none. */
  const double *end; /* The values after the last step. */
};

/* Dormand-Prince 5(4), which loses nothing by being restarted. */
HyStepper *hy_explicit_stepper_new (const HyOde *ode);

/* CVODE's backward differentiation formulas with a sparse Jacobian, for stiff flows. */
HyStepper *hy_bdf_stepper_new (const HyOde *ode);

/* The same by IDA, for a system with algebraic values; their rates at a start are their slopes. */
HyStepper *hy_ida_stepper_new (const HyOde *ode);

static inline void
hy_piece_get_polynomial (const HyPiece *self, guint index, double *c)
{
  for (guint k = 0; k <= self->degree; k++)
    c[k] = self->coefficients[k * self->size + index];
}

static inline double
hy_piece_evaluate (const HyPiece *self, guint index, double fraction)
{
  double sum = 0;

  for (guint k = self->degree + 1; k-- > 0;)
    sum = sum * fraction + self->coefficients[k * self->size + index];
  return sum;
}
