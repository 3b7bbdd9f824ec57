/* Private to the engine: the run of one part of a flat system.
 *
 * An island has a term graph of its own, with a register for each term. All that a step can change
 * is in the registers of leaves, called slots, so that a journal can take steps back. A regime
 * closes the flat system's terms for the active states: it puts in the equations that hold, and
 * turns each comparison and kink of moving values into a switch, which keeps its value during a
 * flow. What is left is smooth, and the flow goes on until a watched switch changes side. */
#pragma once

#include "sim/engine/history.h"
#include "sim/engine/run.h"
#include "sim/engine/time.h"
#include "sim/solver/integrator.h"
#include "sim/terms/map.h"
#include "sim/terms/tape.h"

/* The traits of an island's terms. */
enum
{
  HY_MOVES = 1 << 0, /* It can change during a flow. */
  HY_EARLY =
      1 << 1, /* It holds a switch or event whose value at an instant differs from just after. */
  HY_LATE = 1 << 2, /* It holds a switch of an equation, which at an instant has its later value. */
  HY_SOLVED = 1 << 3, /* It holds an unknown of implicit equations. */
};

/* When, about an instant, a term is evaluated. */
typedef enum
{
  HY_MOMENT_BEFORE = -1,
  HY_MOMENT_AT,
  HY_MOMENT_AFTER,
} HyMoment;

typedef struct HyRegime HyRegime;
typedef struct HyFlow HyFlow;
typedef struct HyImplicit HyImplicit;

/* What an island knows of each term besides its value. */
typedef struct
{
  guint64 evaluated; /* The epoch for which the register holds. */
  guint64 decided;   /* The world for which `at` and `after` hold. */
  guint64 visited;
  gint32
      position; /* Of a leaf in the present flow: from 1 in the solver's values, -1 for a clock. */
  gint8 at, after; /* The side of a switch. */
  guint8 state;
} HyCell;

/* Two values that count as equal, because a crossing of them was located. */
typedef struct
{
  double a, b;
  gint8 heading;   /* The side of a - b that was being approached, or 0. */
  gint8 at, after; /* Sides that overrule the derivatives, unless they are 0. */
} HyPin;

/* How the intervals between the firings of one transition or switch develop. */
typedef struct
{
  HyTime last;
  double gaps[3], first_gap; /* The latest first. */
  guint n_firings, n_shrinking, n_snapshots;
  double *snapshots; /* Of all variables, at the last three firings. */
} HyRhythm;

typedef enum
{
  HY_WATCH_TIMER,  /* Its time is known beforehand. */
  HY_WATCH_DIRECT, /* One of the solver's values against a fixed level. */
  HY_WATCH_GENERAL,
  HY_WATCH_RESTING, /* The flow slides along it. */
} HyWatchKind;

/* Waits for a - b - level to leave its side. */
typedef struct
{
  HyWatchKind kind;
  HyTermId a, b; /* Both are HY_NO_TERM for a tick. */
  HyTermId switch_term;
  guint machine; /* HY_NONE if all must look at its crossing. */
  gint8 side;
  gboolean fresh;   /* It starts on the boundary and has not clearly left it. */
  gboolean sampled; /* Bounds proved to be of no use on it. */
  double level, residue;
  HyTime due;
} HyWatch;

typedef HY_LIST (HyWatch) HyWatchList;

typedef struct
{
  HyWatch watch;
  double since; /* The start of the piece. */
  double blur;  /* How far rounding errors can move it in time. */
  gint8 heading;
  gboolean overrules; /* The derivatives at the instant cannot be trusted to tell its heading. */
  gboolean jumps;     /* The values pass each other without meeting. */
} HyCrossing;

/* The two values that a term takes on the two sides of a sliding surface. */
typedef struct
{
  HyTermId term;
  double values[2];
} HyOverride;

typedef struct
{
  HY_LIST (HyOverride) overrides;
  HyTermId surface; /* Positive on side 0 and negative on side 1. */
  guint order;      /* Of the derivative that tells the sides apart. */
} HySlide;

/* A variable that runs at a fixed rate, and so needs no solver. */
typedef struct
{
  HyTime since;
  double base, rate;
  double latest, latest_at; /* Its value on arrival at that time, to tell whether a step set it. */
} HyClock;

typedef struct
{
  HyTermId slot, before; /* `before` is HY_NO_TERM unless pre() reads it. */
  guint local;           /* Its place among the variables of its part. */
  guint signal;          /* Of a recorded input, or HY_NONE. */
  gboolean definable;    /* Some equation y = e has it on the left. */
  double shown;          /* Its value after the last instant. */
  HyClock clock;
} HyVariableRun;

typedef struct
{
  HyTermId
      entered[2];   /* When, as a HyTime; while it is suspended, its age. Only if after() asks. */
  HyTermId history; /* The suspended leaf, or 0. Only if an arrow asks. */
  guint ruler;      /* The innermost state at or above it that has equations. */
} HyStateRun;

typedef struct
{
  HyRhythm rhythm;
  HyTermId due; /* Of a lazy one under random timing: 0 until its time is drawn. */
} HyTransitionRun;

typedef struct
{
  double last, next; /* At or before this instant, and after it. Both may be infinite. */
} HyTicks;

typedef struct
{
  HyTicks ticks;
  guint64 ticks_round; /* In which they hold, if no step can change them. */
  HyTermId holds, used_in;
  double before;
  gint8 arrival; /* The side from which its term arrived at 0, */
  guint64 arrived_in;
} HyEventRun;

typedef struct
{
  HyTermId leaf, n_draws;
  guint64 stream;
  guint key;  /* Its place in the keys of regimes, or HY_NONE if regimes hold all its states. */
  guint rank; /* Its place in the order of reaction. */
  guint other_leaf;    /* While it slides: the leaf on the far side. Otherwise HY_NONE. */
  gboolean dirty;      /* It has yet to look at its guards in this instant. */
  gboolean stirred;    /* Its watches are out of date. */
  gboolean restless;   /* Any instant can outdate them. */
  gboolean only_after; /* A loop was cut short, so only guards that go on holding count. */
  gboolean preempts;   /* It has a strong preemption. */
  guint64 round;
  guint n_steps, first_config; /* In that round. */
  HyWatchList watches;
  GArray *readers;
} HyMachineRun;

/* A delay, or a recorded input. */
typedef struct
{
  HyHistory history;
  double lag;
  HyTermId input;  /* In the flat system; HY_NO_TERM for a recording. */
  HyTermId closed; /* The same in the present flow. */
  guint moving_orders;
  double reach; /* How far beyond the recorded past it has proved safe to extrapolate. */
} HySignalRun;

/* What the islands of a run share. The arrays match those of the flat system, and each entry
 * belongs to one island. */
typedef struct
{
  HyFlat *flat;
  HyRunSettings *settings;
  GCancellable *cancellable;
  double *initial;
  HyGraph *definitions; /* From a variable to its explicit equations, outer ones first. */
  HyVariableRun *variables;
  HyStateRun *states;
  HyTransitionRun *transitions;
  HyEventRun *events;
  HyMachineRun *machines;
  HyTermId *draws; /* By equation: the slot of its random rate. */
  guint *delay_signals;
  double horizon;
  HySolverStats solver_stats;
  guint64 n_crossings, n_instants, n_steps;
  GPtrArray *warnings;
  GHashTable *warned;
  GHashTable *routines;
} HyShared;

typedef enum
{
  HY_SLOT_PLAIN, /* Part of what tells two configurations apart. */
  HY_SLOT_MINOR, /* The same, but for sliding: timers and history. */
  HY_SLOT_HIDDEN,
} HySlotKind;

typedef struct
{
  HyTermId slot;
  HySlotKind kind;
  double other;
} HyJournalEntry;

typedef struct
{
  guint machine, from, to;
  HySpan segments, changes;
  gboolean forced;
} HyStepRecord;

/* A point within an instant, to which the island can go back. */
typedef struct
{
  guint64 hashes[HY_SLOT_HIDDEN];
  guint n_entries, n_steps, n_segments, n_changes;
} HyConfig;

typedef enum
{
  HY_PHASE_INSTANT, /* One is due at the end of the piece. */
  HY_PHASE_RESTED,  /* The next piece starts a flow. */
  HY_PHASE_FLOWING, /* The next piece goes on with it. */
  HY_PHASE_PENDING, /* A piece is computed and not yet reported. */
  HY_PHASE_FINISHED,
  HY_PHASE_STOPPED,
} HyPhase;

typedef struct
{
  HyShared *shared;
  const HyFlat *flat;
  const HyPart *part;
  HyPhase phase;
  HyNotice *stop;
  gboolean stops_after_instant; /* So the values at that time are good. */
  gboolean stops_in_flow;

  /* Terms and their values. A world lasts until a slot or pin changes. */
  HyTerms terms;
  double *values;
  HyCell *cells;
  HyBound *bounds;
  guint n_fitted, n_registers;
  guint64 counter, world, epoch, early_epoch;
  HyMoment moment;
  gboolean touched_boundary;
  guint depth, n_deciding;
  HyTermId time, zero, zeno;
  HyTermList nested; /* The switches decided in the course of deciding another. */
  HY_LIST (HyPin) pins;
  HyTermList *boundaries; /* If set, takes the switches that evaluation finds on their boundary. */

  /* Regimes. */
  GHashTable *regimes;
  HyRegime *regime, *last_base; /* `regime` is NULL when it has to be looked up. */
  gsize regimes_weight;
  HyIndexList keyed, key;
  HY_LIST (HySlide) slides; /* Those between states, then those inside equations. */
  guint n_state_slides;
  HySlide wanted_slide;
  HyTermMap tape_indices;
  HY_LIST (HyTape *) tapes;

  /* The instant. */
  HyTime now;
  guint64 instant, round; /* One instant takes several rounds if a flow cannot get going. */
  HyIndexList order;      /* The machines, as they react. */
  HyIndexList candidates; /* A stack of the transitions being tried. */
  HyIndexList on_edge;    /* Those that have met a boundary in this round. */
  HyIndexList remembered; /* The variables that pre() reads. */
  guint first_dirty;      /* No machine of a lower rank is. */
  guint slid_config;      /* At which the latest slide between states began. */
  gboolean slides_stale, joining;
  gboolean constrained; /* It has invariants, urgency, lazy transitions or labels. */
  gboolean implicit;    /* It may have equations that must be solved. */
  gboolean started;
  HY_LIST (HyJournalEntry) journal;
  guint64 hashes[HY_SLOT_HIDDEN];
  HY_LIST (HyConfig) configs;
  HY_LIST (HyStepRecord) steps;
  HyIndexList segments;
  HY_LIST (HyValueChange) changes;
  HyNumberList scratch, described;
  HyTermMap *shadow;     /* In a trial step: each changed slot as a term of the values before. */
  HyTermList conditions; /* On which that trial's outcome rests. */
  guint blocker;         /* The state that keeps time from passing, or HY_NONE. */
  guint awaited;         /* While looking ahead: the lazy transition whose end is sought. */
  HyTime last_instant;
  double last_gap;
  guint n_hurried; /* Instants in a row that took next to no time. */

  /* The flow. Its piece starts at `now`. */
  HyFlow *flow;
  const HyPiece *piece;
  double length;
  HyTime end, next_stop;
  gboolean ends_in_instant, between_stamps;
  gboolean follows_instant, reaches_limit;
  gboolean restarts;   /* The piece was cut short for another reason than a crossing. */
  HyWatchList watches; /* Of the equations; each machine has its own. */
  HyWatchList edges;   /* Copies of all that start on their boundary. */
  HY_LIST (HyCrossing) crossings;
  HY_LIST (HySignalRun) signals;
  guint n_crawling;
  double peak; /* The largest integrated value so far, while all are tiny. Otherwise 0. */

  /* Where instants accumulate. */
  GHashTable *switch_rhythms;
  struct
  {
    HyRhythm *rhythm; /* The one that looks most like it, or NULL. */
    guint transition, hurried_transition;
    HyTermId switch_term;
    double remaining, ratio;
    gboolean certain;
  } accumulation;
} HyIsland;

HyShared *hy_shared_new (const HyFlat *flat, const HyRunSettings *settings,
                         GCancellable *cancellable, GError **error);
void hy_shared_free (HyShared *self);

/* A term of the flat system, with params and the first values of variables. */
double hy_shared_evaluate_initially (const HyShared *self, HyTermId term);

/* One for each part. */
HyIsland *hy_islands_new (HyShared *shared);
void hy_islands_free (HyIsland *islands, guint count);

/* Gives each new term its register. */
void hy_island_fit (HyIsland *self);

static inline double
hy_island_get_width (const HyIsland *self)
{
  return HY_INSTANT_WIDTH * self->now.high;
}

static inline double
hy_island_to_model_time (const HyIsland *self, HyTime time)
{
  return self->shared->settings->from + (time.high + time.low);
}

static inline gboolean
hy_island_has_trait (const HyIsland *self, HyTermId id, guint8 traits)
{
  return (self->terms.items[id].traits & traits) != 0;
}

/* The innermost active state. */
static inline guint
hy_island_get_leaf (const HyIsland *self, guint machine)
{
  return (guint) self->values[self->shared->machines[machine].leaf];
}

static inline gboolean
hy_island_is_active (const HyIsland *self, guint state)
{
  guint leaf = hy_island_get_leaf (self, self->flat->states[state].machine);

  return state <= leaf && leaf < self->flat->states[state].end;
}

#define HY_FOR_ITEMS(item, flat, span)                                                             \
  for (guint at_ = 0, (item);                                                                      \
       at_ < (span).count && ((item) = (flat)->lists[(span).first + at_], TRUE); at_++)
#define HY_FOR_SPAN(index, span)                                                                   \
  for (guint (index) = (span).first; (index) < (span).first + (span).count; (index)++)
#define HY_FOR_ANCESTORS(state, flat, leaf)                                                        \
  for (guint (state) = (leaf); (state) != HY_NONE; (state) = (flat)->states[state].parent)
