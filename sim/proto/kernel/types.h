/* What every generated file and the executor of data-flow graphs have in common lives in this
 * folder, as plain C99 that is pasted into the one and included by the other. The host defines
 * Model, the N_ counts and the functions that hooks.h declares. A block under USES (name) is left
 * out of a generated file that does not need it, and so is each file's first comment. */

/* After any but MODEL_OK the model stays as it is until it is initialised again. */
typedef enum
{
  MODEL_OK,
  MODEL_BAD_TIME,   /* A time step, a period or a delay is out of range. */
  MODEL_UNDEFINED,  /* A value has become infinite or undefined. */
  MODEL_DEAD_END,   /* No branch of a junction or point holds. */
  MODEL_ENDLESS,    /* A component takes step after step in one instant. */
  MODEL_ZENO,       /* Instants accumulate, so time cannot advance. */
  MODEL_SLIDING,    /* A switch goes back and forth, and can rest on neither side. */
  MODEL_DELAY_FULL, /* A delay needs more than MODEL_DELAY_PIECES. */
  MODEL_OVERWORKED  /* One call needs more than its work limit. */
} ModelStatus;

/* A comparison of two values that may cross while time passes. */
typedef struct
{
  double a, b;         /* As last compared. */
  double met_a, met_b; /* Where they last crossed; these count as equal. */
  double side;         /* The sign of a - b, which stays fixed during a flow. */
  double origin;       /* a - b at the last instant. */
  double gaps[3];      /* a - b at the start, middle and end of a stretch of time. */
  int next_met;        /* Links those that crossed at this instant. */
  bool watched, touching, undecided;
  bool is_kink; /* Of min, max or abs, which follow the values rather than `side`. */
#if USES(pace)
  int pace; /* Unless it is 0, `a` is an argument that limits the solver's steps. */
#endif
} ModelSurface;

typedef struct
{
  double rate;
  double start, end, slopes[7]; /* Of the current solver step. */
  double earlier[2];            /* At the last two instants with steps. */
} ModelIntegrator;
#if USES(events)

typedef struct
{
  int kind;
  double now, before;    /* A value, or the sign of one. */
  double period, offset; /* Of a tick. */
  double n_spent;        /* The ticks that earlier instants have had. */
  bool arrived, used, was_used;
} ModelEvent;
#endif
#if USES(delays)

/* A stretch of a delay's input, as the polynomial through equally spaced samples. */
typedef struct
{
  double start, end, samples[5];
  bool jumps; /* At its start. */
} ModelPiece;

typedef struct
{
  const char *name;
  double length, input;
  bool varies; /* Between instants too. */
  int first, count;
  ModelPiece pieces[MODEL_DELAY_PIECES];
} ModelDelay;
#endif

typedef struct
{
  double start;               /* The other times count from this one. */
  double elapsed, rounding;   /* A compensated sum, which does not drift. */
  double goal, goal_rounding; /* Likewise: up to where the caller has asked to go. */
  double ahead;               /* How far into a solver step the values are. */
  double step, reach;         /* The sizes to try next, for solving and for seeking crossings. */
  double last_instant, pauses[2], shrinking_since;
  double doubt; /* How far rounding may have moved the crossings of this instant. */
  int n_shrinking, n_crowded;
  int moment, first_met, last_arrow;
  long work;
  bool started, disturbed, in_guard, touched, undefined;
  bool landed; /* Since the pauses began to shrink, a variable has been put on 0. */
} ModelSolver;
