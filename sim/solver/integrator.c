#include "sim/solver/integrator.h"

#include <math.h>

/* A step of BDF costs about as much as this many explicit ones. */
#define BDF_COST 2
/* Explicit steps are stable up to this length, in units of the quickest decay. */
#define STABLE_REACH 3.3
#define FIRST_PATIENCE 100
#define LEAST_PATIENCE 4
#define STIFF_REACH 0.5
#define TRIAL_STEPS 150
/* Irrational, so that first steps do not span whole periods of a drive and miss it. */
#define ODD_SHARE (G_PI / 4)

struct HyIntegrator
{
  const HyOde *ode;
  HyMethod method;
  HyStepper *stepper, *explicit, *bdf;
  HyPiece piece;
  double *rates;
  double scale;
  guint patience;     /* How many stiff explicit steps in a row make BDF worth a try. */
  guint n_stiff;      /* Such steps since the last start. */
  guint n_trial;      /* BDF steps since they were last judged, */
  double trial_worth; /* and how many explicit ones they stood for. */
  double stiff_reach; /* That the explicit stepper last managed, in units of the quickest decay. */
  double hop;         /* How much longer the explicit stepper stands in for BDF. */
  gboolean switch_due;
};

static HyIntegrator *
new_with (HyStepper *stepper)
{
  HyIntegrator *self = g_new0 (HyIntegrator, 1);
  gsize size = stepper->ode->size;

  self->ode = stepper->ode;
  self->method = HY_METHOD_BDF;
  self->stepper = self->bdf = stepper;
  self->piece =
      (HyPiece){ .size = size, .coefficients = g_new0 (double, (HY_MAX_DEGREE + 2) * size) };
  self->rates = self->piece.coefficients + (HY_MAX_DEGREE + 1) * size;
  self->patience = FIRST_PATIENCE;
  return self;
}

HyIntegrator *
hy_integrator_new (const HyOde *ode, HyMethod method)
{
  if (ode->n_algebraic > 0)
    return new_with (hy_ida_stepper_new (ode));
  if (method == HY_METHOD_BDF)
    return new_with (hy_bdf_stepper_new (ode));

  HyIntegrator *self = new_with (hy_explicit_stepper_new (ode));
  self->method = method;
  self->explicit = g_steal_pointer (&self->bdf);
  return self;
}

void
hy_integrator_free (HyIntegrator *self)
{
  if (self == NULL)
    return;

  if (self->explicit != NULL)
    self->explicit->class->free (self->explicit);
  if (self->bdf != NULL)
    self->bdf->class->free (self->bdf);
  g_free (self->piece.coefficients);
  g_free (self);
}

/* The time in which some value changes by this many times its tolerance. */
static double
time_to_change (const HyOde *ode, const double *y, const double *rates, double tolerances)
{
  double quickest = 0;

  for (guint i = 0; i < ode->size; i++)
    quickest = MAX (fabs (rates[i]) / (ode->atol + ode->rtol * fabs (y[i])), quickest);
  return MAX (tolerances / quickest, 1e-290);
}

static void
start_stepper (HyIntegrator *self, const double *y, const double *rates)
{
  HyStepper *stepper = self->stepper;
  double scale = self->scale;

  self->n_stiff = 0;
  if (stepper != self->explicit)
    stepper->proposal = MIN (time_to_change (self->ode, y, rates, 0.1 / sqrt (self->ode->rtol)),
                             1e-4 * ODD_SHARE * scale);
  else if (stepper->proposal == 0)
    stepper->proposal = MIN (time_to_change (self->ode, y, rates, 0.05 / self->ode->rtol),
                             1e-2 * ODD_SHARE * scale);
  stepper->class->start (stepper, y, rates);
}

/* A jump sets off quick transients, which the explicit stepper follows more cheaply. */
void
hy_integrator_start (HyIntegrator *self, const double *y, const double *rates, double scale)
{
  if (self->method == HY_METHOD_AUTO && self->stepper == self->bdf)
    {
      self->stepper = self->explicit;
      self->ode->stats->solver_switches++;
    }
  self->switch_due = FALSE;
  self->scale = scale;
  start_stepper (self, y, rates);
}

gboolean
hy_integrator_minds_hops (const HyIntegrator *self)
{
  return self->method == HY_METHOD_BDF && self->ode->n_algebraic == 0;
}

gboolean
hy_integrator_uses_bdf (const HyIntegrator *self)
{
  return self->ode->n_algebraic == 0 && self->stepper == self->bdf;
}

void
hy_integrator_expect_hop (HyIntegrator *self, double duration)
{
  if (duration > 0 && self->explicit == NULL)
    self->explicit = hy_explicit_stepper_new (self->ode);
  self->stepper = duration > 0 ? self->explicit : self->bdf;
  self->stepper->proposal = duration;
  self->hop = 4 * duration;
}

static void
restart (HyIntegrator *self, const double *y)
{
  self->ode->rates (self->ode->data, 0, y, self->rates);
  self->ode->stats->evaluations++;
  start_stepper (self, y, self->rates);
}

static void
hand_over (HyIntegrator *self, const double *y)
{
  HyStepper *from = self->stepper;

  if (self->bdf == NULL)
    self->bdf = hy_bdf_stepper_new (self->ode);
  self->stepper = from == self->explicit ? self->bdf : self->explicit;
  self->stepper->proposal = from->proposal;
  self->hop = 0;
  self->switch_due = FALSE;
  self->ode->stats->solver_switches++;
  restart (self, y);
}

static void
judge_step (HyIntegrator *self)
{
  double reach = self->piece.length * self->stepper->quickness;

  if (self->stepper == self->explicit)
    {
      self->n_stiff =
          reach > STIFF_REACH ? self->n_stiff + 1 : self->n_stiff - MIN (self->n_stiff, 2);
      self->switch_due = self->n_stiff > self->patience;
      self->stiff_reach = CLAMP (reach, STIFF_REACH, STABLE_REACH);
      return;
    }

  self->trial_worth += reach / self->stiff_reach;
  if (++self->n_trial < TRIAL_STEPS)
    return;
  self->switch_due = self->trial_worth < BDF_COST * TRIAL_STEPS;
  self->patience =
      self->switch_due ? CLAMP (2 * self->patience, FIRST_PATIENCE, 20000) : LEAST_PATIENCE;
  self->n_trial = 0;
  /* Long steps earn credit, which carries BDF through a spell of short ones. */
  self->trial_worth =
      self->switch_due ? 0 : MIN (self->trial_worth / 2, 16.0 * BDF_COST * TRIAL_STEPS);
}

double
hy_integrator_get_proposal (const HyIntegrator *self)
{
  return self->stepper->proposal;
}

HyStepResult
hy_integrator_step (HyIntegrator *self, double limit)
{
  if (self->switch_due && self->piece.length > 0)
    hand_over (self, self->stepper->end);

  HyStepResult result = self->stepper->class->step (self->stepper, limit, &self->piece);

  /* CVODE gives up when its steps vanish beside its own time, which a restart sets to 0. */
  if (result != HY_STEP_TAKEN && self->stepper != self->explicit)
    {
      if (self->method == HY_METHOD_AUTO)
        hand_over (self, self->piece.coefficients);
      else
        restart (self, self->piece.coefficients);
      result = self->stepper->class->step (self->stepper, limit, &self->piece);
    }
  if (result == HY_STEP_TAKEN && self->hop > 0)
    {
      self->switch_due = self->piece.length >= self->hop;
      self->hop -= self->switch_due ? 0 : self->piece.length;
    }
  else if (result == HY_STEP_TAKEN && self->method == HY_METHOD_AUTO)
    judge_step (self);
  return result;
}

const HyPiece *
hy_integrator_get_piece (const HyIntegrator *self)
{
  return &self->piece;
}

void
hy_integrator_retreat (HyIntegrator *self)
{
  self->piece.length = 0;
  self->ode->stats->rejected_steps++;
  restart (self, self->piece.coefficients);
}

void
hy_integrator_note_cut (HyIntegrator *self, double used)
{
  HyStepper *stepper = self->stepper;
  double length = self->piece.length;

  /* Where the method is exact, steps would grow without end and lose digits on the part used. */
  if (stepper == self->explicit && used < length)
    stepper->proposal =
        MIN (stepper->proposal, used < 0.1 * length ? 0.7 * length : MAX (length, 1.5 * used));
  self->piece.length = 0;
}
