/* The fixed text of a generated file. It compiles as it stands, for a model with one clock. The
 * generator replaces what lies between BEGIN and END, pastes in the files of the kernel, and puts
 * the chart's name in place of “Model”. */
/* BEGIN banner */
#define USES(part) USES_##part
/* END */

/* How to use it:
 *
 *   Model m;
 *
 *   model_init (&m);
 *   while (model_step (&m, 0.01) == MODEL_OK)
 *     ... read m.var, and set the inputs for the next step ...
 *
 * It is C99, needs only libm, and has no heap and no globals, so a Model can be copied. Define
 * HYCHARTS_NO_MAIN to leave out main (), and HYCHARTS_DECLARATIONS_ONLY to use it as a header.
 *
 * Search for "Part" to find the interface, the solver, the chart's own code, the functions of the
 * interface, and main (). */

/* Part 1: the interface. A caller needs the status, the states, and all from the params on. */

#ifndef MODEL_DECLARED
#define MODEL_DECLARED

#include <stdbool.h>
#if USES(delays)

/* The room of each delay. A jump takes one piece, and a period of a wave about fifty. */
#ifndef MODEL_DELAY_PIECES
#define MODEL_DELAY_PIECES 1024
#endif
#endif

#include "sim/proto/kernel/types.h"

/* BEGIN declarations */
typedef struct
{
  double rate;
} ModelParams;

typedef struct
{
  double clock;
} ModelVariables;
/* END */

typedef struct
{
  ModelVariables var; /* To be read only. */
  ModelParams param;  /* Likewise. */
  double time;
  ModelStatus status;
  const char *culprit; /* Unless all is well: the variable, place or transition at fault, or "". */

  /* These may be changed at any time. */
  double rtol, atol;
  long work_limit; /* Of one call, in solver steps, searches for a crossing, and transitions. */

  /* The rest is private. */
  ModelSolver solver;
  ModelVariables saved;
  /* BEGIN storage */
  ModelIntegrator integrators[1];
  ModelSurface surfaces[1];
  bool parked[1];
  /* END */
} Model;

/* The initial arrows are taken by the first step, which may be of length 0. Until then the inputs
 * can be given their first values, and `time` another start. */
void model_init (Model *m);
void model_init_with (Model *m, const ModelParams *params);
ModelParams model_default_params (void);

/* Lets time pass. Transitions are taken when their guards come to hold, at the end too. */
ModelStatus model_step (Model *m, double dt);
ModelStatus model_run_until (Model *m, double time);

const char *model_explain (ModelStatus status);
/* BEGIN prototypes */
/* END */

#endif
#ifndef HYCHARTS_DECLARATIONS_ONLY

#include <float.h>
#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Part 2: the solver, which is the same for every chart. */

#define COUNT(array) ((int) (sizeof (array) / sizeof (array)[0]))
#define VARIABLES (&m->var)
#define SAVED_VARIABLES (&m->saved)
#define VARIABLES_SIZE (sizeof m->var)
#define RATE(integrator) (m->integrators[integrator].rate)

/* BEGIN counts */
enum
{
  N_COMPONENTS = 0,
  N_NUMBERS = 1,
  N_CONTINUOUS = 1,
  N_SURFACES = 0
};
/* END */

#include "sim/proto/kernel/kernel.h"
#if USES(modulo)

/* It has the sign of the divisor. */
static double
modulo (double a, double b)
{
  double rest = fmod (a, b);

  return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}
#endif
#if USES(both)

/* Unlike &&, this evaluates both sides, so that the crossings of both are located. */
static bool
both (bool a, bool b)
{
  return a && b;
}
#endif
#if USES(either)

/* Unlike ||, this evaluates both sides, so that the crossings of both are located. */
static bool
either (bool a, bool b)
{
  return a || b;
}
#endif

/* Part 3: the chart, with its equations in apply_equations (), its guards in choose () and its
 * actions in follow (). */

/* BEGIN chart */
#define START_TIME 0.0
#define END_TIME 10.0
#define RTOL 1e-8
#define ATOL 1e-10

static const char place_names[][1] = { "" }, arrow_names[][1] = { "" };

static const struct
{
  char name[6];
  size_t offset;
} numbers[] = { { "clock", offsetof (ModelVariables, clock) } };

static const struct
{
  int first_arrow, group;
  size_t state;
} components[1];

ModelParams
model_default_params (void)
{
  return (ModelParams){ 1 };
}

static void
set_initial_values (Model *m)
{
  m->var.clock = 0;
}

static void
apply_equations (Model *m)
{
  RATE (0) = m->param.rate;
}

static int
choose (Model *m, int place)
{
  return NONE;
}

static int
follow (Model *m, int arrow)
{
  return NONE;
}
/* END */

static int
first_arrow_of (const Model *m, int component)
{
  (void) m;
  return components[component].first_arrow;
}

static int
leaf_of (const Model *m, int component)
{
  return *(const int *) ((const char *) &m->var + components[component].state);
}

static int
group_of (const Model *m, int component)
{
  (void) m;
  return components[component].group;
}

static double *
number_at (Model *m, int index)
{
  return (double *) ((char *) &m->var + numbers[index].offset);
}

static const char *
number_name (const Model *m, int index)
{
  (void) m;
  return numbers[index].name;
}

static const char *
place_name (const Model *m, int place)
{
  (void) m;
  return place >= 0 && place < COUNT (place_names) ? place_names[place] : "";
}

static const char *
arrow_name (const Model *m, int arrow)
{
  (void) m;
  return arrow >= 0 && arrow < COUNT (arrow_names) ? arrow_names[arrow] : "";
}

/* Part 4: the functions of the interface. */

void
model_init_with (Model *m, const ModelParams *params)
{
  ModelParams copy = *params;

  memset (m, 0, sizeof *m);
  m->param = copy;
  m->time = START_TIME;
  m->culprit = "";
  m->rtol = RTOL;
  m->atol = ATOL;
  m->work_limit = 100000;
  m->solver.step = END_TIME > START_TIME ? (END_TIME - START_TIME) / 1000 : 0.01;
  set_initial_values (m);
}

void
model_init (Model *m)
{
  ModelParams params = model_default_params ();

  model_init_with (m, &params);
}

ModelStatus
model_step (Model *m, double dt)
{
  if (dt >= 0 && isfinite (dt))
    add_compensated (&m->solver.goal, &m->solver.goal_rounding, dt);
  else
    fail (m, MODEL_BAD_TIME, "dt");
  return advance (m, m->solver.goal);
}

ModelStatus
model_run_until (Model *m, double time)
{
  double goal = time - (m->solver.started ? m->solver.start : m->time);

  if (!(goal >= m->solver.goal - blur (m) && isfinite (goal)))
    fail (m, MODEL_BAD_TIME, "time");
  m->solver.goal = goal;
  m->solver.goal_rounding = 0;
  return advance (m, goal);
}

const char *
model_explain (ModelStatus status)
{
  switch (status)
    {
    case MODEL_OK:
      return "all is well";
    case MODEL_BAD_TIME:
      return "a time step, a period or a delay is out of range";
    case MODEL_UNDEFINED:
      return "a value becomes infinite or undefined";
    case MODEL_DEAD_END:
      return "a step cannot go on, since no branch holds";
    case MODEL_ENDLESS:
      return "the steps of one instant do not end";
    case MODEL_ZENO:
      return "time cannot advance past a Zeno point; a guard may need falls () or rises ()";
    case MODEL_SLIDING:
      return "time cannot advance past a Zeno point, where a switch goes back and forth; a "
             "prototype cannot slide, so add hysteresis or a delay";
    case MODEL_DELAY_FULL:
      return "a delay is full; define MODEL_DELAY_PIECES larger";
    default:
      return "one step needs more than the work limit; the model may be stiff";
    }
}

#include "sim/proto/c/main.h"
#endif
