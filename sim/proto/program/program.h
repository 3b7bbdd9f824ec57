/* A system of the deterministic subclass, reduced to what a data-flow graph and a C file both
 * spell out: slots that hold values, rules that apply the equations, and arrows between places. */
#pragma once

#include "sim/engine/settings.h"
#include "sim/proto/operations.h"

/* In the program's terms, a variable's index is a slot, and that of an event or a `pre` is one of
 * `events`. These are their traits. */
enum
{
  HY_TRAIT_FLOWS = 1,   /* It may change while time passes, other than by jumps. */
  HY_TRAIT_LOCATES = 2, /* Something in it is located. */
  HY_TRAIT_DERIVED = 4, /* It reads a slot that a rule sets. */
};

/* The first slots are the variables of the flat system. */
typedef enum
{
  HY_SLOT_ALIAS,
  HY_SLOT_PARAM,
  HY_SLOT_INPUT,
  HY_SLOT_VARIABLE,
  HY_SLOT_RATE,    /* The derivative of the slot `owner`. */
  HY_SLOT_TIMER,   /* How long the state `owner` has been active; for a root, the step's source. */
  HY_SLOT_STATE,   /* The innermost active state of the machine. */
  HY_SLOT_HISTORY, /* The leaf in which the state `owner` was preempted, or else the root. */
} HySlotKind;

typedef struct
{
  guint state;   /* HY_NONE if it always holds. */
  HyTermId term; /* HY_NO_TERM if the slot keeps its value. */
} HyCase;

typedef struct
{
  HySlotKind kind;
  const char *path;
  HyType type;
  guint machine, owner;
  HyTermId init; /* For an input, its default or HY_NO_TERM. */
  guint rate;    /* The slot of its derivative, or HY_NONE. */
  gboolean integrated, flows;
  GArray *cases; /* The rule that sets it, or NULL: of HyCase, outer states before inner ones. */
} HySlot;

/* Slots whose rules need each other in turn, though never in one state, take several passes. */
typedef struct
{
  HySpan slots; /* Of `order`. */
  guint n_passes;
} HyStage;

typedef struct
{
  guint slot; /* HY_NONE if the action uses up `event` instead. */
  guint event;
  HyTermId term;
  gboolean with_next;
  gboolean after_refresh; /* The rules are applied before it. */
} HyAction;

/* A path from one place to the next. */
typedef struct
{
  guint machine;
  guint transition; /* With which it begins, or HY_NONE. */
  const char *description;
  HyTermId guard, guard_at_zeno_point;
  GArray *actions;
  guint target;
} HyArrow;

/* The first places are the states of the flat system, of which only leaves have arrows. */
typedef struct
{
  guint machine;
  const char *name;
  GArray *arrows; /* Their numbers, which ascend. */
} HyStop;

/* A machine that has anything to do at an instant. */
typedef struct
{
  guint machine, first_arrow;
} HyReactor;

/* Events are as in the flat system, with one more kind. The term of a rise, fall or crossing is a
 * sign. Except for a tick, `offset` is what the term was just before the start. */
#define HY_EVENT_PREVIOUS (HY_EVENT_TICK + 1)

typedef struct
{
  const HyDocument *document;
  HyFlat *flat;
  HyRunSettings *settings;
  const HyNode *chart, *simulation; /* The latter is NULL unless the chart is the top one. */
  HyTerms terms;
  GArray *slots, *stages, *order, *arrows, *places;
  GArray *reactors;   /* Upstream first. */
  GArray *events;     /* Of HyEvent. */
  GArray *delays;     /* Of HyDelay. */
  guint *state_slots; /* By machine; HY_NONE unless it is a reactor. */
  GStringChunk *strings;
} HyProgram;

/* The document must have passed hy_check(), and outlive the program. Gives NULL, with errors, for
 * a chart outside the subclass. Unless `inputs_flow`, an open input that is fed only jumps. */
HyProgram *hy_program_new (const HyDocument *document, const HyNode *chart, gboolean inputs_flow,
                           HyProblems *problems);
void hy_program_free (HyProgram *self);

/* The case of the slot's rule that holds in a state, or NULL. */
const HyCase *hy_program_find_case (const HyProgram *self, const HySlot *slot, guint state);

/* Whether which case holds depends on the state. */
gboolean hy_program_is_switched (const HyProgram *self, const HySlot *slot);

/* So many times HY_NONE. */
guint *hy_new_index_table (guint count);

#define HY_ITEM(array, Type, index) (&g_array_index (array, Type, index))

static inline HySlot *
hy_program_get_slot (const HyProgram *self, guint index)
{
  return HY_ITEM (self->slots, HySlot, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HyProgram, hy_program_free)
